package org.volens.app.internal.batch;

import java.util.ArrayList;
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
import org.volens.Monitor;
import org.volens.Prior;
import org.volens.Series;
import org.volens.Timeline;
import org.volens.Volens;
import org.volens.internal.law.RandomStream;
import org.volens.internal.notice.Warnings;
import org.volens.internal.part.MeanTerms;
import org.volens.io.ReadOptions;
import org.volens.io.Reading;
import org.volens.io.internal.options.FitTable;
import org.volens.io.internal.options.ReadTable;

/**
 * Fits one series of many, on the calling thread, and makes its row. The row depends on the id, the
 * series and the options alone, so one machine and a cluster give the same numbers.
 */
public final class Summariser {
  /** A row, and the fit behind it if there is one. */
  public record Result(Summary summary, @Nullable Fit fit) {}

  /** Seeds stay below this, so that spreadsheets and JSON keep every digit. */
  private static final long SEEDS = 1_000_000_000_000_000L;

  private final FitOptions options;
  private final ReadOptions read;
  private final ForecastOptions forecast;

  /** The options hold the run's seed. */
  public Summariser(FitOptions options, ReadOptions read, List<Double> levels) {
    this.read = read;
    this.options = options.withThreads(1);
    forecast = ForecastOptions.defaults().withLevels(levels);
  }

  public List<Column> columns() {
    List<String> free = new ArrayList<>(options.model().parameters());
    free.addAll(MeanTerms.names(options.mean()));
    for (Map.Entry<String, Prior> entry : options.priorOverrides().entrySet()) {
      if (entry.getValue().family() == Prior.Family.FIXED) {
        free.remove(entry.getKey().equals("sigma2") ? "sigma" : entry.getKey());
      }
    }
    return Column.all(free, forecast.levels());
  }

  /** Refuses options that no series could meet, by starting a fit that is stopped at once. */
  public static void requireUsable(FitOptions options, ReadOptions read) {
    if (!read.regressors().isEmpty()) {
      throw new InvalidInputException(
          "The next day's risk needs the regressors' next values, which a batch does not have. Leave out --regressors, or use fit and forecast on each series.");
    }
    double[] returns = new double[200];
    RandomStream random = new RandomStream(1);
    for (int t = 0; t < returns.length; t++) {
      returns[t] = random.nextGaussian();
    }
    Monitor stopped =
        new Monitor() {
          @Override
          public boolean cancelled() {
            return true;
          }
        };
    try {
      Volens.fit(Series.ofReturns(returns), options.withThreads(1), stopped);
    } catch (CancellationException accepted) {
      // The options passed every check that comes before the sampling.
    }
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
      Forecast next = Volens.forecast(made, forecast, monitor);
      remarks.addAll(SummaryValues.addFit(made, next, values));
      status = made.reliable() && remarks.isEmpty() ? Status.OK : Status.DOUBTFUL;
      List<String> warnings =
          Warnings.join(made.warnings(), status == Status.OK ? next.warnings() : List.of());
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
  String fingerprint(String id, Series series) {
    // How a file is laid out matters only through the series that it gives.
    List<Object> settings =
        List.of(
            Volens.version(),
            id,
            inOrder(FitTable.ALL.fields(options)),
            inOrder(ReadTable.SERIES.fields(read)),
            forecast.levels(),
            columns(),
            series.input());
    Digest digest = new Digest().add(settings.toString()).add(series.returns());
    Timeline times = series.timeline().orElse(null);
    if (times != null) {
      digest.add(times.precision().name());
      for (int t = 0; t < times.size(); t++) {
        digest.add(times.epochMillis(t));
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
