package org.volens.io.internal.read;

import static org.volens.io.internal.read.Messages.quote;

import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.io.StringReader;
import java.io.StringWriter;
import java.nio.charset.Charset;
import java.util.Locale;
import java.util.stream.Stream;
import org.volens.io.ReadOptions;

/** Delimited text, with its encoding and separator detected. */
final class TextGrid implements Grid {
  private static final int SAMPLE_BYTES = 1 << 15;
  private static final int SAMPLE_LINES = 60;

  private final ByteSource source;
  private final Charset charset;
  private final char separator;
  private final boolean paddedQuotes;
  private final boolean wrapped;

  TextGrid(ByteSource source, ReadOptions options) throws IOException {
    this.source = source;
    byte[] head = head(source, SAMPLE_BYTES);
    charset = Encodings.detect(head, options.encoding().orElse(null));
    String text = new String(head, charset);
    if (head.length == SAMPLE_BYTES && lines(text) < SAMPLE_LINES) {
      text = new String(head(source, Limits.LINE_CHARACTERS / 2), charset);
    }
    String start = Row.trim(text);
    String opening = start.substring(0, Math.min(start.length(), 9)).toLowerCase(Locale.ROOT);
    if (Stream.of("<!doctype", "<html", "<?xml", "<table").anyMatch(opening::startsWith)) {
      throw Encodings.notATable("a web page or XML, perhaps from a failed download");
    }
    if (opening.startsWith("{") || opening.startsWith("[{") || opening.startsWith("[[")) {
      throw Encodings.notATable("JSON");
    }
    wrapped = WrappedLines.areIn(start);
    if (wrapped) {
      start = unwrap(start);
    }
    paddedQuotes = start.contains(", \"") || start.contains("; \"");
    separator =
        options.separator().isPresent()
            ? options.separator().get()
            : Separators.detect(start, paddedQuotes, options);
  }

  private static String unwrap(String sample) throws IOException {
    StringWriter lines = new StringWriter();
    try (Reader in = new WrappedLines(new StringReader(sample))) {
      in.transferTo(lines);
    }
    return lines.toString();
  }

  private static byte[] head(ByteSource source, int length) throws IOException {
    try (InputStream in = source.open()) {
      return in.readNBytes(length);
    }
  }

  private static int lines(String text) {
    return (int) text.chars().filter(c -> c == '\n').limit(SAMPLE_LINES).count();
  }

  @Override
  public Rows open() throws IOException {
    Reader text = new InputStreamReader(source.open(), charset);
    return new CsvRows(wrapped ? new WrappedLines(text) : text, separator, paddedQuotes);
  }

  @Override
  public char separator() {
    return separator;
  }

  @Override
  public String description() {
    return charset.name()
        + (wrapped ? ", each line saved as one cell" : "")
        + switch (separator) {
          case NO_SEPARATOR -> "";
          case ',' -> ", commas";
          case ';' -> ", semicolons";
          case '\t' -> ", tabs";
          case ' ' -> ", spaces";
          default -> ", separated by " + quote(String.valueOf(separator));
        };
  }
}
