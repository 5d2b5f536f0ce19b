package dev.gltape.internal.e2e;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/** The programs built on other people's libraries. Each is recorded once, for all tests. */
enum JavaScene {
  /** libGDX clears and swaps twice as it opens its window. */
  LIBGDX("GdxScene", "3.3.3", 2),
  JMONKEYENGINE("JmeScene", "3.3.3", 0),
  NANOVG("NanoVgScene", "3.4.3", 0);

  static final int FRAMES_READ = 3;

  private static final Map<JavaScene, Path> FOLDERS = new ConcurrentHashMap<>();

  private final String program;
  private final String lwjgl;
  private final int unreadFrames;

  JavaScene(String program, String lwjgl, int unreadFrames) {
    this.program = program;
    this.lwjgl = lwjgl;
    this.unreadFrames = unreadFrames;
  }

  /** The recording, made by {@code gltape record} with a checkpoint in every frame. */
  Path trace() {
    return folder().resolve("scene.gltape");
  }

  /** Where the pictures are that the program read; see {@link ReadBack#in}. */
  synchronized Path folder() {
    if (!FOLDERS.containsKey(this)) {
      FOLDERS.put(this, record());
    }
    return FOLDERS.get(this);
  }

  void assertReplayedOn(String target) {
    ReadBack.assertReplayed(trace(), target, folder(), unreadFrames);
  }

  private Path record() {
    try {
      Path folder = Files.createTempDirectory(Gltape.ROOT.resolve("src/tests/target"), program);
      Object command = JavaProgram.named(program).on(lwjgl).command(folder, FRAMES_READ);
      Path trace = folder.resolve("scene.gltape");
      Gltape.finish(
              Xvfb.on(Gltape.process("record", "-o", trace, "--checkpoints", "all", "--", command)))
          .expect(0);
      return folder;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
