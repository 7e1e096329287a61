package org.volens.internal.factor.risk;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.volens.ForecastOptions;
import org.volens.InvalidInputException;
import org.volens.Monitor;
import org.volens.Notice;
import org.volens.Risk;
import org.volens.factor.FactorFit;
import org.volens.factor.FactorForecast;
import org.volens.factor.Portfolio;
import org.volens.factor.PortfolioForecast;
import org.volens.internal.factor.filter.FactorState;
import org.volens.internal.factor.filter.FilteredModel;
import org.volens.internal.factor.model.Vectors;
import org.volens.internal.factor.panel.Panels;
import org.volens.internal.filter.Tails;
import org.volens.internal.law.RandomStream;
import org.volens.internal.notice.Catalogue;
import org.volens.internal.notice.Notices;
import org.volens.internal.notice.Warnings;
import org.volens.internal.work.Workers;
import org.volens.internal.workflow.Forecaster;

/**
 * The one kind of {@link FactorForecast}.
 *
 * <p>It starts from the dynamic model's filtered state, or from up to 4,096 draws of the exact
 * posterior. Given a future of the variances the returns are normal, and the one shock that moves
 * the portfolio is integrated, not drawn. An asset whose variance would grow by 15% under twice the
 * cap gets none, and there are then no minimum-variance weights.
 */
public final class PanelForecast implements FactorForecast {

  private static final int USUAL_FUTURES = 8192;
  private static final int USUAL_STEPS = 50;
  private static final int USUAL_ASSETS = 250;

  private final List<String> assets;

  private final Prospect prospect;

  private final int paths;

  private final List<Forecaster.StepAhead> ahead;

  /** Over all the steps. */
  private final double[][] covariance;

  private final Map<String, Double> given;
  private final Map<String, Risk> stressedReturns = new LinkedHashMap<>();
  private final Map<String, Double> minimumVariance;
  private final Optional<PortfolioForecast> portfolio;
  private final List<Notice> notices;

  public PanelForecast(
      FactorFit fit, @Nullable Portfolio held, ForecastOptions options, Monitor monitor) {
    PanelStart start = new PanelStart(fit, options, monitor);
    assets = fit.assets();
    Absences absences = new Absences(fit.panel());
    List<Notice> found = new ArrayList<>();
    if (!fit.reliable()) {
      found.add(Catalogue.DOUBTFUL_FIT.notice());
    }
    Holdings holdings = null;
    if (held == null) {
      found.addAll(absences.notices(new int[0]));
    } else {
      Positions positions = new Positions(held, fit.panel(), fit.setAside());
      holdings =
          positions.among(
              assets, fit.subtractedMeans(), i -> !positions.isEqual() || absences.stillTrades(i));
      found.addAll(positions.assumptions());
      found.addAll(absences.notices(holdings.assets()));
    }

    int[] trading = IntStream.range(0, assets.size()).filter(absences::stillTrades).toArray();
    LeastVariance least =
        new LeastVariance(trading.length, options.minWeight(), options.maxWeight());
    double[] returns = start.given;
    int[] known =
        IntStream.range(0, returns.length).filter(i -> !Double.isNaN(returns[i])).toArray();
    given = Positions.byName(assets, known, Covariances.among(returns, known));

    Workers workers = start.workers;
    Holdings watched = holdings == null ? Holdings.NONE : holdings;
    FactorFilter filter = start.filter(watched);
    List<FilteredModel> models = filter.predicted();
    long ofFutures = RandomStream.seedFor(start.seed, -1);
    int count = futures(options, models.get(0).state());
    paths = FactorFutures.rounded(count);
    if (given.isEmpty()) {
      prospect = Prospect.of(models);
      ahead = Forecaster.forecast(filter, options.withPaths(count), ofFutures, workers);
    } else {
      Stress stress = start.stress(models, paths);
      prospect = stress;
      ahead =
          Forecaster.forecast(
              new FactorFutures(stress, count, ofFutures, workers).of(watched), options, workers);
      found.addAll(stress.notices());
      List<Risk> risks =
          stress.firstReturns(
              Stream.concat(options.levels().stream(), Stream.of(0.05, 0.5, 0.95))
                  .distinct()
                  .toList());
      for (int i = 0; i < assets.size(); i++) {
        stressedReturns.put(assets.get(i), risks.get(i));
      }
    }
    Pilot pilot = new Pilot(prospect, holdings, options, count, workers);
    covariance = prospect.covariance(1, options.steps());
    portfolio =
        Optional.ofNullable(holdings).map(own -> new PortfolioSteps(assets, own, ahead, pilot));
    minimumVariance = leastVarianceAmong(trading, least);
    found.addAll(pilot.notices());
    found.addAll(onWildVariances(pilot));
    notices = Notices.doubtsFirst(found);
  }

  private int futures(ForecastOptions options, FactorState state) {
    double afforded =
        Math.min((double) USUAL_STEPS / options.steps(), (double) USUAL_ASSETS / assets.size());
    double forSize = Math.max(0.25, Math.min(1, afforded));
    double forLevels = Math.max(1, Math.min(4, 0.001 / Tails.leastChance(options.levels())));
    int count = options.statedPaths().orElse((int) (USUAL_FUTURES * forSize * forLevels));
    long ofStress =
        given.isEmpty() ? 0 : 4L * (state.processes() + state.factors() * state.factors());
    long bytesEach =
        Double.BYTES * (8L * state.processes() + 10 * ConditionalNormals.NODES + ofStress);
    long room = Runtime.getRuntime().maxMemory() / bytesEach;
    if (count > room) {
      throw new InvalidInputException(
          "%s paths of %s assets do not fit in memory. Ask for at most %s; each is worth many plain simulations."
              .formatted(count, assets.size(), room / 2));
    }
    return count;
  }

  /**
   * Empty if a return is sure, or a variance is left empty, of which {@link #onWildVariances}
   * tells.
   */
  private Map<String, Double> leastVarianceAmong(int[] trading, LeastVariance least) {
    return Arrays.stream(trading)
            .allMatch(i -> covariance[i][i] > 0 && Double.isFinite(covariance[i][i]))
        ? Positions.byName(assets, trading, least.weights(Covariances.among(covariance, trading)))
        : Map.of();
  }

  private List<Notice> onWildVariances(Pilot pilot) {
    List<String> wild = Arrays.stream(pilot.wildAssets()).mapToObj(assets::get).toList();
    return wild.isEmpty()
        ? List.of()
        : List.of(Catalogue.WILD_VARIANCES.notice(Panels.choices(wild)));
  }

  static int index(int step, int steps) {
    if (step < 1 || step > steps) {
      throw new InvalidInputException(
          "The forecast has the steps 1 to %s, but not %s.".formatted(steps, step));
    }
    return step - 1;
  }

  private double[] quantile(int step, int which) {
    return Arrays.stream(ahead.get(index(step, steps())).volatilities())
        .mapToDouble(q -> q[which])
        .toArray();
  }

  @Override
  public List<String> assets() {
    return assets;
  }

  @Override
  public int steps() {
    return ahead.size();
  }

  @Override
  public int paths() {
    return paths;
  }

  @Override
  public double[] volatilityQ5(int step) {
    return quantile(step, 0);
  }

  @Override
  public double[] volatilityQ50(int step) {
    return quantile(step, 1);
  }

  @Override
  public double[] volatilityQ95(int step) {
    return quantile(step, 2);
  }

  @Override
  public double[][] covariance(int step) {
    return steps() == 1
        ? cumulativeCovariance(step)
        : prospect.covariance(index(step, steps()) + 1, step);
  }

  @Override
  public double[][] correlation(int step) {
    return Covariances.correlation(covariance(step));
  }

  @Override
  public double[][] cumulativeCovariance(int step) {
    return step == steps()
        ? Vectors.copy(covariance)
        : prospect.covariance(1, index(step, steps()) + 1);
  }

  @Override
  public Map<String, Double> given() {
    return given;
  }

  @Override
  public Map<String, Risk> stressedReturns() {
    return Collections.unmodifiableMap(stressedReturns);
  }

  @Override
  public Map<String, Double> minimumVarianceWeights() {
    return minimumVariance;
  }

  @Override
  public Optional<PortfolioForecast> portfolio() {
    return portfolio;
  }

  @Override
  public boolean reliable() {
    return Notices.reliable(notices);
  }

  @Override
  public List<String> warnings() {
    return Warnings.of(notices);
  }

  @Override
  public List<Notice> notices() {
    return notices;
  }
}
