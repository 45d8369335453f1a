package sheets.ui.workbench.commands;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.ToIntFunction;
import java.util.stream.Stream;
import sheets.core.model.Fragment;
import sheets.core.model.FragmentId;
import sheets.core.model.Place;
import sheets.core.model.Snapshot;
import sheets.service.command.LineBookmark;
import sheets.ui.background.AsyncProjectAccess;
import sheets.ui.editor.buffer.FragmentDisplayName;
import sheets.ui.editor.buffer.FragmentViewModel;
import sheets.ui.editor.buffer.OpenFragments;
import sheets.ui.editor.model.CaretDestination;
import sheets.ui.editor.typing.CaretTextEditor;
import sheets.ui.editor.view.SheetCaret;
import sheets.ui.look.PickListItem;
import sheets.ui.workbench.action.ActionRegistry;
import sheets.ui.workbench.action.CommandPrecondition;
import sheets.ui.workbench.frame.CommandTargetSelection;
import sheets.ui.workbench.frame.EditorTabManager;
import sheets.ui.workbench.frame.FragmentNavigator;
import sheets.ui.workbench.frame.PromptDialogs;

/** Go to Line, and the bookmark commands. */
public record BookmarkAndLineCommands(
        AsyncProjectAccess backend,
        ActionRegistry actions,
        EditorTabManager tabs,
        CommandTargetSelection selection,
        FragmentNavigator navigator,
        PromptDialogs prompts,
        OpenFragments texts) {
    private static final Comparator<BookmarkLocation> IN_ORDER = Comparator.comparing(BookmarkLocation::path)
            .thenComparingInt(marked -> marked.spot().line());

    private record BookmarkLocation(
            CaretDestination spot, FragmentId file, String path, FragmentDisplayName caption, String text) {}

    public void install() {
        CommandPrecondition<CaretTextEditor> inFile = CaretTextEditor.need(selection)
                .where(caret -> caret.cursor().line() > 0, "Put the caret in a file's code first.");
        actions.add("go-to-line", "Go to Line…", inFile, this::askForLine);
        var inFull = inFile.where(
                caret -> caret.cursor().isEditable(), "Put the caret in code that is shown in full first.");
        actions.add("toggle-bookmark", "Set or Clear Bookmark", inFull, caret -> toggleBookmark(caret.cursor()));
        actions.add("next-bookmark", "Next Bookmark", () -> cycle(1));
        actions.add("previous-bookmark", "Previous Bookmark", () -> cycle(-1));
        actions.add("show-bookmarks", "Bookmarks…", () -> withBookmarks(this::offer));
    }

    private void offer(List<BookmarkLocation> all) {
        prompts.pickFrom(
                "Go to a bookmark",
                all.stream()
                        .map(it -> new PickListItem(
                                it.caption().icon(), it.text(), it.caption().qualifiedName(), () -> go(it))));
    }

    private void askForLine(CaretTextEditor caret) {
        FragmentDisplayName caption = caret.cursor().fragment().caption();
        String current = String.valueOf(caret.cursor().line());
        prompts.ask("Go to a line of " + caption.fileName(), current, typed -> {
            if (!typed.matches("0*[1-9]\\d{0,8}")) {
                actions.fail("\"" + typed + "\" is not a line number. Enter 1 or more.");
            } else if (caret.cursor().row().nested() != null || !caret.view().goToLine(Integer.parseInt(typed))) {
                navigator.goTo(caption.file() + ":" + Integer.parseInt(typed), null);
            }
        });
    }

    private void toggleBookmark(SheetCaret cursor) {
        FragmentId id = cursor.text().id();
        String text = cursor.text().text();
        int line = FragmentViewModel.lineEnds(text.substring(0, cursor.offset()));
        backend.applyWithoutUndo(
                snapshot -> LineBookmark.toggle(snapshot, id, text, line), commit -> backend.say(commit.label() + "."));
    }

    private void cycle(int direction) {
        Optional<SheetCaret> cursor = tabs.caret();
        String path = cursor.map(at -> at.fragment().file()).orElse("");
        int line = cursor.map(at -> at.fragment().line() + at.linesDown()).orElse(0);
        Comparator<BookmarkLocation> order = direction > 0 ? IN_ORDER : IN_ORDER.reversed();
        ToIntFunction<BookmarkLocation> distance = it -> it.path().equals(path)
                ? it.spot().line() - line
                : Integer.signum(it.path().compareTo(path));
        withBookmarks(all -> go(all.stream()
                .filter(it -> direction * distance.applyAsInt(it) > 0)
                .min(order)
                .orElse(Collections.min(all, order))));
    }

    private void go(BookmarkLocation marked) {
        navigator.goTo(marked.spot(), marked.file());
    }

    private void withBookmarks(Consumer<List<BookmarkLocation>> then) {
        Map<FragmentId, String> drafts = texts.draftTexts();
        Function<Snapshot, List<BookmarkLocation>> find =
                snapshot -> snapshot.withUserAttribute(LineBookmark.ATTRIBUTE).stream()
                        .map(snapshot::get)
                        .filter(it -> it.place().isPresent())
                        .flatMap(it -> marksOf(it, snapshot, drafts))
                        .sorted(IN_ORDER)
                        .toList();
        backend.readAndOpen(find, all -> {
            if (all.isEmpty()) {
                actions.fail("There are no bookmarks. " + actions.keyOrTitleOf("toggle-bookmark") + " sets one.");
            } else {
                then.accept(all);
            }
        });
    }

    private static Stream<BookmarkLocation> marksOf(
            Fragment fragment, Snapshot snapshot, Map<FragmentId, String> drafts) {
        String text = drafts.getOrDefault(fragment.id(), fragment.text());
        List<String> lines = List.of(text.split("\n", -1));
        Place place = fragment.place().orElseThrow();
        String stored =
                snapshot.userAttribute(fragment.id(), LineBookmark.ATTRIBUTE).text();
        return LineBookmark.linesIn(text, LineBookmark.read(stored)).stream()
                .map(line -> new BookmarkLocation(
                        CaretDestination.of(fragment).at(place.line() + line, CaretDestination.AFTER_INDENT),
                        FragmentViewModel.fileOf(fragment).orElseThrow().id(),
                        place.file(),
                        FragmentDisplayName.of(fragment),
                        lines.get(line).strip()));
    }
}
