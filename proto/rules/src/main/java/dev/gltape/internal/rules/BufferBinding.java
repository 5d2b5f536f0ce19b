package dev.gltape.internal.rules;

import dev.gltape.internal.gl.GL;
import org.jspecify.annotations.Nullable;

/** A buffer target, and how to ask what is bound to it. */
public enum BufferBinding {
  ARRAY(GL.GL_ARRAY_BUFFER, GL.GL_ARRAY_BUFFER_BINDING, Feature.BUFFERS),
  ELEMENT(GL.GL_ELEMENT_ARRAY_BUFFER, GL.GL_ELEMENT_ARRAY_BUFFER_BINDING, Feature.BUFFERS),
  PACK(GL.GL_PIXEL_PACK_BUFFER, GL.GL_PIXEL_PACK_BUFFER_BINDING, Feature.PIXEL_BUFFERS),
  UNPACK(GL.GL_PIXEL_UNPACK_BUFFER, GL.GL_PIXEL_UNPACK_BUFFER_BINDING, Feature.PIXEL_BUFFERS),
  INDIRECT(
      GL.GL_DRAW_INDIRECT_BUFFER, GL.GL_DRAW_INDIRECT_BUFFER_BINDING, Feature.INDIRECT_BUFFERS),
  PARAMETER(GL.GL_PARAMETER_BUFFER, GL.GL_PARAMETER_BUFFER_BINDING, Feature.PARAMETER_BUFFERS),
  QUERY(GL.GL_QUERY_BUFFER, GL.GL_QUERY_BUFFER_BINDING, Feature.QUERY_BUFFERS),
  COPY_READ(GL.GL_COPY_READ_BUFFER, GL.GL_COPY_READ_BUFFER_BINDING, Feature.COPY_BUFFERS),
  COPY_WRITE(GL.GL_COPY_WRITE_BUFFER, GL.GL_COPY_WRITE_BUFFER_BINDING, Feature.COPY_BUFFERS),
  UNIFORM(GL.GL_UNIFORM_BUFFER, GL.GL_UNIFORM_BUFFER_BINDING, Feature.UNIFORM_BUFFERS),
  TEXTURE(GL.GL_TEXTURE_BUFFER, GL.GL_TEXTURE_BUFFER_BINDING, Feature.TEXTURE_BUFFERS),
  FEEDBACK(
      GL.GL_TRANSFORM_FEEDBACK_BUFFER,
      GL.GL_TRANSFORM_FEEDBACK_BUFFER_BINDING,
      Feature.FEEDBACK_BUFFERS),
  DISPATCH(
      GL.GL_DISPATCH_INDIRECT_BUFFER,
      GL.GL_DISPATCH_INDIRECT_BUFFER_BINDING,
      Feature.DISPATCH_BUFFERS),
  ATOMIC(GL.GL_ATOMIC_COUNTER_BUFFER, GL.GL_ATOMIC_COUNTER_BUFFER_BINDING, Feature.ATOMIC_BUFFERS),
  STORAGE(
      GL.GL_SHADER_STORAGE_BUFFER, GL.GL_SHADER_STORAGE_BUFFER_BINDING, Feature.STORAGE_BUFFERS);

  private static final BufferBinding[] ALL = values();

  private final int target;
  private final int pname;
  private final Feature feature;

  BufferBinding(int target, int pname, Feature feature) {
    this.target = target;
    this.pname = pname;
    this.feature = feature;
  }

  public static @Nullable BufferBinding ofTarget(int target) {
    for (BufferBinding binding : ALL) {
      if (binding.target == target) {
        return binding;
      }
    }
    return null;
  }

  public int target() {
    return target;
  }

  public int pname() {
    return pname;
  }

  public Feature feature() {
    return feature;
  }
}
