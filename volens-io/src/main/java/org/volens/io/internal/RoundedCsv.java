package org.volens.io.internal;

import com.fasterxml.jackson.core.io.NumberOutput;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;

/**
 * Writes CSV with millions of numbers quickly, to a few significant digits. Text is written as
 * {@link CsvOutput} writes it. A failed write throws UncheckedIOException.
 */
public final class RoundedCsv implements TableOutput {
  /** The powers of ten that a double holds exactly. */
  private static final double[] POWERS_OF_TEN = new double[23];

  private static final int EVERY_DIGIT = 0;
  private static final int LONGEST_NUMBER = 32;
  private static final int MOST_LEADING_ZEROS = 8;

  static {
    Arrays.setAll(POWERS_OF_TEN, k -> Math.pow(10, k));
  }

  private final Writer out;
  private final int digits;
  private final Map<String, String> escaped = new HashMap<>();
  private final char[] buffer = new char[1 << 15];
  private int size;
  private boolean inRow;

  /** From 2 to 9 digits. */
  public RoundedCsv(Writer out, int digits) {
    this.out = out;
    this.digits = digits;
  }

  /** Keeps every digit, and so writes what {@link CsvOutput} would. */
  public static RoundedCsv unrounded(Writer out) {
    return new RoundedCsv(out, EVERY_DIGIT);
  }

  @Override
  public TableOutput text(String text) {
    startCell();
    append(text.isEmpty() ? "" : escaped.computeIfAbsent(text, RoundedCsv::escape));
    return this;
  }

  private static String escape(String text) {
    return TableOutput.csvLine(csv -> csv.text(text));
  }

  @Override
  public TableOutput integer(long value) {
    startCell();
    size = NumberOutput.outputLong(value, buffer, size);
    return this;
  }

  /**
   * A number keeps every digit if it is extreme, or would round up to a power of ten: a persistence
   * just below 1 must stay below it.
   */
  @Override
  public TableOutput number(double value) {
    startCell();
    if (!Double.isNaN(value) && (digits == EVERY_DIGIT || !appendRounded(value))) {
      append(NumberOutput.toString(value, true));
    }
    return this;
  }

  private boolean appendRounded(double value) {
    double magnitude = Math.abs(value);
    int decimals = 1;
    while (decimals < digits + MOST_LEADING_ZEROS
        && magnitude * POWERS_OF_TEN[decimals] < POWERS_OF_TEN[digits - 1]) {
      decimals++;
    }
    double scaled = magnitude * POWERS_OF_TEN[decimals];
    boolean fits = scaled >= POWERS_OF_TEN[digits - 1] && scaled < POWERS_OF_TEN[digits] - 0.5;
    if (fits) {
      appendDecimal(value < 0, (int) (scaled + 0.5), decimals);
    }
    return fits;
  }

  private void appendDecimal(boolean negative, int whole, int decimals) {
    if (negative) {
      buffer[size++] = '-';
    }
    int start = size;
    size += Math.max(digits, decimals + 1) + 1;
    int point = size - decimals - 1;
    buffer[point] = '.';
    for (int at = size - 1, rest = whole; at >= start; at--) {
      if (at != point) {
        buffer[at] = (char) ('0' + rest % 10);
        rest /= 10;
      }
    }
  }

  @Override
  public TableOutput endRow() {
    append("\n");
    inRow = false;
    return this;
  }

  @Override
  public void flush() throws IOException {
    drain();
    out.flush();
  }

  private void startCell() {
    if (size + LONGEST_NUMBER > buffer.length) {
      drain();
    }
    if (inRow) {
      buffer[size++] = ',';
    }
    inRow = true;
  }

  private void append(String text) {
    for (int from = 0; from < text.length(); ) {
      if (size == buffer.length) {
        drain();
      }
      int count = Math.min(text.length() - from, buffer.length - size);
      text.getChars(from, from + count, buffer, size);
      size += count;
      from += count;
    }
  }

  private void drain() {
    try {
      out.write(buffer, 0, size);
      size = 0;
    } catch (IOException failure) {
      throw new UncheckedIOException(failure);
    }
  }
}
