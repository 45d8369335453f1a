package sheets.ui.editor.layout;

import java.awt.Font;
import java.awt.FontMetrics;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.swing.JComponent;
import sheets.core.expert.Markup;
import sheets.core.expert.Markup.Look;
import sheets.ui.look.SheetFonts;

/** Splits styled prose into words and wraps them. Markup characters are hidden unless the text is being edited. */
public final class ProseLayout {
    /**
     * Consecutive characters with the same style.
     *
     * @param shown the text to paint, which may be empty for markup
     */
    public record Run(int start, int end, String shown, Font font, Set<Look> looks, int x, int width) {}

    /** A visual line, made of the runs from {@code first} (inclusive) to {@code limit} (exclusive). */
    public record Line(int first, int limit, int start, int end, int left, int top, int height, int baseline) {}

    private final String text;
    private final SheetFonts fonts;
    private final JComponent measure;
    private final int width;
    private final boolean showsMarkup;
    private final int[] looks;
    private final List<Run> runs = new ArrayList<>();
    private final List<Line> lines = new ArrayList<>();
    private final Map<Integer, Font> faces = new HashMap<>();
    private int lineStart;
    private int firstRun;
    private int left;
    private int hanging;
    private int x;

    ProseLayout(
            String text,
            List<Markup.Span> spans,
            boolean showsMarkup,
            SheetFonts fonts,
            JComponent measure,
            int width) {
        this.text = text;
        this.fonts = fonts;
        this.measure = measure;
        this.width = width;
        this.showsMarkup = showsMarkup;
        looks = new int[text.length()];
        for (Markup.Span span : spans) {
            if (!showsMarkup || span.look() != Look.SOFT_BREAK) {
                for (int at = span.start(); at < Math.min(span.end(), looks.length); at++) {
                    looks[at] |= bitOf(span.look());
                }
            }
        }
        for (int at = 0; at < text.length(); ) {
            if (endsLine(at)) {
                hanging = 0;
                breakLine(at, ++at);
            } else {
                at = addWord(at);
            }
        }
        breakLine(text.length(), text.length());
    }

    public List<Line> lines() {
        return lines;
    }

    public List<Run> runsOf(Line line) {
        return runs.subList(line.first(), line.limit());
    }

    public int height() {
        Line last = lines.get(lines.size() - 1);
        return last.top() + last.height();
    }

    public int right() {
        return xOf(lines.get(lines.size() - 1), text.length());
    }

    public Line lineOf(int offset) {
        return lines.stream()
                .takeWhile(line -> line.start() <= offset)
                .reduce((upper, lower) -> lower)
                .orElse(lines.get(0));
    }

    public int xOf(Line line, int offset) {
        int reached = line.left();
        for (Run run : runsOf(line)) {
            if (offset < run.end()) {
                boolean isVerbatim = run.shown().length() == run.end() - run.start();
                int before = isVerbatim ? Math.max(0, offset - run.start()) : 0;
                return run.x() + widthOf(run.shown().substring(0, before), run.font());
            }
            reached = run.x() + run.width();
        }
        return reached;
    }

    public int offsetAt(int pointX, int pointY) {
        Line line = lines.stream()
                .filter(it -> pointY < it.top() + it.height())
                .findFirst()
                .orElse(lines.get(lines.size() - 1));
        // The end of a wrapped line is the start of the next.
        int end = line.end() == text.length() || endsLine(line.end())
                ? line.end()
                : text.offsetByCodePoints(line.end(), -1);
        int at = line.start();
        while (at < end) {
            int next = text.offsetByCodePoints(at, 1);
            if (2 * pointX <= xOf(line, at) + xOf(line, next)) {
                break;
            }
            at = next;
        }
        return at;
    }

    /** Adds the text through the next space, across style changes, so that punctuation stays with its word. */
    private int addWord(int start) {
        int end = start;
        while (end < text.length() && !endsLine(end) && (end == start || !isSpace(end - 1) || isSpace(end))) {
            end++;
        }
        List<Run> word = cut(start, end);
        int needed = word.stream()
                .mapToInt(run -> widthOf(run.shown().stripTrailing(), run.font()))
                .sum();
        if (x + needed > width && x > left && needed <= width - hanging) {
            breakLine(start, start);
        }
        word.forEach(this::add);
        return end;
    }

    private List<Run> cut(int start, int end) {
        List<Run> word = new ArrayList<>();
        for (int from = start, to = start; from < end; from = to) {
            while (to < end && looks[to] == looks[from]) {
                to++;
            }
            int bits = looks[from];
            Set<Look> set = Stream.of(Look.values())
                    .filter(look -> (bits & bitOf(look)) != 0)
                    .collect(Collectors.toSet());
            String shown = text.substring(from, to).replace('\t', ' ');
            if (!showsMarkup) {
                shown = set.contains(Look.MARKUP)
                        ? ""
                        : set.contains(Look.SOFT_BREAK)
                                ? " "
                                : set.contains(Look.BULLET) ? shown.replaceFirst("^[-+*]", "•") : shown;
            }
            word.add(new Run(from, to, shown, faces.computeIfAbsent(bits, any -> faceOf(set)), set, 0, 0));
        }
        return word;
    }

    /** Adds a run, and breaks it if it is too long for a line. */
    private void add(Run run) {
        String shown = run.shown();
        for (int done = 0; done < shown.length() || shown.isEmpty(); ) {
            int fits = done;
            if (shown.length() - done < width
                    && x + widthOf(shown.substring(done).stripTrailing(), run.font()) <= width) {
                fits = shown.length();
            }
            for (int used = x; fits < shown.length(); ) {
                int next = shown.offsetByCodePoints(fits, 1);
                used += widthOf(shown.substring(fits, next), run.font());
                if (used > width && (fits > done || x > left) && shown.charAt(fits) != ' ') {
                    break;
                }
                fits = next;
            }
            String part = shown.substring(done, fits);
            int end = fits == shown.length() ? run.end() : run.start() + fits;
            runs.add(new Run(run.start() + done, end, part, run.font(), run.looks(), x, widthOf(part, run.font())));
            x += widthOf(part, run.font());
            if (fits == shown.length()) {
                break;
            }
            breakLine(end, end);
            done = fits;
        }
        hanging = run.looks().contains(Look.BULLET) && x < width / 2 ? x : hanging;
    }

    private void breakLine(int end, int next) {
        Font tallest = runs.subList(firstRun, runs.size()).stream()
                .map(Run::font)
                .filter(font -> font.getSize() > fonts.prose().getSize())
                .max(Comparator.comparingInt(Font::getSize))
                .orElse(fonts.prose());
        FontMetrics metrics = measure.getFontMetrics(tallest);
        int height = Math.round(tallest.getSize2D() * 1.5f);
        int top = lines.isEmpty() ? 0 : height();
        int baseline = (height - metrics.getHeight()) / 2 + metrics.getAscent();
        lines.add(new Line(firstRun, runs.size(), lineStart, end, left, top, height, baseline));
        firstRun = runs.size();
        lineStart = next;
        left = hanging;
        x = hanging;
    }

    private Font faceOf(Set<Look> set) {
        float size =
                fonts.prose().getSize2D() * (set.contains(Look.TITLE) ? 1.55f : set.contains(Look.HEADING) ? 1.25f : 1);
        boolean bold = Stream.of(Look.TITLE, Look.HEADING, Look.SUBHEADING, Look.STRONG)
                .anyMatch(set::contains);
        int style = (bold ? Font.BOLD : Font.PLAIN) | (set.contains(Look.EMPHASIS) ? Font.ITALIC : Font.PLAIN);
        return set.contains(Look.CODE)
                ? fonts.code().deriveFont(style, (float) Math.round(size * 0.92f))
                : fonts.prose().deriveFont(style, (float) Math.round(size));
    }

    private boolean endsLine(int at) {
        return text.charAt(at) == '\n'
                && (looks[at] & (bitOf(Look.SOFT_BREAK) | (showsMarkup ? 0 : bitOf(Look.MARKUP)))) == 0;
    }

    private boolean isSpace(int at) {
        return Character.isWhitespace(text.charAt(at));
    }

    private int widthOf(String shown, Font font) {
        return measure.getFontMetrics(font).stringWidth(shown);
    }

    // The bits never leave this class.
    @SuppressWarnings("EnumOrdinal")
    private static int bitOf(Look look) {
        return 1 << look.ordinal();
    }
}
