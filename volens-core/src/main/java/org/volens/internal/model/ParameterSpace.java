package org.volens.internal.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.volens.FitOptions;
import org.volens.InvalidInputException;
import org.volens.Parameter;
import org.volens.Prior;
import org.volens.internal.common.Doubles;
import org.volens.internal.part.ParameterSpec;
import org.volens.internal.part.Part;

/**
 * A model's parameters with their priors. An array called {@code theta} holds a value for each of
 * them in this order, fixed ones too.
 */
public final class ParameterSpace {
  private final List<PriorLaw> laws;
  private final int[] free;

  public ParameterSpace(List<PriorLaw> laws) {
    this.laws = List.copyOf(laws);
    Set<String> names = new HashSet<>();
    for (PriorLaw law : laws) {
      if (!names.add(law.name())) {
        throw new InvalidInputException(
            "Two parameters are named '%s'. Rename one.".formatted(law.name()));
      }
    }
    free = IntStream.range(0, laws.size()).filter(i -> !laws.get(i).isFixed()).toArray();
  }

  /** The parts' parameters, with the options' preset, and their single priors in its place. */
  public static ParameterSpace of(List<Part> parts, FitOptions options) {
    Map<String, Prior> overrides = new LinkedHashMap<>(options.priorOverrides());
    List<PriorLaw> laws = new ArrayList<>();
    for (ParameterSpec declared : Part.declared(parts, options.priors())) {
      laws.add(takeLaw(declared, overrides));
    }
    ParameterSpace space = new ParameterSpace(laws);
    for (String unknown : overrides.keySet()) {
      space.indexOf(unknown);
    }
    return space;
  }

  private static PriorLaw takeLaw(ParameterSpec declared, Map<String, Prior> overrides) {
    String name = declared.name();
    boolean scale = declared.squareName().isPresent();
    Prior own = overrides.remove(name);
    Prior onSquare = scale ? overrides.remove(declared.squareName().get()) : null;
    if (own != null && onSquare != null) {
      throw new InvalidInputException(
          "Both %s and %s are set. Keep one of them."
              .formatted(name, ParameterSpec.squareOf(name)));
    }
    Parameter preset = declared.parameter();
    Prior prior = own != null ? own : onSquare != null ? onSquare : preset.prior();
    if (declared.kind() == ParameterSpec.Kind.COEFFICIENT
        && prior.family() != Prior.Family.NORMAL
        && prior.family() != Prior.Family.FIXED) {
      throw new InvalidInputException(
          "The coefficient %s takes a normal prior or a fixed value, but got %s."
              .formatted(name, prior));
    }
    return new PriorLaw(
        new Parameter(name, preset.lower(), preset.upper(), prior), scale && own == null);
  }

  public int size() {
    return laws.size();
  }

  public PriorLaw law(int index) {
    return laws.get(index);
  }

  public int indexOf(String name) {
    for (int i = 0; i < laws.size(); i++) {
      if (laws.get(i).name().equals(name)) {
        return i;
      }
    }
    throw new InvalidInputException(
        "This model has no parameter '%s'. Its parameters are %s."
            .formatted(name, String.join(", ", laws.stream().map(PriorLaw::name).toList())));
  }

  /** The number of parameters that are not fixed. */
  public int freeCount() {
    return free.length;
  }

  /** The place in theta of the k-th parameter that is not fixed. */
  public int freeIndex(int k) {
    return free[k];
  }

  /** How many of the parameters before this place in theta are not fixed. */
  public int freeBefore(int index) {
    int count = 0;
    while (count < free.length && free[count] < index) {
      count++;
    }
    return count;
  }

  public List<String> freeNames() {
    return Arrays.stream(free).mapToObj(index -> laws.get(index).name()).toList();
  }

  /** A new theta with the fixed values in place, and the others still to be set. */
  public double[] newTheta() {
    double[] theta = new double[size()];
    for (int i = 0; i < theta.length; i++) {
      theta[i] = laws.get(i).isFixed() ? laws.get(i).lower() : Double.NaN;
    }
    return theta;
  }

  public Map<String, Double> named(double[] theta) {
    Map<String, Double> values = new LinkedHashMap<>();
    for (int i = 0; i < theta.length; i++) {
      values.put(laws.get(i).name(), theta[i]);
    }
    return values;
  }

  /** Theta from its free parameters, each on the whole line. */
  public double[] fromLine(double[] z) {
    double[] theta = newTheta();
    for (int k = 0; k < z.length; k++) {
      theta[free[k]] = laws.get(free[k]).fromLine(z[k]);
    }
    return theta;
  }

  public double[] toLine(double[] theta) {
    return Doubles.tabulate(free.length, k -> laws.get(free[k]).toLine(theta[free[k]]));
  }

  /** The log prior density of theta's image on the whole line. */
  public double logPriorOnLine(double[] theta) {
    double sum = 0;
    for (int index : free) {
      sum += laws.get(index).logDensityOnLine(theta[index]);
    }
    return sum;
  }
}
