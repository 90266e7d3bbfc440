package org.authzforceconflict.release;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.collect.ImmutableList;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Dependencies point one way. Maven holds that between modules, and this test within them. */
class ArchitectureTest {
  /** A package may use only those before it. */
  private static final ImmutableList<String> ORDER =
      ImmutableList.of(
          "source",
          "geometry",
          "logic",
          "fia",
          "engine",
          "model",
          "decision",
          "diagram",
          "cells",
          "space",
          "witness",
          "condition",
          "analysis",
          "findings",
          "compare",
          "query",
          "json",
          "wire",
          "request",
          "tolerant",
          "naming",
          "edit",
          "spec",
          "tables",
          "draft",
          "resolve",
          "export",
          "report",
          "live",
          "library",
          "pdp",
          "console",
          "server",
          "install",
          "serve",
          "cli");

  private static final String INTERNAL = "org.authzforceconflict.internal.";
  private static final JavaClasses CLASSES =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .importPackages("org.authzforceconflict");

  private static int layer(JavaClass type) {
    return ORDER.indexOf(type.getPackageName().replace(INTERNAL, ""));
  }

  @Test
  void eachPackageUsesOnlyThoseBeforeIt() {
    List<JavaClass> internal =
        CLASSES.stream().filter(type -> type.getPackageName().startsWith(INTERNAL)).toList();
    assertThat(internal.stream().map(ArchitectureTest::layer).distinct())
        .hasSameSizeAs(ORDER)
        .doesNotContain(-1);
    assertThat(
            internal.stream()
                .flatMap(type -> type.getDirectDependenciesFromSelf().stream())
                .filter(use -> layer(use.getTargetClass()) > layer(use.getOriginClass()))
                .map(
                    use ->
                        use.getOriginClass().getSimpleName()
                            + " uses "
                            + use.getTargetClass().getSimpleName())
                .distinct())
        .isEmpty();
  }

  /** A package that two modules shared would let one use the other's package-private classes. */
  @Test
  void theDecisionModuleHoldsWhatADecisionDependsOnAndNoMore() {
    Predicate<JavaClass> inModule =
        type ->
            type.getSource()
                .orElseThrow()
                .getUri()
                .toString()
                .matches(".*/(decision/target|authzforce-conflict-decision)[/-].*");
    assertThat(CLASSES.stream().filter(inModule).map(ArchitectureTest::layer).distinct())
        .containsExactlyInAnyOrderElementsOf(
            IntStream.rangeClosed(0, ORDER.indexOf("decision")).boxed().toList());
    assertThat(CLASSES.stream().filter(inModule.negate()).map(ArchitectureTest::layer))
        .noneMatch(layer -> layer >= 0 && layer <= ORDER.indexOf("decision"));
  }

  @Test
  void aPdpReadsStrictly() {
    assertThat(
            CLASSES.stream()
                .filter(
                    type ->
                        type.getDirectDependenciesFromSelf().stream()
                            .anyMatch(
                                use ->
                                    use.getTargetClass()
                                        .getPackageName()
                                        .equals(INTERNAL + "tolerant")))
                .map(type -> type.getPackageName().replace(INTERNAL, "")))
        .containsOnly("tolerant", "library", "cli");
  }

  @Test
  void onlyTheServerPackageTouchesTheGplLicensedPap() {
    assertThat(
            CLASSES.stream()
                .filter(
                    type ->
                        type.getDirectDependenciesFromSelf().stream()
                            .anyMatch(
                                use ->
                                    use.getTargetClass()
                                        .getPackageName()
                                        .startsWith("org.ow2.authzforce.pap")))
                .map(JavaClass::getPackageName))
        .containsOnly(INTERNAL + "server");
  }

  @Test
  void thePublicApiIsSmall() {
    assertThat(
            CLASSES.stream()
                .filter(type -> !type.getPackageName().startsWith(INTERNAL))
                .map(JavaClass::getSimpleName)
                .filter(name -> !name.equals("package-info")))
        .containsExactlyInAnyOrder(
            "LivePolicies",
            "PolicyListener",
            "PolicyChange",
            "ConflictPair",
            "PolicyAnalysis",
            "PolicyDiff",
            "QueryAnswer",
            "PropertyResult",
            "StreamingPdp",
            "ConflictInitializer");
  }
}
