package dev.gltape.internal.diff.history;

import dev.gltape.internal.gl.GL;
import dev.gltape.internal.table.Command;
import dev.gltape.internal.trace.Call;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;

/** A piece of state that the state table lacks, as it belongs to a light, a texture or the like. */
record Parameter(Owner owner, long name) {
  /** As corrections-effects.txt names them. */
  enum Kind {
    LIGHT(GL.GL_LIGHTING_BIT),
    MATERIAL(GL.GL_LIGHTING_BIT),
    PLANE(GL.GL_TRANSFORM_BIT),
    STIPPLE(GL.GL_POLYGON_STIPPLE_BIT),
    UNIT(GL.GL_TEXTURE_BIT),
    TEXTURE(0),
    SAMPLER(0),
    UNIFORM(0);

    private final int attributeBit;

    Kind(int attributeBit) {
      this.attributeBit = attributeBit;
    }

    boolean isSavedBy(int mask) {
      return (mask & attributeBit) != 0;
    }

    /** Whether it belongs to an object, which contexts share. */
    boolean isShared() {
      return attributeBit == 0;
    }
  }

  /**
   * @param id the light, face, plane, texture unit or object; for a default texture, minus its
   *     target
   */
  record Owner(Kind kind, long id) {}

  private static Parameter of(Kind kind, long id, long name) {
    return new Parameter(new Owner(kind, id), name);
  }

  /** Those that a call sets or asks for, given the bindings at the time when it is executed. */
  static Function<Setters, List<Parameter>> namedBy(Call call, Kind kind) {
    Command command = call.command();
    long first = command.parameterCount() > 0 ? call.value(0) : 0;
    long second = command.parameterCount() > 1 ? call.value(1) : 0;
    boolean isDirect = command.slotNamed("target") != 0 && command.slotNamed("location") != 0;
    return state ->
        switch (kind) {
          case LIGHT, SAMPLER -> List.of(of(kind, first, second));
          case MATERIAL -> ofMaterial(first, second);
          case PLANE -> List.of(of(kind, first, 0));
          case STIPPLE -> List.of(of(kind, 0, 0));
          case UNIT -> List.of(of(kind, state.activeUnit(), first << Integer.SIZE | second));
          case TEXTURE -> List.of(of(kind, isDirect ? first : bound(state, (int) first), second));
          case UNIFORM ->
              List.of(
                  isDirect
                      ? of(kind, first, second)
                      : of(kind, state.selected(GL.GL_CURRENT_PROGRAM), first));
        };
  }

  private static long bound(Setters state, int target) {
    for (int binding : Effect.bindingsOf(target)) {
      Setters.Setter setter = state.get(binding);
      if (setter != null && setter.value() != 0) {
        return (long) setter.value();
      }
    }
    return -target;
  }

  private static List<Parameter> ofMaterial(long face, long name) {
    List<Parameter> parameters = new ArrayList<>();
    for (long side : both(face, GL.GL_FRONT_AND_BACK, GL.GL_FRONT, GL.GL_BACK)) {
      for (long part : both(name, GL.GL_AMBIENT_AND_DIFFUSE, GL.GL_AMBIENT, GL.GL_DIFFUSE)) {
        parameters.add(of(Kind.MATERIAL, side, part));
      }
    }
    return parameters;
  }

  private static long[] both(long value, int pair, int one, int other) {
    return value == pair ? new long[] {one, other} : new long[] {value};
  }
}
