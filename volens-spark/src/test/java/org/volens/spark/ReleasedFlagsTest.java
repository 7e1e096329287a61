package org.volens.spark;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The job still takes every flag of the releases. No Spark is started. */
class ReleasedFlagsTest {
  private static final String ACCEPTED = "The flags were taken, and Spark was asked for.";

  private static int run(String flags) throws IOException {
    PrintStream ignored = new PrintStream(new ByteArrayOutputStream(), true, UTF_8);
    return Job.run(
        ("table --out folder " + flags).split(" "),
        () -> {
          throw new AssertionError(ACCEPTED);
        },
        ignored,
        ignored);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "--paths --from csv --to parquet --id-column a --time-column b --value-column c",
        "--input prices --levels 0.01,0.1 --model sv-t-leverage --mean ar:2 --priors ksc1998",
        "--input RETURNS --prior phi=beta(20,1.5) --fix mu=0 --ess 100 --chains 2 --seed 1",
        "--draws 50",
        "--model auto --mean robust --season weekday --equal-steps --measure range",
        "--model sv-skew --variance-regressors a,b --sampler pgas --input levels --literal",
        "--sampler ens1 --pool-x 8 --pool-eta 2 --pool-scale 2 --updates 4 --paper-tuning",
        "--where a=b --start 2020 --end 2021-06 --every week --periods-per-year 52",
        "--adjust-by a --real-jumps"
      })
  void releasedFlagsAreTaken(String flags) {
    assertThatThrownBy(() -> run(flags)).hasMessage(ACCEPTED);
  }

  @Test
  void anUnknownFlagIsNot() throws IOException {
    assertThat(run("--no-such-flag")).isEqualTo(2);
    assertThat(run("--help")).isZero();
  }
}
