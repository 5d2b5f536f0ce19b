package dev.gltape.internal.spec.state;

import static dev.gltape.internal.gl.GL.GL_INVALID_OPERATION;
import static dev.gltape.internal.spec.call.GlError.checkOperation;
import static dev.gltape.internal.spec.call.GlError.checkValue;

import dev.gltape.internal.spec.call.GlError;
import dev.gltape.internal.spec.call.Results;
import dev.gltape.internal.spec.call.Selector;
import dev.gltape.internal.spec.call.Values;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/**
 * The objects of one kind. Names start high, have gaps and are never reused, unlike any driver's,
 * so that a name which the player fails to remap shows.
 */
public final class Names<T> {
  private static final int STEP = 3;

  private final Map<Integer, T> objects = new HashMap<>();
  private final Set<Integer> used = new HashSet<>();
  private int next;

  public Names(int first) {
    next = first;
  }

  /** Marks a name as used, without an object yet. */
  public int generate() {
    while (!used.add(next)) {
      next += STEP;
    }
    int name = next;
    next += STEP;
    return name;
  }

  /** As the {@code glGen} commands do. */
  public void generate(int count, Results names) {
    checkValue(count >= 0);
    for (int i = 0; i < count; i++) {
      names.put(generate());
    }
  }

  /** As the {@code glCreate} commands do. */
  public void create(int count, Results names, IntFunction<T> constructor) {
    checkValue(count >= 0);
    for (int i = 0; i < count; i++) {
      int name = generate();
      put(name, constructor.apply(name));
      names.put(name);
    }
  }

  /** As the {@code glDelete} commands do. */
  public void delete(int count, Values names, Consumer<T> unbind) {
    checkValue(count >= 0);
    for (int i = 0; i < count; i++) {
      T object = remove(names.getInt(i));
      if (object != null) {
        unbind.accept(object);
      }
    }
  }

  /** The object to bind, which the first binding creates. */
  public T findOrCreate(int name, boolean mustBeGenerated, IntFunction<T> constructor) {
    T object = find(name);
    if (object == null) {
      checkOperation(!mustBeGenerated || used.contains(name));
      object = constructor.apply(name);
      put(name, object);
    }
    return object;
  }

  public void put(int name, T object) {
    used.add(name);
    objects.put(name, object);
  }

  public @Nullable T find(int name) {
    return objects.get(name);
  }

  /** The object, or else {@code GL_INVALID_OPERATION}. */
  public T require(int name) {
    return GlError.present(find(name), GL_INVALID_OPERATION);
  }

  /** The object that a selector names, or else {@code GL_INVALID_OPERATION}. */
  public T select(Selector which, IntFunction<T> constructor) {
    return which.way() == Selector.Way.NAME_THAT_CREATES && which.value() != 0
        ? findOrCreate(which.value(), false, constructor)
        : require(which.value());
  }

  public @Nullable T remove(int name) {
    used.remove(name);
    return objects.remove(name);
  }

  public Collection<T> all() {
    return objects.values();
  }
}
