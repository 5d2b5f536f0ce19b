package dev.gltape.internal.spec.state;

import static dev.gltape.internal.gl.GL.GL_STACK_OVERFLOW;
import static dev.gltape.internal.gl.GL.GL_STACK_UNDERFLOW;

import dev.gltape.internal.spec.call.GlError;

/** The stack of one matrix mode. */
public final class MatrixStack {
  private final Matrix[] entries;
  private int depth = 1;

  MatrixStack(int maxDepth) {
    entries = new Matrix[maxDepth];
    entries[0] = Matrix.IDENTITY;
  }

  public Matrix top() {
    return entries[depth - 1];
  }

  public int depth() {
    return depth;
  }

  public void load(Matrix matrix) {
    entries[depth - 1] = matrix;
  }

  public void multiply(Matrix matrix) {
    load(top().times(matrix));
  }

  public void push() {
    GlError.check(depth < entries.length, GL_STACK_OVERFLOW);
    entries[depth] = top();
    depth++;
  }

  public void pop() {
    GlError.check(depth > 1, GL_STACK_UNDERFLOW);
    depth--;
  }
}
