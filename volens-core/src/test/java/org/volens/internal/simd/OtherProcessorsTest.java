package org.volens.internal.simd;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.volens.Fit;
import org.volens.FitOptions;
import org.volens.Model;
import org.volens.ParameterSummary;
import org.volens.Series;
import org.volens.Volens;

/** Other processors, as far as the JVM's flags can imitate them. */
class OtherProcessorsTest {
  @Test
  void theUsualProcessorIsKnownWithoutTheManagementBeans() throws Exception {
    Processor.requireVectorKernels();

    assertThat(inAnotherJvm(Choice.class, "-verbose:class"))
        .contains(Simd.class.getName(), "[vectors]")
        .doesNotContain("java.lang.management");
  }

  @Test
  void withoutFusedMultiplyAddTheKernelsAreScalar() throws Exception {
    assertThat(inAnotherJvm(Choice.class, "-XX:-UseFMA"))
        .contains("scalar code", "no fused multiply-add");
  }

  @ParameterizedTest
  @CsvSource({
    "-Dvolens.simd=false, volens.simd is false",
    "-Dposing.as=OpenJ9, Use a HotSpot Java",
    "-Xint, Remove -Xint",
    "-XX:TieredStopAtLevel=1, Remove -XX:TieredStopAtLevel",
    "-XX:MaxVectorSize=8, no wide vectors"
  })
  void theNoticeNamesItsCause(String flag, String cause) throws Exception {
    Processor.requireVectorKernels();

    assertThat(inAnotherJvm(Choice.class, flag)).contains("scalar code", cause);
  }

  /** Six means within 4.5 standard errors of a difference: false alarms are below 0.01%. */
  @ParameterizedTest
  @CsvSource({"-XX:-UseLibmIntrinsic", "-XX:-UseFMA"})
  void otherArithmeticAgreesWithinMonteCarloError(String flag) throws Exception {
    List<String> lines = inAnotherJvm(Means.class, flag).lines().toList();
    double[] there =
        Arrays.stream(lines.get(lines.size() - 1).split(" "))
            .mapToDouble(Double::parseDouble)
            .toArray();

    assertThat(largestGap(Means.fit(1), there)).isLessThan(4.5);
    assertThat(largestGap(Means.fit(1.2), there)).as("a planted error").isGreaterThan(4.5);
  }

  private static double largestGap(Fit fit, double[] means) {
    assertThat(fit.parameters()).hasSize(means.length);
    double largest = 0;
    for (int k = 0; k < means.length; k++) {
      ParameterSummary here = fit.parameters().get(k);
      double error = here.sd() * Math.sqrt(2 / here.essBulk());
      largest = Math.max(largest, Math.abs(here.mean() - means[k]) / error);
    }
    return largest;
  }

  private static String inAnotherJvm(Class<?> main, String flag) throws Exception {
    return Processor.java(
        List.of(
            "--add-modules=jdk.incubator.vector",
            "-XX:+IgnoreUnrecognizedVMOptions",
            "-XX:+UnlockDiagnosticVMOptions",
            flag,
            "-cp",
            System.getProperty("java.class.path"),
            main.getName()));
  }

  static final class Choice {
    public static void main(String[] arguments) {
      Optional.ofNullable(System.getProperty("posing.as"))
          .ifPresent(name -> System.setProperty("java.vm.name", name));
      System.out.println(Simd.fallbackNotice().orElse("[vectors]"));
    }
  }

  static final class Means {
    public static void main(String[] arguments) {
      List<String> means = new ArrayList<>();
      fit(1).parameters().forEach(parameter -> means.add(Double.toString(parameter.mean())));
      System.out.println(String.join(" ", means));
    }

    static Fit fit(double scale) {
      double[] returns =
          Volens.simulate(Model.SV, Map.of("mu", 0.0, "phi", 0.8, "sigma", 0.4), 200, 1)
              .observations();
      Series series = Series.ofReturns(Arrays.stream(returns).map(y -> y * scale).toArray());
      return Volens.fit(series, FitOptions.defaults().withEss(400).withSeed(1));
    }
  }
}
