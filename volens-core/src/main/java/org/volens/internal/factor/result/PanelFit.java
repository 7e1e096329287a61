package org.volens.internal.factor.result;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.volens.InvalidInputException;
import org.volens.Monitor;
import org.volens.Notice;
import org.volens.PosteriorPaths;
import org.volens.factor.FactorFit;
import org.volens.factor.FactorOptions;
import org.volens.factor.Panel;
import org.volens.internal.factor.filter.FilteredModel;
import org.volens.internal.factor.model.FactorData;
import org.volens.internal.factor.panel.FittedPanel;
import org.volens.internal.notice.Notices;
import org.volens.internal.notice.Warnings;
import org.volens.internal.workflow.Updatable;

/**
 * What every kind of {@link FactorFit} holds, and what forecasts, updates and backtests ask of it.
 */
public abstract class PanelFit implements FactorFit {
  private final FittedPanel fitted;
  private final FactorOptions options;
  private final List<Notice> notices;

  /** The notices are the model's own. Those on the data are added here. */
  protected PanelFit(FittedPanel fitted, FactorOptions options, List<Notice> ofModel) {
    this.fitted = fitted;
    this.options = options;
    List<Notice> all = new ArrayList<>(ofModel);
    all.addAll(fitted.notices());
    notices = Notices.doubtsFirst(all);
  }

  public static PanelFit of(FactorFit fit) {
    if (fit instanceof PanelFit ours) {
      return ours;
    }
    throw new InvalidInputException("This fit was not made by Volens. Use one from Factors.fit.");
  }

  /** The same result, described by another record of the same returns and by other options. */
  public abstract PanelFit with(FittedPanel described, FactorOptions changed);

  /** Models at the last step, whose even mixture is the fit's forecast. */
  public abstract List<FilteredModel> forForecast();

  /** The same in few enough models to filter them all through later steps. */
  public abstract List<FilteredModel> forFiltering();

  /** The model before the first step of the fit's data, at a central value of each parameter. */
  public abstract FilteredModel start(FactorData data);

  public abstract PosteriorPaths drawPaths(int count, long seed, Monitor monitor);

  /** Where each asset's variance comes from. */
  public abstract VarianceShares varianceShares();

  /** A fit of a backtest's next window, with what this one can lend it. */
  public abstract PanelFit refit(Panel window, Monitor monitor);

  /** The assets of a newer copy that an update takes in, beside the fit's own. */
  public abstract List<String> joiners(Panel newer);

  /** Moves the fit on through the steps that this panel adds. Empty if it must be made afresh. */
  public abstract Optional<Updatable.Advanced<FactorFit>> advance(Panel longer, Monitor monitor);

  /** A fresh fit of a later copy of its panel, which keeps all its assets. */
  public abstract PanelFit refresh(Panel later, Monitor monitor);

  /** A sentence on why it could not {@link #advance}. */
  public abstract String whyRefreshed();

  /** The same fit, which also lists these series as set aside. Their reader has warned of them. */
  public final PanelFit withUnread(Map<String, String> unread) {
    Map<String, String> all = new LinkedHashMap<>(setAside());
    all.putAll(unread);
    return with(new FittedPanel(panel(), fitted.means(), all, fitted.notices()), options);
  }

  public final FittedPanel fitted() {
    return fitted;
  }

  @Override
  public final Panel panel() {
    return fitted.panel();
  }

  @Override
  public final FactorOptions options() {
    return options;
  }

  @Override
  public final List<String> assets() {
    return panel().assets();
  }

  @Override
  public final Map<String, String> setAside() {
    return fitted.setAside();
  }

  @Override
  public final double[] subtractedMeans() {
    return fitted.means().clone();
  }

  @Override
  public final boolean reliable() {
    return Notices.reliable(notices);
  }

  @Override
  public final List<String> warnings() {
    return Warnings.of(notices);
  }

  @Override
  public final List<Notice> notices() {
    return notices;
  }

  protected final int indexOf(String asset) {
    String reason = setAside().get(asset);
    if (reason != null) {
      throw new InvalidInputException(
          "'%s' was set aside and is not in the fit (%s).".formatted(asset, reason));
    }
    return panel().indexOf(asset);
  }
}
