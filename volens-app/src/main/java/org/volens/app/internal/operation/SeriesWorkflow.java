package org.volens.app.internal.operation;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.volens.Backtest;
import org.volens.BacktestOptions;
import org.volens.Fit;
import org.volens.FitOptions;
import org.volens.Forecast;
import org.volens.ForecastOptions;
import org.volens.InvalidInputException;
import org.volens.Monitor;
import org.volens.Series;
import org.volens.Update;
import org.volens.Volens;
import org.volens.internal.analysis.Outlook;
import org.volens.internal.model.InputKinds;
import org.volens.internal.notice.Warnings;
import org.volens.io.Origin;
import org.volens.io.ReadOptions;
import org.volens.io.Reading;
import org.volens.io.ReportOptions;
import org.volens.io.SavedFit;
import org.volens.io.internal.BacktestRun;
import org.volens.io.internal.FitFacts;
import org.volens.io.internal.options.FitTable;
import org.volens.io.internal.options.Key;
import org.volens.io.internal.options.ReadTable;
import org.volens.io.internal.options.Values;
import org.volens.io.internal.store.FitFolder;
import org.volens.io.internal.store.FitJson;
import org.volens.io.internal.store.FitKind;
import org.volens.io.internal.store.FitTables;
import org.volens.io.internal.store.ForecastJson;
import org.volens.io.internal.store.Reruns;

/** One series, under one model or a pool. */
final class SeriesWorkflow implements Workflow {
  @Override
  public FitKind kind() {
    return FitKind.SERIES;
  }

  @Override
  public List<Key<?>> keys() {
    return BuiltIn.join(FitTable.ALL.keys(), ReadTable.ALL.keys());
  }

  @Override
  public FinishedFit fit(Call call, boolean toBeSaved) {
    FitOptions options = FitTable.asked(call.values);
    Reading reading = call.read();
    SavedFit saved = fit(reading, options, call.monitor(), call);
    return new FinishedSeriesFit(
        saved, toBeSaved ? Outlook.withFan(saved.fit()) : Outlook.ofNextStep(saved.fit()));
  }

  private static SavedFit fit(Reading reading, FitOptions options, Monitor monitor, Call call) {
    Fit fit = Volens.fit(reading.series(), options, monitor);
    return new SavedFit(
        fit, call.source().origin("fit", call.readOptions(), reading, fit.options(), List.of()));
  }

  @Override
  public FinishedFit open(Input source) {
    SavedFit saved = source.fit();
    return new FinishedSeriesFit(saved, Outlook.ofNextStep(saved.fit()));
  }

  @Override
  public Prediction forecast(Call call, ForecastOptions asked) {
    Values values = call.values;
    if (call.source().isFit()) {
      refuseOptionsOfAFit(call);
      SavedFit saved = call.source().fit();
      Fit fit = Reruns.under(FitTable.ALL.apply(saved.fit().options(), values), saved.fit());
      ForecastOptions options = withFuture(asked, fit.series(), values);
      call.warn(saved.origin().warnings());
      return forecast(fit, saved, options, call.monitor());
    }
    FitOptions fitOptions = FitTable.asked(values);
    Reading reading = call.read();
    ForecastOptions options = withFuture(asked, reading.series(), values);
    Monitor monitor = call.monitor();
    SavedFit saved = fit(reading, fitOptions, monitor, call);
    return forecast(saved.fit(), saved, options, monitor);
  }

  private static Prediction forecast(
      Fit fit, SavedFit saved, ForecastOptions options, Monitor monitor) {
    Forecast forecast = Volens.forecast(fit, options, monitor);
    Answer answer =
        new Answer(
            out -> out.write(ForecastSummary.of(fit, options, forecast)),
            json -> {
              FitJson.writeSeries(fit.series(), json);
              FitJson.writeModel(fit, json);
              json.integer("seed", fit.options().seed().orElseThrow())
                  .integer("paths", options.paths());
              ForecastJson.writeSteps(fit, forecast, json);
            },
            Warnings.join(fit.warnings(), forecast.warnings()));
    return new Prediction(
        answer, saved.reliable(), fit.reliable() && !saved.reliable(), new Input(saved));
  }

  @Override
  public Drawing scenarios(Call call, ForecastOptions asked, int paths) {
    SavedFit saved = call.source().fit();
    Fit fit = Reruns.under(FitTable.ALL.apply(saved.fit().options(), call.values), saved.fit());
    ForecastOptions options = withFuture(asked, fit.series(), call.values);
    List<String> columns = List.of("return", "volatility");
    call.requireRoomForDraws(paths, options.steps(), columns.size());
    call.warn(Warnings.join(saved.origin().warnings(), fit.warnings()));
    return new Drawing(
        Volens.scenarios(fit, options, paths, call.monitor()), columns, new Input(saved));
  }

  private static void refuseOptionsOfAFit(Call call) {
    for (Key<?> key : BuiltIn.join(FitTable.ALL.ofResults().keys(), ReadTable.ALL.keys())) {
      if (call.values.has(key) && !key.name().equals(FitTable.SEED.name())) {
        String name = call.source().name();
        throw new InvalidInputException(
            "%s is a saved fit, on which %s would have no effect. Leave it out, or give the data file in place of the folder."
                .formatted(name.isEmpty() ? "This" : name, key.mention()));
      }
    }
  }

  /** Checked here, so that no fit is wasted on values that do not reach far enough. */
  private static ForecastOptions withFuture(ForecastOptions asked, Series series, Values values) {
    Set<String> regressors = new LinkedHashSet<>(series.regressorNames());
    regressors.addAll(series.varianceRegressorNames());
    Map<String, List<Double>> future = FutureValues.of(values, List.copyOf(regressors));
    ForecastOptions options = asked;
    if (!values.has(ForecastOperation.STEPS) && !future.isEmpty()) {
      options =
          options.withSteps(future.values().stream().mapToInt(List::size).max().orElseThrow());
    }
    for (Map.Entry<String, List<Double>> entry : future.entrySet()) {
      if (entry.getValue().size() < options.steps()) {
        throw new InvalidInputException(
            "The regressor '%s' has future values for %s of the %s steps. Give more, or lower «--steps»."
                .formatted(entry.getKey(), entry.getValue().size(), options.steps()));
      }
      options = options.withRegressor(entry.getKey(), entry.getValue());
    }
    return options;
  }

  @Override
  public Revision update(Call call) {
    SavedFit old = call.source().fit();
    Input file = call.sources.get(1);
    FitOptions asked = FitTable.ALL.apply(old.fit().options(), call.values);
    FitOptions own = old.fit().options().withThreads(asked.threads());
    ReadOptions read = Continuation.options(old, call);
    Reading reading;
    try {
      reading = call.read(file, read);
    } catch (InvalidInputException refusal) {
      read = ShortFile.settle(file, read, old.fit().series()).orElseThrow(() -> refusal);
      reading = call.read(file, read);
    }
    Continuation.requireSameSeries(old, file, reading.series(), read);
    Update update;
    try {
      update = Volens.update(Reruns.under(asked, old.fit()), reading.series(), call.monitor());
    } catch (InvalidInputException refusal) {
      throw Continuation.explained(refusal, old.origin());
    }
    // Reweighted draws are still those of the fit's own seed.
    Fit fit =
        update.outcome() == Update.Outcome.REWEIGHTED
                || update.outcome() == Update.Outcome.UNCHANGED
            ? Reruns.under(own, update.fit())
            : update.fit();
    Origin origin = origin(old.origin(), call, read, reading, update, fit);
    boolean changed = UpdateOperation.changes(update.outcome(), old.origin(), origin);
    FinishedFit finished =
        changed
            ? new FinishedSeriesFit(new SavedFit(fit, origin), Outlook.withFan(fit))
            : new FinishedSeriesFit(old, Outlook.ofNextStep(Reruns.under(own, old.fit())));
    return new Revision(
        update.outcome(),
        update.newSteps(),
        update.description(),
        finished,
        changed,
        () -> Answer.EMPTY);
  }

  /** Unless FILE holds the very series that was fitted, only the fit's own copy can repeat it. */
  private static Origin origin(
      Origin old, Call call, ReadOptions read, Reading reading, Update update, Fit fit) {
    Input file = call.sources.get(1);
    Series series = fit.series();
    boolean whole = Arrays.equals(series.returns(), reading.series().returns());
    String command = whole ? file.command("fit", read, fit.options(), List.of()) : "";
    if (command.isEmpty() && call.source().content() instanceof Path folder) {
      ReadOptions ownCopy =
          ReadOptions.defaults()
              .withColumn("2")
              .withInput(
                  InputKinds.isDifferenced(series.inputKind())
                      ? Series.Input.RETURNS
                      : series.inputKind())
              .withRegressors(series.regressorNames())
              .withVarianceRegressors(series.varianceRegressorNames());
      ownCopy = ownCopy.withLiteral(series.withoutClosedSteps().size() < series.size());
      if (series.measureName().isPresent() || FitFacts.isAuto(fit.options())) {
        ownCopy =
            ownCopy.withMeasure(
                series.measureName().isPresent() ? FitTables.measureColumn(series) : "none");
      }
      if (series.statedPeriodsPerYear().isPresent()) {
        ownCopy = ownCopy.withPeriodsPerYear(series.statedPeriodsPerYear().getAsDouble());
      }
      command =
          new Input(folder.resolve(FitFolder.SERIES))
              .command("fit", ownCopy, fit.options(), List.of());
    }
    return new Origin(
        whole || old.source().isEmpty() ? file.name() : old.source(),
        read,
        "Last update: " + reading.description() + " " + update.description(),
        Continuation.warnings(old, reading.notices(), whole, call),
        command);
  }

  @Override
  public BacktestRun backtest(Call call) {
    FitOptions options = FitTable.asked(call.values);
    Reading reading = call.read();
    BacktestOptions plan = BacktestOperation.plan(call, reading.series().size());
    Backtest result = Volens.backtest(reading.series(), options, plan, call.monitor());
    Origin origin =
        call.source()
            .origin(
                "backtest",
                call.readOptions(),
                reading,
                result.options(),
                BacktestOperation.words(plan));
    return new BacktestRun(reading.series(), plan, result, origin);
  }

  @Override
  public Report report(Call call, ReportOptions asked) {
    SavedFit saved = call.source().fit();
    return new Report(out -> saved.writeReport(out, asked), List.of());
  }
}
