package dev.gltape.internal.agent.foreign;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.lang.ref.Reference;
import java.nio.ByteBuffer;
import java.util.Collections;
import java.util.function.ToLongFunction;
import org.jspecify.annotations.Nullable;

/** The program's own copy of LWJGL, of whatever version, as a means to call native functions. */
public final class Lwjgl {
  /** The most that {@link #call} passes: those of glTexImage2D. */
  public static final int MOST_ARGUMENTS = 9;

  /**
   * Every LWJGL 3 has this caller of a function of ten pointers. On 64-bit platforms it serves for
   * any function of up to nine integers or pointers, as these travel alike and extra ones are
   * ignored.
   */
  private static final String CALLER = "invokePPPPPPPPPPP";

  private static final int CALLER_PARAMETERS = 11;

  private static final ClassValue<Lwjgl> BY_CALLER =
      new ClassValue<>() {
        @Override
        protected Lwjgl computeValue(Class<?> caller) {
          return new Lwjgl(caller.getClassLoader());
        }
      };

  private final @Nullable ClassLoader loader;
  private final MethodHandle caller;
  private @Nullable Upcalls upcalls;

  private Lwjgl(@Nullable ClassLoader loader) {
    this.loader = loader;
    try {
      MethodType type =
          MethodType.methodType(long.class, Collections.nCopies(CALLER_PARAMETERS, long.class));
      caller = MethodHandles.publicLookup().findStatic(type("system.JNI"), CALLER, type);
    } catch (ReflectiveOperationException e) {
      throw unsupported(e);
    }
  }

  /** The LWJGL to which a woven class belongs. */
  public static Lwjgl of(Class<?> wovenClass) {
    return BY_CALLER.get(wovenClass);
  }

  public boolean seesClass(String name) {
    return loader != null && loader.getResource(name.replace('.', '/').concat(".class")) != null;
  }

  /**
   * Finds functions by name in a library that LWJGL has loaded; a missing one has the address 0.
   *
   * @param binding a class below {@code org.lwjgl}
   * @param accessor its static method that gives a {@code FunctionProvider}
   */
  public ToLongFunction<String> functions(String binding, String accessor) {
    try {
      return lookupIn(type(binding).getMethod(accessor).invoke(null));
    } catch (ReflectiveOperationException e) {
      throw unsupported(e);
    }
  }

  /** As {@link #functions}, in a library of the system; null if there is none of this name. */
  public @Nullable ToLongFunction<String> systemFunctions(String library) {
    try {
      return lookupIn(
          type("system.APIUtil").getMethod("apiCreateLibrary", String.class).invoke(null, library));
    } catch (ReflectiveOperationException e) {
      return null;
    }
  }

  /** Finds functions through a window system's own function for that. */
  public ToLongFunction<String> functionsFrom(long getProcAddress) {
    return name -> {
      ByteBuffer text = NativeMemory.allocate(name.length() + 1).put(name.getBytes(UTF_8));
      try {
        return call(getProcAddress, NativeMemory.address(text), 0, 0, 0);
      } finally {
        Reference.reachabilityFence(text);
      }
    };
  }

  /** A result narrower than 64 bits has anything in the bits above it. */
  public long call(long function, long a, long b, long c, long d) {
    try {
      return (long) caller.invokeExact(a, b, c, d, 0L, 0L, 0L, 0L, 0L, 0L, function);
    } catch (Throwable thrown) {
      throw new IllegalStateException(thrown);
    }
  }

  /** Takes {@link #MOST_ARGUMENTS} words. */
  public long call(long function, long[] w) {
    try {
      return (long)
          caller.invokeExact(w[0], w[1], w[2], w[3], w[4], w[5], w[6], w[7], w[8], 0L, function);
    } catch (Throwable thrown) {
      throw new IllegalStateException(thrown);
    }
  }

  /** A native function that lasts for ever, and passes {@link #MOST_ARGUMENTS} words to Java. */
  public synchronized long addressOf(ToLongFunction<long[]> function) {
    try {
      if (upcalls == null) {
        upcalls = new Upcalls(this);
      }
      return upcalls.addressOf(function);
    } catch (ReflectiveOperationException e) {
      throw unsupported(e);
    }
  }

  private ToLongFunction<String> lookupIn(Object provider) throws ReflectiveOperationException {
    var find = type("system.FunctionProvider").getMethod("getFunctionAddress", CharSequence.class);
    return name -> {
      try {
        return (Long) find.invoke(provider, name);
      } catch (ReflectiveOperationException e) {
        throw unsupported(e);
      }
    };
  }

  Class<?> type(String name) throws ClassNotFoundException {
    return Class.forName("org.lwjgl.".concat(name), true, loader);
  }

  private static LinkageError unsupported(ReflectiveOperationException cause) {
    return new LinkageError("this version of LWJGL is not supported: " + cause, cause);
  }
}
