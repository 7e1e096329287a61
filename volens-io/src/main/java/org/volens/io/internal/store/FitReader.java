package org.volens.io.internal.store;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.volens.Estimate;
import org.volens.Fit;
import org.volens.FitOptions;
import org.volens.InputKind;
import org.volens.Series;
import org.volens.StatePath;
import org.volens.Timeline;
import org.volens.internal.model.Problem;
import org.volens.internal.notice.Notices;
import org.volens.internal.notice.Warnings;
import org.volens.internal.result.DrawTable;
import org.volens.internal.result.PoolMember;
import org.volens.internal.result.PooledFit;
import org.volens.internal.result.Sample;
import org.volens.internal.result.VolatilityFit;
import org.volens.io.Origin;
import org.volens.io.SavedFit;
import org.volens.io.internal.FitFacts;
import org.volens.io.internal.options.FitTable;

/**
 * Reopens the fit of one series. Columns are found by position, and named by the manifest.
 *
 * <p>Beside the result, fit.json has these fields:
 *
 * <ul>
 *   <li>{@code format}, {@code format_version}: {@code volens-fit} and 2. A version above 3 is
 *       refused, with a message to upgrade.
 *   <li>{@code notices}: as in the result, each also with its {@code facts}.
 *   <li>{@code volens_version}: the version that wrote it.
 *   <li>{@code subtracted_mean}: the constant taken from the returns before the fit.
 *   <li>{@code draws_per_chain}, {@code weighted}: the shape of {@code draws.csv}.
 *   <li>{@code dates}, {@code regressors}: the shape of {@code series.csv}: {@code month}, {@code
 *       day}, {@code time} or {@code null}, and the regressors' names.
 *   <li>{@code variance_regressors}, {@code shared_regressors}: the variance regressors' names, and
 *       those of them whose column is the mean's too.
 *   <li>{@code priors}: the prior of every parameter, fixed ones too.
 *   <li>{@code options}: {@code model}, {@code season}, {@code sampler}, {@code seed}, {@code
 *       mean}, {@code priors}, {@code prior_overrides}, {@code ess}, {@code draws} if it was set,
 *       {@code chains}, {@code pool_x}, {@code pool_eta}, {@code pool_scale}, {@code updates},
 *       {@code paper_tuning}.
 *   <li>{@code origin}: {@code source}, the reader's {@code description}, {@code warnings} and
 *       {@code notices}, the {@code read_options} that were given, and the {@code command} that
 *       repeats the fit; after an update, those of the newer file.
 *   <li>{@code checksums}: the CRC-32 of each CSV file, without carriage returns. Replacing the fit
 *       removes those that the new fit lacks.
 *   <li>{@code field_checksums}: a checksum of each field that a result can depend on.
 * </ul>
 *
 * <p>In {@code fit.json} each member also has its own {@code seconds}, {@code diagnostics}, {@code
 * subtracted_mean}, {@code draws_per_chain}, {@code weighted}, {@code priors} and {@code options},
 * and {@code of_pool} holds the warnings that belong to no member.
 *
 * <p>Format version 1 opens too. Such a fit has no season, its warnings keep their words and gain
 * codes but no facts, and an update saves it as version 2. A fit with an option that this Volens
 * does not know is refused.
 *
 * <p>In {@code fit.json} you may change the spacing, add a field, and reword the {@code source},
 * {@code description} and {@code command} of {@code origin}. A fit without {@code field_checksums},
 * from an earlier release, has only its names and shapes checked.
 *
 * <p>The measure is saved as variances, under its own name. Where {@code --measure} would take that
 * name for something else, {@code _variance} is added: to fit a range's {@code series.csv} again,
 * give {@code --measure range_variance}.
 */
final class FitReader {
  private FitReader() {}

  static SavedFit read(JsonObject manifest, FolderView folder) throws IOException {
    FitOptions options = options(manifest);
    Series series = series(manifest, folder.get(FitFolder.SERIES));
    Origin origin = Manifest.origin(manifest.object("origin"));
    if (FitFacts.isAuto(options)) {
      return new SavedFit(pool(manifest, series, options, folder), origin);
    }
    List<String> warnings = Manifest.warnings(manifest);
    if (warnings.size() < origin.warnings().size()) {
      throw new IOException("some of its warnings are missing");
    }
    Warnings own = Warnings.copyOf(warnings).subList(origin.warnings().size(), warnings.size());
    // The saved flag is also false when only the reading of the data was in doubt.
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
      Fit fit =
          single(
              json, seen, json.flag("reliable"), Manifest.warnings(json), folder, members.size());
      double weight = json.number("weight");
      members.add(new PoolMember(fit, weight));
      total += weight >= 0 ? weight : Double.NaN;
    }
    if (!(Math.abs(total - 1) < 1e-9)) {
      throw new IOException("the weights of its pool are not shares of 1");
    }
    return new PooledFit(
        series,
        options,
        members,
        Warnings.copyOf(Manifest.warnings(manifest.object("of_pool"))).notices());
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
            SavedColumns.read(
                volatility, series.size(), 3, layout.count(hasFiltered(volatility)), null));
    Sample sample =
        new Sample(
            options,
            Manifest.parameters(json.object("parameters"), names),
            draws(
                json,
                names,
                options.chains(),
                folder.get(FitFolder.ofMember(FitFolder.DRAWS, member))),
            paths.states(),
            evidence(json),
            Manifest.diagnostics(json.object("diagnostics")),
            reliable,
            warnings,
            Manifest.duration(json, "warmup"),
            Manifest.duration(json, "sampling"));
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

  private static @Nullable Estimate evidence(JsonObject manifest) throws IOException {
    if (!manifest.has("log_marginal_likelihood")) {
      return null;
    }
    JsonObject json = manifest.object("log_marginal_likelihood");
    return new Estimate(json.number("value"), json.number("se"));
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
    double[][] columns = SavedColumns.read(file, json.count("n"), 1, count, dates);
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
            SavedColumns.timeline(dates, manifest.constant("dates", Timeline.Precision.values())));
  }

  private static DrawTable draws(
      JsonObject manifest, List<String> names, int chains, FolderView.Part file)
      throws IOException {
    int length = manifest.count("draws_per_chain");
    boolean weighted = manifest.flag("weighted");
    int free = names.size();
    double[][] columns =
        SavedColumns.read(
            file, Math.multiplyExact(chains, length), 2, free + (weighted ? 1 : 0), null);
    return new DrawTable(
        names, chains, length, Arrays.copyOf(columns, free), weighted ? columns[free] : null);
  }
}
