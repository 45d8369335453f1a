package sheets.core.project.language;

import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import sheets.core.expert.EncodingSupport;
import sheets.core.expert.EncodingSupport.Encodings;
import sheets.core.expert.Features;
import sheets.core.expert.IndexSentinel;
import sheets.core.expert.LanguageExpert;
import sheets.core.expert.Layout;
import sheets.core.expert.Markup;
import sheets.core.expert.Outline;
import sheets.core.expert.Part;
import sheets.core.expert.PartText;
import sheets.core.expert.Source;
import sheets.core.expert.StyledToken;
import sheets.core.expert.TextRules;
import sheets.core.files.text.DecodedFile;
import sheets.core.model.Excerpt;
import sheets.core.model.Kind;
import sheets.core.model.Problem;
import sheets.core.model.Site;
import sheets.core.model.Splice;
import sheets.core.model.View;
import sheets.core.model.ViewModifier;
import sheets.core.text.LineIndex;

/** Wraps one expert. If it throws or returns an invalid result, this warns the user and falls back to plain text. */
public final class CrashSafeExpertWrapper {
    private static final int LONGEST_SPLIT = 4_000_000;
    private static final int MOST_LINES = 200_000;
    private static final int LONGEST_WITHOUT_WARNING = 100_000;

    private final LanguageExpert expert;
    private final Consumer<String> warnings;
    private final List<IndexSentinel> sentinels;
    private final int signature;
    private final Optional<Markup> markup;

    CrashSafeExpertWrapper(LanguageExpert expert, Consumer<String> warnings) {
        this.expert = expert;
        this.warnings = warnings;
        List<IndexSentinel> every = new ArrayList<>(List.of(new NameIndexSentinel()));
        every.addAll(expert.sentinels());
        markup = expert.markup();
        markup.ifPresent(it -> every.add(new LinkIndexSentinel(it)));
        sentinels = List.copyOf(every);
        var versions = new StringBuilder(expert.name()).append(' ').append(expert.version());
        for (IndexSentinel sentinel : sentinels) {
            versions.append(' ').append(sentinel.name()).append(' ').append(sentinel.version());
        }
        signature = versions.toString().hashCode();
    }

    LanguageExpert expert() {
        return expert;
    }

    /** Whether this is the fallback for files that no expert claims. */
    public boolean isPlainText() {
        return expert instanceof ExpertRegistry.PlainTextExpert;
    }

    public String name() {
        return expert.name();
    }

    /** Changes whenever a file of this language has to be split and indexed again. */
    public int signature() {
        return signature;
    }

    public List<IndexSentinel> sentinels() {
        return sentinels;
    }

    boolean claims(String path) {
        return guard(path, "look at the name of", false, () -> expert.claims(path));
    }

    /** Decodes a file, or returns empty if it is binary. Source code may contain NUL, for example in a literal. */
    public Optional<DecodedFile> read(byte[] bytes, @Nullable Charset declared) {
        return isPlainText() ? DecodedFile.detect(bytes, declared) : DecodedFile.detectSource(bytes, declared);
    }

    /** Splits a file, or returns empty if it stays one piece of text. */
    public Optional<Outline> split(Source source) {
        return attempt(source).filter(outline -> outline.rejection().isEmpty());
    }

    /** Why the expert will not split a text. */
    public Optional<Problem> rejectionOf(Source source) {
        return attempt(source).flatMap(Outline::rejection);
    }

    public Optional<Markup> markup() {
        return markup;
    }

    private Optional<Outline> attempt(Source source) {
        if (isPlainText()) {
            return Optional.empty();
        }
        if (source.text().length() > LONGEST_SPLIT
                || (source.text().length() > MOST_LINES && source.text().lines().count() > MOST_LINES)) {
            return Optional.of(tooLarge(source, "4 million characters or 200,000 lines"));
        }
        return guard(
                        source.path(),
                        "split",
                        Optional.<Outline>empty(),
                        () -> Optional.of(checked(expert.split(source))))
                .map(outline -> outline.parts().size() > Part.MAX_PARTS
                        ? tooLarge(source, "50,000 fragments")
                        : warnIfLargeAndRejected(outline));
    }

    /**
     * Warns only about large files, which may exceed the expert's own limit. A small file is usually rejected for a
     * syntax error that is soon fixed.
     */
    private Outline warnIfLargeAndRejected(Outline outline) {
        outline.rejection()
                .filter(problem -> outline.source().text().length() > LONGEST_WITHOUT_WARNING)
                .ifPresent(problem -> warnings.accept(outline.source().path() + " is one piece of text: "
                        + problem.message() + ". If it is generated, list it in .gitignore."));
        return outline;
    }

    private Outline tooLarge(Source source, String limit) {
        warnings.accept(source.path() + " has over " + limit
                + ", so it is one piece of text. If it is generated, list it in .gitignore.");
        return Outline.rejected(source, new Problem(1, 1, "it has over " + limit));
    }

    /** Runs an index sentinel on a file, and returns false if it threw. */
    public boolean index(IndexSentinel sentinel, Outline outline, IndexSentinel.Words words) {
        // Skip the expert's sentinels, which might try to parse a file that was too large to split.
        if (outline.parts().isEmpty()
                && outline.source().text().length() > MOST_LINES
                && !(sentinel instanceof NameIndexSentinel)) {
            return true;
        }
        return guard(outline, "index", false, () -> {
            sentinel.index(outline, words);
            return true;
        });
    }

    public Encodings encodings(EncodingSupport.ProjectFiles files, Site site) {
        String doing = "find the encoding of";
        Supplier<Encodings> ask = () -> expert.encodings().encodings(files, site);
        Encodings declared = guard("its files", doing, path -> Optional.empty(), ask);
        return new Encodings() {
            @Override
            public Optional<Charset> declaredFor(String path) {
                return guard(path, doing, Optional.empty(), () -> declared.declaredFor(path));
            }

            @Override
            public boolean mayRead(String path) {
                return guard(path, doing, false, () -> declared.mayRead(path));
            }

            @Override
            public long version() {
                return guard("its files", doing, 0L, declared::version);
            }
        };
    }

    public Optional<Problem> checkSyntax(Outline outline, int container, String text) {
        Optional<Problem> unchecked = Optional.of(new Problem(1, 1, "the " + name() + " expert could not check it"));
        return guard(outline, "check", unchecked, () -> expert.editing().checkSyntax(outline, container, text));
    }

    /** Checks the syntax of a whole container, if its members can be valid separately but invalid together. */
    public Optional<Problem> checkContainerSyntax(Outline outline, int container) {
        if (!guard(outline, "check", false, () -> expert.editing().membersDependOnEachOther(outline, container))) {
            return Optional.empty();
        }
        String text = outline.source().text();
        if (container == Part.TOP) {
            return checkSyntax(outline, Part.TOP, LineIndex.withLf(text));
        }
        Part part = outline.parts().get(container);
        return checkSyntax(outline, part.container(), LineIndex.withLf(text.substring(part.start(), part.end())));
    }

    public List<Splice> insert(Outline outline, int container, int after, String text) {
        List<Splice> plain = List.of(Layout.insert(outline, container, after, text));
        return guard(outline, "add to", plain, () -> expert.editing().insert(outline, container, after, text));
    }

    public List<Splice> remove(Outline outline, int part) {
        List<Splice> plain = List.of(Layout.remove(outline, part));
        return guard(outline, "remove from", plain, () -> expert.editing().remove(outline, part));
    }

    public int pickSuccessor(String path, PartText replaced, List<PartText> replacements) {
        return guard(
                path,
                "pick a successor in",
                0,
                () -> Objects.checkIndex(expert.identity().pickSuccessor(replaced, replacements), replacements.size()));
    }

    public Features features(String path, Kind kind, String text) {
        var none = new Features(List.of(), List.of(), List.of());
        return guard(
                path,
                "find the features of",
                none,
                () -> Objects.requireNonNull(expert.identity().features(kind, text)));
    }

    public Optional<Excerpt> view(String path, Kind kind, String text, View view) {
        return guard(path, "summarise", Optional.empty(), () -> expert.views().view(kind, text, view));
    }

    public List<StyledToken> highlight(String path, String text) {
        return guard(path, "colour", List.of(), () -> expert.highlight(text));
    }

    public Set<ViewModifier> modifiers(String path, Kind kind, View view) {
        return guard(
                path,
                "summarise",
                ViewModifier.usualFor(view),
                () -> Set.copyOf(expert.views().modifiers(kind, view)));
    }

    public TextRules textRules(String path) {
        return guard(
                path,
                "help with typing in",
                TextRules.PLAIN,
                () -> Objects.requireNonNull(expert.editing().textRules()));
    }

    public String separator(String path, Kind kind, String text, String added) {
        return guard(
                path,
                "add to",
                "\n\n",
                () -> Objects.requireNonNull(expert.editing().separator(kind, text, added)));
    }

    private <T> T guard(Outline outline, String task, T fallback, Supplier<T> call) {
        return guard(outline.source().path(), task, fallback, call);
    }

    private <T> T guard(String path, String task, T fallback, Supplier<T> call) {
        try {
            return call.get();
        } catch (RuntimeException | StackOverflowError | LinkageError crash) {
            // Syntax errors are returned as data, so an exception is a bug in the expert.
            warnings.accept("The " + name() + " expert failed to " + task + " " + path + " (" + crash
                    + "). The file's text is safe. Please report this to the expert's authors.");
            return fallback;
        }
    }

    private static Outline checked(Outline outline) {
        List<Part> parts = outline.parts();
        int[] open = new int[Part.MAX_DEPTH + 1];
        int depth = 0;
        int position = 0;
        for (int index = 0; index < parts.size(); index++) {
            Part part = parts.get(index);
            while (depth > 0 && open[depth - 1] != part.container()) {
                position = parts.get(open[--depth]).end();
            }
            int limit = depth == 0
                    ? outline.source().text().length()
                    : parts.get(part.container()).end();
            if ((depth == 0 && part.container() != Part.TOP)
                    || depth == open.length
                    || part.start() < position
                    || part.end() <= part.start()
                    || part.end() > limit) {
                throw new IllegalStateException("its part " + index + " is out of place");
            }
            open[depth++] = index;
            position = part.start();
        }
        return outline;
    }
}
