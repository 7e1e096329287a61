package org.volens.io;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.volens.InvalidInputException;
import org.volens.Monitor;
import org.volens.io.internal.many.Inputs;
import org.volens.io.internal.many.PipedInput;
import org.volens.io.internal.many.ReadPanel;

/**
 * Reads many series onto one calendar: every column of a wide table, every id of a long one, or
 * every file of a folder. Each is read as {@link SeriesReader} would read it.
 */
public final class PanelReader {
  private PanelReader() {}

  /**
   * Reads a file or a folder.
   *
   * @throws InvalidInputException if no series can be read, or one that the options name cannot
   */
  public static PanelReading read(Path fileOrFolder, ReadOptions options) throws IOException {
    return read(List.of(fileOrFolder), options);
  }

  /** Reads several files and folders as one panel. */
  public static PanelReading read(List<Path> filesOrFolders, ReadOptions options)
      throws IOException {
    List<String> files = new ArrayList<>();
    for (Path path : filesOrFolders) {
      files.addAll(Inputs.filesAt(path));
    }
    return ReadPanel.of(files, PipedInput.NONE, options, Monitor.NONE);
  }
}
