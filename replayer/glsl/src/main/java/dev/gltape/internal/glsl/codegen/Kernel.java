package dev.gltape.internal.glsl.codegen;

import dev.gltape.internal.glsl.ir.Code;
import dev.gltape.internal.glsl.ir.Node;
import dev.gltape.internal.glsl.ir.Value;
import dev.gltape.internal.glsl.ir.Value.Register;
import dev.gltape.internal.glsl.language.Bounds;
import dev.gltape.internal.glsl.language.Budget;
import dev.gltape.internal.glsl.language.TextureMethod;
import dev.gltape.internal.glsl.language.TextureOperand;
import dev.gltape.internal.glsl.runtime.Lanes;
import dev.gltape.internal.glsl.runtime.Step;
import dev.gltape.internal.glsl.runtime.Steps;
import dev.gltape.internal.glsl.runtime.TextureAccess;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collection;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;

/**
 * A stage's code in runnable form.
 *
 * <p>Each run of nodes that needs no other lane becomes one method, which loops over the lanes and
 * keeps its values in local variables. A derivative, a texture read, or the size of a method ends
 * such a run; control flow that holds one of those is run by {@link Steps}, with a mask of lanes.
 */
public final class Kernel {
  /** A size that no method may have. */
  private static final int TOO_LARGE = MethodWriter.MAX_BYTES + 1;

  private final Places places;
  private final IdentityHashMap<Node, Integer> sizes = new IdentityHashMap<>();
  private final Budget methods =
      new Budget(Bounds.CLASSES, "separately compiled parts in a shader");
  private final BitSet differentiated = new BitSet();
  private final Map<Integer, Integer> maskOfRegister = new HashMap<>();
  private final Step program;
  private final int[] maskOfSlot;
  private int maskCount;

  /** {@code ports} are the registers that the pipeline fills or reads. */
  public Kernel(Code code, Collection<Register> ports) {
    places = new Places(code.registers());
    maskCount = MethodWriter.maskOfLabel(code.labels());
    ports.forEach(places::share);
    Supplier<Step> plan = planFinal(code.body());
    places.placeShared();
    program = plan.get();
    maskOfSlot = new int[places.slots().size() + 1];
    for (Register register : places.slots()) {
      maskOfSlot[places.of(register) / Lanes.COUNT] =
          maskOfRegister.getOrDefault(register.id(), Lanes.STARTED);
    }
    sizes.clear();
  }

  /** Where one of the ports is in {@link Lanes#values}. */
  public int place(Register port) {
    return places.of(port);
  }

  public Lanes newLanes() {
    return new Lanes(program, maskOfSlot, maskCount);
  }

  /** Plans a body after which no derivative is taken, so that helper lanes can stop within it. */
  private Supplier<Step> planFinal(List<Node> body) {
    int last = body.size() - 1;
    while (last >= 0 && !readsNeighbors(body.get(last))) {
      last--;
    }
    if (last < 0) {
      return plan(body);
    }
    Node node = body.get(last);
    List<Supplier<Step>> parts = new ArrayList<>();
    parts.add(plan(body.subList(0, last)));
    if (node instanceof Node.Block block) {
      Supplier<Step> inner = planFinal(block.body());
      parts.add(() -> Steps.block(MethodWriter.maskOfLabel(block.label()), inner.get()));
    } else {
      if (node.bodies().isEmpty()) {
        parts.add(Steps::dropHelpers);
      }
      parts.add(planAcrossLanes(node));
    }
    parts.add(Steps::dropHelpers);
    parts.add(plan(body.subList(last + 1, body.size())));
    return sequence(parts);
  }

  private static boolean readsNeighbors(Node node) {
    for (List<Node> body : node.bodies()) {
      for (Node inner : body) {
        if (readsNeighbors(inner)) {
          return true;
        }
      }
    }
    return node instanceof Node.Derivative
        || (node instanceof Node.Texture texture && texture.method() == TextureMethod.IMPLICIT);
  }

  /** Divides a body into steps, which can be made once every register has its place. */
  private Supplier<Step> plan(List<Node> body) {
    List<Supplier<Step>> steps = new ArrayList<>();
    List<Node> run = new ArrayList<>();
    int runSize = 0;
    for (Node node : body) {
      int size = size(node);
      if (runSize + size > MethodWriter.MAX_BYTES && !run.isEmpty()) {
        steps.add(planMethod(run));
        run = new ArrayList<>();
        runSize = 0;
      }
      if (size > MethodWriter.MAX_BYTES) {
        steps.add(planAcrossLanes(node));
      } else {
        run.add(node);
        runSize += size;
      }
    }
    if (!run.isEmpty()) {
      steps.add(planMethod(run));
    }
    return sequence(steps);
  }

  private static Supplier<Step> sequence(List<Supplier<Step>> steps) {
    return () -> {
      List<Step> made = new ArrayList<>();
      for (Supplier<Step> step : steps) {
        made.add(step.get());
      }
      return Steps.sequence(made);
    };
  }

  private Supplier<Step> planMethod(List<Node> nodes) {
    methods.spend(1);
    noteUses(nodes, methods.spent());
    return () -> noted(GeneratedClasses.instantiate(MethodWriter.write(nodes, places)), nodes);
  }

  private void noteUses(List<Node> nodes, int method) {
    for (Node node : nodes) {
      if (node instanceof Node.LoadCell load) {
        places.pin(load.cells().registers());
      } else if (node instanceof Node.StoreCell store) {
        places.pin(store.cells().registers());
      }
      for (Value value : node.reads()) {
        if (value instanceof Register register) {
          places.use(register, method);
        }
      }
      node.writes().forEach(register -> places.use(register, method));
      for (List<Node> inner : node.bodies()) {
        noteUses(inner, method);
      }
    }
  }

  private Supplier<Step> planAcrossLanes(Node node) {
    for (Value value : node.reads()) {
      if (value instanceof Register register) {
        places.share(register);
        if (!(node instanceof Node.If)) {
          differentiated.set(register.id());
        }
      }
    }
    places.pin(node.writes());
    if (node instanceof Node.Texture texture) {
      return () -> noted(texture(texture), List.of(node));
    }
    if (node instanceof Node.Derivative change) {
      return () ->
          noted(
              Steps.derivative(
                  places.of(change.target()), places.of(change.operand()), change.vertical()),
              List.of(node));
    }
    Supplier<Step> first = plan(node.bodies().get(0));
    if (node instanceof Node.If branch) {
      Supplier<Step> second = plan(branch.whenFalse());
      return () -> Steps.branch(places.of(branch.condition()), first.get(), second.get());
    }
    if (node instanceof Node.Block block) {
      return () -> Steps.block(MethodWriter.maskOfLabel(block.label()), first.get());
    }
    return () -> Steps.loop(first.get());
  }

  private Step texture(Node.Texture texture) {
    Map<TextureOperand, Integer> operands = new EnumMap<>(TextureOperand.class);
    texture.operands().forEach((name, register) -> operands.put(name, places.of(register)));
    TextureAccess access =
        new TextureAccess(
            texture.method(), texture.sampler(), operands, places.of(texture.writes().get(0)));
    return texture.unit() instanceof Value.Uniform unit
        ? Steps.texture(access, unit.word())
        : Steps.textureByLane(access, places.of((Register) texture.unit()));
  }

  /** Has a step note its lanes if it defines a register whose derivative may be taken. */
  private Step noted(Step step, List<Node> nodes) {
    boolean needed = false;
    for (Node node : nodes) {
      for (Register register : node.writes()) {
        if (differentiated.get(register.id())) {
          maskOfRegister.put(register.id(), maskCount);
          needed = true;
        }
      }
    }
    return needed ? Steps.noted(step, maskCount++) : step;
  }

  /** The most bytes that a node takes within a method. */
  private int size(Node node) {
    if (node instanceof Node.Texture || node instanceof Node.Derivative) {
      return TOO_LARGE;
    }
    if (node.bodies().isEmpty()) {
      return MethodWriter.maxBytes(node);
    }
    Integer known = sizes.get(node);
    if (known != null) {
      return known;
    }
    int size = MethodWriter.maxBytes(node);
    for (List<Node> body : node.bodies()) {
      for (Node inner : body) {
        size = Math.min(size + size(inner), TOO_LARGE);
      }
    }
    sizes.put(node, size);
    return size;
  }
}
