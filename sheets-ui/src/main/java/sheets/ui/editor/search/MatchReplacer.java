package sheets.ui.editor.search;

import static sheets.core.text.EnglishPhrases.count;

import java.util.List;
import java.util.Optional;
import javax.swing.JTextArea;
import sheets.core.files.text.FindReplacePattern;
import sheets.core.files.text.UnifiedDiff;
import sheets.core.model.FragmentId;
import sheets.core.model.Splice;
import sheets.service.command.ReplaceAllPlanner;
import sheets.ui.background.UserNotifier;
import sheets.ui.editor.buffer.EditorBuffer;
import sheets.ui.editor.row.ReadOnlyEditors;
import sheets.ui.editor.typing.CaretTextEditor;
import sheets.ui.workbench.action.ActionRegistry;
import sheets.ui.workbench.frame.EditorTabManager;
import sheets.ui.workbench.frame.MultiFileChangePreviewer;
import sheets.ui.workbench.frame.PromptDialogs;

/** Replaces one match, or all in a scope after showing the change. */
public record MatchReplacer(
        UserNotifier notices,
        ActionRegistry actions,
        EditorTabManager tabs,
        PromptDialogs prompts,
        ReadOnlyEditors readers,
        MultiFileChangePreviewer previewer) {
    /** Replaces the selection if it is a match. The caret ends after the new text. */
    void selected(FindReplacePattern pattern, String replacement, CaretTextEditor caret) {
        EditorBuffer buffer = caret.cursor().buffer();
        JTextArea editor = caret.cursor().editor();
        matchesIn(pattern, replacement, buffer, editor.getSelectionStart(), editor.getSelectionEnd()).stream()
                .filter(match -> buffer.toShown(match.start()) == editor.getSelectionStart()
                        && buffer.toShown(match.end()) == editor.getSelectionEnd())
                .findFirst()
                .filter(any -> caret.mayWrite())
                .ifPresent(match -> {
                    int fromEnd = buffer.shown().length() - editor.getSelectionEnd();
                    rewrite(buffer, List.of(match));
                    caret.moves().to(Math.max(0, buffer.shown().length() - fromEnd), false);
                });
    }

    /** Replaces the matches in a range of a buffer. The change goes into the draft, and nothing is saved. */
    void inRange(FindReplacePattern pattern, String replacement, FindInSelectionScope.Range range, Runnable done) {
        EditorBuffer buffer = range.buffer();
        int start = range.start().getOffset();
        List<Splice> matches =
                matchesIn(pattern, replacement, buffer, start, range.end().getOffset());
        String before = buffer.text();
        if (matches.isEmpty()) {
            actions.fail("There is nothing to replace there.");
            return;
        }
        String name = range.text().fragment().qualifiedName();
        JTextArea diff = readers.ofDiff(UnifiedDiff.of(name, before, name, Splice.applyAll(before, matches)));
        prompts.preview("Replace " + pattern.text() + " in " + count(matches.size(), "place"), diff, () -> {
            if (buffer.text().equals(before)) {
                rewrite(buffer, matches);
                tabs.takeFocus();
                done.run();
            } else {
                notices.refuse(name + " has changed since the preview. Nothing was replaced. Try again.");
            }
        });
    }

    /** Replaces the matches in the files, as one undo step. An empty {@code fragments} means the whole project. */
    void inFiles(FindReplacePattern pattern, String replacement, Optional<List<FragmentId>> fragments) {
        previewer.afterSavingAll(() -> previewer.propose(
                snapshot -> fragments
                        .map(ids -> ReplaceAllPlanner.within(snapshot, ids, pattern, replacement))
                        .orElseGet(() -> ReplaceAllPlanner.everywhere(snapshot, pattern, replacement)),
                commit -> tabs.takeFocus()));
    }

    private static List<Splice> matchesIn(
            FindReplacePattern pattern, String replacement, EditorBuffer buffer, int start, int end) {

        return pattern.splicesIn(pattern.compile(), buffer.text(), replacement).stream()
                .filter(match -> buffer.toShown(match.start()) >= start && buffer.toShown(match.end()) <= end)
                .toList();
    }

    private static void rewrite(EditorBuffer buffer, List<Splice> matches) {
        for (int index = matches.size() - 1; index >= 0; index--) {
            buffer.replaceInFullText(matches.get(index));
        }
    }
}
