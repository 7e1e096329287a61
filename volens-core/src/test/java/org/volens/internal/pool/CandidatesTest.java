package org.volens.internal.pool;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.volens.FitOptions;
import org.volens.Model;
import org.volens.ModelSpec;
import org.volens.Notice;
import org.volens.Series;
import org.volens.Volens;
import org.volens.internal.notice.Catalogue;

class CandidatesTest {
  private static final FitOptions AUTO = FitOptions.defaults().withModel(ModelSpec.auto());
  private static final Series SERIES =
      Series.ofReturns(
          Volens.simulate(Model.SV, Map.of("mu", 0.0, "phi", 0.9, "sigma", 0.4), 500, 1)
              .observations());

  private static boolean givesWay(FitOptions options, List<Notice> notices) {
    return Candidates.of(SERIES, options).all().get(0).givesWay(notices);
  }

  @Test
  void failedChainsCostOnlyAComponentThatWasNotAskedFor() {
    List<Notice> failed = List.of(Catalogue.HEAVY_WEIGHTS.notice(0.9));
    assertThat(givesWay(AUTO, failed)).isTrue();
    assertThat(givesWay(AUTO, List.of(Catalogue.SEASON_KNOWN.notice()))).isFalse();
    assertThat(givesWay(AUTO.withComponents(2), failed)).isFalse();
    assertThat(givesWay(AUTO.withDraws(50), failed)).isFalse();
    assertThat(Candidates.of(SERIES, AUTO, Set.of(0)).all())
        .extracting(Candidates.Candidate::model)
        .containsExactly("sv-skew-t-leverage", "sv-t");
  }
}
