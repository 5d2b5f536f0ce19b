package dev.gltape.internal.agent.weave;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.InputStream;
import java.net.JarURLConnection;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
import org.junit.jupiter.api.Test;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassVisitor;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;

class LwjglWeaverTest {
  private static final String GL11C = "org/lwjgl/opengl/GL11C.class";

  private final List<String> unwrapped = new ArrayList<>();
  private final Set<String> unknown = new TreeSet<>();
  private int wrapped;

  @Test
  void everyWayIntoTheDriverIsWrapped() throws IOException {
    for (String member : List.of(GL11C, "org/lwjgl/opengles/GLES20.class")) {
      JarFile jar =
          ((JarURLConnection) ClassLoader.getSystemResource(member).openConnection()).getJarFile();
      for (JarEntry entry : Collections.list(jar.entries())) {
        // GLX, WGL and CGL are window systems, which the JVM tap leaves to the native one.
        if (entry.getName().matches("org/lwjgl/opengl(es)?/(?!GLX|WGL|CGL).*\\.class")) {
          byte[] original = read(entry.getName());
          boolean isWoven = LwjglWeaver.concerns(entry.getName().replace(".class", ""));
          byte[] woven = isWoven ? LwjglWeaver.weave(original, Set.of()) : null;
          new ClassReader(woven == null ? original : woven).accept(new Survey(entry.getName()), 0);
        }
      }
    }

    assertThat(wrapped).isGreaterThan(4000);
    assertThat(unwrapped).isEmpty();
    // The tap warns of a command that the registry lacked; only an extension may have one.
    assertThat(unknown)
        .hasSizeLessThan(30)
        .allMatch(name -> name.matches(".*(EXT|OES|NV|ARM|OVR)"));
  }

  @Test
  void aClassFileNewerThanAsmIsWovenAndKeepsItsVersion() throws IOException {
    byte[] future = read(GL11C);
    ByteBuffer.wrap(future).putShort(6, (short) 200);

    byte[] woven = LwjglWeaver.weave(future, Set.of());

    assertThat(ByteBuffer.wrap(woven).getShort(6)).isEqualTo((short) 200);
    assertThat(woven.length).isGreaterThan(future.length);
  }

  private static byte[] read(String resource) throws IOException {
    try (InputStream in = ClassLoader.getSystemResourceAsStream(resource)) {
      return in.readAllBytes();
    }
  }

  private final class Survey extends ClassVisitor {
    private final String className;

    Survey(String className) {
      super(Opcodes.ASM9);
      this.className = className;
    }

    @Override
    public MethodVisitor visitMethod(
        int access, String method, String type, String signature, String[] thrown) {
      if ((access & Opcodes.ACC_NATIVE) != 0 && !method.startsWith(LwjglWeaver.NATIVE_PREFIX)) {
        unwrapped.add(className + " " + method);
      }
      return new MethodVisitor(Opcodes.ASM9) {
        private Object constant;
        private boolean isWrapper;

        @Override
        public void visitLdcInsn(Object value) {
          constant = value instanceof String ? value : constant;
        }

        @Override
        public void visitMethodInsn(
            int opcode, String owner, String name, String descriptor, boolean isInterface) {
          if (owner.equals(Bridge.NAME)) {
            isWrapper = true;
            wrapped += name.equals("command") || name.equals("enterSmall") ? 1 : 0;
            if (name.equals("function")) {
              unknown.add((String) constant);
            }
          } else if (owner.endsWith("/JNI")
              && !isWrapper
              && !method.contains("WGL")
              && !method.contains("GLX")
              && !method.equals("getFunctionAddress")) {
            unwrapped.add(className + " " + method);
          }
        }
      };
    }
  }
}
