package org.slotwise.jobs;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.io.File;
import java.time.Clock;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.slotwise.clinic.Request;
import org.slotwise.clinic.Session;
import org.slotwise.clinic.Slot;
import org.slotwise.internal.rules.Rule;
import org.slotwise.internal.rules.Rulebook;

class ArchitectureTest {
  private static final JavaClasses CLASSES =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .importPackages("org.slotwise");
  private static final List<String> MODELS =
      List.of("booking", "overbooking", "spacing", "timing", "rescheduling");

  @Test
  void theLibraryKnowsNoSparkFilesConfigurationOrClock() {
    noClasses()
        .that()
        .resideOutsideOfPackage("org.slotwise.jobs..")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage(
            "org.slotwise.jobs..",
            "org.apache.spark..",
            "org.apache.hadoop..",
            "java.nio.file..",
            "com.typesafe..")
        .orShould()
        .dependOnClassesThat()
        .belongToAnyOf(Clock.class, File.class, Random.class)
        .orShould()
        .callMethod(System.class, "nanoTime")
        .orShould()
        .callMethod(System.class, "currentTimeMillis")
        .check(CLASSES);
  }

  @Test
  void aModelImportsNoOtherModel() {
    for (String model : MODELS) {
      noClasses()
          .that()
          .resideInAPackage("org.slotwise." + model)
          .should()
          .dependOnClassesThat()
          .resideInAnyPackage(
              MODELS.stream()
                  .filter(other -> !other.equals(model))
                  .map(other -> "org.slotwise." + other)
                  .toArray(String[]::new))
          .allowEmptyShould(true)
          .check(CLASSES);
    }
  }

  @Test
  void theLibrarysImportsPointOneWay() {
    assertLayers(
        "org.slotwise.",
        Stream.of(
                List.of("clinic", "numeric", "scenario", "internal.solver"),
                MODELS,
                List.of("internal.calendar", "planning", "internal.model", "internal.check"),
                List.of("internal.rules", "internal.diary", "internal.claims", "internal.planners"),
                List.of("internal.search", "internal.stages", "internal.sharing", "internal.entry"),
                List.of("internal.demand", "internal.holding", "internal.futures"),
                List.of("checking", "simulation", "internal.simulation"))
            .flatMap(List::stream)
            .toList());
    slices().matching("org.slotwise.(**)").should().beFreeOfCycles().check(CLASSES);
  }

  @Test
  void onlyTheDiaryAsksTheRules() {
    noClasses()
        .that()
        .resideOutsideOfPackages("..internal.rules", "..internal.diary")
        .should()
        .dependOnClassesThat()
        .belongToAnyOf(Rule.class, Rulebook.class)
        .orShould()
        .callMethod(Request.class, "canTake", Slot.class)
        .check(CLASSES);
  }

  @Test
  void aStageImportsNoLaterStage() {
    assertLayers(
        "org.slotwise.jobs.",
        List.of(
            "packing",
            "config",
            "warehouse",
            "ingest",
            "pathway",
            "predict",
            "plan",
            "evaluate",
            "desk",
            "tables",
            "summary",
            "page",
            "pipeline",
            "cli"));
    slices().matching("org.slotwise.jobs.(*)..").should().beFreeOfCycles().check(CLASSES);
  }

  @Test
  void theCheckerSharesNoLogicWithThePlanners() {
    noClasses()
        .that()
        .resideInAPackage("org.slotwise.internal.check")
        .should()
        .dependOnClassesThat()
        .haveNameMatching(
            "org\\.slotwise\\.internal\\.(calendar\\.(?!Layout|AtSite).*|model\\.(Demands?|Requirements|Placement).*)")
        .orShould()
        .callMethod(Request.class, "canTake", Slot.class)
        .orShould()
        .callMethod(Slot.class, "overlaps", Slot.class)
        .orShould()
        .callMethod(Session.class, "slots")
        .check(CLASSES);
  }

  @Test
  void oneClassNamesDeltaKernelsInternals() {
    noClasses()
        .that()
        .doNotHaveSimpleName("KernelInternals")
        .should()
        .dependOnClassesThat()
        .resideInAPackage("io.delta..internal..")
        .check(CLASSES);
  }

  private static void assertLayers(String prefix, List<String> lowestFirst) {
    for (int layer = 0; layer < lowestFirst.size() - 1; layer++) {
      noClasses()
          .that()
          .resideInAPackage(prefix + lowestFirst.get(layer) + "..")
          .should()
          .dependOnClassesThat()
          .resideInAnyPackage(
              lowestFirst.stream()
                  .skip(layer + 1L)
                  .map(name -> prefix + name + "..")
                  .toArray(String[]::new))
          .allowEmptyShould(true)
          .check(CLASSES);
    }
  }

  @Test
  void urgencyIsJudgedOnlyByTheRulesAndTheOrderOfClaims() {
    noClasses()
        .that()
        .resideInAnyPackage(
            "..internal.calendar", "..internal.planners", "..internal.search", "..internal.stages")
        .should()
        .callMethod(Request.class, "urgent")
        .check(CLASSES);
  }
}
