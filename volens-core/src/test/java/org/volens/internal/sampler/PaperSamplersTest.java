package org.volens.internal.sampler;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.volens.Fit;
import org.volens.FitOptions;
import org.volens.InvalidInputException;
import org.volens.Mean;
import org.volens.Model;
import org.volens.Monitor;
import org.volens.PaperSettings;
import org.volens.ParameterSummary;
import org.volens.PathDraw;
import org.volens.Sampler;
import org.volens.Series;
import org.volens.Volens;

/** The paper's samplers as a user of the library meets them. */
class PaperSamplersTest {
  private static final PaperSettings SMALL =
      PaperSettings.defaults().withPoolX(16).withPoolEta(5).withUpdates(10);
  private static final FitOptions OPTIONS =
      FitOptions.defaults()
          .withMean(Mean.ZERO)
          .withPaperSettings(SMALL)
          .withChains(2)
          .withDraws(100)
          .withSeed(1);

  private static double[] returns(double mu, double phi, double sigma) {
    return Volens.simulate(Model.SV, Map.of("mu", mu, "phi", phi, "sigma", sigma), 80, 3)
        .observations();
  }

  private static Fit fit(double[] returns, FitOptions options) {
    return Volens.fit(Series.ofReturns(returns), options);
  }

  private static double[] path(Fit fit) {
    double[] means = new double[fit.states().size()];
    Arrays.setAll(means, fit.states()::mean);
    return means;
  }

  /** 18 means within 4.5 standard errors, and paths within about 6: false alarms are below 0.1%. */
  @ParameterizedTest
  @CsvSource({
    "KF, -27.6, -0.7",
    "KF, 0, 0.9",
    "ENS1, 27.6, 0.9",
    "ENS1, 0, -0.7",
    "ENS2, -27.6, 0.9",
    "ENS2, 0, -0.7"
  })
  void agreesWithTheLatticeAtAnyScaleAndSignOfPhi(Sampler sampler, double mu, double phi) {
    double[] returns = returns(mu, phi, 1);
    returns[20] = Double.NaN;
    returns[21] = Double.NaN;
    returns[50] = 0;
    Fit want = fit(returns, OPTIONS.withEss(2000));
    Fit got = fit(returns, OPTIONS.withSampler(sampler).withEss(400));
    assertThat(got.reliable()).isTrue();
    for (ParameterSummary parameter : got.parameters()) {
      ParameterSummary other = want.parameter(parameter.name());
      assertThat(parameter.mean())
          .isCloseTo(
              other.mean(), within(4.5 * Math.hypot(parameter.mcseMean(), other.mcseMean())));
    }
    assertThat(path(got)).containsExactly(path(want), within(0.35));
  }

  @ParameterizedTest
  @EnumSource(names = {"KF", "ENS1", "ENS2"})
  void threadsChangeNothing(Sampler sampler) {
    FitOptions options = OPTIONS.withSampler(sampler).withChains(3);
    Fit one = fit(returns(0, 0.9, 0.4), options.withThreads(1));
    Fit two = fit(returns(0, 0.9, 0.4), options.withThreads(2));
    assertThat(two.draws().values("sigma")).containsExactly(one.draws().values("sigma"));
    assertThat(path(two)).containsExactly(path(one));
    assertThat(two.diagnostics()).isEqualTo(one.diagnostics()).containsKey("acceptance_centred");
  }

  @ParameterizedTest
  @EnumSource(names = {"KF", "ENS1", "ENS2"})
  void withAllFixedItStillDrawsPaths(Sampler sampler) {
    FitOptions fixed =
        OPTIONS.withFixed("mu", 0).withFixed("phi", 0.8).withFixed("sigma", 0.5).withDraws(1500);
    AtomicInteger paths = new AtomicInteger();
    Monitor counter =
        new Monitor() {
          @Override
          public void pathDrawn(PathDraw path) {
            paths.incrementAndGet();
          }
        };
    double[] returns = returns(0, 0.8, 0.5);
    Fit got = Volens.fit(Series.ofReturns(returns), fixed.withSampler(sampler), counter);
    assertThat(got.parameters()).isEmpty();
    assertThat(paths.get()).isEqualTo(1000);
    // About six standard errors of the difference.
    assertThat(path(got)).containsExactly(path(fit(returns, fixed)), within(0.2));
  }

  @Test
  void anOutlierBeyondTheirReachIsReported() {
    double[] returns = returns(0, 0.9, 0.2);
    returns[40] = 1000;
    FitOptions firm = OPTIONS.withFixed("sigma", 0.2).withFixed("phi", 0.9).withFixed("mu", 0);
    Fit kalman = fit(returns, firm.withSampler(Sampler.KF).withDraws(1000));
    assertThat(kalman.reliable()).isFalse();
    assertThat(kalman.warnings()).anyMatch(warning -> warning.contains("weights have collapsed"));
    Fit ensemble = fit(returns, firm.withSampler(Sampler.ENS1));
    assertThat(ensemble.reliable()).isFalse();
    assertThat(ensemble.warnings()).anyMatch(warning -> warning.contains("pools seldom reach"));
  }

  /** The first series keeps about an eighth of its weight, and the second nearly none. */
  @ParameterizedTest
  @CsvSource({"1000, 1", "20000, 2"})
  void kalmanStopsOnceItsWeightsHaveCollapsed(int ess, int series) {
    double[] returns =
        Volens.simulate(Model.SV, Map.of("mu", -1.0, "phi", 0.98, "sigma", 0.15), 1000, series)
            .observations();
    returns[499] = -15;
    FitOptions options = FitOptions.defaults().withSampler(Sampler.KF).withSeed(1);

    Fit fit = fit(returns, options.withPaperSettings(SMALL).withEss(ess));

    assertThat(fit.draws().drawsPerChain()).isLessThan(10_000);
    assertThat(fit.reliable()).isFalse();
    assertThat(fit.warnings().get(0)).contains("weights have collapsed", "sampler lattice");
  }

  @ParameterizedTest
  @CsvSource({
    "KF, SV_T, zero, 'lattice, ens1, ens2, pmmh or pgas.'",
    "KF, SV_JUMPS, constant, 'sampler lattice, pmmh or pgas.'",
    "ENS1, SV_LEVERAGE, zero, 'sampler lattice, pmmh or pgas.'",
    "ENS2, SV_T_LEVERAGE, zero, 'sampler lattice, pmmh or pgas.'",
    "ENS2, SV, ar:1, 'sampler lattice, pmmh or pgas.'"
  })
  void whatItCannotFitNamesASamplerThatCan(Sampler sampler, Model model, String mean, String cure) {
    FitOptions options = OPTIONS.withSampler(sampler).withModel(model).withMean(Mean.parse(mean));
    assertThatThrownBy(() -> fit(returns(0, 0.9, 0.4), options))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining(sampler.label() + " cannot")
        .hasMessageEndingWith(cure);
  }

  @Test
  void aPoolThatCannotMoveIsRefused() {
    FitOptions options = OPTIONS.withSampler(Sampler.ENS1).withPaperSettings(SMALL.withPoolX(1));
    assertThatThrownBy(() -> fit(returns(0, 0.9, 0.4), options)).hasMessageContaining("2 or more");
  }

  @Test
  void canBeCancelledMidChain() {
    AtomicInteger polls = new AtomicInteger();
    Monitor impatient =
        new Monitor() {
          @Override
          public boolean cancelled() {
            return polls.incrementAndGet() > 50;
          }
        };
    Series series = Series.ofReturns(returns(0, 0.9, 0.4));
    assertThatThrownBy(() -> Volens.fit(series, OPTIONS.withSampler(Sampler.ENS2), impatient))
        .isInstanceOf(CancellationException.class);
  }
}
