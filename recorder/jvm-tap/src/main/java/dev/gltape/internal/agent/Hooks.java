package dev.gltape.internal.agent;

import dev.gltape.internal.agent.weave.Bridge;
import org.jspecify.annotations.Nullable;

/**
 * What woven code calls, by way of the {@link Bridge}: one of the two that open a call, one for
 * each argument, {@link #enter}, the driver, and {@link #leave}. No fault here may reach the
 * program.
 */
public final class Hooks {
  private Hooks() {}

  /** Opens a call to a command of the API table, made by a method of an LWJGL class. */
  public static Object command(int id, Class<?> caller) {
    try {
      return TapThread.current().open(id, caller);
    } catch (RuntimeException | LinkageError e) {
      Tap.get().fail(e);
      return Invocation.IGNORED;
    }
  }

  /**
   * All from {@link #command} to {@link #enter}, for a command with no result and up to four
   * arguments of 32 bits or fewer. Most calls are such, and this way is short.
   */
  public static Object enterSmall(int id, Class<?> caller, int count, int a, int b, int c, int d) {
    GlInvocation favourite = TapThread.favouriteInvocation();
    if (favourite != null && favourite.takesPlain(id)) {
      try {
        favourite.enterSmall(id, count, a, b, c, d);
      } catch (RuntimeException | LinkageError | OutOfMemoryError e) {
        Tap.get().fail(e);
      }
      return favourite;
    }
    return enterSmallAsAny(id, caller, a, b, c, d);
  }

  private static Object enterSmallAsAny(int id, Class<?> caller, int a, int b, int c, int d) {
    Object call = command(id, caller);
    value(call, 0, a);
    value(call, 1, b);
    value(call, 2, c);
    value(call, 3, d);
    enter(call);
    return call;
  }

  /** Opens a call to the window system, or to a command that the table lacks. */
  public static Object function(String name, Class<?> caller) {
    return new WindowCall(name, caller);
  }

  /** The address to hand to native code that wants a GL function's. */
  public static long address(CharSequence function, long address, Class<?> caller) {
    try {
      return NativeCallers.recording(function.toString(), address, caller);
    } catch (RuntimeException | LinkageError e) {
      Tap.get().fail(e);
      return address;
    }
  }

  /** The length to give the driver for data that does not travel, such as a program binary. */
  public static int withheld(Object call, int length) {
    return call == Invocation.IGNORED ? length : Math.min(length, 0);
  }

  public static void value(Object call, int slot, long bits) {
    ((Invocation) call).values[slot] = bits;
  }

  public static void array(Object call, int slot, @Nullable Object array) {
    if (call != Invocation.IGNORED) {
      ((Invocation) call).values[slot] = 0;
      ((Invocation) call).arrays[slot] = array;
    }
  }

  public static void enter(Object call) {
    try {
      ((Invocation) call).enter();
    } catch (RuntimeException | LinkageError | OutOfMemoryError e) {
      Tap.get().fail(e);
    }
  }

  /** Also called, with 0, when a callback throws out of the driver. */
  public static void leave(Object call, long result) {
    try {
      ((Invocation) call).leave(result);
    } catch (RuntimeException | LinkageError | OutOfMemoryError e) {
      Tap.get().fail(e);
    }
  }
}
