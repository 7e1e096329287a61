package org.volens.io.internal.options;

import java.nio.charset.Charset;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.YearMonth;
import java.time.format.DateTimeFormatter;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.volens.InputKind;
import org.volens.InvalidInputException;
import org.volens.ModelSpec;
import org.volens.Series;
import org.volens.io.ReadOptions;
import org.volens.io.internal.Figures;

/** Declares the options of {@link ReadOptions}. To add one, add it to one of the groups. */
public final class ReadTable {
  /** What the values mean, wherever the rows come from: a file, or a table on a cluster. */
  public static final OptionTable<ReadOptions> SERIES = series();

  public static final OptionTable<ReadOptions> ALL = file().and(SERIES);

  public static final Key<String> ID_COLUMN =
      Key.text("id-column", "NAME", "In a long table, the column that names each row's series.");

  /** Those of one series and those of a panel: whatever a saved fit may hold. */
  public static final OptionTable<ReadOptions> SAVED = selection().and(ALL);

  public static final OptionTable<ReadOptions> PANEL =
      SAVED.without(Set.of("regressors", "variance-regressors", "measure"));

  private ReadTable() {}

  private static OptionTable<ReadOptions> selection() {
    OptionTable<ReadOptions> table = new OptionTable<>(ReadOptions.defaults());
    table.add(
        Key.texts("columns", "NAME", "The series to use, in this order. Default: all."),
        ReadOptions::withColumns,
        o -> o.columns().isEmpty() ? null : o.columns());
    table.add(ID_COLUMN, ReadOptions::withIdColumn, o -> o.idColumn().orElse(null));
    return table;
  }

  private static OptionTable<ReadOptions> series() {
    OptionTable<ReadOptions> table = new OptionTable<>(ReadOptions.defaults());
    table.add(
        Key.text(
            "input",
            "prices|returns|levels|values",
            "What the column holds. Levels, such as yields, give their plain changes. Values, such as inflation, are modelled as they are. Default: detected."),
        (o, name) -> o.withInput(input(name)),
        o -> o.inputKind().isPresent() ? o.inputKind().get().label() : null);
    table.add(
        Key.text("start", "DATE", "Keep the returns from this day, month or year on."),
        (o, text) -> o.withStart(date("«--start»", text, false)),
        o -> o.start().isPresent() ? o.start().get().toString() : null);
    table.add(
        Key.text("end", "DATE", "Keep the returns up to and including this day, month or year."),
        (o, text) -> o.withEnd(date("«--end»", text, true)),
        o -> o.end().isPresent() ? o.end().get().toString() : null);
    table.add(
        Key.text("every", "day|week|month", "One return for each period, to its last value."),
        (o, name) -> o.withEvery(period(name)),
        o -> o.every().isPresent() ? periodName(o.every().get()) : null);
    table.add(
        Key.number("periods-per-year", "N", "The steps in a year. Default: from the dates."),
        ReadOptions::withPeriodsPerYear,
        o -> o.periodsPerYear().isPresent() ? o.periodsPerYear().getAsDouble() : null);
    table.add(
        Key.texts(
            "adjust-by",
            "NAME",
            "Columns of returns, previous closes or factors that reveal splits. Default: detected."),
        ReadOptions::withAdjustBy,
        o -> o.adjustBy().isEmpty() ? null : o.adjustBy());
    table.add(
        Key.toggle("real-jumps", "Jumps that no column explains are real moves, not splits."),
        ReadOptions::withRealJumps,
        o -> o.realJumps() ? true : null);
    table.add(
        Key.toggle("literal", "Keep closed days, and leave splits unmended."),
        ReadOptions::withLiteral,
        o -> o.literal() ? true : null);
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
    table.add(
        Key.text(
            "measure",
            "range|COLUMN|auto|none",
            "A second look at each step's variance: its range from high and low, or a column of realised variance. Default: none, but --model auto takes what the file offers."),
        ReadOptions::withMeasure,
        o -> o.measure().orElse(null));
    return table;
  }

  /** How to find the rows in a file. */
  private static OptionTable<ReadOptions> file() {
    OptionTable<ReadOptions> table = new OptionTable<>(ReadOptions.defaults());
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
        (o, name) ->
            o.withDateOrder(choice("«--date-order»", name, ReadOptions.DateOrder.values())),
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
            o.withDuplicates(choice("«--duplicates»", name, ReadOptions.Duplicates.values())),
        o -> label(o.duplicates()));
    table.add(
        Key.pairs("where", "COLUMN=VALUE", "Keep only these rows.", "Series=EQ"),
        ReadTable::where,
        o -> o.where().isEmpty() ? null : o.where());
    return table;
  }

  /** The model auto uses whatever measure a file offers, unless the options say which. */
  public static ReadOptions forModel(ReadOptions options, ModelSpec model) {
    return options.measure().isEmpty() && model.equals(ModelSpec.auto())
        ? options.withMeasure("auto")
        : options;
  }

  /**
   * The options that read this series' measure again. A column that was found is found again, as
   * naming it would refuse the faulty cells that the fit let pass.
   */
  public static ReadOptions withMeasureOf(ReadOptions options, Series series) {
    String name = series.measureName().orElse("none");
    boolean settles =
        options.measure().isPresent()
            ? options.measure().get().equals("auto")
                && (name.equals("none") || name.equals("range"))
            : series.measureName().isPresent();
    return settles ? options.withMeasure(name) : options;
  }

  /** The options without their end, which would keep an update from ever adding a row. */
  public static ReadOptions withoutEnd(ReadOptions options) {
    Map<String, Object> fields = SAVED.fields(options);
    fields.remove("end");
    return SAVED.fromFields(fields);
  }

  private static ReadOptions where(ReadOptions options, Map<String, String> conditions) {
    ReadOptions result = options;
    for (Map.Entry<String, String> condition : conditions.entrySet()) {
      result = result.withWhere(condition.getKey(), condition.getValue());
    }
    return result;
  }

  private static InputKind input(String given) {
    return choice("«--input»", given, InputKind.all(), InputKind::label);
  }

  /** A month or a year stands for its first day, or for its last. */
  private static LocalDate date(String flag, String given, boolean last) {
    String text = given.strip();
    // 9999 is the usual way to say that there is no end.
    if (text.matches("[0-9]{1,5}") && !text.matches("(18|19|20|21)..|9999")) {
      throw new InvalidInputException(
          "%s takes a date like 2021-03-16, 2021-03 or 2021, but %s looks like a row number. Give that row's date, or write an early year with its month, like 1750-01."
              .formatted(flag, text));
    }
    try {
      if (text.length() == 4 || text.length() == 7) {
        YearMonth month =
            YearMonth.parse(text.length() == 7 ? text : text + (last ? "-12" : "-01"));
        return last ? month.atEndOfMonth() : month.atDay(1);
      }
      return LocalDate.parse(
          text,
          text.length() == 8 ? DateTimeFormatter.BASIC_ISO_DATE : DateTimeFormatter.ISO_LOCAL_DATE);
    } catch (DateTimeException unreadable) {
      throw new InvalidInputException(
          "%s takes a date like 2021-03-16, 2021-03 or 2021, but got '%s'.".formatted(flag, given),
          unreadable);
    }
  }

  private static ChronoUnit period(String given) {
    return switch (given.strip().toLowerCase(Locale.ROOT)) {
      case "day" -> ChronoUnit.DAYS;
      case "week" -> ChronoUnit.WEEKS;
      case "month" -> ChronoUnit.MONTHS;
      default ->
          throw new InvalidInputException(
              "«--every» takes day, week or month, but got '%s'.".formatted(given));
    };
  }

  private static String periodName(ChronoUnit period) {
    return period == ChronoUnit.DAYS ? "day" : period == ChronoUnit.WEEKS ? "week" : "month";
  }

  private static @Nullable String label(Optional<? extends Enum<?>> constant) {
    return constant.isPresent() ? Figures.label(constant.get()) : null;
  }

  private static @Nullable String separator(ReadOptions options, String tab) {
    return options.separator().map(each -> each.toString().replace("\t", tab)).orElse(null);
  }

  private static ReadOptions.DecimalMark decimalMark(String given) {
    String name = given.equals(".") ? "point" : given.equals(",") ? "comma" : given;
    return choice("«--decimal»", name, ReadOptions.DecimalMark.values());
  }

  private static <E extends Enum<E>> E choice(String flag, String given, E[] constants) {
    return choice(flag, given, List.of(constants), Figures::label);
  }

  private static <T> T choice(String flag, String given, List<T> all, Function<T, String> label) {
    for (T choice : all) {
      if (label.apply(choice).equalsIgnoreCase(given.strip())) {
        return choice;
      }
    }
    String labels = String.join(" or ", all.stream().map(label).toList());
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
              "«--separator» takes one character, or tab, space, comma, semicolon or pipe, but got '%s'."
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
          "There is no encoding '%s'. Give «--encoding» a name such as utf-8, utf-16le or windows-1252."
              .formatted(name),
          unknown);
    }
  }
}
