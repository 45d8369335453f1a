package sheets.ui.workbench.commands;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import sheets.core.model.Fragment;
import sheets.core.model.FragmentId;
import sheets.core.model.Snapshot;
import sheets.core.text.LineIndex;
import sheets.ui.background.AsyncProjectAccess;
import sheets.ui.editor.buffer.FragmentDisplayName;
import sheets.ui.editor.buffer.FragmentViewModel;
import sheets.ui.editor.buffer.OpenFragments;
import sheets.ui.editor.model.CaretDestination;
import sheets.ui.look.PickListItem;
import sheets.ui.workbench.action.ActionRegistry;
import sheets.ui.workbench.frame.EditorEventPublisher;
import sheets.ui.workbench.frame.EditorTabManager;
import sheets.ui.workbench.frame.FragmentNavigator;
import sheets.ui.workbench.frame.PromptDialogs;

/** Remembers where the caret has been and where the user has typed, and offers the commands that go back there. */
public final class RecentLocationCommands {
    private static final int MOST = 50;
    private static final int NEAR_LINES = 12;

    /** @param offset in the fragment's text, so that edits to other fragments leave it valid */
    private record Location(FragmentId fragment, int offset, String file, int line) {

        boolean isNear(Location other) {
            return file.equals(other.file) && Math.abs(line - other.line) <= NEAR_LINES;
        }
    }

    private record Destination(
            Location location, CaretDestination spot, FragmentId file, FragmentDisplayName name, String code) {}

    private final AsyncProjectAccess backend;
    private final ActionRegistry actions;
    private final EditorTabManager tabs;
    private final FragmentNavigator navigator;
    private final PromptDialogs prompts;
    private final OpenFragments texts;

    /** The latest first. */
    private final Deque<Location> visited = new ArrayDeque<>();

    private final Deque<Location> edited = new ArrayDeque<>();

    /** The text of the fragment in which the caret was last seen. */
    private String seenText = "";

    /** Where Last Edit Location went last. Run again from there, it goes to the edit before that one. */
    private @Nullable Location returnedTo;

    public RecentLocationCommands(
            AsyncProjectAccess backend,
            ActionRegistry actions,
            EditorTabManager tabs,
            FragmentNavigator navigator,
            PromptDialogs prompts,
            OpenFragments texts) {
        this.backend = backend;
        this.actions = actions;
        this.tabs = tabs;
        this.navigator = navigator;
        this.prompts = prompts;
        this.texts = texts;
    }

    public void install(EditorEventPublisher editorEvents) {
        editorEvents.onCaretMoved(this::noteCaret);
        texts.addListener(this::noteCaret);
        actions.add("recent-locations", "Recent Locations…", this::offerVisited);
        actions.add("last-edit-location", "Last Edit Location", this::goToEdit);
    }

    private void noteCaret() {
        tabs.caret().filter(cursor -> cursor.isEditable() && cursor.line() > 0).ifPresent(cursor -> {
            var here = new Location(
                    cursor.text().id(), cursor.offset(), cursor.fragment().file(), cursor.line());
            String text = cursor.text().text();
            boolean isSameFragment =
                    !visited.isEmpty() && visited.element().fragment().equals(here.fragment());
            if (isSameFragment && cursor.text().hasDraft() && !text.equals(seenText)) {
                note(edited, here);
                returnedTo = null;
            }
            note(visited, here);
            seenText = text;
        });
    }

    private static void note(Deque<Location> locations, Location here) {
        locations.removeIf(here::isNear);
        locations.push(here);
        if (locations.size() > MOST) {
            locations.removeLast();
        }
    }

    private void offerVisited() {
        // The place where the caret is now comes last, so that Enter goes back to the one before.
        Deque<Location> all = new ArrayDeque<>(visited);
        if (all.size() > 1 && tabs.caret().isPresent()) {
            all.addLast(all.pop());
        }
        find(
                List.copyOf(all),
                found -> prompts.pickFrom(
                        "Go to a recent location",
                        found.stream()
                                .map(it -> new PickListItem(
                                        it.name().icon(),
                                        it.name().qualifiedName(),
                                        it.code(),
                                        () -> navigator.goTo(it.spot(), it.file())))));
    }

    private void goToEdit() {
        List<Location> all = List.copyOf(edited);
        Location last = returnedTo;
        int passed = last != null && !visited.isEmpty() && last.isNear(visited.element()) ? all.indexOf(last) + 1 : 0;
        find(all.subList(passed, all.size()), found -> {
            if (found.isEmpty()) {
                actions.fail(passed == 0 ? "You have edited nothing yet." : "There is no earlier edit.");
            } else {
                returnedTo = found.get(0).location();
                navigator.goTo(found.get(0).spot(), found.get(0).file());
            }
        });
    }

    /** Skips the locations whose code no longer exists. */
    private void find(List<Location> locations, Consumer<List<Destination>> then) {
        Map<FragmentId, String> drafts = texts.draftTexts();
        backend.readAndOpen(
                snapshot -> locations.stream()
                        .flatMap(it -> destinationOf(snapshot, it, drafts).stream())
                        .toList(),
                then);
    }

    private static Optional<Destination> destinationOf(
            Snapshot snapshot, Location location, Map<FragmentId, String> drafts) {
        return snapshot.find(location.fragment())
                .filter(it -> it.place().isPresent())
                .map(fragment -> {
                    String text = drafts.getOrDefault(fragment.id(), fragment.text());
                    int offset = Math.min(location.offset(), text.length());
                    String code =
                            text.substring(text.lastIndexOf('\n', offset - 1) + 1, LineIndex.endOfLine(text, offset));
                    Fragment file = FragmentViewModel.fileOf(fragment).orElseThrow();
                    return new Destination(
                            location,
                            CaretDestination.of(fragment, text, offset),
                            file.id(),
                            FragmentDisplayName.of(fragment),
                            code.strip());
                });
    }
}
