package org.volens.internal.workflow;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.volens.Backtest;
import org.volens.BacktestOptions;
import org.volens.ForecastOptions;
import org.volens.Monitor;
import org.volens.Series;
import org.volens.Update;
import org.volens.internal.filter.Filter;
import org.volens.internal.filter.Futures;
import org.volens.internal.filter.MixtureLaw;
import org.volens.internal.filter.PredictiveLaw;
import org.volens.internal.filter.VarianceAhead;
import org.volens.internal.law.NormalLaw;
import org.volens.internal.part.NormalReturns;
import org.volens.internal.series.SeriesSplice;
import org.volens.internal.work.Workers;

/** A model that no other code knows of gets its forecast, its update and its backtest. */
class ToyFilterTest {
  private static final Workers WORKERS = new Workers(1, Monitor.NONE);
  private static final Series SERIES = Series.ofReturns(new double[] {1, -1, 1, -1, 4, -2, 2, 6});

  /** Normal returns, whose variance is the mean of all the squares so far. */
  private static final class Toy implements Filter {
    final Series series;
    int position;
    double squares;

    Toy(Series series, int position, double squares) {
      this.series = series;
      this.position = position;
      this.squares = squares;
    }

    static Toy fit(Series series, int steps) {
      return new Toy(
          series, steps, Arrays.stream(series.returns(), 0, steps).map(y -> y * y).sum());
    }

    double sd(int steps) {
      return Math.sqrt(steps * squares / position);
    }

    @Override
    public PredictiveLaw predict(int steps, long seed) {
      return MixtureLaw.of(0, sd(steps), NormalReturns.LAW);
    }

    @Override
    public List<VarianceAhead> variances(List<Integer> horizons, long seed) {
      return horizons.stream()
          .map(steps -> Math.pow(predict(steps, seed).risk(List.of()).sd(), 2))
          .map(variance -> new VarianceAhead(variance, variance))
          .toList();
    }

    @Override
    public double observe() {
      double y = series.returns()[position];
      double logDensity = new NormalLaw(0, sd(1)).logDensity(y);
      squares += y * y;
      position++;
      return logDensity;
    }

    @Override
    public Futures futures(int steps, int paths, long seed) {
      return new Futures() {
        private int step;

        @Override
        public void advance() {
          step++;
        }

        @Override
        public double[][] volatilities() {
          return new double[][] {{sd(1), sd(1), sd(1)}};
        }

        @Override
        public PredictiveLaw single() {
          return predict(1, seed);
        }

        @Override
        public PredictiveLaw cumulative() {
          return predict(step, seed);
        }
      };
    }
  }

  private record ToyUpdate(@Override Toy fit) implements Updatable<Series, Toy> {
    @Override
    public Splice<Series> splice(Series newer) {
      return SeriesSplice.of(fit.series, newer);
    }

    @Override
    public Optional<Advanced<Toy>> advance(Series longer) {
      Toy moved = new Toy(longer, fit.position, fit.squares);
      while (moved.position < longer.size()) {
        moved.observe();
      }
      return Optional.of(new Advanced<>(moved, "by filtering"));
    }

    @Override
    public Toy refit(Series series) {
      return Toy.fit(series, series.size());
    }

    @Override
    public String whyRefitted() {
      return "";
    }
  }

  @Test
  void itIsForecast() {
    List<Forecaster.StepAhead> ahead =
        Forecaster.forecast(
            Toy.fit(SERIES, 5), ForecastOptions.defaults().withSteps(4), 1, WORKERS);
    assertThat(ahead).hasSize(4);
    assertThat(ahead.get(3).volatilities()[0]).containsOnly(2);
    assertThat(ahead.get(3).single().sd()).isCloseTo(2, within(1e-12));
    assertThat(ahead.get(3).cumulative().valueAtRisk().get(0.01))
        .isCloseTo(4 * NormalLaw.quantile(0.01), within(1e-6));
  }

  @Test
  void itIsUpdatedAndRevised() {
    ToyUpdate old = new ToyUpdate(Toy.fit(SERIES.slice(0, 5), 5));
    Updater.Updated<Toy> moved = Updater.update(old, SERIES);
    assertThat(moved.description()).isEqualTo("Added 3 steps by filtering.");
    assertThat(moved.fit().sd(1)).isEqualTo(Math.sqrt(8));
    assertThat(Updater.update(old, SERIES.slice(0, 5)).outcome())
        .isEqualTo(Update.Outcome.UNCHANGED);
    Updater.Updated<Toy> revised =
        Updater.update(old, Series.ofReturns(new double[] {1, -1, 1, -1, 1}));
    assertThat(revised.outcome()).isEqualTo(Update.Outcome.REVISED);
    assertThat(revised.fit().sd(1)).isEqualTo(1);
  }

  @Test
  void itIsBacktested() {
    Trials trials = new Trials(BacktestOptions.ofLast(3), SERIES.size(), 1);
    Backtest.Track track =
        new Backtester(trials, t -> SERIES.returns()[t], t -> t)
            .run("toy", Toy.fit(SERIES, trials.first()), WORKERS);
    NormalLaw law = new NormalLaw(0, 2);
    assertThat(track.days()).extracting(Backtest.Day::t).containsExactly(5, 6, 7);
    assertThat(track.logScore())
        .isCloseTo(2 * law.logDensity(2) + law.logDensity(6), within(1e-12));
    assertThat(track.days().get(2).pit()).isCloseTo(0.99865, within(1e-5));
  }
}
