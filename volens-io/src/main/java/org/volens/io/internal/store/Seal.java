package org.volens.io.internal.store;

import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.StringWriter;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.zip.CRC32;
import org.jspecify.annotations.Nullable;
import org.volens.io.internal.JsonOutput;

/**
 * A checksum for each field of a fit's manifest, so that an edit cannot change a forecast
 * unnoticed. They are of the values and their order, not of the layout.
 */
final class Seal {
  private static final String FIELD = "field_checksums";

  /**
   * Fields left unchecked, at any depth. No result depends on them, and the files' checksums are
   * checked apart.
   */
  private static final Set<String> UNCHECKED =
      Set.of("volens_version", "seconds", "source", "description", "command", "checksums");

  private Seal() {}

  /** The manifest with its checksums as a last field. */
  static AtomicFolder.Content around(AtomicFolder.Content manifest) {
    return out -> {
      StringWriter open = new StringWriter();
      manifest.writeTo(open);
      String text = open.toString();
      byte[] bytes = text.getBytes(StandardCharsets.UTF_8);
      JsonObject fields = JsonObject.read(new ByteArrayInputStream(bytes), FitFolder.MANIFEST);
      StringWriter seal = new StringWriter();
      JsonOutput json = JsonOutput.indented(seal).object(FIELD);
      for (Map.Entry<String, @Nullable Object> field : fields.asMap().entrySet()) {
        if (!UNCHECKED.contains(field.getKey())) {
          json.text(field.getKey(), checksum(field.getValue()));
        }
      }
      json.end().finish();
      // Two objects become one where the first closes and the second opens.
      out.write(text.substring(0, text.lastIndexOf('}')).stripTrailing());
      out.write("," + seal.toString().substring(1));
    };
  }

  static void verify(JsonObject manifest, FolderView files) throws IOException {
    if (!manifest.has(FIELD)) {
      verifyNames(manifest, files);
      return;
    }
    JsonObject sums = manifest.object(FIELD);
    Map<String, @Nullable Object> fields = manifest.asMap();
    for (String name : sums.names()) {
      if (!checksum(fields.get(name)).equals(sums.text(name))) {
        throw changed(name);
      }
    }
  }

  /** Earlier releases wrote no such checksums, but their tables' headers repeat the names. */
  private static void verifyNames(JsonObject manifest, FolderView files) throws IOException {
    if (manifest.has("assets")) {
      requireHeader(files.get(FactorFiles.PANEL), 1, manifest.texts("assets"), "assets");
      List<String> parameters = manifest.object("parameters").names();
      requireHeader(files.get(FitFolder.DRAWS), 2, parameters, "parameters");
    } else {
      requireHeader(files.get(FitFolder.SERIES), 2, manifest.texts("regressors"), "regressors");
    }
  }

  private static void requireHeader(
      FolderView.Part table, int skipped, List<String> names, String field) throws IOException {
    try (CsvReader<CsvRecord> csv =
        CsvReader.builder()
            .ofCsvRecord(new InputStreamReader(table.read(), StandardCharsets.UTF_8))) {
      List<String> header = csv.stream().findFirst().map(CsvRecord::getFields).orElse(List.of());
      List<String> found =
          header.stream().skip(skipped).limit(names.size()).map(Seal::bare).toList();
      if (!found.equals(names.stream().map(Seal::bare).toList())) {
        throw changed(field);
      }
    }
  }

  /** Without what version control, or the guard against formulas, may have added to it. */
  private static String bare(String name) {
    return name.replace("\r", "").replaceFirst("^'+", "");
  }

  private static IOException changed(String field) {
    return new IOException(
        "the field '%s' of %s has changed since it was saved".formatted(field, FitFolder.MANIFEST));
  }

  private static String checksum(@Nullable Object value) {
    StringBuilder text = new StringBuilder();
    spell(value, text);
    CRC32 sum = new CRC32();
    sum.update(text.toString().getBytes(StandardCharsets.UTF_8));
    return Long.toHexString(sum.getValue());
  }

  /** Saved checksums rest on this spelling, so it must never change. */
  private static void spell(@Nullable Object value, StringBuilder text) {
    if (value instanceof Map<?, ?> fields) {
      text.append('{');
      fields.forEach(
          (name, inner) -> {
            if (!UNCHECKED.contains(String.valueOf(name))) {
              spell(name, text);
              spell(inner, text);
            }
          });
      text.append('}');
    } else if (value instanceof List<?> elements) {
      text.append('[');
      elements.forEach(element -> spell(element, text));
      text.append(']');
    } else if (value instanceof String string) {
      text.append(string.length()).append('"').append(string);
    } else if (value instanceof Double number) {
      // Tools rewrite 1.0 as 1, and a double's decimal digits depend on the version of Java.
      long whole = number.longValue();
      text.append((double) whole == number ? Long.toString(whole) : Double.toHexString(number));
    } else {
      text.append(value);
    }
    text.append(',');
  }
}
