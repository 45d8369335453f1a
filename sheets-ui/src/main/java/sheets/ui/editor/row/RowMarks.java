package sheets.ui.editor.row;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.function.IntConsumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import sheets.core.expert.Assistant;
import sheets.core.files.text.DeadlineCharSequence;
import sheets.core.model.Splice;
import sheets.core.model.TextRange;
import sheets.ui.editor.buffer.EditorBuffer;
import sheets.ui.editor.buffer.FragmentRange;
import sheets.ui.editor.buffer.OpenDocument;
import sheets.ui.editor.buffer.TextDiff;
import sheets.ui.editor.host.CodeAnalysisCache;
import sheets.ui.look.ThemeColor;

/**
 * What is marked in one row: problems, resolved names, parameter hints, overrides and search matches. Offsets count from
 * the row's start. A mark that was found before the latest keys moves with its text, or is left out if they changed it.
 */
public final class RowMarks {
    private static final int MOST_MATCHES = 500;
    private static final long MOST_NANOS = 200_000_000;

    private final List<Assistant.Finding> findings = new ArrayList<>();
    private final NavigableMap<Integer, Assistant.Name> names = new TreeMap<>();
    private final NavigableMap<Integer, String> hints = new TreeMap<>();
    private final List<Assistant.InheritanceMark> inheritance = new ArrayList<>();
    private final List<TextRange> matches = new ArrayList<>();
    private List<Object> inputs = List.of();

    /** The most serious first. */
    public List<Assistant.Finding> findings() {
        return findings;
    }

    public static ThemeColor colourOf(Assistant.Severity severity) {
        return switch (severity) {
            case ERROR -> ThemeColor.ERROR;
            case WARNING -> ThemeColor.DRAFT;
            case HINT, UNUSED -> ThemeColor.MUTED;
        };
    }

    NavigableMap<Integer, Assistant.Name> names() {
        return names;
    }

    /** The name that has an offset, or ends there. */
    public Optional<Assistant.Name> nameAt(int offset) {
        return Optional.ofNullable(names.floorEntry(offset))
                .map(Map.Entry::getValue)
                .filter(name -> name.end() >= offset);
    }

    /** The parameter names, by the offset of the argument. */
    public NavigableMap<Integer, String> hints() {
        return hints;
    }

    public List<Assistant.InheritanceMark> inheritance() {
        return inheritance;
    }

    public List<TextRange> matches() {
        return matches;
    }

    /**
     * Brings the marks up to date, unless nothing that they depend on has changed.
     *
     * @param document null for a fixed row, which has only matches
     * @param hits ranges of the document's full text, which are marked unless there are patterns
     */
    void update(SheetRowComponent row, @Nullable OpenDocument document, List<Pattern> patterns, List<TextRange> hits) {
        EditorBuffer buffer = row.buffer();
        int from = buffer.fullLineStart(row.firstLine());
        int to = buffer.toFull(row.end());
        CodeAnalysisCache analysis = row.host().analysis();
        List<FragmentRange> ranges = document == null || row.row().isBlank()
                ? List.of()
                : document.text().around(from, to).touching(from, to).toList();
        List<Object> now = new ArrayList<>(List.of(
                row.shown(), patterns, hits, row.row().key(), row.row().lines().firstInDraft()));
        for (FragmentRange range : ranges) {
            now.add(range.draft());
            now.add(analysis.findings().of(range.fragment()));
            now.add(analysis.explanations().of(range.fragment()));
            now.add(analysis.inheritance().of(range.fragment()));
        }
        if (!now.equals(inputs)) {
            inputs = now;
            Stream.of(findings, inheritance, matches).forEach(List::clear);
            names.clear();
            hints.clear();
            ranges.forEach(range -> addAnalysis(row, range));
            findings.sort(Comparator.comparing(Assistant.Finding::severity));
            Stream<TextRange> inDocument = patterns.isEmpty()
                    ? hits.stream().filter(hit -> hit.start() <= to && hit.end() >= from)
                    : findMatches(patterns, buffer.text().substring(from, to)).stream()
                            .map(match -> new TextRange(from + match.start(), from + match.end()));
            inDocument.forEach(match -> matches.add(new TextRange(
                    buffer.toShown(Math.max(from, match.start())) - row.start(),
                    buffer.toShown(Math.min(to, match.end())) - row.start())));
        }
    }

    private void addAnalysis(SheetRowComponent row, FragmentRange range) {
        CodeAnalysisCache analysis = row.host().analysis();
        analysis.findings().of(range.fragment()).ifPresent(answer -> {
            var mover = new OffsetMover(row, range, answer.text());
            for (Assistant.Finding it : answer.value()) {
                mover.move(
                        it.start(),
                        Math.max(it.end(), it.start() + 1),
                        (start, end) -> findings.add(new Assistant.Finding(start, end, it.severity(), it.message())));
            }
        });
        analysis.explanations().of(range.fragment()).ifPresent(answer -> {
            var mover = new OffsetMover(row, range, answer.text());
            for (Assistant.Name it : answer.value().names()) {
                // Only one fragment can use a local name, and two answers may describe different ones alike.
                String symbol = isLocal(it) ? range.id() + " " + it.symbol() : it.symbol();
                mover.move(
                        it.start(),
                        it.end(),
                        (start, end) ->
                                names.put(start, new Assistant.Name(start, end, it.kind(), it.traits(), symbol)));
            }
            for (Assistant.ParameterHint it : answer.value().parameterHints()) {
                mover.moveStart(it.offset(), start -> hints.put(start, it.name() + ":"));
            }
        });
        analysis.inheritance().of(range.fragment()).ifPresent(answer -> {
            var mover = new OffsetMover(row, range, answer.text());
            for (Assistant.InheritanceMark it : answer.value()) {
                mover.moveStart(
                        it.offset(),
                        start -> inheritance.add(
                                new Assistant.InheritanceMark(start, it.relation(), it.description(), it.query())));
            }
        });
    }

    private static boolean isLocal(Assistant.Name name) {
        return name.kind() == Assistant.NameKind.VARIABLE || name.kind() == Assistant.NameKind.PARAMETER;
    }

    /** Finds the first matches of some patterns. It gives up on a pattern that takes too long. */
    public static List<TextRange> findMatches(List<Pattern> patterns, String text) {
        List<TextRange> found = new ArrayList<>();
        try {
            for (Pattern pattern : patterns) {
                Matcher matcher =
                        pattern.matcher(new DeadlineCharSequence(text, System.nanoTime() + MOST_NANOS, TooCostly::new));
                while (found.size() < MOST_MATCHES && matcher.find()) {
                    found.add(new TextRange(matcher.start(), matcher.end()));
                }
            }
        } catch (TooCostly | StackOverflowError gaveUp) {
            // Keep the matches found so far. Missing the rest is better than freezing the window.
        }
        return found;
    }

    /** Moves offsets from an earlier text of a fragment to a row. */
    private static final class OffsetMover {
        private final SheetRowComponent row;
        private final FragmentRange range;
        private final Splice typed;

        OffsetMover(SheetRowComponent row, FragmentRange range, String earlier) {
            this.row = row;
            this.range = range;
            typed = earlier.equals(range.draft()) ? new Splice(-1, -1, "") : TextDiff.single(earlier, range.draft());
        }

        void move(int start, int end, BiConsumer<Integer, Integer> then) {
            if (end <= typed.start() || start >= typed.end()) {
                moveStart(start, moved -> then.accept(moved, Math.max(moved, inRow(end + shiftAt(start)))));
            }
        }

        void moveStart(int offset, IntConsumer then) {
            int moved = inRow(offset + shiftAt(offset));
            if ((offset <= typed.start() || offset >= typed.end()) && moved >= 0 && moved <= row.end() - row.start()) {
                then.accept(moved);
            }
        }

        private int shiftAt(int offset) {
            return offset < typed.end() ? 0 : typed.text().length() - (typed.end() - typed.start());
        }

        private int inRow(int offset) {
            return row.buffer().toShown(range.toText(offset)) - row.start();
        }
    }

    private static final class TooCostly extends RuntimeException {
        private static final long serialVersionUID = 1L;
    }
}
