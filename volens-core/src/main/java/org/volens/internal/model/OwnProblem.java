package org.volens.internal.model;

import java.util.List;
import org.volens.FitOptions;
import org.volens.InvalidInputException;
import org.volens.Notice;
import org.volens.Priors;
import org.volens.Series;
import org.volens.StateSpaceModel;
import org.volens.internal.part.ParameterSpec;
import org.volens.internal.part.Part;

/** A user's own model with its observations: a composition of a single part. */
@SuppressWarnings("ArrayRecordComponent")
public record OwnProblem(StateSpaceModel model, double[] y, @Override ParameterSpace space)
    implements Specification {
  public static OwnProblem of(StateSpaceModel model, double[] observations, FitOptions options) {
    Series checked = Series.ofReturns(observations);
    if (checked.size() - checked.missing() < 2) {
      throw new InvalidInputException("Too few values: give at least 2 observations.");
    }
    return new OwnProblem(model, checked.returns(), space(model, options));
  }

  static ParameterSpace space(StateSpaceModel model, FitOptions options) {
    return ParameterSpace.of(List.of(new Whole(model)), options);
  }

  @Override
  public String name() {
    return "a model of your own";
  }

  @Override
  public List<Part> parts() {
    return List.of(new Whole(model));
  }

  @Override
  public List<Notice> notices() {
    return List.of();
  }

  private record Whole(StateSpaceModel model) implements Part {
    @Override
    public List<ParameterSpec> parameters(Priors preset) {
      return model.parameters().stream()
          .map(parameter -> ParameterSpec.plain(parameter, "", 0, 0))
          .toList();
    }
  }
}
