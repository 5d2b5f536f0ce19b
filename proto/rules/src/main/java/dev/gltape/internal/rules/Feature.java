package dev.gltape.internal.rules;

import dev.gltape.internal.table.Attributes;
import dev.gltape.internal.table.TableText;

/** Something that a context must have before the rules may ask about it. */
public enum Feature {
  DESKTOP("gl=1.0"),
  FIXED_FUNCTION("gl=1.0 compat"),
  FIXED_ARRAYS("gl=1.1 es1=1.0 compat"),
  MULTITEXTURE("gl=1.3 es1=1.0 compat ext=ARB_multitexture"),
  SECONDARY_ARRAYS("gl=1.4 compat"),
  POINT_SIZE_ARRAY("ext=OES_point_size_array"),
  SHADERS("gl=2.0 es=2.0"),
  GENERIC_ARRAYS("gl=2.0 es=2.0 ext=ARB_vertex_program"),
  ARRAY_DIVISOR(
      "gl=3.3 es=3.0 ext=ARB_instanced_arrays,EXT_instanced_arrays,ANGLE_instanced_arrays,"
          + "NV_instanced_arrays"),
  ATTRIB_BINDING("gl=4.3 es=3.1 ext=ARB_vertex_attrib_binding"),
  RESTART_INDEX("gl=3.1"),
  RESTART_INDEX_NV("ext=NV_primitive_restart"),
  RESTART_FIXED_INDEX("gl=4.3 es=3.0 ext=ARB_ES3_compatibility"),
  BUFFERS("gl=1.5 es1=1.1 es=2.0 ext=ARB_vertex_buffer_object"),
  PIXEL_BUFFERS(
      "gl=2.1 es=3.0 ext=ARB_pixel_buffer_object,EXT_pixel_buffer_object,NV_pixel_buffer_object"),
  MAP_RANGE("gl=3.0 es=3.0 ext=ARB_map_buffer_range"),
  COPY_BUFFERS("gl=3.1 es=3.0 ext=ARB_copy_buffer"),
  UNIFORM_BUFFERS("gl=3.1 es=3.0 ext=ARB_uniform_buffer_object"),
  FEEDBACK_BUFFERS("gl=3.0 es=3.0 ext=EXT_transform_feedback"),
  TEXTURE_BUFFERS(
      "gl=3.1 es=3.2 ext=ARB_texture_buffer_object,EXT_texture_buffer,OES_texture_buffer"),
  INDIRECT_BUFFERS("gl=4.0 es=3.1 ext=ARB_draw_indirect"),
  PARAMETER_BUFFERS("gl=4.6 ext=ARB_indirect_parameters"),
  DISPATCH_BUFFERS("gl=4.3 es=3.1 ext=ARB_compute_shader"),
  ATOMIC_BUFFERS("gl=4.2 es=3.1 ext=ARB_shader_atomic_counters"),
  STORAGE_BUFFERS("gl=4.3 es=3.1 ext=ARB_shader_storage_buffer_object"),
  QUERY_BUFFERS("gl=4.4 ext=ARB_query_buffer_object,AMD_query_buffer_object"),
  BUFFER_STORAGE("gl=4.4 ext=ARB_buffer_storage,EXT_buffer_storage"),
  UNPACK_ROWS("gl=1.0 es=3.0 ext=EXT_unpack_subimage"),
  UNPACK_IMAGES("gl=1.2 es=3.0"),
  PACK_ROWS("gl=1.0 es=3.0 ext=NV_pack_subimage"),
  PACK_IMAGES("gl=1.2"),
  PACK_INVERT("ext=MESA_pack_invert"),
  PACK_REVERSE("ext=ANGLE_pack_reverse_row_order"),
  COMPRESSED_BLOCKS("gl=4.2 ext=ARB_compressed_texture_pixel_storage"),
  COMPRESSED_TEXTURES("gl=1.3 es1=1.0 es=2.0"),
  CUBE_TEXTURES("gl=1.3 es=2.0"),
  RECTANGLE_TEXTURES("gl=3.1 ext=ARB_texture_rectangle"),
  ARRAY_TEXTURES("gl=3.0 es=3.0 ext=EXT_texture_array"),
  CUBE_ARRAY_TEXTURES("gl=4.0 ext=ARB_texture_cube_map_array"),
  DIRECT_ACCESS("gl=4.5 ext=ARB_direct_state_access"),
  DIRECT_ACCESS_EXT("ext=EXT_direct_state_access"),
  SHADER_BINARIES("gl=4.1 es=2.0 ext=ARB_ES2_compatibility"),
  PROGRAM_BINARIES("gl=4.1 es=3.0 ext=ARB_get_program_binary,OES_get_program_binary"),
  SUBROUTINES("gl=4.0 ext=ARB_shader_subroutine"),
  GEOMETRY_SHADERS("gl=3.2"),
  TESSELLATION_SHADERS("gl=4.0 ext=ARB_tessellation_shader"),
  VERTEX_PROGRAMS("ext=ARB_vertex_program"),
  FRAGMENT_PROGRAMS("ext=ARB_fragment_program");

  private final String availability;

  Feature(String availability) {
    this.availability = availability;
  }

  /** In the table's words: {@code gl}, {@code es1}, {@code es}, {@code compat} and {@code ext}. */
  public Attributes availability() {
    return Attributes.parse(TableText.split(availability, ' '));
  }
}
