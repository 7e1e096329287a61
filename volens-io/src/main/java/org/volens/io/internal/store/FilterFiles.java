package org.volens.io.internal.store;

import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.volens.factor.FactorFit;
import org.volens.factor.FactorOptions;
import org.volens.internal.factor.dynamic.Constant;
import org.volens.internal.factor.dynamic.DynamicFit;
import org.volens.internal.factor.dynamic.Estimates;
import org.volens.internal.factor.dynamic.FilterRun;
import org.volens.internal.factor.filter.FactorState;
import org.volens.internal.factor.filter.FilteredModel;
import org.volens.internal.factor.panel.FittedPanel;
import org.volens.io.internal.JsonOutput;

/**
 * The dynamic model's constants and its filter's state, to the last bit. The lines hold the
 * constants, their errors and the state as doubles; then, as floats, the mean correlations and each
 * recent step's residuals.
 */
record FilterFiles(DynamicFit fit) implements ModelFiles {
  private static final String FILTER = "filter.txt";

  /** Beyond this many assets, paths take longer to work out than all the rest of an update. */
  private static final int MOST_ASSETS_IN_FULL = 100;

  @Override
  public int formatVersion() {
    return 3;
  }

  @Override
  public Map<String, AtomicFolder.Content> tables() {
    return Map.of(FILTER, this::write);
  }

  private void write(Writer out) throws IOException {
    Base64Lines.write(fit.estimates().coordinates(), out);
    Base64Lines.write(fit.estimates().standardErrors(), out);
    Base64Lines.write(fit.run().end().state().toArray(), out);
    Base64Lines.write(fit.run().meanCorrelations(), out);
    for (float[] step : fit.run().residuals()) {
      Base64Lines.write(step, out);
    }
  }

  @Override
  public void writeFields(JsonOutput json) throws IOException {
    json.integer("learnt_steps", fit.estimates().steps())
        .integer("residual_steps", fit.run().residuals().size());
  }

  @Override
  public boolean isBrief() {
    return fit.assets().size() > MOST_ASSETS_IN_FULL;
  }

  static FactorFit read(
      JsonObject manifest, FolderView folder, FittedPanel fitted, FactorOptions options)
      throws IOException {
    int assets = fitted.panel().assets().size();
    int factors = manifest.count("factors");
    int learnt = manifest.count("learnt_steps");
    Base64Lines in = new Base64Lines(ModelFiles.required(FILTER, manifest, folder));
    in.require(factors > 0 && factors < assets && learnt > 0 && learnt <= fitted.panel().steps());
    double[] coordinates = in.doubles();
    double[] errors = in.doubles();
    in.require(coordinates.length == Constant.values().length);
    in.require(errors.length == coordinates.length);
    Estimates estimates = new Estimates(factors, learnt, coordinates, errors);
    FactorState state = FactorState.fromArray(assets, factors, in.doubles());
    float[] meanCorrelations = in.floats(2 * fitted.panel().steps());
    List<float[]> residuals = new ArrayList<>();
    for (int t = manifest.count("residual_steps"); t > 0; t--) {
      residuals.add(in.floats(assets + 1));
    }
    in.requireEnd();
    return new DynamicFit(
        fitted,
        options,
        estimates,
        new FilterRun(
            new FilteredModel(estimates.dynamics(assets), state),
            List.copyOf(residuals),
            meanCorrelations),
        Manifest.duration(manifest, "warmup"),
        Manifest.duration(manifest, "sampling"));
  }
}
