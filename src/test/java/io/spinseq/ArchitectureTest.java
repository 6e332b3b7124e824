package io.spinseq;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import com.tngtech.archunit.library.GeneralCodingRules;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
    /** From the bottom up, as in docs/architecture.md; the public and the internal solver are one layer. */
    private static final List<String> LAYERS = List.of(
            "error",
            "cancel",
            "spin",
            "result",
            "text",
            "input",
            "program",
            "solver",
            "device",
            "sample",
            "sequence",
            "compiler",
            "wire",
            "transport",
            "simulator",
            "run",
            "results",
            "export",
            "awg",
            "report",
            "figures",
            "",
            "cli");

    private static final JavaClasses CLASSES = new ClassFileImporter()
            .withImportOption(new ImportOption.DoNotIncludeTests())
            .withImportOption(location -> !location.contains("test-classes"))
            .importPackages("io.spinseq");

    @Test
    void shouldDependOnlyDownwards() {
        List<String> upwards = new ArrayList<>();
        for (JavaClass type : CLASSES) {
            assertThat(layer(type)).as("the layer of " + type.getName()).isNotNegative();
            type.getDirectDependenciesFromSelf().stream()
                    .filter(use -> use.getTargetClass().getPackageName().startsWith("io.spinseq"))
                    .filter(use -> layer(use.getTargetClass()) > layer(type))
                    .forEach(use -> upwards.add(use.getDescription()));
        }
        assertThat(upwards).isEmpty();
    }

    @Test
    void shouldHandTheSimulatedDeviceNothingButBytes() {
        noClasses()
                .that()
                .resideInAnyPackage("..simulator..", "..transport..", "..sample..")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("..sequence..", "..compiler..", "io.spinseq..solver..")
                .check(CLASSES);
    }

    @Test
    void shouldNeitherPrintNorExitInTheLibrary() {
        noClasses()
                .that()
                .resideOutsideOfPackage("..cli..")
                .should(GeneralCodingRules.ACCESS_STANDARD_STREAMS)
                .orShould()
                .callMethod(System.class, "exit", int.class)
                .orShould()
                .dependOnClassesThat()
                .resideInAPackage("picocli..")
                .check(CLASSES);
    }

    @Test
    void shouldKeepTheSerialLibraryBehindTheTransport() {
        noClasses()
                .that()
                .resideOutsideOfPackage("..transport..")
                .should()
                .dependOnClassesThat()
                .resideInAPackage("com.fazecast..")
                .check(CLASSES);
    }

    private static int layer(JavaClass type) {
        return LAYERS.indexOf(type.getPackageName().replaceAll("^io\\.spinseq(\\.internal)?\\.?([a-z]*).*", "$2"));
    }
}
