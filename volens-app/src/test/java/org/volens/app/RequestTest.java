package org.volens.app;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.StringWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.volens.FitOptions;
import org.volens.InvalidInputException;
import org.volens.Model;
import org.volens.Notice;
import org.volens.Series;
import org.volens.Volens;
import org.volens.io.SavedFit;

/** The layer as a front end other than the command line uses it. */
class RequestTest {
  private static final Series SERIES =
      Series.ofReturns(
          Volens.simulate(Model.SV, Map.of("mu", 0.0, "phi", 0.9, "sigma", 0.5), 201, 1)
              .observations());

  private static Request fit(Source source) {
    return Request.of("fit")
        .from(source)
        .with("draws", 20.0)
        .with("seed", 1)
        .with("fix", Map.of("phi", 0.9));
  }

  private static String json(Result result) throws IOException {
    StringWriter out = new StringWriter();
    result.writeJson(out);
    return out.toString();
  }

  @Test
  void aSeriesInMemoryIsFittedUpdatedAndForecastWithoutAFile() throws IOException {
    List<Object> heard = new ArrayList<>();
    Listener listener =
        new Listener() {
          @Override
          public void ready(Result result) {
            heard.add(result);
          }

          @Override
          public void warn(Notice notice) {
            heard.add(notice);
          }
        };
    Result fit = fit(Source.of(SERIES.slice(0, 200))).run(listener);
    SavedFit saved = fit.fit().orElseThrow();

    assertThat(saved.fit().parameters())
        .isEqualTo(
            Volens.fit(
                    SERIES.slice(0, 200),
                    FitOptions.defaults().withDraws(20).withSeed(1).withFixed("phi", 0.9))
                .parameters());
    assertThat(fit.notices()).extracting(Notice::code).contains("low-ess");
    assertThat(heard).startsWith(fit).containsAll(fit.notices());
    assertThat(json(fit)).contains("\"code\": \"low-ess\"", "\"severity\": \"doubt\"");

    Result update =
        Request.of("update").from(Source.of(saved)).from(Source.of(SERIES)).run(Listener.SILENT);
    assertThat(update.fit().orElseThrow().fit().series().size()).isEqualTo(201);
    Result forecast =
        Request.of("forecast")
            .from(Source.of(update.fit().orElseThrow()))
            .with("steps", 1)
            .with("levels", List.of(0.025))
            .run(Listener.SILENT);
    assertThat(json(forecast)).contains("\"0.025\"", "doubtful-fit");
  }

  @Test
  void whatCannotBeUsedIsRefused() {
    Request fit = fit(Source.of(SERIES));
    Map<Request, String> refused =
        Map.of(
            fit.with("modle", "sv"), "--model",
            fit.with("chains", 1.5), "whole number",
            fit.with("chains", List.of(1, 2)), "single value",
            fit.with("force", "perhaps"), "true or false",
            fit.with("column", "close"), "in memory",
            fit.from(Source.of(SERIES)), "got 2",
            Request.of("report").from(Source.of(SERIES)), "saved fit",
            Request.of("batch").from(Source.of(Path.of("a.csv"))), "--out");
    refused.forEach(
        (request, words) ->
            assertThatThrownBy(() -> request.run(Listener.SILENT))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining(words));
  }

  @Test
  void aMessageCanNameKeywords() {
    String message =
        "'--seed' in a/--seed.csv: give --date-order dmy (--ess), or --draws. Not --add-modules.";
    assertThat(App.reword(message, name -> name.replace('-', '_') + "="))
        .isEqualTo(
            "'--seed' in a/--seed.csv: give date_order= dmy (ess=), or draws=. Not --add-modules.");
  }

  @Test
  void everyOptionIsDescribedAndNamedOnce() {
    for (Operation operation : App.operations()) {
      assertThat(operation.options())
          .extracting(Option::name)
          .doesNotHaveDuplicates()
          .allMatch(name -> name.matches("[a-z]+(-[a-z]+)*"));
      assertThat(operation.options()).allMatch(option -> !option.help().isBlank());
    }
    assertThat(App.operation("fit").options())
        .filteredOn(option -> option.name().equals("ess"))
        .singleElement()
        .satisfies(ess -> assertThat(ess.defaultValue()).contains(FitOptions.defaults().ess()));
  }
}
