package org.volens.app.internal.operation;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.volens.FitOptions;
import org.volens.Prior;
import org.volens.io.ReadOptions;

class InputTest {
  @Test
  void theSavedCommandQuotesWhatAShellWouldRead() {
    FitOptions options = FitOptions.defaults().withPrior("phi", Prior.beta(20, 1.5)).withSeed(3);
    ReadOptions read = ReadOptions.defaults().withColumn("$(it's)").withSeparator('\t');

    assertThat(new Input(Path.of("-a b.csv")).command("fit", read, options, List.of()))
        .isEqualTo(
            "volens fit './-a b.csv' --column '$(it'\\''s)' --separator tab --prior 'phi=beta(20,1.5)' --seed 3");
  }
}
