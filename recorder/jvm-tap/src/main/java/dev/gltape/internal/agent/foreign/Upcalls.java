package dev.gltape.internal.agent.foreign;

import static org.objectweb.asm.Opcodes.ACC_ABSTRACT;
import static org.objectweb.asm.Opcodes.ACC_INTERFACE;
import static org.objectweb.asm.Opcodes.ACC_PUBLIC;
import static org.objectweb.asm.Opcodes.ACC_STATIC;
import static org.objectweb.asm.Opcodes.ARETURN;
import static org.objectweb.asm.Opcodes.INVOKESTATIC;
import static org.objectweb.asm.Opcodes.V17;

import java.lang.invoke.MethodHandles;
import java.lang.reflect.Array;
import java.lang.reflect.Constructor;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.util.Arrays;
import java.util.function.ToLongFunction;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.MethodVisitor;

/**
 * Gives Java code a native address, through the callbacks of the program's LWJGL: dyncall in 3.2,
 * libffi from 3.3, and the JDK's own linker in 3.4 on Java 25. Each function is declared to take
 * {@link Lwjgl#MOST_ARGUMENTS} pointers, which serves for any with no more integers or pointers.
 */
final class Upcalls {
  private static final String INTERFACE = "GltapeUpcall";
  private static final String LOOKUP_TYPE = "()Ljava/lang/invoke/MethodHandles$Lookup;";

  private final Lwjgl lwjgl;
  private final Class<?> callback;

  /** What tells LWJGL the function's type: a signature, a call interface or a descriptor. */
  private final Object shape;

  /** Takes the next argument from dyncall; null with libffi. */
  private final @Nullable Method nextArgument;

  Upcalls(Lwjgl lwjgl) throws ReflectiveOperationException {
    this.lwjgl = lwjgl;
    Class<?> base = lwjgl.type("system.CallbackI");
    if (method(base, "getSignature") != null) {
      callback = lwjgl.type("system.CallbackI$P");
      shape = "(" + "p".repeat(Lwjgl.MOST_ARGUMENTS) + ")p";
      nextArgument =
          lwjgl.type("system.dyncall.DynCallback").getMethod("dcbArgPointer", long.class);
    } else {
      callback = new InterfaceLoader(base.getClassLoader()).define();
      Method getDescriptor = method(base, "getDescriptor");
      shape = getDescriptor == null ? callInterface() : descriptor(getDescriptor.getReturnType());
      nextArgument = null;
    }
  }

  /** The function is given its arguments, whose unused bits and slots hold anything. */
  long addressOf(ToLongFunction<long[]> function) throws ReflectiveOperationException {
    InvocationHandler handler =
        (proxy, method, args) ->
            switch (method.getName()) {
              case "getSignature", "getCallInterface", "getDescriptor" -> shape;
              case "invoke" ->
                  function.applyAsLong(Arrays.stream(args).mapToLong(a -> (Long) a).toArray());
              case "callback" -> callBack(function, args);
              case "hashCode" -> System.identityHashCode(proxy);
              case "equals" -> proxy == args[0];
              case "toString" -> INTERFACE;
              default -> InvocationHandler.invokeDefault(proxy, method, args);
            };
    Object proxy =
        Proxy.newProxyInstance(callback.getClassLoader(), new Class<?>[] {callback}, handler);
    return (Long) callback.getMethod("address").invoke(proxy);
  }

  private long callBack(ToLongFunction<long[]> function, Object[] args)
      throws ReflectiveOperationException {
    long list = (Long) args[args.length - 1];
    long[] arguments = new long[Lwjgl.MOST_ARGUMENTS];
    for (int i = 0; i < arguments.length; i++) {
      arguments[i] =
          nextArgument != null
              ? (Long) nextArgument.invoke(null, list)
              : NativeMemory.readLong(NativeMemory.readLong(list + (long) Long.BYTES * i));
    }
    long result = function.applyAsLong(arguments);
    if (nextArgument == null) {
      NativeMemory.copy(new long[] {result}, 0, null, (Long) args[0], Long.BYTES);
    }
    return result;
  }

  private Object callInterface() throws ReflectiveOperationException {
    Class<?> libffi = lwjgl.type("system.libffi.LibFFI");
    Class<?> type = lwjgl.type("system.libffi.FFIType");
    Object pointer = libffi.getField("ffi_type_pointer").get(null);
    Object[] parameters = (Object[]) Array.newInstance(type, Lwjgl.MOST_ARGUMENTS);
    Arrays.fill(parameters, pointer);
    return lwjgl
        .type("system.APIUtil")
        .getMethod("apiCreateCIF", int.class, type, parameters.getClass())
        .invoke(null, libffi.getField("FFI_DEFAULT_ABI").get(null), pointer, parameters);
  }

  /** Releases of 3.4 differ in which of these a descriptor is made from. */
  private Object descriptor(Class<?> descriptorType) throws ReflectiveOperationException {
    Constructor<?> constructor = descriptorType.getConstructors()[0];
    Class<?>[] types = constructor.getParameterTypes();
    Object[] parts = new Object[types.length];
    for (int i = 0; i < types.length; i++) {
      if (types[i] == MethodHandles.Lookup.class) {
        parts[i] = callback.getMethod("lookup").invoke(null);
      } else {
        parts[i] = types[i] == Class.class ? callback : callInterface();
      }
    }
    return constructor.newInstance(parts);
  }

  private static @Nullable Method method(Class<?> type, String name) {
    return Arrays.stream(type.getMethods())
        .filter(m -> m.getName().equals(name))
        .findAny()
        .orElse(null);
  }

  /** Defines the callback's interface, which must extend one that only the program's loader has. */
  private static final class InterfaceLoader extends ClassLoader {
    InterfaceLoader(@Nullable ClassLoader lwjglLoader) {
      super(lwjglLoader);
    }

    Class<?> define() {
      ClassWriter writer = new ClassWriter(ClassWriter.COMPUTE_MAXS);
      String[] parents = {"org/lwjgl/system/CallbackI"};
      writer.visit(
          V17,
          ACC_PUBLIC | ACC_ABSTRACT | ACC_INTERFACE,
          INTERFACE,
          null,
          "java/lang/Object",
          parents);
      writer.visitAnnotation("Ljava/lang/FunctionalInterface;", true).visitEnd();
      String type = "(" + "J".repeat(Lwjgl.MOST_ARGUMENTS) + ")J";
      writer.visitMethod(ACC_PUBLIC | ACC_ABSTRACT, "invoke", type, null, null);
      MethodVisitor lookup =
          writer.visitMethod(ACC_PUBLIC | ACC_STATIC, "lookup", LOOKUP_TYPE, null, null);
      lookup.visitMethodInsn(
          INVOKESTATIC, "java/lang/invoke/MethodHandles", "lookup", LOOKUP_TYPE, false);
      lookup.visitInsn(ARETURN);
      lookup.visitMaxs(0, 0);
      byte[] bytes = writer.toByteArray();
      return defineClass(INTERFACE, bytes, 0, bytes.length);
    }
  }
}
