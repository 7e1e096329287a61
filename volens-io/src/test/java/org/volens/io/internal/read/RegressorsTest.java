package org.volens.io.internal.read;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.volens.io.internal.read.Samples.DETECT;
import static org.volens.io.internal.read.Samples.assertRefused;
import static org.volens.io.internal.read.Samples.read;
import static org.volens.io.internal.read.Samples.stream;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.volens.InvalidInputException;
import org.volens.Series;
import org.volens.io.ReadOptions;

class RegressorsTest {
  private static final ReadOptions EVENT = DETECT.withVarianceRegressors(List.of("EVENT"));

  private static List<Series> all(String text, String idColumn, long valuesPerPass) {
    try (SeriesFile file = SeriesFile.open(stream(text), "sample", EVENT)) {
      List<Series> all = new ArrayList<>();
      file.all(idColumn, valuesPerPass)
          .forEachRemaining(entry -> all.add(entry.reading().series()));
      return all;
    }
  }

  @Test
  void eachTermGetsItsOwnColumnsAndNoneIsTheSeries() {
    Series series =
        read(
                "date,event,p,oil~2021-03-16,1,99,3~2021-03-15,1,,7~2021-03-12,0,101,-2~2021-03-11,1,100,1",
                EVENT.withRegressors(List.of("oil")))
            .series();
    assertThat(series.name()).isEqualTo("p");
    assertThat(series.regressorNames()).containsExactly("oil");
    assertThat(series.regressor("oil")).containsExactly(-2, 3);
    assertThat(series.varianceRegressorNames()).containsExactly("event");
    assertThat(series.varianceRegressor("event")).containsExactly(0, 1);
  }

  @Property(seed = "1", tries = 25)
  void aColumnInBothTermsStaysWithItsReturnInAnyRowOrder(@ForAll long seed) {
    Random random = new Random(seed);
    List<String> rows = new ArrayList<>();
    for (int t = 0; t < 40; t++) {
      double value = Math.rint(1e4 * random.nextGaussian()) / 64;
      rows.add(LocalDate.of(2021, 1, 1).plusDays(t) + "," + value + "," + -value);
    }
    Collections.shuffle(rows, random);
    ReadOptions both = EVENT.withRegressors(List.of("3")).withInput(Series.Input.RETURNS);

    Series series = read("date,return,event~" + String.join("~", rows), both).series();

    double[] negated = Arrays.stream(series.returns()).map(value -> -value).toArray();
    assertThat(series.varianceRegressor("event")).hasSize(40).containsExactly(negated);
    assertThat(series.regressor("event")).containsExactly(negated);
  }

  @Test
  void flagsAreOneAndZeroAndGapsAreMissing() {
    String text = "return,event~0.5,TRUE~-0.5,False~0.25,NA~-0.75,-999~0.1,true";
    assertThat(read(text, EVENT).series().varianceRegressor("event"))
        .isEqualTo(new double[] {1, 0, Double.NaN, Double.NaN, 1});
  }

  @Test
  void aRefusalNamesTheRightFlag() {
    String text = "date,close,event~2021-03-12,5.5,0~2021-03-15,5.6,1~2021-03-16,5.7,0";
    for (List<String> names : List.of(List.of("none"), List.of("date"), List.of("event", "3"))) {
      assertRefused(text, DETECT.withVarianceRegressors(names))
          .hasMessageContaining("--variance-regressors");
      assertRefused(text, DETECT.withRegressors(names)).hasMessageContaining(" --regressors");
    }
    assertRefused(text, EVENT.withColumn("event"))
        .hasMessageContaining("Remove it from --variance-regressors");
    assertRefused(text.replace("5.6,1", "5.6,maybe"), EVENT)
        .hasMessageContainingAll("Line 3", "'event'", "not a number");
    assertRefused(text.replace("5.6,1", "5.6,Inf"), EVENT).hasMessageContaining("infinite");
  }

  @ParameterizedTest
  @ValueSource(longs = {1, 1_000_000})
  void aWideTableSharesItsRegressors(long valuesPerPass) {
    List<Series> all =
        all(
            "d,A,event,B~2021-03-12,5.5,0,~2021-03-15,5.6,1,7.6~2021-03-16,5.7,0,7.7",
            null,
            valuesPerPass);
    assertThat(all).extracting(Series::name).containsExactly("A", "B");
    assertThat(all.get(0).varianceRegressor("event")).containsExactly(1, 0);
    assertThat(all.get(1).varianceRegressor("event")).containsExactly(0);
  }

  @ParameterizedTest
  @ValueSource(longs = {1, 1_000_000})
  void aLongTableGivesEachSeriesItsOwn(long valuesPerPass) {
    List<Series> all =
        all(
            "id,date,p,event~A,20210315,5.6,1~B,20210312,2.5,1~A,20210312,5.5,0~B,20210315,2.6,0",
            "id",
            valuesPerPass);
    assertThat(all).extracting(Series::name).containsExactly("A", "B");
    assertThat(all.get(0).varianceRegressor("event")).containsExactly(1);
    assertThat(all.get(1).varianceRegressor("event")).containsExactly(0);
  }

  @Test
  void looseRowsCarryThemToo() {
    LooseRows rows =
        new LooseRows("A", "close", EVENT.withRegressors(List.of("oil")), List.of(), List.of());
    rows.add("2021-03-16", 5.7, Arrays.asList(null, false));
    rows.add("2021-03-12", "5.5", List.of(1.5, 0));
    rows.add("2021-03-15", 5.6, List.of("2.5", true));
    assertThatThrownBy(() -> rows.add("2021-03-17", 5.8, List.of(1, "maybe")))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContainingAll("'EVENT'", "2021-03-17", "maybe");

    Series series = rows.build().series();
    assertThat(series.regressor("oil")).isEqualTo(new double[] {2.5, Double.NaN});
    assertThat(series.varianceRegressor("EVENT")).containsExactly(1, 0);
  }
}
