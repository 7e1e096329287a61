package org.volens.app.internal.engine;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.time.YearMonth;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;
import org.volens.InvalidInputException;
import org.volens.io.internal.read.GivenTable;

/** The protocol's columns, to and from their JSON. */
final class JsonColumns {
  private JsonColumns() {}

  static Map<String, @Nullable Object> ofNumbers(String name, String type, double[] values) {
    ByteBuffer bytes = ByteBuffer.allocate(Double.BYTES * values.length);
    bytes.order(ByteOrder.LITTLE_ENDIAN).asDoubleBuffer().put(values);
    return Json.of("name", name, "type", type, "values", bytes.array());
  }

  static Map<String, @Nullable Object> ofTexts(String name, List<@Nullable String> values) {
    return Json.of("name", name, "type", "text", "values", values);
  }

  /** From cells of this class, with null where one is missing. */
  static Map<String, @Nullable Object> of(
      String name, Class<?> type, List<? extends @Nullable Object> cells) {
    if (type == String.class) {
      return ofTexts(name, cells.stream().<@Nullable String>map(JsonColumns::text).toList());
    }
    double[] values = new double[cells.size()];
    for (int i = 0; i < values.length; i++) {
      Object cell = cells.get(i);
      values[i] =
          cell instanceof Number number
              ? number.doubleValue()
              : cell instanceof Boolean on ? (on ? 1 : 0) : Double.NaN;
    }
    return ofNumbers(
        name, type == Double.class ? "number" : type == Boolean.class ? "flag" : "integer", values);
  }

  private static @Nullable String text(@Nullable Object cell) {
    return cell == null ? null : cell.toString();
  }

  /** A request's table, for the reader. */
  static GivenTable table(List<RequestObject> columns) {
    int size = columns.isEmpty() ? 0 : size(columns.get(0));
    GivenTable table = new GivenTable(size);
    for (RequestObject column : columns) {
      if (isNumeric(column)) {
        table.addNumbers(column.text("name"), numbers(column, size));
      } else {
        table.addTexts(column.text("name"), texts(column, size));
      }
    }
    return table;
  }

  /** A request's table row by row, as doubles and texts. */
  static List<List<@Nullable Object>> rows(List<RequestObject> columns) {
    int size = columns.isEmpty() ? 0 : size(columns.get(0));
    List<List<@Nullable Object>> rows = new ArrayList<>();
    for (int i = 0; i < size; i++) {
      rows.add(new ArrayList<>());
    }
    for (RequestObject column : columns) {
      double[] numbers = isNumeric(column) ? numbers(column, size) : null;
      IntFunction<?> cells = numbers == null ? texts(column, size) : i -> numbers[i];
      for (int i = 0; i < size; i++) {
        rows.get(i).add(cells.apply(i));
      }
    }
    return rows;
  }

  private static boolean isNumeric(RequestObject column) {
    return List.of("number", "integer", "flag").contains(column.text("type"));
  }

  private static int size(RequestObject column) {
    return column.text("type").equals("text")
        ? column.list("values").size()
        : column.bytes("values").length / Double.BYTES;
  }

  private static double[] numbers(RequestObject column, int size) {
    byte[] bytes = column.bytes("values");
    requireSize(column, bytes.length == (long) size * Double.BYTES);
    double[] values = new double[size];
    ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN).asDoubleBuffer().get(values);
    return values;
  }

  private static void requireSize(RequestObject column, boolean right) {
    if (!right) {
      throw new IllegalArgumentException(
          "The column '" + column.text("name") + "' is not as long as the first.");
    }
  }

  private static IntFunction<String> texts(RequestObject column, int size) {
    if (column.text("type").equals("text")) {
      List<?> cells = column.list("values");
      requireSize(column, cells.size() == size);
      return i -> Objects.toString(cells.get(i), "");
    }
    double[] millis = numbers(column, size);
    Function<Instant, String> label = label(column, millis);
    return i -> Double.isFinite(millis[i]) ? label.apply(instant(millis[i])) : "";
  }

  /** Writes times as a file would have them. */
  private static Function<Instant, String> label(RequestObject column, double[] millis) {
    return switch (column.text("type")) {
      case "date" -> time -> LocalDate.ofInstant(time, ZoneOffset.UTC).toString();
      case "month" -> time -> YearMonth.from(LocalDate.ofInstant(time, ZoneOffset.UTC)).toString();
      case "time" -> {
        ZoneId zone = column.has("zone") ? zone(column.text("zone")) : ZoneOffset.UTC;
        DateTimeFormatter form =
            column.has("zone")
                ? DateTimeFormatter.ISO_OFFSET_DATE_TIME
                : DateTimeFormatter.ISO_LOCAL_DATE_TIME;
        yield areDays(millis, zone)
            ? time -> LocalDate.ofInstant(time, zone).toString()
            : time -> form.format(inWholeMinutes(time, zone));
      }
      default ->
          throw new IllegalArgumentException("There is no type '" + column.text("type") + "'.");
    };
  }

  /** The mean times of old were seconds off, which no file writes. */
  private static OffsetDateTime inWholeMinutes(Instant time, ZoneId zone) {
    int seconds = zone.getRules().getOffset(time).getTotalSeconds();
    return time.atOffset(ZoneOffset.ofTotalSeconds(seconds / 60 * 60));
  }

  /** Where summer time skips midnight, a day starts at one. */
  private static boolean areDays(double[] millis, ZoneId zone) {
    return Arrays.stream(millis)
        .filter(Double::isFinite)
        .mapToObj(each -> instant(each).atZone(zone))
        .allMatch(
            time ->
                time.toLocalTime().equals(LocalTime.MIDNIGHT)
                    || time.isEqual(time.toLocalDate().atStartOfDay(zone)));
  }

  private static Instant instant(double millis) {
    return Instant.ofEpochMilli(Math.round(millis));
  }

  private static ZoneId zone(String name) {
    try {
      return name.isEmpty() ? ZoneId.systemDefault() : ZoneId.of(name, ZoneId.SHORT_IDS);
    } catch (DateTimeException unknown) {
      throw new InvalidInputException(
          "Java does not know the time zone '%s'. Convert the times to a zone such as Europe/Berlin or UTC."
              .formatted(name),
          unknown);
    }
  }
}
