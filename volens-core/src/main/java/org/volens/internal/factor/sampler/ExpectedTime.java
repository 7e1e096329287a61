package org.volens.internal.factor.sampler;

import java.time.Duration;
import org.volens.FitOptions;
import org.volens.Monitor;

/**
 * Foretells how long an exact fit takes, from its size. It gives a range, as most of the time
 * depends on how well the chains mix, which only sampling shows.
 */
final class ExpectedTime {
  /** For each return and each of 1 + factors, in a default fit that mixes well, on two cores. */
  private static final double SECONDS = 1e-4;

  private static final double DEFAULT_DRAWS = 2000;

  /** The slowest real panels that were timed took about this many times as long. */
  private static final double POOR_MIXING = 12;

  /** The same for a set number of draws, where only the trajectories can grow. */
  private static final double LONG_TRAJECTORIES = 4;

  private static final double WORTH_SAYING = 5;
  private static final double MINUTES = 120;

  private ExpectedTime() {}

  static void announce(int assets, int steps, int factors, FitOptions options, Monitor monitor) {
    double draws =
        options.draws().isPresent()
            ? (double) options.draws().getAsInt() * options.chains()
            : 2.0 * options.ess();
    // By default, the warm-up takes about as long as the sampling.
    double work = (1 + draws / DEFAULT_DRAWS) / Math.min(2, options.threads());
    double least = SECONDS * assets * steps * (1 + factors) * work;
    double most = least * (options.draws().isPresent() ? LONG_TRAJECTORIES : POOR_MIXING);
    if (most >= WORTH_SAYING) {
      monitor.expect(
          Duration.ofSeconds(Math.round(most)),
          "A fit of this size takes roughly %s, or up to %s if its chains mix slowly.%s"
              .formatted(
                  words(least),
                  words(most),
                  most < MINUTES
                      ? ""
                      : " For forecasts of risk, --model dynamic is much quicker."));
    }
  }

  private static String words(double seconds) {
    if (seconds < 90) {
      return Math.max(2, Math.round(seconds)) + " seconds";
    }
    return seconds < 90 * 60
        ? Math.round(seconds / 60) + " minutes"
        : Math.round(seconds / 3600) + " hours";
  }
}
