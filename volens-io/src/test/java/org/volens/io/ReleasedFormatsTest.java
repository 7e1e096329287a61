package org.volens.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.volens.Estimate;
import org.volens.Fit;
import org.volens.ForecastOptions;
import org.volens.Mean;
import org.volens.Model;
import org.volens.Notice;
import org.volens.Prior;
import org.volens.Priors;
import org.volens.Sampler;
import org.volens.Season;
import org.volens.SeasonalPattern;
import org.volens.Volens;

/** Fits of simulated data, as released versions saved them. They must open for good: never edit. */
class ReleasedFormatsTest {
  @TempDir Path scratch;

  private SavedFit open(String fixture) throws IOException {
    Path copy = Files.createDirectory(scratch.resolve("fixture"));
    try (Stream<Path> files = Files.list(Path.of("src/test/resources", fixture))) {
      for (Path file : files.toList()) {
        Files.copy(file, copy.resolve(file.getFileName()));
      }
    }
    return SavedFit.open(copy);
  }

  @Test
  void format1WithDatesRegressorsAndAnUpdate() throws IOException {
    SavedFit saved = open("format-1/updated");
    Fit fit = saved.fit();

    assertThat(fit.options().model()).isEqualTo(Model.SV_T_LEVERAGE);
    assertThat(fit.options().mean()).isEqualTo(Mean.ar(1));
    assertThat(fit.options().priorOverrides())
        .isEqualTo(Map.of("sigma2", Prior.inverseGamma(2.5, 0.25), "nu", Prior.fixed(8)));
    assertThat(fit.series().timeline().orElseThrow().label(60)).isEqualTo("2021-03-03");
    assertThat(fit.series().returns()).hasSize(61).endsWith(0.12882687362206277);
    assertThat(fit.series().regressor("oil")).hasSize(61);
    assertThat(fit.parameter("rho").q95()).isEqualTo(0.3377599096079389);
    assertThat(fit.draws().values("beta_oil")).hasSize(50).startsWith(0.7116643180188587);
    assertThat(fit.draws().logWeights().orElseThrow()).startsWith(-0.07871639607802772);
    assertThat(fit.states().sd(60)).isEqualTo(0.543379973643375);
    assertThat(fit.filtered().sd(60)).as("worked out from the draws").isCloseTo(0.54, within(0.06));
    assertThat(fit.volatility(60)).isCloseTo(0.9000310482314532, within(1e-12));
    assertThat(fit.logMarginalLikelihood())
        .contains(new Estimate(-112.4274551180603, 0.0542885339327261));
    assertThat(fit.diagnostics()).containsEntry("acceptance_rate", 0.76);
    assertThat(fit.reliable()).isFalse();
    assertThat(fit.warnings()).hasSize(2);
    assertThat(saved.origin().command()).startsWith("volens fit new.csv");

    ForecastOptions next = ForecastOptions.defaults().withRegressor("oil", List.of(0.0));
    assertThat(Volens.forecast(fit, next).steps().get(0).volatilityQ50())
        .isCloseTo(0.929, within(0.02));
    assertSavesAgain(saved);
  }

  @Test
  void format1FromTheKalmanSamplerWithoutDates() throws IOException {
    SavedFit saved = open("format-1/kf");
    Fit fit = saved.fit();

    assertThat(fit.options().sampler()).isEqualTo(Sampler.KF);
    assertThat(fit.options().priors()).isEqualTo(Priors.SN2014);
    assertThat(fit.options().paperSettings().updates()).isEqualTo(20);
    assertThat(fit.options().seed()).hasValue(2);
    assertThat(fit.series().timeline()).isEmpty();
    assertThat(fit.series().returns()[9]).isNaN();
    assertThat(fit.draws().values("mu")).startsWith(-0.16552764962421102);
    assertThat(fit.logMarginalLikelihood()).isEmpty();
    assertSavesAgain(saved);
  }

  @Test
  void format1HasNoSeasonAndItsWarningsGainCodes() throws IOException {
    Fit fit = open("format-1/updated").fit();
    assertThat(fit.options().season()).contains(Season.NONE);
    assertThat(fit.logVariance()).isSameAs(fit.states()).isSameAs(fit.deseasonalised());
    assertThat(fit.notices()).extracting(Notice::code).containsExactly("low-ess", "high-rhat");
  }

  @Test
  void format2WithSkewWeekdaysAndBothKindsOfRegressor() throws IOException {
    SavedFit saved = open("format-2/weekday");
    Fit fit = saved.fit();
    assertThat(fit.options().modelSpec().label()).isEqualTo("sv-skew-t-leverage");
    assertThat(fit.options().season()).contains(Season.WEEKDAY);
    assertThat(saved.origin().readOptions().varianceRegressors()).containsExactly("event", "oil");
    assertThat(fit.series().varianceRegressor("event")).startsWith(0, 0, 0, 1);
    assertThat(fit.series().varianceRegressor("oil")).isEqualTo(fit.series().regressor("oil"));
    assertThat(fit.parameter("delta_event").q50()).isEqualTo(2.895315510742516);
    assertThat(fit.states().q95(59)).isEqualTo(0.727560514968305);
    assertThat(fit.logVariance().sd(59)).isEqualTo(0.7634791764811747);
    assertThat(fit.volatility(59)).isCloseTo(2.6094959046889876, within(1e-12));
    assertThat(fit.deseasonalised().mean(59)).isEqualTo(3.0088626225789388);
    assertThat(fit.seasonalPattern().orElseThrow().effects().get(0).q50())
        .isCloseTo(1.3490345615907455, within(1e-9));
    assertThat(fit.notices().get(0).code()).isEqualTo("low-ess");
    assertThat(fit.notices().get(0).facts()).containsEntry("draws_per_chain", 15);
    assertSavesAgain(saved);
  }

  /**
   * The curve's nodes are not saved but found again, so a change in their choice must fail here.
   */
  @Test
  void format2WithTimesOfDay() throws IOException {
    SavedFit saved = open("format-2/time-of-day");
    SeasonalPattern pattern = saved.fit().seasonalPattern().orElseThrow();
    assertThat(pattern.effects()).hasSize(14);
    assertThat(pattern.labelAt(84)).isEqualTo("overnight");
    assertThat(pattern.effects().get(5).q50()).isCloseTo(0.48925455909716586, within(1e-9));
    assertSavesAgain(saved);
  }

  @Test
  void format2WithAMeasure() throws IOException {
    SavedFit saved = open("format-2/measure");
    Fit fit = saved.fit();

    assertThat(fit.series().measureName()).contains("range");
    assertThat(fit.series().measure().orElseThrow()).endsWith(2.3987583956563028);
    assertThat(fit.series().measure().orElseThrow()[3]).isNaN();
    assertThat(fit.parameter("sigma_x").q50()).isEqualTo(0.38270910950572556);
    assertThat(Volens.forecast(fit, ForecastOptions.defaults()).steps().get(0).single().sd())
        .isCloseTo(1.848, within(0.02));
    assertSavesAgain(saved);
  }

  @Test
  void format2WithAPool() throws IOException {
    SavedFit saved = open("format-2/pool");
    Fit fit = saved.fit();

    assertThat(fit.members())
        .extracting(Fit.Member::weight)
        .containsExactly(0.35270596380998726, 0.32400714661483343, 0.32328688957517937);
    assertThat(fit.members())
        .extracting(member -> member.fit().draws().values("mu")[0])
        .containsExactly(0.8888533027121661, 0.9260147099498148, 1.059695805592404);
    assertThat(fit.members().get(1).fit().series().measureName()).isEmpty();
    assertThat(fit.members().get(2).fit().options().priorOverrides())
        .isEqualTo(Map.of("nu", Prior.fixed(6)));
    assertThat(Volens.forecast(fit, ForecastOptions.defaults()).steps().get(0).single().sd())
        .isCloseTo(2.258, within(0.02));
    assertSavesAgain(saved);
  }

  private void assertSavesAgain(SavedFit saved) throws IOException {
    Path again = scratch.resolve("again");
    saved.save(again);
    assertThat(SavedFit.open(again).fit().parameters()).isEqualTo(saved.fit().parameters());
    assertThat(SavedFit.open(again).fit().notices()).isEqualTo(saved.fit().notices());
    assertThat(again.resolve("report.html")).isNotEmptyFile();
  }
}
