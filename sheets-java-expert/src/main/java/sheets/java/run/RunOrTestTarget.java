package sheets.java.run;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import sheets.core.model.Fragment;
import sheets.core.model.Place;
import sheets.core.model.Snapshot;
import sheets.java.lex.FastJavaScanner;
import sheets.java.lex.JavaTokenList;
import sheets.java.project.JavaFileInfo;
import sheets.java.split.JavaFragmentKinds;

/**
 * The class and method that contain a fragment, as the target of a run or a test.
 *
 * @param types the enclosing types, outermost first
 */
public record RunOrTestTarget(JavaFileInfo file, Fragment fragment, List<Fragment> types) {
    private static final Pattern TEST_ANNOTATION =
            Pattern.compile("@(?:[\\w.]+\\.)?(?:\\w*Test|TestFactory|TestTemplate|Property|Example|Theory)\\b");
    private static final Pattern TEST_CLASS = Pattern.compile("Test[A-Z].*|.*(?:Tests?|TestCase|IT)");

    /** Empty outside Java. Code outside any class counts as in the file's first. */
    public static Optional<RunOrTestTarget> at(Snapshot snapshot, Fragment fragment) {
        String path = fragment.place().map(Place::file).orElse("");
        return JavaFileInfo.allIn(snapshot).stream()
                .filter(file -> file.path().equals(path))
                .findFirst()
                .map(file -> new RunOrTestTarget(file, fragment, typesAround(snapshot, file, fragment)));
    }

    private static List<Fragment> typesAround(Snapshot snapshot, JavaFileInfo file, Fragment fragment) {
        List<Fragment> types = new ArrayList<>();
        for (Fragment around = fragment; around != null; around = around.owner().orElse(null)) {
            if (around.kind().is(JavaFragmentKinds.TYPE)) {
                types.add(0, around);
            }
        }
        if (types.isEmpty() && !fragment.kind().is(JavaFragmentKinds.METHOD)) {
            return snapshot.fragmentsOf(file.id()).stream()
                    .filter(each -> each.kind().is(JavaFragmentKinds.TYPE))
                    .limit(1)
                    .toList();
        }
        return types;
    }

    /** The binary name, with {@code $} before a nested class. */
    String className() {
        return binaryName(types.size());
    }

    Optional<String> method() {
        return fragment.kind().is(JavaFragmentKinds.METHOD) ? Optional.of(fragment.name()) : Optional.empty();
    }

    /** The method's name, if it is a test. */
    Optional<String> testMethod() {
        return method().filter(name -> hasTestAnnotation(fragment) || (name.startsWith("test") && isNamedAsATest()));
    }

    /** The innermost class around it that has tests. */
    Optional<Fragment> testType() {
        for (int depth = types.size(); depth > 0; depth--) {
            if (hasTestAnnotation(types.get(depth - 1)) || testMethod().isPresent()) {
                return Optional.of(types.get(depth - 1));
            }
        }
        return isNamedAsATest() ? Optional.of(types.get(0)) : Optional.empty();
    }

    /** The binary name of {@link #testType}. */
    Optional<String> testClass() {
        return testType().map(type -> binaryName(types.indexOf(type) + 1));
    }

    /** The innermost class around it that has a {@code main}. */
    public Optional<String> mainClass(Snapshot snapshot) {
        for (int depth = types.size(); depth >= 0; depth--) {
            Fragment holder = depth == 0 ? snapshot.get(file.id()) : types.get(depth - 1);
            if (holder.contents().all().stream()
                    .map(snapshot::get)
                    .anyMatch(member -> member.kind().is(JavaFragmentKinds.METHOD)
                            && member.name().equals("main"))) {
                return Optional.of(binaryName(depth));
            }
        }
        return Optional.empty();
    }

    /** Whether a method looks like a test, by its annotation or by JUnit 3's names. */
    public static boolean isTestMethod(Fragment method) {
        return method.kind().is(JavaFragmentKinds.METHOD)
                && (hasTestAnnotation(method)
                        || (method.name().startsWith("test")
                                && method.address().endsWith("()")
                                && method.owner()
                                        .filter(type ->
                                                type.ownText().get(0).matches("(?s).*extends\\s+[\\w.]*TestCase\\b.*"))
                                        .isPresent()));
    }

    private boolean isNamedAsATest() {
        return !types.isEmpty() && TEST_CLASS.matcher(types.get(0).name()).matches();
    }

    static boolean hasTestAnnotation(Fragment code) {
        JavaTokenList tokens = FastJavaScanner.scan(code.text());
        var annotation = TEST_ANNOTATION.matcher(tokens.text());
        int end = tokens.text().length();
        return IntStream.range(0, tokens.count())
                .anyMatch(token -> annotation.region(tokens.start(token), end).lookingAt());
    }

    /** The binary name at a nesting depth. Depth 0 is a compact source file's class, which is named after the file. */
    private String binaryName(int depth) {
        String name = depth == 0
                ? file.path().replaceAll(".*/|\\.java$", "")
                : types.stream().limit(depth).map(Fragment::name).collect(Collectors.joining("$"));
        return file.packageName().isEmpty() ? name : file.packageName() + "." + name;
    }
}
