package sheets.ui.editor.assist;

import java.awt.event.KeyEvent;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.swing.Timer;
import javax.swing.text.JTextComponent;
import javax.swing.text.Position;
import org.jspecify.annotations.Nullable;
import sheets.core.expert.Assistant;
import sheets.core.model.FragmentId;
import sheets.core.model.Splice;
import sheets.service.documents.CompletionFilter;
import sheets.ui.background.UserNotifier;
import sheets.ui.editor.buffer.AnchoredCaret;
import sheets.ui.editor.buffer.EditorBuffer;
import sheets.ui.editor.buffer.FragmentViewModel;
import sheets.ui.editor.buffer.OpenFragments;
import sheets.ui.editor.buffer.TextCaret;
import sheets.ui.editor.host.EditorSettings;
import sheets.ui.editor.typing.CaretTextEditor;
import sheets.ui.editor.view.SheetCaret;
import sheets.ui.look.FragmentKindIcon;
import sheets.ui.look.PickListItem;
import sheets.ui.look.SuggestionPopup;
import sheets.ui.look.Widgets;

/** Completes the word at the caret. The list follows the typing until the caret leaves that word. */
final class CompletionPopup {
    /** A key that comes sooner after the list has opened by itself was not meant for it. */
    private static final int REACTION_MILLIS = 150;

    private static final int DOCUMENTATION_MILLIS = 400;

    private record Item(Assistant.Completion completion, List<FragmentTextBeforeAndAfter> alongside) {}

    /**
     * A selected part of an inserted template.
     *
     * @param name from the character before it to its end
     * @param exit where the caret goes afterwards
     */
    private record Suggestion(TextCaret name, Position exit) {
        boolean holds(SheetCaret cursor) {
            int dot = cursor.editor().getCaretPosition();
            return cursor.buffer().equals(name.buffer()) && dot > name.mark() && dot <= name.dot();
        }
    }

    private record Answer(List<Item> items, boolean partial) {}

    private static final Pattern LINKED_FIELD = Pattern.compile("(?s)(\\$\\{\\w+}).*\\1");

    private static final Pattern BLANK_LINE = Pattern.compile("\\n[ \\t]*(?=\\n)");

    private final UserNotifier notices;
    private final EditorSettings state;
    private final Timer documentation = Widgets.delayed(DOCUMENTATION_MILLIS, this::document);
    private final OpenFragments texts;
    private final CodeAssistRequestFactory requests;
    private final SuggestionPopup list;
    private final Runnable enteredBrackets;
    private volatile @Nullable CodeAssistRequest question;
    private @Nullable Answer answer;
    private int wordStart;
    private String before = "";
    private List<Item> shown = List.of();
    /** When the list opened, or 0 if the user asked for it. */
    private long openedAt;

    private boolean wasAsked;
    private @Nullable Suggestion suggestion;
    private @Nullable String shownFor;
    private String firstAskedFor = "";
    private String askedFor = "";
    private boolean waiting;

    CompletionPopup(
            UserNotifier notices,
            OpenFragments texts,
            EditorSettings state,
            CodeAssistRequestFactory requests,
            Runnable enteredBrackets) {
        this.notices = notices;
        this.texts = texts;
        this.requests = requests;
        this.enteredBrackets = enteredBrackets;
        this.state = state;
        list = new SuggestionPopup(state.fonts());
        list.onSelection(documentation::restart);
    }

    /** @param byKey whether the user asked; if so, an empty result is reported */
    void start(CodeAssistRequest asked, boolean byKey) {
        if (byKey && list.isShown() && isFor(asked)) {
            // Asking again would hide the list for a moment, and an Enter in that moment would break the line.
            wasAsked = true;
            openedAt = 0;
            return;
        }
        end();
        wordStart = asked.wordStart(asked.position());
        before = lineBeforeWord(asked.buffer());
        wasAsked = byKey;
        firstAskedFor = asked.buffer().shown().substring(wordStart, asked.position());
        ask(asked, byKey);
    }

    /** Whether it is following the word that starts at an offset, although it may have nothing to show. */
    boolean isFor(CodeAssistRequest asked) {
        CodeAssistRequest own = question;
        return own != null && own.buffer().equals(asked.buffer()) && asked.wordStart(asked.position()) == wordStart;
    }

    private String lineBeforeWord(EditorBuffer buffer) {
        return buffer.shown().substring(buffer.lineStart(buffer.lineOf(wordStart)), wordStart);
    }

    /** Ends the completion. Returns whether its list was shown. */
    boolean end() {
        boolean wasShown = list.isShown();
        question = null;
        answer = null;
        shownFor = null;
        waiting = false;
        list.hide();
        return wasShown;
    }

    boolean press(KeyEvent key) {
        follow();
        if (!list.isShown() && leavesSuggestedName(key)) {
            return true;
        }
        if (!list.isShown() || key.getWhen() < openedAt + REACTION_MILLIS) {
            return false;
        }
        // With the whole word typed, Enter is a new line.
        Assistant.Completion selected = shown.get(list.selected()).completion();
        boolean addsNothing =
                selected.text().equals(shownFor) && selected.alongside().isEmpty();
        // Tab expands an abbreviation whose fields are linked, which a completion cannot do.
        boolean isLinked = selected.name().equals(shownFor)
                && question != null
                && LINKED_FIELD
                        .matcher(question.buffer().rules().abbreviations().getOrDefault(selected.name(), ""))
                        .find();
        boolean passes = key.getKeyCode() == KeyEvent.VK_ENTER
                ? addsNothing && !wasAsked
                : key.getKeyCode() == KeyEvent.VK_TAB && isLinked;
        return !passes && list.press(key);
    }

    /** Enter or Tab in a name that a template has suggested accepts it, and goes on to where the next code belongs. */
    private boolean leavesSuggestedName(KeyEvent key) {
        Suggestion own = suggestion;
        if (own == null) {
            return false;
        }
        Optional<CaretTextEditor> caret =
                requests.atCaret().flatMap(CodeAssistRequest::now).filter(it -> own.holds(it.cursor()));
        if (caret.isEmpty() || key.getKeyCode() == KeyEvent.VK_ESCAPE) {
            suggestion = null;
        } else if (key.getModifiersEx() == 0
                && (key.getKeyCode() == KeyEvent.VK_ENTER || key.getKeyCode() == KeyEvent.VK_TAB)) {
            suggestion = null;
            end();
            caret.get().moves().to(own.exit().getOffset(), false);
            return true;
        }
        return false;
    }

    /** Call it when the caret or the text may have changed. */
    void follow() {
        CodeAssistRequest asked = question;
        if (asked == null) {
            return;
        }
        JTextComponent editor = asked.editor();
        int caret = editor.getCaretPosition();
        if (asked.now().isEmpty()
                || caret < wordStart
                || asked.wordStart(caret) != wordStart
                || !lineBeforeWord(asked.buffer()).equals(before)) {
            end();
            return;
        }
        String word = asked.buffer().shown().substring(wordStart, caret);
        if (!word.startsWith(firstAskedFor)) {
            // The answer was for a longer word.
            boolean goesOn = !word.isEmpty() || wasAsked || before.endsWith(".");
            end();
            requests.atCaret().filter(any -> goesOn).ifPresent(again -> start(again, wasAsked));
            return;
        }
        if (answer != null && !word.equals(shownFor)) {
            shownFor = word;
            shown = CompletionFilter.matching(word, answer.items(), Item::completion);
            openedAt = wasAsked
                    ? 0
                    : list.isShown()
                            ? openedAt
                            : System.currentTimeMillis() - (before.endsWith(".") ? REACTION_MILLIS : 0);
            list.show(shown.stream().map(item -> choiceOf(item, asked)).toList(), true, editor, wordStart);
        }
        if (answer != null && answer.partial() && !waiting && !word.equals(askedFor)) {
            requests.atCaret().ifPresent(again -> ask(again, false));
        }
    }

    private void ask(CodeAssistRequest asked, boolean byKey) {
        question = asked;
        waiting = true;
        askedFor = asked.buffer().shown().substring(wordStart, asked.position());
        asked.ask(() -> asked.equals(question), false, CompletionPopup::answer, found -> {
            waiting = false;
            answer = found;
            shownFor = null;
            follow();
            if (byKey && !list.isShown() && asked.isStillCurrent()) {
                notices.say("There is nothing to complete here.");
            }
        });
    }

    private static Answer answer(Assistant assistant, Assistant.Editing editing, Assistant.Caret caret) {
        Assistant.Completions found = assistant.completions(editing, caret);
        Map<FragmentId, FragmentViewModel> loaded = new HashMap<>();
        List<Item> items = found.items().stream()
                .map(it -> new Item(it, FragmentTextBeforeAndAfter.of(it.alongside(), editing, loaded)))
                .toList();
        return new Answer(items, found.partial());
    }

    private PickListItem choiceOf(Item item, CodeAssistRequest asked) {
        Assistant.Completion completion = item.completion();
        return new PickListItem(
                new FragmentKindIcon(completion.kind(), "class"),
                completion.label(),
                completion.detail(),
                () -> take(item, asked));
    }

    /** Shows the documentation of the selected item beside the list. */
    private void document() {
        CodeAssistRequest asked = question;
        if (asked == null || !list.isShown()) {
            return;
        }
        String symbol = shown.get(list.selected()).completion().symbol();
        if (!symbol.isEmpty()) {
            asked.ask(
                    () -> question != null,
                    false,
                    (assistant, editing, caret) -> assistant.documentation(editing, caret.fragment(), symbol),
                    text -> {
                        if (!text.isEmpty()
                                && list.isShown()
                                && shown.get(list.selected())
                                        .completion()
                                        .symbol()
                                        .equals(symbol)) {
                            list.showDetails(DocumentationPanel.of(text, state.fonts()));
                        }
                    });
        }
    }

    private void take(Item item, CodeAssistRequest asked) {
        int word = wordStart;
        end();
        asked.now()
                .ifPresent(caret -> caret.view().edit(() -> {
                    EditorBuffer buffer = asked.buffer();
                    Assistant.Completion completion = item.completion();
                    int dot = buffer.toFull(asked.editor().getCaretPosition());
                    int start = buffer.toFull(word) - completion.replacedBefore();
                    CompletionFilter.Insertion insertion = CompletionFilter.insertionOf(completion, buffer.text(), dot);
                    // On a line that was blank, the hidden margin is not in the text yet.
                    int shownStart = buffer.toShown(start);
                    buffer.replaceInFullText(new Splice(start, dot + insertion.replacedAfter(), insertion.text()));
                    int mark = buffer.toFull(shownStart) + insertion.caret();
                    caret.moves().select(buffer.toShown(mark), buffer.toShown(mark + completion.selected()));
                    if (completion.selected() > 0) {
                        Matcher body = BLANK_LINE.matcher(insertion.text());
                        int exit = mark
                                - insertion.caret()
                                + (body.find() ? body.end() : insertion.text().length());
                        var name = new AnchoredCaret(
                                buffer,
                                Math.max(0, buffer.toShown(mark) - 1),
                                buffer.toShown(mark + completion.selected()));
                        suggestion = new Suggestion(name, buffer.positionAt(buffer.toShown(exit)));
                    }
                    item.alongside().forEach(it -> it.applyDespiteTyping(texts));
                    if (insertion.text().startsWith(")", insertion.caret())) {
                        enteredBrackets.run();
                    }
                }));
    }
}
