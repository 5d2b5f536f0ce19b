package dev.gltape.agent;

import java.io.File;
import java.lang.instrument.Instrumentation;
import java.net.URL;
import java.net.URLClassLoader;

/**
 * The only class of the agent that the program's class path has. The rest lies in a folder of the
 * jar that only a loader of our own reads. This one is compiled for Java 8, because {@code gltape
 * record} gives the agent to every JVM that the command starts, however old.
 */
public final class Premain {
  private static final String PRIVATE_FOLDER = "META-INF/gltape/";
  private static final int OLDEST_JAVA = 17;

  private static boolean started;

  private Premain() {}

  public static void premain(String arguments, Instrumentation instrumentation) {
    if (started) {
      if (arguments != null) {
        System.err.println("gltape: the agent is already loaded, so it ignores " + arguments);
      }
      return;
    }
    started = true;
    String version = System.getProperty("java.specification.version");
    if (version.startsWith("1.") || Integer.parseInt(version) < OLDEST_JAVA) {
      // Under 'gltape record' the native tap takes over, and this may be only a launcher.
      if (arguments != null) {
        warn("the agent needs Java " + OLDEST_JAVA + " or later, and this is " + version);
      }
      return;
    }
    try {
      URL jar = Premain.class.getProtectionDomain().getCodeSource().getLocation();
      URL[] folder = {new URL("jar:" + jar + "!/" + PRIVATE_FOLDER)};
      ClassLoader platform =
          (ClassLoader) ClassLoader.class.getMethod("getPlatformClassLoader").invoke(null);
      new URLClassLoader(folder, platform)
          .loadClass("dev.gltape.internal.agent.Agent")
          .getMethod("start", String.class, Instrumentation.class, File.class)
          .invoke(null, arguments, instrumentation, new File(jar.toURI()));
    } catch (Exception | LinkageError e) {
      warn("the agent could not start: " + (e.getCause() == null ? e : e.getCause()));
    }
  }

  private static void warn(String reason) {
    System.err.println("gltape: " + reason + "; the program runs on unrecorded");
  }
}
