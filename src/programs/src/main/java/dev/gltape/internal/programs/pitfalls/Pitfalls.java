package dev.gltape.internal.programs.pitfalls;

import dev.gltape.internal.programs.Frames;

/**
 * Plays every case, a frame each, and prints their names. It fails if GL does anything but what the
 * specification says, as it might under a careless recorder. Argument: a folder for the frames.
 */
public final class Pitfalls {
  private Pitfalls() {}

  public static void main(String[] args) throws InterruptedException {
    Stage stage = new Stage(new Frames(args[0]));
    ImageCases.play(stage);
    ArrayCases.play(stage);
    MappingCases.play(stage);
    NameCases.play(stage);
    ContextCases.play(stage);
    stage.surface.close();
  }
}
