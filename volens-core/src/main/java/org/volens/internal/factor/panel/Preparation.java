package org.volens.internal.factor.panel;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.volens.FitOptions;
import org.volens.InvalidInputException;
import org.volens.Mean;
import org.volens.ModelSpec;
import org.volens.Notice;
import org.volens.Season;
import org.volens.Series;
import org.volens.factor.FactorOptions;
import org.volens.factor.Panel;
import org.volens.internal.model.Observations;
import org.volens.internal.notice.Catalogue;
import org.volens.internal.notice.Mentions;

/** Makes a panel, as users have it, ready to fit. */
public final class Preparation {
  private static final List<Mean> MEANS = List.of(Mean.ROBUST, Mean.DEMEAN, Mean.ZERO);

  /** The squares of returns must stay within the range of a float. */
  private static final double LARGEST_SIZE = 1e15;

  private Preparation() {}

  /** Sets aside the assets that cannot be used, and prepares the others. */
  public static FittedPanel of(Panel given, FactorOptions options) {
    requireApplicable(options.fit());
    options.leaders().forEach(given::indexOf);
    boolean keepZeros = options.fit().keepZeros();
    Map<String, String> setAside = new LinkedHashMap<>(Screening.uninformative(given, keepZeros));
    // Setting an asset aside can close steps, which changes the others' spans, so repeat
    // until none is set aside.
    while (true) {
      Closures closures = Closures.of(usable(given, setAside, options.leaders()), keepZeros);
      requireWorkableSizes(closures.panel());
      Map<String, String> more = Screening.disconnected(closures.panel());
      more = more.isEmpty() ? CollinearAssets.in(closures.panel(), options.leaders()) : more;
      if (more.isEmpty()) {
        return finished(closures, options.fit().mean(), setAside);
      }
      setAside.putAll(more);
    }
  }

  /** Prepares every asset, as for newer rows of those that an earlier fit has used. */
  public static FittedPanel keepingAll(
      Panel given, FitOptions options, Map<String, String> setAsideBefore) {
    requireWorkableSizes(given);
    return finished(Closures.of(given, options.keepZeros()), options.mean(), setAsideBefore);
  }

  private static void requireWorkableSizes(Panel panel) {
    for (int i = 0; i < panel.assets().size(); i++) {
      double size = 0;
      for (int t = 0, steps = panel.steps(); t < steps; t++) {
        double move = Math.abs(panel.returnAt(i, t));
        size = move > size ? move : size;
      }
      if (size > LARGEST_SIZE || (size > 0 && size < 1 / LARGEST_SIZE)) {
        throw new InvalidInputException(
            "The largest return of '%s' has size %s, too extreme for the factor model. Correct it, or change the units, to percent for example."
                .formatted(panel.assets().get(i), size));
      }
    }
  }

  /** Whether the options ask for the dynamic model, as {@code auto} does on a panel. */
  public static boolean isDynamic(FitOptions options) {
    return List.of(ModelSpec.dynamic(), ModelSpec.auto()).contains(options.modelSpec());
  }

  /** Refuses the options of a single series that the factor model would ignore. */
  public static void requireApplicable(FitOptions options) {
    FitOptions usual = FitOptions.defaults();
    if (!MEANS.contains(options.mean())) {
      throw new InvalidInputException(
          "The factor model subtracts each asset's mean, and cannot estimate the mean '%s'. Choose robust, demean or zero."
              .formatted(options.mean()));
    }
    if (!isDynamic(options) && !options.modelSpec().label().equals(usual.modelSpec().label())) {
      throw new InvalidInputException(
          "The model '%s' does not apply to a panel. Choose «--model dynamic», or leave it out for the exact factor model."
              .formatted(options.modelSpec().label()));
    }
    refuseUnless(options.samplerSpec().label(), usual.samplerSpec().label(), "sampler");
    refuseUnless(options.season().orElse(Season.NONE).label(), Season.NONE.label(), "season");
  }

  private static void refuseUnless(String given, String usual, String option) {
    if (!given.equals(usual)) {
      throw new InvalidInputException(
          "The factor model has no choice of %s, so '%s' does not apply. Leave it out."
              .formatted(option, given));
    }
  }

  private static Panel usable(Panel given, Map<String, String> setAside, List<String> leaders) {
    for (String leader : leaders) {
      if (setAside.containsKey(leader)) {
        throw new InvalidInputException(
            "The leader '%s' cannot be used: %s. Name another leader, or none."
                .formatted(leader, setAside.get(leader)));
      }
    }
    List<String> left = given.assets().stream().filter(a -> !setAside.containsKey(a)).toList();
    if (left.size() < 2) {
      throw new InvalidInputException(
          "The factor model needs at least two assets, but %s can be used%s. Give more series, or use fit for a single one."
              .formatted(
                  left.isEmpty() ? "none" : "only '" + left.get(0) + "'",
                  setAside.isEmpty() ? "" : " (" + describe(setAside) + ")"));
    }
    return given.select(left);
  }

  /** The first few, each with its reason. */
  public static String describe(Map<String, String> setAside) {
    return Panels.some(
        setAside.entrySet().stream()
            .map(entry -> "'" + entry.getKey() + "': " + entry.getValue())
            .toList(),
        "; ");
  }

  private static FittedPanel finished(Closures closures, Mean mean, Map<String, String> setAside) {
    Panel panel = closures.panel();
    List<Notice> notices = new ArrayList<>();
    if (!setAside.isEmpty()) {
      notices.add(Catalogue.ASSETS_SET_ASIDE.notice(describe(setAside), setAside.size()));
    }
    notices.addAll(closures.notices());
    notices.addAll(PanelChecks.of(panel));
    Map<String, String> reasons = new LinkedHashMap<>(setAside);
    reasons.replaceAll((asset, reason) -> Mentions.plain(reason));
    return new FittedPanel(panel, means(panel, mean), reasons, notices);
  }

  /** By asset, the mean per step. A return counts equally on each of the steps that it spans. */
  public static double[] means(Panel panel, Mean mean) {
    double[] means = new double[panel.assets().size()];
    for (int i = 0; i < means.length && !mean.equals(Mean.ZERO); i++) {
      double[] perStep = new double[panel.steps()];
      for (int t = 0; t < perStep.length; t++) {
        int span = panel.spanAt(i, t);
        Arrays.fill(perStep, t + 1 - span, t + 1, panel.returnAt(i, t) / span);
      }
      means[i] = Observations.constantToSubtract(Series.ofReturns(perStep), mean, perStep);
    }
    return means;
  }
}
