package org.volens.internal.result;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.StringJoiner;
import org.volens.Draws;
import org.volens.Estimate;
import org.volens.Fit;
import org.volens.FitOptions;
import org.volens.Notice;
import org.volens.ParameterSummary;
import org.volens.SeasonalPattern;
import org.volens.Series;
import org.volens.StatePath;
import org.volens.internal.notice.Notices;
import org.volens.internal.notice.Warnings;

/**
 * Fits of one series whose forecasts are mixed. It shows the heaviest one's posterior.
 *
 * @param members heaviest first
 * @param ownNotices those about the pool itself, such as a candidate that was left out
 */
public record PooledFit(
    @Override Series series,
    @Override FitOptions options,
    @Override List<Member> members,
    List<Notice> ownNotices)
    implements Fit {
  /** A member lighter than this hardly moves a forecast, so its doubts are not the pool's. */
  public static final double NEGLIGIBLE_WEIGHT = 0.05;

  public PooledFit {
    members =
        members.stream().sorted(Comparator.comparingDouble(member -> -member.weight())).toList();
    ownNotices = List.copyOf(ownNotices);
  }

  private Fit leader() {
    return members.get(0).fit();
  }

  @Override
  public Optional<String> choice() {
    StringJoiner shares = new StringJoiner("; ");
    for (Member member : members) {
      shares.add(String.format(Locale.ROOT, "%.0f%% %s", 100 * member.weight(), member.label()));
    }
    return Optional.of(
        String.format(
            Locale.ROOT,
            "Forecasts mix these models, as that mix best predicted the %,d returns so far, each from the steps before it: %s.",
            series.size() - series.missing(),
            shares));
  }

  /** Each code once, as the members share their data. */
  @Override
  public List<Notice> notices() {
    Map<String, Notice> byCode = new LinkedHashMap<>();
    for (Member member : members) {
      if (member.weight() >= NEGLIGIBLE_WEIGHT) {
        member.fit().notices().forEach(notice -> byCode.putIfAbsent(notice.code(), notice));
      }
    }
    List<Notice> all = new ArrayList<>(byCode.values());
    all.addAll(ownNotices);
    return Notices.doubtsFirst(all);
  }

  @Override
  public boolean reliable() {
    return Notices.reliable(notices());
  }

  @Override
  public List<String> warnings() {
    return Warnings.of(notices());
  }

  /** None: the members' marginal likelihoods are of different data. */
  @Override
  public Optional<Estimate> logMarginalLikelihood() {
    return Optional.empty();
  }

  @Override
  public Duration warmupTime() {
    return members.stream()
        .map(member -> member.fit().warmupTime())
        .reduce(Duration.ZERO, Duration::plus);
  }

  @Override
  public Duration samplingTime() {
    return members.stream()
        .map(member -> member.fit().samplingTime())
        .reduce(Duration.ZERO, Duration::plus);
  }

  @Override
  public double subtractedMean() {
    return leader().subtractedMean();
  }

  @Override
  public List<ParameterSummary> parameters() {
    return leader().parameters();
  }

  @Override
  public Draws draws() {
    return leader().draws();
  }

  @Override
  public StatePath states() {
    return leader().states();
  }

  @Override
  public StatePath filtered() {
    return leader().filtered();
  }

  @Override
  public StatePath logVariance() {
    return leader().logVariance();
  }

  @Override
  public StatePath deseasonalised() {
    return leader().deseasonalised();
  }

  @Override
  public Optional<SeasonalPattern> seasonalPattern() {
    return leader().seasonalPattern();
  }

  @Override
  public Map<String, Double> diagnostics() {
    return leader().diagnostics();
  }

  @Override
  public ParameterSummary parameter(String name) {
    return leader().parameter(name);
  }
}
