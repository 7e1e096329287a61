package org.volens.io.internal.store;

import java.io.IOException;
import org.volens.Backtest;
import org.volens.FitOptions;
import org.volens.factor.FactorBacktest;
import org.volens.internal.analysis.JointScores;
import org.volens.io.internal.BacktestFacts;
import org.volens.io.internal.BacktestRun;
import org.volens.io.internal.Figures;
import org.volens.io.internal.FitFacts;
import org.volens.io.internal.HorizonScore;
import org.volens.io.internal.JointFacts;
import org.volens.io.internal.JsonOutput;
import org.volens.io.internal.Levels;

/** Writes a backtest's summary as JSON. */
public final class BacktestJson {
  private BacktestJson() {}

  /** Adds the fields of the result to an open object. */
  public static void writeResult(BacktestRun run, JsonOutput json) throws IOException {
    if (run.panel().isPresent()) {
      writePanel(run.panel().get(), json);
    } else {
      writeSeries(run, json);
    }
    json.integer("last", run.plan().last())
        .integer("steps", run.plan().steps())
        .integer("scored", run.scored());
    if (run.plan().window().isPresent()) {
      json.integer("window", run.plan().window().getAsInt());
    } else {
      json.text("window", null);
    }
    writeTrack(run.result().model(), json.integer("fits", run.result().fits()));
    json.object("baselines");
    for (Backtest.Track baseline : run.result().baselines()) {
      writeTrack(baseline, json.object(baseline.label()));
      json.estimate("model_lead", run.leadOver(baseline)).end();
    }
    json.end();
    writeHorizons(run, json);
    json.text("strongest_baseline", run.strongestFirst().get(0).label())
        .text("verdict", String.join(" ", BacktestFacts.verdict(run)))
        .flag("reliable", run.reliable())
        .warnings(run.warnings());
  }

  private static void writeSeries(BacktestRun run, JsonOutput json) throws IOException {
    FitOptions options = run.result().options();
    FitJson.writeSeries(run.series(), json);
    json.text("model", options.modelSpec().label())
        .text("season", FitFacts.season(options).label())
        .text("sampler", options.samplerSpec().label())
        .integer("seed", options.seed().orElseThrow())
        .text("measure", run.series().measureName().orElse(null));
  }

  private static void writePanel(FactorBacktest test, JsonOutput json) throws IOException {
    FactorJson.writeModel(test.options(), json);
    json.texts("assets", test.panel().assets())
        .text("model", test.portfolio().model().label())
        .integer("factors", test.factors())
        .texts("leaders", test.leaders())
        .integer("seed", test.options().fit().seed().orElseThrow())
        .object("portfolio")
        .numbers("weights", test.weights())
        .text("return_kind", test.returnKind())
        .end()
        .object("joint");
    for (JointScores scores : JointFacts.scores(test)) {
      json.object(scores.label())
          .number("log_score", scores.logScore())
          .estimate("model_lead", scores.lead().estimate())
          .number("minimum_variance", scores.realisedVariance())
          .end();
    }
    json.end();
  }

  private static void writeTrack(Backtest.Track track, JsonOutput json) throws IOException {
    json.number("log_score", track.logScore()).object("coverage");
    for (Backtest.Coverage coverage : track.coverage()) {
      Backtest.Tail tail = track.tail(coverage.level());
      json.object(Levels.key(coverage.level()))
          .integer("hits", coverage.hits())
          .number("hit_rate", (double) coverage.hits() / coverage.days())
          .number("kupiec_p", coverage.kupiecP())
          .number("independence_p", coverage.independenceP())
          .number("conditional_p", coverage.conditionalP())
          .text("zone", Figures.label(coverage.zone()))
          .number("quantile_loss", tail.quantileLoss())
          .number("mean_hit", tail.meanHit())
          .number("mean_es", tail.meanShortfall())
          .number("es_p", tail.shortfallP())
          .end();
    }
    json.end();
  }

  private static void writeHorizons(BacktestRun run, JsonOutput json) throws IOException {
    if (run.plan().horizons().isEmpty()) {
      return;
    }
    json.array("horizon_scores");
    for (HorizonScore score : HorizonScore.of(run)) {
      json.element()
          .integer("horizon", score.steps())
          .text("forecaster", score.label())
          .integer("scored", score.scored())
          .number("qlike", score.qlike())
          .number("model_lead", score.lead().value())
          .number("standard_error", score.lead().standardError())
          .end();
    }
    json.end();
  }
}
