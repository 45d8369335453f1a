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

    /** What it adds to the hole. */
    String text() {
        return isBlank() ? "" : separator() + buffer.text();
    }
}
