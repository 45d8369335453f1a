package sheets.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Errors while a library is missing. In each sample, a member whose name starts with "wrong" has a mistake. The rest is
 * compiled by javac together with the library, to prove that it has none.
 */
class MissingLibrariesTest {
    private static final Map<String, String> LIBRARY = Map.of(
            "Base", """
            public class Base implements Comparable<Base>, Iterable<String>, AutoCloseable {
                public static final int LIMIT = 3;
                protected int inherited;
                public static class Nested {}
                public class Member {}
                public int compareTo(Base other) { return 0; }
                public java.util.Iterator<String> iterator() { return null; }
                public void close() {}
                public String pick(String text) { return text; }
                public void read() throws java.io.IOException {}
                public void hook() {}
            }""",
            "Thing", "public class Thing { public String name() { return null; } public void on(Job job) {} }",
            "Job", "public interface Job { void go() throws Exception; }",
            "Module", "public interface Module { void configure(); }",
            "Oops", "public class Oops extends RuntimeException {}",
            "Color", "public enum Color { RED, BLUE }",
            "Checks", "public class Checks { public static void valueOf(String a, String b) {} }");
    private static final String KNOWN = """
            import java.util.*;
            import org.lib.Job;
            import org.lib.Module;
            import org.lib.Thing;
            class Known {
                static final int MOST = org.lib.Base.LIMIT + 1;
                int total() { return 0; }
                void take(int count, Thing thing) {}
                static void run(Job job) {}
                static Module module() { return null; }
                static String name(Thing thing) { return null; }
                static int name(Job job) { return 0; }
                Map<String, Thing> things() { return null; }
                void with(Integer... flags) {}
            }
            class Heir extends Known { void with(Thing thing) {} }
            """;

    @TempDir
    Path root;

    @TempDir
    Path elsewhere;

    private CliSandbox project;

    @BeforeEach
    void open() {
        project = new CliSandbox(root);
        project.write("Known.java", KNOWN);
        project.run("sync");
    }

    @Test
    void aClassWithAMissingSupertypeIsChecked() throws IOException {
        check("""
            import java.util.*;
            class Sample extends org.lib.Base {
                private int secret() { return 1; }
                int pick(Object any) { return inherited; }
                @Override public void hook() { super.hook(); hook(); }
                String overload() { return pick("a"); }
                Nested nested(Sample other) { other.hook(); return new Nested(); }
                Object member(Sample other) { return other.new Member(); }
                Comparable<?> upcast() { return this; }
                void generic(List<Sample> all) { Collections.sort(all); }
                void implied() { try (Sample it = this) { for (String each : it) {} } }
                void caught() { try { read(); } catch (java.io.IOException e) {} }
                static class Inner extends org.lib.Base { Object type() { return getClass(); } }
                void wrongAssignment() { String s = 5; }
                int wrongFlow() { }
                void wrongUnassigned() { int x; x++; }
                void wrongThrow() { throw new Exception(); }
                void wrongResult() { String s = secret(); }
                void wrongThis() { String s = this; }
                void wrongProjectClass() { Known k = this; }
                void wrongConstructor() { new Sample(1); }
                static void wrongStatic() { secret(); }
                void wrongOnKnown(Known k) { hook(); k.totl(); }
                void wrongImport() { Path p; }
                void wrongInAnonymous() { new org.lib.Thing() { void m() { String s = 5; } }; }
            }
            """);
    }

    @Test
    void anUnknownTypeExplainsOnlyTheErrorsThatItTouches() throws IOException {
        check("""
            import java.io.IOException;
            import java.util.*;
            import org.lib.*;
            class Sample {
                static class Failure extends Oops {}
                Sample(Thing thing) { this(thing.name()); }
                Sample(String name) {}
                void lambda() { Known.run(() -> { throw new IOException(); }); }
                String overload(Job job, Thing thing) { int n = Known.name(job); return Known.name(thing); }
                long inferred(Known k) { return k.things().values().stream().filter(t -> t.name().isEmpty()).count(); }
                List<List<Thing>> diamond() { List<List<Thing>> all = new ArrayList<>(); return all; }
                void variable(Known k) { var t = k.things().isEmpty() ? null : k.things().get(""); t.name(); }
                void unchecked() { try { throw new Failure(); } catch (Failure f) { throw f; } }
                byte constant(int n) { switch (n) { case Known.MOST: case Base.LIMIT: } return Known.MOST; }
                int colour(Color c) { return switch (c) { case RED -> 1; case BLUE -> 2; }; }
                void assigned(Job job) { job = () -> {}; job = (this::toString); }
                Object anonymous(Thing thing) { return new Sample(thing) {}; }
                void anonymousDiamond(List<List<Thing>> all) { all = new ArrayList<>() {}; }
                Object wrongAnonymous(Thing thing) { return new Sample(1, thing) {}; }
                Object wrongAnonymousBody(Thing thing) { return new Runnable() { Thing kept = thing; }; }
                void inheritedOverload(Heir heir) { heir.with(); }
                void wrongInLambda(Thing t) { t.on(() -> { String s = 5; }); }
                void wrongVariable(Thing t) { t.name(); int n = undefined; }
                void wrongMethod(Thing t) { t.name(); undefined(); }
                void wrongArgument(Thing t) { t.name(); Math.abs("a"); }
                void wrongCatch(Thing t) { t.name(); try { t = null; } catch (IOException e) {} }
                void wrongThrow(Thing t) { t.name(); throw new IOException(); }
                void wrongClassOfList(List<Thing> all) { String s = all; }
                void wrongSize(List<Thing> all) { String s = all.size(); }
                void wrongLambdaShape(List<Thing> all) { all.forEach(() -> {}); }
                void wrongLambdaResult(List<String> all, Thing t) { t.name(); all.removeIf(s -> s.length()); }
                void wrongLambdaPlace(Thing t) { t.name(); "a".concat(s -> s.trim()); }
                void wrongReference(List<String> all, Thing t) { t.name(); all.forEach(String::undefined); }
                void wrongInference(List<String> all) { List<Integer> n = all.stream().map(s -> s.trim()).toList(); }
                void wrongElement(List<String> all, Thing t) { t.name(); all.add(1); }
                void wrongLoop(List<String> all, Thing t) { for (int n : all) { t.name(); } }
                void wrongInSwitch(Color c) { switch (c) { case RED -> { int n = ""; } default -> {} } }
                @Override public String wrongOverride() { return null; }
            }
            """);
    }

    @Test
    void aConditionMayBeALibrarysConstant() throws IOException {
        check("""
                import org.lib.Base;
                class Sample {
                  int endless() { while (Base.LIMIT > 0) { } }
                  int throughAField() { for (; Known.MOST > 0; ) { } }
                  int assigned() { int x; if (Base.LIMIT > 0) { x = 1; } return x; }
                  int afterALoop() { int x; while (Base.LIMIT > 0) { x = 1; break; } return x; }
                  java.util.function.IntSupplier lambda() { return () -> { do { } while (Base.LIMIT > 0); }; }
                  int wrongVariable(int n) { while (n < Base.LIMIT) { } }
                  int wrongBranch() { if (Base.LIMIT > 0) { return 1; } }
                }
                """);
    }

    @Test
    void aResultIsKnownThoughATypeArgumentIsNot() throws IOException {
        check("""
                import java.util.List;
                import org.lib.Thing;
                class Sample {
                  void element(List<Thing> all) { all.get(0).name().length(); all.iterator().next().name(); }
                  void text(List<Thing> all) { all.toString().trim().length(); all.toArray().clone(); }
                  void wrongPrimitive(List<Thing> all) { all.size().x(); }
                  void wrongMethod(List<Thing> all) { all.toString().trim().x(); }
                  void wrongOnAStream(List<Thing> all) { all.stream().x(); }
                }
                """);
    }

    @Test
    void aLambdaOnWhichJavacFailsHidesNoOtherError() throws IOException {
        check("""
            import java.util.List;
            import java.util.function.Function;
            import org.lib.Thing;
            class Sample {
                record Named(String name) {}
                Thing first() { return null; }
                List<Thing> all() { return null; }
                void with(Function<Sample, List<Named>> work) {}
                void nested() {
                    with(now -> {
                        boolean any = now.all().stream().anyMatch(
                                it -> now.first().name().replace(now.all().get(0).name(), it.name()).length() == 2);
                        return now.all().stream().map(it -> new Named(it.name())).toList();
                    });
                }
                void wrongUnassigned(Thing thing) { int count; thing.name(); count++; }
            }
            class Later {
                void wrongThrow() { throw new Exception(); }
            }
            """);
    }

    @Test
    void aCallWithAnUnknownArgumentIsCheckedThoughJavacPassesOverIt() throws IOException {
        check("""
            import java.util.List;
            import org.lib.Thing;
            class Sample {
                void sound(Known k, Thing t, List<Thing> all, Thing[] some) { k.take(1, t); all.add(t); some.clone(); }
                String spread(Thing t) { return String.format("%s%s", t, 1); }
                void wrongName(Known k, Thing t) { k.totl(t); }
                void wrongCount(Known k, Thing t) { k.total(t); }
                void wrongOtherArgument(Known k, Thing t) { k.take("", t); }
                void wrongConstructor(Thing t) { new Known(t); }
                void wrongOnList(List<Thing> all) { all.sise(); }
                void wrongOwnMethod(Thing t) { undefined(t); }
            }
            """);
        assertThat(project.run("query", "problem:error"))
                .contains("6:42: cannot find method totl in Known", "method take cannot be applied");
    }

    @Test
    void aNamesakeDoesNotTakeThePlaceOfAFailedImport() throws IOException {
        check("""
            import static java.lang.String.*;
            import static org.lib.Checks.valueOf;
            import org.lib.Module;
            class Sample {
                static class Own implements Module { @Override public void configure() {} }
                void overload() { valueOf("a", "b"); }
                void here(Module m) { m.configure(); Module other = () -> {}; }
                void inAnotherFile() { Known.module().configure(); }
                void wrongBeside(Module m) { m.configure(); String s = 5; }
                void wrongClass() { Undefined u; }
            }
            """);
        assertThat(project.column("match", "query", "references:java.lang.Module name:here"))
                .containsExactly("name");
    }

    @Test
    void aClassThatAProcessorOrATemplateMayMakeIsNoError() {
        project.write("Cart.java", "class Cart {}");
        project.write("Use.java", """
            class Use {
                Object made() { return new AutoValue_Cart(); }
                Object filledIn() { return Version.NUMBER; }
            }
            """);
        assertThat(project.found("problem:error")).containsExactly("Use#made()", "Use#filledIn()");
        project.write("Cart.java", "@org.lib.AutoValue class Cart {}");
        assertThat(project.found("problem:error")).containsExactly("Use#filledIn()");
        project.write("Version.java.in", "class Version { static final String NUMBER = \"@version@\"; }");
        assertThat(project.found("problem:error")).isEmpty();
    }

    @Test
    void anOverloadThatJavacTakesForADuplicateKeepsItsCallers() {
        project.write("Use.java", """
            class Use {
                void f(org.lib.Thing thing) {}
                void f(int n) {}
                void call() { f(1); }
            }
            """);
        assertThat(project.found("callers:Use#f(int)")).containsExactly("Use#call()");
        assertThat(project.column("match", "query", "callers:Use#f(Thing)")).doesNotContain("exact");
    }

    @Test
    void lombokExplainsOnlyWhatItWouldAdd() {
        project.write("Parcel.java", """
            import lombok.*;
            @Data @lombok.extern.slf4j.Slf4j class Parcel {
                private final String town;
                String sound() { log.info(getTown()); val it = new Parcel("a"); return it.getTown(); }
                Object reference(java.util.List<String> all) { return all.stream().map(Parcel::new); }
                @SneakyThrows void sneaky() { throw new Exception(); }
                void wrongAssignment() { String s = 5; }
                int wrongVariable() { return twn; }
            }
            """);
        assertThat(project.column("name", "query", "problem:error"))
                .containsExactly("wrongAssignment", "wrongVariable");
    }

    @Test
    void everyRunSaysHowManyFragmentsCouldNotBeChecked() {
        project.write("D.java", """
            class D extends org.lib.Base {
                void inherited() { hook(); }
                int plain() { return 1; }
            }
            """);
        project.write("rules.md", "```sheets rule\nproblem:error file:D.java\n```\n");
        project.run("sheet", "new", "Errors", "--query", "problem:error file:D.java");
        for (int run = 0; run < 2; run++) {
            for (String[] command : List.of(
                    new String[] {"query", "problem:error file:D.java", "--fail-if-any"},
                    new String[] {"query", "in:(problem:error file:D.java)", "--json"},
                    new String[] {"sheet", "show", "Errors"},
                    new String[] {"check"})) {
                assertThat(project.attempt(new byte[0], command).err())
                        .as(String.join(" ", command))
                        .contains("2 fragments could not be checked");
            }
        }
        project.write("D.java", "class D { int plain() { return 1; } }");
        assertThat(project.attempt(new byte[0], "sheet", "show", "Errors").err())
                .isEmpty();
        assertThat(project.attempt(new byte[0], "query", "problem:error file:D.java")
                        .err())
                .isEmpty();
    }

    private void check(String sample) throws IOException {
        compileWithTheLibrary(sample.replaceAll("(?m)^.* wrong\\w+\\(.*$", ""));
        project.write("Sample.java", sample);
        assertThat(project.column("name", "query", "problem:error"))
                .as(() -> project.run("query", "problem:error"))
                .isEqualTo(project.column("name", "query", "name:wrong*"))
                .isNotEmpty();
    }

    private void compileWithTheLibrary(String sample) throws IOException {
        List<String> arguments = new ArrayList<>(List.of("-proc:none", "-d", elsewhere.toString()));
        for (Map.Entry<String, String> type : LIBRARY.entrySet()) {
            arguments.add(
                    Files.writeString(elsewhere.resolve(type.getKey() + ".java"), "package org.lib; " + type.getValue())
                            .toString());
        }
        Stream.of(root.resolve("Known.java"), Files.writeString(elsewhere.resolve("Sample.java"), sample))
                .forEach(file -> arguments.add(file.toString()));
        var messages = new ByteArrayOutputStream();
        int status =
                ToolProvider.getSystemJavaCompiler().run(null, messages, messages, arguments.toArray(String[]::new));
        assertThat(status).as(messages::toString).isZero();
    }
}
