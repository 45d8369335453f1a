package sheets.java.assist;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.net.URL;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.function.BiFunction;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import sheets.core.expert.Assistant;
import sheets.core.model.FragmentId;
import sheets.core.model.Snapshot;
import sheets.java.JavaSandbox;
import sheets.java.bind.cache.CachingNameBinder;
import sheets.java.bind.javac.JavacResourcePool;
import sheets.java.bind.javac.JavacSession;
import sheets.java.bind.source.FragmentBindings;
import sheets.java.bind.source.FragmentBindings.CompilerProblem;
import sheets.java.bind.source.JavaProgramSnapshot;
import sheets.java.bind.source.SplitJavaFile;
import sheets.java.bind.source.StubbedSourceFile;
import sheets.javac.JavacInternalsCheck;

/**
 * Makes the same random edits in two copies of a project. One uses the running compiler, and the other starts a plain
 * javac for each question. In the project's text, each «a|b» is a choice. Use {@code -Dsheets.tree=FOLDER} for real code.
 */
class ResidentCompilerRandomTest {

    private static final Pattern CHOICE = Pattern.compile("«([^»]*)»");
    private static final Pattern WORD = Pattern.compile("[A-Za-z]\\w*");
    private static final Pattern TOKEN = Pattern.compile("\\w+|[^\\w\\s]");

    private final Assistant assistant = new JavaEditorAssistant();
    private final Map<String, String> templates = new TreeMap<>();
    private final Map<String, String> unsaved = new HashMap<>();
    private final List<String> differences = new ArrayList<>();

    @TempDir
    Path folder;

    private JavaSandbox resident;
    private JavaSandbox plain;
    private Random random;
    private boolean javacHasCrashed;

    enum Setup {
        /** All its libraries are known. */
        MAVEN,
        /** Errors that a missing library may cause are hidden. */
        NO_BUILD,
        LOMBOK
    }

    private void makeProjects(Setup setup) throws Exception {
        assertThat(JavacInternalsCheck.areAvailable())
                .as("the JVM has the options of bin/test")
                .isTrue();
        resident = new JavaSandbox(folder.resolve("resident"));
        plain = new JavaSandbox(folder.resolve("plain"));
        String tree = System.getProperty("sheets.tree");
        if (tree != null) {
            templates.putAll(new JavaSandbox(Path.of(tree)).files());
            templates.keySet().removeIf(path -> !path.endsWith(".java") || path.endsWith("-info.java"));
        } else {
            try (var in = getClass()
                    .getResourceAsStream(setup == Setup.LOMBOK ? "edited-lombok-project.txt" : "edited-project.txt")) {
                for (String file :
                        new String(in.readAllBytes(), UTF_8).substring(4).split("(?m)^--- ")) {
                    templates.put(file.lines().findFirst().orElseThrow(), file.substring(file.indexOf('\n') + 1));
                }
            }
        }
        templates.forEach((path, text) ->
                save(path, CHOICE.matcher(text).replaceAll(it -> it.group(1).split("\\|", -1)[0])));
        if (setup == Setup.MAVEN) {
            save("pom.xml", "<project><build><sourceDirectory>.</sourceDirectory></build></project>");
        } else if (setup == Setup.LOMBOK) {
            URL jar = Class.forName("lombok.Data")
                    .getProtectionDomain()
                    .getCodeSource()
                    .getLocation();
            for (JavaSandbox project : List.of(resident, plain)) {
                project.write("lib/lombok.jar", Files.readAllBytes(Path.of(jar.toURI())));
                project.trust(folder.resolve("settings"));
            }
        }
    }

    @AfterEach
    void closeProjects() {
        resident.close();
        plain.close();
    }

    @ParameterizedTest
    @EnumSource(Setup.class)
    void answersEqualThoseOfAPlainCompilation(Setup setup) throws Exception {
        makeProjects(setup);
        long seed = Long.getLong("sheets.seed", 1);
        random = new Random(seed * 10 + setup.ordinal());
        plain.ask(snapshot -> poolOf(snapshot)).avoidInternals();
        List<String> paths = List.copyOf(templates.keySet());
        int steps = Integer.getInteger("sheets.steps", setup == Setup.LOMBOK ? 10 : 20);
        String path = paths.get(0);
        for (int step = 0; step < steps; step++) {
            path = random.nextInt(4) == 0 ? paths.get(random.nextInt(paths.size())) : path;
            edit(path);

            boolean isLoadable = compare(path, "step " + step + " in " + path + "; replay with -Dsheets.seed=" + seed);

            // javac reports a file without its class once, in whichever file needs it first.
            if (!isLoadable || random.nextInt(4) == 0) {
                unsaved.remove(path);
            } else if (random.nextInt(5) == 0) {
                save(path, unsaved.remove(path));
                compare(savedBindings(resident), savedBindings(plain), "saved bindings at step " + step);
            }
        }
        assertThat(String.join("\n", differences)).isEmpty();
        JavacResourcePool pool = resident.ask(ResidentCompilerRandomTest::poolOf);
        // A few edits, such as cyclic inheritance, crash any javac.
        assertThat(pool.failureOfInternals().filter(any -> !javacHasCrashed)).isEmpty();
        if (setup != Setup.LOMBOK) {
            assertThat(pool.residentsStarted())
                    .as("compilers for " + 4 * steps + " questions")
                    .isBetween(1, steps);
        }
    }

    @Test
    void whatLombokAddsIsKnownWhileAMethodIsEdited() throws Exception {
        makeProjects(Setup.LOMBOK);
        String path = "a/Courier.java";
        for (int key = 0; key < 10; key++) {
            String text =
                    resident.read(path).replace("log.info(", "getLoad().get(" + key + ").toBuilder().t; log.info(");
            unsaved.put(path, text);
            List<Assistant.Completion> items = ask(
                    resident,
                    path,
                    (editing, file) -> assistant
                            .completions(editing, new Assistant.Caret(file, text.indexOf(".t;") + 2))
                            .items());
            assertThat(items).extracting(Assistant.Completion::name).contains("town", "clearTags");
        }
        assertThat(resident.ask(ResidentCompilerRandomTest::poolOf).residentsStarted())
                .isEqualTo(1);
    }

    @Test
    void typingInBodiesAndAddingMethodsNeedsOneCompiler() throws Exception {
        makeProjects(Setup.NO_BUILD);
        String path = "b/Painter.java";
        String text = resident.read(path);
        for (int key = 0; key < 20; key++) {
            String call = "new Painter().added" + key + "(missing" + key + ");";
            unsaved.put(
                    "a/Box.java",
                    resident.read("a/Box.java").replace("public T get()", "void added" + key + "() {} public T get()"));
            unsaved.put(path, text.replace("later.run();", call + "} void added" + key + "(Object any) {"));
            List<String> messages =
                    ask(
                                    resident,
                                    path,
                                    (editing, file) -> assistant
                                            .findings(editing, List.of(file))
                                            .get(file))
                            .stream()
                            .map(Assistant.Finding::message)
                            .filter(message -> message.contains("added") || message.contains("missing"))
                            .toList();
            assertThat(messages).singleElement().asString().contains("missing" + key);
        }
        JavacResourcePool pool = resident.ask(ResidentCompilerRandomTest::poolOf);
        assertThat(pool.failureOfInternals()).isEmpty();
        assertThat(pool.residentsStarted()).isEqualTo(1);
    }

    private static JavacResourcePool poolOf(Snapshot snapshot) {
        return JavacResourcePool.at(snapshot.site());
    }

    private void save(String path, String text) {
        resident.write(path, text);
        plain.write(path, text);
    }

    /** Makes other choices, or deletes, doubles or replaces a token. */
    private void edit(String path) {
        String text = unsaved.getOrDefault(path, resident.read(path));
        if (random.nextInt(3) == 0) {
            text = CHOICE.matcher(templates.get(path))
                    .replaceAll(it -> pick(List.of(it.group(1).split("\\|", -1))));
        } else {
            Pattern pattern = random.nextInt(3) == 0 ? TOKEN : WORD;
            List<MatchResult> tokens = pattern.matcher(text).results().toList();
            MatchResult token = pick(tokens);
            String other =
                    pick(List.of("", pick(tokens).group(), pick(tokens).group(), token.group() + " " + token.group()));
            text = text.substring(0, token.start()) + other + text.substring(token.end());
        }
        unsaved.put(path, text);
    }

    /** Returns whether javac can still find the classes in the file. */
    private boolean compare(String path, String when) {
        String text = unsaved.get(path);
        List<MatchResult> words = WORD.matcher(text).results().toList();
        List<MatchResult> members = words.stream()
                .filter(it -> it.start() > 0 && text.charAt(it.start() - 1) == '.')
                .toList();
        int typed = pick(random.nextBoolean() && !members.isEmpty() ? members : words)
                        .start()
                + 1;
        int pointed = pick(words).start();
        String place = "completing \"" + text.substring(Math.max(0, typed - 40), typed) + "\" at " + when;
        assertSame(
                path,
                place,
                (editing, file) -> assistant.completions(editing, new Assistant.Caret(file, typed)).items().stream()
                        .map(it -> it.label() + " " + it.detail())
                        .toList());
        assertSame(
                path,
                "meaning at " + when,
                (editing, file) -> assistant.meaning(editing, new Assistant.Caret(file, pointed)).stream()
                        .map(it -> it.signature() + it.referencesQuery())
                        .toList());
        Map<Integer, FragmentBindings> expected = ask(plain, path, (editing, file) -> bindings(editing, path));
        compare(
                linesOf(ask(resident, path, (editing, file) -> bindings(editing, path))),
                linesOf(expected),
                "bindings at " + when);
        // These come part by part from a cache.
        List<Assistant.Finding> findings = ask(
                resident,
                path,
                (editing, file) -> assistant.findings(editing, List.of(file)).get(file));
        List<CompilerProblem> problems =
                expected.values().stream().flatMap(it -> it.problems().stream()).toList();
        List<String> messages = findings.stream()
                .filter(it -> it.severity().compareTo(Assistant.Severity.HINT) < 0)
                .map(Assistant.Finding::message)
                .sorted()
                .toList();
        if (problems.stream().anyMatch(CompilerProblem::isSyntaxError)) {
            // The whole compilation may also have false errors after it.
            assertThat(messages).as(when).isNotEmpty();
        } else if (!expected.isEmpty()) {
            compare(
                    messages,
                    problems.stream().map(CompilerProblem::message).sorted().toList(),
                    "errors at " + when);
        }
        return !expected.isEmpty()
                && problems.stream().noneMatch(it -> it.code().contains("class"));
    }

    private Map<Integer, FragmentBindings> bindings(Assistant.Editing editing, String path) {
        var overlay = new DraftOverlay(editing);
        SplitJavaFile unit = overlay.unit(path);
        var all = new BitSet();
        all.set(0, unit.parts().size());
        var stubbed = StubbedSourceFile.of(unit, all);
        try {
            return JavacSession.checkEdited(overlay.program(), stubbed, javac -> javac.bindingsOf(stubbed));
        } catch (JavacSession.Crash crash) {
            javacHasCrashed = true;
            return Map.of();
        }
    }

    /** The cache borrows the running compiler, which may have last seen other texts. */
    private static List<String> savedBindings(JavaSandbox project) {
        return project.ask(snapshot -> {
            var program = JavaProgramSnapshot.of(snapshot);
            List<String> lines = new ArrayList<>();
            CachingNameBinder.at(snapshot.site())
                    .bindFiles(
                            program,
                            program.files().stream().limit(20).toList(),
                            (piece, it) -> linesOf(Map.of(piece.part(), it))
                                    .forEach(line -> lines.add(piece.file().path() + " " + line)));
            return lines.stream().sorted().toList();
        });
    }

    private static List<String> linesOf(Map<Integer, FragmentBindings> bindings) {
        List<String> lines = new ArrayList<>();
        bindings.forEach((part, it) -> List.of(it.references(), it.links(), it.problems(), List.of(it.checked()))
                .forEach(list -> list.forEach(item -> lines.add(part + " " + item))));
        return lines;
    }

    private void assertSame(
            String path, String when, BiFunction<Assistant.Editing, FragmentId, List<String>> question) {
        compare(ask(resident, path, question), ask(plain, path, question), when);
    }

    private void compare(List<String> actual, List<String> expected, String when) {
        if (!actual.equals(expected)) {
            differences.add(
                    when + "\n  extra: " + without(actual, expected) + "\n  missing: " + without(expected, actual));
        }
    }

    private static List<String> without(List<String> all, List<String> others) {
        return all.stream().filter(it -> !others.contains(it)).limit(3).toList();
    }

    private <T> T ask(JavaSandbox project, String path, BiFunction<Assistant.Editing, FragmentId, T> question) {
        return project.ask(snapshot -> {
            Map<FragmentId, String> drafts = new HashMap<>();
            unsaved.forEach((file, text) ->
                    drafts.put(snapshot.fileVersion(file).orElseThrow().id(), text));
            return question.apply(
                    new Assistant.Editing(snapshot, drafts, true),
                    snapshot.fileVersion(path).orElseThrow().id());
        });
    }

    private <T> T pick(List<T> options) {
        return options.get(random.nextInt(options.size()));
    }
}
