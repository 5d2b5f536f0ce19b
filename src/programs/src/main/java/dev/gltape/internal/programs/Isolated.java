package dev.gltape.internal.programs;

import java.io.File;
import java.net.MalformedURLException;
import java.net.URL;
import java.net.URLClassLoader;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Runs a program in a loader that, like an OSGi bundle's, shares nothing but the JDK's packages.
 * First prints which of some well-known libraries the JVM's own class path has.
 *
 * <p>Arguments: the program's class path, its main class, and its arguments.
 */
public final class Isolated {
  private static final List<String> LIBRARIES =
      List.of(
          "org/objectweb/asm/ClassReader.class",
          "com/google/protobuf/MessageLite.class",
          "org/jspecify/annotations/Nullable.class",
          "dev/gltape/internal/table/ApiTable.class");

  private Isolated() {}

  public static void main(String[] args)
      throws ReflectiveOperationException, MalformedURLException {
    System.out.println(
        LIBRARIES.stream().filter(n -> ClassLoader.getSystemResource(n) != null).toList());
    List<URL> classPath = new ArrayList<>();
    for (String entry : args[0].split(File.pathSeparator, -1)) {
      classPath.add(new File(entry).toURI().toURL());
    }
    ClassLoader jdkOnly =
        new ClassLoader(ClassLoader.getPlatformClassLoader()) {
          @Override
          protected Class<?> loadClass(String name, boolean resolve) throws ClassNotFoundException {
            if (!name.matches("(java|javax|jdk|sun)\\..*")) {
              throw new ClassNotFoundException(name);
            }
            return super.loadClass(name, resolve);
          }
        };
    new URLClassLoader(classPath.toArray(new URL[0]), jdkOnly)
        .loadClass(args[1])
        .getMethod("main", String[].class)
        .invoke(null, (Object) Arrays.copyOfRange(args, 2, args.length));
  }
}
