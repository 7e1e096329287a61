package org.volens.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.volens.cli.Run.volens;

import java.util.List;
import org.junit.jupiter.api.Test;

class SimulatePanelCommandTest {
  @Test
  void printsAWideTableThatASeedRepeats() {
    String command = "simulate --assets 3 --factors 2 --steps 5 --seed 1";
    String table = volens(command).succeeded().out();

    assertThat(table.lines()).hasSize(6).startsWith("t,asset1,asset2,asset3");
    assertThat(volens(command).out()).isEqualTo(table);
    assertThat(volens(command, "--json").out())
        .contains("\"loading[asset2,2]\"", "\"factors\": 2")
        .contains(table.lines().toList().get(5).split(",", -1)[3]);
  }

  @Test
  void fixSetsOneParameterOrAllOfAKind() {
    List<String> rows =
        volens(
                "simulate --assets T,=B --steps 1 --path --fix sigma=0 --fix mu=2 --fix mu[T]=-3",
                "--fix loading[=B,2]=1")
            .succeeded()
            .out()
            .lines()
            .toList();

    assertThat(rows.get(0)).isEqualTo("step,T,'=B,h[T],h[=B],h[factor1],h[factor2]");
    assertThat(rows.get(1)).matches(".*,-3(\\.0)?,2(\\.0)?,[^,]*,[^,]*");
  }

  @Test
  void refusesWhatDoesNotFit() {
    volens("simulate --factors 2").refused("--assets");
    volens("simulate --assets 1").refused("2 to 10000 assets");
    volens("simulate --assets 99999999999").refused("2 to 10000 assets");
    volens("simulate --assets A,A").refused("cannot be named 'A'");
    volens("simulate --assets 3 --factors 0").refused("1 to 3 factors");
    volens("simulate --assets 3 --model sv-t").refused("--model is for one series");
    volens("simulate --assets 3 --fix nu=4").refused("no parameter 'nu'");
  }
}
