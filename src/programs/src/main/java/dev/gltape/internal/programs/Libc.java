package dev.gltape.internal.programs;

import org.lwjgl.system.APIUtil;
import org.lwjgl.system.JNI;
import org.lwjgl.system.SharedLibrary;

/** Calls the C library, in a way that every version of LWJGL has. */
public final class Libc {
  private static final SharedLibrary LIBRARY = APIUtil.apiCreateLibrary("libc.so.6");

  private Libc() {}

  public static long call(String function, long first, long second, long third) {
    return JNI.invokePPPPPPP(
        first, second, third, 0L, 0L, 0L, LIBRARY.getFunctionAddress(function));
  }
}
