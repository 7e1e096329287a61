package org.volens.io.internal.store;

import java.io.IOException;
import java.util.Map;
import org.volens.InvalidInputException;
import org.volens.factor.FactorFit;
import org.volens.factor.FactorOptions;
import org.volens.internal.factor.dynamic.DynamicFit;
import org.volens.internal.factor.panel.FittedPanel;
import org.volens.internal.factor.panel.Preparation;
import org.volens.internal.factor.result.FittedFactors;
import org.volens.io.internal.JsonOutput;

/** What a factor fit's folder holds beside its panel: a sampler's draws, or a filter's state. */
sealed interface ModelFiles permits SampleFiles, FilterFiles {
  static ModelFiles of(FactorFit fit) {
    if (fit instanceof DynamicFit filtered) {
      return new FilterFiles(filtered);
    }
    if (fit instanceof FittedFactors sampled) {
      return new SampleFiles(sampled);
    }
    throw new InvalidInputException("This fit was not made by Volens. Use one from Factors.fit.");
  }

  static FactorFit read(
      JsonObject manifest, FolderView folder, FittedPanel fitted, FactorOptions options)
      throws IOException {
    return Preparation.isDynamic(options.fit())
        ? FilterFiles.read(manifest, folder, fitted, options)
        : SampleFiles.read(manifest, folder, fitted, options);
  }

  /** A file that reopens the fit, and so must be among those whose checksums were checked. */
  static FolderView.Part required(String name, JsonObject manifest, FolderView folder)
      throws IOException {
    if (!manifest.object("checksums").has(name)) {
      throw new IOException(FitFolder.MANIFEST + " has no checksum for " + name);
    }
    return folder.get(name);
  }

  /** As {@link FitFiles#formatVersion}. */
  int formatVersion();

  /** By name, the files that reopen the fit. */
  Map<String, AtomicFolder.Content> tables();

  /** Adds the fields of the manifest that reopen it. */
  void writeFields(JsonOutput json) throws IOException;

  /** Whether to leave out what is slow to write and can be worked out again. */
  boolean isBrief();
}
