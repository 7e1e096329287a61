package org.volens.app.internal.operation;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntFunction;
import org.volens.BacktestOptions;
import org.volens.factor.FactorBacktest;
import org.volens.factor.FactorFit;
import org.volens.factor.Factors;
import org.volens.factor.Panel;
import org.volens.factor.Portfolio;
import org.volens.io.Origin;
import org.volens.io.SavedFactorFit;
import org.volens.io.internal.BacktestRun;

/** What {@code backtest} does with a panel, or with the panel and the options of a factor fit. */
final class PanelBacktesting {
  private PanelBacktesting() {}

  /** The plan follows from the number of steps, and the words that repeat it from the plan. */
  static BacktestRun run(
      Call call, IntFunction<BacktestOptions> plans, Function<BacktestOptions, List<String>> words)
      throws IOException {
    PanelFlags.refuseThoseOfASeries(call);
    if (call.source().isFactorFit()) {
      return ofFit(call, plans, words);
    }
    PanelInput input = PanelInput.read(call);
    Panel panel = input.panel();
    Portfolio held = Weights.orEqual(call, panel, input.reading().unread());
    BacktestOptions plan = plans.apply(panel.steps());
    FactorBacktest test =
        Factors.backtest(panel, input.factorOptions(call), held, plan, call.monitor());
    List<String> more = new ArrayList<>(Weights.words(call.values));
    more.addAll(words.apply(plan));
    return new BacktestRun(test, plan, input.origin("backtest", test.options(), more));
  }

  private static BacktestRun ofFit(
      Call call,
      IntFunction<BacktestOptions> plans,
      Function<BacktestOptions, List<String>> words) {
    PanelFlags.refuseThoseOfAFit(call);
    SavedFactorFit saved = call.source().factorFit();
    FactorFit fit = PanelFlags.under(call, saved.fit());
    Portfolio held = Weights.orEqual(call, fit.panel(), fit.setAside());
    Origin old = saved.origin();
    call.warn(old.warnings());
    BacktestOptions plan = plans.apply(fit.panel().steps());
    FactorBacktest test = Factors.backtest(fit.panel(), fit.options(), held, plan, call.monitor());
    List<String> command = new ArrayList<>(List.of("volens", "backtest", call.source().argument()));
    command.addAll(List.of("--seed", Long.toString(test.options().fit().seed().orElseThrow())));
    command.addAll(Weights.words(call.values));
    command.addAll(words.apply(plan));
    return new BacktestRun(
        test,
        plan,
        new Origin(
            old.source(),
            old.readOptions(),
            old.description(),
            old.warnings(),
            call.source().word().isEmpty() ? "" : String.join(" ", command)));
  }
}
