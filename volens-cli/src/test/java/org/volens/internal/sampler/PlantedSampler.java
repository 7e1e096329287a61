package org.volens.internal.sampler;

import org.volens.internal.planted.Trespasser;

/** A planted fault for the tests of the architecture: it closes a circle of packages. */
public record PlantedSampler(Trespasser trespasser) {}
