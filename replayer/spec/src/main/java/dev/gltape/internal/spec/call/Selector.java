package dev.gltape.internal.spec.call;

/**
 * Picks an object: by the target that it is bound to or, with direct state access, by name.
 *
 * @param value a target or a name
 * @param owner the texture or texture unit that goes with a target, where the way has one
 */
public record Selector(Way way, int value, int owner) {
  /** The last three are those of EXT_direct_state_access, where first use creates an object. */
  public enum Way {
    BOUND,
    NAME,
    NAME_THAT_CREATES,
    TEXTURE_AND_TARGET,
    UNIT_AND_TARGET
  }

  public boolean isName() {
    return way == Way.NAME || way == Way.NAME_THAT_CREATES;
  }
}
