package sheets.ui.editor.row;

import static java.util.Objects.requireNonNullElse;
import static sheets.core.text.EnglishPhrases.count;
import static sheets.ui.look.Widgets.px;

import java.awt.Font;
import java.awt.Graphics2D;
import java.awt.Rectangle;
import java.awt.geom.Path2D;
import java.util.List;
import java.util.stream.Stream;
import javax.swing.plaf.basic.BasicGraphicsUtils;
import sheets.core.expert.Assistant;
import sheets.core.model.TextRange;
import sheets.ui.editor.buffer.TokenizedText;
import sheets.ui.editor.layout.CodeLineLayout;
import sheets.ui.editor.model.InlineDiff;
import sheets.ui.look.BadgeIcon;
import sheets.ui.look.SheetFonts;
import sheets.ui.look.ThemeColor;

/** Paints a row of code once, one visual line at a time: backgrounds, then text, then underlines and messages. */
final class CodeRowPainter {
    private final Graphics2D g;
    private final CodeRowEditor editor;
    private final SheetRowComponent row;
    private final CodeRowGeometry geometry;
    private final CodeLineLayout lines;
    private final RowMarks marks;
    private final SheetFonts fonts;
    private final Rectangle clip;
    private final int origin;
    private final int height;

    CodeRowPainter(Graphics2D g, CodeRowEditor editor, SheetRowComponent row) {
        this.g = g;
        this.editor = editor;
        this.row = row;
        geometry = new CodeRowGeometry(editor, row);
        lines = geometry.lines();
        marks = row.marks();
        fonts = row.host().fonts();
        clip = g.getClipBounds();
        origin = row.start();
        height = fonts.lineHeight();
    }

    void paint() {
        List<RowSelection> selections = row.selections();
        List<Integer> brackets = matchedBrackets(selections);
        int caretStrip = row.highlightedStrip();
        int end = Math.min(lines.size(), (clip.y + clip.height - 1) / height + 1);
        for (int strip = Math.max(0, clip.y / height); strip < end; strip++) {
            InlineDiff diff = row.row().diff();
            ThemeColor tint = diff == null
                    ? null
                    : GutterPainter.tintOf(diff.lines().get(lines.line(strip)).sign());
            if (tint != null || strip == caretStrip) {
                g.setColor((tint != null ? tint : ThemeColor.CARET_LINE).color());
                g.fillRect(clip.x, strip * height, clip.width, height);
            }
            paintUsages(strip);
            for (RowSelection selection : selections) {
                paintSelection(strip, selection);
            }
            for (TextRange match : marks.matches()) {
                int start = origin + match.start();
                int matchEnd = origin + match.end();
                // The selected match keeps the selection's colour, so that it stands out from the others.
                if (selections.stream().noneMatch(it -> it.start() == start && it.end() == matchEnd)) {
                    fill(strip, start, matchEnd, ThemeColor.MATCH);
                }
            }
            for (int bracket : brackets) {
                fill(strip, bracket, bracket + 1, ThemeColor.BAR);
            }
            paintAfterText(strip, paintText(strip));
        }
    }

    /** Returns the offsets of the bracket beside the caret and of its matching bracket, or an empty list. */
    private List<Integer> matchedBrackets(List<RowSelection> selections) {
        TokenizedText tokens = row.buffer().colouring();
        return selections.stream()
                .filter(RowSelection::isMain)
                .flatMap(main -> Stream.of(main.dot() - 1, main.dot()))
                .filter(at -> at >= 0 && tokens.partnerOf(at) >= 0)
                .map(at -> List.of(at, tokens.partnerOf(at)))
                .findFirst()
                .orElse(List.of());
    }

    private void paintUsages(int strip) {
        row.symbolAtCaret().ifPresent(symbol -> {
            for (Assistant.Name name : marks.names()
                    .subMap(lines.start(strip) - origin, lines.end(strip) - origin)
                    .values()) {
                if (name.symbol().equals(symbol)) {
                    boolean writes = name.traits().contains(Assistant.NameTrait.WRITE);
                    fill(
                            strip,
                            origin + name.start(),
                            origin + name.end(),
                            writes ? ThemeColor.WRITE_USAGE : ThemeColor.USAGE);
                }
            }
        });
    }

    private void paintSelection(int strip, RowSelection selection) {
        fill(strip, selection.start(), selection.end(), ThemeColor.SELECTION);
        int end = lines.end(strip);
        if (selection.start() <= end && selection.end() > end && lines.startsLine(strip + 1)) {
            g.setColor(ThemeColor.SELECTION.color());
            g.fillRect(Math.round(geometry.xOf(strip, end)), strip * height, Math.round(editor.cell()), height);
        }
    }

    private void fill(int strip, int start, int end, ThemeColor colour) {
        if (start < end && start < lines.end(strip) && end > lines.start(strip)) {
            int left = Math.round(geometry.xOfCharacter(strip, start));
            g.setColor(colour.color());
            g.fillRect(left, strip * height, Math.round(geometry.xOf(strip, end)) - left, height);
        }
    }

    /** Returns where the text ends. */
    private float paintText(int strip) {
        TokenizedText tokens = row.buffer().colouring();
        String text = lines.text();
        int end = lines.end(strip);
        g.setFont(fonts.code());
        int baseline = RowDecorationPainter.baseline(g, strip * height, height);
        float x = lines.indent(strip) * editor.cell();
        float hinted = 0;
        for (int at = lines.start(strip); at < end && x + hinted < clip.x + clip.width; ) {
            hinted += paintHint(at, x + hinted, strip * height);
            int token = tokens.indexAfter(at);
            boolean isInToken = token < tokens.size() && tokens.start(token) <= at;
            int limit = token == tokens.size() ? end : isInToken ? tokens.end(token) : tokens.start(token);
            int next = geometry.endOfRun(at, Math.min(Math.min(end, limit), nextMarkAfter(at)));
            float right = geometry.advance(at, next, x);
            if (text.charAt(at) != '\t' && right + hinted >= clip.x) {
                CodeStyle style = styleAt(at, isInToken ? CodeStyle.of(tokens.style(token)) : CodeStyle.PLAIN);
                g.setColor((editor.isGreyed() || isGap(strip) ? ThemeColor.FAINT : style.ink()).color());
                g.setFont(
                        style.fontStyle() == Font.PLAIN
                                ? fonts.code()
                                : fonts.code().deriveFont(style.fontStyle()));
                g.drawString(text.substring(at, next), x + hinted, baseline);
                if (style.isStruckOut()) {
                    g.fillRect(Math.round(x + hinted), strip * height + height / 2, Math.round(right - x), px(1));
                }
            }
            x = right;
            at = next;
        }
        return x + hinted;
    }

    private boolean isGap(int strip) {
        InlineDiff diff = row.row().diff();
        return diff != null && diff.lines().get(lines.line(strip)).sign() == InlineDiff.Sign.GAP;
    }

    /** The next offset at which a mark changes how the text looks. */
    private int nextMarkAfter(int offset) {
        int at = offset - origin;
        int next = Integer.MAX_VALUE - origin;
        next = Math.min(next, requireNonNullElse(marks.names().higherKey(at), next));
        next = Math.min(next, requireNonNullElse(marks.hints().higherKey(at), next));
        next = Math.min(
                next,
                marks.nameAt(at)
                        .map(Assistant.Name::end)
                        .filter(end -> end > at)
                        .orElse(next));
        for (Assistant.Finding finding : marks.findings()) {
            if (finding.severity() == Assistant.Severity.UNUSED && finding.end() > at) {
                next = Math.min(next, finding.start() > at ? finding.start() : finding.end());
            }
        }
        return origin + next;
    }

    private CodeStyle styleAt(int offset, CodeStyle ofToken) {
        int at = offset - origin;
        boolean isUnused = marks.findings().stream()
                .anyMatch(it -> it.severity() == Assistant.Severity.UNUSED && it.start() <= at && at < it.end());
        CodeStyle style = isUnused ? CodeStyle.FADED : ofToken;
        return marks.nameAt(at).filter(name -> name.end() > at).map(style::with).orElse(style);
    }

    /** Returns the hint's width, or 0 if there is none at the offset. */
    private float paintHint(int offset, float x, int top) {
        String hint = marks.hints().get(offset - origin);
        if (hint == null) {
            return 0;
        }
        float width = geometry.hintWidthAt(offset);
        g.setColor(ThemeColor.BADGE.color());
        g.fillRoundRect(Math.round(x) + px(2), top + px(2), Math.round(width) - px(5), height - px(4), px(6), px(6));
        g.setColor(ThemeColor.MUTED.color());
        g.setFont(fonts.label());
        g.drawString(hint, x + px(5), RowDecorationPainter.baseline(g, top, height));
        return width;
    }

    /** Paints the underlines, a fold's badge, and the message of the line's first error or warning. */
    private void paintAfterText(int strip, float textEnd) {
        int top = strip * height;
        List<Assistant.Finding> findings = marks.findings();
        for (int index = findings.size() - 1; index >= 0; index--) {
            underline(strip, findings.get(index));
        }

        int left = Math.round(textEnd + editor.cell());
        int hidden = strip + 1 < lines.size() ? lines.line(strip + 1) - lines.line(strip) - 1 : 0;
        if (hidden > 0) {
            var badge = BadgeIcon.of("… " + count(hidden, "line"), ThemeColor.BADGE, ThemeColor.MUTED, fonts);
            badge.paintIcon(null, g, left, top + (height - badge.getIconHeight()) / 2);
        } else if (lines.startsLine(strip + 1)) {
            int line = row.buffer().lineOf(lines.end(strip));
            findings.stream()
                    .filter(it -> it.severity().compareTo(Assistant.Severity.WARNING) <= 0)
                    .filter(it -> row.buffer().lineOf(origin + it.start()) == line)
                    .findFirst()
                    .ifPresent(finding -> {
                        g.setFont(fonts.label());
                        int room = (int) editor.getVisibleRect().getMaxX() - px(22) - left;
                        String clipped = BasicGraphicsUtils.getClippedString(
                                editor, g.getFontMetrics(), finding.message(), room);
                        g.setColor((finding.isError() ? ThemeColor.ERROR : ThemeColor.DRAFT_TEXT).color());
                        g.drawString(clipped, left + px(16), RowDecorationPainter.baseline(g, top, height));
                    });
        }
    }

    private void underline(int strip, Assistant.Finding finding) {
        int start = origin + finding.start();
        int end = origin + finding.end();
        if (finding.severity() == Assistant.Severity.UNUSED
                || start > lines.end(strip)
                || Math.max(end, start + 1) <= lines.start(strip)) {
            return;
        }
        float left = geometry.xOfCharacter(strip, start);
        float right = Math.max(left + editor.cell(), geometry.xOf(strip, end));
        int bottom = (strip + 1) * height - px(1) - 1;
        var wave = new Path2D.Float();
        wave.moveTo(left, bottom);
        for (int step = 1; left + step * px(2) <= right; step++) {
            wave.lineTo(left + step * px(2), bottom - step % 2 * px(2));
        }
        g.setColor(RowMarks.colourOf(finding.severity()).color());
        g.draw(wave);
    }
}
