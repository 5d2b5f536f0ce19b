package dev.gltape.internal.glsl.ir;

import dev.gltape.internal.glsl.ir.Value.Register;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collection;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Finds what a stage's wanted outputs and its control flow depend on, and drops the rest. */
public final class Liveness {
  private final Code code;
  private final Map<Integer, List<Node>> writers = new HashMap<>();
  private final Map<Cells, List<Node>> indexedWriters = new HashMap<>();
  private final Map<Integer, Cells> indexedOwners = new HashMap<>();
  private final Set<Cells> readByIndex = Collections.newSetFromMap(new IdentityHashMap<>());
  private final Set<Node> liveNodes = Collections.newSetFromMap(new IdentityHashMap<>());
  private final Deque<Node> pending = new ArrayDeque<>();
  private final BitSet liveRegisters = new BitSet();
  private final BitSet liveWords = new BitSet();
  private final List<Node.Texture> textures = new ArrayList<>();
  private boolean derivatives;

  public Liveness(Code code, Collection<Register> outputs) {
    this.code = code;
    index(code.body());
    outputs.forEach(this::need);
    while (!pending.isEmpty()) {
      visit(pending.pop());
    }
    for (int i = code.derived().size() - 1; i >= 0; i--) {
      if (liveWords.get(code.derived().get(i).word())) {
        code.derived().get(i).operands().forEach(this::need);
      }
    }
  }

  /** Whether any of some consecutive uniform words matters. */
  public boolean readsUniform(int firstWord, int count) {
    int next = liveWords.nextSetBit(firstWord);
    return next >= 0 && next < firstWord + count;
  }

  public boolean isLive(Register register) {
    return liveRegisters.get(register.id());
  }

  /** The texture reads that matter. */
  public List<Node.Texture> textures() {
    return textures;
  }

  /** Whether dFdx, dFdy or fwidth matters. */
  public boolean hasDerivatives() {
    return derivatives;
  }

  /** The code without what is dead. */
  public Code pruned() {
    return new Code(
        sweep(code.body()),
        code.derived().stream().filter(step -> liveWords.get(step.word())).toList(),
        code.constantWords(),
        code.registers(),
        code.labels(),
        code.words());
  }

  private void index(List<Node> body) {
    for (Node node : body) {
      for (Register target : node.writes()) {
        writers.computeIfAbsent(target.id(), unused -> new ArrayList<>(1)).add(node);
      }
      if (node instanceof Node.StoreCell store) {
        indexedWriters.computeIfAbsent(store.cells(), this::own).add(node);
      } else if (node.writes().isEmpty()) {
        need(node);
      }
      for (List<Node> inner : node.bodies()) {
        index(inner);
      }
    }
  }

  private List<Node> own(Cells cells) {
    cells.registers().forEach(cell -> indexedOwners.put(cell.id(), cells));
    return new ArrayList<>();
  }

  private void visit(Node node) {
    node.reads().forEach(this::need);
    if (node instanceof Node.LoadCell load && readByIndex.add(load.cells())) {
      load.cells().registers().forEach(this::need);
    } else if (node instanceof Node.LoadUniform load) {
      liveWords.set(load.base());
    } else if (node instanceof Node.Texture texture) {
      textures.add(texture);
    }
    derivatives |= node instanceof Node.Derivative;
  }

  private void need(Node node) {
    if (liveNodes.add(node)) {
      pending.push(node);
    }
  }

  private void need(Value value) {
    if (value instanceof Value.Uniform uniform) {
      liveWords.set(uniform.word());
    } else if (value instanceof Register register && !isLive(register)) {
      liveRegisters.set(register.id());
      writers.getOrDefault(register.id(), List.of()).forEach(this::need);
      List<Node> stores = indexedWriters.remove(indexedOwners.get(register.id()));
      if (stores != null) {
        stores.forEach(this::need);
      }
    }
  }

  private List<Node> sweep(List<Node> body) {
    List<Node> kept = new ArrayList<>();
    for (Node node : body) {
      if (node instanceof Node.If branch) {
        List<Node> whenTrue = sweep(branch.whenTrue());
        List<Node> whenFalse = sweep(branch.whenFalse());
        if (!whenTrue.isEmpty() || !whenFalse.isEmpty()) {
          kept.add(new Node.If(branch.condition(), whenTrue, whenFalse));
        }
      } else if (node instanceof Node.Block block) {
        kept.add(new Node.Block(block.label(), sweep(block.body())));
      } else if (node instanceof Node.Loop loop) {
        kept.add(new Node.Loop(sweep(loop.body())));
      } else if (liveNodes.contains(node)) {
        kept.add(node);
      }
    }
    return kept;
  }
}
