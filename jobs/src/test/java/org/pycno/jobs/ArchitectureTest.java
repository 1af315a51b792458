package org.pycno.jobs;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.junit.jupiter.api.Assertions.assertEquals;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaPackage;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.pycno.solver.model.Scheme;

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

  /** The page's tables are read, so that they cannot fall behind the code. */
  @ParameterizedTest
  @ValueSource(strings = {"partition", "solver"})
  void packagesUseOnlyThoseThatTheArchitecturePageListsAfterThem(String module) throws IOException {
    String section =
        Files.readString(Cli.ROOT.resolve("docs/architecture.md"))
            .split("## Inside the " + module)[1]
            .split("\n## ")[0];
    List<String> order =
        section
            .lines()
            .filter(line -> line.startsWith("| `"))
            .flatMap(line -> Stream.of(line.split("\\|")[1].split(",")))
            .map(name -> name.strip().replace("`", ""))
            .toList();
    String root = "org.pycno." + module;
    assertEquals(
        PRODUCT.getPackage(root).getSubpackages().stream()
            .map(JavaPackage::getRelativeName)
            .sorted()
            .toList(),
        order.stream().sorted().toList());
    for (int i = 1; i < order.size(); i++) {
      noClasses()
          .that()
          .resideInAPackage(root + "." + order.get(i) + "..")
          .should()
          .dependOnClassesThat()
          .resideInAnyPackage(
              order.subList(0, i).stream()
                  .map(above -> root + "." + above + "..")
                  .toArray(String[]::new))
          .check(PRODUCT);
    }
  }

  @Test
  void onlyOneClassAsksWhetherASchemeIsExplicit() {
    noClasses()
        .that()
        .doNotHaveSimpleName("Schemes")
        .should()
        .callMethod(Scheme.class, "isExplicit")
        .check(PRODUCT);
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
