package dev.gltape.internal.e2e;

import static org.assertj.core.api.Assertions.assertThat;

import dev.gltape.internal.schema.Event;
import dev.gltape.internal.trace.MemoryTrace;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import javax.imageio.ImageIO;

/** A picture that a program of src/programs read from GL itself, as ARGB from the top row down. */
record ReadBack(int width, int height, List<Integer> pixels) {
  /** The pictures that the program's {@code Frames} left in a folder. */
  static List<ReadBack> in(Path folder) throws IOException {
    List<ReadBack> frames = new ArrayList<>();
    while (Files.exists(folder.resolve(frames.size() + ".rgba"))) {
      ByteBuffer file =
          ByteBuffer.wrap(Files.readAllBytes(folder.resolve(frames.size() + ".rgba")));
      frames.add(of(file.getInt(), file.getInt(), file));
    }
    return frames;
  }

  /**
   * Asserts that a replay shows the very pixels that the program read.
   *
   * @param unread how many frames the program swapped before the first that it read
   */
  static void assertReplayed(Path trace, String target, Path folder, int unread) {
    try {
      Path pictures = Files.createTempDirectory(folder, "replayed");
      Gltape.run("replay", trace, "--on", target, "--png", pictures).expect(0);
      List<ReadBack> expected = in(folder);
      assertThat(expected).isNotEmpty();
      try (Stream<Path> files = Files.list(pictures)) {
        assertThat(files.count()).as("frames").isEqualTo(unread + expected.size());
      }
      for (int frame = 0; frame < expected.size(); frame++) {
        Path png = pictures.resolve("frame-%06d.png".formatted(unread + frame));
        expected.get(frame).assertShownBy(ImageIO.read(png.toFile()), frame);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Asserts that a trace's checkpoints hold the very pixels that the program read. */
  static void assertCheckpointed(MemoryTrace trace, Path folder) throws IOException {
    List<ReadBack> checkpoints =
        trace.events().stream()
            .filter(Event::hasCheckpoint)
            .map(event -> event.getCheckpoint().getImages(0))
            .map(
                image ->
                    of(
                        image.getWidth(),
                        image.getHeight(),
                        image.getPixels().asReadOnlyByteBuffer()))
            .toList();
    assertThat(checkpoints).isNotEmpty().isEqualTo(in(folder));
  }

  private static ReadBack of(int width, int height, ByteBuffer rgbaRows) {
    Integer[] pixels = new Integer[width * height];
    for (int i = 0; i < pixels.length; i++) {
      pixels[(height - 1 - i / width) * width + i % width] =
          Integer.rotateRight(rgbaRows.getInt(), 8);
    }
    return new ReadBack(width, height, List.of(pixels));
  }

  @Override
  public String toString() {
    return width + "x" + height + " picture " + Integer.toHexString(pixels.hashCode());
  }

  long colorCount() {
    return pixels.stream().distinct().count();
  }

  private void assertShownBy(BufferedImage image, int frame) {
    assertThat(List.of(image.getWidth(), image.getHeight()))
        .as("size of frame %d", frame)
        .containsExactly(width, height);
    int different = 0;
    for (int i = 0; i < pixels.size(); i++) {
      // A frame's PNG is opaque, as a window is.
      different += image.getRGB(i % width, i / width) == (pixels.get(i) | 0xff000000) ? 0 : 1;
    }
    assertThat(different).as("pixels that differ in frame %d", frame).isZero();
  }
}
