package org.volens.internal.factor.sampler;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.volens.FitOptions;
import org.volens.Monitor;

class ExpectedTimeTest {
  private static List<String> said(int assets, int steps, int factors) {
    List<String> lines = new ArrayList<>();
    Monitor monitor =
        new Monitor() {
          @Override
          public void expect(Duration longest, String line) {
            lines.add(line);
          }
        };
    ExpectedTime.announce(assets, steps, factors, FitOptions.defaults().withThreads(2), monitor);
    return lines;
  }

  @Test
  void onlyAFitOfMinutesPointsToTheDynamicModelAndATinyOneSaysNothing() {
    assertThat(said(3, 200, 1)).isEmpty();
    assertThat(said(6, 1000, 2))
        .singleElement()
        .asString()
        .contains("seconds")
        .doesNotContain("dynamic");
    assertThat(said(30, 5521, 5))
        .singleElement()
        .asString()
        .contains("20 minutes", "--model dynamic");
  }
}
