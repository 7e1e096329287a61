package org.volens.app.internal.operation;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.volens.Update;
import org.volens.app.Result;
import org.volens.factor.FactorFit;
import org.volens.factor.FactorForecast;
import org.volens.factor.FactorUpdate;
import org.volens.factor.Factors;
import org.volens.factor.Panel;
import org.volens.factor.Portfolio;
import org.volens.internal.notice.Notices;
import org.volens.internal.notice.Warnings;
import org.volens.io.Origin;
import org.volens.io.SavedFactorFit;
import org.volens.io.internal.store.FactorFolder;
import org.volens.io.internal.store.FactorJson;
import org.volens.io.internal.store.PanelForecastJson;

/** What {@code update} does with a factor fit. */
final class PanelUpdating {
  private PanelUpdating() {}

  static Result run(Call call) throws IOException {
    PanelFlags.refuseThoseOfASeries(call);
    SavedFactorFit old = call.source().factorFit();
    // Faulty weights are refused before any work, but shares are valued at the new prices.
    Weights.check(call, old.fit());
    PanelInput input =
        PanelInput.read(
            call.sources.subList(1, call.sources.size()), Continuation.options(old, call), call);
    Continuation.requireWholePeriod(
        old.fit().panel().timeline(), input.panel().timeline(), input.options());
    FactorUpdate update =
        Factors.update(PanelFlags.under(call, old.fit()), input.panel(), call.monitor());
    boolean unchanged = update.outcome() == Update.Outcome.UNCHANGED;
    FactorFit fit = unchanged ? old.fit() : update.fit();
    input.locateSteps(fit);
    Optional<Portfolio> held = Weights.of(call, fit);
    Origin origin = origin(old.origin(), input, update, fit, call);
    // Even without new steps, the file may raise a doubt about the old ones, or lift one.
    boolean same =
        unchanged && Notices.reliable(origin.notices()) == Notices.reliable(old.origin().notices());
    SavedFactorFit saved = same ? old : new SavedFactorFit(fit, origin);
    if (!same && call.source().content() instanceof Path folder) {
      // Saved first, so that nobody reads of an update that then fails.
      Saving.save("fit", folder, () -> FactorFolder.save(saved, folder, true), call);
    }
    return answer(update, saved, PanelForecasting.nextStep(fit, held, call), call);
  }

  /** Only data that hold the whole panel can repeat the fit. */
  private static Origin origin(
      Origin old, PanelInput input, FactorUpdate update, FactorFit fit, Call call) {
    Panel given = input.panel();
    boolean whole = given.assets().containsAll(fit.assets()) && start(given) <= start(fit.panel());
    Origin fresh = input.origin("factors", fit.options().withLeaders(fit.leaders()), List.of());
    return new Origin(
        whole || old.source().isEmpty() ? fresh.source() : old.source(),
        input.options(),
        "Last update: " + fresh.description() + " " + update.description(),
        Continuation.warnings(old, fresh.notices(), whole, call),
        whole ? fresh.command() : "");
  }

  private static long start(Panel panel) {
    return panel.timeline().map(times -> times.epochMillis(0)).orElse(0L);
  }

  private static Result answer(
      FactorUpdate update, SavedFactorFit saved, Optional<FactorForecast> risk, Call call)
      throws IOException {
    UpdateOperation.tellOfStandingDoubts(saved.origin(), call);
    List<String> ofRisk = risk.map(FactorForecast::warnings).orElse(List.of());
    return call.answer(
        saved,
        out -> {
          out.write(TextTable.line(update.description()) + "\n" + FactorSummary.of(saved));
          if (risk.isPresent()) {
            out.write("\n" + PanelForecastSummary.portfolio(saved.fit(), risk.get()));
          }
        },
        json -> {
          UpdateOperation.writeUpdate(
              update.outcome(), update.newSteps(), update.description(), json);
          FactorJson.writeResult(saved, json);
          PanelForecastJson.writePortfolio(risk.flatMap(FactorForecast::portfolio), json);
        },
        Warnings.join(saved.fit().warnings(), ofRisk));
  }
}
