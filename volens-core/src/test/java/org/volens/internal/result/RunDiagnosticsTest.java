package org.volens.internal.result;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.entry;

import java.util.Map;
import org.junit.jupiter.api.Test;
import org.volens.internal.pass.Resolution;

class RunDiagnosticsTest {
  @Test
  void theMapKeepsTheReleasedKeysAndLosesNothing() {
    Resolution lattice = new Resolution(1.5, 5, 4).with(Resolution.Precision.LOGS);
    RunDiagnostics run = new RunDiagnostics(Map.of("pareto_k", 0.2), lattice, null).reweighted(0.9);
    assertThat(run.toMap())
        .containsExactly(
            entry("pareto_k", 0.2),
            entry("spacing", 1.5),
            entry("window", 5.0),
            entry("band", 4.0),
            entry("update_efficiency", 0.9));
    assertThat(RunDiagnostics.fromMap(run.toMap())).isEqualTo(run);
  }
}
