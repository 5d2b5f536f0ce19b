package dev.gltape.internal.spec.commands;

import static dev.gltape.internal.gl.GL.*;
import static dev.gltape.internal.spec.call.GlError.*;

import dev.gltape.internal.player.TargetException;
import dev.gltape.internal.spec.call.Gl;
import dev.gltape.internal.spec.stage.Attribute;
import dev.gltape.internal.spec.state.ClientArray;
import dev.gltape.internal.spec.state.Framebuffer;
import dev.gltape.internal.spec.state.GlContext;
import dev.gltape.internal.table.ConstantTable;
import dev.gltape.internal.table.StateTable;
import dev.gltape.internal.table.StateVariable;

/** Enabling and disabling, and hints. */
final class Capabilities {
  /** Capabilities of later versions and of extensions, which would change what is drawn. */
  private static final int[] UNSUPPORTED = {
    GL_SAMPLE_SHADING,
    GL_VERTEX_PROGRAM_ARB,
    GL_FRAGMENT_PROGRAM_ARB,
    GL_FRAGMENT_SHADER_ATI,
    GL_STENCIL_TEST_TWO_SIDE_EXT,
    GL_DEPTH_BOUNDS_TEST_EXT,
    GL_PRIMITIVE_RESTART_NV,
    GL_COLOR_TABLE,
    GL_CONVOLUTION_1D,
    GL_CONVOLUTION_2D,
    GL_SEPARABLE_2D,
    GL_HISTOGRAM,
    GL_MINMAX
  };

  private Capabilities() {}

  @Gl
  static void glEnable(GlContext gl, int capability) {
    if (isUnsupported(capability)) {
      throw TargetException.unsupported(
          "spec does not support " + ConstantTable.name(capability, "EnableCap"));
    }
    set(gl, capability, true);
  }

  @Gl
  static void glDisable(GlContext gl, int capability) {
    if (!isUnsupported(capability)) {
      set(gl, capability, false);
    }
  }

  private static boolean isUnsupported(int capability) {
    for (int unsupported : UNSUPPORTED) {
      if (unsupported == capability) {
        return true;
      }
    }
    return false;
  }

  private static void set(GlContext gl, int capability, boolean on) {
    // EXT_vertex_array enabled arrays so, and drivers still let programs.
    ClientArray array = gl.isCompat() ? ClientArray.find(capability) : null;
    if (array != null) {
      gl.vertexArray.setEnabled(array.index(gl), on);
      return;
    }
    int index = index(gl, find(gl, capability));
    if (capability == GL_COLOR_MATERIAL) {
      gl.settleMaterials();
    }
    if (capability == GL_BLEND) {
      gl.state.set(capability, on ? 1 : 0);
    } else {
      gl.state.setIndexed(capability, index, on ? 1 : 0);
    }
  }

  private static StateVariable find(GlContext gl, int capability) {
    StateVariable variable = present(StateTable.find(capability), GL_INVALID_ENUM);
    checkEnum(variable.isCapability() && gl.has(variable.attributes()));
    return variable;
  }

  private static int index(GlContext gl, StateVariable variable) {
    int index = variable.isPerTextureUnit() ? gl.state.activeTexture() : 0;
    checkOperation(index < Attribute.TEX_COORD_COUNT);
    return index;
  }

  @Gl
  static boolean glIsEnabled(GlContext gl, int capability) {
    ClientArray array = gl.isCompat() ? ClientArray.find(capability) : null;
    if (array != null) {
      return gl.vertexArray.isEnabled(array.index(gl));
    }
    return !isUnsupported(capability)
        && gl.state.isEnabled(capability, index(gl, find(gl, capability)));
  }

  @Gl
  static void glEnablei(GlContext gl, int capability, int index) {
    gl.state.setIndexed(capability, checkIndexed(capability, index), 1);
  }

  @Gl
  static void glDisablei(GlContext gl, int capability, int index) {
    gl.state.setIndexed(capability, checkIndexed(capability, index), 0);
  }

  @Gl
  static boolean glIsEnabledi(GlContext gl, int capability, int index) {
    return gl.state.isEnabled(capability, checkIndexed(capability, index));
  }

  private static int checkIndexed(int capability, int index) {
    oneOf(capability, GL_BLEND, GL_SCISSOR_TEST);
    return checkIndex(index, capability == GL_BLEND ? Framebuffer.COLOR_POINTS : 1);
  }

  /** Hints are kept for queries, and change nothing that is drawn. */
  @Gl
  static void glHint(GlContext gl, int target, int mode) {
    StateVariable variable = present(StateTable.find(target), GL_INVALID_ENUM);
    checkEnum(variable.attributeGroups().contains("HINT") && gl.has(variable.attributes()));
    gl.state.set(target, oneOf(mode, GL_DONT_CARE, GL_FASTEST, GL_NICEST));
  }
}
