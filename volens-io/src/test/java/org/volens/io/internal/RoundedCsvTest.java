package org.volens.io.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.StringWriter;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

class RoundedCsvTest {
  private static List<String> written(double[] values) throws IOException {
    StringWriter text = new StringWriter();
    TableOutput csv = new RoundedCsv(text, 8);
    for (double value : values) {
      csv.number(value).endRow();
    }
    csv.flush();
    return text.toString().lines().toList();
  }

  @Test
  void everySizeKeepsItsDigitsAndASecondSaveChangesNothing() throws IOException {
    Random random = new Random(1);
    double[] values =
        random.doubles(5000, -14, 14).map(k -> random.nextGaussian() * Math.pow(10, k)).toArray();
    double[] read = written(values).stream().mapToDouble(Double::parseDouble).toArray();
    for (int k = 0; k < values.length; k++) {
      assertThat(Math.abs(read[k] / values[k] - 1)).isLessThan(5.1e-8);
    }
    assertThat(written(read)).isEqualTo(written(values));
  }

  @Test
  void nothingRoundsUpToOne() throws IOException {
    assertThat(written(new double[] {0.999999999, -0.0123456789, 0, Double.NaN, 1e300, 120}))
        .containsExactly("0.999999999", "-0.012345679", "0.0", "", "1.0E300", "120.00000");
  }

  @Test
  void textIsWrittenAsInAnyOtherTable() throws IOException {
    StringWriter ours = new StringWriter();
    StringWriter usual = new StringWriter();
    for (TableOutput csv : List.of(new RoundedCsv(ours, 5), new CsvOutput(usual))) {
      csv.integer(-7).row(List.of("=1+1", "", "a,\"b\"", "x;y", "z\n".repeat(20_000))).flush();
    }
    assertThat(ours.toString()).isEqualTo(usual.toString());
  }

  @Test
  void unroundedNumbersAreWrittenAsInAnyOtherTable() throws IOException {
    StringWriter ours = new StringWriter();
    StringWriter usual = new StringWriter();
    for (TableOutput csv : List.of(RoundedCsv.unrounded(ours), new CsvOutput(usual))) {
      csv.number(Double.NaN).number(-0.0).number(Double.NEGATIVE_INFINITY);
      new Random(1).longs(10_000).forEach(bits -> csv.number(Double.longBitsToDouble(bits)));
      csv.endRow().flush();
    }
    assertThat(ours.toString()).isEqualTo(usual.toString());
  }
}
