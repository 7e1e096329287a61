package org.volens;

import java.util.List;
import java.util.Map;

/** The model that stands for a pool. It has no parameters of its own. */
enum Automatic implements ModelSpec {
  AUTO;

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
    return "models pooled by how well they predicted the returns";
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
