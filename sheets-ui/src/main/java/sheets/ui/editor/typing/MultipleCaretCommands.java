package sheets.ui.editor.typing;

import static sheets.core.text.EnglishPhrases.count;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import sheets.ui.editor.buffer.OpenFragments;
import sheets.ui.editor.buffer.TextCaret;
import sheets.ui.editor.model.SheetEntryViewModel;
import sheets.ui.editor.model.SheetModel;
import sheets.ui.editor.model.SheetRow;
import sheets.ui.editor.view.ExtraCarets;
import sheets.ui.workbench.action.ActionRegistry;
import sheets.ui.workbench.action.CommandPrecondition;
import sheets.ui.workbench.frame.CommandTargetSelection;

/** The commands that add carets: above and below, and at other occurrences of the selection in any entry of the sheet. */
public final class MultipleCaretCommands {
    private static final int MOST_ENTRIES = 1_000;

    /** A match of the selection, in offsets of a row's shown text. */
    private record Occurrence(int index, SheetEntryViewModel entry, SheetRow row, int start, int end) {}

    private final ActionRegistry actions;
    private final OpenFragments texts;
    private final CommandPrecondition<CaretTextEditor> caret;

    public MultipleCaretCommands(ActionRegistry actions, CommandTargetSelection selection, OpenFragments texts) {
        this.actions = actions;
        this.texts = texts;
        caret = CaretTextEditor.need(selection)
                .where(at -> at.cursor().isEditable(), "Put the caret in text that can be edited first.");
    }

    public void install() {
        actions.addInSheet("add-caret-above", "Add Caret Above", "", caret, at -> addBeside(at, -1));
        actions.addInSheet("add-caret-below", "Add Caret Below", "", caret, at -> addBeside(at, 1));
        actions.addInSheet("select-next-occurrence", "Select Next Occurrence", "", caret, at -> {
            if (at.input().hasSelection()) {
                withOccurrences(at, found -> addNext(at, found));
            } else {
                selectWord(at);
            }
        });
        actions.addInSheet("select-all-occurrences", "Select All Occurrences", "", caret, at -> {
            if (at.input().hasSelection() || selectWord(at)) {
                withOccurrences(at, found -> addAll(at, found));
            }
        });
        actions.addInSheet("unselect-occurrence", "Unselect Occurrence", "", caret, at -> {
            at.view().extraCarets().dropMain();
            at.view().revealCaret();
        });
    }

    private static void addBeside(CaretTextEditor at, int direction) {
        at.moves().keepingExtraCarets(() -> {
            at.view().extraCarets().keepMain();

            at.moves().vertically(direction, false);
        });
    }

    private boolean selectWord(CaretTextEditor at) {
        TextWithSelection input = at.input();
        int start = CaretMotions.wordStart(input, input.dot());
        int end = CaretMotions.wordEnd(input, input.dot());
        if (start == end) {
            actions.fail("Put the caret in a word, or select some text, first.");
        } else {
            at.moves().keepingExtraCarets(() -> at.moves().select(start, end));
        }
        return start < end;
    }

    /** Finds the occurrences that have no caret yet, from the top of the sheet. A whole word matches only whole words. */
    private void withOccurrences(CaretTextEditor at, Consumer<List<Occurrence>> then) {
        SheetModel model = at.view().model();
        if (model.listing().size() > MOST_ENTRIES) {
            actions.fail(
                    "This works on sheets of at most " + count(MOST_ENTRIES, "fragment") + ". Use Replace instead.");
            return;
        }
        TextWithSelection input = at.input();
        boolean isWord = input.selected().chars().allMatch(c -> CaretMotions.isWordPart((char) c))
                && !CaretMotions.isWordPart(input.charAt(input.start() - 1))
                && !CaretMotions.isWordPart(input.charAt(input.end()));
        String edge = "[\\p{L}\\p{N}_$]";
        String quoted = Pattern.quote(input.selected());
        Pattern pattern = Pattern.compile(isWord ? "(?<!" + edge + ")" + quoted + "(?!" + edge + ")" : quoted);

        model.whenLoaded(0, model.listing().size(), entries -> {
            List<TextCaret> taken = at.carets(true).carets();
            List<Occurrence> found = new ArrayList<>();
            // A sheet may show a method both alone and in its class. It must be edited only once.
            Set<SheetRow.Key> seen = new HashSet<>(Set.of(anywhere(at.cursor().row())));
            for (int index = 0; index < entries.size(); index++) {
                for (SheetRow row : model.rowsOf(entries.get(index))) {
                    if (!row.isFixed()
                            && (seen.add(anywhere(row))
                                    || row.key().equals(at.cursor().row().key()))) {
                        for (MatchResult match :
                                pattern.matcher(row.shownIn(texts)).results().toList()) {
                            found.add(new Occurrence(index, entries.get(index), row, match.start(), match.end()));
                        }
                    }
                }
            }
            found.removeIf(it -> taken.stream().anyMatch(other -> isAt(it, other)));
            then.accept(found);
        });
    }

    private static SheetRow.Key anywhere(SheetRow row) {
        return new SheetRow.Key(
                row.key().fragment(), row.key().fragment(), row.key().place(), null);
    }

    private boolean isAt(Occurrence occurrence, TextCaret other) {
        return occurrence.row().bufferIn(texts).equals(Optional.of(other.buffer()))
                && offsetOf(occurrence) == other.selectionStart();
    }

    private int offsetOf(Occurrence occurrence) {
        SheetRow row = occurrence.row();
        return row.bufferIn(texts)
                        .map(buffer -> buffer.lineStart(row.lines().first()))
                        .orElse(0)
                + occurrence.start();
    }

    private void addNext(CaretTextEditor at, List<Occurrence> found) {
        int index = at.cursor().index();
        int dot = at.input().end();
        found.stream()
                .filter(it -> it.index() > index || (it.index() == index && offsetOf(it) >= dot))
                .findFirst()
                .or(() -> found.stream().findFirst())
                .ifPresentOrElse(
                        next -> {
                            ExtraCarets extra = at.view().extraCarets();
                            extra.keepMain();
                            extra.add(next.entry(), next.row(), next.start(), next.end());
                            extra.dropMain();
                            at.view().revealCaret();
                        },
                        () -> actions.fail("There are no more occurrences on this sheet."));
    }

    private void addAll(CaretTextEditor at, List<Occurrence> found) {
        if (found.size() + at.view().extraCarets().all().size() > ExtraCarets.MOST) {
            actions.fail("There are more than " + count(ExtraCarets.MOST, "occurrence") + ". Use Replace instead.");
            return;
        }
        found.forEach(it -> at.view().extraCarets().add(it.entry(), it.row(), it.start(), it.end()));
        at.view().refresh();
    }
}
