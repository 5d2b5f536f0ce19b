package dev.gltape.internal.e2e;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * The documented job-array script on a real single-node Slurm. with-slurm.sh says what it needs.
 */
@Tag("opt-in")
class SlurmTest {
  private static final Path GLTAPE = Gltape.HOME.resolve("bin/gltape");

  @TempDir Path folder;

  private Run runArray(Path gltape) throws IOException {
    Path library = Files.createDirectory(folder.resolve("my library"));
    for (int width = 1; width <= 9; width++) {
      String trace = "glLineWidth(%d)\nglGetFloatv(GL_LINE_WIDTH, {%<d})\n".formatted(width);
      Files.writeString(library.resolve(width + ".gls"), trace);
    }
    Files.writeString(library.resolve("gltape.manifest"), "expect = recorded\n");
    ProcessBuilder cluster =
        Gltape.program(
            Gltape.ROOT.resolve("src/tests/scripts/with-slurm.sh"),
            Files.createDirectory(folder.resolve("slurm")),
            Gltape.ROOT.resolve("docs/examples/slurm-test.sh"),
            3,
            library,
            folder.resolve("out"),
            "--on",
            "gpu:llvmpipe");
    cluster.environment().put("GLTAPE", gltape.toString());
    return Gltape.finish(cluster);
  }

  @Test
  void threeTasksCoverTheLibrary() throws IOException {
    assertThat(runArray(GLTAPE).expect(0).out()).contains("passed: 9 traces on 1 device: 9 pass");
    assertThat(folder.resolve("out/junit.xml")).content().contains("tests=\"9\"");
    assertThat(folder.resolve("out/shard-2.log")).content().contains("in shard 2/3");
  }

  @Test
  void aTaskThatDiesFailsTheMerge() throws IOException {
    Path mortal = folder.resolve("mortal");
    Files.writeString(
        mortal,
        "#!/bin/sh\n[ \"$SLURM_ARRAY_TASK_ID\" = 2 ] && kill -9 $$\nexec '"
            + GLTAPE
            + "' \"$@\"\n");
    Files.setPosixFilePermissions(mortal, PosixFilePermissions.fromString("rwx------"));
    assertThat(runArray(mortal).expect(1).out()).contains("missing shard of llvmpipe: 2/3");
  }
}
