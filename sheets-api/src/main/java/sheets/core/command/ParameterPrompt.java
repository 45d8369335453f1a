package sheets.core.command;

import java.util.List;
import java.util.Map;

/** A question that the window asks to get the value of a parameter. */
public sealed interface ParameterPrompt {
    String question();

    /** A line of text. Typing replaces the suggestion. For a fragment's parameter, it is the question of a search. */
    record Text(String question, String suggestion) implements ParameterPrompt {}

    /** A line of text that the user edits, and may leave empty. */
    record EditedText(String question, String text, String hint) implements ParameterPrompt {}

    /**
     * One of several values.
     *
     * @param titles by value, in the order in which to show them
     */
    record OneOf(String question, Map<String, String> titles) implements ParameterPrompt {}

    /** Any number of these values. With none to choose from, nothing is asked. */
    record SomeOf(String question, List<String> values, List<String> ticked) implements ParameterPrompt {}
}
