package cellrig.hil;

import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAPackage;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.Architectures.layeredArchitecture;
import static org.assertj.core.api.Assertions.assertThat;

import cellrig.estimators.Estimator;
import cellrig.estimators.Recording;
import cellrig.estimators.score.Reference;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class ArchitectureTest {
    private static final String INTERNAL = "cellrig..internal..";
    private static final String CLI = "cellrig.hil.cli..";

    private static final JavaClasses CLASSES = new ClassFileImporter()
            .withImportOption(ImportOption.Predefined.DO_NOT_INCLUDE_TESTS)
            .importPackages("cellrig");

    @Test
    void arrowsPointOneWay() {
        var layers = layeredArchitecture().consideringOnlyDependenciesInLayers();
        for (String module : List.of("formats", "estimators", "profiles", "drivers", "rigs", "hil")) {
            layers = layers.layer(module).definedBy("cellrig." + module + "..");
        }
        layers.whereLayer("formats")
                .mayNotAccessAnyLayer()
                .whereLayer("estimators")
                .mayNotAccessAnyLayer()
                .whereLayer("profiles")
                .mayOnlyAccessLayers("formats")
                .whereLayer("drivers")
                .mayOnlyAccessLayers("formats")
                .whereLayer("rigs")
                .mayOnlyAccessLayers("formats", "drivers", "estimators")
                .check(CLASSES);
    }

    @Test
    void estimatorsHaveNoClockAndOpenNoFile() {
        noClasses()
                .that()
                .resideInAPackage("cellrig.estimators..")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("java.time..", "java.nio.file..", "java.net..")
                .orShould()
                .callMethod(System.class, "nanoTime")
                .orShould()
                .callMethod(System.class, "currentTimeMillis")
                .check(CLASSES);
    }

    @Test
    void noEstimatorCanSeeTheReference() {
        noClasses()
                .that()
                .implement(Estimator.class)
                .should()
                .dependOnClassesThat()
                .belongToAnyOf(Reference.class, Recording.class)
                .check(CLASSES);
    }

    @Test
    void theLoopKnowsNothingOfFilesOrScreens() {
        noClasses()
                .that()
                .resideInAnyPackage("cellrig.hil..loop..", "cellrig.hil..control..", "cellrig.hil..safety..")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage(
                        "cellrig.hil..folder..",
                        "cellrig.hil..report..",
                        "cellrig.hil..dashboard..",
                        CLI,
                        "java.nio.file..")
                .check(CLASSES);
    }

    @Test
    void onlyTheCommandLineKnowsOfTheCommandLine() {
        noClasses()
                .that()
                .resideOutsideOfPackage(CLI)
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage(CLI, "picocli..")
                .check(CLASSES);
    }

    @Test
    void theApiShowsNoInternalType() {
        classes()
                .that()
                .resideOutsideOfPackage(INTERNAL)
                .should(new ShowNoType(resideInAPackage(INTERNAL)))
                .check(CLASSES);
    }

    /** The examples are projects of their own, so they are compiled here, against this build. */
    @ParameterizedTest
    @MethodSource
    void examplesUseNoInternalType(Path example, @TempDir Path classes) throws IOException {
        List<String> arguments = new ArrayList<>(List.of("-proc:none", "-encoding", "UTF-8", "-d", classes.toString()));
        try (Stream<Path> files = Files.walk(example.resolve("src"))) {
            files.map(Path::toString).filter(file -> file.endsWith(".java")).forEach(arguments::add);
        }
        var errors = new ByteArrayOutputStream();
        int status = ToolProvider.getSystemJavaCompiler().run(null, null, errors, arguments.toArray(String[]::new));
        assertThat(status).as(errors.toString(Charset.defaultCharset())).isZero();

        noClasses()
                .should()
                .dependOnClassesThat()
                .resideInAPackage(INTERNAL)
                .allowEmptyShould(false)
                .check(new ClassFileImporter().importPath(classes));
    }

    /** JUnit fails the test if there are none. */
    static List<Path> examplesUseNoInternalType() throws IOException {
        try (Stream<Path> examples = Files.list(Path.of(System.getProperty("cellrig.checkout"), "examples"))) {
            return examples.filter(example -> Files.exists(example.resolve("pom.xml")))
                    .sorted()
                    .toList();
        }
    }
}
