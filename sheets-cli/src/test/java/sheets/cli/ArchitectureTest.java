package sheets.cli;

import static com.tngtech.archunit.base.DescribedPredicate.describe;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.base.DescribedPredicate;
import com.tngtech.archunit.core.domain.JavaCall;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaMethodCall;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.io.IOException;
import java.nio.file.Files;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import sheets.core.PublicApi;
import sheets.core.change.Change;
import sheets.core.change.Transaction;
import sheets.core.command.Plan;

/** What each module must not know. */
class ArchitectureTest {
    private static final JavaClasses ALL = new ClassFileImporter()
            .withImportOption(ImportOption.Predefined.DO_NOT_INCLUDE_TESTS)
            .importPackages("sheets");

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        sheets.db..   | sheets.core.. javax.swing.. java.awt.. java.sql..
        sheets.core.. | javax.swing.. java.awt.. org.h2.. sheets.java.. sheets.text.. com.github.javaparser..
        sheets.service.. | javax.swing.. java.awt.. sheets.java.. sheets.text.. sheets.db.. sheets.core.storage.tables..
        sheets.java.. | javax.swing.. java.awt.. com.sun.tools..
        sheets.javac.. | sheets.core.. sheets.java..
        sheets.text.. | javax.swing.. java.awt..
        sheets.server.. | javax.swing.. java.awt.. sheets.java.. sheets.text.. sheets.ui.. sheets.db.. sheets.core.storage..
        sheets.ui..   | sheets.java.. sheets.text.. com.github.javaparser.. sheets.db.. sheets.core.storage.tables..
        sheets.cli..  | sheets.java.. sheets.text.. javax.swing.. sheets.db.. sheets.core.storage.tables.. sheets.core.editing.changes..
        """)
    void aModuleKeepsToItsJob(String module, String forbidden) {
        noClasses()
                .that()
                .resideInAPackage(module)
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage(forbidden.split(" "))
                .check(ALL);
    }

    @ParameterizedTest
    @CsvSource({
        "org.eclipse.jgit..,sheets.core.files.disk",
        "org.eclipse.lsp4j..,sheets.server.lsp",
        "org.eclipse.jdt..,sheets.java.format",
        "com.mxgraph..,sheets.ui.diagram.canvas",
        "org.eclipse.elk..,sheets.ui.diagram.picture",
        "bibliothek..,sheets.ui.workbench.dock"
    })
    void aLibraryStaysBehindItsPackages(String library, String packages) {
        noClasses()
                .that()
                .resideOutsideOfPackages(packages.split(" "))
                .should()
                .dependOnClassesThat()
                .resideInAPackage(library)
                .check(ALL);
    }

    @Test
    void theBuiltInExpertsUseOnlyThePublicApi() {
        var isInternal = DescribedPredicate.<JavaClass>describe(
                "are internal",
                type -> type.getPackageName().matches("sheets\\.(core|service|ui|db|cli).*")
                        && !type.getPackage().isAnnotatedWith(PublicApi.class));
        noClasses()
                .that()
                .resideInAnyPackage("sheets.java..", "sheets.text..")
                .should()
                .dependOnClassesThat(isInternal)
                .check(ALL);
    }

    @Test
    void noTwoClassesHaveTheSameName() {
        assertThat(ALL.stream()
                        .filter(JavaClass::isTopLevelClass)
                        .map(JavaClass::getSimpleName)
                        .filter(name -> !name.equals("package-info")))
                .doesNotHaveDuplicates();
    }

    @Test
    void aFrontEndBuildsNoTransaction() {
        noClasses()
                .that()
                .resideInAnyPackage("sheets.ui..", "sheets.cli..")
                .should()
                .callCodeUnitWhere(describe("a transaction or a change is built", (JavaCall<?> call) -> {
                    JavaClass owner = call.getTargetOwner();
                    boolean makesOne =
                            call.getName().equals("<init>") || call.getName().equals("of");
                    return makesOne
                            && (owner.isAssignableTo(Change.class)
                                    || owner.isEquivalentTo(Transaction.class)
                                    || owner.isEquivalentTo(Plan.class));
                }))
                .check(ALL);
    }

    @Test
    void onlyTheWiringKnowsTheDrawingEditor() {
        noClasses()
                .that()
                .resideOutsideOfPackage("sheets.ui.diagram.draw")
                .and()
                .doNotHaveSimpleName("WindowComponentWiring")
                .should()
                .dependOnClassesThat()
                .resideInAPackage("sheets.ui.diagram.draw")
                .check(ALL);
    }

    /** A class gets the parts of the window that it needs through its constructor, and cannot look others up. */
    @Test
    void onlyTheWiringAsksAnotherClassForAPartOfTheWindow() {
        Set<String> parts = Set.of(
                "AsyncProjectAccess",
                "ActionRegistry",
                "EditorTabManager",
                "DockManager",
                "PromptDialogs",
                "FragmentNavigator",
                "CommandTargetSelection",
                "OpenFragments",
                "WindowDraftSaver",
                "SheetViewContext");
        noClasses()
                .that()
                .resideOutsideOfPackage("sheets.ui.editor..")
                .and()
                .haveNameNotMatching(".*\\.(WindowComponentWiring|CentralSheetArea|EditorTab|EditorTabManager)")
                .should()
                .callMethodWhere(describe(
                        "another class returns a part",
                        (JavaMethodCall call) -> parts.contains(
                                        call.getTarget().getRawReturnType().getSimpleName())
                                && !call.getTargetOwner().equals(call.getOriginOwner())))
                .check(ALL);
        noClasses()
                .that()
                .haveNameNotMatching("sheets\\.ui\\.(ProjectWindow|WindowComponentWiring)")
                .should()
                .dependOnClassesThat()
                .haveSimpleName("WindowComponentWiring")
                .check(ALL);
    }

    @Test
    void noPackagesDependOnEachOtherInACircle() {
        slices().matching("sheets.(**)").should().beFreeOfCycles().check(ALL);
    }

    @ParameterizedTest
    @ValueSource(strings = {"sheets.core", "sheets.java", "sheets.ui"})
    void theTourNamesEverySubpackageAndNoOther(String parent) throws IOException {
        String tour = Files.readString(CliSandbox.CHECKOUT.resolve("docs/architecture.md"));
        Set<String> named = Pattern.compile("`(" + Pattern.quote(parent) + "\\.[a-z]+)`")
                .matcher(tour)
                .results()
                .map(match -> match.group(1))
                .collect(Collectors.toSet());
        assertThat(ALL.getPackage(parent).getSubpackages())
                .extracting(found -> found.getName())
                .containsExactlyInAnyOrderElementsOf(named);
    }
}
