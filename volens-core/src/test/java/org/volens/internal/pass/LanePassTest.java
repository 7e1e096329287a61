package org.volens.internal.pass;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Map;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.volens.Fixtures;
import org.volens.Model;
import org.volens.PlainQuadrature;
import org.volens.internal.diagnostics.Moments;
import org.volens.internal.model.Observations;
import org.volens.internal.part.Composition;

class LanePassTest {
  private static final Resolution ORDINARY = new Resolution(1.5, 5.5, 5.5);

  @ParameterizedTest
  @CsvSource({
    "SV, 0.9",
    "SV, -0.7",
    "SV, 0",
    "SV_T, 0.9",
    "SV_LEVERAGE, 0.9",
    "SV_LEVERAGE, -0.5",
    "SV_T_LEVERAGE, 0.9",
    "SV_JUMPS, 0.6"
  })
  void theForwardPassSumsEveryPathOnItsLattice(Model model, double phi) {
    Map<String, Double> values = Fixtures.typical(model);
    values.put("phi", phi);
    double[] y = {0.7, Double.NaN, -4, 0.05};
    Candidate[] candidate = {new Candidate(theta(model, values), 5)};
    // A narrow support makes each state count, and a long reach leaves no transition out.
    Resolution resolution = new Resolution(1.2, 1.8, 12);
    ScaledSeries series = series(model, y);

    double forward = new LanePass(series).logLikelihoods(candidate, resolution)[0];

    Enumeration paths = new Enumeration(values, y, lattice(series, candidate, resolution));
    assertThat(forward)
        .isCloseTo(
            Math.log(paths.sumFrom(0, Double.NaN)),
            within(model.parameters().size() > 4 || model == Model.SV_JUMPS ? 2e-3 : 1e-4));
  }

  private static double[][] lattice(
      ScaledSeries series, Candidate[] candidate, Resolution resolution) {
    LatticeBatch batch = new LatticeBatch(series);
    TransitionLanes transition = TransitionLanes.of(batch);
    batch.load(candidate, resolution, transition);
    transition.load();
    new LaplacePlacement(batch, transition).place();
    batch.layOut(0, transition);
    double[][] states = new double[series.steps][];
    for (int t = 0; t < states.length; t++) {
      int row = t + 1;
      float shift = batch.stretch.shift[row * PathSum.BATCH];
      states[t] =
          IntStream.range(-batch.halfWidths[t], batch.halfWidths[t])
              .mapToDouble(j -> batch.logVariance(row, 0, shift + j))
              .toArray();
    }
    return states;
  }

  private static final class Enumeration {
    private final DoubleUnaryOperator initial;
    private final PlainQuadrature.Step step;
    private final DoubleBinaryOperator observation;
    private final double[] y;
    private final double[][] states;

    Enumeration(Map<String, Double> values, double[] y, double[][] states) {
      initial = PlainQuadrature.initial(values);
      step = PlainQuadrature.step(values);
      observation = PlainQuadrature.observation(values);
      this.y = y;
      this.states = states;
    }

    double sumFrom(int t, double previous) {
      if (t == y.length) {
        return 1;
      }
      double sum = 0;
      for (double h : states[t]) {
        double arrival = t == 0 ? initial.applyAsDouble(h) : step.density(previous, y[t - 1], h);
        sum += arrival * observation.applyAsDouble(h, y[t]) * sumFrom(t + 1, h);
      }
      return sum * Math.abs(states[t][1] - states[t][0]);
    }
  }

  /** Four standard errors: a false alarm has chance about 1e-4 per model. */
  @ParameterizedTest
  @EnumSource
  void theEstimateIsUnbiasedAtACoarseSpacing(Model model) {
    Map<String, Double> values = Fixtures.typical(model);
    double[] y = Fixtures.returns(model, 12, 2);
    double exact = PlainQuadrature.logLikelihood(values, y, 8, 160);
    LanePass pass = new LanePass(series(model, y));
    Resolution coarse = new Resolution(model == Model.SV_JUMPS ? 4 : 3, 8, 8);
    double[] logRatios =
        IntStream.range(0, 1000)
            .mapToObj(
                batch -> pass.logLikelihoods(batch(theta(model, values), 16L * batch), coarse))
            .flatMapToDouble(Arrays::stream)
            .map(estimate -> estimate - exact)
            .toArray();
    double[] ratios = Arrays.stream(logRatios).map(Math::exp).toArray();
    double error = Math.sqrt(Moments.variance(ratios) / ratios.length);

    assertThat(Moments.variance(logRatios)).as("the lattice is coarse").isGreaterThan(0.1);
    assertThat(Moments.mean(ratios)).isCloseTo(1, within(4 * error));
    assertThat(Math.exp(Moments.mean(logRatios)))
        .as("averaging logs, a planted error")
        .isLessThan(1 - 4 * error);
  }

  /** The bias that the test above would meet if the shifts were not independent. */
  @Test
  void oneShiftForAllTimesIsBiased() {
    Map<String, Double> values = Fixtures.typical(Model.SV);
    double[] y = Fixtures.returns(Model.SV, 12, 2);
    double exact = PlainQuadrature.logLikelihood(values, y, 8, 160);
    double spacing = 3 * values.get("sigma");
    double mean = 0;
    for (int s = 0; s < 50; s++) {
      double low = spacing * (s / 50.0 - 8);
      mean +=
          Math.exp(
                  PlainQuadrature.logLikelihood(
                          PlainQuadrature.initial(values),
                          PlainQuadrature.step(values),
                          PlainQuadrature.observation(values),
                          y,
                          low,
                          low + 16 * spacing,
                          16)
                      - exact)
              / 50;
    }
    assertThat(mean).isGreaterThan(2);
  }

  @Test
  void everyNumberOfTapsGivesTheSameSum() {
    LanePass pass = new LanePass(series(Model.SV, Fixtures.returns(Model.SV, 100, 5)));
    Candidate[] candidate = {new Candidate(new double[] {0, 0.95, 0.2}, 1)};
    double[] sums =
        DoubleStream.of(4, 5, 7, 12)
            .map(reach -> pass.logLikelihoods(candidate, new Resolution(1, 6, reach))[0])
            .toArray();
    assertThat(sums[0]).as("9 taps").isCloseTo(sums[3], within(0.02)).isLessThan(sums[3] - 1e-4);
    assertThat(sums[1]).as("11 taps").isCloseTo(sums[3], within(1e-4));
    assertThat(sums[2]).as("18 taps").isCloseTo(sums[3], within(1e-4));
  }

  @ParameterizedTest
  @EnumSource
  void checkpointsChangeNoPath(Model model) {
    ScaledSeries series = series(model, Fixtures.returns(model, 161, 3));
    Candidate[] candidates = batch(theta(model, Fixtures.typical(model)), 0);
    assertThat(new LanePass(series, 320).drawPaths(candidates, ORDINARY, 7))
        .isEqualTo(new LanePass(series).drawPaths(candidates, ORDINARY, 7));
  }

  @ParameterizedTest
  @EnumSource
  void logsGiveTheSameSumAndCheckpointsTheSameLaws(Model model) {
    ScaledSeries series = series(model, Fixtures.returns(model, 70, 3));
    Candidate[] candidates = batch(theta(model, Fixtures.typical(model)), 0);
    Resolution inLogs = ORDINARY.with(Resolution.Precision.LOGS);
    assertThat(new LanePass(series).logLikelihoods(candidates, inLogs))
        .containsExactly(new LanePass(series).logLikelihoods(candidates, ORDINARY), within(2e-3));
    assertThat(smoothedMeans(new LanePass(series, 320), candidates, inLogs))
        .containsExactly(smoothedMeans(new LanePass(series), candidates, ORDINARY), within(2e-3));
  }

  private static double[] smoothedMeans(
      LanePass pass, Candidate[] candidates, Resolution resolution) {
    double[] means = new double[70];
    pass.smooth(candidates, resolution, (t, c, law) -> means[t] += law.mean() / candidates.length);
    assertThat(means).doesNotContain(0);
    return means;
  }

  /** Rounding that drifts with the band would pass for lost mass, and widen it without end. */
  @Test
  void aLongerReachLeavesALongSeriesWithJumpsAsItWas() {
    Model model = Model.SV_JUMPS;
    LanePass pass = new LanePass(series(model, Fixtures.returns(model, 5000, 4)));
    Candidate[] candidates = batch(theta(model, Fixtures.typical(model)), 0);
    double first = Moments.mean(pass.logLikelihoods(candidates, new Resolution(1.5, 5, 5)));
    for (double reach : new double[] {6, 7, 10, 15}) {
      assertThat(Moments.mean(pass.logLikelihoods(candidates, new Resolution(1.5, 5, reach))))
          .isCloseTo(first, within(3e-4));
    }
  }

  @Test
  void aLaneDoesNotFeelItsNeighbours() {
    LanePass pass = new LanePass(series(Model.SV, Fixtures.returns(Model.SV, 300, 4)));
    Candidate ordinary = new Candidate(new double[] {0, 0.9, 1.2}, 1);
    Candidate wide = new Candidate(new double[] {0, 0.99999, 1e-4}, 2);
    Candidate absurd = new Candidate(new double[] {-900, -0.5, 40}, 3);
    assertThat(pass.logLikelihoods(new Candidate[] {wide, ordinary, absurd}, ORDINARY)[1])
        .isCloseTo(pass.logLikelihoods(new Candidate[] {ordinary}, ORDINARY)[0], within(0.005));
  }

  /** Windows this narrow lose mass, so a lane that used its neighbour's would gain. */
  @Test
  void withJumpsALaneKeepsToItsOwnSupports() {
    LanePass pass = new LanePass(series(Model.SV_JUMPS, Fixtures.returns(Model.SV_JUMPS, 70, 4)));
    Candidate ordinary = new Candidate(new double[] {0, 0.9, 0.3, 12}, 1);
    Candidate wide = new Candidate(new double[] {0, 0.99, 0.1, 2.05}, 2);
    Candidate absurd = new Candidate(new double[] {-900, -0.5, 1e-9, 2.001}, 3);
    pass.centreOn(ordinary.theta());
    Candidate[] alone = {ordinary};
    Candidate[] together = {ordinary, wide, absurd};
    Resolution narrow = new Resolution(1.2, 2, 6);
    double own = pass.logLikelihoods(alone, narrow)[0];

    assertThat(pass.logLikelihoods(alone, narrow.scaled(1, 3, 1))[0]).isGreaterThan(own + 0.01);
    assertThat(pass.logLikelihoods(together, narrow)[0]).isCloseTo(own, within(1e-4));
    double[][] means = new double[2][70];
    pass.smooth(alone, narrow, (t, c, law) -> means[0][t] = law.mean());
    pass.smooth(together, narrow, (t, c, law) -> means[1][t] += c == 0 ? law.mean() : 0);
    assertThat(means[1]).doesNotContain(0).containsExactly(means[0], within(1e-4));
  }

  @Test
  void trimmingLosesNoMoreThanTheSurveyLeftOut() {
    Model model = Model.SV_JUMPS;
    LanePass pass = new LanePass(series(model, Fixtures.returns(model, 300, 4)));
    Candidate[] candidates = batch(theta(model, Fixtures.typical(model)), 0);
    pass.centreOn(candidates[0].theta());
    double[] whole = pass.logLikelihoods(candidates, ORDINARY);

    for (double leftOut : new double[] {0.003, 0.03, 0.3}) {
      Envelope envelope = pass.survey(candidates, ORDINARY, leftOut / 600).orElseThrow();
      double[] trimmed = pass.logLikelihoods(candidates, ORDINARY.trimmedTo(envelope));
      double[] losses = new double[whole.length];
      Arrays.setAll(losses, l -> whole[l] - trimmed[l]);
      assertThat(Arrays.stream(losses).min().orElseThrow()).isGreaterThan(-2e-4);
      assertThat(Moments.mean(losses)).isBetween(leftOut / 50, leftOut);
    }
  }

  /** Here nearly all of the step's variance is in jumps too rare to be seen. */
  @Test
  void ordinarySupportsHoldThePathNextToTwoDegreesOfFreedom() {
    Model model = Model.SV_JUMPS;
    LanePass pass = new LanePass(series(model, Fixtures.returns(model, 300, 4)));
    pass.centreOn(theta(model, Fixtures.typical(model)));
    Candidate[] candidate = {new Candidate(new double[] {-0.3, 0.9, 20, 2.0001}, 1)};
    assertThat(pass.logLikelihoods(candidate, ORDINARY)[0])
        .isCloseTo(pass.logLikelihoods(candidate, ORDINARY.scaled(1, 3, 1))[0], within(0.01));
  }

  private static ScaledSeries series(Model model, double[] y) {
    return new ScaledSeries(Composition.of(model), Observations.plain(y), new double[0]);
  }

  private static double[] theta(Model model, Map<String, Double> values) {
    return model.parameters().stream().mapToDouble(values::get).toArray();
  }

  private static Candidate[] batch(double[] theta, long firstSeed) {
    return IntStream.range(0, PathSum.BATCH)
        .mapToObj(l -> new Candidate(theta, firstSeed + l))
        .toArray(Candidate[]::new);
  }
}
