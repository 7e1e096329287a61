package org.volens.internal.factor.risk;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.volens.Notice;
import org.volens.factor.Panel;
import org.volens.internal.factor.panel.Panels;
import org.volens.internal.notice.Catalogue;

/** The assets without a return at a panel's last step: closed for now, or ended. */
final class Absences {
  /** Two weeks outlast any market's holidays. */
  private static final double CLOSURES_IN_A_YEAR = 25;

  private static final int LONGEST_UNDATED_CLOSURE = 10;

  private final List<String> assets;
  private final boolean[] absent;
  private final boolean[] ended;

  Absences(Panel panel) {
    assets = panel.assets();
    absent = new boolean[assets.size()];
    ended = new boolean[assets.size()];
    double periods = panel.periodsPerYear();
    double closure =
        periods > 0 ? Math.ceil(periods / CLOSURES_IN_A_YEAR) : LONGEST_UNDATED_CLOSURE;
    double[][] returns = panel.returns();
    int[][] spans = panel.spans();
    int[] lasts = Arrays.stream(returns).mapToInt(Absences::lastSeen).toArray();
    int latest = Arrays.stream(lasts).max().orElseThrow();
    for (int i = 0; i < lasts.length; i++) {
      absent[i] = lasts[i] < panel.steps() - 1;
      ended[i] = latest - lasts[i] > Math.max(closure, Arrays.stream(spans[i]).max().orElse(1));
    }
  }

  private static int lastSeen(double[] returns) {
    int t = returns.length - 1;
    while (t >= 0 && Double.isNaN(returns[t])) {
      t--;
    }
    return t;
  }

  boolean stillTrades(int asset) {
    return !ended[asset];
  }

  /** Of a forecast with these holdings, which may be none. */
  List<Notice> notices(int[] held) {
    IntPredicate isHeld = i -> Arrays.binarySearch(held, i) >= 0;
    List<Notice> notices = new ArrayList<>();
    add(Catalogue.HOLDING_ENDED, i -> ended[i] && isHeld.test(i), notices);
    add(Catalogue.ENDED_LEFT_OUT, i -> ended[i] && !isHeld.test(i), notices);
    add(Catalogue.HOLDING_CLOSED, i -> absent[i] && !ended[i] && isHeld.test(i), notices);
    return notices;
  }

  List<Notice> ofScenarios() {
    List<Notice> notices = new ArrayList<>();
    add(Catalogue.ENDED_IN_SCENARIOS, i -> ended[i], notices);
    return notices;
  }

  private void add(Catalogue entry, IntPredicate concerns, List<Notice> notices) {
    List<String> names =
        IntStream.range(0, assets.size()).filter(concerns).mapToObj(assets::get).toList();
    if (!names.isEmpty()) {
      notices.add(entry.notice(Panels.choices(names)));
    }
  }
}
