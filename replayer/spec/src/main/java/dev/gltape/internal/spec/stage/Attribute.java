package dev.gltape.internal.spec.stage;

/** The slots of vertex attributes. Slots 0 to 15 are the generic ones, and 0 is the position. */
public final class Attribute {
  public static final int POSITION = 0;
  public static final int GENERIC_COUNT = 16;
  public static final int NORMAL = 16;
  public static final int COLOR = 17;
  public static final int SECONDARY_COLOR = 18;
  public static final int FOG_COORD = 19;

  /** The first of {@link #TEX_COORD_COUNT}. */
  public static final int TEX_COORD = 20;

  public static final int TEX_COORD_COUNT = 8;
  public static final int EDGE_FLAG = 28;
  public static final int COLOR_INDEX = 29;
  public static final int COUNT = 30;

  private Attribute() {}
}
