package org.volens;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.volens.internal.common.Doubles;
import org.volens.internal.law.Weights;
import org.volens.internal.notice.Warnings;

/** Models of one series, ranked by marginal likelihood. Immutable. */
public final class Comparison {
  /** The label of the baseline: normal returns with constant volatility. */
  public static final String CONSTANT = "constant";

  /** Ends the label of a model that was fitted to the returns alone. */
  public static final String WITHOUT_MEASURE = " without the measure";

  /**
   * One model's result.
   *
   * @param probability its posterior probability, if all were equally likely beforehand
   * @param reliable false if its fit cannot be trusted, for a reason in {@code warnings}
   */
  public record Entry(
      String label,
      Estimate logMarginalLikelihood,
      double probability,
      boolean reliable,
      List<String> warnings) {
    public Entry {
      warnings = Warnings.copyOf(warnings, reliable);
    }

    /** The {@link #warnings()}, each with its code, severity and facts. */
    public List<Notice> notices() {
      return Warnings.copyOf(warnings).notices();
    }
  }

  private final List<Entry> entries;
  private final Map<String, Double> returnScores;

  Comparison(List<String> labels, List<Posterior> fits, Map<String, Double> returnScores) {
    this.returnScores = Collections.unmodifiableMap(returnScores);
    double[] logs =
        Doubles.tabulate(
            fits.size(), i -> fits.get(i).logMarginalLikelihood().orElseThrow().value());
    double[] probabilities = Weights.normalise(logs);
    List<Entry> ranked = new ArrayList<>();
    for (int i = 0; i < logs.length; i++) {
      Posterior fit = fits.get(i);
      ranked.add(
          new Entry(
              labels.get(i),
              fit.logMarginalLikelihood().orElseThrow(),
              probabilities[i],
              fit.reliable(),
              fit.warnings()));
    }
    ranked.sort(Comparator.comparingDouble(entry -> -entry.logMarginalLikelihood().value()));
    entries = List.copyOf(ranked);
  }

  /** The models, best first. */
  public List<Entry> entries() {
    return entries;
  }

  /**
   * Empty unless the series has a measure. Every entry is then of returns and measure together,
   * which cannot be ranked against returns alone. These can: each model's one-step log score of the
   * returns, with the measure, and under a label ending in {@link #WITHOUT_MEASURE} without it.
   */
  public Map<String, Double> returnScores() {
    return returnScores;
  }

  /** The result in plain words. */
  public String verdict() {
    Entry best = entries.get(0);
    Entry second = entries.get(1);
    double gap = best.logMarginalLikelihood().value() - second.logMarginalLikelihood().value();
    double error =
        Math.hypot(
            best.logMarginalLikelihood().standardError(),
            second.logMarginalLikelihood().standardError());
    // The grades of Kass and Raftery (1995).
    String reading =
        gap < Math.max(1, 2 * error)
            ? "The data cannot tell %s from %s"
            : "The data favour %s over %s, "
                + (gap < 3 ? "moderately" : gap < 5 ? "strongly" : "very strongly");
    String verdict =
        String.format(
            Locale.ROOT, reading + " (log Bayes factor %.1f).", name(best), name(second), gap);
    List<String> doubtful =
        entries.stream().filter(entry -> !entry.reliable()).map(Comparison::name).toList();
    return doubtful.isEmpty()
        ? verdict
        : verdict
            + " Read this with care: see the warnings on "
            + String.join(", ", doubtful)
            + ".";
  }

  private static String name(Entry entry) {
    return entry.label().equals(CONSTANT) ? "constant volatility" : entry.label();
  }
}
