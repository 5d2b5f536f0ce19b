package dev.gltape.internal.spec;

import dev.gltape.internal.player.Backend;
import dev.gltape.internal.player.BackendProvider;
import dev.gltape.internal.player.Backends;
import dev.gltape.internal.player.TargetException;
import dev.gltape.internal.schema.BackendChoice;
import dev.gltape.internal.schema.Failure;
import dev.gltape.internal.spec.device.BuiltInDevices;
import dev.gltape.internal.spec.device.DeviceFile;
import dev.gltape.internal.spec.device.Imitation;
import dev.gltape.internal.support.BadInputException;
import dev.gltape.internal.support.SafeText;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;

/** The targets {@code spec}, {@code spec:NAME}, {@code spec:FILE} and {@code spec:recorded}. */
public final class SpecProvider implements BackendProvider {
  @Override
  public String scheme() {
    return "spec";
  }

  @Override
  public boolean isBuiltIn(String device) {
    return device.isEmpty()
        || device.equals(Backends.RECORDED_DEVICE)
        || BuiltInDevices.names().contains(device);
  }

  @Override
  public BackendChoice choose(String device) {
    BackendChoice.Builder choice = BackendChoice.newBuilder().setScheme(scheme()).setDevice(device);
    if (!isBuiltIn(device)) {
      choice.setDescription(DeviceFile.read(existingFile(device)));
    }
    return choice.build();
  }

  private static Path existingFile(String device) {
    try {
      Path file = Path.of(device);
      if (Files.exists(file)) {
        return file;
      }
    } catch (InvalidPathException e) {
      throw new BadInputException(unknown(device), e);
    }
    throw new BadInputException(unknown(device));
  }

  private static String unknown(String device) {
    return "unknown device '"
        + SafeText.line(device)
        + "'; use a file from 'gltape probe', recorded, or one of "
        + String.join(", ", BuiltInDevices.names());
  }

  @Override
  public Backend open(BackendChoice choice) {
    return new SpecBackend(imitation(choice), Runtime.getRuntime().availableProcessors());
  }

  private static Imitation imitation(BackendChoice choice) {
    if (choice.hasDescription()) {
      return new Imitation(choice.getDescription());
    }
    if (choice.getDevice().isEmpty()) {
      return Imitation.NONE;
    }
    if (!BuiltInDevices.names().contains(choice.getDevice())) {
      throw new TargetException(Failure.Kind.UNAVAILABLE, unknown(choice.getDevice()));
    }
    return new Imitation(BuiltInDevices.get(choice.getDevice()));
  }
}
