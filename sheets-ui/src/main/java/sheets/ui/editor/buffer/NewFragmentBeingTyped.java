package sheets.ui.editor.buffer;

import java.util.function.UnaryOperator;

/**
 * A new fragment that is being typed after an existing one. Until it is saved it is part of the existing fragment's
 * draft, so it is stored, merged and parked like any other typing.
 *
 * @param after the index of the hole that it follows
 * @param container the name of the class or file that it will join
 */
public record NewFragmentBeingTyped(
        int after, EditorBuffer buffer, String container, UnaryOperator<String> separatorBefore) {
    public boolean isBlank() {
        return buffer.shown().isBlank();
    }

    public String separator() {
        return separatorBefore.apply(buffer.text());
    }

    /** Returns the distance from the end of the hole's text to the start of the new fragment. */
    int distanceFrom(String hole) {
        return isBlank() ? 0 : separator().length() - endOfList(hole).length();
    }

    /** Returns a list's terminator, such as the ";" after an enum's constants. It moves behind the new item. */
    private String endOfList(String hole) {
        return hole.endsWith(";") && !separator().isBlank() ? ";" : "";
    }

    /** Returns the hole's text with the new fragment appended. */
    String behind(String hole) {
        String end = endOfList(hole);
        String added = buffer.text().replaceFirst(end.isEmpty() ? "^" : "[,;]$", "");
        return isBlank() ? hole : hole.substring(0, hole.length() - end.length()) + separator() + added + end;
    }
}
