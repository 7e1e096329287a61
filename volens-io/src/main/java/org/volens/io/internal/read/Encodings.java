package org.volens.io.internal.read;

import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.volens.InvalidInputException;
import org.volens.io.internal.read.Vocabulary.Role;

/** Tells a text's encoding from its first bytes. */
final class Encodings {
  private static final String[][] MARKS = {
    {"\u00ef\u00bb\u00bf", "UTF-8"},
    {"\u00ff\u00fe\0\0", "UTF-32LE"},
    {"\0\0\u00fe\u00ff", "UTF-32BE"},
    {"\u00ff\u00fe", "UTF-16LE"},
    {"\u00fe\u00ff", "UTF-16BE"}
  };
  private static final String[][] OTHER_FORMATS = {
    {"\u00d0\u00cf\u0011\u00e0", "an old xls workbook, or one with a password"},
    {"%PDF", "a PDF document"},
    {"PAR1", "a Parquet file"},
    {"BZh9", "packed with bzip2"},
    {"\u00fd7zXZ", "packed with xz"},
    {"(\u00b5/\u00fd", "packed with zstd"}
  };

  /** Japanese, simplified Chinese, Korean, traditional Chinese, Cyrillic and Turkish. */
  private static final List<String> OTHER_CODE_PAGES =
      List.of("windows-31j", "GBK", "x-windows-949", "Big5", "windows-1251", "windows-1254");

  private static final int HEADER_BYTES = 4096;

  private Encodings() {}

  static Charset detect(byte[] head, @Nullable Charset chosen) {
    String start = new String(head, 0, Math.min(head.length, 8), StandardCharsets.ISO_8859_1);
    for (String[] format : OTHER_FORMATS) {
      if (start.startsWith(format[0])) {
        throw notATable(format[1]);
      }
    }
    for (String[] mark : MARKS) {
      if (start.startsWith(mark[0])) {
        return Charset.forName(mark[1]);
      }
    }
    if (chosen != null) {
      return chosen;
    }
    int[] zeros = new int[2];
    boolean ascii = true;
    for (int i = 0; i < head.length; i++) {
      if (head[i] == 0) {
        zeros[i & 1]++;
      } else if (head[i] < 0) {
        ascii = false;
      }
    }
    if (zeros[1] > head.length / 4 && zeros[0] < head.length / 8) {
      return StandardCharsets.UTF_16LE;
    }
    if (zeros[0] > head.length / 4 && zeros[1] < head.length / 8) {
      return StandardCharsets.UTF_16BE;
    }
    if (zeros[0] + zeros[1] > head.length / 1000) {
      throw notATable("not text in a known encoding («--encoding» names one)");
    }
    return ascii || isUtf8(head) ? StandardCharsets.UTF_8 : codePage(head);
  }

  /** Code pages cannot be told from their bytes, but only the right one gives names and dates. */
  private static Charset codePage(byte[] head) {
    Charset best = Charset.forName("windows-1252");
    int most = knownCells(head, best);
    for (String name : OTHER_CODE_PAGES) {
      int known = Charset.isSupported(name) ? knownCells(head, Charset.forName(name)) : 0;
      if (known > most) {
        best = Charset.forName(name);
        most = known;
      }
    }
    return best;
  }

  private static int knownCells(byte[] head, Charset charset) {
    String text = new String(head, 0, Math.min(head.length, HEADER_BYTES), charset);
    int known = 0;
    for (String cell : text.split("[,;|\"\t\r\n]", -1)) {
      // A wrong code page may turn a letter into a sign, which would leave a shorter name.
      boolean foreign = cell.chars().anyMatch(c -> c > 127 && Character.isLetter(c));
      if (foreign && (Vocabulary.role(cell) != Role.OTHER || CellKind.of(cell) == CellKind.DATE)) {
        known++;
      }
    }
    return known;
  }

  static InvalidInputException notATable(String what) {
    return new InvalidInputException("It is " + what + ". Save the table as CSV or xlsx.");
  }

  private static boolean isUtf8(byte[] head) {
    return !StandardCharsets.UTF_8
        .newDecoder()
        .decode(ByteBuffer.wrap(head), CharBuffer.allocate(head.length), false)
        .isError();
  }
}
