package org.volens;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.StreamSupport;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.volens.Scenarios.Scenario;
import org.volens.factor.FactorFit;
import org.volens.factor.FactorOptions;
import org.volens.factor.Factors;
import org.volens.factor.Panel;
import org.volens.factor.Portfolio;
import org.volens.factor.PortfolioForecast;
import org.volens.internal.common.Doubles;
import org.volens.internal.diagnostics.Moments;
import org.volens.internal.law.RandomStream;

/** Each of the 40 or so comparisons allows 4.5 standard errors: 3 false alarms in 10,000 runs. */
class ScenariosTest {
  private static final double ALARM = 4.5;
  private static final int PATHS = 40_000;
  private static final int STEPS = 4;
  private static final ForecastOptions AHEAD =
      ForecastOptions.defaults().withSteps(STEPS).withLevels(List.of(0.05, 0.95));
  private static final ForecastOptions WITH_NEWS =
      AHEAD.withRegressor("news", List.of(0.0, 2.0, -1.0, 0.0));
  private static final Fit FIT = fit();

  /** Every part at once, after a crash. Only mu is estimated, and the rest is strong. */
  private static Fit fit() {
    Map<String, Double> truth = Map.of("mu", 0.0, "phi", 0.9, "sigma", 0.6, "rho", -0.8);
    double[] y = Volens.simulate(ModelSpec.parse("sv-leverage"), truth, 200, 1).observations();
    y[199] = -6;
    RandomStream random = new RandomStream(2);
    long[] days =
        LocalDate.of(2020, 1, 6)
            .datesUntil(LocalDate.of(2021, 1, 1))
            .filter(day -> day.getDayOfWeek().getValue() < 6)
            .limit(200)
            .mapToLong(day -> day.toEpochDay() * 86_400_000)
            .toArray();
    Series series =
        Series.ofReturns(y)
            .withTimeline(Timeline.of(days, Timeline.Precision.DAY))
            .withVarianceRegressor("news", Doubles.tabulate(200, t -> random.nextGaussian()));
    FitOptions options =
        FitOptions.defaults()
            .withModel(ModelSpec.parse("sv-leverage"))
            .withMean(Mean.ar(1))
            .withSeason(Season.WEEKDAY)
            .withSeed(1);
    Map<String, Double> fixed =
        Map.of(
            "phi", 0.9, "sigma", 0.6, "rho", -0.8, "delta_news", 0.5, "intercept", 0.1, "ar1", 0.3);
    for (Map.Entry<String, Double> each : fixed.entrySet()) {
      options = options.withFixed(each.getKey(), each.getValue());
    }
    for (String day : List.of("Mon", "Tue", "Wed", "Thu")) {
      options = options.withFixed("season_" + day, day.equals("Mon") ? 1 : 0);
    }
    return Volens.fit(series, options);
  }

  private static List<Scenario> all(Scenarios scenarios) {
    return StreamSupport.stream(scenarios.spliterator(), false).toList();
  }

  /** How many standard errors the share below a quantile is off, with as many again behind that. */
  private static double error(double[] values, double quantile, double level) {
    double share = (double) Arrays.stream(values).filter(x -> x < quantile).count() / values.length;
    return Math.abs(share - level) / Math.sqrt(2 * level * (1 - level) / values.length);
  }

  private static double error(double[] values, Risk risk) {
    return risk.valueAtRisk().entrySet().stream()
        .mapToDouble(each -> error(values, each.getValue(), each.getKey()))
        .max()
        .orElseThrow();
  }

  private static double[] each(List<Scenario> paths, ToDoubleFunction<Scenario> figure) {
    return paths.stream().mapToDouble(figure).toArray();
  }

  @Test
  void aSeriesHasTheFuturesOfItsForecast() {
    List<Forecast.Step> steps = Volens.forecast(FIT, WITH_NEWS.withPaths(PATHS)).steps();
    List<Scenario> paths = all(Volens.scenarios(FIT, WITH_NEWS, PATHS));

    for (int k = 0; k < STEPS; k++) {
      int step = k;
      double[] volatilities = each(paths, path -> path.volatility().orElseThrow()[step]);
      assertThat(error(volatilities, steps.get(k).volatilityQ50(), 0.5)).isLessThan(ALARM);
      assertThat(error(each(paths, path -> path.returns(0)[step]), steps.get(k).single()))
          .isLessThan(ALARM);
    }
    Risk whole = steps.get(STEPS - 1).cumulative();
    double[] sums = each(paths, path -> Doubles.sum(path.returns(0)));
    assertThat(error(sums, whole)).isLessThan(ALARM);
    assertThat(error(Arrays.copyOf(sums, PATHS / 10), whole)).as("a prefix").isLessThan(ALARM);

    double[] spliced =
        Doubles.tabulate(
            PATHS - STEPS,
            p -> Doubles.sum(Doubles.tabulate(STEPS, k -> paths.get(p + k).returns(0)[k])));
    assertThat(error(spliced, whole)).as("planted: steps of other paths").isGreaterThan(ALARM);
  }

  @Property(tries = 5, seed = "1")
  void aPathDependsOnItsSeedAndPlaceAlone(
      @ForAll long seed,
      @ForAll @IntRange(min = 1, max = 50) int count,
      @ForAll @IntRange(min = 1, max = STEPS) int steps) {
    ForecastOptions options = WITH_NEWS.withSeed(seed);
    Scenarios few = Volens.scenarios(FIT, options.withSteps(steps), count);
    double[] longer = all(Volens.scenarios(FIT, options, 60)).get(count - 1).returns(0);

    assertThat(all(few)).hasSize(count);
    assertThat(all(few).get(count - 1).returns(0)).containsExactly(Arrays.copyOf(longer, steps));
  }

  @Test
  void theyAreDrawnOnlyAsTheyAreRead() {
    AtomicBoolean stop = new AtomicBoolean();
    Monitor monitor =
        new Monitor() {
          @Override
          public boolean cancelled() {
            return stop.get();
          }
        };
    Scenarios endless = Volens.scenarios(FIT, WITH_NEWS, Integer.MAX_VALUE, monitor);

    assertThatThrownBy(() -> endless.forEach(path -> stop.set(true)))
        .isInstanceOf(CancellationException.class);
    assertThatThrownBy(() -> Volens.scenarios(FIT, WITH_NEWS, 0))
        .hasMessageContaining("at least 1");
    assertThatThrownBy(() -> Volens.scenarios(FIT, AHEAD, 1)).hasMessageContaining("news");
  }

  @Test
  void aPanelHasTheFuturesOfItsForecast() {
    List<String> assets = List.of("A", "B", "C");
    Map<String, Double> truth =
        Map.of("loading", 1.0, "mu", -1.0, "phi", 0.9, "sigma", 0.4, "intercept", 0.3);
    Panel panel = Factors.simulate(assets, truth, 300, 1).panel();
    FitOptions dynamic = FitOptions.defaults().withModel(ModelSpec.dynamic()).withSeed(1);
    FactorFit fit = Factors.fit(panel, FactorOptions.defaults().withFactors(1).withFit(dynamic));
    Portfolio held = Portfolio.of(Map.of("A", 1.0, "B", 1.0, "C", 1.0)).withReturnKind("simple");

    for (ForecastOptions options : List.of(AHEAD, AHEAD.withGiven(Map.of("B", -4.1)))) {
      PortfolioForecast forecast =
          Factors.forecast(fit, held, options.withPaths(2048)).portfolio().orElseThrow();
      List<Scenario> paths = all(Factors.scenarios(fit, options, 8000));
      for (int steps : new int[] {1, STEPS}) {
        Risk risk = forecast.cumulative(steps);
        double[] sums = each(paths, path -> sum(path, path, steps));
        double[] spliced = Doubles.tabulate(7999, p -> sum(paths.get(p), paths.get(p + 1), steps));
        assertThat(error(sums, risk)).isLessThan(ALARM);
        if (options.given().isEmpty()) {
          assertThat(error(spliced, risk)).as("planted: no correlation").isGreaterThan(ALARM);
        }
      }
      assertThat(paths.get(0).volatility()).isEmpty();
      options
          .given()
          .values()
          .forEach(
              given -> assertThat(each(paths, path -> path.returns(1)[0])).containsOnly(given));
    }
  }

  /** The first asset's returns are from a path of their own. */
  private static double sum(Scenario first, Scenario others, int steps) {
    return IntStream.range(0, 3)
        .mapToDouble(i -> Doubles.sum(Arrays.copyOf((i == 0 ? first : others).returns(i), steps)))
        .sum();
  }

  @Test
  void aNewHistoryHasTheFitsSeasonsRegressorsAndMean() {
    Simulation simulation = Volens.simulate(FIT, 20_000, 1);
    Series series = simulation.series();
    Timeline dates = series.timeline().orElseThrow();
    double[] y = series.returns();
    double[] h = simulation.states();
    double[] news = series.varianceRegressor("news");
    List<Double> squares = new ArrayList<>();
    List<Double> withoutSeasons = new ArrayList<>();
    for (int t = 1; t < y.length; t++) {
      int weekday = LocalDate.parse(dates.label(t)).getDayOfWeek().getValue();
      double square = Math.pow(y[t] - 0.1 - 0.3 * y[t - 1], 2) / Math.exp(h[t] + 0.5 * news[t]);
      squares.add(square / Math.exp(weekday == 1 ? 1 : weekday == 5 ? -1 : 0));
      withoutSeasons.add(square);
    }

    double allowed = ALARM * Math.sqrt(2.0 / y.length);
    assertThat(mean(squares)).isCloseTo(1, within(allowed));
    assertThat(mean(withoutSeasons)).as("planted").isGreaterThan(1 + allowed);
    assertThat(Arrays.copyOfRange(news, 200, 400))
        .isEqualTo(FIT.series().varianceRegressor("news"));
    assertThat(Volens.simulate(FIT, 200, 1).series().timeline()).isEqualTo(FIT.series().timeline());
  }

  private static double mean(List<Double> values) {
    return Moments.mean(values.stream().mapToDouble(x -> x).toArray());
  }
}
