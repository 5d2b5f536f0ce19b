package dev.gltape.internal.spec.commands;

import java.util.List;

/** The classes whose methods implement the commands, but for those of shaders. */
public final class Topics {
  private Topics() {}

  public static List<Class<?>> all() {
    return List.of(
        VertexCommands.class,
        ArrayCommands.class,
        VertexArrayCommands.class,
        BufferCommands.class,
        BufferMapping.class,
        DrawCommands.class,
        TransformCommands.class,
        LightingCommands.class,
        RasterCommands.class,
        PixelModeCommands.class,
        PixelRectangles.class,
        TextureCommands.class,
        TextureParameterCommands.class,
        TextureImageCommands.class,
        TextureStorageCommands.class,
        TextureQueries.class,
        TextureUnitCommands.class,
        FragmentCommands.class,
        FramebufferCommands.class,
        RenderbufferCommands.class,
        BufferSelection.class,
        ClearCommands.class,
        Accumulation.class,
        Blits.class,
        ImageCopies.class,
        Evaluators.class,
        RenderModes.class,
        DisplayLists.class,
        QueryCommands.class,
        SyncCommands.class,
        DebugCommands.class,
        UnusedFeatures.class,
        Capabilities.class,
        StateQueries.class,
        AttributeStacks.class);
  }
}
