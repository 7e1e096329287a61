package org.volens.io.internal.store;

import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.volens.InvalidInputException;

/** The rows of a small file that goes with a command, blank ones included. */
record SmallCsv(boolean decimalComma, List<CsvRecord> rows) {
  private static final int MOST_BYTES = 1 << 24;

  /** Messages call the file's content by this name. */
  static SmallCsv read(Path file, String content) {
    try {
      if (!Files.exists(file) || Files.isDirectory(file) || Files.size(file) > MOST_BYTES) {
        throw new InvalidInputException(
            "%s is not a small CSV file of %s. Check the path.".formatted(file, content));
      }
      String text =
          new String(Files.readAllBytes(file), StandardCharsets.UTF_8).replace("\uFEFF", "");
      String header = text.lines().findFirst().orElse("");
      char separator = header.contains(";") ? ';' : header.contains("\t") ? '\t' : ',';
      try (CsvReader<CsvRecord> csv =
          CsvReader.builder()
              .fieldSeparator(separator)
              .skipEmptyLines(false)
              .ofCsvRecord(text.stripTrailing())) {
        return new SmallCsv(separator == ';', csv.stream().toList());
      }
    } catch (IOException | CsvParseException failure) {
      throw new InvalidInputException(
          file
              + " cannot be read as CSV. Check that it is readable, and that every row has the header's number of cells.",
          failure);
    }
  }
}
