package org.volens.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.HashMap;
import java.util.Map;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.volens.Fit;
import org.volens.FitOptions;
import org.volens.ForecastOptions;
import org.volens.Model;
import org.volens.ModelSpec;
import org.volens.Monitor;
import org.volens.Series;
import org.volens.Simulation;
import org.volens.Update;
import org.volens.Volens;
import org.volens.io.internal.store.FitTables;
import org.volens.io.internal.store.Reruns;

/** A pool and a measure survive saving. */
class SavedPoolTest {
  private static final FitOptions AUTO =
      FitOptions.defaults()
          .withModel(ModelSpec.auto())
          .withFixed("phi", 0.9)
          .withDraws(30)
          .withChains(2)
          .withSeed(1);
  private static final ForecastOptions AHEAD =
      ForecastOptions.defaults().withSteps(2).withPaths(2000);
  private static Series longer;
  private static Fit pool;

  @TempDir Path folder;

  @BeforeAll
  static void fit() {
    Map<String, Double> values = new HashMap<>(Map.of("mu", 0.0, "phi", 0.9, "sigma", 0.4));
    values.putAll(Map.of("xi", 0.0, "tau1", 0.0, "tau2", 0.3, "sigma_x", 0.4));
    Simulation simulation = Volens.simulate(Model.SV, values, 121, 1);
    double[] measure = simulation.measure().orElseThrow();
    measure[3] = Double.NaN;
    measure[4] = 0;
    longer = Series.ofReturns(simulation.observations()).withMeasure("<b>rv", measure);
    pool = Volens.fit(longer.slice(0, 120), AUTO);
  }

  private Fit reopened(Fit fit) throws IOException {
    new SavedFit(fit, Origin.NONE).replace(folder);
    return SavedFit.open(folder).fit();
  }

  @Test
  void aReopenedPoolForecastsAndUpdatesAlike() throws IOException {
    Fit again = reopened(pool);

    assertThat(again.members()).hasSize(3);
    assertThat(again.choice()).isEqualTo(pool.choice());
    assertThat(again.notices()).isEqualTo(pool.notices());
    assertThat(again.series().measure().orElseThrow())
        .isEqualTo(pool.series().measure().orElseThrow());
    assertThat(Volens.forecast(again, AHEAD).steps())
        .isEqualTo(Volens.forecast(pool, AHEAD).steps());

    Update first = Volens.update(pool, longer, Monitor.NONE);
    Update second = Volens.update(again, longer, Monitor.NONE);
    assertThat(second.outcome()).isEqualTo(first.outcome()).isEqualTo(Update.Outcome.REWEIGHTED);
    assertThat(second.fit().volatility(120)).isCloseTo(first.fit().volatility(120), within(1e-12));
    assertThat(Volens.forecast(reopened(second.fit()), AHEAD).steps())
        .isEqualTo(Volens.forecast(first.fit(), AHEAD).steps());
  }

  @Test
  void theReportSaysWhatWasChosenAndShowsTheMeasureAsText() throws IOException {
    reopened(pool);

    assertThat(Files.readString(folder.resolve("report.html")))
        .contains(
            "What Volens chose",
            "those of the heaviest",
            "The measure against",
            "&lt;b&gt;rv, at 118 of the 120 steps")
        .doesNotContain("<b>rv");
  }

  @Test
  void theFilesOfFurtherMembersAreCheckedAndGoWithThePool() throws IOException {
    reopened(pool);
    Files.writeString(folder.resolve("draws-3.csv"), "1\n", StandardOpenOption.APPEND);
    assertThatThrownBy(() -> SavedFit.open(folder)).hasMessageContaining("draws-3.csv has changed");

    MadeFits.plain(1).replace(folder);
    assertThat(folder).isDirectoryNotContaining("glob:**-[23].csv");
  }

  @Test
  void editedWeightsAreDamage() throws IOException {
    reopened(pool);
    Path manifest = folder.resolve("fit.json");
    Files.writeString(
        manifest, Files.readString(manifest).replaceFirst("\"weight\": 0", "\"weight\": 1"));

    assertThatThrownBy(() -> SavedFit.open(folder))
        .hasMessageContaining("'pool' of fit.json has changed");
  }

  @Test
  void aMeasureThatWasLeftOutStaysWithItsReason() throws IOException {
    Fit fit = Volens.fit(longer.slice(0, 60).withMeasure("rv", new double[60]), AUTO);
    Fit again = reopened(fit);

    assertThat(again.series().measureName()).contains("rv");
    assertThat(again.warnings())
        .isEqualTo(fit.warnings())
        .anyMatch(text -> text.contains("was left out"));
  }

  @Test
  void aRerunReachesEveryMember() {
    Fit rerun = Reruns.under(AUTO.withThreads(7).withSeed(9), pool);

    assertThat(rerun.choice()).isEqualTo(pool.choice());
    assertThat(rerun.members())
        .hasSize(3)
        .allMatch(
            member ->
                member.fit().options().threads() == 7
                    && member.fit().options().seed().orElseThrow() == 9);
  }

  @Test
  void theMeasuresColumnIsNeverTakenForAnother() {
    double[] ones = {1, 1};
    Series series = Series.ofReturns(ones).withRegressor("RV", ones);

    assertThat(FitTables.measureColumn(series.withMeasure("rv5", ones))).isEqualTo("rv5");
    assertThat(FitTables.measureColumn(series.withMeasure("vol", ones))).isEqualTo("vol_variance");
    assertThat(FitTables.measureColumn(series.withMeasure("rv", ones))).isEqualTo("rv_variance");
    assertThat(FitTables.measureColumn(series.withMeasure("range", ones)))
        .isEqualTo("range_variance");
  }
}
