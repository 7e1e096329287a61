package org.volens;

import java.util.List;
import java.util.Map;

/** The models that are no single composition, and so have no parameters to set. */
enum Automatic implements ModelSpec {
  AUTO("models pooled by how well they predicted the returns"),
  DYNAMIC("a factor model with drifting loadings, fitted by a filter");

  private final String description;

  Automatic(String description) {
    this.description = description;
  }

  @Override
  public String label() {
    return Labels.of(this);
  }

  @Override
  public List<String> parameters() {
    return List.of();
  }

  @Override
  public String description() {
    return description;
  }

  @Override
  public Map<String, Double> typicalValues() {
    return Map.of();
  }

  @Override
  public boolean hasFiniteMoments() {
    return true;
  }

  @Override
  public String toString() {
    return label();
  }
}
