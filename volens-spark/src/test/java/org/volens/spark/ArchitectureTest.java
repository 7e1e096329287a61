package org.volens.spark;

import static com.tngtech.archunit.base.DescribedPredicate.describe;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import com.tngtech.archunit.lang.ArchRule;
import org.apache.spark.sql.SparkSession;
import org.junit.jupiter.api.Test;
import org.volens.FitOptions;
import org.volens.Model;
import org.volens.internal.simd.Simd;

/** The rules for a front end. The command line's tests hold those of the layers below. */
class ArchitectureTest {
  private static final JavaClasses SOURCE =
      new ClassFileImporter()
          .withImportOption(ImportOption.Predefined.DO_NOT_INCLUDE_TESTS)
          .importPackages("org.volens.spark");

  @Test
  void sparkImportsNothingInternal() {
    assertHolds(
        noClasses().should().dependOnClassesThat().resideInAPackage("org.volens..internal.."));
  }

  @Test
  void sparkStartsNoThreadsOfItsOwn() {
    assertHolds(
        neverUses(
            "java\\.(lang\\.Thread\\.(<init>|start)|.*\\.(Executors\\.|ForkJoin|parallel|\\w+Async\\()).*"));
  }

  @Test
  void sparkNamesNoModel() {
    assertHolds(
        neverUses("org\\.volens\\.(Model\\.(SV|ordinal).*|FitOptions\\.(model|sampler)\\(\\))"));
  }

  @Test
  void sparkUsesNothingThatAConnectClientLacks() {
    assertHolds(
        neverUses(
            "org\\.apache\\.(hadoop\\..*|spark\\.(rdd\\..*|sql\\.classic\\..*|.*(SparkContext|\\.(sparkContext|sessionState|queryExecution|rdd|javaRDD|toJavaRDD)\\().*))"));
  }

  @Test
  void sparkChangesNoSettingOfTheSession() {
    assertHolds(neverUses("org\\.apache\\.spark\\.sql\\.RuntimeConfig\\.(un)?set.*"));
  }

  private static ArchRule neverUses(String pattern) {
    return noClasses()
        .should()
        .accessTargetWhere(
            describe(pattern, access -> access.getTarget().getFullName().matches(pattern)));
  }

  private static void assertHolds(ArchRule rule) {
    JavaClasses planted = new ClassFileImporter().importClasses(Trespasser.class);
    assertThat(rule.evaluate(planted).hasViolation()).as("a planted fault is caught").isTrue();
    rule.check(SOURCE);
  }

  /** Breaks every rule. */
  static final class Trespasser {
    void trespass(FitOptions options, Runnable job, SparkSession spark) {
      spark.conf().set("name", spark.sparkContext().appName());
      if (Simd.vectorised() && options.model() == Model.SV) {
        new Thread(job).start();
      }
    }
  }
}
