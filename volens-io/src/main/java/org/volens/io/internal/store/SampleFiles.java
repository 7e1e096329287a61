package org.volens.io.internal.store;

import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.volens.factor.FactorFit;
import org.volens.factor.FactorOptions;
import org.volens.factor.Panel;
import org.volens.internal.factor.model.FactorNames;
import org.volens.internal.factor.model.FactorSample;
import org.volens.internal.factor.panel.FittedPanel;
import org.volens.internal.factor.result.FittedFactors;
import org.volens.internal.notice.Warnings;
import org.volens.internal.result.DrawTable;
import org.volens.io.internal.JsonOutput;
import org.volens.io.internal.RoundedCsv;

/** The exact factor model's draws of its parameters and its paths. */
record SampleFiles(FittedFactors fit) implements ModelFiles {
  static final String PATHS = "paths.txt";

  private static final int DRAW_DIGITS = 8;

  @Override
  public int formatVersion() {
    return 2;
  }

  @Override
  public Map<String, AtomicFolder.Content> tables() {
    Map<String, AtomicFolder.Content> tables = new LinkedHashMap<>();
    tables.put(
        FitFolder.DRAWS,
        out -> FitTables.writeDraws(fit.draws(), new RoundedCsv(out, DRAW_DIGITS)));
    tables.put(PATHS, out -> PathFile.write(fit.sample(), out));
    return tables;
  }

  @Override
  public void writeFields(JsonOutput json) throws IOException {
    json.object("of_sampler").warnings(Warnings.of(fit.sample().notices()), true).end();
    json.integer("chains", fit.draws().chains())
        .integer("draws_per_chain", fit.draws().drawsPerChain());
  }

  @Override
  public boolean isBrief() {
    return false;
  }

  static FactorFit read(
      JsonObject manifest, FolderView folder, FittedPanel fitted, FactorOptions options)
      throws IOException {
    return new FittedFactors(fitted, options, sample(manifest, fitted.panel(), folder));
  }

  private static FactorSample sample(JsonObject manifest, Panel panel, FolderView folder)
      throws IOException {
    List<String> leaders = manifest.texts("leaders");
    if (leaders.isEmpty() || !panel.assets().containsAll(leaders)) {
      throw new IOException("its leaders are not among its assets");
    }
    List<String> names = manifest.object("parameters").names();
    int chains = manifest.count("chains");
    int length = manifest.count("draws_per_chain");
    int draws = Math.multiplyExact(chains, length);
    double[][] columns =
        SavedColumns.read(
            ModelFiles.required(FitFolder.DRAWS, manifest, folder), draws, 2, names.size(), null);
    PathFile paths =
        PathFile.read(
            ModelFiles.required(PATHS, manifest, folder),
            panel.assets().size() + leaders.size(),
            panel.steps(),
            draws);
    return new FactorSample(
        panel.assets().stream().map(FactorNames::asset).toList(),
        leaders.stream().map(FactorNames::asset).toList(),
        manifest.has("choice") ? manifest.text("choice") : "",
        new DrawTable(names, chains, length, columns, null),
        Manifest.parameters(manifest.object("parameters"), names),
        paths.lastStates(),
        paths.paths(),
        Manifest.diagnostics(manifest.object("diagnostics")),
        FactorReader.notices(manifest, "of_sampler"),
        Manifest.duration(manifest, "warmup"),
        Manifest.duration(manifest, "sampling"));
  }
}
