package org.volens.io.internal.store;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.volens.Notice;
import org.volens.Notice.Severity;
import org.volens.internal.notice.Catalogue;
import org.volens.internal.notice.Notices;
import org.volens.internal.notice.Warnings;
import org.volens.internal.notice.Worded;

/**
 * Gives codes and severities to the warnings of format version 1, which saved only their texts. The
 * texts are kept, and have no facts.
 *
 * <p>The patterns are that version's words, with * for whatever varied. They describe files that
 * exist, so they must not follow the catalogue when it is reworded.
 */
public final class Version1Warnings {
  private record Known(String code, Severity severity, String pattern) {}

  private static final List<Known> OF_READER =
      List.of(
          note(
              "several-sheets",
              "Several sheets hold numbers: *. The first was read; --sheet chooses another."),
          note(
              "earlier-tables",
              "The file holds several tables. The first with dates was read; it starts on line *."),
          note(
              "later-tables",
              "The file holds several tables. Only the first was read; it ends on line *."),
          note("footer", "From line * on ('*'), the file was taken as a footer and left out."),
          note("text-in-table", "Left out * of text inside the table, from line *."),
          note(
              "short-last-line",
              "Line * is shorter than the one before. If the file was cut off, its last value is wrong."),
          note(
              "number-as-name",
              "'*' on line * was taken as the column's name, as pandas writes it. If it is a value, put a name above it."),
          note(
              "unread-dates",
              "'*' on line * is not a date, so the rows were taken in file order. Check that the oldest comes first, or set --date-column."),
          note(
              "stray-row",
              "The rows are mostly in time order, but not at * and *. They were sorted; check that these times are right."),
          note(
              "id-changes",
              "Column '*' changes from '*' to '*' on line *. All rows were taken as one series; batch with --id-column keeps them apart."),
          note(
              "positive-returns",
              "'*' was taken as returns for its name, but every value is above zero. If they are gross returns, subtract 1; if prices, use --input prices."),
          note(
              "named-like-prices",
              "'*' is named like prices, but its values scatter around zero and were taken as returns. --input returns confirms that."),
          note(
              "suspension",
              "There is no price between * and *. A return across so long a gap is taken as missing."),
          note(
              "possible-split",
              "The price * by a factor of *. That looks like an unadjusted split or a change of units, and was kept as a return. If it is one, use adjusted prices."));

  private static final List<Known> OF_FIT =
      List.of(
          note("zero-returns", "* of * exactly zero (an unchanged price): * taken as *."),
          doubt(
              "mostly-unchanged",
              "The price is unchanged at *% of the steps, as under a peg, so the fit describes only the steps when it moved. Fit a period with trading, or a lower frequency."),
          doubt(
              "repeated-return",
              "The same return comes * times in a row, as when prices are filled in, or a mean is taken from unchanged ones. That distorts the volatility: give the prices, or mark those steps as missing."),
          doubt(
              "unchanged-at-end",
              "The price has not moved in the last * steps, as under a peg or a halt, so the current volatility and risk are guesses from older moves. End the series at its last trade."),
          doubt(
              "prior-conflict",
              "The prior * holds * well away from what the data say (*). Rescale the column, or widen the prior."),
          doubt(
              "low-ess",
              "The draws are worth only * independent ones, so the estimates are rough. *"),
          doubt(
              "high-rhat",
              "The chains do not agree (R-hat *, above 1.01), so the estimates may be wrong. *"),
          doubt(
              "heavy-weights",
              "A few rare proposals carry much of the weight (Pareto k *, above 0.7), so part of the posterior may be missed. Try another seed, firmer priors or a simpler model."),
          doubt(
              "narrow-lattice",
              "The lattice cuts off about *% of the latent paths even after widening, so the estimates are approximate. Look for errors in the data, or use firmer priors or another model."),
          doubt(
              "failed-likelihoods",
              "The likelihood could not be computed for *% of the proposals, which count as impossible. Use priors that keep the parameters away from extremes."),
          doubt(
              "jump-too-rare",
              "An outlier needs a rise in volatility too rare to compute under these parameters, so the estimates may be wrong. Look for errors in the data, or allow a lower nu_h."),
          doubt(
              "stuck-state",
              "The pools seldom reach the volatility at step *: it moved in * of * draws, so the estimates may be wrong. Use the sampler lattice, or a larger pool size or scale."),
          doubt(
              "collapsed-weights",
              "The importance weights have collapsed: * draws count as *. The normal mixture of kf fails on outliers, so the estimates may be wrong. Use the sampler lattice."));

  private Version1Warnings() {}

  /** The warnings of a fit's origin. */
  public static Warnings ofReader(List<String> texts) {
    return Warnings.of(migrate(texts, OF_READER, Severity.NOTE));
  }

  /**
   * The fit's own warnings. If it is unreliable and no known text says why, the unknown ones are
   * taken as the reason: doubts that no update lifts.
   */
  public static Warnings ofFit(List<String> texts, boolean reliable) {
    List<Notice> notices = migrate(texts, OF_FIT, Severity.NOTE);
    if (!reliable && Notices.reliable(notices)) {
      notices = migrate(texts, OF_FIT, Severity.DOUBT);
    }
    return Warnings.of(Notices.behind(Warnings.of(notices), reliable));
  }

  private static List<Notice> migrate(List<String> texts, List<Known> known, Severity ofUnknown) {
    List<Notice> notices = new ArrayList<>();
    for (String text : texts) {
      Known found = new Known(Catalogue.OTHER.code(), ofUnknown, "*");
      for (Known candidate : known) {
        found = matches(candidate.pattern(), text) ? candidate : found;
      }
      notices.add(new Worded(found.code(), found.severity(), Map.of(), text));
    }
    return notices;
  }

  private static boolean matches(String pattern, String text) {
    String[] pieces = pattern.split("\\*", -1);
    int last = pieces.length - 1;
    if (last == 0) {
      return text.equals(pattern);
    }
    if (!text.startsWith(pieces[0]) || !text.endsWith(pieces[last])) {
      return false;
    }
    int end = pieces[0].length();
    for (int i = 1; i < last; i++) {
      int start = text.indexOf(pieces[i], end);
      if (start < 0) {
        return false;
      }
      end = start + pieces[i].length();
    }
    return end <= text.length() - pieces[last].length();
  }

  private static Known note(String code, String pattern) {
    return new Known(code, Severity.NOTE, pattern);
  }

  private static Known doubt(String code, String pattern) {
    return new Known(code, Severity.DOUBT, pattern);
  }
}
