package org.pycno.jobs;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.List;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
  private static final JavaClasses PRODUCT =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .importPackages("org.pycno");

  @Test
  void importsRunOneWay() {
    List<String> layers = List.of("partition", "solver", "io", "jobs");
    for (int lower = 0; lower < layers.size(); lower++) {
      for (String upper : layers.subList(lower + 1, layers.size())) {
        noClasses()
            .that()
            .resideInAPackage("org.pycno." + layers.get(lower) + "..")
            .should()
            .dependOnClassesThat()
            .resideInAPackage("org.pycno." + upper + "..")
            .check(PRODUCT);
      }
    }
  }

  @Test
  void noPackageIsPartOfACycle() {
    slices().matching("org.pycno.(**)").should().beFreeOfCycles().check(PRODUCT);
  }

  @Test
  void onlyTheBindingsUseNativeCode() {
    confine(
        "com.sun.jna..",
        "..partition.nativelib",
        "..partition.mpi",
        "..partition.metis",
        "..solver.petsc",
        "..io.hdf5");
  }

  @Test
  void onlyTheMpiPackageUsesMpjExpress() {
    for (String mpj : List.of("mpi..", "mpjbuf..", "mpjdev..", "xdev..")) {
      confine(mpj, "..partition.mpi");
    }
  }

  @Test
  void onlyTheVectorPackagesUseTheVectorApi() {
    confine("jdk.incubator.vector..", "..solver.simd", "..solver.codegen", "..solver.box");
  }

  @Test
  void onlyTheCellsOwnTypesKnowOfBricks() {
    noClasses()
        .that()
        .resideOutsideOfPackages("..partition.cell", "..solver.element")
        .and()
        .doNotHaveSimpleName("BoxGrid")
        .should()
        .dependOnClassesThat()
        .haveSimpleName("Brick")
        .check(PRODUCT);
  }

  @Test
  void theSolverTouchesNoFiles() {
    noClasses()
        .that()
        .resideInAPackage("org.pycno.solver..")
        .should()
        .dependOnClassesThat()
        .haveNameMatching("java\\.nio\\.file\\.Files|java\\.io\\.(File|RandomAccessFile).*")
        .check(PRODUCT);
  }

  private static void confine(String library, String... packages) {
    noClasses()
        .that()
        .resideOutsideOfPackages(packages)
        .should()
        .dependOnClassesThat()
        .resideInAPackage(library)
        .check(PRODUCT);
  }
}
