package dev.gltape.internal.support;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class WholeFilesTest {
  @TempDir Path folder;

  @Test
  void aLinkStaysALinkAndItsFileChangesOnlyOnSuccess() throws IOException {
    Path file = Files.writeString(folder.resolve("file"), "old");
    Path link = Files.createSymbolicLink(folder.resolve("link"), file);
    WholeFiles.Content failing =
        out -> {
          out.write('x');
          throw new IOException("no room");
        };

    for (Path path : new Path[] {file, link}) {
      assertThatThrownBy(() -> WholeFiles.write(path, WholeFiles.Readers.AS_USUAL, failing))
          .hasMessage("cannot write " + path + ": no room");
      WholeFiles.write(path, WholeFiles.Readers.AS_USUAL, out -> out.write(twice(path)));
    }

    assertThat(file).hasContent("oldoldoldold");
    assertThat(link).isSymbolicLink();
    assertThat(folder.toFile().list()).containsOnly("file", "link");
  }

  private static byte[] twice(Path file) throws IOException {
    return Files.readString(file).repeat(2).getBytes(UTF_8);
  }

  @Test
  void aFileIsPrivateOnlyWhenAskedFor() throws IOException {
    WholeFiles.write(folder.resolve("private"), WholeFiles.Readers.OWNER, out -> out.write(1));
    WholeFiles.write(folder.resolve("usual"), WholeFiles.Readers.AS_USUAL, out -> out.write(1));

    assertThat(Files.getPosixFilePermissions(folder.resolve("private")))
        .isEqualTo(PosixFilePermissions.fromString("rw-------"));
    assertThat(Files.getPosixFilePermissions(folder.resolve("usual")))
        .isEqualTo(Files.getPosixFilePermissions(Files.createFile(folder.resolve("plain"))));
  }
}
