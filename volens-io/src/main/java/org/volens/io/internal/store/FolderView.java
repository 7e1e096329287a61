package org.volens.io.internal.store;

import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.channels.Channels;
import java.nio.channels.SeekableByteChannel;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A folder's files as its last commit has them, even if they are not all in place yet. It needs no
 * lock and writes nothing. A file stays open once found, so it reads the same every time.
 */
final class FolderView implements AutoCloseable {
  /** One open file. */
  record Part(String name, SeekableByteChannel channel) {
    long size() throws IOException {
      return channel.size();
    }

    /** From the start. Closing the stream leaves the file open. */
    InputStream read() throws IOException {
      return new FilterInputStream(Channels.newInputStream(channel.position(0))) {
        @Override
        public void close() {}
      };
    }
  }

  private final Path folder;
  private final Map<String, Part> parts = new HashMap<>();

  FolderView(Path folder) {
    this.folder = folder;
  }

  Part get(String name) throws IOException {
    Part part = find(name);
    if (part == null) {
      throw new IOException(name + " is missing");
    }
    return part;
  }

  @Nullable Part find(String name) throws IOException {
    Path pending = folder.resolve(Commit.FOLDER);
    if (parts.containsKey(name) || Files.exists(pending.resolve(Commit.REMOVAL + name))) {
      return parts.get(name);
    }
    // In the order in which a file moves, so that it cannot be missed in both places.
    for (Path file : List.of(pending.resolve(name), folder.resolve(name))) {
      try {
        if (Files.isRegularFile(file)) {
          Part part = new Part(name, Files.newByteChannel(file));
          parts.put(name, part);
          return part;
        }
      } catch (NoSuchFileException movedOn) {
        // Looked for in the next place.
      }
    }
    return null;
  }

  @Override
  public void close() throws IOException {
    for (Part part : parts.values()) {
      part.channel().close();
    }
  }
}
