package org.volens.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.volens.cli.Run.volens;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.volens.Volens;
import org.volens.io.internal.store.JsonObject;

class CommandsTest {
  @TempDir Path scratch;

  @Test
  void everyListedCommandHasHelp() {
    List<String> names =
        volens("--help")
            .succeeded()
            .out()
            .lines()
            .filter(line -> line.startsWith("  "))
            .map(line -> line.strip().split(" ", 2)[0])
            .toList();

    assertThat(names).contains("fit", "returns", "simulate", "compare", "report");
    for (String name : names) {
      assertThat(volens(name, "--help").succeeded().out())
          .startsWith("Usage: volens " + name)
          .isEqualTo(volens("help", name).out());
    }
    assertThat(volens("--version").out()).isEqualTo("volens " + Volens.version() + "\n");
    volens("prices.csv").refused("no command", "volens fit");
  }

  @Test
  void returnsTakesTheReadersFlags() {
    Run run =
        Run.withInput(
            "Tag;a;b\n01/02/2021;1;0,5\n02/02/2021;1;\n03/02/2021;1;9\n03/02/2021;1;-1,25\n",
            "returns - --column b --input returns --date-order dmy --decimal comma",
            "--separator semicolon --duplicates last --date-column Tag --encoding latin1");

    assertThat(run.succeeded().out())
        .isEqualTo("date,return\n2021-02-01,0.5\n2021-02-02,\n2021-02-03,-1.25\n");
    assertThat(run.err()).contains("standard input");
  }

  @Test
  void simulateRepeatsFromItsPrintedSeedAndCanAddThePath() {
    String command =
        "simulate --model sv-t-leverage --steps 30 --fix mu=-50 --fix intercept=3 --path";
    Run first = volens(command).succeeded();
    String seed = first.err().replaceAll("(?s).*seed (\\d+).*", "$1");

    assertThat(volens(command, "--seed", seed).out()).isEqualTo(first.out());
    assertThat(first.out()).startsWith("t,return,h\n1,").hasLineCount(31);
    String[] last = first.out().lines().toList().get(30).split(",", -1);
    assertThat(Double.parseDouble(last[1])).isCloseTo(3, within(1e-4));
    assertThat(Double.parseDouble(last[2])).isCloseTo(-50, within(10.0));
    assertThat(Run.withInput(first.out(), "returns - --input returns").succeeded().out())
        .endsWith("," + last[1] + "\n");
    volens("simulate --steps 0").refused("steps");
    volens("simulate --fix rho=0.5").refused("rho");
  }

  @Test
  void compareRanksClusteredReturnsAboveConstantVolatility() throws IOException {
    Path file = Run.simulated(scratch);
    String flags = "--models sv --ess 400 --seed 1";
    JsonObject json = volens("compare", file, flags, "--json").json(scratch);
    List<JsonObject> models = json.elements("models", JsonObject.class);

    assertThat(models).hasSize(2);
    assertThat(models.get(0).text("model")).isEqualTo("sv");
    assertThat(models.get(0).number("probability")).isGreaterThan(0.99);
    assertThat(models.get(1).object("log_marginal_likelihood").number("se")).isPositive();
    assertThat(volens("compare", file, flags).succeeded().out())
        .containsSubsequence("seed 1", "\nsv ", "\nconstant ", json.text("verdict"));
  }

  @Test
  void aTerminalGetsAProgressBarThatIsErasedAndNoControlCodesFromFiles() {
    ByteArrayOutputStream err = new ByteArrayOutputStream();
    Console console =
        new Console(InputStream.nullInputStream(), OutputStream.nullOutputStream(), err, true);

    console.monitor().progress("sampling", 0.5);
    console.note("a\033[2Jb");

    assertThat(err.toString(UTF_8))
        .endsWith("[############------------] 50% sampling\r\033[Ka [2Jb\n");
  }

  @Test
  void aFullDiskBehindStandardOutputIsAnError() {
    OutputStream full =
        new OutputStream() {
          @Override
          public void write(int ignored) throws IOException {
            throw new IOException("No space left on device");
          }

          @Override
          public void write(byte[] bytes, int offset, int length) throws IOException {
            write(0);
          }
        };
    ByteArrayOutputStream err = new ByteArrayOutputStream();
    Console console = new Console(InputStream.nullInputStream(), full, err, false);

    assertThat(Commands.run(new String[] {"simulate"}, console)).isEqualTo(1);
    assertThat(err.toString(UTF_8)).contains("Cannot write to standard output: No space");
  }

  @Test
  void helpAndCompletionHaveHelpToo() {
    for (String words : List.of("help help", "help completion", "completion --help")) {
      assertThat(volens(words).succeeded().out()).isEqualTo(volens("--help").out());
    }
  }

  @Test
  void simulateTakesSigmaSquaredAsFitDoes() {
    assertThat(volens("simulate --seed 1 --fix sigma2=0.25").succeeded().out())
        .isEqualTo(volens("simulate --seed 1 --fix sigma=0.5").out());
    volens("simulate --fix sigma2=0.25 --fix sigma=0.5").refused("Keep one");
  }

  @Test
  void aFlagThatWouldHaveNoEffectIsRefused() throws IOException {
    Path file = Run.simulated(scratch);
    volens("fit", file, "--force").refused("--out");
    volens("backtest", file, "--force").refused("--out");
    volens("fit", file, "--prior sigma^2=gamma(1,1) --fix sigma2=1").refused("sigma^2");
  }
}
