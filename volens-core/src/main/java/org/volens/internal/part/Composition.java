package org.volens.internal.part;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.volens.InvalidInputException;
import org.volens.ModelSpec;
import org.volens.Priors;

/**
 * The {@link Autoregression} with a return law and a step. Their slices of theta come in that
 * order.
 */
public final class Composition implements ModelSpec {
  // The registers. Each return law comes with and without skew, and with every step.
  private static final List<ReturnLaw> RETURN_LAWS = List.of(NormalReturns.LAW, StudentReturns.LAW);
  private static final List<TransitionLaw> STEPS =
      List.of(NormalInnovations.LAW, Leverage.LAW, Jumps.LAW);

  private static final List<Composition> ALL = compose();

  private final ReturnLaw law;
  private final TransitionLaw step;
  private final int stepFirst;

  public Composition(ReturnLaw law, TransitionLaw step) {
    this.law = law;
    this.step = step;
    stepFirst = Autoregression.SIZE + law.parameters(Priors.DEFAULT).size();
  }

  private static List<Composition> compose() {
    List<Composition> all = new ArrayList<>();
    for (ReturnLaw law : RETURN_LAWS) {
      all.addAll(allWith(law));
    }
    return List.copyOf(all);
  }

  /** Every composition that has this return law. */
  static List<Composition> allWith(ReturnLaw symmetric) {
    List<Composition> all = new ArrayList<>();
    for (ReturnLaw law : List.of(symmetric, new SkewedReturns(symmetric))) {
      for (TransitionLaw step : STEPS) {
        all.add(new Composition(law, step));
      }
    }
    return all;
  }

  public static List<Composition> all() {
    return ALL;
  }

  public static Composition of(ModelSpec model) {
    if (model instanceof Composition composition) {
      return composition;
    }
    for (Composition composition : ALL) {
      if (composition.label().equals(model.label())) {
        return composition;
      }
    }
    throw new InvalidInputException(
        "This needs a single model, such as sv-t, but got '%s'. Name one."
            .formatted(model.label()));
  }

  public ReturnLaw law() {
    return law;
  }

  public TransitionLaw step() {
    return step;
  }

  public List<Part> parts() {
    return List.of(Autoregression.PART, law, step);
  }

  /** The parameter that a prior or a value under this name is for: sigma for sigma2. */
  public String parameterFor(String stated) {
    for (ParameterSpec parameter : declared()) {
      if (parameter.squareName().equals(Optional.of(stated))) {
        return parameter.name();
      }
    }
    return stated;
  }

  private List<ParameterSpec> declared() {
    List<ParameterSpec> declared = new ArrayList<>();
    for (Part part : parts()) {
      declared.addAll(part.parameters(Priors.DEFAULT));
    }
    return declared;
  }

  /** The length of its slice of theta. */
  public int size() {
    return stepFirst + step.parameters(Priors.DEFAULT).size();
  }

  public Shock shock(double[] theta) {
    return law.at(theta, Autoregression.SIZE);
  }

  public TransitionLaw.Innovation stepLaw(double[] theta) {
    return step.at(theta, stepFirst);
  }

  public double shockLogScaleShare(double[] theta) {
    return law.logScaleShare(theta, Autoregression.SIZE);
  }

  public double stepLogScaleShare(double[] theta) {
    return step.logScaleShare(theta, stepFirst);
  }

  /** The return law's parameters, each as its {@link ReturnLaw#toShape}. */
  public double[] shape(double[] theta) {
    double[] shape = new double[stepFirst - Autoregression.SIZE];
    for (int k = 0; k < shape.length; k++) {
      shape[k] = law.toShape(k, theta[Autoregression.SIZE + k]);
    }
    return shape;
  }

  public Shock shockOfShape(double[] shape) {
    double[] values = new double[shape.length];
    for (int k = 0; k < shape.length; k++) {
      values[k] = law.fromShape(k, shape[k]);
    }
    return law.at(values, 0);
  }

  @Override
  public String label() {
    return "sv" + law.suffix() + step.suffix();
  }

  @Override
  public List<String> parameters() {
    return List.copyOf(typicalValues().keySet());
  }

  @Override
  public String description() {
    List<String> features = new ArrayList<>(law.features());
    features.addAll(step.features());
    StringBuilder text = new StringBuilder("stochastic volatility");
    for (int i = 0; i < features.size(); i++) {
      text.append(i == 0 ? " with " : i == features.size() - 1 ? " and " : ", ")
          .append(features.get(i));
    }
    return text.toString();
  }

  @Override
  public Map<String, Double> typicalValues() {
    Map<String, Double> values = new LinkedHashMap<>();
    for (ParameterSpec parameter : declared()) {
      values.put(parameter.name(), parameter.typical());
    }
    return Collections.unmodifiableMap(values);
  }

  @Override
  public boolean hasFiniteMoments() {
    return Double.isInfinite(step.largestRise());
  }

  @Override
  public String toString() {
    return label();
  }
}
