package org.volens.app.internal.engine;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.DoubleBuffer;
import java.nio.charset.StandardCharsets;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.volens.FitOptions;
import org.volens.GibbsKernel;
import org.volens.GibbsState;
import org.volens.InvalidInputException;
import org.volens.Mean;
import org.volens.internal.law.RandomStream;
import org.volens.io.internal.options.FitTable;
import org.volens.io.internal.options.Key;
import org.volens.io.internal.options.Values;

/**
 * Serves the step for other samplers. The state travels with each request, so the engine only
 * remembers what options it has read, and a lost step can be asked for again.
 *
 * @param key stands for the options in any engine, and is exact as a double
 */
record ServedChain(long key, GibbsKernel kernel, long seed) {
  private static final Set<String> OPTIONS =
      Set.of("model", "components", "mean", "keep-zeros", "priors", "prior", "fix", "seed");
  private static final List<Key<?>> KEYS =
      FitTable.ALL.keys().stream().filter(key -> OPTIONS.contains(key.name())).toList();

  private static final int MOST_REMEMBERED = 4096;
  private static final Map<Long, ServedChain> RECENT = new LinkedHashMap<>(16, 0.75f, true);

  static ServedChain of(Map<String, Object> given) {
    Map<String, Object> options = new TreeMap<>(given);
    options.computeIfAbsent(FitTable.SEED.name(), name -> RandomStream.freshSeed());
    byte[] text = options.toString().getBytes(StandardCharsets.UTF_8);
    long key = UUID.nameUUIDFromBytes(text).getLeastSignificantBits() & ((1L << 53) - 1);
    return remembered(key).orElseGet(() -> remember(read(key, options)));
  }

  private static ServedChain read(long key, Map<String, Object> given) {
    FitOptions options = FitTable.asked(Values.of(KEYS, given));
    // The kernel cannot tell fit's default mean from one that was asked for.
    if (given.containsKey("mean") && !options.mean().equals(Mean.ZERO)) {
      throw new InvalidInputException(
          "A chain takes residuals. Subtract the mean in your own sampler, and leave out «--mean».");
    }
    return new ServedChain(key, GibbsKernel.of(options), options.seed().orElseThrow());
  }

  static synchronized Optional<ServedChain> remembered(long key) {
    return Optional.ofNullable(RECENT.get(key));
  }

  private static synchronized ServedChain remember(ServedChain chain) {
    RECENT.put(chain.key, chain);
    if (RECENT.size() > MOST_REMEMBERED) {
      RECENT.remove(RECENT.keySet().iterator().next());
    }
    return chain;
  }

  Map<String, @Nullable Object> describe() {
    return Json.of("key", (double) key, "seed", seed, "parameters", kernel.parameters());
  }

  /** From a state and data to the next state, in the layout of docs/engine.md. */
  byte[] step(byte[] request) {
    DoubleBuffer in = numbers(request);
    long iteration = (long) in.get();
    double[][] parameters = take(in);
    double[][] paths = take(in);
    GibbsState state =
        GibbsState.start(seed).withIteration(iteration).withParameters(parameters).withPaths(paths);
    double[][] series = take(in);
    GibbsState next = kernel.step(state, series);
    int each = kernel.parameters().size() + 2 * series[0].length;
    byte[] reply = new byte[Double.BYTES * series.length * each];
    DoubleBuffer out = numbers(reply);
    put(next.parameters(), out);
    put(next.paths(), out);
    put(next.precisions(), out);
    return reply;
  }

  static DoubleBuffer numbers(byte[] bytes) {
    return ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN).asDoubleBuffer();
  }

  private static double[][] take(DoubleBuffer in) {
    int length = (int) in.get();
    double[][] arrays = new double[(int) in.get()][length];
    for (double[] array : arrays) {
      in.get(array);
    }
    return arrays;
  }

  private static void put(double[][] arrays, DoubleBuffer out) {
    for (double[] array : arrays) {
      out.put(array);
    }
  }
}
