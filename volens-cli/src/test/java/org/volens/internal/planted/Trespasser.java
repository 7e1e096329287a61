package org.volens.internal.planted;

import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.volens.FitOptions;
import org.volens.Model;
import org.volens.internal.sampler.PlantedSampler;

/** Planted faults for the tests of the architecture: all that a class of the core must not do. */
public record Trespasser(Path file, PlantedSampler sampler) {
  void trespass(FitOptions options, List<Runnable> jobs) {
    System.out.println(options.model() == Model.SV_JUMPS ? options.sampler() : file);
    new Thread(jobs.get(0)).start();
    jobs.parallelStream().forEach(Runnable::run);
    CompletableFuture.runAsync(jobs.get(0)).join();
  }
}
