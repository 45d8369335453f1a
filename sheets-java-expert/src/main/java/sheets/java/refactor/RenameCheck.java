package sheets.java.refactor;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Compares what the compiler made of the old and the new names before a rename, and after it. */
record RenameCheck(Workset files, Map<String, String> spellings, Survey before, Survey after) {
    private static final Set<Occurrence.Use> UNCHECKED =
            Set.of(Occurrence.Use.DOC, Occurrence.Use.IMPORT, Occurrence.Use.GUESS);
    private static final Pattern WORD = Pattern.compile("\\p{javaJavaIdentifierPart}+");

    /** Why the rename would change the program, if it would. */
    Optional<String> obstacle(Set<String> family) {
        return namesake(family).or(this::newOverride).or(this::newMeaning).or(this::newError);
    }

    private Optional<String> namesake(Set<String> family) {
        Set<String> taken = family.stream().map(this::neutral).collect(Collectors.toSet());
        return before.occurrences.stream()
                .filter(it -> spellings.containsValue(it.name()))
                .flatMap(it -> it.meanings().stream())
                .filter(it -> !family.contains(it.key()) && taken.contains(neutral(it.key())))
                .map(it -> "there is " + it.label() + " already")
                .findFirst();
    }

    private Optional<String> newOverride() {
        Function<Survey.Link, List<String>> ends = link ->
                List.of(neutral(link.lower().key()), neutral(link.upper().key()));
        Set<List<String>> known = before.links.stream().map(ends).collect(Collectors.toSet());
        return after.links.stream()
                .filter(link -> !known.contains(ends.apply(link)))
                .map(link ->
                        link.lower().label() + " would override " + link.upper().label())
                .findFirst();
    }

    private Optional<String> newMeaning() {
        Map<List<Object>, Occurrence> now = new HashMap<>();
        after.occurrences.forEach(it -> now.putIfAbsent(List.of(it.path(), it.start()), it));
        Set<String> changed = files.changed().stream().map(file -> file.path).collect(Collectors.toSet());
        for (Occurrence was : before.occurrences) {
            if (UNCHECKED.contains(was.use()) || was.start() == was.end()) {
                continue;
            }
            int start = changed.contains(was.path()) ? files.at(was.path()).follow(was.start()) : was.start();
            Occurrence is = now.get(List.of(was.path(), start));
            List<Meaning> meant = is == null ? List.of() : is.meanings();
            if (!neutral(was.meanings()).equals(neutral(meant))) {
                String place = " at " + files.at(was.path()).placeOf(was.start());
                return meant.isEmpty()
                        ? newError().or(() -> Optional.of("the name" + place + " would no longer be bound"))
                        : Optional.of("the name" + place + " would mean "
                                + meant.get(0).label()
                                + was.meanings().stream()
                                        .findFirst()
                                        .map(it -> ", and not " + it.label())
                                        .orElse(""));
            }
        }
        return Optional.empty();
    }

    /** The file is compiled under its old name. */
    private Optional<String> newError() {
        return after.errorsBeyond(before).stream()
                .filter(error -> !error.code().endsWith("class.public.should.be.in.file"))
                .map(error -> "it would not compile, at " + files.describe(error))
                .findFirst();
    }

    private List<String> neutral(List<Meaning> meanings) {
        return meanings.stream().map(it -> neutral(it.key())).toList();
    }

    /** A key as it is under either name. */
    private String neutral(String key) {
        int names = key.indexOf(' ') + 1;
        return key.substring(0, names)
                + WORD.matcher(key.substring(names))
                        .replaceAll(
                                word -> Matcher.quoteReplacement(spellings.getOrDefault(word.group(), word.group())));
    }
}
