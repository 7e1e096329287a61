package org.volens.io.internal.report;

import java.io.IOException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.volens.Timeline;
import org.volens.internal.common.Doubles;
import org.volens.io.internal.Figures;
import org.volens.io.internal.JsonOutput;

/** Describes one chart for charts.js to draw. Each trace has a value for every x; NaN is a gap. */
final class ChartSpec {
  enum Mark {
    LINE,
    THIN,
    DASHED,
    AREA,
    BARS,
    POINTS,
    /** The wide bars of a histogram, with one more bin at each end that is not shown. */
    COLUMNS,
    /** Large points that single out a few values. */
    FLAGS,
    /** The two edges of a band. */
    LOWER,
    UPPER
  }

  /** The colours, as page.css defines them. */
  enum Ink {
    BLUE,
    ORANGE,
    GREEN,
    PURPLE,
    GREY,
    RED
  }

  @SuppressWarnings("ArrayRecordComponent")
  private record Trace(String label, Mark mark, Ink ink, double[] values) {}

  private static final int DIGITS = 4;
  private static final int LARGEST_EXACT_POWER = 22;

  private final String title;
  private final String axis;
  private final String axisLabel;
  private final double[] x;
  private final List<Trace> traces = new ArrayList<>();
  private List<String> names = List.of();
  private boolean logarithmic;
  private int height = 170;
  private String sign = "";
  private boolean fromZero;
  private double ceiling = Double.NaN;
  private boolean legend = true;
  private boolean zoomed;

  private ChartSpec(String title, String axis, String axisLabel, double[] x) {
    this.title = title;
    this.axis = axis;
    this.axisLabel = axisLabel;
    this.x = x;
  }

  /** A chart over increasing numbers. */
  static ChartSpec over(String title, String axisLabel, double[] x) {
    return new ChartSpec(title, "number", axisLabel, rounded(x));
  }

  /**
   * A chart over these steps of a series, counted from 0. All such charts of a page zoom as one.
   */
  static ChartSpec overTime(String title, @Nullable Timeline timeline, int[] steps) {
    double[] x = new double[steps.length];
    for (int i = 0; i < x.length; i++) {
      x[i] = timeline == null ? steps[i] + 1 : (double) timeline.localMillis(steps[i]) / 1000;
      // The axis cannot go back with the clock when summer time ends.
      x[i] = i == 0 ? x[i] : Math.max(x[i], x[i - 1]);
    }
    ChartSpec chart =
        timeline == null
            ? new ChartSpec(title, "number", "step", x)
            : new ChartSpec(title, Figures.label(timeline.precision()), "date", x);
    chart.zoomed = true;
    return chart;
  }

  /** A chart over named places, such as weekdays. Its lines and bands are flat within each. */
  static ChartSpec overNames(String title, List<String> names) {
    double[] x = Doubles.tabulate(names.size(), i -> i);
    ChartSpec chart = new ChartSpec(title, "name", "", x);
    chart.names = List.copyOf(names);
    return chart;
  }

  ChartSpec add(String label, Mark mark, Ink ink, double[] values) {
    traces.add(new Trace(label, mark, ink, rounded(values)));
    return this;
  }

  /** A shaded band, with one entry in the legend. Bands that overlap get darker. */
  ChartSpec band(String label, Ink ink, double[] lower, double[] upper) {
    return add(label, Mark.LOWER, ink, lower).add(label, Mark.UPPER, ink, upper);
  }

  ChartSpec height(int pixels) {
    height = pixels;
    return this;
  }

  /** What follows each value, such as "%". */
  ChartSpec sign(String text) {
    sign = text;
    return this;
  }

  ChartSpec fromZero() {
    fromZero = true;
    return this;
  }

  /** For ratios, where a half is as far from 1 as a double is. */
  ChartSpec logarithmic() {
    logarithmic = true;
    return this;
  }

  /** Cuts off whatever is above this value. */
  ChartSpec ceiling(double value) {
    ceiling = value;
    return this;
  }

  /** For a stretch of time that should not zoom with the others. */
  ChartSpec unzoomed() {
    zoomed = false;
    return this;
  }

  ChartSpec withoutLegend() {
    legend = false;
    return this;
  }

  String title() {
    return title;
  }

  void writeTo(JsonOutput json) throws IOException {
    json.element().text("title", title).text("axis", axis).text("axisLabel", axisLabel);
    json.integer("height", height).text("sign", sign).flag("fromZero", fromZero);
    json.number("ceiling", ceiling).flag("legend", legend).flag("zoomed", zoomed);
    json.flag("logarithmic", logarithmic).texts("names", names);
    json.numbers("x", x).array("traces");
    for (Trace trace : traces) {
      json.element().text("label", trace.label()).text("mark", Figures.label(trace.mark()));
      json.text("ink", Figures.label(trace.ink())).numbers("values", trace.values()).end();
    }
    json.end().end();
  }

  /** Keeps the file small: four digits, and more where the values differ only in later ones. */
  private static double[] rounded(double[] values) {
    double least = Double.POSITIVE_INFINITY;
    double most = Double.NEGATIVE_INFINITY;
    for (double value : values) {
      if (Double.isFinite(value)) {
        least = Math.min(least, value);
        most = Math.max(most, value);
      }
    }
    double shared = most > least ? Math.log10(Math.max(most, -least) / (most - least)) : 0;
    int digits = DIGITS + (int) Math.max(0, Math.min(10, Math.round(shared)));
    return Doubles.tabulate(values.length, i -> round(values[i], digits));
  }

  private static double round(double value, int digits) {
    if (value == 0 || !Double.isFinite(value)) {
      return value;
    }
    int decimals = digits - 1 - (int) Math.floor(Math.log10(Math.abs(value)));
    if (Math.abs(decimals) > LARGEST_EXACT_POWER) {
      return new BigDecimal(value).round(new MathContext(digits)).doubleValue();
    }
    double scale = Math.pow(10, Math.abs(decimals));
    return decimals < 0 ? Math.rint(value / scale) * scale : Math.rint(value * scale) / scale;
  }
}
