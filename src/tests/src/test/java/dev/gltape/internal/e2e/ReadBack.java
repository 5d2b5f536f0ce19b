package dev.gltape.internal.e2e;

import static org.assertj.core.api.Assertions.assertThat;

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
      int width = file.getInt();
      int height = file.getInt();
      Integer[] pixels = new Integer[width * height];
      for (int i = 0; i < pixels.length; i++) {
        pixels[(height - 1 - i / width) * width + i % width] =
            Integer.rotateRight(file.getInt(), 8);
      }
      frames.add(new ReadBack(width, height, List.of(pixels)));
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

  long colorCount() {
    return pixels.stream().distinct().count();
  }

  private void assertShownBy(BufferedImage image, int frame) {
    assertThat(List.of(image.getWidth(), image.getHeight()))
        .as("size of frame %d", frame)
        .containsExactly(width, height);
    int different = 0;
    for (int i = 0; i < pixels.size(); i++) {
      different += image.getRGB(i % width, i / width) == pixels.get(i) ? 0 : 1;
    }
    assertThat(different).as("pixels that differ in frame %d", frame).isZero();
  }
}
