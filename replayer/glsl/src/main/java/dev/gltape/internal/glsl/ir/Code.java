package dev.gltape.internal.glsl.ir;

import java.util.List;
import java.util.Map;

/**
 * One stage's operations.
 *
 * @param derived the uniform words that are computed from others, in order
 * @param constantWords the bits of the uniform words that hold constants
 * @param registers how many register ids there are
 * @param labels how many block labels there are
 * @param words how many uniform words there are
 */
public record Code(
    List<Node> body,
    List<Derived> derived,
    Map<Integer, Integer> constantWords,
    int registers,
    int labels,
    int words) {
  /** An operation whose operands are constants and uniform words. */
  public record Derived(int word, Op op, List<Value> operands) {
    private int operand(int index, float[] uniforms) {
      if (index >= operands.size()) {
        return 0;
      }
      return operands.get(index) instanceof Value.Uniform uniform
          ? Float.floatToRawIntBits(uniforms[uniform.word()])
          : ((Value.Constant) operands.get(index)).bits();
    }
  }

  /** The uniform words, with only the constants filled in. An integer is a float of its bits. */
  public float[] newUniforms() {
    float[] uniforms = new float[words];
    constantWords.forEach((word, bits) -> uniforms[word] = Float.intBitsToFloat(bits));
    return uniforms;
  }

  /** Fills in the derived words, once the uniform variables' are there. */
  public void derive(float[] uniforms) {
    for (Derived step : derived) {
      Kind kind = step.operands().get(step.operands().size() - 1).kind();
      int a = step.operand(0, uniforms);
      int b = step.operand(1, uniforms);
      int c = step.operand(2, uniforms);
      uniforms[step.word()] = Float.intBitsToFloat(step.op().evaluate(kind, a, b, c));
    }
  }
}
