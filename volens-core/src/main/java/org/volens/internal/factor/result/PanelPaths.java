package org.volens.internal.factor.result;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.volens.Monitor;
import org.volens.internal.factor.model.FactorNames;
import org.volens.internal.law.RandomStream;
import org.volens.internal.result.PathList;
import org.volens.internal.work.Waves;
import org.volens.internal.work.Workers;

/** Joint paths of a panel's assets and factors, each drawn from a random stream of its own. */
public abstract class PanelPaths extends PathList {
  protected final int steps;
  private final Waves<Values> waves;

  protected PanelPaths(PanelFit fit, int count, long seed, Monitor monitor) {
    super(count, names(fit));
    steps = fit.panel().steps();
    waves =
        new Waves<>(
            new Workers(fit.options().fit().threads(), monitor),
            count,
            2L * steps * series().size(),
            (worker, path) -> {
              int size = series().size();
              Values values = new Values(new float[size][steps], new float[size][steps]);
              fill(path, new RandomStream(RandomStream.seedFor(seed, path + 1L)), values);
              return values;
            });
  }

  private static List<String> names(PanelFit fit) {
    return Stream.concat(
            fit.assets().stream().map(FactorNames::asset),
            IntStream.range(0, fit.factors()).mapToObj(FactorNames::factor))
        .toList();
  }

  /** May be called on several threads at once. */
  protected abstract void fill(int path, RandomStream random, Values values);

  @Override
  protected final Values draw(int path) {
    return waves.get(path);
  }
}
