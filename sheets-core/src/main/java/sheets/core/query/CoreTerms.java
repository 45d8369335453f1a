package sheets.core.query;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;
import java.util.stream.Collectors;
import sheets.core.language.Experts;
import sheets.core.language.NameSentinel;
import sheets.core.model.Fragment;
import sheets.core.model.FragmentId;
import sheets.core.model.Kind;
import sheets.core.model.Snapshot;
import sheets.core.model.WordIndex;
import sheets.core.snapshot.CodeFragment;
import sheets.core.term.Glob;
import sheets.core.term.Term;
import sheets.core.term.TermDeclaration;
import sheets.core.term.TermDeclaration.Argument;
import sheets.core.term.TermDeclaration.Dependency;
import sheets.core.text.English;
import sheets.core.text.Lines;

/** The terms that need no expert. */
final class CoreTerms {
    static final String KIND = "kind";
    static final String AT = "at";

    /** What a bare word means. */
    static final TermDeclaration WORD = alone("", "WORD", "part of a name, in any case", CoreTerms::word);

    private static final Pattern COMPARISON = Pattern.compile("([<>]?)(=?)(\\d{1,9})");

    private CoreTerms() {}

    static List<TermDeclaration> declarations(Experts experts) {
        String target = TermDeclaration.TARGET;
        return List.of(
                alone(KIND, "KIND", "fragments of this kind, such as method", value -> kind(value, experts)),
                alone("name", "GLOB", "fragments that declare a name that fits", CoreTerms::name),
                alone("file", "GLOB", "fragments in a file whose path fits; with no /, its name", CoreTerms::file),
                alone("text", "LITERAL", "fragments whose own text holds this, in this case", CoreTerms::text),
                alone(
                        "regex",
                        "PATTERN",
                        "fragments whose own text holds a match of this Java pattern",
                        CoreTerms::regex),
                alone("lines", ">N", "fragments by their number of lines: >N, >=N, <N, <=N or N", CoreTerms::lines),
                related(AT, "ADDRESS", "the fragment at this address", CoreTerms::at),
                related("in", target, "fragments inside a class, file or folder, at any depth", CoreTerms::in),
                related("sheet", "NAME", "the entries of one of your sheets", CoreTerms::sheet));
    }

    private static Term kind(Argument value, Experts experts) {
        String kind = value.text();
        List<String> known = experts.kinds().stream().map(Kind::name).toList();
        if (!known.contains(kind)) {
            throw value.mistake("there is no kind \"" + kind + "\"", known);
        }
        SimpleTerm term =
                new SimpleTerm("are of kind " + kind, it -> it.kind().name().equals(kind));
        // A file's own kind is not in the index.
        return kind.equals(Kind.FILE.name()) || kind.equals(Kind.TEXT.name())
                ? term
                : term.within(names(value).exactly(NameSentinel.KIND, kind)::files);
    }

    private static Term name(Argument value) {
        String pattern = value.text();
        if (Glob.hasWildcards(pattern)) {
            return named("have a name like " + pattern, value, Glob.forNames(pattern)::matches);
        }
        return new SimpleTerm("are named " + pattern, it -> it.names().contains(pattern))
                .within(names(value).exactly(NameSentinel.NAME, pattern)::files);
    }

    private static Term word(Argument value) {
        String part = value.text().toLowerCase(Locale.ROOT);
        return named(
                "have \"" + value.text() + "\" in their name",
                value,
                name -> name.toLowerCase(Locale.ROOT).contains(part));
    }

    private static Term named(String description, Argument value, Predicate<String> fits) {
        return new SimpleTerm(description, it -> it.names().stream().anyMatch(fits))
                .within(names(value).matching(NameSentinel.NAME, fits)::files);
    }

    private static Term file(Argument value) {
        String pattern = value.text().replaceFirst("^\\.?/", "");
        boolean nameOnly = value.text().indexOf('/') < 0;
        Glob glob = Glob.forPaths(nameOnly ? "**/" + pattern : pattern.endsWith("/") ? pattern + "**" : pattern);
        Map<String, Boolean> answers = new HashMap<>();
        Predicate<String> fits = path -> answers.computeIfAbsent(path, glob::matches);
        return new SimpleTerm(
                        "are in a file like " + value.text(),
                        it -> it.lastFile().filter(fits).isPresent())
                .within(names(value).matching(NameSentinel.PATH, fits)::files);
    }

    private static Term text(Argument value) {
        String literal = Lines.withLf(value.text());
        return new SimpleTerm(
                        "hold the text \"" + literal + "\"",
                        it -> it.ownText().stream().anyMatch(stretch -> stretch.contains(literal)))
                .highlighting(Pattern.compile(literal, Pattern.LITERAL));
    }

    private static Term regex(Argument value) {
        Pattern pattern;
        try {
            pattern = Pattern.compile(value.text(), Pattern.MULTILINE);
        } catch (PatternSyntaxException malformed) {
            throw value.mistake("this is not a Java regular expression: " + malformed.getDescription(), List.of());
        }
        return new SimpleTerm("match the pattern " + value.text(), new BoundedRegex(pattern)::isFoundIn)
                .highlighting(pattern);
    }

    private static Term lines(Argument value) {
        Matcher comparison = COMPARISON.matcher(value.text());
        if (!comparison.matches()) {
            throw value.mistake("lines: takes a number, as in lines:>50, lines:<=3 or lines:1", List.of());
        }
        int bound = Integer.parseInt(comparison.group(3));
        int side = comparison.group(1).isEmpty() ? 0 : comparison.group(1).equals(">") ? 1 : -1;
        boolean orEqual = !comparison.group(2).isEmpty();
        String words = side == 0
                ? ""
                : side > 0 ? (orEqual ? "at least " : "more than ") : (orEqual ? "at most " : "fewer than ");
        return new SimpleTerm("have " + words + English.count(bound, "line"), it -> {
            long lines = it.place()
                    .map(place -> place.endLine() - place.line() + 1L)
                    .orElseGet(() -> it.text().lines().count());
            return Long.signum(lines - bound) == side || (orEqual && lines == bound);
        });
    }

    private static Term at(Argument value) {
        return among("are at " + value.describeTargets(), value.targets());
    }

    private static Term sheet(Argument value) {
        Snapshot snapshot = value.snapshot();
        Fragment sheet = snapshot.sheet(value.text());
        return among(
                "are on the sheet \"" + sheet.name() + "\"",
                sheet.contents().all().stream()
                        .map(entry -> snapshot.get(entry.fragment()))
                        .toList());
    }

    private static Term among(String description, List<Fragment> fragments) {
        Set<FragmentId> ids = idsOf(fragments);
        return new SimpleTerm(description, it -> ids.contains(it.id())).within(() -> filesOf(fragments));
    }

    private static Term in(Argument value) {
        List<Fragment> targets = value.targets();
        Set<FragmentId> ids = idsOf(targets);
        SimpleTerm term = new SimpleTerm("are inside " + value.describeTargets(), it -> {
            Optional<Fragment> owner = it.owner();
            while (owner.isPresent() && !ids.contains(owner.get().id())) {
                owner = owner.get().owner();
            }
            return owner.isPresent();
        });
        return targets.stream().allMatch(target -> target.place().isPresent())
                ? term.within(() -> filesOf(targets))
                : term;
    }

    private static Set<FragmentId> idsOf(List<Fragment> fragments) {
        return fragments.stream().map(Fragment::id).collect(Collectors.toSet());
    }

    private static Set<FragmentId> filesOf(List<Fragment> fragments) {
        Set<FragmentId> files = new HashSet<>();
        for (Fragment fragment : fragments) {
            if (fragment instanceof CodeFragment code) {
                files.add(new FragmentId(code.file().outline().fileId()));
            }
        }
        return files;
    }

    private static WordIndex names(Argument value) {
        return value.snapshot().index(NameSentinel.INDEX);
    }

    private static TermDeclaration alone(String key, String parameter, String help, TermDeclaration.Binder binder) {
        return new TermDeclaration(key, parameter, help, Dependency.THE_FRAGMENT_ALONE, binder);
    }

    private static TermDeclaration related(String key, String parameter, String help, TermDeclaration.Binder binder) {
        return new TermDeclaration(key, parameter, help, Dependency.OTHER_FRAGMENTS, binder);
    }
}
