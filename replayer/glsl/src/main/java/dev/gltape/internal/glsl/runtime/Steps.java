package dev.gltape.internal.glsl.runtime;

import java.util.List;

/**
 * The steps that work on a whole batch: those that read other lanes or textures, and the control
 * flow around them. What lies between is compiled to bytecode that runs a lane at a time.
 */
public final class Steps {
  private Steps() {}

  public static Step sequence(List<Step> parts) {
    if (parts.size() == 1) {
      return parts.get(0);
    }
    Step[] steps = parts.toArray(Step[]::new);
    return (lanes, mask) -> {
      long running = mask;
      for (int i = 0; i < steps.length && running != 0; i++) {
        running = steps[i].run(lanes, running);
      }
      return running;
    };
  }

  /** A step whose lanes are noted in the mask of the given index, for derivatives to see. */
  public static Step noted(Step step, int index) {
    return (lanes, mask) -> {
      long finished = step.run(lanes, mask);
      lanes.masks()[index] = finished;
      return finished;
    };
  }

  /** Stops the lanes that run only for derivatives. */
  public static Step dropHelpers() {
    return (lanes, mask) -> mask & lanes.masks()[Lanes.WANTED];
  }

  public static Step branch(int condition, Step whenTrue, Step whenFalse) {
    return (lanes, mask) -> {
      long no = lanes.holding(mask, condition, 0);
      long yes = mask & ~no;
      return (yes == 0 ? 0 : whenTrue.run(lanes, yes)) | (no == 0 ? 0 : whenFalse.run(lanes, no));
    };
  }

  /** A body whose lanes may leave by setting their bits in the mask of the given index. */
  public static Step block(int index, Step body) {
    return (lanes, mask) -> {
      lanes.masks()[index] = 0;
      long finished = body.run(lanes, mask);
      return finished | lanes.masks()[index];
    };
  }

  public static Step loop(Step body) {
    return (lanes, mask) -> {
      long running = mask;
      while (running != 0) {
        running = body.run(lanes, running);
      }
      return 0;
    };
  }

  public static Step derivative(int target, int operand, boolean vertical) {
    return (lanes, mask) -> {
      float[] values = lanes.values();
      for (long rest = mask; rest != 0; rest &= rest - 1) {
        int lane = Long.numberOfTrailingZeros(rest);
        values[target + lane] = lanes.derivative(operand, lane, vertical);
      }
      return mask;
    };
  }

  /** Reads the unit that a uniform word names. */
  public static Step texture(TextureAccess access, int word) {
    return (lanes, mask) -> {
      lanes.textures().read(access, Float.floatToRawIntBits(lanes.uniforms()[word]), lanes, mask);
      return mask;
    };
  }

  /** Reads the unit that each lane has at a place. */
  public static Step textureByLane(TextureAccess access, int place) {
    return (lanes, mask) -> {
      long rest = mask;
      while (rest != 0) {
        int unit = lanes.intValue(place, Long.numberOfTrailingZeros(rest));
        long same = lanes.holding(rest, place, unit);
        lanes.textures().read(access, unit, lanes, same);
        rest &= ~same;
      }
      return mask;
    };
  }
}
