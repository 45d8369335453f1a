package sheets.core.command;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import sheets.core.change.Change;
import sheets.core.model.AttributeValue;
import sheets.core.model.Draft;
import sheets.core.model.Edition;
import sheets.core.model.FragmentId;
import sheets.core.model.Snapshot;
import sheets.core.model.TextRange;

/**
 * One typed input of a {@link Command}. Keep it in a constant, and read its value with {@link Request#get}.
 *
 * @param name in camel case; an option on the command line has it with hyphens
 * @param label what the command line's help calls the value, such as {@code ADDRESS}
 * @param isRequired it must be given a value
 * @param isOption on the command line it follows {@code --name}, and is not known by its position
 * @param prompter how the window asks for it; by default, with its help if it is required, and else not at all
 * @param reader reads it from a word of the command line, where its type's usual way will not do
 */
public record CommandParameter<T>(
        String name,
        ValueType type,
        String help,
        String label,
        boolean isRequired,
        boolean isOption,
        @Nullable Prompter prompter,
        @Nullable Reader reader) {

    /** The types of value. The factory methods of {@link CommandParameter} describe each. */
    public enum ValueType {
        TEXT(String.class, "", ""),
        TEXTS(List.class, List.of(), ""),
        QUERY(String.class, "", "QUERY"),
        FLAG(Boolean.class, false, ""),
        FRAGMENT(FragmentId.class, null, "ADDRESS"),
        FRAGMENTS(List.class, List.of(), "ADDRESS"),
        SHEET(FragmentId.class, null, "NAME"),
        POSITION(Integer.class, Change.END, "POSITION"),
        CARET(Integer.class, Change.END, ""),
        RANGE(TextRange.class, null, ""),
        EDITION(Edition.class, null, "EDITION"),
        ATTRIBUTES(Map.class, Map.of(), "KEY=VALUE"),
        DRAFTS(List.class, List.of(), "");

        final Class<?> valueClass;

        @SuppressWarnings("ImmutableEnumChecker") // Each of the values above is immutable.
        private final @Nullable Object empty;

        private final String label;

        ValueType(Class<?> valueClass, @Nullable Object empty, String label) {
            this.valueClass = valueClass;
            this.empty = empty;
            this.label = label;
        }

        /** Whether a value is any number of things. */
        public boolean isPlural() {
            return valueClass == List.class || valueClass == Map.class;
        }
    }

    /** Makes the window's question for a parameter. It runs in the background, and may refuse. */
    public interface Prompter {
        /** The request has the selection, and the answers to earlier questions. */
        ParameterPrompt prompt(Snapshot snapshot, Request request);
    }

    /** Turns a word of the command line into one or more values. */
    public interface Reader {
        /** Returns the request with those values added. */
        Request read(Snapshot snapshot, Request request, String word);
    }

    public static CommandParameter<String> text(String name, String help) {
        return of(name, ValueType.TEXT, help);
    }

    public static CommandParameter<List<String>> texts(String name, String help) {
        return of(name, ValueType.TEXTS, help);
    }

    /** The text of a query, which {@link Snapshot#query} runs. */
    public static CommandParameter<String> query(String name, String help) {
        return of(name, ValueType.QUERY, help);
    }

    public static CommandParameter<Boolean> flag(String name, String help) {
        return CommandParameter.<Boolean>of(name, ValueType.FLAG, help)
                .asOption()
                .optional();
    }

    /** The window gives a command's first one from the selection. After a sheet, it may be any entry of that sheet. */
    public static CommandParameter<FragmentId> fragment(String name, String help) {
        return of(name, ValueType.FRAGMENT, help);
    }

    /** Like {@link #fragment}, for one or more. */
    public static CommandParameter<List<FragmentId>> fragments(String name, String help) {
        return of(name, ValueType.FRAGMENTS, help);
    }

    /** One of the user's sheets, or a document. In the window, it is the one in front. */
    public static CommandParameter<FragmentId> sheet() {
        return of("sheet", ValueType.SHEET, "The sheet's name, or a document's path.");
    }

    /** An index among a sheet's entries, or {@link Change#END}. Users count it from 1. */
    public static CommandParameter<Integer> position(String name, String help) {
        return of(name, ValueType.POSITION, help);
    }

    /**
     * The caret's offset in the text of the first fragment, or {@link Change#END} where there is no caret. The command
     * line has none, so there the command's optional positional arguments are required.
     */
    public static CommandParameter<Integer> caret() {
        return CommandParameter.<Integer>of("caret", ValueType.CARET, "The caret.")
                .optional();
    }

    /** The selected text of the first fragment. The command line has {@code --lines} and {@code --code} for it. */
    public static CommandParameter<TextRange> range() {
        return of("range", ValueType.RANGE, "The selected code.");
    }

    public static CommandParameter<Edition> edition(String name, String help) {
        return of(name, ValueType.EDITION, help);
    }

    public static CommandParameter<Map<String, AttributeValue>> attributes(String name, String help) {
        return of(name, ValueType.ATTRIBUTES, help);
    }

    public static CommandParameter<List<Draft>> drafts() {
        return of("drafts", ValueType.DRAFTS, "The drafts.");
    }

    /** With no value given, it is empty. A fragment, sheet, range or edition cannot be empty: read those with {@link Request#find}. */
    public CommandParameter<T> optional() {
        return new CommandParameter<>(name, type, help, label, false, isOption, prompter, reader);
    }

    public CommandParameter<T> asOption() {
        return new CommandParameter<>(name, type, help, label, isRequired, true, prompter, reader);
    }

    public CommandParameter<T> labelled(String newLabel) {
        return new CommandParameter<>(name, type, help, newLabel, isRequired, isOption, prompter, reader);
    }

    public CommandParameter<T> promptedBy(Prompter newPrompter) {
        return new CommandParameter<>(name, type, help, label, isRequired, isOption, newPrompter, reader);
    }

    /** The window asks this question for it. */
    public CommandParameter<T> asking(String question) {
        return promptedBy((snapshot, request) -> new ParameterPrompt.Text(question, ""));
    }

    public CommandParameter<T> readBy(Reader newReader) {
        return new CommandParameter<>(name, type, help, label, isRequired, isOption, prompter, newReader);
    }

    @SuppressWarnings("unchecked") // The factories pair each type with its T.
    Optional<T> valueWhenAbsent() {
        return Optional.ofNullable(isRequired ? null : (T) type.empty);
    }

    private static <T> CommandParameter<T> of(String name, ValueType type, String help) {
        String label = type.label.isEmpty() ? name.toUpperCase(Locale.ROOT) : type.label;
        return new CommandParameter<>(name, type, help, label, true, false, null, null);
    }
}
