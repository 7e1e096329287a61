package org.volens.internal.sampler.interweave;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import org.volens.Model;
import org.volens.internal.law.RandomStream;
import org.volens.internal.model.ScalarDynamics;
import org.volens.internal.part.Composition;

class PathDensityTest {
  @Property(seed = "1", tries = 100)
  void bothFormsMatchTheModelsLaws(
      @ForAll boolean jumps,
      @ForAll @DoubleRange(min = -0.99, max = 0.99) double phi,
      @ForAll @DoubleRange(min = -30, max = 30) double c,
      @ForAll long seed) {
    Model model = jumps ? Model.SV_JUMPS : Model.SV;
    PathDensity density = jumps ? new StudentPath() : new SufficientStatistics();
    RandomStream random = new RandomStream(seed);
    double[] x = new double[900];
    Arrays.setAll(x, t -> 3 * random.nextGaussian());
    density.read(x);

    double[] from = {c, 0.5, 0.2, 9};
    double[] to = {c + 0.1, phi, 0.3, 3};
    assertThat(density.centred(to, 0.5, 1.5) - density.centred(from, 0, 1))
        .isCloseTo(logDensity(model, to, from, x) - logDensity(model, from, from, x), within(1e-7));
    assertThat(density.nonCentred(to) - density.nonCentred(from))
        .isCloseTo(
            logDensity(model, to, to, x)
                - logDensity(model, from, from, x)
                + x.length * Math.log(1.5),
            within(1e-7));
  }

  /** The density under theta of the h that x gives under {@code origin}. */
  private static double logDensity(Model model, double[] theta, double[] origin, double[] x) {
    ScalarDynamics laws = new ScalarDynamics(Composition.of(model), theta);
    double[] h = Arrays.stream(x).map(value -> origin[0] + origin[2] * value).toArray();
    double sum = laws.initial().logDensity(h[0]);
    for (int t = 1; t < h.length; t++) {
      sum += laws.transition(t, h[t - 1], 0).logDensity(h[t]);
    }
    return sum;
  }
}
