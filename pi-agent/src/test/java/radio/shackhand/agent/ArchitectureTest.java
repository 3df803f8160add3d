package radio.shackhand.agent;

import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.base.DescribedPredicate;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import com.tngtech.archunit.lang.syntax.ArchRuleDefinition;
import com.tngtech.archunit.library.dependencies.SlicesRuleDefinition;
import java.util.Set;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;
import radio.shackhand.agent.config.DeviceKind;
import radio.shackhand.agent.config.DeviceType;
import radio.shackhand.agent.doctor.Visit;
import radio.shackhand.agent.feature.Feature;
import radio.shackhand.agent.station.Replay;
import radio.shackhand.controllers.Refusal;
import radio.shackhand.modem.Modes;

@Execution(ExecutionMode.CONCURRENT)
class ArchitectureTest {

    /** Commands use everything. */
    private static final String COMMANDS = "radio.shackhand.agent.cli";

    private static final JavaClasses CLASSES = new ClassFileImporter()
            .withImportOption(new ImportOption.DoNotIncludeTests())
            .importPackages("radio.shackhand");

    private static final Set<String> FEATURES = Feature.LIST.stream()
            .map(feature -> feature.getClass().getPackageName())
            .collect(Collectors.toSet());

    /**
     * Released where they are, and tied to a package above them. {@code Replay.of} returns the recorder's report, {@code
     * Visit.ask} asks a broker, and {@code Modes} lists the modes beside the interface that they implement.
     */
    private static final DescribedPredicate<JavaClass> RELEASED =
            JavaClass.Predicates.belongToAnyOf(Replay.class, Visit.class, Modes.class);

    @Test
    void packagesLieInNoCycle() {
        SlicesRuleDefinition.slices()
                .matching("radio.shackhand.(**)")
                .should()
                .beFreeOfCycles()
                .ignoreDependency(RELEASED, DescribedPredicate.alwaysTrue())
                .check(CLASSES);
    }

    @Test
    void theCoreNamesNoFeature() {
        String[] features = FEATURES.toArray(String[]::new);
        ArchRuleDefinition.noClasses()
                .that()
                .resideOutsideOfPackages(features)
                .and()
                .resideOutsideOfPackage(COMMANDS)
                .and(DescribedPredicate.not(RELEASED))
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage(features)
                .check(CLASSES);
    }

    @Test
    void everyRefusalNamesItsCode() {
        ArchRuleDefinition.noClasses()
                .should()
                .callConstructor(Refusal.class, String.class)
                .check(CLASSES);
    }

    @Test
    void everyFeatureIsListed() {
        assertThat(CLASSES.stream()
                        .filter(type -> type.isAssignableTo(Feature.class)
                                && !type.getModifiers().contains(JavaModifier.ABSTRACT))
                        .map(JavaClass::getName))
                .containsExactlyInAnyOrderElementsOf(Feature.LIST.stream()
                        .map(feature -> feature.getClass().getName())
                        .toList());
    }

    @Test
    void everyTypeOfDeviceHasOneKind() {
        assertThat(Feature.with(DeviceKind.class))
                .extracting(DeviceKind::type)
                .containsExactlyInAnyOrder(DeviceType.values());
    }
}
