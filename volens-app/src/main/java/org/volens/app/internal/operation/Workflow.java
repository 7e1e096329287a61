package org.volens.app.internal.operation;

import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.volens.ForecastOptions;
import org.volens.Scenarios;
import org.volens.Update;
import org.volens.app.Result;
import org.volens.io.ReportOptions;
import org.volens.io.internal.BacktestRun;
import org.volens.io.internal.options.Key;
import org.volens.io.internal.store.AtomicFolder;
import org.volens.io.internal.store.FitKind;

/**
 * What the operations on fits need from one kind of data: a series, or a panel. The operations hold
 * all that is the same for both: flags, locks, when to save, and the frame of the answer.
 */
interface Workflow {
  /**
   * A forecast, without what {@link ForecastOperation} adds to every one.
   *
   * @param answer its warnings are the fit's and the forecast's
   * @param misread whether the reading of the data is in doubt, though the fit itself is not
   * @param fit the fit for {@link Result}, if it gives one
   */
  record Prediction(Answer answer, boolean reliable, boolean misread, @Nullable Input fit) {}

  /**
   * An update that is not yet saved.
   *
   * @param changed whether the fit differs from the saved one
   * @param addition what follows the fit's summary, worked out once the fit is safely saved
   */
  record Revision(
      Update.Outcome outcome,
      int newSteps,
      String description,
      FinishedFit fit,
      boolean changed,
      Answer.Deferred addition) {}

  /**
   * Scenarios that are ready to be drawn.
   *
   * @param columns the names of each step's numbers
   */
  record Drawing(Scenarios scenarios, List<String> columns, Input fit) {}

  /** A page of HTML, and the warnings that came of making it. */
  record Report(AtomicFolder.Content html, List<String> warnings) {}

  /** The workflow for a call's first source and its flags. */
  static Workflow of(Call call) {
    return PanelFlags.meanPanel(call) ? new PanelWorkflow() : new SeriesWorkflow();
  }

  FitKind kind();

  /** The options of reading and fitting. */
  List<Key<?>> keys();

  /** Reads the call's data and fits them. A fit that is to be saved may prepare its report. */
  FinishedFit fit(Call call, boolean toBeSaved) throws IOException;

  FinishedFit open(Input source);

  /** From a saved fit, or from data that are fitted first. */
  Prediction forecast(Call call, ForecastOptions asked) throws IOException;

  /** From the saved fit that is the first source, whose warnings it tells. */
  Drawing scenarios(Call call, ForecastOptions asked, int paths);

  /** Brings the first source, a fit, up to the data of the others. */
  Revision update(Call call) throws IOException;

  BacktestRun backtest(Call call) throws IOException;

  /** Of the saved fit that is the first source. */
  Report report(Call call, ReportOptions asked) throws IOException;
}
