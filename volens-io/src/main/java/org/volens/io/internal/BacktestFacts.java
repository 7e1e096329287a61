package org.volens.io.internal;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import org.volens.Backtest;
import org.volens.Estimate;
import org.volens.FitOptions;
import org.volens.internal.analysis.Lead;
import org.volens.internal.common.Words;
import org.volens.internal.filter.Tails;

/** What the terminal summary and the report both say about a backtest, in the same words. */
public final class BacktestFacts {
  public static final List<String> SCORE_HEADER =
      List.of("forecaster", "log score", "model's lead", "standard error");
  public static final List<String> COVERAGE_HEADER =
      List.of(
          "value at risk",
          "hits",
          "expected",
          "hit rate",
          "Kupiec p",
          "independence p",
          "conditional p",
          "Basel zone");

  public static final List<String> TAIL_HEADER =
      List.of("expected shortfall", "mean hit", "mean ES", "ES p", "quantile loss");

  private static final double SIGNIFICANCE = 0.05;

  private BacktestFacts() {}

  /** What the tests say about one level. */
  public enum Finding {
    PASSED("passed its tests"),
    TOO_SHORT("needs a longer test"),
    TOO_MANY("was broken too often"),
    TOO_FEW("was too cautious"),
    CLUSTERED("was broken in clusters");

    private final String words;

    Finding(String words) {
      this.words = words;
    }

    public static Finding of(Backtest.Coverage coverage) {
      boolean many = coverage.hits() > expected(coverage);
      if (coverage.zone() != Backtest.Zone.GREEN && many) {
        return TOO_MANY;
      }
      if (coverage.kupiecP() < SIGNIFICANCE) {
        return many ? TOO_MANY : TOO_FEW;
      }
      if (Math.min(coverage.independenceP(), coverage.conditionalP()) < SIGNIFICANCE) {
        return CLUSTERED;
      }
      return expected(coverage) < 1 ? TOO_SHORT : PASSED;
    }

    /** The rest of a sentence that begins "the value at risk". */
    public String words() {
      return words;
    }
  }

  public static String name(Backtest.Track track) {
    return name(track.label());
  }

  static String name(String label) {
    return switch (label) {
      case "ewma" -> "EWMA";
      case "garch" -> "GARCH(1,1)";
      case "gjr" -> "GJR-GARCH";
      case "realized_garch" -> "Realized GARCH";
      case "har" -> "HAR";
      case "dcc" -> "DCC-GARCH";
      case "dcc_t" -> "DCC-GARCH-t";
      default -> label;
    };
  }

  /** Such as "12.5". */
  public static String expectedHits(Backtest.Coverage coverage) {
    double hits = expected(coverage);
    return hits < 1 ? Figures.significant(hits, 2) : Figures.fixed(hits, 1);
  }

  private static double expected(Backtest.Coverage coverage) {
    return Tails.chance(coverage.level()) * coverage.days();
  }

  /** Such as "4 hits against 2.5 expected". */
  private static String hits(Backtest.Coverage coverage) {
    return Figures.count(coverage.hits())
        + (coverage.hits() == 1 ? " hit against " : " hits against ")
        + expectedHits(coverage)
        + " expected";
  }

  /** What was tested, and how. */
  public static Map<String, String> setting(BacktestRun run) {
    int forecasts = run.result().model().days().size();
    int unscored = forecasts - run.scored();
    Map<String, String> facts = new LinkedHashMap<>();
    run.panel()
        .ifPresentOrElse(
            panel -> facts.putAll(JointFacts.subject(panel)),
            () ->
                facts.put("Series", run.series().name() + ": " + FitFacts.describe(run.series())));
    facts.put(
        "Tested",
        "the last "
            + FitFacts.describe(run.tested())
            + (run.plan().steps() == 1
                ? ""
                : ", in %s stretch%s of %s steps"
                    .formatted(
                        Figures.count(forecasts), forecasts == 1 ? "" : "es", run.plan().steps()))
            + (unscored > 0 ? "; " + Figures.count(unscored) + " could not be scored" : ""));
    Levels.upperTail(run.plan().levels()).ifPresent(words -> facts.put("Tail", words));
    facts.put(
        "Window",
        run.plan().window().isPresent()
            ? "moving: the " + Figures.count(run.plan().window().getAsInt()) + " steps before each"
            : "expanding: all the steps before each");
    facts.putAll(run.panel().map(JointFacts::method).orElseGet(() -> method(run)));
    return facts;
  }

  private static Map<String, String> method(BacktestRun run) {
    FitOptions options = run.result().options();
    List<String> regressors = run.series().regressorNames();
    Map<String, String> facts = new LinkedHashMap<>();
    facts.put("Model", options.modelSpec().label() + ": " + options.modelSpec().description());
    run.series()
        .measureName()
        .ifPresent(
            name -> facts.put("Measure", name + ", given to the model and to Realized GARCH"));
    facts.put(
        "Mean",
        options.mean().label()
            + (regressors.isEmpty() ? "" : ", with " + String.join(", ", regressors))
            + (run.series().inputKind().addsUp() || options.mean().lags() == 0
                ? ""
                : "; the baselines have the same lags, by least squares"));
    FitFacts.varianceTerms(run.series(), options).ifPresent(terms -> facts.put("Variance", terms));
    facts.put(
        "Sampler",
        "%s, %s, seed %s"
            .formatted(
                options.samplerSpec().label(),
                Words.count(run.result().fits(), "full fit"),
                options.seed().orElseThrow()));
    return facts;
  }

  /** The rows under {@link #SCORE_HEADER}. */
  public static List<List<String>> scoreRows(BacktestRun run) {
    Backtest.Track model = run.result().model();
    List<List<String>> rows = new ArrayList<>();
    rows.add(List.of(name(model), Figures.fixed(model.logScore(), 2), "", ""));
    for (Backtest.Track baseline : run.strongestFirst()) {
      Estimate lead = run.leadOver(baseline);
      rows.add(
          List.of(
              name(baseline),
              Figures.fixed(baseline.logScore(), 2),
              Figures.fixed(lead.value(), 2),
              Figures.fixed(lead.standardError(), 2)));
    }
    return rows;
  }

  /** The rows under {@link #COVERAGE_HEADER}: each level, and within it each forecaster. */
  public static List<List<String>> coverageRows(BacktestRun run) {
    List<List<String>> rows = new ArrayList<>();
    for (int k = 0; k < run.plan().levels().size(); k++) {
      for (Backtest.Track track : run.tracks()) {
        Backtest.Coverage coverage = track.coverage().get(k);
        rows.add(
            List.of(
                Levels.percent(coverage.level()) + " " + name(track),
                Figures.count(coverage.hits()),
                expectedHits(coverage),
                Figures.fixed(100.0 * coverage.hits() / coverage.days(), 2) + "%",
                pValue(coverage.kupiecP()),
                pValue(coverage.independenceP()),
                pValue(coverage.conditionalP()),
                Figures.label(coverage.zone())));
      }
    }
    return rows;
  }

  /** The rows under {@link #TAIL_HEADER}, in the same order. */
  public static List<List<String>> tailRows(BacktestRun run) {
    List<List<String>> rows = new ArrayList<>();
    for (double level : run.plan().levels()) {
      for (Backtest.Track track : run.tracks()) {
        Backtest.Tail tail = track.tail(level);
        boolean hit = !Double.isNaN(tail.meanHit());
        rows.add(
            List.of(
                Levels.percent(level) + " " + name(track),
                hit ? Figures.significant(tail.meanHit(), 3) : "no hit",
                hit ? Figures.significant(tail.meanShortfall(), 3) : "",
                hit ? pValue(tail.shortfallP()) : "",
                Figures.significant(tail.quantileLoss(), 4)));
      }
    }
    return rows;
  }

  /** Such as "a return below the value at risk". */
  public static String meaningOfHit(BacktestRun run) {
    List<Double> levels = run.plan().levels();
    return (run.plan().steps() == 1
            ? (run.series().inputKind().addsUp() ? "a return " : "a value ")
            : run.panel().isPresent() ? "a stretch's return " : "a stretch's sum of returns ")
        + (Tails.isUpper(levels.get(0)) ? "above" : "below")
        + " the value at risk"
        + (run.extremes().size() > 1 ? ", or above it in the upper tail" : "");
  }

  private static String pValue(double p) {
    return p < 0.001 ? "<0.001" : Figures.fixed(p, 3);
  }

  /** 1 if the model is clearly ahead of this baseline, -1 if clearly behind, else 0. */
  public static int standing(BacktestRun run, Backtest.Track baseline) {
    return Lead.of(run.result().model(), baseline).standing();
  }

  /**
   * The conclusions: on each tail's most extreme level, on the baselines, and on any failed check.
   */
  public static List<String> verdict(BacktestRun run) {
    List<String> sentences = new ArrayList<>();
    for (Backtest.Coverage coverage : run.extremes()) {
      sentences.add(
          "The %s%s value at risk%s %s, with %s."
              .formatted(
                  run.plan().steps() == 1 ? "" : run.plan().steps() + "-step ",
                  Levels.percent(coverage.level()),
                  Tails.isUpper(coverage.level()) ? " (upper tail)" : "",
                  Finding.of(coverage).words(),
                  hits(coverage)));
      if (run.result().model().tail(coverage.level()).shortfallP() < SIGNIFICANCE) {
        sentences.add("The losses beyond it were deeper than forecast.");
      }
    }
    List<Backtest.Track> ranked = run.strongestFirst();
    sentences.add(
        "By log score the model was %s the strongest baseline, %s."
            .formatted(relation(standing(run, ranked.get(0))), name(ranked.get(0))));
    Map<String, List<String>> others = new LinkedHashMap<>();
    for (Backtest.Track baseline : ranked.subList(1, ranked.size())) {
      others
          .computeIfAbsent(relation(standing(run, baseline)), key -> new ArrayList<>())
          .add(name(baseline));
    }
    StringJoiner rest = new StringJoiner(", and ", "It was ", ".");
    others.forEach((relation, names) -> rest.add(relation + " " + Words.listed(names, "and")));
    sentences.add(rest.toString());
    run.panel().map(JointFacts::verdict).ifPresent(sentences::add);
    if (run.scored() < Lead.FEWEST_STEPS_TO_RANK) {
      sentences.add("It takes " + Lead.FEWEST_STEPS_TO_RANK + " forecasts to name a winner.");
    }
    if (!run.reliable()) {
      sentences.add("But a fit behind this test failed its checks: read the warnings first.");
    }
    return sentences;
  }

  static String relation(int standing) {
    return standing == 0
        ? "not clearly different from"
        : standing > 0 ? "clearly ahead of" : "clearly behind";
  }
}
