package dev.gltape.internal.player.context;

import dev.gltape.internal.gl.GL;
import dev.gltape.internal.gl.Op;
import dev.gltape.internal.rules.ContextFeatures;
import dev.gltape.internal.schema.Context;
import dev.gltape.internal.schema.Device;
import dev.gltape.internal.schema.Profile;
import dev.gltape.internal.table.ApiTable;
import dev.gltape.internal.table.Attributes;
import dev.gltape.internal.table.StateVariable.Api;
import dev.gltape.internal.table.TableText;

/**
 * The version and extensions that a context reports, which may be more than was asked for.
 *
 * @param device with at least its version and extensions
 */
public record Features(Api api, Device device, ContextFeatures rules) {

  /** Asks the current context, which was created as requested. */
  public static Features query(Driver driver, Context requested) {
    String version = driver.getString(Op.glGetString, GL.GL_VERSION);
    Device.Builder device =
        Device.newBuilder()
            .setVendor(driver.getString(Op.glGetString, GL.GL_VENDOR))
            .setRenderer(driver.getString(Op.glGetString, GL.GL_RENDERER))
            .setVersion(version);
    int number = ContextFeatures.version(version);
    if (number >= 20) {
      device.setShadingLanguageVersion(
          driver.getString(Op.glGetString, GL.GL_SHADING_LANGUAGE_VERSION));
    }
    if (number >= 30) {
      for (int i = 0, count = driver.getInteger(GL.GL_NUM_EXTENSIONS); i < count; i++) {
        device.addExtensions(driver.getString(Op.glGetStringi, GL.GL_EXTENSIONS, i));
      }
    } else {
      device.addAllExtensions(
          TableText.split(driver.getString(Op.glGetString, GL.GL_EXTENSIONS), ' '));
    }
    return of(requested, device.build());
  }

  public static Features of(Context requested, Device device) {
    int version = ContextFeatures.version(device.getVersion());
    Api api = Api.COMPAT;
    if (requested.getProfile() == Profile.ES) {
      api = Api.ES;
    } else if (version >= 30
        && (requested.getProfile() == Profile.CORE || requested.getForwardCompatible())) {
      api = Api.CORE;
    }
    return new Features(
        api,
        device,
        new ContextFeatures(device.getVersion(), api == Api.CORE, device.getExtensionsList()));
  }

  public int major() {
    return rules.version() / 10;
  }

  public int minor() {
    return rules.version() % 10;
  }

  /** Whether the version or an extension brings a command or constant with these attributes. */
  public boolean has(Attributes row) {
    return rules.has(row);
  }

  public boolean hasCommand(int op) {
    return has(ApiTable.command(op).attributes());
  }

  /** Whether there are framebuffer objects, in the core or through an extension. */
  public boolean hasFramebuffers() {
    return hasCommand(Op.glBindFramebuffer)
        || hasCommand(Op.glBindFramebufferEXT)
        || hasCommand(Op.glBindFramebufferOES);
  }
}
