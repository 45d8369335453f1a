package sheets.java.testing.history;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import sheets.core.model.Fragment;
import sheets.core.model.FragmentId;
import sheets.core.model.Kind;
import sheets.core.model.Snapshot;
import sheets.core.term.Term;
import sheets.core.term.TermDeclaration;
import sheets.core.term.TermDeclaration.Argument;
import sheets.core.tool.TestResult;
import sheets.java.lex.FastJavaScanner;
import sheets.java.lex.JavaTokenList;
import sheets.java.project.JavaFileInfo;
import sheets.java.run.RunOrTestTarget;
import sheets.java.split.JavaFragmentKinds;
import sheets.java.testing.classes.FragmentVersion;

/** The query terms about tests' runs. One class binds them all, since every command declares them. */
public final class TestQueryTerms implements TermDeclaration.Binder {
    private final String key;

    private TestQueryTerms(String key) {
        this.key = key;
    }

    public static List<TermDeclaration> declarations() {
        return List.of(
                declare("tests", TermDeclaration.TARGET, "is a test that ran it, when it last ran"),
                declare("ran", TermDeclaration.TARGET, "was run by this test, when it last ran"),
                declare(
                        "tested",
                        "yes|no",
                        "is a method, constructor or initializer whose present text a test has run, or not"),
                declare("outcome", "OUTCOME", "is a test that has passed, failed or been skipped, or is stale"));
    }

    private static TermDeclaration declare(String key, String parameter, String help) {
        return new TermDeclaration(key, parameter, help, TermDeclaration.Dependency.COMPILER, new TestQueryTerms(key));
    }

    @Override
    public Term bind(Argument argument) {
        Snapshot snapshot = argument.snapshot();
        return switch (key) {
            case "tests" ->
                term(
                        "are tests that ran " + describe(argument),
                        snapshot,
                        runs -> among(runs.testsOf(withMembers(argument))));
            case "ran" ->
                term("were run by " + describe(argument), snapshot, runs -> among(runs.ranBy(withMembers(argument))));
            case "tested" -> tested(argument);
            default -> outcome(argument);
        };
    }

    /** Refuses an address that is not in the project, which a term of this sort is otherwise given as a library's. */
    private static String describe(Argument argument) {
        if (!argument.isQuery() && argument.targets().isEmpty()) {
            argument.snapshot().resolve(argument.text());
        }
        return argument.describeTargets();
    }

    private static Term tested(Argument argument) {
        boolean wanted = choice(argument, "yes", "no").equals("yes");
        return term(wanted ? "have been run by a test" : "have not been run by a test", argument.snapshot(), runs -> {
            Set<FragmentVersion> tested = runs.tested();
            return it -> hasCode(it)
                    && tested.contains(new FragmentVersion(it.id(), it.edition().hash())) == wanted;
        });
    }

    private static Term outcome(Argument argument) {
        String wanted = choice(argument, "passed", "failed", "skipped", "stale");
        if (!wanted.equals("stale")) {
            return term(
                    "are tests that " + (wanted.equals("skipped") ? "were " : "") + wanted,
                    argument.snapshot(),
                    runs -> {
                        Map<FragmentId, TestResult.Outcome> outcomes = runs.outcomes();
                        return it -> String.valueOf(outcomes.get(it.id())).equals(wanted);
                    });
        }
        return term("are tests that have not run with the present code", argument.snapshot(), runs -> {
            Set<FragmentId> affected = runs.affectedSinceTheyRan();
            Set<FragmentId> known = runs.outcomes().keySet();
            return it -> known.contains(it.id())
                    ? affected.contains(it.id())
                    : hasCode(it) && RunOrTestTarget.isTestMethod(it);
        });
    }

    private static String choice(Argument argument, String... choices) {
        if (!List.of(choices).contains(argument.text())) {
            throw argument.mistake("unknown value \"" + argument.text() + '"', List.of(choices));
        }
        return argument.text();
    }

    /** An abstract method cannot be run, and so is neither tested nor untested. */
    static boolean hasCode(Fragment fragment) {
        if (!JavaFileInfo.holds(fragment)
                || !(fragment.kind().role() == Kind.Role.ROUTINE
                        || fragment.kind().is(JavaFragmentKinds.INITIALIZER))) {
            return false;
        }
        JavaTokenList tokens = FastJavaScanner.scan(fragment.text());
        int last = tokens.count() - 1;
        while (last > 0 && tokens.is(last, ";")) {
            last--;
        }
        boolean isEmptyInitializer =
                fragment.kind().is(JavaFragmentKinds.INITIALIZER) && last > 0 && tokens.is(last - 1, "{");
        return last > 0
                && tokens.is(last, "}")
                && !isEmptyInitializer
                && fragment.owner()
                        .filter(owner -> owner.flavor().equals("annotation"))
                        .isEmpty();
    }

    private static Set<FragmentId> withMembers(Argument argument) {
        return argument.snapshot()
                .withContents(argument.targets().stream().map(Fragment::id).toList());
    }

    private static Predicate<Fragment> among(Set<FragmentId> ids) {
        return it -> ids.contains(it.id());
    }

    /** The runs are read when the first fragment is tested, since a query is also bound just to describe it. */
    private static Term term(
            String description, Snapshot snapshot, Function<TestResultIndex, Predicate<Fragment>> search) {
        return new Term() {
            private @Nullable Predicate<Fragment> test;

            @Override
            public String describe() {
                return description;
            }

            @Override
            public boolean fitsQuery(Fragment fragment) {
                if (test == null) {
                    test = search.apply(new TestResultIndex(snapshot));
                }
                return test.test(fragment);
            }
        };
    }
}
