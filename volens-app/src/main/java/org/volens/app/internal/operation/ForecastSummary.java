package org.volens.app.internal.operation;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.DoubleStream;
import org.volens.Fit;
import org.volens.Forecast;
import org.volens.ForecastOptions;
import org.volens.Risk;
import org.volens.Series;
import org.volens.internal.analysis.Outlook;
import org.volens.io.internal.FanFacts;
import org.volens.io.internal.Figures;
import org.volens.io.internal.FitFacts;
import org.volens.io.internal.Levels;
import org.volens.io.internal.PortfolioFacts;
import org.volens.io.internal.Units;

/**
 * A forecast as text for a person: each step's volatility and return, then the sums.
 *
 * @param scale the size of a typical return, which sets the decimals of every column
 */
record ForecastSummary(List<Double> levels, double scale) {

  static String of(Fit fit, ForecastOptions options, Forecast forecast) {
    Units units = Units.of(fit.series());
    boolean addsUp = fit.series().inputKind().addsUp();
    TextTable setting =
        new TextTable(2)
            .row("Series", fit.series().name() + ": " + FitFacts.describe(fit.series()))
            .row(
                "Model",
                fit.options().modelSpec().label() + ", seed " + fit.options().seed().orElseThrow())
            .row(
                "Units",
                addsUp
                    ? (units.sign().isEmpty()
                            ? "those of the returns"
                            : "percent (100 x log return)")
                        + ", per "
                        + units.step()
                        + "; losses are negative"
                    : "those of the values");
    if (!addsUp) {
      setting.row("Mean", FitFacts.mean(fit));
    }
    FitFacts.measure(fit).ifPresent(measure -> setting.row("Measure", measure));
    if (fit.seasonalPattern().isPresent()) {
      setting.row(
          "Season",
          FitFacts.season(fit).label()
              + "; the steps ahead follow the recent weekly hours, without holidays");
    }
    Levels.upperTail(options.levels())
        .filter(words -> addsUp)
        .ifPresent(words -> setting.row("Tail", words));
    ForecastSummary tables =
        new ForecastSummary(options.levels(), forecast.steps().get(0).volatilityQ50());
    String head = setting + fit.choice().map(choice -> "\n" + TextTable.line(choice)).orElse("");
    if (!addsUp) {
      return head
          + "\n"
          + fan(fit.series(), forecast.fan())
          + "\nEach step's volatility, and its value's mean, sd and quantiles\n"
          + tables.ofValues(forecast);
    }
    return head
        + "\nEach step's volatility and return\n"
        + tables.single(fit, forecast)
        + (options.steps() == 1
            ? ""
            : "\nThe sum of the returns up to each step\n"
                + tables.cumulative(forecast)
                + "\nThe volatility up to each step, "
                + (units.annual() ? "annualised" : "per step")
                + "\n"
                + terms(forecast));
  }

  /** A fan of values, under its heading. */
  static String fan(Series series, List<Forecast.Fan> fan) {
    TextTable table = new TextTable(0).row(FanFacts.HEADER);
    FanFacts.rows(fan).forEach(table::row);
    double last = series.returns()[series.size() - 1];
    return "The value in each "
        + Units.of(series).step()
        + " ahead"
        + (Double.isNaN(last)
            ? ""
            : ", after " + FanFacts.figure(last, fan) + " " + FitFacts.lastTime(series))
        + "\n"
        + table;
  }

  private TextTable single(Fit fit, Forecast forecast) {
    List<String> header = PortfolioFacts.header(levels, "step", "vol 5%", "vol median", "vol 95%");
    if (fit.seasonalPattern().isPresent()) {
      header.add(1, "season");
    }
    TextTable table = new TextTable(0).row(header);
    for (Forecast.Step step : forecast.steps()) {
      List<String> cells =
          cells(
              step, step.single(), step.volatilityQ5(), step.volatilityQ50(), step.volatilityQ95());
      Outlook.season(fit, step.step()).ifPresent(label -> cells.add(1, label));
      table.row(cells);
    }
    return table;
  }

  private TextTable ofValues(Forecast forecast) {
    List<String> header =
        new ArrayList<>(List.of("step", "vol 5%", "vol median", "vol 95%", "mean", "sd"));
    levels.forEach(level -> header.add(Levels.percent(level)));
    TextTable table = new TextTable(0).row(header);
    for (Forecast.Step step : forecast.steps()) {
      Risk risk = step.single();
      List<String> cells = new ArrayList<>(List.of(Integer.toString(step.step())));
      DoubleStream.of(
              step.volatilityQ5(),
              step.volatilityQ50(),
              step.volatilityQ95(),
              risk.mean(),
              risk.sd())
          .forEach(value -> cells.add(figure(value)));
      levels.forEach(level -> cells.add(figure(Outlook.valueAtRisk(risk, level))));
      table.row(cells);
    }
    return table;
  }

  private TextTable cumulative(Forecast forecast) {
    TextTable table = new TextTable(0).row(PortfolioFacts.header(levels, "step"));
    for (Forecast.Step step : forecast.steps()) {
      table.row(cells(step, step.cumulative()));
    }
    return table;
  }

  private static TextTable terms(Forecast forecast) {
    ForecastSummary annual =
        new ForecastSummary(List.of(), forecast.termStructure().get(0).expected());
    TextTable table = new TextTable(0).row("step", "expected", "realised 5%", "median", "95%");
    for (Forecast.Term term : forecast.termStructure()) {
      table.row(
          Integer.toString(term.step()),
          annual.figure(term.expected()),
          annual.figure(term.realisedQ5()),
          annual.figure(term.realisedQ50()),
          annual.figure(term.realisedQ95()));
    }
    return table;
  }

  private List<String> cells(Forecast.Step step, Risk risk, double... first) {
    List<String> cells = new ArrayList<>(List.of(Integer.toString(step.step())));
    for (double value : first) {
      cells.add(figure(value));
    }
    cells.addAll(List.of(figure(risk.mean()), figure(risk.sd())));
    for (double level : levels) {
      cells.add(figure(Outlook.valueAtRisk(risk, level)));
      cells.add(figure(Outlook.shortfall(risk, level)));
    }
    return cells;
  }

  private String figure(double value) {
    return Math.abs(value) >= 1e9
        ? Figures.significant(value, 3)
        : Figures.within(value, scale / 10);
  }
}
