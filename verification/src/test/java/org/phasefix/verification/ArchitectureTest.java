package org.phasefix.verification;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.fields;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.base.DescribedPredicate;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The order of the modules and of the engine's stages. */
class ArchitectureTest {
    private static final JavaClasses MAIN = new ClassFileImporter()
            .withImportOption(ImportOption.Predefined.DO_NOT_INCLUDE_TESTS)
            .withImportOption(location -> !location.contains("/bench/"))
            .importPackages("org.phasefix");

    private static final List<String> STAGES = List.of("common", "align", "screen", "estimate", "fix", "monitor");

    /** The public types that a stage may use: options and values. */
    private static final Set<String> VALUES = Set.of(
            "Aid",
            "AidOutcome",
            "AmbiguityMode",
            "GlonassMode",
            "IonosphereModel",
            "Mode",
            "Obstacle",
            "Option",
            "PartialFix",
            "Quality",
            "SignalFate",
            "TroposphereModel");

    @ParameterizedTest
    @CsvSource({
        "kernel, kernel",
        "lambda, kernel",
        "filter, kernel",
        "foreign, kernel",
        "gnss, gnss",
        "rtk, kernel lambda filter gnss",
        "io, gnss rtk",
        "job, kernel gnss rtk io",
        "cli, kernel lambda filter foreign gnss rtk io job",
        "capi, kernel lambda filter gnss rtk io job"
    })
    void shouldUseOnlyTheModulesAboveIt(String module, String above) {
        List<String> allowed = List.of((module + " " + above).split(" "));
        noClasses()
                .that()
                .resideInAPackage("org.phasefix." + module + "..")
                .should()
                .dependOnClassesThat(DescribedPredicate.describe(
                        "are of another module",
                        used -> used.getPackageName().startsWith("org.phasefix.")
                                && !allowed.contains(used.getPackageName().split("\\.")[2])))
                .check(MAIN);
    }

    @Test
    void shouldLetAStageUseOnlyEarlierStagesAndThePublicValues() {
        for (int stage = 0; stage < STAGES.size(); stage++) {
            List<String> later = packages(STAGES.subList(stage + 1, STAGES.size()));
            noClasses()
                    .that()
                    .resideInAPackage("org.phasefix.rtk." + STAGES.get(stage))
                    .should()
                    .dependOnClassesThat(DescribedPredicate.describe(
                            "are the engine or a later stage",
                            used -> later.contains(used.getPackageName())
                                    || (used.getPackageName().equals("org.phasefix.rtk")
                                            && !VALUES.contains(
                                                    used.getBaseComponentType().getSimpleName()))))
                    .check(MAIN);
        }
    }

    @Test
    void shouldLetNoStageWriteAnothersFields() {
        fields().that()
                .areDeclaredInClassesThat()
                .resideInAnyPackage(packages(STAGES).toArray(String[]::new))
                .and()
                .areNotStatic()
                .should()
                .notBePublic()
                .check(MAIN);
    }

    @Test
    void shouldKeepTheStagesInsideTheEngine() {
        classes()
                .that()
                .resideInAnyPackage(packages(STAGES).toArray(String[]::new))
                .should()
                .onlyHaveDependentClassesThat()
                .resideInAPackage("org.phasefix.rtk..")
                .check(MAIN);
    }

    /**
     * An exported package is both the door to its module and the home of its values, so the rule goes by file. Within
     * a package, a whole and its parts may know each other.
     */
    @Test
    void shouldHaveNoCycleAcrossPackages() {
        Map<String, Set<String>> uses = new HashMap<>();
        for (JavaClass type : MAIN) {
            type.getDirectDependenciesFromSelf()
                    .forEach(use -> uses.computeIfAbsent(file(type), key -> new HashSet<>())
                            .add(file(use.getTargetClass())));
        }
        assertThat(uses).hasSizeGreaterThan(200);
        uses.forEach((file, used) -> assertThat(used)
                .as("what %s uses in other packages, and is used by", file)
                .noneMatch(
                        other -> !folder(other).equals(folder(file)) && reaches(uses, other, file, new HashSet<>())));
    }

    private static List<String> packages(List<String> stages) {
        return stages.stream().map(stage -> "org.phasefix.rtk." + stage).toList();
    }

    private static String file(JavaClass type) {
        return type.getBaseComponentType().getName().replaceFirst("\\$.*", "");
    }

    private static String folder(String file) {
        return file.substring(0, file.lastIndexOf('.') + 1);
    }

    private static boolean reaches(Map<String, Set<String>> uses, String from, String to, Set<String> seen) {
        return from.equals(to)
                || (seen.add(from)
                        && uses.getOrDefault(from, Set.of()).stream().anyMatch(next -> reaches(uses, next, to, seen)));
    }
}
