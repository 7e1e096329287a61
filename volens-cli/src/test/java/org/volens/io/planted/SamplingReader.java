package org.volens.io.planted;

import org.volens.internal.sampler.PlantedSampler;

/** A planted fault for the tests of the architecture: a reader that knows a sampler. */
public record SamplingReader(PlantedSampler sampler) {}
