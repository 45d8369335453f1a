package sheets.ui.text;

import java.util.function.UnaryOperator;

/**
 * A fragment that is being written after another. Until it is committed it is part of that one's draft, and so it is
 * stored, merged and parked like any typing.
 *
 * @param after the hole that it follows
 * @param container the name of what it will join
 */
public record Addition(int after, Buffer buffer, String container, UnaryOperator<String> separatorBefore) {

    public boolean isBlank() {
        return buffer.shown().isBlank();
    }

    public String separator() {
        return separatorBefore.apply(buffer.text());
    }

    /** From the end of the hole's text to its own start. */
    int distanceFrom(String hole) {
        return isBlank() ? 0 : separator().length() - endOfList(hole).length();
    }

    /** What ends a list whose items the separator parts, as after an enum's last constant. It moves behind the new item. */
    private String endOfList(String hole) {
        return hole.endsWith(";") && !separator().isBlank() ? ";" : "";
    }

    /** The hole's text, with this added. */
    String behind(String hole) {
        String end = endOfList(hole);
        return isBlank()
                ? hole
                : hole.substring(0, hole.length() - end.length())
                        + separator()
                        + buffer.text().replaceFirst(end.isEmpty() ? "^" : "[,;]$", "")
                        + end;
    }
}
