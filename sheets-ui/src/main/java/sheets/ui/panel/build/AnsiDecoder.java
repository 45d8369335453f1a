package sheets.ui.panel.build;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import sheets.service.build.LogLineCleaner;
import sheets.ui.look.ThemeColor;

/** Takes the escape codes out of a program's output, and says which colour each part of the rest has. */
final class AnsiDecoder {
    private static final Pattern COLOUR = Pattern.compile("\033\\[([0-9;]*)m");
    private static final Pattern UNFINISHED = Pattern.compile("\033(\\[[0-9;?]{0,30})?$|\r$");
    private static final List<ThemeColor> COLOURS = List.of(
            ThemeColor.MUTED,
            ThemeColor.ERROR,
            ThemeColor.CONTRACT,
            ThemeColor.DRAFT_TEXT,
            ThemeColor.KEYWORD,
            ThemeColor.FIELD,
            ThemeColor.METHOD,
            ThemeColor.TEXT);

    /** A longer line is broken, since Swing measures a whole line for each change to it. */
    private static final int LONGEST_LINE = 2_000;

    private String heldBack = "";
    private ThemeColor ink = ThemeColor.TEXT;
    private int column;

    /** Text in one colour, with LF line ends. */
    record Span(String text, ThemeColor ink) {}

    List<Span> decode(String piece) {
        String text = heldBack + piece;
        Matcher unfinished = UNFINISHED.matcher(text).region(Math.max(0, text.length() - 40), text.length());
        int end = unfinished.find() && unfinished.end() == text.length() ? unfinished.start() : text.length();
        heldBack = text.substring(end);
        List<Span> spans = new ArrayList<>();
        int start = 0;
        for (Matcher code = COLOUR.matcher(text).region(0, end); code.find(); start = code.end()) {
            add(text.substring(start, code.start()), spans);
            follow(code.group(1).split(";", -1));
        }
        add(text.substring(start, end), spans);
        return spans;
    }

    private void follow(String[] codes) {
        for (String code : codes) {
            if (code.equals("38") || code.equals("48")) {
                // The numbers that follow give one of 256 or more colours, which the theme has no place for.
                return;
            } else if (code.matches("0*|39")) {
                ink = ThemeColor.TEXT;
            } else if (code.matches("[39][0-7]")) {
                ink = COLOURS.get(code.charAt(1) - '0');
            }
        }
    }

    private void add(String raw, List<Span> spans) {
        String plain = (raw.indexOf('\033') < 0 ? raw : LogLineCleaner.withoutEscapeCodes(raw))
                .replace("\r\n", "\n")
                .replace('\r', '\n');
        var text = new StringBuilder(plain.length());
        for (int at = 0; at < plain.length(); at++) {
            char c = plain.charAt(at);
            column = c == '\n' ? 0 : column + 1;
            if (column > LONGEST_LINE && !Character.isLowSurrogate(c)) {
                text.append('\n');
                column = 1;
            }
            text.append(c);
        }
        if (!text.isEmpty()) {
            spans.add(new Span(text.toString(), ink));
        }
    }
}
