package org.volens;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;

class PathMonitorTest {
  private static final ModelSpec SV = ModelSpec.parse("sv");
  private static final Series SERIES =
      Series.ofReturns(Volens.simulate(SV, SV.typicalValues(), 120, 1).observations());
  private static final FitOptions OPTIONS = Fixtures.AS_IS.withChains(2).withDraws(40);

  private static class Collector implements Monitor {
    final List<Double> phis = new ArrayList<>();

    @Override
    public void pathDrawn(PathDraw path) {
      phis.add(path.parameter("phi"));
    }
  }

  @Test
  void autoShowsThePathsOfTheDrawsThatItShows() {
    Collector collector = new Collector();
    Fit fit = Volens.fit(SERIES, OPTIONS.withModel(ModelSpec.auto()), collector);
    assertThat(collector.phis)
        .containsExactlyInAnyOrderElementsOf(
            Arrays.stream(fit.draws().values("phi")).boxed().toList());
  }

  @Test
  void aMonitorWantsPathsIfItTakesThemUnlessItSaysOtherwise() {
    assertThat(Monitor.NONE.wantsPaths()).isFalse();
    assertThat(new Collector() {}.wantsPaths()).isTrue();
    Collector declining =
        new Collector() {
          @Override
          public boolean wantsPaths() {
            return false;
          }
        };
    Volens.fit(SERIES, OPTIONS, declining);
    assertThat(declining.phis).isEmpty();
  }
}
