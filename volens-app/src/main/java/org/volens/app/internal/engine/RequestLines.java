package org.volens.app.internal.engine;

import java.io.IOException;
import java.io.InputStream;

/** The input as one stream for each line, so that no line need be held whole, however long. */
final class RequestLines extends InputStream {
  /** A line is longer than the limit. */
  static final class TooLongException extends IOException {
    private static final long serialVersionUID = 1;
  }

  private final InputStream in;
  private final long limit;
  private final byte[] buffer = new byte[1 << 16];
  private int position;
  private int filled;
  private long length;
  private boolean inLine;

  RequestLines(InputStream in, long limit) {
    this.in = in;
    this.limit = limit;
  }

  /** Moves on to the next line that is not blank; false at the end of the input. */
  boolean next() throws IOException {
    while (hasMore()) {
      if (!inLine && (buffer[position] & 0xFF) > ' ') {
        inLine = true;
        length = 0;
        return true;
      }
      inLine &= buffer[position++] != '\n';
    }
    return false;
  }

  private boolean hasMore() throws IOException {
    if (position >= filled) {
      position = 0;
      filled = in.read(buffer);
    }
    return filled > 0;
  }

  @Override
  public int read(byte[] into, int offset, int most) throws IOException {
    if (!inLine || !hasMore()) {
      return -1;
    }
    int count = 0;
    while (inLine && count < most && position < filled) {
      inLine = buffer[position] != '\n';
      into[offset + count++] = buffer[position++];
    }
    length += count;
    if (length > limit) {
      throw new TooLongException();
    }
    return count;
  }

  @Override
  public int read() throws IOException {
    byte[] one = new byte[1];
    return read(one, 0, 1) < 0 ? -1 : one[0] & 0xFF;
  }
}
