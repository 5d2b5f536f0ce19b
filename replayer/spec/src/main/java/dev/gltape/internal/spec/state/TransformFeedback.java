package dev.gltape.internal.spec.state;

import static dev.gltape.internal.gl.GL.*;

import dev.gltape.internal.glsl.linker.Capture;
import dev.gltape.internal.spec.stage.Varying;
import java.nio.ByteBuffer;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A transform feedback object: its buffers, and how far they are written. */
public final class TransformFeedback extends GlObject {
  public final @Nullable BufferRange[] buffers = new BufferRange[Capture.MAX_BUFFERS];
  public boolean active;
  public boolean paused;

  /** The program with which it began. */
  public int program;

  private int mode;
  private int[] scalarsByBuffer = {};
  private long verticesWritten;

  public TransformFeedback(int name) {
    super(name);
  }

  public void begin(int primitiveMode, int currentProgram, int[] scalars) {
    active = true;
    mode = primitiveMode;
    program = currentProgram;
    scalarsByBuffer = scalars;
    verticesWritten = 0;
  }

  public boolean isCapturing() {
    return active && !paused;
  }

  /** Whether primitives may be drawn in this mode now. */
  public boolean allows(int drawMode) {
    int kind =
        drawMode == GL_POINTS ? GL_POINTS : drawMode < GL_TRIANGLES ? GL_LINES : GL_TRIANGLES;
    return !isCapturing() || kind == mode;
  }

  /** Writes a primitive's first so many lanes of rows, unless a buffer has no room for all. */
  public boolean write(float[][] rows, int[] lanes, int count) {
    for (int index = 0; index < scalarsByBuffer.length; index++) {
      BufferRange range = buffers[index];
      if (range == null
          || (verticesWritten + count) * scalarsByBuffer[index] * Float.BYTES > range.length()) {
        return false;
      }
    }
    int firstRow = Varying.CAPTURED;
    for (int index = 0; index < scalarsByBuffer.length; index++) {
      BufferRange range = Objects.requireNonNull(buffers[index]);
      ByteBuffer bytes = range.buffer().data;
      int scalars = scalarsByBuffer[index];
      int at = (int) (range.offset() + verticesWritten * scalars * Float.BYTES);
      for (int i = 0; i < count * scalars; i++) {
        bytes.putInt(
            at + Float.BYTES * i,
            Float.floatToRawIntBits(rows[firstRow + i % scalars][lanes[i / scalars]]));
      }
      range.buffer().version++;
      firstRow += scalars;
    }
    verticesWritten += count;
    return true;
  }
}
