package sheets.core.query;

import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;
import sheets.core.expert.SourceLocation;
import sheets.core.files.text.FindReplacePattern;
import sheets.core.git.review.ReviewQueryTerms;
import sheets.core.model.Fragment;
import sheets.core.model.Kind;
import sheets.core.model.WordIndex;
import sheets.core.project.language.ExpertRegistry;
import sheets.core.project.language.NameIndexSentinel;
import sheets.core.term.Glob;
import sheets.core.term.Term;
import sheets.core.term.TermDeclaration;
import sheets.core.term.TermDeclaration.Argument;
import sheets.core.term.TermDeclaration.Dependency;
import sheets.core.text.EnglishPhrases;
import sheets.core.text.LineIndex;

/** The terms that need no expert. */
final class CoreQueryTerms {
    static final String KIND = "kind";
    static final String AT = "at";
    static final String PLANE = "plane";
    static final String STALE = "stale";
    private static final String SCOPE = "scope";

    /** What a bare word means. */
    static final TermDeclaration WORD = alone("", "WORD", "part of a name, ignoring case", CoreQueryTerms::word);

    private static final Pattern COMPARISON = Pattern.compile("([<>]?)(=?)(\\d{1,9})");

    private CoreQueryTerms() {}

    static List<TermDeclaration> declarations(ExpertRegistry experts) {
        String target = TermDeclaration.TARGET;
        return List.of(
                alone(KIND, "KIND", "fragments of this kind, such as method", value -> kind(value, experts)),
                alone("name", "GLOB", "fragments that declare a matching name", CoreQueryTerms::name),
                alone(
                        "file",
                        "GLOB",
                        "fragments in a file whose path matches (or whose name, if the glob has no /)",
                        CoreQueryTerms::file),
                alone(
                        "text",
                        "LITERAL",
                        "fragments whose own text contains this (case-sensitive)",
                        CoreQueryTerms::text),
                alone("regex", "PATTERN", "fragments whose own text matches this Java pattern", CoreQueryTerms::regex),
                alone(
                        "lines",
                        ">N",
                        "fragments by their number of lines: >N, >=N, <N, <=N or N",
                        CoreQueryTerms::lines),
                alone(AT, TermDeclaration.ADDRESS, "the fragment at this address", FragmentLocationQueryTerms::at),
                alone(
                        "in",
                        target,
                        "fragments inside a class, file or folder, at any depth",
                        FragmentLocationQueryTerms::in),
                alone(
                        "sheet",
                        TermDeclaration.SHEET,
                        "the entries of one of your sheets, or of a document",
                        value -> FragmentLocationQueryTerms.sheet(value, experts)),
                alone(
                        "attr",
                        "KEY[=VALUE]",
                        "fragments on which you set this attribute",
                        value -> FragmentLocationQueryTerms.attribute(value, experts)),
                alone(
                        PLANE,
                        "PLANE",
                        "fragments on this plane, such as hanging-out",
                        FragmentLocationQueryTerms::plane),
                new TermDeclaration(
                        SCOPE,
                        "test|production",
                        "fragments in test sources, or in any other file",
                        Dependency.COMPILER,
                        value -> scope(value, experts)),
                new TermDeclaration(
                        "changed",
                        "GIT-REF",
                        "fragments that differ from the merge base with this branch or commit",
                        Dependency.GIT_REFS,
                        ReviewQueryTerms::changed),
                new TermDeclaration(
                        STALE,
                        "docs",
                        "paragraphs whose linked code changed after they did",
                        Dependency.GIT_REFS,
                        experts.core()::stale),
                new TermDeclaration(
                        "reviewed",
                        "yes|no",
                        "fragments whose current text you have marked as reviewed, or not",
                        Dependency.RECORDS,
                        ReviewQueryTerms::reviewed));
    }

    private static Term kind(Argument value, ExpertRegistry experts) {
        String kind = value.text();
        List<String> known = experts.kinds().stream().map(Kind::name).toList();
        if (!known.contains(kind)) {
            throw value.mistake("there is no kind \"" + kind + "\"", known);
        }
        var term =
                new PredicateTerm("are of kind " + kind, it -> it.kind().name().equals(kind));
        // A file's own kind is not in the index.
        return kind.equals(Kind.FILE.name()) || kind.equals(Kind.TEXT.name())
                ? term
                : term.within(names(value).exactly(NameIndexSentinel.KIND, kind)::files);
    }

    private static Term name(Argument value) {
        String pattern = value.text();
        if (Glob.hasWildcards(pattern)) {
            return named("have a name like " + pattern, value, Glob.forNames(pattern)::matches);
        }
        return new PredicateTerm("are named " + pattern, it -> it.names().contains(pattern))
                .within(names(value).exactly(NameIndexSentinel.NAME, pattern)::files);
    }

    private static Term word(Argument value) {
        String part = value.text().toLowerCase(Locale.ROOT);
        return named(
                "have \"" + value.text() + "\" in their name",
                value,
                name -> name.toLowerCase(Locale.ROOT).contains(part));
    }

    private static Term named(String description, Argument value, Predicate<String> fits) {
        return new PredicateTerm(description, it -> it.names().stream().anyMatch(fits))
                .within(names(value).matching(NameIndexSentinel.NAME, fits)::files);
    }

    private static Term file(Argument value) {
        String pattern = value.text().replaceFirst("^\\.?/", "");
        boolean nameOnly = value.text().indexOf('/') < 0;
        Glob glob = Glob.forPaths(nameOnly ? "**/" + pattern : pattern.endsWith("/") ? pattern + "**" : pattern);
        Map<String, Boolean> answers = new HashMap<>();
        Predicate<String> fits = path -> answers.computeIfAbsent(path, glob::matches);
        String description = "are in a file like " + value.text();
        return new PredicateTerm(description, it -> it.lastFile().filter(fits).isPresent())
                .within(names(value).matching(NameIndexSentinel.PATH, fits)::files);
    }

    private static Term text(Argument value) {
        String literal = LineIndex.withLf(value.text());
        Predicate<Fragment> holds = it -> it.ownText().stream().anyMatch(stretch -> stretch.contains(literal));
        return new PredicateTerm("hold the text \"" + literal + "\"", holds)
                .withHits(new TimeLimitedRegex(Pattern.compile(literal, Pattern.LITERAL))::matchesIn);
    }

    private static Term regex(Argument value) {
        Pattern pattern;
        try {
            pattern = Pattern.compile(value.text(), Pattern.MULTILINE);
        } catch (PatternSyntaxException malformed) {
            throw value.mistake("this is not a Java regular expression: " + malformed.getDescription(), List.of());
        }
        var search = new TimeLimitedRegex(pattern);
        return new PredicateTerm(FindReplacePattern.ofSource(value.text()).describe(), search::isFoundIn)
                .withHits(search::matchesIn);
    }

    private static Term scope(Argument value, ExpertRegistry experts) {
        List<String> scopes = List.of("test", "production");
        if (!scopes.contains(value.text())) {
            throw value.mistake("there is no scope \"" + value.text() + "\"", scopes);
        }
        boolean wantsTests = value.text().equals("test");
        Function<String, SourceLocation> locations = experts.sourceLocationsIn(value.snapshot());
        return new PredicateTerm(
                "are in " + value.text() + " sources",
                it -> it.lastFile()
                        .map(locations)
                        .filter(at -> at.isTest() == wantsTests)
                        .isPresent());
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
        var term = new PredicateTerm(
                "have " + words + EnglishPhrases.count(bound, "line"),
                it -> Long.signum(linesOf(it) - bound) == side || (orEqual && linesOf(it) == bound));
        return side > 0 ? term.sortedBy(Comparator.comparingLong(it -> -linesOf(it))) : term;
    }

    private static long linesOf(Fragment fragment) {
        return fragment.place()
                .map(place -> place.endLine() - place.line() + 1L)
                .orElseGet(() -> fragment.text().lines().count());
    }

    private static WordIndex names(Argument value) {
        return value.snapshot().index(NameIndexSentinel.INDEX);
    }

    private static TermDeclaration alone(String key, String parameter, String help, TermDeclaration.Binder binder) {
        return new TermDeclaration(key, parameter, help, Dependency.THE_FRAGMENT_ALONE, binder);
    }
}
