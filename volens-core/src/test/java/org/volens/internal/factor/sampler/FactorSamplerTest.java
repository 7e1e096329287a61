package org.volens.internal.factor.sampler;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.volens.FitOptions;
import org.volens.InvalidInputException;
import org.volens.Monitor;
import org.volens.Notice;
import org.volens.Prior;
import org.volens.factor.FactorOptions;
import org.volens.internal.diagnostics.Moments;
import org.volens.internal.factor.model.FactorData;
import org.volens.internal.factor.model.FactorSample;
import org.volens.internal.factor.model.PlainFactors;
import org.volens.internal.law.RandomStream;

/** Choices and doubts, on seeded panels whose structure is far beyond chance. */
class FactorSamplerTest {
  /** A market, and two groups of three with a factor each. A and B belong to neither. */
  private static double[][] twoGroups(double first, double second) {
    double[][] loadings = new double[8][];
    Arrays.setAll(
        loadings, i -> new double[] {1, i >= 2 && i < 5 ? first : 0, i >= 5 ? second : 0});
    return loadings;
  }

  private static FactorSample fit(FactorData data, FactorOptions options) {
    return FactorSampler.sample(
        data, options.withFit(options.fit().withDraws(40).withSeed(1)), Monitor.NONE);
  }

  private static List<String> codes(FactorSample sample) {
    return sample.notices().stream().map(Notice::code).toList();
  }

  private static double mean(FactorSample sample, String name) {
    return Moments.mean(sample.draws().values(name));
  }

  @Test
  void itChoosesTheFactorsAndALeaderOutsideTheLaterGroup() {
    double[][] loadings = twoGroups(1.2, 0);
    FactorSample sample =
        fit(PlainFactors.simulate(loadings, -1, 300, 2), FactorOptions.defaults());
    assertThat(sample.leaders()).hasSize(2);
    assertThat(sample.leaders().get(0)).isNotIn("C", "D", "E");
    assertThat(sample.leaders().get(1)).isIn("C", "D", "E");
    assertThat(sample.choice()).contains("Chose 2 factors", " lead");
    assertThat(codes(sample)).doesNotContain("several-modes", "nearly-a-factor");
  }

  /** The market is so plain here that the second factor must take one group or the other. */
  private static FactorData rivals(double first, double second) {
    double[][] loadings = new double[14][];
    Arrays.setAll(
        loadings, i -> new double[] {1.5, i >= 8 && i < 11 ? first : 0, i >= 11 ? second : 0});
    return PlainFactors.simulate(loadings, -1, 160, 3);
  }

  @Test
  void twoModesOfEqualMassAreWeighedAsEqualAndNamed() {
    FactorData data = rivals(1, 1);
    // Turning time round and swapping the groups changes nothing, so their masses are equal.
    double[][] returns = data.returns();
    for (int i = 0; i < returns.length; i++) {
      int mirror = i < 8 ? i : i < 11 ? i + 3 : i - 3;
      for (int t = 0; t < data.steps() / 2; t++) {
        returns[i][data.steps() - 1 - t] = returns[mirror][t];
      }
    }
    FactorSample sample = fit(data, FactorOptions.defaults().withLeaders(List.of("A", "B")));
    assertThat(codes(sample)).contains("dynamic-advised");
    Notice doubt = sample.notices().get(codes(sample).indexOf("several-modes"));
    // A false alarm has chance under 1e-3.
    assertThat((double) doubt.facts().get("log_mass_gap"))
        .isLessThan(4 * (double) doubt.facts().get("standard_error"));
    assertThat(doubt.text()).contains("I", "J", "K", "L", "M", "N");
  }

  @Test
  void theHeavierModeIsSampledWhicheverLeaderIsNamed() {
    FactorSample sample =
        fit(rivals(0.7, 1.4), FactorOptions.defaults().withLeaders(List.of("A", "I")));
    assertThat(
            Moments.mean(
                Arrays.stream(sample.draws().values("loading[M,2]")).map(Math::abs).toArray()))
        .isGreaterThan(0.8);
    assertThat(Arrays.stream(sample.draws().values("loading[I,2]")).min().orElseThrow())
        .isPositive();
    assertThat(codes(sample)).doesNotContain("several-modes");
  }

  @Test
  void aPeggedPairIsDoubtedByName() {
    FactorData data = PlainFactors.simulate(new double[][] {{1}, {1}, {1}, {1}}, 0, 120, 4);
    RandomStream random = new RandomStream(1);
    Arrays.setAll(data.returns()[1], t -> data.returns()[0][t] + 0.03 * random.nextGaussian());
    assertThat(fit(data, FactorOptions.defaults()).notices())
        .filteredOn(notice -> notice.code().equals("nearly-a-factor"))
        .extracting(notice -> notice.facts().get("asset"))
        .containsExactly("A", "B");
  }

  @Test
  void unitsChangeNothingButTheScale() {
    FactorData data = PlainFactors.simulate(new double[][] {{1}, {0.7}, {-1}}, -1, 60, 5);
    FactorSample plain = fit(data, FactorOptions.defaults());
    Arrays.setAll(data.returns()[2], t -> data.returns()[2][t] / 1024);
    FactorSample scaled = fit(data, FactorOptions.defaults());
    assertThat(mean(scaled, "loading[C,1]") * 1024)
        .isCloseTo(mean(plain, "loading[C,1]"), within(1e-5));
    assertThat(scaled.draws().values("phi[C]")).isEqualTo(plain.draws().values("phi[C]"));
  }

  @Test
  void impossibleRequestsAreRefusedWithTheirCure() {
    FactorData data = PlainFactors.simulate(new double[][] {{1}, {1}, {1}}, -1, 60, 6);
    FactorOptions plain = FactorOptions.defaults();
    FitOptions fit = plain.fit();
    Map.of(
            plain.withFactors(3), "fewer factors",
            plain.withLeaders(List.of("Z")), "Choose from A, B, C",
            plain.withFactors(2).withLeaders(List.of("A")), "one for each factor",
            plain.withFit(fit.withFixed("phi", 0.9)), "narrow prior",
            plain.withFit(fit.withPrior("loading", Prior.exponential(1))), "normal prior",
            plain.withFit(fit.withPrior("nu", Prior.exponential(1))), "no parameter 'nu'")
        .forEach(
            (options, cure) ->
                assertThatThrownBy(() -> fit(data, options))
                    .isInstanceOf(InvalidInputException.class)
                    .hasMessageContaining(cure));
  }
}
