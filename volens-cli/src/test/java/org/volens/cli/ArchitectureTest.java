package org.volens.cli;

import static com.tngtech.archunit.base.DescribedPredicate.describe;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.belongToAnyOf;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAnyPackage;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaAccess;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import com.tngtech.archunit.lang.ArchRule;
import com.tngtech.archunit.library.dependencies.SliceAssignment;
import com.tngtech.archunit.library.dependencies.SliceIdentifier;
import java.util.Set;
import java.util.concurrent.ExecutorService;
import org.junit.jupiter.api.Test;
import org.volens.FitOptions;
import org.volens.Model;
import org.volens.internal.planted.Trespasser;
import org.volens.internal.sampler.PlantedSampler;
import org.volens.io.planted.SamplingReader;

/** Holds the layers of docs/architecture.md. Each rule must also catch a class that breaks it. */
class ArchitectureTest {
  private static final JavaClasses SOURCE =
      new ClassFileImporter()
          .withImportOption(ImportOption.Predefined.DO_NOT_INCLUDE_TESTS)
          .importPackages("org.volens");
  private static final JavaClasses PLANTED =
      new ClassFileImporter()
          .importClasses(
              Trespasser.class, PlantedSampler.class, SamplingReader.class, NosyCommand.class);
  private static final String[] CORE = {"org.volens", "org.volens.internal.."};

  @Test
  void everyModuleIsSeen() {
    assertThat(SOURCE.stream().map(JavaClass::getPackageName))
        .contains("org.volens", "org.volens.io", "org.volens.cli")
        .anyMatch(name -> name.startsWith("org.volens.app"));
  }

  @Test
  void theCoreKnowsNoFiles() {
    assertHolds(
        noClasses()
            .that()
            .resideInAnyPackage(CORE)
            .should()
            .dependOnClassesThat(
                resideInAnyPackage("java.nio.file..", "java.nio.channels..", "java.net..")
                    .or(
                        describe(
                            "are files", type -> type.getName().matches("java\\.io\\..*File.*")))),
        "java.nio.file.Path");
  }

  @Test
  void onlyFrontEndsKnowTheTerminal() {
    Set<String> terminal = Set.of("in", "out", "err", "console", "exit");
    assertHolds(
        noClasses()
            .that()
            .resideOutsideOfPackage("org.volens.cli..")
            .should()
            .accessTargetWhere(
                describe(
                    "it is the terminal",
                    access -> owns(System.class, access) && terminal.contains(access.getName()))),
        "System.out");
  }

  @Test
  void ioKnowsNoSamplers() {
    assertHolds(
        noClasses()
            .that()
            .resideInAPackage("org.volens.io..")
            .should()
            .dependOnClassesThat()
            .resideInAnyPackage(
                "org.volens.internal.sampler..",
                "org.volens.internal.pass..",
                "org.volens.internal.simd.."),
        "SamplingReader");
  }

  @Test
  void theCommandLineImportsNothingInternal() {
    assertHolds(
        noClasses()
            .that()
            .resideInAPackage("org.volens.cli..")
            .should()
            .dependOnClassesThat()
            .resideInAPackage("org.volens..internal.."),
        "NosyCommand");
  }

  @Test
  void internalPackagesFormNoCircle() {
    SliceAssignment internalPackages =
        new SliceAssignment() {
          @Override
          public SliceIdentifier getIdentifierOf(JavaClass type) {
            return type.getPackageName().matches("org\\.volens.*\\.internal\\b.*")
                ? SliceIdentifier.of(type.getPackageName())
                : SliceIdentifier.ignore();
          }

          @Override
          public String getDescription() {
            return "internal packages";
          }
        };
    assertHolds(slices().assignedFrom(internalPackages).should().beFreeOfCycles(), "Cycle");
  }

  @Test
  void threadsAreStartedInOnePlace() {
    assertHolds(
        noClasses()
            .that()
            .resideOutsideOfPackage("org.volens.internal.work..")
            .and(describe("are not the shutdown hook", type -> !isShutdownHook(type)))
            .should()
            .accessTargetWhere(describe("it makes threads", ArchitectureTest::makesThreads)),
        "Thread.<init>",
        "parallelStream",
        "runAsync");
  }

  private static boolean isShutdownHook(JavaClass type) {
    return belongToAnyOf(Main.class).test(type) && type.isAssignableTo(Thread.class);
  }

  private static boolean makesThreads(JavaAccess<?> access) {
    JavaClass owner = access.getTargetOwner();
    if (owner.isAssignableTo(Thread.class)) {
      return !isShutdownHook(owner) && access.getName().matches("<init>|start.*|of.*");
    }
    return owner.isAssignableTo(ExecutorService.class)
        || owner.getName().matches("java\\.util\\.(Timer|concurrent\\.(Executors|ForkJoin.*))")
        || (owner.getName().startsWith("java.") && access.getName().matches("parallel.*|.*Async"));
  }

  /** They throw for a model or a sampler that the released enums cannot name. */
  @Test
  void theReleasedGettersAreLeftToOldPrograms() {
    assertHolds(
        noClasses()
            .should()
            .accessTargetWhere(
                describe(
                    "it is FitOptions.model() or sampler()",
                    access ->
                        owns(FitOptions.class, access)
                            && access.getName().matches("model|sampler"))),
        "FitOptions.model()",
        "FitOptions.sampler()");
  }

  @Test
  void onlyThePublicPackageAndThePartsNameAModel() {
    assertHolds(
        noClasses()
            .that()
            .resideOutsideOfPackages("org.volens", "org.volens.internal.part..")
            .should()
            .accessTargetWhere(
                describe(
                    "it is a constant of Model, or a switch on one",
                    access ->
                        owns(Model.class, access) && access.getName().matches("SV.*|ordinal"))),
        "Model.SV_JUMPS");
  }

  private static boolean owns(Class<?> owner, JavaAccess<?> access) {
    return access.getTargetOwner().isEquivalentTo(owner);
  }

  private static void assertHolds(ArchRule rule, String... plantedFaults) {
    assertThat(rule.evaluate(PLANTED).getFailureReport().getDetails().toString())
        .contains(plantedFaults);
    rule.check(SOURCE);
  }

  /** A planted fault: a command that reaches past the application layer. */
  record NosyCommand(PlantedSampler sampler) {}
}
