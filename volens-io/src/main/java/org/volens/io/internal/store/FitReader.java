package org.volens.io.internal.store;

import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.YearMonth;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.time.temporal.TemporalAccessor;
import java.time.temporal.TemporalQueries;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.volens.Estimate;
import org.volens.Fit;
import org.volens.FitOptions;
import org.volens.InputKind;
import org.volens.Notice;
import org.volens.ParameterSummary;
import org.volens.Series;
import org.volens.StatePath;
import org.volens.Timeline;
import org.volens.internal.model.Problem;
import org.volens.internal.notice.Notices;
import org.volens.internal.notice.Warnings;
import org.volens.internal.notice.Worded;
import org.volens.internal.result.DrawTable;
import org.volens.internal.result.PoolMember;
import org.volens.internal.result.PooledFit;
import org.volens.internal.result.Sample;
import org.volens.internal.result.VolatilityFit;
import org.volens.internal.series.Hindcast;
import org.volens.io.Origin;
import org.volens.io.SavedFit;
import org.volens.io.internal.FitFacts;
import org.volens.io.internal.options.FitTable;
import org.volens.io.internal.options.ReadTable;

/** Builds a fit again from its manifest and tables. Columns go by place, names by the manifest. */
final class FitReader {
  private FitReader() {}

  static SavedFit read(JsonObject manifest, FolderView folder) throws IOException {
    FitOptions options = options(manifest);
    Series series = series(manifest, folder.get(FitFolder.SERIES));
    Origin origin = origin(manifest.object("origin"));
    if (FitFacts.isAuto(options)) {
      return new SavedFit(pool(manifest, series, options, folder), origin);
    }
    List<String> warnings = warnings(manifest);
    if (warnings.size() < origin.warnings().size()) {
      throw new IOException("some of its warnings are missing");
    }
    Warnings own = Warnings.copyOf(warnings).subList(origin.warnings().size(), warnings.size());
    // The saved flag also speaks for the reader.
    boolean reliable =
        Notices.reliable(origin.notices())
            ? manifest.flag("reliable")
            : Notices.reliable(own.notices());
    return new SavedFit(single(manifest, series, reliable, own, folder, 0), origin);
  }

  private static FitOptions options(JsonObject json) throws IOException {
    FitOptions options = FitTable.ALL.fromFields(json.object("options").asMap());
    if (options.seed().isEmpty()) {
      throw new IOException("it has no seed");
    }
    return options;
  }

  private static Fit pool(JsonObject manifest, Series series, FitOptions options, FolderView folder)
      throws IOException {
    List<Fit.Member> members = new ArrayList<>();
    double total = 0;
    for (JsonObject json : manifest.elements("pool", JsonObject.class)) {
      Series seen = json.has("measure") ? series : series.withoutMeasure();
      Fit fit = single(json, seen, json.flag("reliable"), warnings(json), folder, members.size());
      double weight = json.number("weight");
      members.add(new PoolMember(fit, weight));
      total += weight >= 0 ? weight : Double.NaN;
    }
    if (!(Math.abs(total - 1) < 1e-9)) {
      throw new IOException("the weights of its pool are not shares of 1");
    }
    return new PooledFit(
        series, options, members, Warnings.copyOf(warnings(manifest.object("of_pool"))).notices());
  }

  /** One model's fit, from the manifest itself or from a member of its pool. */
  private static Fit single(
      JsonObject json,
      Series series,
      boolean reliable,
      List<String> warnings,
      FolderView folder,
      int member)
      throws IOException {
    FitOptions options = options(json);
    double mean = json.number("subtracted_mean");
    Problem problem = Problem.of(series, options, mean);
    List<String> names = problem.space().freeNames();
    PathColumns layout = PathColumns.of(problem);
    FolderView.Part volatility = folder.get(FitFolder.ofMember(FitFolder.VOLATILITY, member));
    PathColumns.Paths paths =
        layout.paths(
            columns(volatility, series.size(), 3, layout.count(hasFiltered(volatility)), null));
    Sample sample =
        new Sample(
            options,
            parameters(json.object("parameters"), names),
            draws(
                json,
                names,
                options.chains(),
                folder.get(FitFolder.ofMember(FitFolder.DRAWS, member))),
            paths.states(),
            evidence(json),
            diagnostics(json.object("diagnostics")),
            reliable,
            warnings,
            duration(json, "warmup"),
            duration(json, "sampling"));
    StatePath filtered = paths.filtered();
    return filtered == null
        ? VolatilityFit.unfiltered(
            series, mean, sample, paths.logVariance(), paths.deseasonalised())
        : new VolatilityFit(
            series,
            mean,
            sample.withFiltered(filtered),
            paths.logVariance(),
            paths.deseasonalised());
  }

  private static boolean hasFiltered(FolderView.Part volatility) throws IOException {
    try (BufferedReader lines =
        new BufferedReader(new InputStreamReader(volatility.read(), StandardCharsets.UTF_8))) {
      return String.valueOf(lines.readLine()).contains(PathColumns.FILTERED);
    }
  }

  static Duration duration(JsonObject json, String stage) throws IOException {
    return Duration.ofNanos(Math.round(1e9 * json.object("seconds").number(stage)));
  }

  static Origin origin(JsonObject json) throws IOException {
    return new Origin(
        json.text("source"),
        ReadTable.SAVED.fromFields(json.object("read_options").asMap()),
        json.text("description"),
        warnings(json),
        json.text("command"));
  }

  /** Each keeps the words that it was saved with. */
  static List<String> warnings(JsonObject json) throws IOException {
    List<Notice> notices = new ArrayList<>();
    for (JsonObject notice : json.elements("notices", JsonObject.class)) {
      Map<String, Object> facts = new LinkedHashMap<>();
      for (Map.Entry<String, @Nullable Object> fact : notice.object("facts").asMap().entrySet()) {
        // Null stands for a number that is not finite.
        facts.put(fact.getKey(), Objects.requireNonNullElse(fact.getValue(), Double.NaN));
      }
      notices.add(
          new Worded(
              notice.text("code"),
              notice.constant("severity", Notice.Severity.values()),
              facts,
              notice.text("text")));
    }
    return Warnings.of(notices);
  }

  static List<ParameterSummary> parameters(JsonObject all, List<String> names) throws IOException {
    if (all.names().size() != names.size()) {
      throw new IOException("its parameters are not those of its model");
    }
    List<ParameterSummary> parameters = new ArrayList<>();
    for (String name : names) {
      JsonObject json = all.object(name);
      parameters.add(
          new ParameterSummary(
              name,
              json.number("mean"),
              json.number("sd"),
              json.number("q5"),
              json.number("q50"),
              json.number("q95"),
              json.number("mcse_mean"),
              json.number("ess_bulk"),
              json.number("ess_tail"),
              json.number("rhat")));
    }
    return parameters;
  }

  private static @Nullable Estimate evidence(JsonObject manifest) throws IOException {
    if (!manifest.has("log_marginal_likelihood")) {
      return null;
    }
    JsonObject json = manifest.object("log_marginal_likelihood");
    return new Estimate(json.number("value"), json.number("se"));
  }

  static Map<String, Double> diagnostics(JsonObject json) throws IOException {
    Map<String, Double> diagnostics = new LinkedHashMap<>();
    for (String name : json.names()) {
      diagnostics.put(name, json.number(name));
    }
    return diagnostics;
  }

  private static Series series(JsonObject manifest, FolderView.Part file) throws IOException {
    JsonObject json = manifest.object("series");
    List<String> regressors = manifest.texts("regressors");
    List<String> dates = manifest.has("dates") ? new ArrayList<>() : null;
    List<String> ofVariance = manifest.texts("variance_regressors");
    List<String> own = new ArrayList<>(ofVariance);
    own.removeAll(manifest.texts("shared_regressors"));
    boolean measured = manifest.has("measure");
    int count = 1 + regressors.size() + own.size() + (measured ? 1 : 0);
    double[][] columns = columns(file, json.count("n"), 1, count, dates);
    Series series =
        Series.ofReturns(columns[0])
            .withName(json.text("name"))
            .withInput(InputKind.parse(json.text("input")));
    for (int k = 0; k < regressors.size(); k++) {
      series = series.withRegressor(regressors.get(k), columns[k + 1]);
    }
    for (String name : ofVariance) {
      series =
          series.withVarianceRegressor(
              name,
              own.contains(name)
                  ? columns[1 + regressors.size() + own.indexOf(name)]
                  : series.regressor(name));
    }
    if (measured) {
      series = series.withMeasure(manifest.text("measure"), columns[count - 1]);
    }
    if (manifest.has("stated_periods_per_year")) {
      series = series.withPeriodsPerYear(manifest.number("stated_periods_per_year"));
    }
    return dates == null
        ? series
        : series.withTimeline(
            timeline(dates, manifest.constant("dates", Timeline.Precision.values())));
  }

  static Timeline timeline(List<String> dates, Timeline.Precision precision) {
    long[] millis = new long[dates.size()];
    ZoneOffset[] offsets = new ZoneOffset[millis.length];
    Arrays.fill(offsets, ZoneOffset.UTC);
    for (int t = 0; t < millis.length; t++) {
      // A year with a sign was written behind an apostrophe.
      String date = dates.get(t).replace("'", "");
      LocalDateTime time =
          switch (precision) {
            case MONTH -> YearMonth.parse(date).atDay(1).atStartOfDay();
            case DAY -> LocalDate.parse(date).atStartOfDay();
            case TIME -> {
              TemporalAccessor parsed = DateTimeFormatter.ISO_DATE_TIME.parse(date);
              offsets[t] =
                  Objects.requireNonNullElse(
                      parsed.query(TemporalQueries.offset()), ZoneOffset.UTC);
              yield LocalDateTime.from(parsed);
            }
          };
      millis[t] = time.toInstant(offsets[t]).toEpochMilli();
    }
    return Timeline.of(millis, precision)
        .withClock(time -> offsets[Arrays.binarySearch(millis, time.toEpochMilli())]);
  }

  private static DrawTable draws(
      JsonObject manifest, List<String> names, int chains, FolderView.Part file)
      throws IOException {
    int length = manifest.count("draws_per_chain");
    boolean weighted = manifest.flag("weighted");
    int free = names.size();
    double[][] columns =
        columns(file, Math.multiplyExact(chains, length), 2, free + (weighted ? 1 : 0), null);
    return new DrawTable(
        names, chains, length, Arrays.copyOf(columns, free), weighted ? columns[free] : null);
  }

  /**
   * The numbers after the first {@code skipped} columns; also the first column's text, if asked.
   */
  static double[][] columns(
      FolderView.Part file, int rows, int skipped, int count, @Nullable List<String> firstCells)
      throws IOException {
    String mismatch = file.name() + " does not match " + FitFolder.MANIFEST;
    if ((long) rows * count > file.size()) {
      throw new IOException(mismatch);
    }
    double[][] columns = new double[count][rows];
    int row = -1;
    try (CsvReader<CsvRecord> csv =
        CsvReader.builder()
            .ofCsvRecord(new InputStreamReader(file.read(), StandardCharsets.UTF_8))) {
      for (CsvRecord cells : csv) {
        if (row == rows || cells.getFieldCount() != skipped + count) {
          throw new IOException(mismatch);
        }
        for (int k = 0; row >= 0 && k < count; k++) {
          String cell = cells.getField(skipped + k);
          columns[k][row] = cell.isEmpty() ? Double.NaN : Double.parseDouble(cell);
        }
        if (row++ >= 0 && firstCells != null) {
          firstCells.add(cells.getField(0));
        }
      }
    } catch (CsvParseException malformed) {
      throw new IOException(mismatch, malformed);
    }
    if (row != rows) {
      throw new IOException(mismatch);
    }
    return columns;
  }
}
