package org.volens.io.internal.options;

import java.nio.charset.Charset;
import java.util.Locale;
import java.util.Optional;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;
import org.volens.InvalidInputException;
import org.volens.Series;
import org.volens.io.ReadOptions;
import org.volens.io.internal.Figures;

/** Declares the options of {@link ReadOptions}. To add one, add it to one of the two groups. */
public final class ReadTable {
  /** What the values mean, wherever the rows come from: a file, or a table on a cluster. */
  public static final Table<ReadOptions> SERIES = series();

  public static final Table<ReadOptions> ALL = file().and(SERIES);

  private ReadTable() {}

  private static Table<ReadOptions> series() {
    Table<ReadOptions> table = new Table<>(ReadOptions.defaults());
    table.add(
        Key.text("input", "prices|returns", "What the column holds. Default: detected."),
        (o, name) -> o.withInput(choice("--input", name, Series.Input.values())),
        o -> label(o.input()));
    table.add(
        Key.texts(
            "regressors",
            "NAME",
            "Columns that enter the mean, each with a coefficient beta_NAME."),
        ReadOptions::withRegressors,
        ReadOptions::regressors);
    table.add(
        Key.texts(
            "variance-regressors",
            "NAME",
            "Columns that enter the log-variance, each with a coefficient delta_NAME."),
        ReadOptions::withVarianceRegressors,
        ReadOptions::varianceRegressors);
    return table;
  }

  /** How to find the rows in a file. */
  private static Table<ReadOptions> file() {
    Table<ReadOptions> table = new Table<>(ReadOptions.defaults());
    table.add(
        Key.text(
            "column",
            "NAME",
            "The column, by name or number. Default: adjusted close, close, or the only one."),
        ReadOptions::withColumn,
        o -> o.column().orElse(null));
    table.add(
        Key.text(
            "date-column", "NAME", "The column of dates, or none to take the rows as they come."),
        ReadOptions::withDateColumn,
        o -> o.dateColumn().orElse(null));
    table.add(
        Key.text("date-order", "dmy|mdy|ymd", "How to read dates like 01/02/03."),
        (o, name) -> o.withDateOrder(choice("--date-order", name, ReadOptions.DateOrder.values())),
        o -> label(o.dateOrder()));
    table.add(
        Key.text("decimal", "point|comma", "The decimal mark."),
        (o, name) -> o.withDecimalMark(decimalMark(name)),
        o -> label(o.decimalMark()));
    table
        .add(
            Key.text(
                "separator",
                "CHAR",
                "The character between cells, or tab, space, comma, semicolon, pipe."),
            (o, name) -> o.withSeparator(character(name)),
            o -> separator(o, "tab"))
        .savedAs("separator", o -> separator(o, "\t"));
    table.add(
        Key.text("encoding", "NAME", "The text's encoding, such as windows-1252."),
        (o, name) -> o.withEncoding(charset(name)),
        o -> o.encoding().isPresent() ? o.encoding().get().name() : null);
    table.add(
        Key.text("sheet", "NAME", "The sheet, by name or number."),
        ReadOptions::withSheet,
        o -> o.sheet().orElse(null));
    table.add(
        Key.text("duplicates", "first|last", "The row to keep when one date has two values."),
        (o, name) ->
            o.withDuplicates(choice("--duplicates", name, ReadOptions.Duplicates.values())),
        o -> label(o.duplicates()));
    return table;
  }

  private static @Nullable String label(Optional<? extends Enum<?>> constant) {
    return constant.isPresent() ? Figures.label(constant.get()) : null;
  }

  private static @Nullable String separator(ReadOptions options, String tab) {
    return options.separator().isPresent()
        ? options.separator().get().toString().replace("\t", tab)
        : null;
  }

  private static ReadOptions.DecimalMark decimalMark(String given) {
    String name = given.equals(".") ? "point" : given.equals(",") ? "comma" : given;
    return choice("--decimal", name, ReadOptions.DecimalMark.values());
  }

  private static <E extends Enum<E>> E choice(String flag, String given, E[] constants) {
    StringJoiner labels = new StringJoiner(" or ");
    for (E constant : constants) {
      if (constant.name().equalsIgnoreCase(given.strip())) {
        return constant;
      }
      labels.add(Figures.label(constant));
    }
    throw new InvalidInputException("%s takes %s, but got '%s'.".formatted(flag, labels, given));
  }

  private static char character(String name) {
    return switch (name.toLowerCase(Locale.ROOT)) {
      case "tab", "\\t" -> '\t';
      case "space" -> ' ';
      case "comma" -> ',';
      case "semicolon" -> ';';
      case "pipe" -> '|';
      default -> {
        if (name.length() != 1) {
          throw new InvalidInputException(
              "--separator takes one character, or tab, space, comma, semicolon or pipe, but got '%s'."
                  .formatted(name));
        }
        yield name.charAt(0);
      }
    };
  }

  private static Charset charset(String name) {
    try {
      return Charset.forName(name);
    } catch (IllegalArgumentException unknown) {
      throw new InvalidInputException(
          "There is no encoding '%s'. Give --encoding a name such as utf-8, utf-16le or windows-1252."
              .formatted(name),
          unknown);
    }
  }
}
