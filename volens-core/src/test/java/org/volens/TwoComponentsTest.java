package org.volens;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The model with a slow and a fast component, against a plain quadrature and through its uses. */
class TwoComponentsTest {
  private static final FitOptions OPTIONS =
      FitOptions.defaults().withComponents(2).withMean(Mean.ZERO).withSeed(1);
  private static final Map<String, Double> VALUES =
      Map.of(
          "mu",
          -0.3,
          "phi",
          0.9,
          "sigma",
          0.3,
          "phi_fast",
          0.4,
          "sigma_fast",
          0.5,
          "rho",
          0.3,
          "rho_fast",
          -0.6,
          "nu",
          6.0,
          "skew",
          -0.2);
  private static final Map<String, Double> MEASURE =
      Map.of("xi", -0.5, "tau1", -0.1, "tau2", 0.3, "sigma_x", 0.6);

  private static Map<String, Double> valuesOf(ModelSpec model) {
    Map<String, Double> values = new HashMap<>(VALUES);
    values.keySet().retainAll(model.parameters());
    return values;
  }

  private static FitOptions fixed(ModelSpec model, Map<String, Double> values) {
    FitOptions options = OPTIONS.withModel(model);
    for (Map.Entry<String, Double> value : values.entrySet()) {
      options = options.withFixed(value.getKey(), value.getValue());
    }
    return options;
  }

  /** The estimate's noise is below 0.002, so the bound is ten standard errors. */
  @ParameterizedTest
  @CsvSource({"sv2, false", "sv2-leverage, true", "sv2-skew-t-leverage, false"})
  void fixedParametersGiveTheExactLikelihood(String label, boolean measured) {
    ModelSpec model = ModelSpec.parse(label);
    Map<String, Double> values = valuesOf(model);
    values.putAll(measured ? MEASURE : Map.of());
    Simulation drawn = Volens.simulate(model, values, 22, 2);
    double[] y = drawn.observations();
    y[5] = Double.NaN;
    y[9] = -5;
    double[] x = drawn.measure().orElse(new double[0]);
    Series series = measured ? Series.ofReturns(y).withMeasure("x", x) : Series.ofReturns(y);
    Fit fit = Volens.fit(series, fixed(model, values));
    double found = fit.logMarginalLikelihood().orElseThrow().value();
    PlainPairs exact = new PlainPairs(values, y, x);
    assertThat(found).isCloseTo(exact.logLikelihood, within(0.02));
    assertThat(fit.reliable()).isTrue();
    // The bands are approximate, to about a tenth of an sd.
    List<StatePath> parts = fit.components();
    assertThat(parts.get(0).mean(21)).isCloseTo(values.get("mu") + exact.slow, within(0.06));
    assertThat(parts.get(1).mean(21)).isCloseTo(exact.fast, within(0.06));
    assertThat(parts.get(0).mean(7) + parts.get(1).mean(7))
        .isCloseTo(fit.states().mean(7), within(1e-3));

    values.put("sigma_fast", 0.7);
    assertThat(new PlainPairs(values, y, x).logLikelihood).isNotCloseTo(found, within(0.02));
  }

  /** With equal persistences and no leverage, the two are one autoregression. */
  @Test
  void aLongSeriesWithTermsAgreesWithTheLatticeOfOneComponent() {
    ModelSpec one = ModelSpec.parse("sv-t");
    double[] y = Volens.simulate(one, one.typicalValues(), 600, 3).observations();
    double[] load = new SplittableRandom(4).doubles(y.length).toArray();
    Series series = Series.ofReturns(y).withVarianceRegressor("load", load);
    FitOptions both =
        fixed(one, Map.of("mu", 0.0, "phi", 0.97, "nu", 8.0, "delta_load", 0.3, "intercept", 0.1))
            .withMean(Mean.CONSTANT);
    Fit split =
        Volens.fit(
            series,
            both.withFixed("sigma", 0.12)
                .withFixed("sigma2_fast", 0.0256)
                .withFixed("phi_fast", 0.969999));
    Fit whole = Volens.fit(series, both.withComponents(1).withFixed("sigma", 0.2));
    assertThat(split.logMarginalLikelihood().orElseThrow().value())
        .isCloseTo(whole.logMarginalLikelihood().orElseThrow().value(), within(0.03));
    for (int t = 0; t < y.length; t++) {
      assertThat(split.states().q50(t))
          .isCloseTo(whole.states().q50(t), within(0.25 * whole.states().sd(t)));
    }
    BacktestOptions last = BacktestOptions.ofLast(40);
    ForecastOptions ahead =
        ForecastOptions.defaults()
            .withSteps(5)
            .withRegressor("load", List.of(0.1, 0.2, 0.3, 0.4, 0.5));
    double volatility = Volens.forecast(whole, ahead).steps().get(4).volatilityQ50();
    assertThat(Volens.forecast(split, ahead).steps().get(4).volatilityQ50())
        .isCloseTo(volatility, within(0.03 * volatility));
    assertThat(Volens.backtest(series, split.options(), last, Monitor.NONE).model().logScore())
        .isCloseTo(
            Volens.backtest(series, whole.options(), last, Monitor.NONE).model().logScore(),
            within(0.1));
  }

  @Test
  void saysWhenTheDataHoldOneComponentOnAnyNumberOfThreads() {
    ModelSpec one = ModelSpec.parse("sv");
    Series series =
        Series.ofReturns(Volens.simulate(one, one.typicalValues(), 400, 5).observations());
    Fit fit = Volens.fit(series, OPTIONS.withThreads(1));
    assertThat(fit.notices()).extracting(Notice::code).containsExactly("one-component");
    assertThat(fit.diagnostics().get("approximation_error")).isLessThan(0.03);
    Fit again = Volens.fit(series, OPTIONS.withThreads(3));
    assertThat(again.parameters()).isEqualTo(fit.parameters());
    assertThat(again.logMarginalLikelihood()).isEqualTo(fit.logMarginalLikelihood());
  }

  @Test
  void saysNothingWhenTheyHoldTwo() {
    ModelSpec two = ModelSpec.parse("sv2");
    Map<String, Double> values =
        Map.of("mu", 0.0, "phi", 0.99, "sigma", 0.2, "phi_fast", 0.3, "sigma_fast", 1.0);
    assertThat(
            Volens.fit(
                    Series.ofReturns(Volens.simulate(two, values, 800, 6).observations()), OPTIONS)
                .notices())
        .isEmpty();
  }

  /**
   * Cutting a wide prior at phi must equal stating the narrower one. The bound is over five
   * standard errors.
   */
  @Test
  void overlappingPriorsAreCutToTheOrderOfThePersistences() {
    ModelSpec two = ModelSpec.parse("sv2");
    Series series = Series.ofReturns(Volens.simulate(two, valuesOf(two), 60, 7).observations());
    FitOptions options = OPTIONS.withFixed("phi", 0.5);
    Fit cut = Volens.fit(series, options);
    Fit stated = Volens.fit(series, options.withPrior("phi_fast", Prior.uniform(0, 0.5)));
    assertThat(cut.parameter("phi_fast").q95()).isLessThan(0.5);
    assertThat(cut.logMarginalLikelihood().orElseThrow().value())
        .isCloseTo(stated.logMarginalLikelihood().orElseThrow().value(), within(0.15));
    assertThatThrownBy(() -> Volens.fit(series, options.withFixed("phi_fast", 0.6)))
        .hasMessageContaining("phi_fast must be below phi");
  }

  @Test
  void refusesJumpsAndOtherSamplers() {
    assertThatThrownBy(() -> OPTIONS.withModel(ModelSpec.parse("sv-jumps")))
        .hasMessageContaining("without jumps");
    Series series =
        Series.ofReturns(
            Volens.simulate(ModelSpec.parse("sv2"), valuesOf(ModelSpec.parse("sv2")), 30, 8)
                .observations());
    assertThatThrownBy(() -> Volens.fit(series, OPTIONS.withSampler(SamplerSpec.PMMH)))
        .hasMessageContaining("Use the sampler lattice");
  }

  /** The forward algorithm on one fixed grid of a and b, from the manual's formulas. */
  private static final class PlainPairs {
    private static final int NODES = 29;
    private static final double SLOW_GAP = 0.28;
    private static final double FAST_GAP = 0.3;

    double logLikelihood;

    /** The last step's means. */
    double slow;

    double fast;

    PlainPairs(Map<String, Double> p, double[] y, double[] x) {
      PlainShock shock = PlainShock.of(p);
      double[][] mass = new double[NODES][NODES];
      double slowLever = p.get("sigma") * p.getOrDefault("rho", 0.0);
      double fastLever = p.get("sigma_fast") * p.getOrDefault("rho_fast", 0.0);
      double slowOwn = Math.pow(p.get("sigma"), 2) - slowLever * slowLever;
      double fastOwn = Math.pow(p.get("sigma_fast"), 2) - fastLever * fastLever;
      double aa = Math.pow(p.get("sigma"), 2) / (1 - Math.pow(p.get("phi"), 2));
      double bb = Math.pow(p.get("sigma_fast"), 2) / (1 - Math.pow(p.get("phi_fast"), 2));
      double ab = slowLever * fastLever / (1 - p.get("phi") * p.get("phi_fast"));
      for (int i = 0; i < NODES; i++) {
        double[] given = curve(ab / aa * node(i, SLOW_GAP), bb - ab * ab / aa, FAST_GAP);
        double chance = curve(0, aa, SLOW_GAP)[i];
        Arrays.setAll(mass[i], j -> chance * given[j]);
      }
      double[][] unseen = {new double[NODES], curve(0, 1, 0.5)};
      Arrays.setAll(unseen[0], k -> node(k, 0.5));
      for (int t = 0; t < y.length; t++) {
        boolean seen = !Double.isNaN(y[t]);
        double[][] z = seen ? shock.nodes(10) : unseen;
        double[][] next = new double[NODES][NODES];
        double total = 0;
        slow = 0;
        fast = 0;
        for (int source = 0; source < NODES * NODES; source++) {
          double a = node(source / NODES, SLOW_GAP);
          double b = node(source % NODES, FAST_GAP);
          double h = p.get("mu") + a + b;
          double e = y[t] * Math.exp(-h / 2);
          double weight =
              mass[source / NODES][source % NODES]
                  * (seen ? Math.exp(shock.logDensity(e) - h / 2) : 1);
          if (seen && x.length > 0) {
            double residual =
                Math.log(x[t])
                    - p.get("xi")
                    - h
                    - p.get("tau1") * e
                    - p.get("tau2") * Math.log1p(e * e);
            weight *= density(residual, Math.pow(p.get("sigma_x"), 2));
          }
          total += weight;
          slow += weight * a;
          fast += weight * b;
          for (int k = 0; k < z[0].length; k++) {
            double part = z[0][k] * (seen ? shock.normalPartPerNode(e) : 1);
            double[] slows = curve(p.get("phi") * a + slowLever * part, slowOwn, SLOW_GAP);
            double[] fasts = curve(p.get("phi_fast") * b + fastLever * part, fastOwn, FAST_GAP);
            for (int i = 0; i < NODES; i++) {
              for (int j = 0; j < NODES; j++) {
                next[i][j] += weight * z[1][k] * slows[i] * fasts[j];
              }
            }
          }
        }
        logLikelihood = Math.log(total);
        slow /= total;
        fast /= total;
        mass = next;
      }
    }

    private static double node(int i, double gap) {
      return (i - (NODES - 1) / 2.0) * gap;
    }

    private static double[] curve(double mean, double variance, double gap) {
      double[] chances = new double[NODES];
      Arrays.setAll(chances, i -> gap * density(node(i, gap) - mean, variance));
      return chances;
    }

    private static double density(double x, double variance) {
      return Math.exp(-x * x / (2 * variance)) / Math.sqrt(2 * Math.PI * variance);
    }
  }
}
