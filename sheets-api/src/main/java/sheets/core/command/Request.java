package sheets.core.command;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import sheets.core.command.CommandParameter.ValueType;
import sheets.core.model.AttributeValue;
import sheets.core.model.Draft;
import sheets.core.model.Edition;
import sheets.core.model.FragmentId;
import sheets.core.model.Refusal;
import sheets.core.model.TextRange;

/**
 * The arguments of a command. It is immutable.
 *
 * <p>{@link #with} gives a value to the parameter that it names. {@link #on}, {@link #withText} and the like give values
 * by type: each goes to the first parameter of that type that has no value, and is dropped if there is none. That is how
 * the window offers its selection to any command.
 */
public final class Request {
    private final Map<String, Object> named;
    private final Map<ValueType, Object> byType;
    private final boolean force;

    private Request(Map<String, Object> named, Map<ValueType, Object> byType, boolean force) {
        this.named = named;
        this.byType = byType;
        this.force = force;
    }

    /** The fragments go to the parameters for fragments, in order. */
    public static Request on(List<FragmentId> fragments) {
        return new Request(Map.of(), Map.of(ValueType.FRAGMENTS, List.copyOf(fragments)), false);
    }

    public static Request on(FragmentId... fragments) {
        return on(List.of(fragments));
    }

    public Request onSheet(FragmentId sheet) {
        return with(ValueType.SHEET, sheet);
    }

    /** An index among the sheet's entries. */
    public Request at(int index) {
        return with(ValueType.POSITION, index);
    }

    public Request withText(String text) {
        return with(ValueType.TEXT, text);
    }

    public Request withQuery(String query) {
        return with(ValueType.QUERY, query);
    }

    /** The selected text, and the caret at one of its ends. */
    public Request withSelection(TextRange range, int caret) {
        return with(ValueType.RANGE, range).with(ValueType.CARET, caret);
    }

    public Request withEdition(@Nullable Edition edition) {
        return edition == null ? this : with(ValueType.EDITION, edition);
    }

    public Request withAttributes(Map<String, AttributeValue> values) {
        return with(ValueType.ATTRIBUTES, Map.copyOf(values));
    }

    public Request withDrafts(List<Draft> drafts) {
        return with(ValueType.DRAFTS, List.copyOf(drafts));
    }

    public <T> Request with(CommandParameter<T> parameter, T value) {
        return with(parameter.name(), value);
    }

    /** A wrong name or type is refused when the command is planned. */
    public Request with(String parameter, Object value) {
        Map<String, Object> more = new HashMap<>(named);
        more.put(parameter, value);
        return new Request(more, byType, force);
    }

    /** Whether to go ahead with text that does not parse, or with a refactoring that has conflicts. */
    public Request forced(boolean newForce) {
        return new Request(named, byType, newForce);
    }

    /**
     * The parameter's value, or its empty one if it is optional.
     *
     * @throws Refusal if it is required and has no value
     */
    public <T> T get(CommandParameter<T> parameter) {
        return find(parameter)
                .or(parameter::valueWhenAbsent)
                .orElseThrow(() -> new Refusal(
                        switch (parameter.type()) {
                            case FRAGMENT, FRAGMENTS -> "Choose a fragment first.";
                            case SHEET -> "Open one of your sheets first.";
                            case RANGE -> "Select some code first.";
                            case EDITION -> "Choose an edition from the fragment's history first.";
                            default -> "The parameter \"" + parameter.name() + "\" needs a value. " + parameter.help();
                        }));
    }

    /** Empty if no value was given. */
    @SuppressWarnings("unchecked") // boundTo has checked the classes.
    public <T> Optional<T> find(CommandParameter<T> parameter) {
        return Optional.ofNullable((T) named.get(parameter.name()));
    }

    /** The fragments that were given to {@link #on}. */
    @SuppressWarnings("unchecked")
    public List<FragmentId> fragments() {
        return (List<FragmentId>) byType.getOrDefault(ValueType.FRAGMENTS, List.of());
    }

    /** The sheet that was given to {@link #onSheet}. */
    public @Nullable FragmentId sheet() {
        return (FragmentId) byType.get(ValueType.SHEET);
    }

    /** The text that was given to {@link #withText}, or {@code ""}. */
    public String text() {
        return (String) byType.getOrDefault(ValueType.TEXT, "");
    }

    public boolean force() {
        return force;
    }

    /**
     * Hands the values that were given by type to a command's parameters.
     *
     * @throws Refusal if a named value, a query or a position fits none of them
     */
    public Request boundTo(Command command) {
        named.forEach((name, value) -> check(command, name, value));
        if (command.parameters().isEmpty()) {
            return this;
        }
        Map<String, Object> all = new HashMap<>(named);
        Map<ValueType, Object> unused = new HashMap<>(byType);
        Deque<FragmentId> fragments = new ArrayDeque<>(fragments());
        for (CommandParameter<?> parameter : command.parameters()) {
            all.computeIfAbsent(parameter.name(), any -> switch (parameter.type()) {
                case FRAGMENT -> fragments.poll();
                case FRAGMENTS -> fragments.isEmpty() ? null : List.copyOf(fragments);
                default -> unused.remove(parameter.type());
            });
        }
        // The selection may be left over. These never come from it, so ignoring one would do something other than was
        // meant.
        if (unused.containsKey(ValueType.QUERY) || unused.containsKey(ValueType.POSITION)) {
            throw new Refusal(command.name()
                    + " takes no such query or position. Give its parameters by name, with .with(NAME, VALUE): "
                    + String.join(
                            ", ",
                            command.parameters().stream()
                                    .map(CommandParameter::name)
                                    .toList()) + ".");
        }
        return new Request(all, Map.of(), force);
    }

    private static void check(Command command, String name, Object value) {
        List<String> names =
                command.parameters().stream().map(CommandParameter::name).toList();
        if (!names.contains(name)) {
            throw new Refusal(command.name() + " has no parameter \"" + name + "\". It has: "
                    + (names.isEmpty() ? "none" : String.join(", ", names)) + ".");
        }
        ValueType type = command.parameters().get(names.indexOf(name)).type();
        Class<?> wanted = type.valueClass;
        if (!wanted.isInstance(value)) {
            throw new Refusal("The parameter \"" + name + "\" of " + command.name() + " takes a value of type "
                    + wanted.getSimpleName() + ".");
        }
        Class<?> item = switch (type) {
            case TEXTS -> String.class;
            case FRAGMENTS -> FragmentId.class;
            case DRAFTS -> Draft.class;
            default -> Object.class;
        };
        if (value instanceof List<?> items && !items.stream().allMatch(item::isInstance)) {
            throw new Refusal("The parameter \"" + name + "\" of " + command.name() + " takes values of type "
                    + item.getSimpleName() + ".");
        }
    }

    private Request with(ValueType type, Object value) {
        Map<ValueType, Object> more = new HashMap<>(byType);
        more.put(type, value);
        return new Request(named, more, force);
    }
}
