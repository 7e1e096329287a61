package org.volens.internal.factor.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.volens.InvalidInputException;
import org.volens.factor.FactorSimulation;
import org.volens.factor.Factors;

class FactorSettingTest {
  private static final List<String> ASSETS = List.of("A", "B,1]");
  private static final Map<String, Double> USUAL = Map.of("mu", 0.0, "phi", 0.9, "sigma", 0.2);

  @Test
  void eachNameReachesItsPlace() {
    Map<String, Double> values = new HashMap<>(USUAL);
    values.putAll(
        Map.of(
            "loading", 2.0,
            "loading[B,1],2]", -3.0,
            "mu[B,1]]", -80.0,
            "sigma[B,1]]", 0.0,
            "sigma[factor2]", 0.0,
            "intercept[B,1]]", 5.0));

    FactorSimulation simulation = Factors.simulate(ASSETS, values, 20, 1);

    assertThat(simulation.ownLogVariance("B,1]")).containsOnly(-80);
    assertThat(simulation.factorLogVariance(1)).containsOnly(0);
    assertThat(simulation.factorLogVariance(0)).doesNotHaveDuplicates();
    for (int t = 0; t < 20; t++) {
      double common = 2 * simulation.factorReturns(0)[t] - 3 * simulation.factorReturns(1)[t];
      assertThat(simulation.panel().returns()[1][t]).isCloseTo(5 + common, within(1e-12));
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          phi[A]       | 1   | between -1 and 1
          sigma        | -1  | 0 or more
          mu           | NaN | finite
          mu[factor1]  | 1   | A factor has no mu
          loading[C,1] | 1   | no parameter 'loading[C,1]'
          loading[A,0] | 1   | no parameter
          loading[A,3] | 1   | 1 to 2 factors
          """)
  void refusesWhatIsNotInTheModel(String name, double value, String words) {
    Map<String, Double> values = new HashMap<>(USUAL);
    values.put(name, value);
    assertThatThrownBy(() -> Factors.simulate(ASSETS, values, 10, 1))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining(words);
  }

  @Test
  void namesAMissingValueAndAClashingAsset() {
    assertThatThrownBy(() -> Factors.simulate(ASSETS, Map.of("mu", 0.0, "phi", 0.5), 10, 1))
        .hasMessageContaining("Give one for sigma[A]");
    assertThatThrownBy(() -> Factors.simulate(List.of("A", "A"), USUAL, 10, 1))
        .hasMessageContaining("cannot be named 'A'");
  }

  @Test
  void anAssetNamedLikeAFactorStaysApartFromIt() {
    Map<String, Double> values = new HashMap<>(USUAL);
    values.put("sigma['factor1']", 0.0);

    FactorSimulation simulation = Factors.simulate(List.of("A", "factor1"), values, 10, 1);

    assertThat(simulation.ownLogVariance("factor1")).containsOnly(0);
    assertThat(simulation.factorLogVariance(0)).doesNotHaveDuplicates();
  }
}
