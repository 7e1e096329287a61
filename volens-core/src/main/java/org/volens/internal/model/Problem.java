package org.volens.internal.model;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.volens.Fit;
import org.volens.FitOptions;
import org.volens.InvalidInputException;
import org.volens.Notice;
import org.volens.Priors;
import org.volens.Season;
import org.volens.Series;
import org.volens.internal.common.Doubles;
import org.volens.internal.notice.Catalogue;
import org.volens.internal.part.Composition;
import org.volens.internal.part.ParameterSpec;
import org.volens.internal.part.Part;
import org.volens.internal.part.Seasons;

/**
 * A built-in model with its data and priors, checked and ready for any sampler.
 *
 * @param notices what was done with awkward data, and why they cannot give a trustworthy fit
 */
public record Problem(
    Composition model,
    Observations data,
    @Override ParameterSpace space,
    List<LeastSquares> regressions,
    @Override List<Notice> notices)
    implements Specification {
  private static final int FEWEST_RETURNS = 10;
  private static final int STALE_AT_END = 10;

  public static Problem of(Series series, FitOptions options) {
    Zeros zeros = Zeros.treat(series, options);
    double mean = Observations.constantToSubtract(series, options.mean(), zeros.values());
    return of(series, options, zeros, mean);
  }

  /** The problem behind a fit's draws: for a pool, that of its leading member. */
  public static Problem of(Fit fit) {
    Fit leader = fit.members().get(0).fit();
    return of(leader.series(), leader.options(), leader.subtractedMean());
  }

  /** The problem with a given constant subtracted, as when a fit is reopened. */
  public static Problem of(Series series, FitOptions options, double subtractedMean) {
    return of(series, options, Zeros.treat(series, options), subtractedMean);
  }

  /** The problem of data that are already prepared, such as a window of a longer series. */
  public static Problem of(Observations data, FitOptions options) {
    ParameterSpace space = space(data, options);
    requireEnough(data, 0);
    return checked(options, data, space, List.of());
  }

  private static Problem of(Series series, FitOptions options, Zeros zeros, double mean) {
    Observations data =
        Observations.of(series, options, seasons(series, options), zeros.values(), mean);
    ParameterSpace space = space(data, options);
    requireVariation(series);
    requireEnough(data, zeros.stale());
    List<Notice> notices = new ArrayList<>(Zeros.doubts(series));
    int unchanged = Zeros.unchangedAtEnd(series);
    if (unchanged >= STALE_AT_END) {
      notices.add(Catalogue.UNCHANGED_AT_END.notice(unchanged));
    }
    notices.addAll(CalendarChecks.of(series, season(series, options), options.equalSteps()));
    notices.addAll(zeros.notes());
    notices.addAll(StrayMeasures.notes(series, zeros.values()));
    Problem problem = checked(options, data, space, notices);
    List<Notice> all = new ArrayList<>(problem.notices);
    all.addAll(problem.patternsLeft(series, options));
    return new Problem(problem.model, data, space, problem.regressions, List.copyOf(all));
  }

  /** The doubts about patterns in the series behind it that these options do not model. */
  public List<Notice> patternsLeft(Series series, FitOptions options) {
    List<Notice> doubts = new ArrayList<>(SerialCorrelation.doubts(series, data, options.mean()));
    if (season(series, options).equals(Season.NONE)) {
      double[] theta = space.newTheta();
      for (LeastSquares regression : regressions) {
        regression.putEstimates(theta);
      }
      doubts.addAll(
          WeekdayPattern.doubts(series, data.standardised(theta, data.variance().terms())));
    }
    return doubts;
  }

  private static Problem checked(
      FitOptions options, Observations data, ParameterSpace space, List<Notice> onSeries) {
    List<LeastSquares> regressions = LeastSquares.of(data, space);
    List<Notice> notices = new ArrayList<>();
    for (LeastSquares regression : regressions) {
      notices.addAll(regression.doubts());
    }
    data.measure().ifPresent(measure -> notices.addAll(MeasureChecks.of(measure)));
    notices.addAll(onSeries);
    return new Problem(
        Composition.of(options.modelSpec()), data, space, regressions, List.copyOf(notices));
  }

  /** The season that the options ask for, or else the one that suits the series. */
  public static Season season(Series series, FitOptions options) {
    return options.season().orElseGet(() -> CalendarChecks.suitedSeason(series));
  }

  public static Optional<Seasons> seasons(Series series, FitOptions options) {
    return Seasons.of(season(series, options), series);
  }

  static ParameterSpace space(Observations data, FitOptions options) {
    return ParameterSpace.of(parts(Composition.of(options.modelSpec()), data), options);
  }

  /** The parts of this model on this series, unchecked. */
  static List<Part> parts(Series series, FitOptions options) {
    return parts(
        Composition.of(options.modelSpec()),
        Observations.of(series, options, seasons(series, options), series.returns(), 0));
  }

  private static List<Part> parts(Composition model, Observations data) {
    List<Part> parts = new ArrayList<>(model.parts());
    parts.addAll(data.parts());
    return parts;
  }

  @Override
  public List<Part> parts() {
    return parts(model, data);
  }

  @Override
  public String name() {
    StringBuilder name = new StringBuilder("the model " + model.label());
    String joint = " with ";
    for (Part part : data.parts()) {
      List<String> names =
          part.parameters(Priors.DEFAULT).stream().map(ParameterSpec::name).toList();
      name.append(joint)
          .append(String.join(", ", part.features()))
          .append(" (here: ")
          .append(String.join(", ", names))
          .append(')');
      joint = " and ";
    }
    return name.toString();
  }

  /** A parameter's name, with its meaning if its part gives one: "phi: persistence". */
  public String caption(String name) {
    for (ParameterSpec declared : Part.declared(parts(), Priors.DEFAULT)) {
      if (declared.name().equals(name) && !declared.meaning().isEmpty()) {
        return name + ": " + declared.meaning();
      }
    }
    return name;
  }

  /** Each part's own start, as near as the priors allow, with coefficients from least squares. */
  public double[] start() {
    List<ParameterSpec> declared = Part.declared(parts(), Priors.DEFAULT);
    double[] theta = Doubles.tabulate(space.size(), i -> allowed(i, declared.get(i).start()));
    for (LeastSquares regression : regressions) {
      regression.putEstimates(theta);
    }
    return theta;
  }

  /** The nearest to this value that the parameter at this place in theta can take. */
  public double allowed(int index, double value) {
    PriorLaw law = space.law(index);
    return law.isFixed() ? law.lower() : law.nearestInside(value);
  }

  private static void requireVariation(Series series) {
    double least = Double.POSITIVE_INFINITY;
    double most = Double.NEGATIVE_INFINITY;
    for (double value : series.returns()) {
      least = value < least ? value : least;
      most = value > most ? value : most;
    }
    double size = Math.max(most, -least);
    if (series.size() - series.missing() > 1 && most - least <= 1e-9 * size) {
      throw new InvalidInputException(
          (most == 0 && series.inputKind().addsUp()
                  ? "The price never changes"
                  : "Every " + InputKinds.noun(series.inputKind()) + " is the same")
              + ", so there is no volatility to estimate. Choose a series that varies.");
    }
    if (size > 1e100 || (size > 0 && size < 1e-100)) {
      throw new InvalidInputException(
          "The largest return has size %s, too extreme to square. Correct it, or change the units."
              .formatted(size));
    }
  }

  /** The usable returns that a fit with these terms needs. */
  public static int fewestReturns(Observations data) {
    return FEWEST_RETURNS + data.mean().size() + data.variance().terms().size();
  }

  private static void requireEnough(Observations data, int stale) {
    int needed = fewestReturns(data);
    if (data.observed() < needed) {
      throw new InvalidInputException(
          "Too few values: a fit needs at least %s usable returns, but there are %s%s. Give a longer series."
              .formatted(
                  needed,
                  data.observed(),
                  stale > 0 ? " besides " + stale + " unchanged prices" : ""));
    }
  }

  /** The same model, priors and starting values, on a part of the data. */
  public Problem on(Observations part) {
    return new Problem(model, part, space, regressions, notices);
  }

  public ScalarDynamics dynamics(double[] theta) {
    return new ScalarDynamics(model, theta);
  }
}
