package org.volens.internal.result;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.volens.Draws;
import org.volens.InvalidInputException;
import org.volens.internal.law.Weights;
import org.volens.internal.model.ParameterSpace;

/** Draws held in arrays that it owns: nobody else may keep or change them. */
public final class DrawTable implements Draws {
  private final List<String> names;
  private final int chains;
  private final int drawsPerChain;
  private final double[][] columns;
  private final double @Nullable [] logWeights;

  /** Takes one column for each name, holding chain after chain. */
  public DrawTable(
      List<String> names,
      int chains,
      int drawsPerChain,
      double[][] columns,
      double @Nullable [] logWeights) {
    this.names = List.copyOf(names);
    this.chains = chains;
    this.drawsPerChain = drawsPerChain;
    this.columns = columns;
    this.logWeights = logWeights;
  }

  /** The free parameters of these thetas, which hold chain after chain. */
  public static DrawTable of(
      ParameterSpace space, int chains, List<double[]> thetas, double @Nullable [] logWeights) {
    double[][] columns = new double[space.freeCount()][thetas.size()];
    for (int i = 0; i < thetas.size(); i++) {
      for (int k = 0; k < columns.length; k++) {
        columns[k][i] = thetas.get(i)[space.freeIndex(k)];
      }
    }
    return new DrawTable(space.freeNames(), chains, thetas.size() / chains, columns, logWeights);
  }

  /** Every draw as a theta, with the fixed values put back. */
  public static double[][] thetas(Draws draws, ParameterSpace space) {
    double[][] thetas = new double[draws.chains() * draws.drawsPerChain()][];
    Arrays.setAll(thetas, i -> space.newTheta());
    for (String name : space.freeNames()) {
      double[] values = draws.values(name);
      int index = space.indexOf(name);
      for (int i = 0; i < thetas.length; i++) {
        thetas[i][index] = values[i];
      }
    }
    return thetas;
  }

  /** This many equally weighted draws, evenly spread over the chains. */
  public static double[][] thin(Draws draws, ParameterSpace space, int count) {
    double[][] all = thetas(draws, space);
    double[] weights = Weights.of(draws);
    int[] chosen = Weights.resample(weights, count, 0.5);
    double[][] thetas = new double[count][];
    Arrays.setAll(thetas, i -> all[chosen[i]]);
    return thetas;
  }

  static InvalidInputException unknown(String name, List<String> names) {
    return new InvalidInputException(
        "No parameter '%s' was estimated: it is fixed, or not in the model. Choose from %s."
            .formatted(name, names));
  }

  @Override
  public List<String> names() {
    return names;
  }

  @Override
  public int chains() {
    return chains;
  }

  @Override
  public int drawsPerChain() {
    return drawsPerChain;
  }

  @Override
  public double[] values(String name) {
    if (!names.contains(name)) {
      throw unknown(name, names);
    }
    return columns[names.indexOf(name)].clone();
  }

  @Override
  public Optional<double[]> logWeights() {
    return logWeights == null ? Optional.empty() : Optional.of(logWeights.clone());
  }
}
