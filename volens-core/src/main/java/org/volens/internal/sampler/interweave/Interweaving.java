package org.volens.internal.sampler.interweave;

import static org.volens.internal.sampler.interweave.Coordinates.C;
import static org.volens.internal.sampler.interweave.Coordinates.ETA;
import static org.volens.internal.sampler.interweave.Coordinates.GAMMA;
import static org.volens.internal.sampler.interweave.Coordinates.TAIL;

import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.volens.PaperSettings;
import org.volens.internal.model.ParameterSpace;
import org.volens.internal.model.Problem;

/**
 * Updates 2 to 4 of the paper's KF scheme, which ENS1 and ENS2 share: the ancillarity-sufficiency
 * interweaving of Yu and Meng (2011).
 */
public final class Interweaving {
  /** Each update of nu or nu_h reads the whole series, and a few reach equilibrium. */
  private static final int MOST_TAIL_UPDATES = 10;

  private final HeavyTails heavy;
  private final int updates;
  private final PathDensity path;
  private final Metropolis gamma;
  private final Metropolis cAndEta;
  private final Metropolis tail;
  private final Metropolis centred;
  private final @Nullable RidgeMove ridge;

  public Interweaving(Problem problem, PaperSettings settings) {
    heavy = HeavyTails.of(problem);
    updates = settings.updates();
    path = heavy == HeavyTails.INNOVATIONS ? new StudentPath() : new SufficientStatistics();
    ParameterSpace space = problem.space();
    boolean learn = !settings.paperTuning();
    // The proposal sds of the paper's Table 1, from which learning starts too.
    gamma = new Metropolis(space, new int[] {GAMMA}, new double[] {0.5}, learn);
    cAndEta = new Metropolis(space, new int[] {C, ETA}, new double[] {0.21, 0.36}, learn);
    centred =
        new Metropolis(space, new int[] {C, GAMMA, ETA}, new double[] {0.105, 0.25, 0.18}, learn);
    int[] tails = heavy == HeavyTails.NONE ? new int[0] : new int[] {TAIL};
    tail = new Metropolis(space, tails, new double[] {0.5}, learn);
    ridge =
        heavy == HeavyTails.INNOVATIONS && !space.law(ETA).isFixed()
            ? new RidgeMove(space, learn)
            : null;
  }

  public void update(ChainState state, ReturnDensity returns) {
    // 2. Non-centred: many updates of phi given x, then one of c and eta given x and y.
    path.read(state.x);
    returns.read(state.x);
    gamma.update(state, path::nonCentred, updates);
    cAndEta.update(state, returns::at, 1);
    // Beyond the paper: nu_h belongs to the path's density, and nu to the returns'.
    Metropolis.LogDensity tailed = heavy == HeavyTails.INNOVATIONS ? path::nonCentred : returns::at;
    tail.update(state, tailed, Math.min(updates, MOST_TAIL_UPDATES));

    // 3. Change to the centred form: from here on, h = c + sigma x stands still.
    double c = state.c();
    double sigma = state.sigma();

    // 4. Many joint updates of c, gamma and eta given h. The returns play no part.
    Metropolis.LogDensity givenH =
        theta -> path.centred(theta, (theta[C] - c) / sigma, theta[ETA] / sigma);
    centred.update(state, givenH, updates);
    if (ridge != null) {
      ridge.update(state, givenH, Math.min(updates, MOST_TAIL_UPDATES));
    }

    // Change back.
    double shift = (c - state.c()) / state.sigma();
    double scale = sigma / state.sigma();
    for (int t = 0; t < state.x.length; t++) {
      state.x[t] = shift + scale * state.x[t];
    }
  }

  /** Ends all learning, and starts the acceptance rates afresh. */
  public void freeze() {
    gamma.freeze();
    cAndEta.freeze();
    tail.freeze();
    centred.freeze();
    if (ridge != null) {
      ridge.freeze();
    }
  }

  public void report(Map<String, Double> rates) {
    gamma.acceptance.report("acceptance_gamma", rates);
    cAndEta.acceptance.report("acceptance_c_eta", rates);
    centred.acceptance.report("acceptance_centred", rates);
    tail.acceptance.report(
        heavy == HeavyTails.INNOVATIONS ? "acceptance_nu_h" : "acceptance_nu", rates);
  }
}
