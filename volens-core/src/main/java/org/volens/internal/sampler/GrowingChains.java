package org.volens.internal.sampler;

import org.volens.internal.result.DrawTable;

/** Tuned chains, which {@link SamplingLoop} runs until their draws are enough. */
public interface GrowingChains {
  /** Runs on until every chain has kept this many draws. */
  void extendTo(int drawsPerChain);

  /** The draws kept so far. */
  DrawTable draws();

  /** A hopeful guess of the draws that give one effective draw: it sizes the first run. */
  double drawsPerEffectiveDraw();

  /** The most draws per effective draw that are worth waiting for. */
  int patience();

  /** Retunes and forgets the kept draws, if they show that the tuning was poor. */
  default boolean restartIfPoor() {
    return false;
  }
}
