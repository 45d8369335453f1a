package sheets.ui.editor.buffer;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * Divides a fragment's text into editable regions, called holes, with fixed text around them. A method is one hole. A
 * class has one for its head and one for its closing brace, while its members and the blank lines between them are
 * fixed.
 *
 * @param fixed the texts around the holes; there is one more than there are holes
 * @param holes the saved text of each hole
 */
public record EditableRegions(List<String> fixed, List<String> holes) {
    /** Part of a container's own text: leading blank lines, lines to show (if any), and trailing blank lines. */
    public record Stretch(String before, String shown, String after) {
        public static Stretch of(String text) {
            if (text.isBlank()) {
                return new Stretch(text, "", "");
            }
            int start =
                    text.lastIndexOf('\n', text.length() - text.stripLeading().length()) + 1;
            int lineEnd = text.indexOf('\n', text.stripTrailing().length());
            int end = lineEnd < 0 ? text.length() : lineEnd;
            return new Stretch(text.substring(0, start), text.substring(start, end), text.substring(end));
        }
    }

    public static EditableRegions whole(String text) {
        return new EditableRegions(List.of("", ""), List.of(text));
    }

    /** A container is a single hole if a member shares a line with other text, which rows could not show. */
    public static EditableRegions of(List<String> ownText, List<String> members) {
        List<String> fixed = new ArrayList<>();
        List<String> holes = new ArrayList<>();
        var run = new StringBuilder();
        var all = new StringBuilder();
        boolean onOwnLines = !members.isEmpty();
        for (int i = 0; i < ownText.size(); i++) {
            String own = ownText.get(i);
            Stretch stretch = Stretch.of(own);
            boolean isLast = i == members.size();
            onOwnLines &= i == 0 || stretch.before().contains("\n") || (isLast && own.isBlank());
            onOwnLines &= isLast || own.endsWith("\n") || (i == 0 && own.isEmpty());
            run.append(stretch.before());
            if (!stretch.shown().isEmpty()) {
                fixed.add(run.toString());
                holes.add(stretch.shown());
                run.setLength(0);
            }
            String member = isLast ? "" : members.get(i);
            run.append(stretch.after()).append(member);
            all.append(own).append(member);
        }
        fixed.add(run.toString());
        return onOwnLines ? new EditableRegions(fixed, holes) : whole(all.toString());
    }

    static EditableRegions of(FragmentViewModel fragment) {
        List<String> members =
                fragment.members().stream().map(FragmentViewModel::text).toList();
        return members.isEmpty() ? whole(fragment.text()) : of(fragment.ownText(), members);
    }

    public boolean isWhole() {
        return holes.size() == 1 && fixed.get(0).isEmpty() && fixed.get(1).isEmpty();
    }

    public String fill(List<String> texts) {
        if (isWhole()) {
            return texts.get(0);
        }
        var text = new StringBuilder(fixed.get(0));
        for (int i = 0; i < texts.size(); i++) {
            text.append(texts.get(i)).append(fixed.get(i + 1));
        }
        return text.toString();
    }

    /** The inverse of {@link #fill}. Empty for a text that differs outside the holes. */
    public Optional<List<String>> match(String text) {
        List<String> texts = new ArrayList<>();
        int at = fixed.get(0).length();
        for (int i = 1; i < fixed.size(); i++) {
            String next = fixed.get(i);
            int end = i == holes.size() ? text.length() - next.length() : text.indexOf(next, at);
            if (end < at) {
                return Optional.empty();
            }
            texts.add(text.substring(at, end));
            at = end + next.length();
        }
        return fill(texts).equals(text) ? Optional.of(texts) : Optional.empty();
    }
}
