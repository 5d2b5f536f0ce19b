package dev.gltape.internal.spec.state;

import static dev.gltape.internal.gl.GL.*;

import dev.gltape.internal.player.TargetException;
import dev.gltape.internal.spec.call.GlError;
import dev.gltape.internal.table.ConstantTable;

/** The places to which a buffer can be bound. */
public enum BufferTarget {
  ARRAY(GL_ARRAY_BUFFER, GL_ARRAY_BUFFER_BINDING),
  ELEMENT_ARRAY(GL_ELEMENT_ARRAY_BUFFER, GL_ELEMENT_ARRAY_BUFFER_BINDING),
  PIXEL_PACK(GL_PIXEL_PACK_BUFFER, GL_PIXEL_PACK_BUFFER_BINDING),
  PIXEL_UNPACK(GL_PIXEL_UNPACK_BUFFER, GL_PIXEL_UNPACK_BUFFER_BINDING),
  UNIFORM(GL_UNIFORM_BUFFER, GL_UNIFORM_BUFFER_BINDING),
  COPY_READ(GL_COPY_READ_BUFFER, GL_COPY_READ_BUFFER_BINDING),
  COPY_WRITE(GL_COPY_WRITE_BUFFER, GL_COPY_WRITE_BUFFER_BINDING),
  TEXTURE(GL_TEXTURE_BUFFER, GL_TEXTURE_BUFFER_BINDING),
  TRANSFORM_FEEDBACK(GL_TRANSFORM_FEEDBACK_BUFFER, GL_TRANSFORM_FEEDBACK_BUFFER_BINDING),
  DRAW_INDIRECT(GL_DRAW_INDIRECT_BUFFER, GL_DRAW_INDIRECT_BUFFER_BINDING);

  private static final BufferTarget[] ALL = values();

  private final int glName;
  final int binding;

  BufferTarget(int glName, int binding) {
    this.glName = glName;
    this.binding = binding;
  }

  /** Raises the error of a bad target, and refuses those of later versions. */
  public static BufferTarget of(int glName) {
    for (BufferTarget target : ALL) {
      if (target.glName == glName) {
        return target;
      }
    }
    GlError.checkEnum(isOfLaterVersion(glName));
    throw TargetException.unsupported(
        ConstantTable.name(glName, "BufferTargetARB") + " is not supported");
  }

  public static boolean isOfLaterVersion(int glName) {
    return glName == GL_SHADER_STORAGE_BUFFER
        || glName == GL_ATOMIC_COUNTER_BUFFER
        || glName == GL_DISPATCH_INDIRECT_BUFFER
        || glName == GL_QUERY_BUFFER
        || glName == GL_PARAMETER_BUFFER;
  }
}
