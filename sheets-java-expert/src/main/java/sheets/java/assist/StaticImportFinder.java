package sheets.java.assist;

import static javax.lang.model.element.ElementKind.METHOD;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import javax.lang.model.element.Element;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.TypeElement;
import sheets.core.model.FragmentId;
import sheets.java.bind.source.JavaProgramSnapshot;
import sheets.java.search.JavaWordIndexSentinel;
import sheets.java.split.WrittenTypeName;

/** Finds the classes from which a name could be statically imported, without loading every class. */
record StaticImportFinder(JavaProgramSnapshot program, CompilationAroundCaret atCaret) {
    private static final int MOST_FILES = 30;

    /** Common classes to try, in case the project has never used the name. */
    static final List<String> EVERYDAY = List.of(
            "org.junit.jupiter.api.Assertions",
            "org.assertj.core.api.Assertions",
            "org.junit.Assert",
            "org.testng.Assert",
            "org.hamcrest.MatcherAssert",
            "org.hamcrest.Matchers",
            "org.mockito.Mockito",
            "java.util.Objects",
            "java.util.stream.Collectors",
            "java.util.Comparator",
            "java.util.Collections",
            "java.util.Arrays",
            "java.nio.charset.StandardCharsets",
            "java.util.concurrent.TimeUnit",
            "java.lang.Math",
            "java.lang.String");

    /** The qualified class names: first those this file imports from, then those other files import the name from. */
    Stream<String> of(String name, boolean isCalled) {
        var own = atCaret.unit().header();
        Set<FragmentId> users =
                JavaWordIndexSentinel.uses(program.snapshot(), Set.of(name)).files();
        List<String> others = program.files().stream()
                .filter(file -> users.contains(file.id()))
                .limit(MOST_FILES)
                .flatMap(file -> program.unit(file).header().imports().stream())
                .toList();
        Map<FragmentId, List<String>> scopes = program.snapshot().scopes();
        Stream<String> declaring = users.stream()
                .sorted(Comparator.comparingLong(FragmentId::value))
                .limit(MOST_FILES)
                .flatMap(file -> scopes.getOrDefault(file, List.of()).stream());
        // A missing library cannot be inspected, so trust the imports in other files.
        Stream<String> unknown = others.stream()
                .filter(imported -> imported.matches(".*\\.\\p{Lu}\\w*\\." + Pattern.quote(name)))
                .map(WrittenTypeName::qualifierOf)
                .distinct()
                .filter(owner -> atCaret.javac().typeNamed(owner) == null);
        Stream<String> known = Stream.of(
                        own.imports().stream().map(WrittenTypeName::qualifierOf),
                        others.stream()
                                .filter(imported -> imported.endsWith("." + name) || imported.endsWith(".*"))
                                .map(WrittenTypeName::qualifierOf),
                        declaring,
                        EVERYDAY.stream())
                .flatMap(names -> names)
                .distinct()
                .filter(owner -> owner.contains(".")
                        && JavaCodeCompleter.isUsable(atCaret, owner, type -> offers(type, name, isCalled)));
        return Stream.concat(known, unknown);
    }

    private boolean offers(TypeElement type, String name, boolean isCalled) {
        boolean isNeighbour = atCaret.isInOwnPackage(type);
        return atCaret.javac().elements().getAllMembers(type).stream()
                .filter(member -> member.getSimpleName().contentEquals(name))
                .filter(it -> isCalled ? it.getKind() == METHOD : it.getKind().isField())
                .map(Element::getModifiers)
                .anyMatch(it -> it.contains(Modifier.STATIC)
                        && (it.contains(Modifier.PUBLIC) || (isNeighbour && !it.contains(Modifier.PRIVATE))));
    }
}
