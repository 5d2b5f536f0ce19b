package dev.gltape.internal.agent.weave;

import static org.objectweb.asm.Opcodes.ACC_ABSTRACT;
import static org.objectweb.asm.Opcodes.ACC_PUBLIC;
import static org.objectweb.asm.Opcodes.ACC_STATIC;
import static org.objectweb.asm.Opcodes.ACC_SYNTHETIC;
import static org.objectweb.asm.Opcodes.ALOAD;
import static org.objectweb.asm.Opcodes.GETSTATIC;
import static org.objectweb.asm.Opcodes.INVOKESPECIAL;
import static org.objectweb.asm.Opcodes.INVOKESTATIC;
import static org.objectweb.asm.Opcodes.INVOKEVIRTUAL;
import static org.objectweb.asm.Opcodes.IRETURN;
import static org.objectweb.asm.Opcodes.RETURN;
import static org.objectweb.asm.Opcodes.V17;

import java.lang.invoke.MethodHandles;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Type;

/**
 * Lets woven code reach the hooks from any class loader and module. The one package that all of
 * them see is {@code java.lang}, so a small class is defined there. Each of its static methods
 * passes on to an instance of a subclass in the agent's loader, which calls the hook of that name.
 */
public final class Bridge {
  static final String NAME = "java/lang/GltapeBridge";

  private static final String FORWARDER = "dev/gltape/internal/agent/weave/BridgeForwarder";
  private static final String INSTANCE = "instance";
  private static final String INSTANCE_TYPE = "L" + NAME + ";";
  private static final String VIRTUAL_SUFFIX = "Hook";

  private Bridge() {}

  /** Defines the bridge, with a method for each public one of {@code hooks}. */
  public static void define(Class<?> hooks) throws ReflectiveOperationException {
    ClassWriter bridge = newClass(ACC_ABSTRACT, NAME, "java/lang/Object");
    ClassWriter forwarder = newClass(0, FORWARDER, NAME);
    bridge.visitField(ACC_PUBLIC | ACC_STATIC, INSTANCE, INSTANCE_TYPE, null, null);
    for (Method hook : hooks.getDeclaredMethods()) {
      if (Modifier.isPublic(hook.getModifiers())) {
        String name = hook.getName();
        String virtual = name.concat(VIRTUAL_SUFFIX);
        String type = Type.getMethodDescriptor(hook);
        bridge.visitMethod(ACC_PUBLIC | ACC_ABSTRACT, virtual, type, null, null);

        MethodVisitor entry = bridge.visitMethod(ACC_PUBLIC | ACC_STATIC, name, type, null, null);
        entry.visitFieldInsn(GETSTATIC, NAME, INSTANCE, INSTANCE_TYPE);
        passOn(entry, 0, INVOKEVIRTUAL, NAME, virtual, type);

        MethodVisitor exit = forwarder.visitMethod(ACC_PUBLIC, virtual, type, null, null);
        passOn(exit, 1, INVOKESTATIC, Type.getInternalName(hooks), name, type);
      }
    }
    MethodHandles.Lookup here = MethodHandles.lookup();
    Class<?> base =
        MethodHandles.privateLookupIn(Object.class, here).defineClass(bridge.toByteArray());
    Object instance = here.defineClass(forwarder.toByteArray()).getConstructor().newInstance();
    base.getField(INSTANCE).set(null, instance);
  }

  private static ClassWriter newClass(int access, String name, String parent) {
    ClassWriter writer = new ClassWriter(ClassWriter.COMPUTE_MAXS);
    writer.visit(V17, ACC_PUBLIC | ACC_SYNTHETIC | access, name, null, parent, null);
    MethodVisitor constructor = writer.visitMethod(ACC_PUBLIC, "<init>", "()V", null, null);
    constructor.visitVarInsn(ALOAD, 0);
    constructor.visitMethodInsn(INVOKESPECIAL, parent, "<init>", "()V", false);
    constructor.visitInsn(RETURN);
    constructor.visitMaxs(0, 0);
    return writer;
  }

  private static void passOn(
      MethodVisitor code, int firstLocal, int opcode, String owner, String name, String type) {
    Wrapper.loadArguments(code, type, firstLocal);
    code.visitMethodInsn(opcode, owner, name, type, false);
    code.visitInsn(Type.getReturnType(type).getOpcode(IRETURN));
    code.visitMaxs(0, 0);
  }
}
