package org.volens.internal.notice;

import static org.volens.Notice.Severity.DOUBT;
import static org.volens.Notice.Severity.NOTE;
import static org.volens.internal.notice.Catalogue.Topic.DATA;
import static org.volens.internal.notice.Catalogue.Topic.FILE;
import static org.volens.internal.notice.Catalogue.Topic.FORECAST;
import static org.volens.internal.notice.Catalogue.Topic.SAMPLING;
import static org.volens.internal.notice.Catalogue.Topic.UNKNOWN;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.volens.InputKind;
import org.volens.Notice;
import org.volens.Notice.Severity;
import org.volens.internal.common.Words;

/**
 * Every warning: its severity, its topic, its words as a format, and the names of its facts in the
 * order that the format takes them. An entry's name is its code, so it must never change; its words
 * may, and they refer to options by {@link Mentions}. Each has a row in docs/warnings.md.
 */
@SuppressWarnings("ImmutableEnumChecker") // List.of is immutable.
public enum Catalogue {
  SEVERAL_SHEETS(
      NOTE,
      FILE,
      "Several sheets hold numbers: %s. The first was read; «--sheet» chooses another.",
      "sheets"),
  EARLIER_TABLES(
      NOTE,
      FILE,
      "The file holds several tables. The first with dates was read; it starts on line %s.",
      "line"),
  LATER_TABLES(
      NOTE,
      FILE,
      "The file holds several tables. Only the first was read; it ends on line %s.",
      "line"),
  FOOTER(
      NOTE,
      FILE,
      "From line %s on ('%s'), the file was taken as a footer and left out.",
      "line",
      "text"),
  TEXT_IN_TABLE(
      NOTE, FILE, "Left out %s of text inside the table, from line %s.", "lines", "line") {
    @Override
    Object[] blanks(Object[] facts) {
      return new Object[] {Words.count((int) facts[0], "line"), facts[1]};
    }
  },
  SHORT_LAST_LINE(
      NOTE,
      FILE,
      "Line %s is shorter than the one before. If the file was cut off, its last value is wrong.",
      "line"),
  NUMBER_AS_NAME(
      NOTE,
      FILE,
      "'%s' on line %s was taken as the column's name, as pandas writes it. If it is a value, put a name above it.",
      "cell",
      "line"),
  UNREAD_DATES(
      NOTE,
      FILE,
      "'%s' on line %s is not a date, so the rows were taken in file order. Check that the oldest comes first, or set «--date-column».",
      "cell",
      "line"),
  STRAY_ROW(
      NOTE,
      FILE,
      "The rows are mostly in time order, but not at %s and %s. They were sorted; check that these times are right.",
      "before",
      "at"),
  ID_CHANGES(
      NOTE,
      FILE,
      "Column '%s' changes from '%s' to '%s' on line %s. All rows were taken as one series; batch with «--id-column» keeps them apart.",
      "column",
      "from",
      "to",
      "line"),
  POSITIVE_RETURNS(
      NOTE,
      FILE,
      "'%s' was taken as returns for its name, but every value is above zero. If they are gross returns, subtract 1; if prices, use «--input prices».",
      "series"),
  NAMED_LIKE_PRICES(
      NOTE,
      FILE,
      "'%s' is named like prices, but its values scatter around zero and were taken as returns. «--input returns» confirms that.",
      "series"),
  SUSPENSION(
      NOTE,
      FILE,
      "There is no price between %s and %s%s. A return across so long a gap is taken as missing.",
      "from",
      "to",
      "gaps") {
    @Override
    Object[] blanks(Object[] facts) {
      int later = (int) facts[2] - 1;
      return new Object[] {
        facts[0], facts[1], later > 0 ? ", and in " + Words.count(later, "later gap") : ""
      };
    }
  },
  /** It names the first jumps only, each by 100 times its log return and its place. */
  POSSIBLE_SPLIT(
      NOTE,
      FILE,
      "The price %s%s. That looks like an unadjusted split or a change of units, and was kept as a return. If it is one, use adjusted prices.",
      "jumps",
      "return_1",
      "at_1",
      "return_2",
      "at_2",
      "return_3",
      "at_3") {
    @Override
    Object[] blanks(Object[] facts) {
      return jumps(facts);
    }
  },
  LIKELY_SPLIT(
      DOUBT,
      FILE,
      "The price %s%s. That looks like an unadjusted split or a change of units, and was kept as a return, which distorts the fit. Use adjusted prices, or name a column of returns or factors with «--adjust-by». If the move was real, say so with «--real-jumps».",
      "jumps",
      "return_1",
      "at_1",
      "return_2",
      "at_2",
      "return_3",
      "at_3") {
    @Override
    Object[] blanks(Object[] facts) {
      return jumps(facts);
    }
  },
  UNCLEAR_SPLIT(
      DOUBT,
      FILE,
      "Column '%s' points to a split or a bonus issue, but it is unclear whether the prices allow for it: %s in all, first at %s. The prices' own return was kept. If they are raw, name the column with «--adjust-by», and write ratios as 1.25 or 5:4; if they are adjusted, say so with «--real-jumps».",
      "column",
      "splits",
      "at"),
  ASSETS_UNREAD(NOTE, FILE, "Left out, as it cannot be read: %s", "problems", "assets"),
  MIXED_INPUTS(
      DOUBT,
      FILE,
      "The series were not all read alike: %s. Their units differ, so a portfolio of them has no meaning. Say what they hold with «--input», or choose with «--columns».",
      "kinds"),
  SPLITS_MENDED(
      NOTE,
      FILE,
      "Column '%s' shows that the prices are not adjusted for a split, a bonus issue or a large payout: %s in all, first at %s, by a factor of %.3g. Its word was taken for the return there.",
      "column",
      "splits",
      "at",
      "factor"),
  SPLITS_KEPT(
      DOUBT,
      FILE,
      "Column '%s' shows that the prices are not adjusted for a split, a bonus issue or a large payout: %s in all, first at %s, by a factor of %.3g. This fit reads its file literally, and keeps that as a return. Make a new fit, without «--literal».",
      "column",
      "splits",
      "at",
      "factor"),
  ROLLS(
      NOTE,
      FILE,
      "Column '%s' shows that the prices roll from one contract to another: %s in all, first at %s. The gap between two contracts is no return, so %s.",
      "column",
      "rolls",
      "at",
      "left_out") {
    @Override
    Object[] blanks(Object[] facts) {
      String done =
          facts[3].equals(facts[1])
              ? "each roll's return was left out"
              : "the new contract's own return was taken"
                  + (facts[3].equals(0)
                      ? ""
                      : ", except at " + Words.count((int) facts[3], "roll") + " without one");
      return new Object[] {facts[0], facts[1], facts[2], done};
    }
  },
  ROLLS_KEPT(
      DOUBT,
      FILE,
      "Column '%s' shows that the prices roll from one contract to another: %s in all, first at %s. This fit reads its file literally, and keeps the gaps as returns. Make a new fit, without «--literal».",
      "column",
      "rolls",
      "at"),
  UNDATED_FIRST_ROW(
      NOTE,
      FILE,
      "Line %s has '%s' in place of the first date, so its value was left out.",
      "line",
      "cell"),
  ZERO_PRICES(
      NOTE,
      FILE,
      "A price of 0 was taken as a day without trading, and skipped: %s in all, first at %s. If 0 is a real value, use «--input levels».",
      "rows",
      "at"),
  CLOSED_STEPS_DROPPED(
      NOTE,
      FILE,
      "Dropped %s rows of weekends, holidays or nights that were filled in or left empty. «--literal» keeps them.",
      "steps"),
  MEASURE_GAPS(
      NOTE,
      FILE,
      "The measure is missing in %s, first at %s: %s with no range, and %s with a value that cannot be right. Their returns still count.",
      "rows",
      "at",
      "absent",
      "faulty") {
    @Override
    Object[] blanks(Object[] facts) {
      return new Object[] {Words.count((int) facts[0], "row"), facts[1], facts[2], facts[3]};
    }
  },
  RANGES_MENDED(NOTE, FILE, "%s", "swapped", "rescaled") {
    @Override
    Object[] blanks(Object[] facts) {
      String swapped =
          "The high is below the low in "
              + Words.count((int) facts[0], "row")
              + ", where the two were swapped. ";
      String rescaled =
          "The high and low are adjusted otherwise than the close in "
              + Words.count((int) facts[1], "row")
              + ", where they were scaled to it. ";
      return new Object[] {
        ((int) facts[0] > 0 ? swapped : "")
            + ((int) facts[1] > 0 ? rescaled : "")
            + "Check that they belong to this series."
      };
    }
  },
  MAYBE_LEVELS(
      DOUBT,
      FILE,
      "'%s' was taken as prices, but looks like a yield, a spread or a rate, whose relative changes mislead, most of all near zero. Use «--input levels» for its plain changes or «--input values» for the series itself, or confirm with «--input prices».",
      "series"),
  NOT_PRICES(
      DOUBT,
      FILE,
      "'%s' was taken as prices, but looks like squared, absolute or gross returns, or volumes. Give the prices, or the returns with their signs. For spot prices that spike and fall back, use «--input levels» or «--input prices».",
      "series"),
  MAYBE_NOT_RETURNS(
      DOUBT,
      FILE,
      "'%s' was taken as returns, but %s. For a yield, a spread or a price that crosses zero, use «--input levels»; for inflation, growth or a rate, «--input values»; or confirm with «--input returns».",
      "series",
      "reason"),
  NOT_RETURNS(
      DOUBT,
      FILE,
      "'%s' was taken as returns, but each value stays near the last, as a price or a yield does. Use «--input levels» for its plain changes, «--input values» for inflation, growth or a rate, or «--input prices».",
      "series"),

  ZERO_RETURNS(
      NOTE,
      DATA,
      "%s of %s %s exactly zero (an unchanged price): %s%s.",
      "steps",
      "rounded",
      "stale",
      "resumptions") {
    @Override
    Object[] blanks(Object[] facts) {
      int rounded = (int) facts[1];
      int stale = (int) facts[2];
      int resumptions = (int) facts[3];
      String treatment =
          (rounded > 0 ? rounded + " taken as a move smaller than the last digit" : "")
              + (rounded > 0 && stale > 0 ? ", and " : "")
              + (stale > 0 ? stale + " taken as no trade and left out as missing" : "");
      String halts =
          resumptions == 0
              ? ""
              : ". Also left out, as spanning a long halt: "
                  + resumptions
                  + (resumptions == 1 ? " return" : " returns");
      int zeros = rounded + stale;
      return new Object[] {
        zeros, facts[0], zeros == 1 ? "returns is" : "returns are", treatment, halts
      };
    }
  },
  MOSTLY_UNCHANGED(
      DOUBT,
      DATA,
      "The price is unchanged at %.0f%% of the steps, as under a peg, so the fit describes only the steps when it moved. Fit a period with trading, or a lower frequency.",
      "percent"),
  REPEATED_RETURN(
      DOUBT,
      DATA,
      "The same return comes %s times in a row, as when prices are filled in, or a mean is taken from unchanged ones. That distorts the volatility: give the prices, or mark those steps as missing.",
      "times"),
  UNCHANGED_AT_END(
      DOUBT,
      DATA,
      "The price has not moved in the last %s steps, as under a peg or a halt, so the current volatility and risk are guesses from older moves. End the series at its last trade.",
      "steps"),
  CLOSED_STEPS_KEPT(
      NOTE,
      DATA,
      "%s steps are weekends, holidays or nights that were filled in or left empty. The year leaves them out, but the model and its forecasts count them as steps. A new fit of the file drops them, as does Series.withoutClosedSteps.",
      "steps"),
  UNEVEN_STEPS(
      NOTE,
      DATA,
      "%s steps differ in length from the latest ones, typically by a factor of %.2g. Each one's variance was taken to grow with its trading time, and figures per step are for the latest length. «--every» gives even steps.",
      "steps",
      "span"),
  UNEVEN_STEPS_IGNORED(
      DOUBT,
      DATA,
      "%s steps differ in length from the latest ones, but were taken as equal, which distorts the volatility. Fit afresh with the sampler lattice and without «--equal-steps», or use «--every» or «--start».",
      "steps"),
  DAYS_AND_BARS(
      DOUBT,
      DATA,
      "Some rows are a day or more apart and others are parts of a day, so the steps cannot be compared. Use «--every day», or keep one kind with «--start» or «--end»."),
  OVERNIGHT_IGNORED(
      DOUBT,
      DATA,
      "Returns across a night are %.1f times the size of the others, but were taken as ordinary steps, so the risk of an open is understated. Fit afresh with «--season time-of-day», or use «--every day».",
      "ratio"),
  WEEKDAY_IGNORED(
      DOUBT,
      DATA,
      "Returns on a %s are %.2f times the size of a usual day's, but were taken as ordinary steps, so each day's risk is wrong. Fit afresh with «--season weekday».",
      "day",
      "ratio"),
  AUTOCORRELATED(
      DOUBT,
      DATA,
      "The %s less their mean have an autocorrelation of %.2f at lag %s. The model takes such predictable moves for volatility, so the %s is wrong. Fit afresh with «--mean %s».%s",
      "correlation",
      "lag",
      "mean",
      "input") {
    @Override
    Object[] blanks(Object[] facts) {
      String cure =
          " To forecast inflation, growth or a rate itself, give a column of it with «--input values».";
      return InputKind.parse((String) facts[3]).addsUp()
          ? new Object[] {"returns", facts[0], facts[1], "risk", facts[2], cure}
          : new Object[] {"values", facts[0], facts[1], "fan", facts[2], ""};
    }
  },
  FEW_LAGS(
      NOTE,
      DATA,
      "The values less their autoregression still have an autocorrelation of %.2f at lag %s, which the fan leaves out. «--mean %s» would forecast better.",
      "correlation",
      "lag",
      "mean"),
  REPEATED_VALUES(
      NOTE,
      DATA,
      "In long runs of one value, the repeats after the third (%s in all) were taken as moves smaller than the last digit, as an exact fit would leave no volatility.",
      "steps"),
  STEPWISE_VALUES(
      DOUBT,
      DATA,
      "%.0f%% of the values repeat the one before, as a policy rate's do. An autoregression with smooth shocks does not describe such steps, so the fan is wrong. Fit a market rate, or means over longer steps, such as «--every month» gives.",
      "percent"),
  MEASURE_STRAYS(
      NOTE,
      DATA,
      "The measure '%s' was left out at %s. There it leaps far from the values before, and the returns do not, as if its units had changed. The returns still count. Check those rows.",
      "measure",
      "steps",
      "from",
      "to") {
    @Override
    Object[] blanks(Object[] facts) {
      return new Object[] {
        facts[0],
        facts[2].equals(facts[3])
            ? facts[2]
            : "%s steps from %s to %s".formatted(facts[1], facts[2], facts[3])
      };
    }
  },
  MEASURE_LIKE_VOLATILITY(
      DOUBT,
      DATA,
      "The returns' variance grows with the power %.1f of the measure, so that looks like a volatility and not a variance. Square it.",
      "power"),
  MEASURE_UNRELATED(
      DOUBT,
      DATA,
      "The returns' variance hardly follows the measure (with the power %.1f, not 1). Check its column, and that it keeps the same units throughout, or leave it out.",
      "power"),
  MEASURE_LEFT_OUT(NOTE, DATA, "The measure '%s' was left out. %s", "measure", "reason"),
  PRIOR_CONFLICT(
      DOUBT,
      DATA,
      "The prior %s holds %s well away from what the data say (%s). Rescale the column, or widen the prior.",
      "prior",
      "parameter",
      "estimate"),
  ASSETS_SET_ASIDE(NOTE, DATA, "Set aside %s.", "reasons", "assets"),
  ASSETS_START_LATE(
      NOTE,
      DATA,
      "Starting late: %s. Before its first return, an asset's figures are missing, or come from the factors and its later returns.",
      "names",
      "assets"),
  ASSETS_END_EARLY(
      NOTE,
      DATA,
      "Ending early: %s. After its last return, an asset's figures come from the factors and its earlier returns.",
      "names",
      "assets"),
  ASSETS_SLOWER(
      NOTE,
      DATA,
      "Most returns span several steps in %s. Each was taken to end at its date; if it is dated by its start, as some weekly prices are, its correlations are wrong. «--every» brings all to one frequency.",
      "names",
      "assets"),
  ASSETS_OUT_OF_STEP(
      DOUBT,
      DATA,
      "The returns of %s agree with the others' of %s (correlation %.2f) far better than with those of the same step (%.2f), so the correlations and a portfolio's risk are wrong. Check their dates and time zone. If their market closes at another hour, use «--every week».",
      "names",
      "when",
      "shifted",
      "same",
      "assets"),
  ASSETS_CLOSE_APART(
      NOTE,
      DATA,
      "The returns of %s agree with the others' of %s (correlation %.2f) better than with those of the same step (%.2f), as when markets close at different hours. That understates their correlations, and distorts a portfolio's risk over several steps. «--every week» lessens it.",
      "names",
      "when",
      "shifted",
      "same",
      "assets"),
  PANEL_STEPS_DROPPED(
      NOTE,
      DATA,
      "Dropped %s on which the markets were closed. Any move on them joined its asset's next return.",
      "steps") {
    @Override
    Object[] blanks(Object[] facts) {
      return new Object[] {Words.count((int) facts[0], "step")};
    }
  },
  PANEL_ZEROS(
      NOTE,
      DATA,
      "Returns of exactly zero: %s taken as no trade, and %s kept as moves that rounding hid.",
      "closed",
      "rounded"),
  PANEL_SPANS(
      NOTE,
      DATA,
      "Returns across steps without a trade: %s taken as the sum of those steps, and %s dropped for spanning more than %s.",
      "kept",
      "dropped",
      "longest"),
  PANEL_UNEVEN(
      DOUBT,
      DATA,
      "%s steps differ in length from the latest ones, but the factor model takes all as equal, which distorts the volatility. Use «--every» or «--start».",
      "steps"),
  PANEL_OVERNIGHT(
      DOUBT,
      DATA,
      "Returns across a night are %.1f times the size of the others, but the factor model has no time of day, so the risk of an open is understated. Use «--every day».",
      "ratio"),

  ASSETS_YOUNG(
      NOTE,
      DATA,
      "%s began to trade in the last 20 steps. Until it has more returns, such an asset's risk rests mostly on that of the others.",
      "names",
      "assets"),
  FILTER_FAILED(
      DOUBT,
      SAMPLING,
      "The filter's state is not finite, so no figure holds. Look for errors in the data, and for assets in other units."),
  FILTER_UNTESTED(
      DOUBT,
      SAMPLING,
      "The filter has made only %s forecasts, and its checks need %s. Give a longer history.",
      "steps",
      "needed"),
  FILTER_MISCALIBRATED(
      DOUBT,
      SAMPLING,
      "Over the last %s steps, a portfolio of all the assets moved %.2f times as much as the filter had forecast. Look for a change of units or of regime, and start the panel after it.",
      "steps",
      "ratio"),
  FILTER_TAILS(
      DOUBT,
      SAMPLING,
      "A portfolio of all the assets moved by over 4 forecast sds on %s of the last %s steps, so the tails are heavier than the filter's. Look for errors in the data, and for steps of unequal length.",
      "moves",
      "steps"),
  PANEL_AUTOCORRELATED(
      DOUBT,
      SAMPLING,
      "A portfolio of all the assets has an autocorrelation of %.2f over the last %s steps, as stale or smoothed prices give. Its risk over several steps would be wrong. Use returns over a longer period.",
      "autocorrelation",
      "steps"),
  ASSETS_MISCALIBRATED(
      NOTE,
      SAMPLING,
      "Over the last 60 steps, the filter misjudged the volatility of %s by a factor of 2.5 or more, as after a takeover bid or the end of a peg. Do not rely on the risk of such an asset alone.",
      "names",
      "assets"),
  LOW_ESS(
      DOUBT,
      SAMPLING,
      "The draws are worth only %.0f independent ones, so the estimates are rough. %s",
      "ess",
      "capped",
      "draws_per_chain") {
    @Override
    Object[] blanks(Object[] facts) {
      return new Object[] {facts[0], runLonger((boolean) facts[1], facts[2])};
    }
  },
  HIGH_RHAT(
      DOUBT,
      SAMPLING,
      "The chains do not agree (R-hat %.3f, above %s), so the estimates may be wrong. %s",
      "rhat",
      "limit",
      "capped",
      "draws_per_chain",
      "low_ess") {
    @Override
    Object[] blanks(Object[] facts) {
      String cure = (boolean) facts[4] ? "Run longer." : runLonger((boolean) facts[2], facts[3]);
      return new Object[] {facts[0], facts[1], cure};
    }
  },
  HEAVY_WEIGHTS(
      DOUBT,
      SAMPLING,
      "A few rare proposals carry much of the weight (Pareto k %.2f, above 0.7), so part of the posterior may be missed. Try another seed, firmer priors or a simpler model.",
      "pareto_k"),
  NARROW_LATTICE(
      DOUBT,
      SAMPLING,
      "The lattice cuts off about %.1f%% of the latent paths even after widening, so the estimates are approximate. Look for errors in the data, or use firmer priors or another model.",
      "percent"),
  ROUGH_LIKELIHOOD(
      DOUBT,
      SAMPLING,
      "The likelihood of two components could not be computed to within the Monte Carlo error, so the estimates are approximate. Look for errors in the data, or use a model with heavy tails, or one component."),
  ROUGH_PATHS(
      DOUBT,
      SAMPLING,
      "The lattice behind these paths is too coarse or too narrow for this series: the chance of an event about them may be off by %.0f points in 100. Look for errors in the data, or use a model with heavy tails.",
      "percent"),
  NORMAL_PATHS(
      NOTE,
      SAMPLING,
      "The exact lattice of two components failed at the parameters of %s of these paths. They come from a normal approximation, which misses the skew of the log-variance after a large move. With one component every path is exact.",
      "paths"),
  SHARED_DRAWS(
      NOTE,
      SAMPLING,
      "The fit keeps %s joint draws of the parameters and paths. Each path is a posterior draw, but those that start from the same one share its parameters and are correlated.",
      "draws"),
  FILTER_PATHS(
      NOTE,
      SAMPLING,
      "The dynamic model's paths are an approximation: they are drawn backwards through its filter, at its learnt constants. For exact ones, fit again without «--model»."),
  ONE_COMPONENT(
      NOTE,
      SAMPLING,
      "The data give no clear sign of a second volatility component: %s may well be 0. The volatility and the forecasts hold, but the split into a slow and a fast part rests on the priors.",
      "parameter"),
  FAILED_LIKELIHOODS(
      DOUBT,
      SAMPLING,
      "The likelihood could not be computed for %.0f%% of the proposals, which count as impossible. Use priors that keep the parameters away from extremes.",
      "percent"),
  JUMP_TOO_RARE(
      DOUBT,
      SAMPLING,
      "An outlier needs a rise in volatility too rare to compute under these parameters, so the estimates may be wrong. Look for errors in the data, or allow a lower nu_h."),
  STUCK_STATE(
      DOUBT,
      SAMPLING,
      "The pools seldom reach the volatility at step %s: it moved in %s of %s draws, so the estimates may be wrong. Use the sampler lattice, or a larger pool size or scale.",
      "step",
      "moves",
      "draws"),
  DIVERGENCES(
      DOUBT,
      SAMPLING,
      "%.1f%% of the sampler's trajectories diverged even at a shorter step, so part of the posterior may be missed. Use fewer factors, or leave out series that are pegged or seldom move.",
      "percent"),
  NEARLY_A_FACTOR(
      DOUBT,
      SAMPLING,
      "%s nearly is a factor: only %.2f%% of its variance is its own, too little to measure well. Leave it or its near twin out with «--columns», or use fewer factors.",
      "asset",
      "percent"),
  SEVERAL_MODES(
      DOUBT,
      SAMPLING,
      "Another set of factors fits about as well: it follows %s where this one follows %s, and its log mass is %.1f +- %.1f lower. Only the heavier was sampled. Add a factor with «--factors %s», or leave out one of these groups.",
      "other_assets",
      "assets",
      "log_mass_gap",
      "standard_error",
      "factors"),
  DYNAMIC_ADVISED(
      NOTE,
      SAMPLING,
      "These doubts are about sampling the exact model. For forecasts of risk, «--model dynamic» needs no sampling, and is far quicker."),
  UNIDENTIFIED_FACTORS(
      NOTE,
      SAMPLING,
      "The correlations of %s series identify only %s of the %s factors, so the loadings lean on their priors and on changes in volatility.",
      "assets",
      "identified",
      "factors"),
  STUCK_PARTICLES(
      DOUBT,
      SAMPLING,
      "The particles seldom reach the state at step %s: it moved in %s of %s draws, so the estimates may be wrong. Use the sampler lattice.",
      "step",
      "moves",
      "draws"),
  NOISY_LIKELIHOOD(
      DOUBT,
      SAMPLING,
      "Even with %s particles the likelihood is too noisy, so the estimates may be wrong. An outlier or a long series does that. Use the sampler lattice.",
      "particles"),
  COLLAPSED_WEIGHTS(
      DOUBT,
      SAMPLING,
      "The importance weights have collapsed: %d draws count as %.0f%s. The normal mixture of kf fails on outliers, so the estimates may be wrong. Use the sampler lattice.",
      "draws",
      "effective_draws",
      "pareto_k") {
    @Override
    Object[] blanks(Object[] facts) {
      double k = (double) facts[2];
      String tail = Double.isFinite(k) ? String.format(Locale.ROOT, " (Pareto k %.2f)", k) : "";
      return new Object[] {facts[0], facts[1], tail};
    }
  },
  SHORT_RUNS(
      DOUBT,
      SAMPLING,
      "The runs are too short to measure the autocorrelation time well. Ask for more iterations."),

  DOUBTFUL_FIT(DOUBT, FORECAST, "The fit behind this forecast is doubtful: see its warnings."),
  DOUBTFUL_WINDOW(
      DOUBT, FORECAST, "A fit behind these forecasts is doubtful. %s", "reasons", "codes"),
  SEASON_KNOWN(
      NOTE,
      FORECAST,
      "The model allows for a season in the volatility. The baselines have it too, as fixed factors learnt before the first tested step; «--season none» compares them without it."),
  FEW_TESTED_PATHS(
      NOTE,
      FORECAST,
      "The most extreme level rests on only %.0f simulated futures in each forecast. Test a less extreme one.",
      "paths"),
  REGRESSORS_KNOWN(
      NOTE,
      FORECAST,
      "The model is given each step's own regressors, and the baselines are not. Unless those are known a step ahead, the comparison flatters the model."),
  INFINITE_MOMENTS(
      NOTE,
      FORECAST,
      "Under %s the sd and the expected shortfall are infinite in theory. Those shown leave out the rarest jumps, of volatility rising more than about fivefold in one step. Value at risk is the safer figure.",
      "model"),
  REGRESSORS_ASSUMED(
      NOTE,
      FORECAST,
      "The volatility and the risk ahead assume %s. To give the variance regressors other values, use «'volens forecast'» with «--future».",
      "values"),
  SEASON_BY_DEFAULT(
      NOTE,
      FORECAST,
      "These bars got the season %s, so the risk is that of the next step's season, %s. Ask for it with «--season» to get its columns.",
      "season",
      "next"),
  RISK_UNKNOWN(DOUBT, FORECAST, "The current volatility and risk are unknown and left empty."),
  RISK_NOT_FINITE(
      DOUBT, FORECAST, "The volatility or the risk is not a finite number, and was left empty."),
  EXPLOSIVE_MEAN(
      NOTE,
      FORECAST,
      "The later steps spread far beyond their volatility, as the autoregressive mean may not be stationary. A mean, sd or expected shortfall that rests on a few futures is left out. Forecast fewer steps, or use fewer lags."),
  MEAN_DOMINATES(
      NOTE,
      FORECAST,
      "Over %s steps the mean adds up to %.1f times the spread of the sum, so its value at risk and expected shortfall mostly assume that the past mean goes on. Forecast fewer steps, or fit with «--mean» zero.",
      "steps",
      "ratio"),
  FEW_TAIL_PATHS(
      NOTE,
      FORECAST,
      "After the first step, the most extreme level rests on only %.0f simulated futures. Ask for more paths.",
      "paths"),
  MISSING_LAG(
      NOTE,
      FORECAST,
      "A step that the autoregressive mean needs is missing. It was taken as 0 if a return, and as the one before if a value."),
  EXTREME_FUTURES(
      NOTE,
      FORECAST,
      "So far from the last move, the data do not rule out an extreme volatility. The sd and the expected shortfall count it only up to five times its 95%% quantile. Value at risk and the volatility bands are the safer figures."),
  EXTREME_SCENARIOS(
      NOTE,
      FORECAST,
      "A few of these scenarios may be extreme, and none is capped. So a mean, variance or expected shortfall taken over them can change much with the seed. Rely on quantiles, or draw fewer steps."),
  ENDED_IN_SCENARIOS(
      NOTE,
      FORECAST,
      "The returns of %s ended before the panel's. Their scenarios are as if trading had gone on unseen. Leave them out of any portfolio, or give newer data.",
      "assets"),
  RETURN_KIND_ASSUMED(
      NOTE,
      FORECAST,
      "To sum the portfolio's return, the returns were taken as %s. If they are not, set «--return-kind» to log-percent, log-fraction or simple.",
      "kind"),
  HOLDING_ENDED(
      DOUBT,
      FORECAST,
      "The portfolio holds %s, whose returns ended before the panel's. The risk is as if trading had gone on unseen. Leave them out, or give newer data.",
      "assets"),
  ENDED_LEFT_OUT(
      NOTE,
      FORECAST,
      "The returns of %s ended before the panel's, so they have no part in equal or minimum-variance weights.",
      "assets"),
  HOLDING_CLOSED(
      NOTE,
      FORECAST,
      "The last step has no return for %s. The risk is of the steps ahead alone, without the move that the next price will catch up on.",
      "assets"),
  HOLDINGS_LEFT_OUT(
      NOTE,
      FORECAST,
      "In %s of the %s forecasts, holdings had no price or could not be fitted: %s. One without a price keeps its last, and its next return counts in full. One without a fit gets no equal weight; if it has a weight of its own, the step is not scored.",
      "partial",
      "forecasts",
      "assets"),
  WILD_FUTURES(
      NOTE,
      FORECAST,
      "Over the whole horizon the portfolio's sd or expected shortfall depends on how rare, extreme futures are counted: here as at most five times the larger of its 1%% and 99%% quantiles. Rely on value at risk, or forecast fewer steps."),
  UNSTABLE_MOMENTS(
      NOTE,
      FORECAST,
      "From step %s on, the portfolio's mean, sd or expected shortfall would change with the seed, and is left empty where it would. Rely on value at risk, ask for more paths, or forecast fewer steps.",
      "step"),
  WILD_VARIANCES(
      NOTE,
      FORECAST,
      "By the last step the expected variance of %s rests on rare, extreme futures, and so do the correlations and the minimum-variance weights. Any that a few draws would decide is left empty. Rely on the volatility bands, or forecast fewer steps.",
      "assets"),
  UNSURE_STRESS(
      DOUBT,
      FORECAST,
      "The given returns are so unlikely under this fit that few of its draws or futures explain them, and the figures may be far off. Give smaller returns, or ask for more «--paths». The dynamic model's heavy tails bear larger shocks."),
  EXTREME_STRESS(
      DOUBT,
      FORECAST,
      "The given return of %s is %.0f times its volatility, far beyond what the model has seen. Check that «--given» is in the units of the panel's returns.",
      "asset",
      "times"),
  NOISY_RISK(
      NOTE,
      FORECAST,
      "The simulation leaves an error of about %.0f%% in the value at risk over the whole horizon. Ask for more paths.",
      "percent"),

  UNEXPLAINED(DOUBT, UNKNOWN, "The fit is marked as unreliable, with no reason. Fit it again."),
  /** A text from elsewhere, which has its own words and takes its severity from its result. */
  OTHER(NOTE, UNKNOWN, "");

  /** What a warning is about. */
  public enum Topic {
    /** How a file was read. */
    FILE,
    /** The series. An update judges it afresh. */
    DATA,
    /** The draws. It lasts as long as they do. */
    SAMPLING,
    FORECAST,
    UNKNOWN
  }

  private final Severity severity;
  private final Topic topic;
  private final String words;
  private final List<String> factNames;

  Catalogue(Severity severity, Topic topic, String words, String... factNames) {
    this.severity = severity;
    this.topic = topic;
    this.words = words;
    this.factNames = List.of(factNames);
  }

  public static Optional<Catalogue> find(String code) {
    for (Catalogue entry : values()) {
      if (entry.code().equals(code)) {
        return Optional.of(entry);
      }
    }
    return Optional.empty();
  }

  public String code() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  public Severity severity() {
    return severity;
  }

  public Topic topic() {
    return topic;
  }

  public List<String> factNames() {
    return factNames;
  }

  /** This warning, with a string, number or boolean for each of its facts, in order. */
  public Notice notice(Object... facts) {
    if (facts.length > factNames.size()) {
      throw new IllegalArgumentException(code() + " takes the facts " + factNames);
    }
    Map<String, Object> named = new LinkedHashMap<>();
    for (int i = 0; i < facts.length; i++) {
      named.put(
          factNames.get(i), facts[i] instanceof String text ? Mentions.plain(text) : facts[i]);
    }
    String marked = String.format(Locale.ROOT, words, blanks(facts));
    return new Worded(code(), severity, named, Mentions.plain(marked), marked);
  }

  /** What fills the format, for an entry whose words vary with its facts. */
  Object[] blanks(Object[] facts) {
    return facts;
  }

  private static Object[] jumps(Object[] facts) {
    List<String> named = new ArrayList<>();
    for (int i = 1; i < facts.length; i += 2) {
      double jump = (double) facts[i];
      named.add(
          String.format(
              Locale.ROOT,
              "%s by a factor of %.2f at %s",
              jump < 0 ? "falls" : "rises",
              Math.exp(Math.abs(jump) / 100),
              facts[i + 1]));
    }
    int more = (int) facts[0] - named.size();
    return new Object[] {
      String.join(", ", named), more > 0 ? " and jumps " + more + " more times" : ""
    };
  }

  private static String runLonger(boolean capped, Object drawsPerChain) {
    return capped
        ? "Sampling stopped at its cap of %s draws per chain. Run longer with «--draws», or use a simpler model or firmer priors."
            .formatted(drawsPerChain)
        : "Keep more draws, or ask for an effective sample size with «--ess».";
  }
}
