package cellrig.hil;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.Architectures.layeredArchitecture;

import cellrig.estimators.Estimator;
import cellrig.estimators.Recording;
import cellrig.estimators.score.Reference;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.List;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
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
                .resideInAPackage("cellrig.hil.loop")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("cellrig.hil.folder", "cellrig.hil.report", "cellrig.hil.cli", "java.nio.file..")
                .check(CLASSES);
    }
}
