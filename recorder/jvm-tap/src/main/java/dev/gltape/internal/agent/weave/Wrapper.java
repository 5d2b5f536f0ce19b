package dev.gltape.internal.agent.weave;

import static org.objectweb.asm.Opcodes.ALOAD;
import static org.objectweb.asm.Opcodes.ASTORE;
import static org.objectweb.asm.Opcodes.ATHROW;
import static org.objectweb.asm.Opcodes.BIPUSH;
import static org.objectweb.asm.Opcodes.F_APPEND;
import static org.objectweb.asm.Opcodes.F_SAME1;
import static org.objectweb.asm.Opcodes.I2L;
import static org.objectweb.asm.Opcodes.ICONST_0;
import static org.objectweb.asm.Opcodes.ILOAD;
import static org.objectweb.asm.Opcodes.INVOKESTATIC;
import static org.objectweb.asm.Opcodes.IRETURN;
import static org.objectweb.asm.Opcodes.ISTORE;
import static org.objectweb.asm.Opcodes.L2I;
import static org.objectweb.asm.Opcodes.LCONST_0;
import static org.objectweb.asm.Opcodes.SIPUSH;

import dev.gltape.internal.table.Command;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Label;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Type;

/**
 * The body of a static method that tells the hooks of a call, makes it, and tells them its result.
 *
 * @param function the C function that the call reaches
 * @param command its row in the API table, if it has one
 * @param owner with {@code name} and {@code descriptor}, the static method that makes the call
 */
record Wrapper(
    String function, @Nullable Command command, String owner, String name, String descriptor) {
  private static final String OPEN_COMMAND = "(ILjava/lang/Class;)Ljava/lang/Object;";
  private static final String OPEN_FUNCTION =
      "(Ljava/lang/String;Ljava/lang/Class;)Ljava/lang/Object;";

  static void loadArguments(MethodVisitor code, String descriptor, int firstLocal) {
    int local = firstLocal;
    for (Type type : Type.getArgumentTypes(descriptor)) {
      code.visitVarInsn(type.getOpcode(ILOAD), local);
      local += type.getSize();
    }
  }

  /** Writes the body into a method of the class {@code caller} that has the same descriptor. */
  void write(MethodVisitor code, String caller) {
    int call = (Type.getArgumentsAndReturnSizes(descriptor) >> 2) - 1;
    Label start = new Label();
    Label end = new Label();
    Label thrown = new Label();
    code.visitCode();
    code.visitTryCatchBlock(start, end, thrown, null);
    if (command != null && command.isSmall()) {
      enterSmall(code, caller, command);
      code.visitVarInsn(ASTORE, call);
    } else {
      open(code, caller);
      code.visitVarInsn(ASTORE, call);
      passArguments(code, call);
      code.visitVarInsn(ALOAD, call);
      hook(code, "enter", "(Ljava/lang/Object;)V");
    }

    code.visitLabel(start);
    code.visitFrame(F_APPEND, 1, new Object[] {"java/lang/Object"}, 0, null);
    loadArguments(code, descriptor, 0);
    code.visitMethodInsn(INVOKESTATIC, owner, name, descriptor, false);
    code.visitLabel(end);
    Type result = Type.getReturnType(descriptor);
    if (result.getSort() != Type.VOID) {
      code.visitVarInsn(result.getOpcode(ISTORE), call + 1);
    }
    leave(code, call, result);
    if (result.getSort() != Type.VOID) {
      code.visitVarInsn(result.getOpcode(ILOAD), call + 1);
    }
    code.visitInsn(result.getOpcode(IRETURN));

    code.visitLabel(thrown);
    code.visitFrame(F_SAME1, 0, null, 1, new Object[] {"java/lang/Throwable"});
    leave(code, call, Type.VOID_TYPE);
    code.visitInsn(ATHROW);
    code.visitMaxs(0, 0);
    code.visitEnd();
  }

  private void enterSmall(MethodVisitor code, String caller, Command small) {
    Type[] types = Type.getArgumentTypes(descriptor);
    code.visitIntInsn(SIPUSH, small.id());
    code.visitLdcInsn(Type.getObjectType(caller));
    code.visitIntInsn(BIPUSH, small.parameterCount());
    for (int slot = 0, local = 0; slot < Command.SMALL_ARGUMENTS; slot++) {
      if (slot < small.parameterCount()) {
        loadBits(code, types[slot], local);
        code.visitInsn(L2I);
        local += types[slot].getSize();
      } else {
        code.visitInsn(ICONST_0);
      }
    }
    hook(code, "enterSmall", "(ILjava/lang/Class;IIIII)Ljava/lang/Object;");
  }

  private void open(MethodVisitor code, String caller) {
    if (command != null) {
      code.visitIntInsn(SIPUSH, command.id());
    } else {
      code.visitLdcInsn(function);
    }
    code.visitLdcInsn(Type.getObjectType(caller));
    hook(
        code,
        command != null ? "command" : "function",
        command != null ? OPEN_COMMAND : OPEN_FUNCTION);
  }

  private void passArguments(MethodVisitor code, int call) {
    Type[] types = Type.getArgumentTypes(descriptor);
    int count =
        command != null ? command.parameterCount() : Math.min(types.length, Command.MAX_SLOTS);
    int local = 0;
    for (int slot = 0; slot < count; slot++) {
      if (command != null && command.slot(slot).attributes().has("withheld")) {
        code.visitVarInsn(ALOAD, call);
        code.visitVarInsn(ILOAD, local);
        hook(code, "withheld", "(Ljava/lang/Object;I)I");
        code.visitVarInsn(ISTORE, local);
      }
      code.visitVarInsn(ALOAD, call);
      code.visitIntInsn(BIPUSH, slot);
      if (types[slot].getSort() == Type.ARRAY) {
        code.visitVarInsn(ALOAD, local);
        hook(code, "array", "(Ljava/lang/Object;ILjava/lang/Object;)V");
      } else {
        loadBits(code, types[slot], local);
        hook(code, "value", "(Ljava/lang/Object;IJ)V");
      }
      local += types[slot].getSize();
    }
  }

  private static void leave(MethodVisitor code, int call, Type result) {
    code.visitVarInsn(ALOAD, call);
    if (result.getSort() == Type.VOID) {
      code.visitInsn(LCONST_0);
    } else {
      loadBits(code, result, call + 1);
    }
    hook(code, "leave", "(Ljava/lang/Object;J)V");
  }

  private static void loadBits(MethodVisitor code, Type type, int local) {
    code.visitVarInsn(type.getOpcode(ILOAD), local);
    if (type.getSort() == Type.FLOAT) {
      code.visitMethodInsn(INVOKESTATIC, "java/lang/Float", "floatToRawIntBits", "(F)I", false);
    } else if (type.getSort() == Type.DOUBLE) {
      code.visitMethodInsn(INVOKESTATIC, "java/lang/Double", "doubleToRawLongBits", "(D)J", false);
    }
    if (type.getSize() == 1) {
      code.visitInsn(I2L);
    }
  }

  private static void hook(MethodVisitor code, String hook, String type) {
    code.visitMethodInsn(INVOKESTATIC, Bridge.NAME, hook, type, false);
  }
}
