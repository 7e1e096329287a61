package org.volens.internal.workflow;

import java.util.Iterator;
import java.util.List;
import java.util.NoSuchElementException;
import java.util.Optional;
import org.volens.InputKind;
import org.volens.InvalidInputException;
import org.volens.Notice;
import org.volens.Scenarios;
import org.volens.internal.common.Doubles;
import org.volens.internal.filter.FutureSampler;
import org.volens.internal.law.RandomStream;
import org.volens.internal.notice.Notices;
import org.volens.internal.work.Workers;

/** The scenarios of every model. Each path takes its seed from its index. */
public record ScenarioStream(
    FutureSampler sampler,
    @Override List<String> assets,
    @Override InputKind inputKind,
    @Override int steps,
    @Override int paths,
    @Override long seed,
    @Override List<Notice> notices,
    Workers workers)
    implements Scenarios {
  /** The returns that the threads draw between two waits for the reader. */
  private static final int BLOCK = 1 << 17;

  /** Apart from the seeds of the filter and of a forecast's futures. */
  private static final int STREAM = -3;

  @Override
  public boolean reliable() {
    return Notices.reliable(notices);
  }

  @Override
  public Iterator<Scenario> iterator() {
    return new Iterator<>() {
      private final int blockSize = Math.max(1, BLOCK / steps / assets.size());
      private double[][] block = {};
      private int next;

      @Override
      public boolean hasNext() {
        return next < paths;
      }

      @Override
      public Scenario next() {
        if (!hasNext()) {
          throw new NoSuchElementException();
        }
        if (next % blockSize == 0) {
          block = draw(next, Math.min(blockSize, paths - next));
        }
        return new Path(block[next++ % blockSize]);
      }
    };
  }

  private double[][] draw(int first, int count) {
    long ofPaths = RandomStream.seedFor(seed, STREAM);
    double[][] block = new double[count][];
    workers.forEachQuietly(
        count,
        (worker, k) ->
            block[k] = sampler.draw(new RandomStream(RandomStream.seedFor(ofPaths, first + k))));
    return block;
  }

  private final class Path implements Scenario {
    private final double[] values;
    private final int columns;

    Path(double[] values) {
      this.values = values;
      columns = values.length / steps;
    }

    @Override
    public double[] returns(int asset) {
      if (asset < 0 || asset >= assets.size()) {
        throw new InvalidInputException(
            "The assets have the places 0 to %s, but not %s.".formatted(assets.size() - 1, asset));
      }
      return column(asset);
    }

    @Override
    public Optional<double[]> volatility() {
      return columns > assets.size() ? Optional.of(column(assets.size())) : Optional.empty();
    }

    private double[] column(int column) {
      return Doubles.tabulate(steps, step -> values[step * columns + column]);
    }
  }
}
