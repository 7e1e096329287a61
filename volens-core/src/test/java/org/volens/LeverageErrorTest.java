package org.volens;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * How far the likelihood of t tails with leverage lies from exact quadrature. Each bound adds five
 * Monte Carlo standard errors, so a false alarm has chance below 1e-6.
 */
class LeverageErrorTest {
  private static final double BOUND = 0.005;

  private static Map<String, Double> values(double nu, double rho, double sigma) {
    // The log-variance keeps an sd of 1, as in daily returns, whatever the size of its steps.
    return Map.of(
        "mu", 0.0, "phi", Math.sqrt(1 - sigma * sigma), "sigma", sigma, "nu", nu, "rho", rho);
  }

  @Test
  void theFastQuadratureIsExact() {
    Map<String, Double> values = values(2.5, -0.7, 0.4);
    double[] y = Volens.simulate(Model.SV_T_LEVERAGE, values, 500, 1).observations();
    double[] start = Arrays.copyOf(y, 12);
    assertThat(LeverageQuadrature.logLikelihood(values, start, 1))
        .isCloseTo(PlainQuadrature.logLikelihood(values, start, 8, 100), within(1e-4));
    assertThat(LeverageQuadrature.logLikelihood(values, y, 1))
        .isCloseTo(LeverageQuadrature.logLikelihood(values, y, 2), within(1e-4));
  }

  @ParameterizedTest
  @CsvSource({"2.5, -0.6, 0.2", "5, -0.9, 0.4", "10, -0.6, 0.2", "30, -0.3, 0.4"})
  void theErrorIsSmall(double nu, double rho, double sigma) {
    Map<String, Double> values = values(nu, rho, sigma);
    double[] y = Volens.simulate(Model.SV_T_LEVERAGE, values, 1000, 2).observations();
    Estimate error = error(values, y);
    assertThat(error.value()).isCloseTo(0, within(BOUND + 5 * error.standardError()));
  }

  @Test
  void itIsLargestWithTheHeaviestTailsAndTheStrongestLeverage() {
    Map<String, Double> values = values(2.5, -0.9, 0.4);
    double[] y = Volens.simulate(Model.SV_T_LEVERAGE, values, 1000, 3).observations();
    Estimate error = error(values, y);
    assertThat(error.value()).isCloseTo(0, within(0.025 + 5 * error.standardError()));
  }

  @Test
  void theBoundCatchesASlightlyWrongStep() {
    Map<String, Double> values = values(5, -0.9, 0.4);
    double[] y = Volens.simulate(Model.SV_T_LEVERAGE, values, 1000, 2).observations();
    Map<String, Double> planted = new HashMap<>(values);
    planted.put("rho", -0.88);
    Estimate found = likelihood(planted, y);
    assertThat(Math.abs(found.value() - LeverageQuadrature.logLikelihood(values, y, 1)))
        .isGreaterThan(BOUND + 5 * found.standardError());
  }

  /** Prints the errors, with their standard errors, over the whole grid. It takes some minutes. */
  @Test
  @EnabledIfSystemProperty(named = "volens.test.all", matches = "true")
  void table() throws IOException {
    double[] index = index();
    System.out.println("nu, rho, sigma | 1,000 steps | 5,000 steps | examples/sp500.csv");
    for (double nu : new double[] {2.5, 5, 10, 30}) {
      for (double rho : new double[] {-0.3, -0.6, -0.9}) {
        for (double sigma : new double[] {0.1, 0.2, 0.4}) {
          Map<String, Double> values = values(nu, rho, sigma);
          double[] y = Volens.simulate(Model.SV_T_LEVERAGE, values, 5000, 3).observations();
          StringBuilder row = new StringBuilder(nu + ", " + rho + ", " + sigma);
          for (double[] series : List.of(Arrays.copyOf(y, 1000), y, index)) {
            Estimate error = error(values, series);
            assertThat(error.value()).isFinite();
            row.append(
                String.format(
                    Locale.ROOT, " | %+.3f (%.3f)", error.value(), error.standardError()));
          }
          System.out.println(row);
        }
      }
    }
  }

  /** Demeaned, so that no return is zero. */
  private static double[] index() throws IOException {
    double[] prices =
        Files.readAllLines(Path.of("../examples/sp500.csv")).stream()
            .skip(1)
            .mapToDouble(line -> Double.parseDouble(line.substring(line.indexOf(',') + 1)))
            .toArray();
    double[] y = Series.ofPrices(prices).returns();
    double mean = Arrays.stream(y).average().orElseThrow();
    return Arrays.stream(y).map(value -> value - mean).toArray();
  }

  private static Estimate error(Map<String, Double> values, double[] y) {
    Estimate found = likelihood(values, y);
    return new Estimate(
        found.value() - LeverageQuadrature.logLikelihood(values, y, 1), found.standardError());
  }

  private static Estimate likelihood(Map<String, Double> values, double[] y) {
    FitOptions options = Fixtures.fixedAt(Model.SV_T_LEVERAGE, values).withDraws(64);
    return Volens.fit(Series.ofReturns(y), options).logMarginalLikelihood().orElseThrow();
  }
}
