package org.volens.internal.pool;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.stat.inference.OneWayAnova;
import org.volens.FitOptions;
import org.volens.InvalidInputException;
import org.volens.ModelSpec;
import org.volens.Notice;
import org.volens.Priors;
import org.volens.SamplerSpec;
import org.volens.Season;
import org.volens.Series;
import org.volens.internal.calendar.ClosedSteps;
import org.volens.internal.calendar.TradingTime;
import org.volens.internal.calendar.Weekdays;
import org.volens.internal.fitting.Fitter;
import org.volens.internal.model.MeasureChecks;
import org.volens.internal.model.OwnPriors;
import org.volens.internal.model.Problem;
import org.volens.internal.notice.Catalogue;
import org.volens.internal.part.Autoregression;
import org.volens.internal.part.Composition;
import org.volens.internal.part.StateProcess;
import org.volens.internal.part.StudentReturns;
import org.volens.internal.result.PoolMember;

/**
 * The models that {@code auto} pools for a series, chosen from that series alone.
 *
 * @param notices why something that the series offers was left out
 */
public record Candidates(List<Candidate> all, List<Notice> notices) {
  private static final String RICHEST = "sv-skew-t-leverage";
  private static final String PLAINEST = "sv-t";

  /** A slow component lasts for some 70 steps, and shows only over several of those. */
  private static final int FEWEST_FOR_TWO_COMPONENTS = 500;

  /** Steps of credit in the weights, which steady a short record. */
  private static final double HEAD_START = 2;

  /**
   * For two components with all that the series offers. One step's score hardly sees the slow one,
   * on which the forecasts of months depend.
   */
  private static final double LONG_HEAD_START = 10;

  /** Above this F, weekday effects gain more than Akaike's allowance for them. */
  private static final double TELLING_WEEKDAYS = 2;

  private static final Set<String> POOR_CHAINS =
      Set.of(Catalogue.LOW_ESS.code(), Catalogue.HIGH_RHAT.code(), Catalogue.HEAVY_WEIGHTS.code());

  /** A model, which keeps its id from one stretch of a series to the next. */
  public record Candidate(int id, FitOptions options, boolean measured, double headStart) {
    /** The series as this model sees it. */
    public Series view(Series series) {
      return measured ? series : series.withoutMeasure();
    }

    String model() {
      return options.modelSpec().label();
    }

    String label(Series series) {
      return PoolMember.label(view(series), options);
    }

    /** Whether it has a second component that was not asked for. */
    boolean hasSpareComponent() {
      return options.components().isEmpty() && Composition.of(options.modelSpec()).components() > 1;
    }

    /**
     * Whether a fit with these notices should give way to one with one component. Chains that fail
     * at a length of their own choosing show that the data cannot tell two apart.
     */
    boolean givesWay(List<Notice> ofFit) {
      return hasSpareComponent()
          && options.draws().isEmpty()
          && ofFit.stream().anyMatch(notice -> POOR_CHAINS.contains(notice.code()));
    }

    private Candidate favoured() {
      return new Candidate(id, options, measured, LONG_HEAD_START);
    }
  }

  /** Options for the richest model, with one component unless two were asked for. */
  static FitOptions richest(FitOptions options) {
    return options.withModel(ModelSpec.parse(RICHEST));
  }

  public static Candidates of(Series series, FitOptions asked) {
    return of(series, asked, Set.of());
  }

  /** Those with these ids get no second component unasked. */
  static Candidates of(Series series, FitOptions asked, Set<Integer> simplified) {
    List<Candidate> all = new ArrayList<>();
    List<Notice> notices = new ArrayList<>();
    FitOptions plain = richest(asked);
    boolean mixed = addsComponent(series, asked);
    IntFunction<FitOptions> richest =
        id ->
            mixed && !simplified.contains(id)
                ? asked.withModel(Composition.of(plain.modelSpec()).withComponents(2))
                : plain;
    Series bare = series.withoutMeasure();
    Set<String> unused = new LinkedHashSet<>(asked.priorOverrides().keySet());
    all.add(
        new Candidate(
            0, fitted(bare, richest.apply(0), bare.returns(), unused), false, HEAD_START));
    if (series.measureName().isPresent()) {
      try {
        double[] measure = series.measure().orElseThrow();
        FitOptions measured = fitted(series, richest.apply(1), measure, unused);
        for (Notice doubt :
            MeasureChecks.of(Problem.of(series, measured).data().measure().orElseThrow())) {
          throw new InvalidInputException(doubt.text());
        }
        all.add(new Candidate(1, measured, true, HEAD_START));
        // A measure explains large returns after the fact, and so leaves their tails too thin to
        // forecast.
        StudentReturns.heldHeavy(fitted(series, plain, measure, unused))
            .ifPresent(heavy -> all.add(new Candidate(2, heavy, true, HEAD_START)));
      } catch (InvalidInputException unusable) {
        notices.add(
            Catalogue.MEASURE_LEFT_OUT.notice(
                series.measureName().get(), String.valueOf(unusable.getMessage())));
      }
    }
    int fullest = all.size() == 1 ? 0 : 1;
    if (all.get(fullest).hasSpareComponent()) {
      all.set(fullest, all.get(fullest).favoured());
    }
    if (all.size() == 1) {
      FitOptions simpler =
          all.get(0).hasSpareComponent() ? plain : asked.withModel(ModelSpec.parse(PLAINEST));
      all.add(new Candidate(3, fitted(bare, simpler, bare.returns(), unused), false, HEAD_START));
    }
    if (!unused.isEmpty()) {
      throw new InvalidInputException(
          "None of the models of auto has the parameter %s here. Leave it out."
              .formatted(unused.iterator().next()));
    }
    return new Candidates(List.copyOf(all), List.copyOf(notices));
  }

  /** Unasked, if the series is long enough and nothing in the options speaks of one component. */
  private static boolean addsComponent(Series series, FitOptions asked) {
    boolean ownDynamics =
        Autoregression.PART.parameters(asked.priors()).stream()
            .skip(StateProcess.LEVEL + 1)
            .flatMap(each -> Stream.concat(Stream.of(each.name()), each.squareName().stream()))
            .anyMatch(asked.priorOverrides()::containsKey);
    return asked.components().isEmpty()
        && !ownDynamics
        && asked.priors() == Priors.DEFAULT
        && asked.samplerSpec().equals(SamplerSpec.LATTICE)
        && series.size() - series.missing() >= FEWEST_FOR_TWO_COMPONENTS;
  }

  /**
   * With the season that suits, and those of the user's priors that apply, which leave {@code
   * unused}.
   */
  private static FitOptions fitted(
      Series series, FitOptions model, double[] sizes, Set<String> unused) {
    FitOptions options = Fitter.settle(series, model);
    if (model.season().isEmpty()
        && options.season().equals(Optional.of(Season.NONE))
        && followsWeekdays(series, sizes)) {
      try {
        return OwnPriors.of(series, options.withSeason(Season.WEEKDAY), unused);
      } catch (InvalidInputException noWeekdays) {
        // The rows are too far apart, or a regressor already marks a weekday.
      }
    }
    return OwnPriors.of(series, options, unused);
  }

  private static boolean followsWeekdays(Series series, double[] sizes) {
    if (series.timeline().isEmpty()) {
      return false;
    }
    long[] times = TradingTime.times(series);
    List<double[]> days = new ArrayList<>();
    for (int weekday = 0; weekday < 7; weekday++) {
      int day = weekday;
      days.add(
          IntStream.range(0, times.length)
              .filter(t -> Weekdays.of(times[t]) == day && !ClosedSteps.isStill(sizes[t]))
              .mapToDouble(t -> Math.log(Math.abs(sizes[t])))
              .toArray());
    }
    days.removeIf(logs -> logs.length < 2);
    return days.size() > 1 && new OneWayAnova().anovaFValue(days) > TELLING_WEEKDAYS;
  }
}
