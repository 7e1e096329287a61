package org.volens.internal.part;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.volens.InvalidInputException;
import org.volens.Season;
import org.volens.Series;
import org.volens.internal.calendar.Cycle;
import org.volens.internal.calendar.Slot;
import org.volens.internal.calendar.TimesOfDay;
import org.volens.internal.calendar.TradingTime;
import org.volens.internal.calendar.Upcoming;
import org.volens.internal.calendar.Weekdays;

/**
 * The seasonal terms of the log-variance. The regular seasons' effects sum to zero, so one node of
 * the cycle has no coefficient: the last of those that weigh most in that sum.
 */
public final class Seasons {
  private static final String PREFIX = "season_";
  private static final double WEEKDAY_PRIOR_SD = 1;

  // A night can hold a hundred times the variance of a bar.
  private static final double TIME_OF_DAY_PRIOR_SD = 3;

  private final Cycle cycle;
  private final double priorSd;
  private final double[] nodeWeights;
  private final int impliedNode;
  private final Map<Slot, Integer> steps = new LinkedHashMap<>();

  private Seasons(Cycle cycle, double priorSd, long[] times) {
    this.cycle = cycle;
    this.priorSd = priorSd;
    nodeWeights = new double[cycle.nodes().size()];
    int heaviest = 0;
    for (int node = 0; node < nodeWeights.length; node++) {
      for (Slot slot : cycle.regular()) {
        nodeWeights[node] += slot.weightOf(node);
      }
      heaviest = nodeWeights[node] > nodeWeights[heaviest] - 1e-9 ? node : heaviest;
    }
    impliedNode = heaviest;
    for (Slot slot : cycle.place(times)) {
      steps.merge(slot, 1, Integer::sum);
    }
  }

  /** The seasons as this series' times show them; empty for {@link Season#NONE}. */
  public static Optional<Seasons> of(Season season, Series series) {
    if (season.equals(Season.NONE)) {
      return Optional.empty();
    }
    if (series.timeline().isEmpty()) {
      throw new InvalidInputException(
          "The season %s needs dates, and this series has none. Give it dates, or leave the season out."
              .formatted(season.label()));
    }
    long[] times = TradingTime.times(series);
    return Optional.of(
        season.equals(Season.WEEKDAY)
            ? new Seasons(new Weekdays(times), WEEKDAY_PRIOR_SD, times)
            : new Seasons(new TimesOfDay(times), TIME_OF_DAY_PRIOR_SD, times));
  }

  /** The season of each of the series' steps, and of this many after them. */
  public Slot[] place(Series series, int ahead) {
    return cycle.place(
        ahead == 0 ? TradingTime.times(series) : Upcoming.extend(TradingTime.times(series), ahead));
  }

  public List<Slot> regular() {
    return cycle.regular();
  }

  /** How many of the steps that it was learnt from fall in this season. */
  public int steps(Slot slot) {
    return steps.getOrDefault(slot, 0);
  }

  /** Whether its coefficients mean what the other's do. */
  public boolean isLaidOutAs(Seasons other) {
    return cycle.nodes().equals(other.cycle.nodes()) && regular().equals(other.regular());
  }

  List<ParameterSpec> coefficients() {
    List<ParameterSpec> coefficients = new ArrayList<>();
    for (int node = 0; node < nodeWeights.length; node++) {
      if (node != impliedNode) {
        coefficients.add(ParameterSpec.coefficient(PREFIX + cycle.nodes().get(node), priorSd));
      }
    }
    return coefficients;
  }

  /** The number of its coefficients. */
  public int size() {
    return nodeWeights.length - 1;
  }

  /** What its k-th coefficient is multiplied by in this season. */
  double value(Slot slot, int k) {
    int node = k < impliedNode ? k : k + 1;
    return slot.weightOf(node)
        - slot.weightOf(impliedNode) * nodeWeights[node] / nodeWeights[impliedNode];
  }

  /** One season's effect on the log-variance. */
  public double effect(Slot slot, double[] theta, int first) {
    double sum = 0;
    for (int k = 0; k < size(); k++) {
      sum += theta[first + k] * value(slot, k);
    }
    return sum;
  }

  /** The log of the seasons' factor on the variance, averaged over the steps. */
  public double logMeanFactor(double[] theta, int first) {
    double sum = 0;
    int count = 0;
    for (Map.Entry<Slot, Integer> season : steps.entrySet()) {
      sum += season.getValue() * StrictMath.exp(effect(season.getKey(), theta, first));
      count += season.getValue();
    }
    return StrictMath.log(sum / count);
  }
}
