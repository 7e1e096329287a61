package org.volens.app.internal.batch;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.CancellationException;
import org.jspecify.annotations.Nullable;
import org.volens.Fit;
import org.volens.FitOptions;
import org.volens.Forecast;
import org.volens.ForecastOptions;
import org.volens.InvalidInputException;
import org.volens.ModelSpec;
import org.volens.Monitor;
import org.volens.Prior;
import org.volens.Season;
import org.volens.Series;
import org.volens.Timeline;
import org.volens.Volens;
import org.volens.internal.analysis.NextValues;
import org.volens.internal.analysis.Outlook;
import org.volens.internal.common.Doubles;
import org.volens.internal.law.RandomStream;
import org.volens.internal.notice.Catalogue;
import org.volens.internal.notice.Notices;
import org.volens.internal.notice.Warnings;
import org.volens.internal.part.Composition;
import org.volens.internal.part.MeanTerms;
import org.volens.internal.part.Measure;
import org.volens.internal.part.VarianceTerms;
import org.volens.io.ReadOptions;
import org.volens.io.Reading;
import org.volens.io.internal.FitFacts;
import org.volens.io.internal.options.FitTable;
import org.volens.io.internal.options.ReadTable;

/**
 * Fits one series of many, on the calling thread, and makes its row. The row depends on the id, the
 * series and the options alone, so one machine and a cluster of its kind give the same numbers.
 */
public final class Summariser {
  /** A row, and the fit behind it if there is one. */
  public record Result(Summary summary, @Nullable Fit fit) {}

  /** Seeds stay below this, so that spreadsheets and JSON keep every digit. */
  private static final long SEEDS = 1_000_000_000_000_000L;

  /** It has every parameter that a member of a pool can have. */
  private static final ModelSpec WIDEST = ModelSpec.parse("sv-skew-t-leverage");

  private final FitOptions options;
  private final ReadOptions read;
  private final ForecastOptions forecast;

  /** The options hold the run's seed. */
  public Summariser(FitOptions options, ReadOptions read, List<Double> levels) {
    this.read = read;
    this.options = options.withThreads(1);
    forecast = ForecastOptions.defaults().withLevels(levels);
  }

  public List<SummaryColumn> columns() {
    boolean auto = FitFacts.isAuto(options);
    ModelSpec model = auto ? WIDEST : options.modelSpec();
    List<String> free = new ArrayList<>(model.parameters());
    if (mayBeMeasured(options, read)) {
      Measure.declared().forEach(parameter -> free.add(parameter.name()));
    }
    free.addAll(MeanTerms.names(options.mean()));
    read.varianceRegressors().forEach(name -> free.add(VarianceTerms.coefficientOf(name)));
    for (Map.Entry<String, Prior> entry : options.priorOverrides().entrySet()) {
      if (entry.getValue().family() == Prior.Family.FIXED) {
        free.remove(Composition.of(model).parameterFor(entry.getKey()));
      }
    }
    List<String> texts = new ArrayList<>();
    if (options.season().map(season -> !season.equals(Season.NONE)).orElse(auto)) {
      texts.add("next_season");
    }
    if (mayBeMeasured(options, read)) {
      texts.add("measure");
    }
    if (auto) {
      texts.addAll(List.of("choice", "parameters_of"));
    }
    return SummaryColumn.all(
        free,
        forecast.levels(),
        texts,
        read.inputKind().filter(kind -> !kind.addsUp()).isPresent());
  }

  private static boolean mayBeMeasured(FitOptions options, ReadOptions read) {
    return !ReadTable.forModel(read, options.modelSpec()).measure().orElse("none").equals("none");
  }

  /** Refuses options that no series could meet, by starting a fit that is stopped at once. */
  public static void requireUsable(FitOptions options, ReadOptions read) {
    if (!read.regressors().isEmpty()) {
      throw new InvalidInputException(
          "The next day's risk needs the regressors' next values, which a batch does not have. Leave out --regressors, or use fit and forecast on each series.");
    }

    Monitor stopped =
        new Monitor() {
          @Override
          public boolean cancelled() {
            return true;
          }
        };
    try {
      Volens.fit(
          agreeable(read.varianceRegressors(), mayBeMeasured(options, read)),
          withoutNodesOfTheDay(options).withThreads(1),
          stopped);
    } catch (CancellationException accepted) {
      // The options passed every check that comes before the sampling.
    }
  }

  /** Which times of day have a node depends on the series, so only its own fit can refuse one. */
  private static FitOptions withoutNodesOfTheDay(FitOptions options) {
    Map<String, Object> fields = FitTable.ALL.fields(options);
    if (options.season().orElse(Season.TIME_OF_DAY).equals(Season.TIME_OF_DAY)
        && fields.get("prior_overrides") instanceof Map<?, ?> priors) {
      Map<Object, Object> others = new HashMap<>(priors);
      others.keySet().removeIf(name -> name.toString().matches("season_\\d.*"));
      fields.put("prior_overrides", others);
    }
    return FitTable.ALL.fromFields(fields);
  }

  /** Noise, with times that suit every season: eight bars a day for ten weeks. */
  private static Series agreeable(List<String> varianceRegressors, boolean measured) {
    RandomStream random = new RandomStream(1);
    long[] times = new long[560];
    Arrays.setAll(times, t -> Duration.ofDays(t / 8).plusHours(9 + t % 8).toMillis());
    Series series =
        Series.ofReturns(Doubles.tabulate(times.length, t -> random.nextGaussian()))
            .withTimeline(Timeline.of(times, Timeline.Precision.TIME));
    for (String name : varianceRegressors) {
      series =
          series.withVarianceRegressor(
              name, Doubles.tabulate(times.length, t -> random.nextGaussian()));
    }
    return measured
        ? series.withMeasure(
            "measure", Arrays.stream(series.returns()).map(y -> 1 + y * y).toArray())
        : series;
  }

  public long seedFor(String id) {
    long index = new Digest().add(id).first64Bits();
    return Math.floorMod(RandomStream.seedFor(options.seed().orElseThrow(), index), SEEDS);
  }

  /** Throws nothing but CancellationException and OutOfMemoryError, which callers may retry. */
  public Result summarise(String id, Reading reading, Monitor monitor) {
    Series series = reading.series();
    Map<String, Object> values = facts(id);
    SummaryValues.addSeries(series, values);
    Fit fit = null;
    Status status;
    List<String> remarks = new ArrayList<>();
    try {
      Fit made = Volens.fit(series, options.withSeed(seedFor(id)), monitor);
      Map<String, Double> assumed = NextValues.of(series);
      Forecast next = Volens.forecast(made, NextValues.assume(assumed, forecast), monitor);
      List<String> doubts = SummaryValues.addFit(made, next, values);
      nameAsAsked(series, values);
      boolean wellRead = Notices.reliable(reading.notices());
      status = wellRead && made.reliable() && doubts.isEmpty() ? Status.OK : Status.DOUBTFUL;
      List<String> ahead =
          Warnings.join(
              NextValues.warnings(assumed), status == Status.OK ? next.warnings() : List.of());
      List<String> warnings =
          Warnings.join(
              Warnings.join(doubts, made.warnings()), Warnings.join(ahead, unaskedSeason(made)));
      remarks.addAll(warnings);
      values.put(Summary.FIT_CODES, Summary.codesOf(warnings));
      fit = made;
    } catch (CancellationException | OutOfMemoryError stop) {
      throw stop;
    } catch (InvalidInputException refusal) {
      status = Status.SET_ASIDE;
      remarks.add(String.valueOf(refusal.getMessage()));
    } catch (RuntimeException | Error fault) {
      return new Result(failed(id, fault), null);
    }
    Summary summary = new Summary(id, status, values, String.join(" ", remarks), "");
    return new Result(summary.withReaderWarnings(reading.warnings()), fit);
  }

  /** The columns are laid out before any series is seen, so the message tells of such a season. */
  private List<String> unaskedSeason(Fit fit) {
    if (options.season().isPresent() || FitFacts.isAuto(options)) {
      return Warnings.of(List.of());
    }
    String season = FitFacts.season(fit).label();
    return Warnings.of(
        Outlook.season(fit, 1)
            .map(next -> Catalogue.SEASON_BY_DEFAULT.notice(season, next))
            .stream()
            .toList());
  }

  /** A regressor that was asked for by number, or in another case, has its file's name in a fit. */
  private void nameAsAsked(Series series, Map<String, Object> values) {
    Map<String, Object> fitted = Map.copyOf(values);
    for (int k = 0; k < read.varianceRegressors().size(); k++) {
      for (String figure : SummaryColumn.FIGURES) {
        Object value =
            fitted.get(
                VarianceTerms.coefficientOf(series.varianceRegressorNames().get(k)) + figure);
        if (value != null) {
          values.put(VarianceTerms.coefficientOf(read.varianceRegressors().get(k)) + figure, value);
        }
      }
    }
  }

  /** The row of a series that has no numbers. */
  public Summary without(String id, Status status, String reason) {
    return new Summary(id, status, facts(id), reason, "");
  }

  public Summary failed(String id, Throwable fault) {
    return without(
        id,
        Status.FAILED,
        fault instanceof OutOfMemoryError
            ? "Out of memory. Give Java more, or ask for a lower --ess or --draws."
            : "This is a fault in Volens. Please report it, with the series: " + fault);
  }

  /** Changes whenever the row of this series could. */
  String fingerprint(String id, Reading reading) {
    Series series = reading.series();
    // How a file is laid out matters only through the series that it gives.
    List<Object> settings =
        List.of(
            Volens.version(),
            id,
            inOrder(FitTable.ALL.fields(options)),
            inOrder(ReadTable.SERIES.fields(read)),
            forecast.levels(),
            columns(),
            Notices.reliable(reading.notices()),
            series.inputKind().label());
    Digest digest = new Digest().add(settings.toString()).add(series.returns());
    for (String name : series.varianceRegressorNames()) {
      digest.add(name).add(series.varianceRegressor(name));
    }
    series
        .measureName()
        .ifPresent(measureName -> digest.add(measureName).add(series.measure().orElseThrow()));
    Timeline times = series.timeline().orElse(null);
    if (times != null) {
      digest.add(times.precision().name());
      for (int t = 0; t < times.size(); t++) {
        digest.add(times.epochMillis(t));
        if (times.hasClock()) {
          digest.add(times.localMillis(t));
        }
      }
    }
    return digest.hex();
  }

  private static Map<String, Object> inOrder(Map<?, ?> fields) {
    Map<String, Object> sorted = new TreeMap<>();
    fields.forEach(
        (name, value) ->
            sorted.put(name.toString(), value instanceof Map<?, ?> inner ? inOrder(inner) : value));
    return sorted;
  }

  private Map<String, Object> facts(String id) {
    Map<String, Object> values = new HashMap<>();
    values.put("seed", seedFor(id));
    values.put("kernels", Volens.scalarNotice().isEmpty() ? "simd" : "scalar");
    return values;
  }
}
