package org.volens.io.internal.report;

import java.util.Arrays;
import java.util.List;
import org.volens.Fit;
import org.volens.InputKind;
import org.volens.InvalidInputException;
import org.volens.ParameterSummary;
import org.volens.Series;
import org.volens.StatePath;
import org.volens.Timeline;
import org.volens.Volens;
import org.volens.internal.analysis.TimesAhead;
import org.volens.internal.common.Doubles;
import org.volens.internal.model.InputKinds;
import org.volens.internal.model.Problem;
import org.volens.io.SavedFit;
import org.volens.io.internal.Units;

/** What front ends need to plot the fit of one series. */
public final class SeriesPlots {
  private static final List<String> KINDS =
      List.of("volatility", "forecast", "fan", "term", "posterior", "qq");
  private static final int STEPS = 10;
  private static final long YEAR_10000 = 253_402_300_800_000L;
  private static final int FEWEST_PAST_STEPS = 60;
  private static final int UNDATED_YEAR = 250;
  private static final int LONGEST_YEAR = 365;

  private final SavedFit saved;
  private final Series series;
  private final Units units;
  private final PlotData.Choice choice;

  private SeriesPlots(SavedFit saved, PlotData.Choice choice) {
    this.saved = saved;
    this.choice = choice;
    series = saved.fit().series();
    units = Units.of(series);
  }

  public static PlotData of(SavedFit saved, PlotData.Choice choice) {
    return new SeriesPlots(saved, choice).plot();
  }

  private PlotData plot() {
    String usual = series.inputKind().addsUp() ? "volatility" : "fan";
    String kind = choice.kindAmong(KINDS, usual, "The fit of one series");
    if (!kind.equals("posterior")) {
      choice.refuseNames(kind);
    }
    if (!List.of("forecast", "fan", "term").contains(kind)) {
      choice.refuseSteps(kind);
    }
    return switch (kind) {
      case "forecast" -> ahead(kind, volatilityLabel(units));
      case "fan" -> ahead(kind, withSign(valueName()));
      case "term" -> term();
      case "posterior" -> posterior();
      case "qq" -> quantiles();
      default ->
          new PlotData(
              kind,
              titleOfHeaviest(),
              series.timeline().isPresent() ? "" : "Step",
              volatilityLabel(units),
              PlotData.NO_ROWS);
    };
  }

  static String volatilityLabel(Units units) {
    return "Volatility per " + units.step() + (units.sign().isEmpty() ? "" : " (%)");
  }

  private String withSign(String label) {
    return label + (units.sign().isEmpty() ? "" : " (" + units.sign() + ")");
  }

  private String valueName() {
    InputKind input = series.inputKind();
    String move = input == Series.Input.PRICES ? "log return" : InputKinds.noun(input);
    return input.addsUp() ? "Cumulative " + move : PlotData.shortened(series.name());
  }

  private String title(String model) {
    return PlotData.title(PlotData.shortened(series.name()) + ": " + model, saved.reliable());
  }

  /** For forecasts and their residuals, which come from the whole of a pool. */
  private String title() {
    return saved.fit().members().size() > 1
        ? title("a pool of " + saved.fit().members().size() + " models")
        : titleOfHeaviest();
  }

  private String titleOfHeaviest() {
    List<Fit.Member> members = saved.fit().members();
    return title(members.get(0).label() + (members.size() > 1 ? ", the pool's heaviest" : ""));
  }

  private Fit heaviest() {
    return saved.fit().members().get(0).fit();
  }

  private int steps(int usual) {
    return choice.steps() == 0 ? usual : choice.steps();
  }

  /** The latest steps and those to come, counted from the last, with any dates. */
  private PlotData ahead(String kind, String label) {
    int steps = steps(STEPS);
    int past = Math.min(series.size(), Math.max(FEWEST_PAST_STEPS, 3 * steps));
    Timeline times =
        series
            .timeline()
            .map(own -> TimesAhead.extend(own, steps))
            .filter(all -> all.epochMillis(all.size() - 1) < YEAR_10000)
            .orElse(null);
    return new PlotData(
        kind,
        title(),
        times == null ? "Steps from the last" : "",
        label,
        table -> {
          table.row(List.of("t", "date", "history", "vol_q5", "vol_q50", "vol_q95"));
          double[] history = history();
          StatePath h = heaviest().logVariance();
          for (int t = series.size() - past; t < series.size() + steps; t++) {
            table.integer(t + 1L - series.size()).text(times == null ? "" : times.label(t));
            double[] figures =
                t < series.size()
                    ? new double[] {
                      history[t],
                      // As in the saved tables, so that a reopened fit gives the same bits.
                      StrictMath.exp(h.q5(t) / 2),
                      StrictMath.exp(h.q50(t) / 2),
                      StrictMath.exp(h.q95(t) / 2)
                    }
                    : Doubles.filled(4, Double.NaN);
            Arrays.stream(figures).forEach(table::number);
            table.endRow();
          }
        });
  }

  /** What a fan starts from: the values, or the running sum of the moves, which ends at 0. */
  private double[] history() {
    double[] values = series.returns();
    if (!series.inputKind().addsUp()) {
      return values;
    }
    double[] sums = new double[values.length];
    for (int t = sums.length - 1; t > 0; t--) {
      sums[t - 1] = sums[t] - (Double.isNaN(values[t]) ? 0 : values[t]);
    }
    return sums;
  }

  private PlotData term() {
    if (!series.inputKind().addsUp()) {
      throw new InvalidInputException(
          "Values do not add up over time, so they have no term structure. Plot their 'fan', or their volatility's 'forecast'.");
    }
    double perYear = series.periodsPerYear();
    long year = Double.isFinite(perYear) ? Math.round(perYear) : UNDATED_YEAR;
    int steps = steps((int) Math.max(STEPS, Math.min(LONGEST_YEAR, year)));
    return new PlotData(
        "term",
        title(),
        "Horizon (" + units.step() + "s)",
        withSign(units.annual() ? "Annualised volatility" : "Volatility per step"),
        table -> {
          table.row(List.of("t"));
          for (int t = 1; t <= steps; t++) {
            table.integer(t).endRow();
          }
        });
  }

  private PlotData posterior() {
    Fit fit = heaviest();
    if (fit.parameters().isEmpty()) {
      throw new InvalidInputException(
          "Every parameter is fixed, so there is no posterior to plot. Leave one out of «--fix».");
    }
    Problem problem = Problem.of(fit);
    // A season's parameters say little one by one.
    List<String> seasonal = VarianceParameters.of(problem).ofSeason();
    List<ParameterSummary> own =
        fit.parameters().stream().filter(each -> !seasonal.contains(each.name())).toList();
    return Densities.plot(
        titleOfHeaviest(),
        choice.names().stream().distinct().map(fit::parameter).toList(),
        own.isEmpty() ? fit.parameters() : own,
        each ->
            Densities.of(
                fit.draws(), each, problem.space().law(problem.space().indexOf(each.name()))),
        problem::caption);
  }

  private PlotData quantiles() {
    QuantilePairs pairs = QuantilePairs.of(Volens.residuals(saved.fit()));
    return new PlotData(
        "qq",
        title(),
        "Standard normal quantile",
        "One-step residual",
        table -> {
          table.row(List.of("expected", "residual", "lower", "upper"));
          for (int i = 0; i < pairs.expected().length; i++) {
            table.number(pairs.expected()[i]).number(pairs.observed()[i]);
            table.number(pairs.lower()[i]).number(pairs.upper()[i]).endRow();
          }
        });
  }
}
