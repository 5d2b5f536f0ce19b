package dev.gltape.internal.support;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;
import java.nio.file.NotDirectoryException;
import java.util.Objects;

/** Puts I/O errors into words; the JDK's messages are often just the file's name. */
public final class FileErrors {
  private FileErrors() {}

  /** For example "cannot read a.gls: no such file or folder". */
  public static BadInputException cannot(String verb, Object file, IOException cause) {
    return new BadInputException("cannot " + verb + " " + file + ": " + reason(cause), cause);
  }

  /** The reason, after the file's name when the error has one. */
  public static String describe(IOException error) {
    return error instanceof FileSystemException e && e.getFile() != null
        ? e.getFile() + ": " + reason(error)
        : reason(error);
  }

  private static String reason(IOException error) {
    if (error instanceof NoSuchFileException) {
      return "no such file or folder";
    }
    if (error instanceof AccessDeniedException) {
      return "permission denied";
    }
    if (error instanceof FileAlreadyExistsException || error instanceof NotDirectoryException) {
      return "a file of that name is in the way";
    }
    String reason = error instanceof FileSystemException e ? e.getReason() : error.getMessage();
    return Objects.requireNonNullElse(reason, error.getClass().getSimpleName());
  }
}
