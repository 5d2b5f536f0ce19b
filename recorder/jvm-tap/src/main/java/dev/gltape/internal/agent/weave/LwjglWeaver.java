package dev.gltape.internal.agent.weave;

import static org.objectweb.asm.Opcodes.ACC_NATIVE;
import static org.objectweb.asm.Opcodes.ACC_PRIVATE;
import static org.objectweb.asm.Opcodes.ACC_PUBLIC;
import static org.objectweb.asm.Opcodes.ACC_STATIC;
import static org.objectweb.asm.Opcodes.ACC_SYNTHETIC;
import static org.objectweb.asm.Opcodes.ASM9;
import static org.objectweb.asm.Opcodes.DUP_X1;
import static org.objectweb.asm.Opcodes.INVOKESTATIC;
import static org.objectweb.asm.Opcodes.LLOAD;
import static org.objectweb.asm.Opcodes.LSTORE;
import static org.objectweb.asm.Opcodes.V17;

import dev.gltape.internal.table.ApiTable;
import dev.gltape.internal.table.Command;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassVisitor;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Type;

/**
 * Wraps the two ways by which LWJGL reaches a driver. A {@code native} method named for a command
 * is renamed, and a {@link Wrapper} takes its place. A call of {@code JNI.callXxx} with a
 * function's address, as in the overloads for Java arrays, goes to a wrapper that is added to the
 * class. NanoVG's native code gets addresses from LWJGL; it is given those of functions that
 * record.
 */
public final class LwjglWeaver extends ClassVisitor {
  /** The JVM leaves this off when it looks for a renamed native method's code. */
  public static final String NATIVE_PREFIX = "gltape$";

  private static final String JNI = "org/lwjgl/system/JNI";
  private static final String NANOVG_FUNCTIONS = "org/lwjgl/nanovg/NanoVGGLConfig";
  private static final Set<String> OTHER_CLASSES =
      Set.of(
          "org/lwjgl/glfw/GLFW",
          "org/lwjgl/sdl/SDLEvents",
          "org/lwjgl/sdl/SDLInit",
          "org/lwjgl/sdl/SDLVideo",
          NANOVG_FUNCTIONS);
  private static final int MAJOR_VERSION_OFFSET = 6;
  private static final int HIDDEN = ACC_PRIVATE | ACC_STATIC | ACC_SYNTHETIC;

  private final Set<String> windowFunctions;
  private final List<Wrapper> added = new ArrayList<>();
  private String className = "";
  private boolean isChanged;

  private LwjglWeaver(ClassWriter writer, Set<String> windowFunctions) {
    super(ASM9, writer);
    this.windowFunctions = windowFunctions;
  }

  /** Whether a class, named with slashes, may call into GL or a window system. */
  public static boolean concerns(String className) {
    boolean isBinding =
        className.startsWith("org/lwjgl/opengl") || className.startsWith("org/lwjgl/egl/");
    return isBinding ? !className.endsWith("Capabilities") : OTHER_CLASSES.contains(className);
  }

  /**
   * Gives the woven class, or null if it has nothing to wrap.
   *
   * @param windowFunctions the functions to wrap beside GL's commands
   */
  public static byte @Nullable [] weave(byte[] classFile, Set<String> windowFunctions) {
    // ASM refuses class files newer than itself, though nothing that matters here changes.
    short version = ByteBuffer.wrap(classFile).getShort(MAJOR_VERSION_OFFSET);
    ClassReader reader = new ClassReader(withVersion(classFile.clone(), Math.min(version, V17)));
    ClassWriter writer = new ClassWriter(reader, ClassWriter.COMPUTE_MAXS);
    LwjglWeaver weaver = new LwjglWeaver(writer, windowFunctions);
    reader.accept(weaver, 0);
    return weaver.isChanged ? withVersion(writer.toByteArray(), version) : null;
  }

  private static byte[] withVersion(byte[] classFile, int version) {
    ByteBuffer.wrap(classFile).putShort(MAJOR_VERSION_OFFSET, (short) version);
    return classFile;
  }

  @Override
  public void visit(
      int version,
      int access,
      String name,
      @Nullable String signature,
      @Nullable String parent,
      String @Nullable [] interfaces) {
    className = name;
    super.visit(version, access, name, signature, parent, interfaces);
  }

  @Override
  public MethodVisitor visitMethod(
      int access,
      String name,
      String descriptor,
      @Nullable String signature,
      String @Nullable [] exceptions) {
    if ((access & ACC_NATIVE) == 0) {
      return new AddressCalls(super.visitMethod(access, name, descriptor, signature, exceptions));
    }
    String function = name.startsWith("ngl") ? name.substring(1) : name;
    // LWJGL 2 shares the package, but its natives are not public; it is the native tap's.
    boolean isOurs = isCommand(function) && (access & ACC_PUBLIC) != 0;
    if (!isOurs) {
      return super.visitMethod(access, name, descriptor, signature, exceptions);
    }
    isChanged = true;
    String renamed = NATIVE_PREFIX.concat(name);
    MethodVisitor code =
        super.visitMethod(access & ~ACC_NATIVE, name, descriptor, signature, exceptions);
    int parameters = Type.getArgumentCount(descriptor);
    new Wrapper(function, command(function, parameters), className, renamed, descriptor)
        .write(code, className);
    return super.visitMethod(HIDDEN | ACC_NATIVE, renamed, descriptor, null, null);
  }

  @Override
  public void visitEnd() {
    for (int i = 0; i < added.size(); i++) {
      Wrapper wrapper = added.get(i);
      wrapper.write(
          super.visitMethod(HIDDEN, addedName(i), wrapper.descriptor(), null, null), className);
    }
    super.visitEnd();
  }

  private static String addedName(int index) {
    return "gltapeCall".concat(Integer.toString(index));
  }

  private static boolean isCommand(String function) {
    return function.length() > 2
        && function.startsWith("gl")
        && Character.isUpperCase(function.charAt(2))
        && !function.startsWith("glX");
  }

  private static @Nullable Command command(String function, int parameters) {
    Command command = ApiTable.find(function);
    return command != null && command.parameterCount() == parameters ? command : null;
  }

  /**
   * Follows a function's address from its name to the call. LWJGL reads it from a field of that
   * name, or looks the name up, keeps it in a local variable, and passes it last.
   */
  private final class AddressCalls extends MethodVisitor {
    private final Map<Integer, String> functionInLocal = new HashMap<>();
    private @Nullable String named;
    private @Nullable String loaded;

    AddressCalls(MethodVisitor next) {
      super(ASM9, next);
    }

    @Override
    public void visitFieldInsn(int opcode, String owner, String name, String descriptor) {
      if (owner.endsWith("$Functions")) {
        named = (owner.startsWith("org/lwjgl/sdl/") ? "SDL_" : "glfw").concat(name);
      } else if (owner.endsWith("Capabilities") && descriptor.equals("J")) {
        named = name;
      }
      loaded = named;
      super.visitFieldInsn(opcode, owner, name, descriptor);
    }

    @Override
    public void visitLdcInsn(Object value) {
      if (value instanceof String text && isCommand(text)) {
        named = text;
      }
      super.visitLdcInsn(value);
    }

    @Override
    public void visitVarInsn(int opcode, int local) {
      if (opcode == LSTORE) {
        functionInLocal.put(local, named);
        named = null;
      } else if (opcode == LLOAD) {
        loaded = functionInLocal.get(local);
      }
      super.visitVarInsn(opcode, local);
    }

    @Override
    public void visitMethodInsn(
        int opcode, String owner, String name, String descriptor, boolean isInterface) {
      if (className.equals(NANOVG_FUNCTIONS) && name.equals("getFunctionAddress")) {
        // Keeps the function's name, under its provider, for the hook that replaces its address.
        super.visitInsn(DUP_X1);
        super.visitMethodInsn(opcode, owner, name, descriptor, isInterface);
        super.visitLdcInsn(Type.getObjectType(className));
        String type = "(Ljava/lang/CharSequence;JLjava/lang/Class;)J";
        super.visitMethodInsn(INVOKESTATIC, Bridge.NAME, "address", type, false);
        isChanged = true;
        return;
      }
      String function = owner.equals(JNI) ? loaded : null;
      if (function == null || !(isCommand(function) || windowFunctions.contains(function))) {
        super.visitMethodInsn(opcode, owner, name, descriptor, isInterface);
        return;
      }
      Command command = command(function, Type.getArgumentCount(descriptor) - 1);
      super.visitMethodInsn(INVOKESTATIC, className, addedName(added.size()), descriptor, false);
      added.add(new Wrapper(function, command, owner, name, descriptor));
      isChanged = true;
    }
  }
}
