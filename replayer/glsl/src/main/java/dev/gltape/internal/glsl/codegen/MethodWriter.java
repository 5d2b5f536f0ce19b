package dev.gltape.internal.glsl.codegen;

import static org.objectweb.asm.Opcodes.ACC_FINAL;
import static org.objectweb.asm.Opcodes.ACC_PUBLIC;
import static org.objectweb.asm.Opcodes.ALOAD;
import static org.objectweb.asm.Opcodes.ASTORE;
import static org.objectweb.asm.Opcodes.DUP2;
import static org.objectweb.asm.Opcodes.F2I;
import static org.objectweb.asm.Opcodes.FADD;
import static org.objectweb.asm.Opcodes.FALOAD;
import static org.objectweb.asm.Opcodes.FASTORE;
import static org.objectweb.asm.Opcodes.FDIV;
import static org.objectweb.asm.Opcodes.FLOAD;
import static org.objectweb.asm.Opcodes.FMUL;
import static org.objectweb.asm.Opcodes.FNEG;
import static org.objectweb.asm.Opcodes.FSTORE;
import static org.objectweb.asm.Opcodes.FSUB;
import static org.objectweb.asm.Opcodes.GOTO;
import static org.objectweb.asm.Opcodes.I2F;
import static org.objectweb.asm.Opcodes.IADD;
import static org.objectweb.asm.Opcodes.IAND;
import static org.objectweb.asm.Opcodes.ICONST_1;
import static org.objectweb.asm.Opcodes.IFEQ;
import static org.objectweb.asm.Opcodes.IF_ICMPLT;
import static org.objectweb.asm.Opcodes.ILOAD;
import static org.objectweb.asm.Opcodes.IMUL;
import static org.objectweb.asm.Opcodes.INEG;
import static org.objectweb.asm.Opcodes.INVOKESPECIAL;
import static org.objectweb.asm.Opcodes.INVOKESTATIC;
import static org.objectweb.asm.Opcodes.INVOKEVIRTUAL;
import static org.objectweb.asm.Opcodes.IOR;
import static org.objectweb.asm.Opcodes.ISHL;
import static org.objectweb.asm.Opcodes.ISHR;
import static org.objectweb.asm.Opcodes.ISTORE;
import static org.objectweb.asm.Opcodes.ISUB;
import static org.objectweb.asm.Opcodes.IUSHR;
import static org.objectweb.asm.Opcodes.IXOR;
import static org.objectweb.asm.Opcodes.L2I;
import static org.objectweb.asm.Opcodes.LALOAD;
import static org.objectweb.asm.Opcodes.LASTORE;
import static org.objectweb.asm.Opcodes.LCONST_1;
import static org.objectweb.asm.Opcodes.LLOAD;
import static org.objectweb.asm.Opcodes.LOR;
import static org.objectweb.asm.Opcodes.LRETURN;
import static org.objectweb.asm.Opcodes.LSHL;
import static org.objectweb.asm.Opcodes.LSTORE;
import static org.objectweb.asm.Opcodes.LUSHR;
import static org.objectweb.asm.Opcodes.LXOR;
import static org.objectweb.asm.Opcodes.RETURN;
import static org.objectweb.asm.Opcodes.SIPUSH;
import static org.objectweb.asm.Opcodes.V17;

import dev.gltape.internal.glsl.ir.Cells;
import dev.gltape.internal.glsl.ir.Kind;
import dev.gltape.internal.glsl.ir.Node;
import dev.gltape.internal.glsl.ir.Op;
import dev.gltape.internal.glsl.ir.Value;
import dev.gltape.internal.glsl.ir.Value.Register;
import dev.gltape.internal.glsl.runtime.Lanes;
import dev.gltape.internal.glsl.runtime.ShaderMath;
import dev.gltape.internal.glsl.runtime.Step;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Label;
import org.objectweb.asm.MethodVisitor;

/**
 * Writes the class of a {@link Step} that runs some nodes for one lane after another. Every name in
 * the class comes from this file or from {@link Op}; a shader supplies only numbers.
 */
final class MethodWriter {
  /** HotSpot interprets a method of 8,000 bytes or more for ever. The lane loop takes the rest. */
  static final int MAX_BYTES = 7800;

  /** The most that loading a value takes: an element of an array, turned into an integer. */
  private static final int READ_BYTES = 12;

  /** The most that storing takes: in a wide local variable, and from there into an array. */
  private static final int WRITE_BYTES = 20;

  /** The most that an exit takes, which is to leave for a block of another step. */
  private static final int EXIT_BYTES = 24;

  /** The most that any other node takes beside its reads and writes. */
  private static final int OPERATION_BYTES = 17;

  private static final String CLASS = "dev/gltape/internal/glsl/codegen/CompiledStep";
  private static final String LANES = internalName(Lanes.class);

  private static final int LANES_ARGUMENT = 1;
  private static final int MASK = 2;
  private static final int VALUES = 4;
  private static final int UNIFORMS = 5;
  private static final int LANE = 6;
  private static final int END = 7;

  private final MethodVisitor code;
  private final Places places;
  private final Map<Integer, Integer> locals = new HashMap<>();
  private final Map<Integer, Label> blockEnds = new HashMap<>();
  private final Label nextLane = new Label();

  private MethodWriter(MethodVisitor code, Places places) {
    this.code = code;
    this.places = places;
  }

  /** The index among {@link Lanes#masks} of the lanes that have left a block. */
  static int maskOfLabel(int label) {
    return Lanes.WANTED + 1 + label;
  }

  /** The most bytes that a node takes, apart from the nodes within it. */
  static int maxBytes(Node node) {
    if (node instanceof Node.Exit) {
      return EXIT_BYTES;
    }
    return (node instanceof Node.Compute ? 3 : OPERATION_BYTES)
        + READ_BYTES * node.reads().size()
        + WRITE_BYTES * node.writes().size();
  }

  static byte[] write(List<Node> nodes, Places places) {
    ClassWriter type = new ClassWriter(ClassWriter.COMPUTE_FRAMES);
    String object = internalName(Object.class);
    type.visit(V17, ACC_FINAL, CLASS, null, object, new String[] {internalName(Step.class)});
    MethodVisitor constructor = type.visitMethod(ACC_PUBLIC, "<init>", "()V", null, null);
    constructor.visitVarInsn(ALOAD, 0);
    constructor.visitMethodInsn(INVOKESPECIAL, object, "<init>", "()V", false);
    constructor.visitInsn(RETURN);
    constructor.visitMaxs(0, 0);
    MethodVisitor run = type.visitMethod(ACC_PUBLIC, "run", "(L" + LANES + ";J)J", null, null);
    new MethodWriter(run, places).laneLoop(nodes);
    run.visitMaxs(0, 0);
    return type.toByteArray();
  }

  /** A counted loop, since HotSpot moves the range checks out of those. */
  private void laneLoop(List<Node> nodes) {
    lanesArray("values", "[F");
    code.visitVarInsn(ASTORE, VALUES);
    lanesArray("uniforms", "[F");
    code.visitVarInsn(ASTORE, UNIFORMS);
    countZeros("numberOfTrailingZeros");
    code.visitVarInsn(ISTORE, LANE);
    push(Lanes.COUNT);
    countZeros("numberOfLeadingZeros");
    code.visitInsn(ISUB);
    code.visitVarInsn(ISTORE, END);

    Label top = new Label();
    code.visitLabel(top);
    code.visitVarInsn(LLOAD, MASK);
    code.visitVarInsn(ILOAD, LANE);
    code.visitInsn(LUSHR);
    code.visitInsn(L2I);
    code.visitInsn(ICONST_1);
    code.visitInsn(IAND);
    code.visitJumpInsn(IFEQ, nextLane);
    body(nodes);
    code.visitLabel(nextLane);
    code.visitIincInsn(LANE, 1);
    code.visitVarInsn(ILOAD, LANE);
    code.visitVarInsn(ILOAD, END);
    code.visitJumpInsn(IF_ICMPLT, top);
    code.visitVarInsn(LLOAD, MASK);
    code.visitInsn(LRETURN);
  }

  private void body(List<Node> nodes) {
    for (Node node : nodes) {
      if (node instanceof Node.Compute compute) {
        compute.reads().forEach(this::read);
        operation(compute);
        write(compute.target());
      } else if (node instanceof Node.If branch) {
        branch(branch);
      } else if (node instanceof Node.Block block) {
        Label end = new Label();
        blockEnds.put(block.label(), end);
        body(block.body());
        code.visitLabel(end);
      } else if (node instanceof Node.Loop loop) {
        Label top = new Label();
        code.visitLabel(top);
        body(loop.body());
        code.visitJumpInsn(GOTO, top);
      } else if (node instanceof Node.Exit exit) {
        exit(exit.label());
      } else {
        indexed(node);
      }
    }
  }

  private void branch(Node.If branch) {
    Label otherwise = new Label();
    Label end = new Label();
    read(branch.condition());
    code.visitJumpInsn(IFEQ, otherwise);
    body(branch.whenTrue());
    code.visitJumpInsn(GOTO, end);
    code.visitLabel(otherwise);
    body(branch.whenFalse());
    code.visitLabel(end);
  }

  private void exit(int label) {
    Label end = blockEnds.get(label);
    if (end != null) {
      code.visitJumpInsn(GOTO, end);
      return;
    }
    lanesArray("masks", "[J");
    push(maskOfLabel(label));
    code.visitInsn(DUP2);
    code.visitInsn(LALOAD);
    code.visitInsn(LCONST_1);
    code.visitVarInsn(ILOAD, LANE);
    code.visitInsn(LSHL);
    code.visitInsn(DUP2);
    code.visitVarInsn(LLOAD, MASK);
    code.visitInsn(LXOR);
    code.visitVarInsn(LSTORE, MASK);
    code.visitInsn(LOR);
    code.visitInsn(LASTORE);
    code.visitJumpInsn(GOTO, nextLane);
  }

  private void indexed(Node node) {
    if (node instanceof Node.LoadUniform load) {
      code.visitVarInsn(ALOAD, UNIFORMS);
      push(load.base());
      read(load.offset());
      code.visitInsn(IADD);
      loadElement(load.target().kind());
      write(load.target());
    } else if (node instanceof Node.LoadCell load) {
      cell(load.cells(), load.base(), load.offset());
      loadElement(load.target().kind());
      write(load.target());
    } else {
      Node.StoreCell store = (Node.StoreCell) node;
      cell(store.cells(), store.base(), store.offset());
      read(store.value());
      storeElement(store.value().kind());
    }
  }

  private void cell(Cells cells, int base, Value offset) {
    element(cells.registers().get(base));
    read(offset);
    push(Lanes.COUNT);
    code.visitInsn(IMUL);
    code.visitInsn(IADD);
  }

  private void operation(Node.Compute compute) {
    boolean floats = compute.target().kind() == Kind.FLOAT;
    switch (compute.op()) {
      case MOVE -> {}
      case ADD -> code.visitInsn(floats ? FADD : IADD);
      case SUBTRACT -> code.visitInsn(floats ? FSUB : ISUB);
      case MULTIPLY -> code.visitInsn(floats ? FMUL : IMUL);
      case NEGATE -> code.visitInsn(floats ? FNEG : INEG);
      case AND -> code.visitInsn(IAND);
      case OR -> code.visitInsn(IOR);
      case XOR -> code.visitInsn(IXOR);
      case SHIFT_LEFT -> code.visitInsn(ISHL);
      case SHIFT_RIGHT -> code.visitInsn(ISHR);
      case SHIFT_RIGHT_UNSIGNED -> code.visitInsn(IUSHR);
      case TO_INT -> code.visitInsn(F2I);
      case FROM_INT -> code.visitInsn(I2F);
      default -> {
        if (floats && compute.op() == Op.DIVIDE) {
          code.visitInsn(FDIV);
        } else {
          callMath(compute);
        }
      }
    }
  }

  private void callMath(Node.Compute compute) {
    StringBuilder name = new StringBuilder();
    for (String word : compute.op().name().split("_", -1)) {
      String lower = word.toLowerCase(Locale.ROOT);
      name.append(name.isEmpty() ? lower : word.charAt(0) + lower.substring(1));
    }
    StringBuilder descriptor = new StringBuilder("(");
    compute.reads().forEach(operand -> descriptor.append(descriptor(operand)));
    descriptor.append(')').append(descriptor(compute.target()));
    callStatic(ShaderMath.class, name.toString(), descriptor.toString());
  }

  private void read(Value value) {
    boolean isFloat = value.kind() == Kind.FLOAT;
    if (value instanceof Value.Constant constant) {
      if (isFloat) {
        code.visitLdcInsn(Float.intBitsToFloat(constant.bits()));
      } else {
        push(constant.bits());
      }
    } else if (value instanceof Value.Uniform uniform) {
      code.visitVarInsn(ALOAD, UNIFORMS);
      push(uniform.word());
      loadElement(value.kind());
    } else if (value instanceof Register register) {
      if (places.has(register) && (register.mutable() || !locals.containsKey(register.id()))) {
        element(register);
        loadElement(value.kind());
      } else {
        code.visitVarInsn(isFloat ? FLOAD : ILOAD, local(register));
      }
    }
  }

  /** Stores the top of the stack. */
  private void write(Register register) {
    boolean isFloat = register.kind() == Kind.FLOAT;
    code.visitVarInsn(isFloat ? FSTORE : ISTORE, local(register));
    if (places.has(register)) {
      element(register);
      code.visitVarInsn(isFloat ? FLOAD : ILOAD, local(register));
      storeElement(register.kind());
    }
  }

  private int local(Register register) {
    return locals.computeIfAbsent(register.id(), unused -> END + 1 + locals.size());
  }

  /** Pushes the array and the index of a register's value in this lane. */
  private void element(Register register) {
    code.visitVarInsn(ALOAD, VALUES);
    code.visitVarInsn(ILOAD, LANE);
    push(places.of(register));
    code.visitInsn(IADD);
  }

  private void loadElement(Kind kind) {
    code.visitInsn(FALOAD);
    if (kind == Kind.INT) {
      callStatic(Float.class, "floatToRawIntBits", "(F)I");
    }
  }

  private void storeElement(Kind kind) {
    if (kind == Kind.INT) {
      callStatic(Float.class, "intBitsToFloat", "(I)F");
    }
    code.visitInsn(FASTORE);
  }

  private void push(int value) {
    if (value == (short) value) {
      code.visitIntInsn(SIPUSH, value);
    } else {
      code.visitLdcInsn(value);
    }
  }

  private void lanesArray(String accessor, String arrayType) {
    code.visitVarInsn(ALOAD, LANES_ARGUMENT);
    code.visitMethodInsn(INVOKEVIRTUAL, LANES, accessor, "()" + arrayType, false);
  }

  private void countZeros(String method) {
    code.visitVarInsn(LLOAD, MASK);
    callStatic(Long.class, method, "(J)I");
  }

  private void callStatic(Class<?> owner, String name, String descriptor) {
    code.visitMethodInsn(INVOKESTATIC, internalName(owner), name, descriptor, false);
  }

  private static char descriptor(Value value) {
    return value.kind() == Kind.FLOAT ? 'F' : 'I';
  }

  private static String internalName(Class<?> type) {
    return type.getName().replace('.', '/');
  }
}
