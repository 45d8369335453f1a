package sheets.java.format;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import sheets.core.expert.CodeFormatter;
import sheets.core.expert.Source;
import sheets.core.model.Draft;
import sheets.core.model.Fragment;
import sheets.core.model.Refusal;
import sheets.core.model.Splice;
import sheets.core.model.TextRange;
import sheets.java.JavaSandbox;
import sheets.java.edit.NewTypeFileTemplate;
import sheets.java.split.JavaOutline;
import sheets.service.format.FormattingService;

class JavaCodeFormatterTest {
    private static final String CRAMPED = "class A{int f(int n){if(n>0){return 1;}else{return 2;}}}\n";
    private static final String TWO_SPACES = """
            class A {
              int f(int n) {
                if (n > 0) {
                  return 1;
                } else {
                  return 2;
                }
              }
            }
            """;
    private static final String FOUR_SPACES = TWO_SPACES.replace("  ", "    ");
    private static final String TABS = TWO_SPACES.replace("  ", "\t");
    private static final String SPRING = """
            class A {

            \tint f(int n) {
            \t\tif (n > 0) {
            \t\t\treturn 1;
            \t\t}
            \t\telse {
            \t\t\treturn 2;
            \t\t}
            \t}

            }
            """;

    private final JavaCodeFormatter formatter = new JavaCodeFormatter();
    private JavaSandbox project;

    @BeforeEach
    void open(@TempDir Path root) {
        project = new JavaSandbox(root);
    }

    @AfterEach
    void close() {
        project.close();
    }

    @Test
    void usesTheFormatterThatTheBuildDeclares() {
        project.write("style.xml", """
                <profiles><profile>
                <setting id="org.eclipse.jdt.core.formatter.tabulation.char" value="space"/>
                <setting id="org.eclipse.jdt.core.formatter.tabulation.size" value="2"/>
                </profile></profiles>""");
        writePom("google", "spotless", "<java><googleJavaFormat/></java>");
        writePom(
                "tabs",
                "spotless",
                "<java><googleJavaFormat/><indent><tabs>true</tabs><spacesPerTab>2</spacesPerTab></indent></java>");
        writePom("palantir", "spotless", "<java><palantirJavaFormat/></java>");
        writePom("aosp", "fmt", "<style>aosp</style>");
        writePom("spring", "spring-javaformat", "");
        writePom("eclipse", "formatter", "<configFile>${project.basedir}/../style.xml</configFile>");
        project.write("google/child/pom.xml", "<project><parent><artifactId>google</artifactId></parent></project>");
        project.write("gradle/build.gradle", "spotless {\n java {\n googleJavaFormat('1.2')\n .aosp()\n }\n}");
        project.write("kotlin/build.gradle.kts", "plugins { id(\"conventions\") }");
        project.write(
                "kotlin/buildSrc/src/main/kotlin/conventions.gradle.kts",
                "spotless { java { eclipse().configFile(\"$rootDir/style.xml\") } }");
        project.write("boot/build.gradle", "plugins { id 'io.spring.javaformat' version '0.0.47' }");

        Map.of(
                        "google",
                        TWO_SPACES,
                        "google/child",
                        TWO_SPACES,
                        "tabs",
                        TABS,
                        "palantir",
                        FOUR_SPACES,
                        "aosp",
                        FOUR_SPACES,
                        "spring",
                        SPRING,
                        "eclipse",
                        TWO_SPACES,
                        "gradle",
                        FOUR_SPACES,
                        "kotlin",
                        TWO_SPACES,
                        "boot",
                        SPRING)
                .forEach((module, expected) -> {
                    String path = module + "/src/main/java/A.java";
                    assertThat(format(path, CRAMPED)).as(module).isEqualTo(expected);
                    assertThat(expected)
                            .as(module)
                            .contains("\n" + styleOf(path, "").indent() + "int f");
                });
    }

    @Test
    void followsTheFileWhereSpringsFormatterWouldJoinItsLines() {
        writePom("p", "spring-javaformat", "");

        assertThat(format("p/A.java", "void main(){\n\tgo(1+2);\n}\n")).isEqualTo("void main() {\n\tgo(1 + 2);\n}\n");
    }

    @Test
    void aWrappedHeaderIsNotTakenForTheIndentation() {
        assertThat(styleOf("A.java", "interface A\n        extends B {\n    int f();\n}\n")
                        .indent())
                .isEqualTo("    ");
    }

    @Test
    void formatterMavenPluginHasAProfileOfItsOwn() {
        writePom("p", "formatter", "");

        assertThat(format(
                        "p/A.java",
                        "class A {\n/** Gets.\n * @param n the count */\nint[] f(int n){return new int[]{n};}}"))
                .isEqualTo("""
                        class A {
                            /**
                             * Gets.
                             *
                             * @param n
                             *            the count
                             */
                            int[] f(int n) {
                                return new int[] { n };
                            }
                        }
                        """);
    }

    @Test
    void obeysSpotlessButKeepsTheTokens() {
        writePom(
                "p",
                "spotless",
                "<java><excludes><exclude>**/gen/</exclude></excludes><palantirJavaFormat/><toggleOffOn/><formatAnnotations/></java>");

        assertThat(format("p/A.java", """
                import b.B;
                import a.A;

                class A {
                final   static int x=1;
                    // spotless:off
                    int   y;
                    // spotless:on
                @Nullable
                String z;
                }
                """)).isEqualTo("""
                import b.B;
                import a.A;

                class A {
                    final static int x = 1;
                    // spotless:off
                    int   y;
                    // spotless:on
                    @Nullable String z;
                }
                """);
        assertThat(project.<Boolean>ask(it -> formatter.isExcluded(it, "p/src/gen/A.java")))
                .isTrue();
        assertThat(project.<Boolean>ask(it -> formatter.isExcluded(it, "p/src/A.java")))
                .isFalse();
    }

    @Test
    void followsEditorConfigAndThenTheNearestFile() {
        project.write("two/.editorconfig", "[*.java]\nindent_style = space\nindent_size = 2\nmax_line_length = 30\n");
        project.write("tabs/B.java", TABS);
        project.write("braces/B.java", "class B\n{\n   void f()\n   {\n      g();\n   }\n}\n");

        assertThat(format("two/A.java", TABS)).isEqualTo(TWO_SPACES);
        assertThat(format("two/A.java", "class A {\n  int x = first(12345678, 12345678);\n}\n"))
                .isEqualTo("class A {\n  int x = first(12345678,\n      12345678);\n}\n");
        assertThat(format("tabs/A.java", CRAMPED)).isEqualTo(TABS);
        assertThat(format("braces/A.java", "class A{void f(){if(a){b();}else{c();}}}"))
                .isEqualTo("""
                class A
                {
                   void f()
                   {
                      if (a)
                      {
                         b();
                      }
                      else
                      {
                         c();
                      }
                   }
                }""");
    }

    @Test
    void newCodeFollowsTheProject() {
        project.write("src/B.java", "class B\n{\n\tvoid f()\n\t{\n\t\tg();\n\t}\n}\n");
        Source made = project.ask(it -> NewTypeFileTemplate.in(it, "src/", "A"));
        JavaOutline outline = JavaOutline.of(made);

        assertThat(made.text()).isEqualTo("public class A\n{\n}\n");
        assertThat(project.<String>ask(it -> NewCodeLayout.stepIn(it, outline, 0)))
                .isEqualTo("\t");
        project.write("src/.editorconfig", "[*]\nindent_size = 2\nindent_style = space\n");
        assertThat(project.<String>ask(
                        it -> NewCodeLayout.ofMembers(it, outline, 0, "  int x() {\n    return 1;\n  }")))
                .isEqualTo("  int x()\n  {\n    return 1;\n  }");
    }

    @Test
    void keepsWhatIsTheAuthorsChoice() {
        String text = """
                class A {
                    static final int ONE   = 1; // aligned
                    static final int THREE = 3;


                    int[] both = { 1, 2 }, none = new int[]{};

                    /**
                     Without stars.
                     */
                    int get() { return 1; }

                    Object f(int first,
                             Object second) {
                        if (first < 0) return null;
                //      old();
                        switch (first) {
                            case 1: g(); break;
                            case 2:
                                {
                                    g();
                                }
                                // falls through
                            default:
                        }
                        // @formatter:off
                        g(  1,2  );
                        // @formatter:on
                        if (first > 1
                            && second instanceof Pair(var a, var _)
                            )
                            g();
                        return all.stream()
                          .map(x -> {
                              return \"""
                          text\""";
                          })
                          .toList();
                    }
                }
                """;
        assertThat(format("A.java", text)).isEqualTo(text);
    }

    @Test
    void movesCommentsAndWrappedLinesWithTheirCode() {
        assertThat(format("A.java", """
                class A {
                    int x;

                  /**
                      * Doc.
                  */
                  int f() {
                  // why
                  g(1,
                    2);
                  return a
                  + b;
                  }
                }
                """)).isEqualTo("""
                class A {
                    int x;

                    /**
                     * Doc.
                     */
                    int f() {
                        // why
                        g(1,
                          2);
                        return a
                                + b;
                    }
                }
                """);
    }

    @Test
    void editsOnlyTheSpaceWithinTheRanges() {
        String text = "class A {\n    int  a;\n  int b=1;  \n    int  c;int  d;\n}\n";
        var b = new TextRange(text.indexOf("int b"), text.indexOf("1;") + 2);
        var d = new TextRange(text.indexOf("int  d"), text.indexOf("d;") + 2);
        List<Splice> edits = project.ask(it -> formatter.format(it, new Source("A.java", text), List.of(b, d)));

        assertThat(Splice.applyAll(text, edits))
                .isEqualTo("class A {\n    int  a;\n    int b = 1;\n    int  c;int d;\n}\n");
        assertThat(edits).allMatch(edit -> (text.substring(edit.start(), edit.end()) + edit.text()).isBlank());
    }

    @Test
    void refusesBrokenCodeAndChangedTokens() {
        assertThatThrownBy(() -> format("A.java", "class A {\n    int x = ;\n}\n"))
                .isInstanceOf(Refusal.class)
                .hasMessageContainingAll("A.java:2:13: ", "Only code that parses");
        assertThatThrownBy(() -> new LayoutEditFinder("a +\n+ b", "a ++ b").editsIn(List.of(new TextRange(0, 7)), ""))
                .hasMessageContaining("more than the layout");
    }

    @Test
    void savingFormatsOnlyWhatADraftChanged() {
        project.write("A.java", "class A {\n    int  old;\n\n    int f() {\n        return 1;\n    }\n}\n");

        assertThat(saved("A#f", "1;", "1+2;")).isEqualTo("    int f() {\n        return 1 + 2;\n    }");
        assertThat(saved("A#f", "1;", "1+;")).contains("1+;");
        assertThat(saved("A.java", "1;", "1+2;")).contains("int  old;", "1 + 2;");
    }

    private String saved(String address, String old, String typed) {
        var service = new FormattingService(project.synced().experts());
        return project.ask(snapshot -> {
            Fragment fragment = snapshot.resolve(address);
            var draft =
                    new Draft(fragment.id(), fragment.edition(), fragment.text().replace(old, typed), "");
            return service.formatDrafts(snapshot, List.of(draft)).get(0).text();
        });
    }

    private void writePom(String module, String plugin, String configuration) {
        project.write(module + "/pom.xml", """
                <project><artifactId>%s</artifactId><build><plugins><plugin>
                <artifactId>%s-maven-plugin</artifactId><configuration>%s</configuration>
                </plugin></plugins></build></project>""".formatted(module, plugin, configuration));
    }

    private String format(String path, String text) {
        List<TextRange> all = List.of(new TextRange(0, text.length()));
        return Splice.applyAll(text, project.ask(it -> formatter.format(it, new Source(path, text), all)));
    }

    private CodeFormatter.Style styleOf(String path, String text) {
        return project.ask(it -> formatter.styleOf(it, new Source(path, text)));
    }
}
