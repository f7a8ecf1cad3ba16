package dev.whittle.job;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.core.importer.ImportOption.DoNotIncludeTests;
import com.tngtech.archunit.junit.AnalyzeClasses;
import com.tngtech.archunit.junit.ArchTest;
import com.tngtech.archunit.lang.ArchRule;

@AnalyzeClasses(packages = "dev.whittle", importOptions = DoNotIncludeTests.class)
class ArchitectureTest {
  @ArchTest
  static final ArchRule CORE_STANDS_ALONE =
      classes()
          .that()
          .resideInAPackage("..whittle.core..")
          .should()
          .onlyDependOnClassesThat()
          .resideInAnyPackage("..whittle.core..", "java..", "org.jspecify..", "");

  @ArchTest
  static final ArchRule CORE_DOES_NO_INPUT_OR_OUTPUT =
      noClasses()
          .that()
          .resideInAPackage("..whittle.core..")
          .should()
          .dependOnClassesThat()
          .haveNameMatching("java\\.(net\\..*|nio\\.(file|channels)\\..*|io\\.(File|Print).*)");

  @ArchTest
  static final ArchRule CONNECTORS_KNOW_NOTHING_OF_THE_JOB =
      noClasses()
          .that()
          .resideInAPackage("..whittle.connectors..")
          .should()
          .dependOnClassesThat()
          .resideInAPackage("..whittle.job..");

  @ArchTest
  static final ArchRule CHECKERS_SHARE_NO_PREDICATE_WITH_SOLVERS =
      noClasses()
          .that()
          .resideInAPackage("..core.check..")
          .should()
          .dependOnClassesThat()
          .resideInAnyPackage("..core.exact..", "..core.greedy..");

  @ArchTest
  static final ArchRule SOLVING_NEEDS_NO_FLINK =
      noClasses()
          .that()
          .resideInAnyPackage("..job.problem..", "..job.runtime..")
          .should()
          .dependOnClassesThat()
          .resideInAPackage("org.apache.flink..");

  @ArchTest
  static final ArchRule PACKAGES_FORM_NO_CYCLE =
      slices().matching("dev.whittle.(*).(*)..").should().beFreeOfCycles();
}
