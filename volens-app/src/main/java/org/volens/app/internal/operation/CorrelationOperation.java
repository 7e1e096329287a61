package org.volens.app.internal.operation;

import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.volens.InvalidInputException;
import org.volens.Notice;
import org.volens.StatePath;
import org.volens.app.Result;
import org.volens.factor.FactorFit;
import org.volens.internal.notice.Notices;
import org.volens.internal.notice.Warnings;
import org.volens.io.SavedFactorFit;
import org.volens.io.internal.CsvOutput;
import org.volens.io.internal.JsonOutput;
import org.volens.io.internal.options.Key;
import org.volens.io.internal.options.Names;
import org.volens.io.internal.store.FactorTables;

final class CorrelationOperation extends BuiltIn {
  private static final Key<List<String>> PAIR =
      Key.texts(
          "pair",
          "ASSET",
          "Two assets, whose covariance is given too. Default: the mean correlation of all pairs.");

  CorrelationOperation() {
    super(
        "correlation",
        List.of(new SourceSlot("DIR", "A folder made by 'volens factors FILE --out DIR'.", false)),
        "Print a factor fit's correlation through time, with bands.");
  }

  @Override
  List<Key<?>> keys() {
    return List.of(PAIR);
  }

  @Override
  Result run(Call call) throws IOException {
    SavedFactorFit saved = call.source().factorFit();
    FactorFit fit = saved.fit();
    List<String> pair = call.values.has(PAIR) ? pair(call.values.get(PAIR), fit) : List.of();
    Map<String, StatePath> paths = new LinkedHashMap<>();
    if (pair.isEmpty()) {
      paths.put("correlation", fit.meanCorrelation());
    } else {
      paths.put("correlation", fit.correlation(pair.get(0), pair.get(1)));
      paths.put("covariance", fit.covariance(pair.get(0), pair.get(1)));
    }
    List<String> doubts =
        Warnings.of(
            Notices.only(Notice.Severity.DOUBT, Warnings.copyOf(saved.warnings()).notices()));
    call.table("steps", table -> FactorTables.writePaths(fit.panel(), paths, table));
    return call.answer(
        out -> FactorTables.writePaths(fit.panel(), paths, new CsvOutput(out)),
        json -> {
          write(fit, pair, paths, json);
          json.flag("reliable", saved.reliable()).warnings(doubts);
        },
        doubts);
  }

  private static List<String> pair(List<String> typed, FactorFit fit) {
    List<String> pair = Names.among(typed, fit.assets());
    if (pair.size() != 2 || pair.get(0).equals(pair.get(1))) {
      throw new InvalidInputException(
          "«--pair» takes two different assets, as in «--pair %s,%s»."
              .formatted(fit.assets().get(0), fit.assets().get(1)));
    }
    return pair;
  }

  private static void write(
      FactorFit fit, List<String> pair, Map<String, StatePath> paths, JsonOutput json)
      throws IOException {
    if (pair.isEmpty()) {
      json.text("pair", null);
    } else {
      json.texts("pair", pair);
    }
    if (fit.panel().timeline().isEmpty()) {
      json.text("dates", null);
    } else {
      json.texts("dates", FactorTables.dates(fit.panel()));
    }
    int steps = fit.panel().steps();
    for (Map.Entry<String, StatePath> named : paths.entrySet()) {
      StatePath path = named.getValue();
      json.object(named.getKey())
          .numbers("mean", values(steps, path::mean))
          .numbers("q5", values(steps, path::q5))
          .numbers("q50", values(steps, path::q50))
          .numbers("q95", values(steps, path::q95))
          .end();
    }
  }

  private static double[] values(int steps, IntToDoubleFunction at) {
    return IntStream.range(0, steps).mapToDouble(at).toArray();
  }
}
