package org.volens.internal.factor.model;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.volens.Draws;
import org.volens.Notice;
import org.volens.ParameterSummary;
import org.volens.internal.common.Doubles;

/**
 * All that the sampler found, in the data's units. Nobody may change its arrays.
 *
 * @param choice how the factors and leaders were chosen, in words; empty if both were given
 * @param lastStates by process and draw: the log-variance at the last step
 */
@SuppressWarnings("ArrayRecordComponent")
public record FactorSample(
    List<String> assets,
    List<String> leaders,
    String choice,
    Draws draws,
    List<ParameterSummary> parameters,
    float[][] lastStates,
    PathDraws paths,
    Map<String, Double> diagnostics,
    List<Notice> notices,
    Duration warmupTime,
    Duration samplingTime) {

  public int factors() {
    return leaders.size();
  }

  /** At most this many draws, spread evenly over the chains. */
  public List<FactorDraw> spread(int most) {
    int all = lastStates[0].length;
    int[] chosen = new int[Math.min(most, all)];
    Arrays.setAll(chosen, k -> (int) ((long) k * all / chosen.length));
    return select(chosen);
  }

  /** The draws at these indices, such as {@link PathDraws#draws()}. */
  public List<FactorDraw> select(int[] chosen) {
    Set<String> free = Set.copyOf(draws.names());
    return select(
        chosen,
        name -> free.contains(name) ? draws.values(name) : new double[lastStates[0].length]);
  }

  /** Each parameter at its posterior median. Its last states mean nothing. */
  public FactorDraw medians() {
    Map<String, Double> medians = new HashMap<>();
    parameters.forEach(each -> medians.put(each.name(), each.q50()));
    return select(new int[] {0}, name -> new double[] {medians.getOrDefault(name, 0.0)}).get(0);
  }

  /** A parameter without draws, such as a leader's later loading or a factor's mu, is zero. */
  private List<FactorDraw> select(int[] chosen, Function<String, double[]> column) {
    int size = assets.size();
    int processes = size + factors();
    List<FactorDraw> selected = new ArrayList<>();
    for (int draw : chosen) {
      double[] last = Doubles.tabulate(processes, i -> lastStates[i][draw]);
      selected.add(
          new FactorDraw(
              new double[size][factors()],
              new double[processes],
              new double[processes],
              new double[processes],
              last));
    }
    for (int i = 0; i < processes; i++) {
      String process = i < size ? assets.get(i) : FactorNames.factor(i - size);
      double[] mu = column.apply(FactorNames.of("mu", process));
      double[] phi = column.apply(FactorNames.of("phi", process));
      double[] sigma = column.apply(FactorNames.of("sigma", process));
      for (int k = 0; k < chosen.length; k++) {
        selected.get(k).mu()[i] = mu[chosen[k]];
        selected.get(k).phi()[i] = phi[chosen[k]];
        selected.get(k).sigma()[i] = sigma[chosen[k]];
      }
      for (int j = 0; j < factors() && i < size; j++) {
        double[] loading = column.apply(FactorNames.loading(process, j));
        for (int k = 0; k < chosen.length; k++) {
          selected.get(k).loadings()[i][j] = loading[chosen[k]];
        }
      }
    }
    return selected;
  }
}
