package dev.gltape.internal.e2e;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.Architectures.layeredArchitecture;

import com.tngtech.archunit.base.DescribedPredicate;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** The rules of docs/architecture.md. A class belongs to the folder that it was compiled in. */
class ArchitectureTest {
  private static JavaClasses product;

  @BeforeAll
  static void importProduct() throws IOException {
    try (Stream<Path> paths = Files.walk(Gltape.ROOT, 2)) {
      product =
          new ClassFileImporter()
              .importPaths(
                  paths
                      .map(module -> module.resolve("target/classes"))
                      .filter(Files::isDirectory)
                      .filter(path -> !path.startsWith(Gltape.ROOT.resolve("src/programs")))
                      .toList());
    }
  }

  private static DescribedPredicate<JavaClass> in(String folder) {
    Path module = Gltape.ROOT.resolve(folder);
    return DescribedPredicate.describe(
        "in " + folder,
        type ->
            type.getSource()
                .filter(source -> source.getUri().getScheme().equals("file"))
                .filter(source -> Path.of(source.getUri()).startsWith(module))
                .isPresent());
  }

  @Test
  void dependenciesPointOneWay() {
    layeredArchitecture()
        .consideringOnlyDependenciesInLayers()
        .layer("proto")
        .definedBy(in("proto"))
        .layer("recorder")
        .definedBy(in("recorder"))
        .layer("replayer")
        .definedBy(in("replayer"))
        .layer("src")
        .definedBy(in("src"))
        .whereLayer("proto")
        .mayNotAccessAnyLayer()
        .whereLayer("recorder")
        .mayOnlyAccessLayers("proto")
        .whereLayer("replayer")
        .mayOnlyAccessLayers("proto")
        .check(product);
  }

  @Test
  void specKnowsNothingOfLwjglOrNetty() {
    noClasses()
        .that(in("replayer/spec").or(in("replayer/glsl")).or(in("replayer/player")).or(in("proto")))
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("org.lwjgl..", "io.netty..")
        .check(product);
  }

  @Test
  void theTapsAreThin() {
    noClasses()
        .that(
            in("recorder/jvm-tap")
                .or(in("recorder/ring"))
                .or(in("proto/rules"))
                .or(in("proto/table")))
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("com.google.protobuf..", "com.github.luben..", "io.netty..")
        .check(product);
  }

  @Test
  void theDiffSeesOnlyObservations() {
    noClasses()
        .that(in("replayer/diff"))
        .should()
        .dependOnClassesThat(in("replayer/gpu").or(in("replayer/remote")))
        .check(product);
  }

  @Test
  void theJudgeIsApartFromTheRasterizer() {
    noClasses()
        .that()
        .resideInAPackage("..diff.judge..")
        .should()
        .dependOnClassesThat(in("replayer/spec"))
        .check(product);
  }

  @Test
  void allButTheApiIsMarkedInternal() {
    classes()
        .should()
        .resideInAnyPackage("dev.gltape", "dev.gltape.junit", "dev.gltape.internal..")
        .check(product);
  }
}
