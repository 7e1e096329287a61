package org.volens.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.volens.Fit;
import org.volens.FitOptions;
import org.volens.InvalidInputException;
import org.volens.Mean;
import org.volens.Model;
import org.volens.PaperSettings;
import org.volens.Prior;
import org.volens.Priors;
import org.volens.Sampler;
import org.volens.Series;
import org.volens.Timeline;

class SavedFitTest {
  @TempDir Path folder;

  @ParameterizedTest
  @EnumSource(Timeline.Precision.class)
  void reopensWhole(Timeline.Precision precision) throws IOException {
    long[] times = new long[40];
    long fraction = precision == Timeline.Precision.TIME ? 3_600_123 : 0;
    Arrays.setAll(
        times, t -> LocalDate.of(1968, 1, 1).plusMonths(t).toEpochDay() * 86_400_000 + fraction);
    String hostile = "=SUM(A1),\"é\"\r\n</script>";
    Series series =
        MadeFits.series(40, 1)
            .withName(hostile)
            .withInput(Series.Input.PRICES)
            .withTimeline(Timeline.of(times, precision))
            .withRegressor(hostile, MadeFits.normals(40, new Random(2), 0, 1));
    FitOptions options =
        FitOptions.defaults()
            .withModel(Model.SV_T)
            .withSampler(Sampler.KF)
            .withMean(Mean.ar(2))
            .withPriors(Priors.KSC1998)
            .withPrior("sigma2", Prior.inverseGamma(2.5, 1.0 / 3))
            .withFixed("phi", 0.1 + 0.2)
            .withPaperSettings(
                PaperSettings.defaults()
                    .withPoolX(7)
                    .withPoolEta(3)
                    .withPoolScale(1.5)
                    .withUpdates(9)
                    .withPaperTuning(true))
            .withEss(77)
            .withDraws(300)
            .withChains(3)
            .withSeed(Long.MIN_VALUE);
    ReadOptions read =
        ReadOptions.defaults()
            .withColumn(hostile)
            .withInput(Series.Input.PRICES)
            .withDateColumn("when")
            .withDateOrder(ReadOptions.DateOrder.MDY)
            .withDecimalMark(ReadOptions.DecimalMark.COMMA)
            .withEncoding(StandardCharsets.UTF_16LE)
            .withSeparator('\t')
            .withSheet("2")
            .withDuplicates(ReadOptions.Duplicates.LAST)
            .withRegressors(List.of(hostile));
    Origin origin =
        new Origin("a.csv", read, "Read a.csv.", List.of("A split?"), "volens fit a.csv");
    SavedFit saved = MadeFits.of(series, options, true, origin);

    saved.save(folder);
    SavedFit opened = SavedFit.open(folder);

    assertThat(opened)
        .usingRecursiveComparison()
        .withEqualsForType(Double::equals, Double.class)
        .ignoringFieldsMatchingRegexes(".*(states|logVariance|deseasonalised|filteredPath)\\.q.*")
        .isEqualTo(saved);
    Fit fit = opened.fit();
    assertThat(fit.logVariance()).isSameAs(fit.states()).isSameAs(fit.deseasonalised());
    for (int t = 0; t < series.size(); t++) {
      assertThat(fit.states().q5(t)).isCloseTo(saved.fit().states().q5(t), within(1e-14));
      assertThat(fit.states().q50(t)).isCloseTo(saved.fit().states().q50(t), within(1e-14));
      assertThat(fit.states().q95(t)).isCloseTo(saved.fit().states().q95(t), within(1e-14));
      assertThat(fit.filtered().q5(t)).isCloseTo(saved.fit().filtered().q5(t), within(1e-14));
      assertThat(fit.filtered().q95(t)).isCloseTo(saved.fit().filtered().q95(t), within(1e-14));
    }
    assertThat(opened.warnings()).containsExactly("A split?", "A doubt of the fit.");
    assertThat(folder.resolve("fit.json"))
        .content()
        .contains("\"pareto_k\": null")
        .doesNotContain("NaN");
    assertThat(folder.resolve("series.csv")).content().startsWith("date,return,\"'=SUM");
    assertThat(folder.resolve("draws.csv")).content().contains(",.log_weight\n1,1,");
  }

  @Test
  void keepsAnEarlierFitUnlessAskedAndOthersFilesAlways() throws IOException {
    MadeFits.plain(1).save(folder);
    Files.writeString(folder.resolve("notes.txt"), "mine");

    assertThatThrownBy(() -> MadeFits.plain(2).save(folder)).hasMessageContaining("--force");
    assertThat(seed()).isEqualTo(1);
    MadeFits.plain(2).replace(folder);

    assertThat(seed()).isEqualTo(2);
    assertThat(folder.resolve("notes.txt")).hasContent("mine");
    assertThat(folder.toFile().list()).hasSize(6);
  }

  @ParameterizedTest
  @ValueSource(strings = {"notes.txt", "fit.json", "draws.csv", "report.html"})
  void neverWritesAmongFilesThatAreNotAFit(String name) throws IOException {
    Files.writeString(folder.resolve(name), "{\"format_version\": 1}");

    assertThatThrownBy(() -> MadeFits.plain(1).replace(folder))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining("not a saved fit, such as " + name);
    assertThat(folder.toFile().list()).containsExactly(name);
    assertThat(folder.resolve(name)).hasContent("{\"format_version\": 1}");
  }

  @Test
  void anInterruptLeavesTheEarlierFit() throws IOException {
    MadeFits.plain(1).save(folder);
    SavedFit next = MadeFits.plain(2);

    Thread.currentThread().interrupt();
    try {
      assertThatThrownBy(() -> next.replace(folder)).isInstanceOf(IOException.class);
    } finally {
      assertThat(Thread.interrupted()).isTrue();
    }

    assertThat(seed()).isEqualTo(1);
    assertThat(folder.toFile().list()).hasSize(5);
  }

  @ParameterizedTest
  @ValueSource(strings = {"fit.json", "draws.csv", "volatility.csv", "series.csv"})
  void noticesACutFileAndCanStillReplaceIt(String name) throws IOException {
    MadeFits.plain(1).save(folder);
    String text = Files.readString(folder.resolve(name));
    Files.writeString(folder.resolve(name), text.substring(0, text.length() - 3));

    assertThatThrownBy(this::seed)
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContainingAll("damaged", name);
    MadeFits.plain(2).replace(folder);
    assertThat(seed()).isEqualTo(2);
  }

  @Test
  void anyOneFieldSpoiltGivesAFitOrAMessage() throws IOException {
    MadeFits.plain(1).save(folder);
    List<String> lines = Files.readAllLines(folder.resolve("fit.json"));
    int refused = 0;
    for (String line : lines) {
      for (String value : List.of("null", "-1", "2000000000", "\"x\"", "[1]")) {
        String spoilt = line.replaceFirst(": [^{\\[]*?(,?)$", ": " + value + "$1");
        Files.writeString(
            folder.resolve("fit.json"), String.join("\n", lines).replace(line, spoilt));
        try {
          assertThat(SavedFit.open(folder).fit().series().size()).isEqualTo(60);
        } catch (InvalidInputException expected) {
          refused++;
        }
      }
    }
    assertThat(refused).isGreaterThan(lines.size());
  }

  @Test
  void survivesWindowsLineEnds() throws IOException {
    MadeFits.plain(1).save(folder);
    for (String name : folder.toFile().list()) {
      Path file = folder.resolve(name);
      Files.writeString(file, Files.readString(file).replace("\n", "\r\n"));
    }
    assertThat(seed()).isEqualTo(1);
  }

  @Test
  void namesANewerFormatAndAnAbsentFit() throws IOException {
    assertThatThrownBy(this::seed).hasMessageContaining("no saved fit");
    Files.writeString(folder.resolve("fit.json"), "{\"format_version\": 4}");
    assertThatThrownBy(this::seed).hasMessageContainingAll("format version 4", "Upgrade");
  }

  private long seed() {
    return SavedFit.open(folder).fit().options().seed().orElseThrow();
  }
}
