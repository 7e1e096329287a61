package org.volens.app.internal.batch;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.Chars;
import net.jqwik.api.constraints.Size;
import net.jqwik.api.constraints.StringLength;
import org.junit.jupiter.api.Test;
import org.volens.FitOptions;
import org.volens.Mean;
import org.volens.Model;
import org.volens.Monitor;
import org.volens.Series;
import org.volens.Volens;
import org.volens.io.ReadOptions;
import org.volens.io.Reading;
import org.volens.io.internal.many.SeriesIds;
import org.volens.io.internal.many.SeriesIds.Place;

class BatchPartsTest {
  @Test
  void idsGrowOnlyAsFarAsNeeded() {
    List<Place> places =
        List.of(
            new Place("AAPL.csv.gz", "Adj Close", true),
            new Place("fred.csv", "SP500", true),
            new Place("x/same.csv", "close", true),
            new Place("y/same.csv", "close", true),
            new Place("ecb.csv", "USD", false),
            new Place("ecb.csv", "JPY", false),
            new Place("ecb.csv", "JPY", false),
            new Place("boe.csv", "USD", false));

    assertThat(SeriesIds.of(places))
        .containsExactly(
            "AAPL", "SP500", "x/same.csv", "y/same.csv", "ecb:USD", "JPY", "JPY#2", "boe:USD");
  }

  @Property(seed = "1", tries = 300)
  void idsAreUnique(
      @ForAll @Size(max = 40)
          List<@Chars({'a', '#', '2', ':'}) @StringLength(max = 3) String> names) {
    List<Place> places = new ArrayList<>();
    for (int i = 0; i < names.size(); i++) {
      places.add(new Place(List.of("a", "a.csv", "d/a").get(i % 3), names.get(i), i % 5 == 0));
    }
    assertThat(SeriesIds.of(places)).hasSameSizeAs(names).doesNotHaveDuplicates();
  }

  @Property(seed = "1", tries = 300)
  void anyIdGivesAPlainFileName(@ForAll @StringLength(max = 500) String id) {
    assertThat(SafeNames.fileName(id)).matches("[A-Za-z0-9_]{1,40}-[0-9a-f]{16}");
  }

  @Test
  void awkwardIdsStayApartWhereCaseIsIgnored() {
    String start = "x".repeat(300);
    assertThat(List.of("a/b", "a\\b", "a_b", "A_B", "", "_", "CON", "con", start + 1, start + 2))
        .extracting(id -> SafeNames.fileName(id).toLowerCase(Locale.ROOT))
        .doesNotHaveDuplicates();
  }

  @Test
  void onlyAWholeRowIsRead() throws IOException {
    Map<String, Object> values = Map.of("n", 5L, "var_01", -0.1, "input", "prices");
    StoredRow row = new StoredRow("f", new Summary("\u20ac\n", Status.OK, values, "a", "b"));
    byte[] bytes = row.encode();

    assertThat(StoredRow.decode(bytes)).isEqualTo(row);
    for (int i = 0; i < bytes.length; i++) {
      assertThat(StoredRow.decode(Arrays.copyOf(bytes, i))).isNull();
      byte[] flipped = bytes.clone();
      flipped[i] ^= 1;
      assertThat(StoredRow.decode(flipped)).isNull();
    }
  }

  @Test
  void levelsNameTheirColumns() {
    assertThat(List.of(0.000001, 0.001, 0.01, 0.025, 0.1))
        .extracting(SummaryColumn::suffix)
        .containsExactly("000001", "001", "01", "025", "10");
  }

  @Test
  void aRowCarriesItsForecastsWarnings() {
    double[] y =
        Volens.simulate(Model.SV, Map.of("mu", 0.0, "phi", 0.9, "sigma", 0.3), 200, 1)
            .observations();
    y[198] = Double.NaN;
    Summariser summariser =
        new Summariser(
            FitOptions.defaults().withMean(Mean.ar(2)).withSeed(1),
            ReadOptions.defaults(),
            List.of(0.01));
    Summary row =
        summariser
            .summarise("a", new Reading(Series.ofReturns(y), "", List.of()), Monitor.NONE)
            .summary();
    assertThat(row.status()).isEqualTo(Status.OK);
    assertThat(row.message()).contains("taken as 0");
    assertThat(row.cells(summariser.columns())).last().isEqualTo("missing-lag");
  }
}
