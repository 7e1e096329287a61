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
import org.volens.internal.common.Words;

/**
 * A built-in model: a state process, a return law and a transition law. Their slices of theta come
 * in that order.
 */
public final class Composition implements ModelSpec {
  // The registers. Every combination is a model, with and without skew.

  private static final List<ReturnLaw> RETURN_LAWS = List.of(NormalReturns.LAW, StudentReturns.LAW);
  private static final List<TransitionLaw> TRANSITION_LAWS =
      List.of(NormalInnovations.LAW, Leverage.LAW, Jumps.LAW);

  private static final List<Composition> ALL =
      RETURN_LAWS.stream().flatMap(law -> allWith(law).stream()).toList();

  private static final List<Composition> OF_TWO =
      ALL.stream().filter(Composition::takesTwoComponents).map(Composition::split).toList();

  private final StateProcess process;
  private final ReturnLaw law;
  private final TransitionLaw transition;
  private final int lawFirst;
  private final int transitionFirst;

  public Composition(StateProcess process, ReturnLaw law, TransitionLaw transition) {
    this.process = process;
    this.law = law;
    this.transition = transition;
    lawFirst = process.parameters(Priors.DEFAULT).size();
    transitionFirst = lawFirst + law.parameters(Priors.DEFAULT).size();
  }

  /** Every composition that has this return law. */
  static List<Composition> allWith(ReturnLaw symmetric) {
    List<Composition> all = new ArrayList<>();
    for (ReturnLaw law : List.of(symmetric, new SkewedReturns(symmetric))) {
      for (TransitionLaw transition : TRANSITION_LAWS) {
        all.add(new Composition(Autoregression.PART, law, transition));
      }
    }
    return all;
  }

  /** Those with one component. */
  public static List<Composition> all() {
    return ALL;
  }

  public static List<Composition> allOfTwoComponents() {
    return OF_TWO;
  }

  /** Two components need normal innovations. */
  public boolean takesTwoComponents() {
    return hasFiniteMoments();
  }

  private Composition split() {
    boolean leveraged = transition instanceof Leverage;
    int rhoAt = TwoComponents.SIZE + transitionFirst - lawFirst;
    return new Composition(
        new TwoComponents(leveraged ? rhoAt : -1), law, leveraged ? Leverage.OF_TWO : transition);
  }

  /** The same laws, with one component or two. */
  public Composition withComponents(int count) {
    for (Composition other : count == 1 ? ALL : OF_TWO) {
      if (other.law.suffix().equals(law.suffix())
          && other.transition.suffix().equals(transition.suffix())) {
        return other;
      }
    }
    throw new InvalidInputException(
        "The model %s cannot have two components. Leave out «--components», or choose a model without jumps."
            .formatted(label()));
  }

  public int components() {
    return process.persistences().length;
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

  public StateProcess process() {
    return process;
  }

  /**
   * The process at this theta, for the lattices and particle filters, whose state is one number.
   */
  public Autoregression scalarState(double[] theta) {
    if (process.at(theta) instanceof Autoregression scalar) {
      return scalar;
    }
    throw new InvalidInputException(
        "This needs a model with one volatility component, but got '%s'. Name one, such as sv-t."
            .formatted(label()));
  }

  public ReturnLaw law() {
    return law;
  }

  public TransitionLaw transition() {
    return transition;
  }

  public List<Part> parts() {
    return List.of(process, law, transition);
  }

  /** The parameter that a prior or a value under this name is for: sigma for sigma2. */
  public String parameterFor(String stated) {
    for (ParameterSpec parameter : Part.declared(parts(), Priors.DEFAULT)) {
      if (parameter.squareName().equals(Optional.of(stated))) {
        return parameter.name();
      }
    }
    return stated;
  }

  /** The length of its slice of theta. */
  public int size() {
    return transitionFirst + transition.parameters(Priors.DEFAULT).size();
  }

  public Shock shock(double[] theta) {
    return law.at(theta, lawFirst);
  }

  public TransitionLaw.Innovation innovation(double[] theta) {
    return transition.at(theta, transitionFirst);
  }

  public double shockLogScaleShare(double[] theta) {
    return law.logScaleShare(theta, lawFirst);
  }

  public double innovationLogScaleShare(double[] theta) {
    return transition.logScaleShare(theta, transitionFirst);
  }

  /** The return law's parameters, each as its {@link ReturnLaw#toShape}. */
  public double[] shape(double[] theta) {
    double[] shape = new double[transitionFirst - lawFirst];
    for (int k = 0; k < shape.length; k++) {
      shape[k] = law.toShape(k, theta[lawFirst + k]);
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
    return "sv" + process.suffix() + law.suffix() + transition.suffix();
  }

  @Override
  public List<String> parameters() {
    return List.copyOf(typicalValues().keySet());
  }

  @Override
  public String description() {
    List<String> features = new ArrayList<>();
    parts().forEach(part -> features.addAll(part.features()));
    return "stochastic volatility"
        + (features.isEmpty() ? "" : " with " + Words.listed(features, "and"));
  }

  @Override
  public Map<String, Double> typicalValues() {
    Map<String, Double> values = new LinkedHashMap<>();
    for (ParameterSpec parameter : Part.declared(parts(), Priors.DEFAULT)) {
      values.put(parameter.name(), parameter.typical());
    }
    return Collections.unmodifiableMap(values);
  }

  @Override
  public boolean hasFiniteMoments() {
    return Double.isInfinite(transition.largestRise());
  }

  @Override
  public String toString() {
    return label();
  }
}
