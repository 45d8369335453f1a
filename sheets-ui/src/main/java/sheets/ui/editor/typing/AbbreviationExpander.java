package sheets.ui.editor.typing;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.swing.text.Position;
import org.jspecify.annotations.Nullable;
import sheets.core.text.Indentation;
import sheets.ui.editor.buffer.EditorBuffer;

/** Expands abbreviations, and moves the caret through their parameters. A repeated parameter is typed once. */
final class AbbreviationExpander {
    private static final Pattern PARAMETER = Pattern.compile("\\$\\{([\\p{L}\\d_]*)}");

    /** @param before the character before the field, which typing in it cannot move; null at the text's start */
    private record Field(String name, @Nullable Position before, Position after) {
        int start() {
            return before == null ? 0 : Math.min(before.getOffset() + 1, end());
        }

        int end() {
            return after.getOffset();
        }
    }

    private final Supplier<Map<String, String>> usersOwn;
    private final List<Field> fields = new ArrayList<>();
    /** The parameters still to fill in, the current one first. The last is empty, for where the caret ends. */
    private final Deque<String> names = new ArrayDeque<>();

    private @Nullable EditorBuffer buffer;

    AbbreviationExpander(Supplier<Map<String, String>> usersOwn) {
        this.usersOwn = usersOwn;
    }

    /** Expands the word before the caret. Returns whether it was an abbreviation. */
    boolean expand(CaretTextEditor caret) {
        TextWithSelection input = caret.input();
        int start = CaretMotions.wordStart(input, input.dot());
        String word = input.text().substring(start, input.dot());
        String template =
                usersOwn.get().getOrDefault(word, input.rules().abbreviations().getOrDefault(word, ""));
        if (template.isEmpty()
                || input.hasSelection()
                || CaretMotions.isWordPart(input.charAt(input.dot()))
                || input.charAt(start - 1) == '.') {
            return false;
        }
        String laid = (template.contains("${}") ? template : template + "${}")
                .replace("\t", input.step())
                .replace("\n", "\n" + Indentation.of(input.lineAt(start)));
        buffer = caret.cursor().buffer();
        caret.apply(TextReplacementWithSelection.of(
                start, input.dot(), PARAMETER.matcher(laid).replaceAll("$1")));
        fields.clear();
        names.clear();
        for (Matcher found = PARAMETER.matcher(laid); found.find(); ) {
            int at = start + found.start() - 3 * fields.size();
            String name = found.group(1);
            fields.add(
                    new Field(name, at == 0 ? null : buffer.positionAt(at - 1), buffer.positionAt(at + name.length())));
        }
        fields.stream()
                .map(Field::name)
                .filter(name -> !name.isEmpty())
                .distinct()
                .forEach(names::add);
        names.add("");
        select(caret);
        return true;
    }

    /** Moves to the next parameter. Returns whether the caret was in one. */
    boolean next(CaretTextEditor caret) {
        follow(caret);
        if (names.isEmpty()) {
            return false;
        }
        names.remove();
        select(caret);
        return true;
    }

    void end() {
        names.clear();
    }

    /** Copies the current parameter's text to its other occurrences. Call it after each edit. */
    void follow(CaretTextEditor caret) {
        if (names.isEmpty()) {
            return;
        }
        Field present = first(names.getFirst());
        int dot = caret.cursor().editor().getCaretPosition();
        EditorBuffer own = caret.cursor().buffer();
        if (!own.equals(buffer) || dot < present.start() || dot > present.end()) {
            end();
            return;
        }
        String value = own.shown().substring(present.start(), present.end());
        fields.stream()
                .filter(field -> field.name().equals(present.name()) && !field.equals(present))
                .forEach(twin -> own.replace(twin.start(), twin.end(), value));
    }

    private void select(CaretTextEditor caret) {
        Field field = first(names.getFirst());
        caret.apply(TextReplacementWithSelection.selecting(field.start(), field.end()));
        if (names.size() == 1) {
            end();
        }
    }

    private Field first(String name) {
        return fields.stream()
                .filter(field -> field.name().equals(name))
                .findFirst()
                .orElseThrow();
    }
}
