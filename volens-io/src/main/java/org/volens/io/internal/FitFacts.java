package org.volens.io.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.stream.IntStream;
import org.volens.Estimate;
import org.volens.Fit;
import org.volens.FitOptions;
import org.volens.InputKind;
import org.volens.ModelSpec;
import org.volens.ParameterSummary;
import org.volens.Season;
import org.volens.Series;
import org.volens.StatePath;
import org.volens.Timeline;
import org.volens.internal.common.Words;
import org.volens.internal.model.InputKinds;
import org.volens.internal.model.ParameterSpace;
import org.volens.internal.model.PriorLaw;
import org.volens.internal.model.Problem;
import org.volens.internal.part.MeanTerms;
import org.volens.internal.result.RunDiagnostics;

/** What the terminal summary and the report both say about a fit, in the same words. */
public final class FitFacts {
  public static final List<String> PARAMETER_HEADER =
      List.of("parameter", "mean", "sd", "5%", "median", "95%", "ESS bulk", "ESS tail", "R-hat");

  /** This many parameters in a row that share a prior, as a season's do, are listed as one. */
  private static final int SHORTEST_RUN = 4;

  private FitFacts() {}

  /** The prior of every parameter, fixed ones too. */
  public static List<PriorLaw> priors(Fit fit) {
    ParameterSpace space = Problem.of(fit).space();
    return IntStream.range(0, space.size()).mapToObj(space::law).toList();
  }

  /** Such as "(phi+1)/2 ~ beta(5,1.5), sigma = 0.2". */
  public static String describe(List<PriorLaw> priors) {
    StringJoiner text = new StringJoiner(", ");
    int first = 0;
    while (first < priors.size()) {
      PriorLaw law = priors.get(first);
      int end = first + 1;
      while (end < priors.size()
          && isPlain(law)
          && isPlain(priors.get(end))
          && priors.get(end).prior().equals(law.prior())) {
        end++;
      }
      if (end - first >= SHORTEST_RUN) {
        text.add(
            law.statedName()
                + " to "
                + priors.get(end - 1).statedName()
                + " each ~ "
                + law.prior());
        first = end;
      } else {
        text.add(
            law.isFixed()
                ? law.statedName() + " = " + Figures.exact(law.prior().arguments().get(0))
                : subject(law) + " ~ " + law.prior());
        first++;
      }
    }
    return text.toString();
  }

  private static boolean isPlain(PriorLaw law) {
    return !law.isFixed() && subject(law).equals(law.statedName());
  }

  /** The function of a parameter that has the stated prior, such as (phi+1)/2. */
  private static String subject(PriorLaw law) {
    double lower = law.lower();
    String shifted = law.statedName() + (lower > 0 ? "-" : "+") + Figures.exact(Math.abs(lower));
    return switch (law.prior().family()) {
      case BETA ->
          lower == 0 ? law.statedName() : "(" + shifted + ")/" + Figures.exact(law.upper() - lower);
      case GAMMA, INVERSE_GAMMA, EXPONENTIAL -> lower == 0 ? law.statedName() : shifted;
      default -> law.statedName();
    };
  }

  public static boolean isAuto(FitOptions options) {
    return options.modelSpec().equals(ModelSpec.auto());
  }

  /**
   * The fit whose parameters and paths are shown: a pool's heaviest member, or else the fit itself.
   */
  public static Fit shown(Fit fit) {
    return fit.members().get(0).fit();
  }

  /** For a pool: which figures are one member's, and which are the mix's. */
  public static String whoseFigures(Fit pool) {
    return "The priors, the parameters and the past volatility are those of the heaviest, "
        + pool.members().get(0).label()
        + ". Every figure for a step ahead comes from the mix.";
  }

  /** Such as "range, at 5,098 of the 5,104 steps". Empty without a measure. */
  public static Optional<String> measure(Fit fit) {
    Series series = fit.series();
    if (series.measureName().isEmpty()) {
      return Optional.empty();
    }
    int known =
        (int) Arrays.stream(series.measure().orElseThrow()).filter(value -> value > 0).count();
    return Optional.of(
        series.measureName().get()
            + (usesMeasure(fit)
                ? ", at "
                    + Figures.count(known)
                    + " of the "
                    + Figures.count(series.size())
                    + " steps"
                : ", left out: see the warnings"));
  }

  /** A pool may have left its series' measure out. */
  public static boolean usesMeasure(Fit fit) {
    return fit.members().stream()
        .anyMatch(member -> member.fit().series().measureName().isPresent());
  }

  /** The season of the {@link #shown} fit. */
  public static Season season(Fit fit) {
    return season(shown(fit).options());
  }

  public static Season season(FitOptions options) {
    return options.season().orElse(Season.NONE);
  }

  /** Such as "season weekday; regressors earnings, fed". Empty without such terms. */
  public static Optional<String> varianceTerms(Series series, FitOptions options) {
    List<String> terms = new ArrayList<>();
    if (!season(options).equals(Season.NONE)) {
      terms.add("season " + season(options).label());
    }
    List<String> names = series.varianceRegressorNames();
    if (!names.isEmpty()) {
      terms.add((names.size() == 1 ? "regressor " : "regressors ") + String.join(", ", names));
    }
    return terms.isEmpty() ? Optional.empty() : Optional.of(String.join("; ", terms));
  }

  /** Such as "5,104 returns from prices, 2000-01-04 to 2020-04-17". */
  public static String describe(Series series) {
    Timeline times = series.timeline().orElse(null);
    return Figures.count(series.size())
        + (series.inputKind() == Series.Input.PRICES
            ? " returns from prices"
            : series.inputKind() == InputKind.levels()
                ? " changes in level"
                : " " + InputKinds.noun(series.inputKind()) + "s")
        + (series.missing() > 0 ? " (" + Figures.count(series.missing()) + " missing)" : "")
        + (times == null ? "" : ", " + times.label(0) + " to " + times.label(times.size() - 1));
  }

  public static String describe(Estimate estimate) {
    double error = estimate.standardError();
    return Figures.fixed(estimate.value(), 2)
        + " (standard error "
        + (error < 0.001 ? "below 0.001" : Figures.significant(error, 2))
        + ")";
  }

  /** What was done about the mean of the returns. */
  public static String mean(Fit fit) {
    int regressors = fit.series().regressorNames().size();
    String label = fit.options().mean().label();
    boolean subtracts = new MeanTerms(fit.options().mean(), List.of()).subtractsSampleMean();
    if (regressors > 0) {
      return (subtracts ? "constant" : label) + " with " + Words.count(regressors, "regressor");
    }
    return subtracts ? Units.of(fit.series()).amount(fit.subtractedMean()) + " subtracted" : label;
  }

  /** Such as "lattice, 4 chains of 500 draws, seed 1". */
  public static String sampling(Fit fit) {
    String chains = Words.count(fit.draws().chains(), "chain");
    String draws = ", " + chains + " of " + Figures.count(fit.draws().drawsPerChain()) + " draws";
    return fit.options().samplerSpec().label()
        + (fit.parameters().isEmpty() ? "" : draws)
        + ", seed "
        + fit.options().seed().orElseThrow()
        + (isReweighted(fit) ? ", then updated" : "");
  }

  /** Whether an update has weighted draws that were made for a shorter series. */
  public static boolean isReweighted(Fit fit) {
    return RunDiagnostics.of(fit).updateEfficiency() != null;
  }

  /** With everything fixed, the marginal likelihood is the likelihood. */
  public static String evidenceName(Fit fit) {
    return (fit.parameters().isEmpty() ? "Log likelihood" : "Log marginal likelihood")
        + (fit.series().measureName().isPresent() ? " of returns and measure" : "");
  }

  /** The cells under {@link #PARAMETER_HEADER}. */
  public static List<String> row(ParameterSummary parameter) {
    // A heavy tail inflates the sd, and would hide the digits that tell the quantiles apart.
    double spread = Math.min(parameter.sd(), (parameter.q95() - parameter.q5()) / 3);
    return List.of(
        parameter.name(),
        Figures.within(parameter.mean(), spread),
        Figures.within(parameter.sd(), spread),
        Figures.within(parameter.q5(), spread),
        Figures.within(parameter.q50(), spread),
        Figures.within(parameter.q95(), spread),
        Figures.count(parameter.essBulk()),
        Figures.count(parameter.essTail()),
        Figures.fixed(parameter.rhat(), 3));
  }

  /** Such as "on 2020-04-17", or "at the last step". */
  public static String lastTime(Series series) {
    Timeline times = series.timeline().orElse(null);
    if (times == null) {
      return "at the last step";
    }
    String word = times.precision() == Timeline.Precision.MONTH ? "in " : "on ";
    return word + times.label(times.size() - 1).replace("T", " at ");
  }

  /** The last step's median volatility without any season, such as "12.3% a year". */
  public static String lastVolatility(Fit fit, Units units) {
    StatePath h = fit.deseasonalised();
    return units.amount(units.volatility(h.q50(h.size() - 1))) + " " + units.span();
  }

  /** Such as "90% interval 9.1% to 16.0%". */
  public static String lastInterval(Fit fit, Units units) {
    StatePath h = fit.deseasonalised();
    return "90% interval "
        + units.amount(units.volatility(h.q5(h.size() - 1)))
        + " to "
        + units.amount(units.volatility(h.q95(h.size() - 1)))
        + (fit.series().inputKind() == InputKind.levels()
            ? ", in the levels' own units"
            : units.sign().isEmpty()
                ? ", in the " + InputKinds.noun(fit.series().inputKind()) + "s' units"
                : "");
  }

  /** The model, its terms, its priors and its sampler, as the summary and the report list them. */
  public static Map<String, String> setting(Fit fit) {
    ModelSpec model = fit.options().modelSpec();
    Map<String, String> facts = new LinkedHashMap<>();
    facts.put("Model", model.label() + ": " + model.description());
    facts.put("Mean", mean(fit));
    measure(fit).ifPresent(text -> facts.put("Measure", text));
    varianceTerms(fit.series(), shown(fit).options())
        .ifPresent(text -> facts.put("Variance", text));
    facts.put("Priors", describe(priors(fit)));
    facts.put("Sampler", sampling(fit));
    return facts;
  }
}
