package org.volens.cli;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** What a user's script can rely on in a command's result, as one fact per line. */
final class Surface {
  private static final Pattern FLAG = Pattern.compile("(?m)^ {1,8}(?:-\\w, )?(--[a-z-]+)");

  /** Fields whose values scripts compare with fixed words. */
  private static final Set<String> WORDS =
      Set.of("model", "sampler", "input", "format", "dates", "mean", "priors");

  private Surface() {}

  /** The status, the output, and the files in the folder that the command saves to. */
  static Set<String> of(List<String> arguments, Run run) throws IOException {
    Set<String> facts = new LinkedHashSet<>(List.of("status " + run.status()));
    if (run.out().isEmpty()) {
      return facts;
    }
    if (arguments.contains("--help")) {
      FLAG.matcher(run.out()).results().forEach(flag -> facts.add("flag " + flag.group(1)));
    } else if (arguments.contains("--json")) {
      addFields("output", run.out(), facts);
    } else if (List.of("returns", "simulate", "correlation").contains(arguments.get(0))) {
      addColumns("output", run.out(), facts);
    } else {
      facts.add("output text");
    }
    int folder = arguments.get(0).equals("update") ? 1 : arguments.indexOf("--out") + 1;
    if (folder > 0 && !arguments.contains("--help")) {
      addFiles(Path.of(arguments.get(folder)), facts);
    }
    return facts;
  }

  /** The promised facts that do not hold. A bare name is kept by a field of any type. */
  static List<String> broken(Collection<String> promised, Set<String> facts) {
    return promised.stream()
        .filter(fact -> !facts.contains(fact))
        .filter(fact -> facts.stream().noneMatch(longer -> longer.startsWith(fact + " ")))
        .toList();
  }

  /** Each value by its JSON pointer: a Double, String, Boolean or null, or a container's token. */
  static Map<String, Object> values(String json) throws IOException {
    Map<String, Object> values = new LinkedHashMap<>();
    try (JsonParser parser = new JsonFactory().createParser(json)) {
      for (JsonToken token = parser.nextToken(); token != null; token = parser.nextToken()) {
        if (token.isScalarValue() || token.isStructStart()) {
          values.put(
              parser.getParsingContext().pathAsPointer().toString(),
              switch (token) {
                case VALUE_NUMBER_INT, VALUE_NUMBER_FLOAT -> parser.getDoubleValue();
                case VALUE_TRUE, VALUE_FALSE -> parser.getBooleanValue();
                case VALUE_STRING -> parser.getText();
                case VALUE_NULL -> null;
                default -> token;
              });
        }
      }
    }
    return values;
  }

  static void addFields(String source, String json, Set<String> facts) throws IOException {
    Map<String, Object> values = values(json);
    values.forEach(
        (pointer, value) -> {
          String field = source + " " + pointer.replaceAll("/\\d+(?=/|$)", "[]");
          if (value == JsonToken.START_ARRAY) {
            facts.add(field + " list");
            // Whether there are warnings depends on the draws. That they are text does not.
            if (field.endsWith("/warnings") && !values.containsKey(pointer + "/0")) {
              facts.add(field + "[] text");
            }
          } else if (value != JsonToken.START_OBJECT) {
            facts.add(field + type(pointer, value));
          }
        });
  }

  private static String type(String pointer, Object value) {
    if (value instanceof String text) {
      boolean word = WORDS.contains(pointer.substring(pointer.lastIndexOf('/') + 1));
      return word ? " text " + text : " text";
    }
    return value == null ? "" : value instanceof Boolean ? " boolean" : " number";
  }

  static void addColumns(String source, String csv, Set<String> facts) throws IOException {
    List<CsvRecord> rows = new ArrayList<>();
    try (CsvReader<CsvRecord> reader = CsvReader.builder().ofCsvRecord(csv)) {
      reader.forEach(rows::add);
    }
    for (int column = 0; column < rows.get(0).getFieldCount(); column++) {
      String name = rows.get(0).getField(column);
      String type = "";
      for (CsvRecord row : rows.subList(1, rows.size())) {
        String cell = row.getField(column);
        if (!cell.isEmpty() && !type.equals(" text") && !name.equals("warnings")) {
          type = cell.matches("-?[0-9.]+([eE][-+]?[0-9]+)?") ? " number" : " text";
        }
      }
      facts.add(source + " column " + (column + 1) + " " + name + type);
    }
  }

  private static void addFiles(Path folder, Set<String> facts) throws IOException {
    try (Stream<Path> walk = Files.walk(folder)) {
      for (Path file : walk.filter(Files::isRegularFile).sorted().toList()) {
        String name =
            folder
                .relativize(file)
                .toString()
                .replace('\\', '/')
                .replaceAll("-[0-9a-f]{16}/", "-*/");
        if (name.startsWith(".") || name.contains("/.")) {
          continue;
        }
        if (name.endsWith(".json")) {
          addFields(name, Files.readString(file), facts);
        } else if (name.endsWith(".csv")) {
          addColumns(name, Files.readString(file), facts);
        } else {
          facts.add(name);
        }
      }
    }
  }
}
