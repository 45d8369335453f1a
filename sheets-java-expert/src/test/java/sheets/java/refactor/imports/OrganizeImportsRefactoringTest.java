package sheets.java.refactor.imports;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import sheets.java.refactor.RefactoringTestBase;

class OrganizeImportsRefactoringTest extends RefactoringTestBase {
    OrganizeImportsRefactoringTest() {
        super(new OrganizeImportsRefactoring.Provider());
    }

    @Test
    void importsKeepTheirGroupsAndComments() {
        given("package q; public class Thing {}");
        String path = given("""
                package p;

                // Ours.
                import p.A;
                import q.*;

                import javax.swing.Icon;
                import java.util.Set; // for the link
                // Ordered.
                import java.util.ArrayList;
                import java.util.Set;
                import java.util.Queue;

                import static java.lang.Math.min;

                /** Not a {@link Set}. */
                class A { Icon icon; Thing thing; HashMap<A, List<A>> map; Object all = new ArrayList<A>(); }
                """);

        String other = given("package p;\n\nimport java.io.*;\nimport java.util.*;\n\nclass B { File file; }\n");

        assertThat(refactor("imports", "p/")).contains("java.awt.List", "java.util.List");

        assertThat(project.read(other)).isEqualTo("package p;\n\nimport java.io.*;\n\nclass B { File file; }\n");
        assertThat(project.read(path)).startsWith("""
                package p;

                // Ours.
                import q.*;

                import javax.swing.Icon;
                // Ordered.
                import java.util.ArrayList;
                import java.util.HashMap;
                import java.util.Set; // for the link

                /** Not""");
    }

    @Test
    void aNameThatMayBeInheritedIsNotImportedFromAnotherModulesLibrary() {
        String pom = "<project><groupId>g</groupId><artifactId>%s</artifactId><version>1</version>%s</project>";
        String needs =
                "<dependencies><dependency><groupId>absent</groupId><artifactId>%s</artifactId><version>1</version></dependency></dependencies>";
        project.write("pom.xml", pom.formatted("top", "<modules><module>net</module><module>conf</module></modules>"));
        project.write("net/pom.xml", pom.formatted("net", needs.formatted("wire")));
        project.write("conf/pom.xml", pom.formatted("conf", needs.formatted("settings")));
        String pipe =
                "package net;\n\nimport org.wire.Flow;\n\nclass Pipe implements Flow {\n    Listener listener;\n}\n";
        project.write("net/src/main/java/net/Pipe.java", pipe);
        project.write(
                "conf/src/main/java/conf/Watch.java",
                "package conf; import org.settings.Listener; class Watch { Listener it; }");

        run("imports", "net/");

        assertThat(project.read("net/src/main/java/net/Pipe.java")).isEqualTo(pipe);
    }

    @Test
    void anImportThatSharesItsLineTakesNothingElseAlong() {
        given("""
                package p; import java.util.Set;
                import java.util.Map; // Keep this.
                import java.util.Queue; class A { int kept; }
                """);

        refactor("imports", "A");

        assertCompiles();
        assertThat(project.read("p/A.java"))
                .contains("package p;", "// Keep this.", "class A { int kept; }")
                .doesNotContain("import");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            ''                | List<String> | java.util.List
            ''                | Date         | java.util.Date
            requires java.sql; | Document    | org.w3c.dom.Document
            """)
    void onlyTheModulesThatAreReadOfferAClass(String requires, String type, String imported) {
        project.write("module-info.java", "module m { " + requires + " }");
        given("package p;\n\nclass A { " + type + " it; }\n");

        refactor("imports", "A");

        expect("package p;\n\nimport " + imported + ";\n\nclass A { " + type + " it; }\n");
    }

    @Test
    void cachedBindingsSettleAFileUnlessAnImportMayBeMissingOrAWildcardUnused() {
        String used =
                "package p;\n\nimport java.util.*;\n\nimport static java.lang.Math.*;\n\nclass A { List<A> all; int a = abs(1); }\n";
        given(used);
        assertThat(previewCompiles("imports", "p/")).isTrue();
        assertThat(previewCompiles("imports", "p/")).isFalse();
        given(used.replace("abs(1)", "1; BigInteger big"));
        refactor("imports", "p/");
        assertThat(project.read("p/A.java")).contains("import java.math.BigInteger;");
        refactor("imports", "p/");
        assertThat(project.read("p/A.java")).contains("java.util.*").doesNotContain("Math.*");
    }
}
