package org.volens.io.internal.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.volens.InvalidInputException;

class WeightTableTest {
  @TempDir Path folder;

  private Map<String, Double> read(String text) throws IOException {
    return WeightTable.read(Files.writeString(folder.resolve("weights.csv"), text));
  }

  @Test
  void readsTheUsualShapes() throws IOException {
    for (String text :
        List.of(
            "A,0.6\nB,-0.4",
            "\uFEFFasset,weight\r\nA,60%\r\n\r\nB,-40 %\r\n",
            "Ticker;Share\nA;0,6\nB;-0,4\n",
            ",0\nA,0.6\nB,-0.4\n",
            "\"\",\"name\",\"weight\"\n\"1\",\"A\",0.6\n\"2\",\"B\",-0.4\n",
            "Name,Ticker,Weight\nAlpha,A,0.6\nBeta,B,-0.4\n",
            "weight\tstock\n0.6\tA\n-0.4\tB\n",
            "Stock,Weight (%)\nA,60\nB,-40%\n",
            "A,B\n0.6,-0.4\n")) {
      assertThat(read(text)).as(text).isEqualTo(Map.of("A", 0.6, "B", -0.4));
    }
    assertThat(read("7203,0.6\n6758,0.4\n")).containsOnlyKeys("7203", "6758");
    assertThat(read("\"A, Inc.\",1\n")).containsOnlyKeys("A, Inc.");
  }

  @Test
  void passesOverNoFaultyRow() {
    Map.of(
            "A,x\nB,1\n", "line 1: 'x' is no weight for 'A'",
            "asset,weight\nA,1\nB,\n", "line 3: '' is no weight for 'B'",
            "A,1\nA,2\n", "'A' is named twice",
            "A,0,6\nB,0,4\n", "Cannot find the weights",
            "0.6\n0.4\n", "Cannot find the weights",
            "", "Cannot find the weights")
        .forEach(
            (text, words) ->
                assertThatThrownBy(() -> read(text))
                    .isInstanceOf(InvalidInputException.class)
                    .hasMessageContaining(words));
  }
}
