package dev.gltape.internal.glsl.runtime;

import dev.gltape.internal.glsl.language.TextureMethod;
import dev.gltape.internal.glsl.language.TextureOperand;
import dev.gltape.internal.glsl.language.Type.Sampler;
import java.util.Map;

/**
 * One call of a texture function in a compiled shader. Operands and results are places in {@link
 * Lanes#values}; an operand that the call lacks is at {@link Lanes#ZERO}.
 */
public final class TextureAccess {
  private final TextureMethod method;
  private final Sampler sampler;
  private final Map<TextureOperand, Integer> operands;
  private final int result;

  public TextureAccess(
      TextureMethod method, Sampler sampler, Map<TextureOperand, Integer> operands, int result) {
    this.method = method;
    this.sampler = sampler;
    this.operands = operands;
    this.result = result;
  }

  public TextureMethod method() {
    return method;
  }

  public Sampler sampler() {
    return sampler;
  }

  public boolean has(TextureOperand operand) {
    return operands.containsKey(operand);
  }

  public int place(TextureOperand operand) {
    Integer place = operands.get(operand);
    return place == null ? Lanes.ZERO : place;
  }

  /** The place of the first of four consecutive results. */
  public int result() {
    return result;
  }
}
