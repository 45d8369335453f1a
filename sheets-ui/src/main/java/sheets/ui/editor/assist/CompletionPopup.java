package sheets.ui.editor.assist;

import java.awt.event.KeyEvent;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import javax.swing.text.JTextComponent;
import org.jspecify.annotations.Nullable;
import sheets.core.expert.Assistant;
import sheets.core.model.FragmentId;
import sheets.service.documents.CompletionFilter;
import sheets.ui.background.UserNotifier;
import sheets.ui.editor.buffer.FragmentViewModel;
import sheets.ui.editor.buffer.OpenFragment;
import sheets.ui.editor.buffer.OpenFragments;
import sheets.ui.editor.host.EditorSettings;
import sheets.ui.look.FragmentKindIcon;
import sheets.ui.look.PickListItem;
import sheets.ui.look.SuggestionPopup;

/** Completes the word at the caret. The list follows the typing until the caret leaves that word. */
final class CompletionPopup {

    private record Item(Assistant.Completion completion, List<FragmentTextBeforeAndAfter> alongside) {}

    private record Answer(List<Item> items, boolean partial) {}

    private final UserNotifier notices;
    private final OpenFragments texts;
    private final CodeAssistRequestFactory requests;
    private final SuggestionPopup list;
    private final Runnable enteredBrackets;
    private volatile @Nullable CodeAssistRequest question;
    private @Nullable Answer answer;
    private int wordStart;
    private String before = "";
    private @Nullable String shownFor;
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
        list = new SuggestionPopup(state.fonts());
    }

    /** @param byKey whether the user asked; if so, an empty result is reported, and keystrokes wait for the list */
    void start(CodeAssistRequest asked, boolean byKey) {
        end();
        wordStart = asked.wordStart(asked.position());
        before = asked.editor().getText().substring(0, wordStart);
        ask(asked, byKey);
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
        return list.press(key);
    }

    /** Call it when the caret or the text may have changed. */
    void follow() {
        CodeAssistRequest asked = question;
        if (asked == null) {
            return;
        }
        JTextComponent editor = asked.editor();
        int caret = editor.getCaretPosition();
        if (!editor.isFocusOwner()
                || caret < wordStart
                || asked.wordStart(caret) != wordStart
                || !editor.getText().startsWith(before)) {
            end();
            return;
        }
        String word = editor.getText().substring(wordStart, caret);
        if (answer != null && !word.equals(shownFor)) {
            shownFor = word;
            list.show(choicesFor(word, answer, asked), true, editor, wordStart);
        }
        if (answer != null && answer.partial() && !waiting && !word.equals(askedFor)) {
            requests.atCaret().ifPresent(again -> ask(again, false));
        }
    }

    private void ask(CodeAssistRequest asked, boolean byKey) {
        question = asked;
        waiting = true;
        askedFor = asked.editor().getText().substring(wordStart, asked.position());
        asked.ask(() -> asked.equals(question), byKey, CompletionPopup::answer, found -> {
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

    private List<PickListItem> choicesFor(String word, Answer from, CodeAssistRequest asked) {
        return CompletionFilter.matching(word, from.items(), Item::completion).stream()
                .map(item -> new PickListItem(
                        new FragmentKindIcon(item.completion().kind(), "class"),
                        item.completion().label(),
                        item.completion().detail(),
                        () -> take(item, asked)))
                .toList();
    }

    private void take(Item item, CodeAssistRequest asked) {
        JTextComponent editor = asked.editor();
        Assistant.Completion completion = item.completion();
        int start = wordStart;
        end();
        CompletionFilter.Insertion insertion =
                CompletionFilter.insertionOf(completion, editor.getText(), editor.getCaretPosition());
        editor.select(start, editor.getCaretPosition() + insertion.replacedAfter());
        editor.replaceSelection(insertion.text());
        editor.setCaretPosition(start + insertion.caret());
        OpenFragment own = asked.cursor().text();
        List<FragmentTextBeforeAndAfter> alongside = item.alongside().stream()
                .map(it -> it.fragment().id().equals(own.fragment().id()) ? it.onto(own.text()) : it)
                .toList();
        FragmentTextBeforeAndAfter.applyWith(asked.cursor().buffer(), alongside, texts);
        if (insertion.caret() < insertion.text().length()) {
            enteredBrackets.run();
        }
    }
}
