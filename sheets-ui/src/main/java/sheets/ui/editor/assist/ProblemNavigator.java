package sheets.ui.editor.assist;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import sheets.core.expert.Assistant;
import sheets.core.model.Fragment;
import sheets.core.model.FragmentId;
import sheets.core.model.Snapshot;
import sheets.service.DiagnosticsCollector;
import sheets.ui.background.AsyncProjectAccess;
import sheets.ui.editor.buffer.FragmentViewModel;
import sheets.ui.editor.buffer.OpenFragments;
import sheets.ui.editor.model.CaretDestination;
import sheets.ui.editor.model.SheetEntryAtPosition;
import sheets.ui.editor.model.SheetEntryList;
import sheets.ui.editor.model.SheetEntryViewModel;
import sheets.ui.editor.model.SheetRow;
import sheets.ui.editor.view.SheetCaret;
import sheets.ui.editor.view.SheetView;
import sheets.ui.workbench.action.ActionRegistry;
import sheets.ui.workbench.frame.EditorEventPublisher;
import sheets.ui.workbench.frame.EditorTabManager;

/** Moves the caret to the next or previous error or warning of a sheet, and shows its message. */
public final class ProblemNavigator {
    /** How many entries are checked at once. Large batches are efficient, but the first problem is usually near. */
    private static final int BATCH = 20;

    /** Where something is in the sheet. Within a member only the offset counts, since a draft may add lines. */
    private record Position(int entry, int line, int offset) {
        static final Comparator<Position> ORDER = Comparator.comparingInt(Position::entry)
                .thenComparingInt(Position::line)
                .thenComparingInt(Position::offset);

        static Position of(int entry, Fragment fragment, String text, int offset) {
            int start = fragment.contents().size() == 0 ? 0 : Math.min(offset, text.length());
            return new Position(
                    entry, CaretDestination.of(fragment, text, start).line(), offset);
        }
    }

    private record Stop(Position position, CaretDestination spot, String message) {}

    /** The last problem visited. The next step starts here, as the caret cannot reach it in a fold or a diff. */
    private record Landing(SheetRow.Key row, int line, int column, Position position) {
        static Landing of(SheetCaret cursor, Position position) {
            return new Landing(cursor.row().key(), cursor.line(), cursor.column(), position);
        }
    }

    private final AsyncProjectAccess backend;
    private final OpenFragments texts;
    private final CodeAssistRequestFactory requests;
    private final AtomicInteger latest = new AtomicInteger();
    private @Nullable Landing landing;

    public ProblemNavigator(AsyncProjectAccess backend, OpenFragments texts, CodeAssistRequestFactory requests) {
        this.backend = backend;
        this.texts = texts;
        this.requests = requests;
    }

    public void install(ActionRegistry actions, EditorTabManager tabs, EditorEventPublisher editorEvents) {
        var tab = tabs.needsTab();
        actions.add("next-problem", "Next Error or Warning", tab, view -> step(view, 1));
        actions.add("previous-problem", "Previous Error or Warning", tab, view -> step(view, -1));
        editorEvents.onCancel(latest::incrementAndGet);
    }

    private void step(SheetView view, int direction) {
        int question = latest.incrementAndGet();
        view.model().whenComplete(() -> search(view, direction, () -> question == latest.get()));
    }

    private void search(SheetView view, int direction, BooleanSupplier wanted) {
        SheetEntryList listing = view.listing();
        Optional<CodeAssistRequest> asked = requests.atCaret();
        Position start = view.cursor().map(this::startAt).orElse(new Position(0, 0, -1));
        Map<FragmentId, String> drafts = texts.draftTexts();
        Function<Snapshot, Optional<Stop>> seek = snapshot -> {
            var editing = new Assistant.Editing(snapshot, drafts);
            Position from = asked.map(CodeAssistRequest::caret)
                    .map(at -> Position.of(
                            start.entry(), snapshot.get(at.fragment()), editing.textOf(at.fragment()), at.offset()))
                    .orElse(start);
            return seek(editing, listing, from, direction);
        };

        backend.lookUp(this, wanted, false, seek, stop -> {
            if (view.isShowing()
                    && listing.size() == view.listing().size()
                    && asked.map(CodeAssistRequest::isStillCurrent).orElse(true)) {
                stop.ifPresent(it -> land(view, it));
                backend.say(stop.map(Stop::message).orElseGet(() -> whyNoneIn(view)));
            }
        });
    }

    private String whyNoneIn(SheetView view) {

        Optional<SheetEntryViewModel> entry = view.cursor().map(SheetCaret::entry);
        return entry.filter(it -> it.isDocument(backend.experts())).isPresent()
                ? "This command skips a document's linked code. Code › Find All Errors lists its errors too."
                : "This sheet has no errors or warnings.";
    }

    private Position startAt(SheetCaret cursor) {
        return landing != null && landing.equals(Landing.of(cursor, landing.position()))
                ? landing.position()
                : new Position(cursor.index(), 0, -1);
    }

    private void land(SheetView view, Stop stop) {
        view.reveal(stop.spot());
        Position position = stop.position();
        view.model().whenLoaded(position.entry(), loaded -> {
            landing = view.cursor().map(cursor -> Landing.of(cursor, position)).orElse(null);
        });
    }

    /** Finds the next problem. It wraps around the sheet once, and ends with the skipped part of the starting entry. */
    private Optional<Stop> seek(Assistant.Editing editing, SheetEntryList listing, Position from, int direction) {
        Comparator<Position> onward = direction > 0 ? Position.ORDER : Position.ORDER.reversed();
        Comparator<Stop> nearest = Comparator.<Stop, Boolean>comparing(
                        stop -> onward.compare(stop.position(), from) <= 0)
                .thenComparing(Stop::position, onward);
        List<Stop> stops = new ArrayList<>();
        for (int step = 0; step < listing.size(); step += BATCH) {
            editing.snapshot().throwIfAbandoned();
            List<Integer> entries = IntStream.range(step, Math.min(listing.size(), step + BATCH))
                    .mapToObj(each -> Math.floorMod(from.entry() + direction * each, listing.size()))
                    .toList();
            stops.addAll(stopsIn(editing, listing, entries));
            if (stops.stream()
                    .map(Stop::position)
                    .anyMatch(at -> at.entry() != from.entry() || onward.compare(at, from) > 0)) {
                break;
            }
        }
        return stops.stream().min(nearest);
    }

    private List<Stop> stopsIn(Assistant.Editing editing, SheetEntryList listing, List<Integer> entries) {
        Snapshot snapshot = editing.snapshot();
        Map<FragmentId, Integer> entryOf = new HashMap<>();
        for (int entry : entries) {
            SheetEntryAtPosition slot = listing.slotAt(entry);
            Fragment code = snapshot.find(slot.fragment()).orElse(null);
            if (code != null && code.place().isPresent() && slot.entry().edition() == null) {
                // A member that has its own entry is visited there, and not in its class.
                FragmentViewModel.withMembers(code, snapshot)
                        .map(Fragment::id)
                        .filter(id -> id.equals(code.id()) || listing.indexOf(id) < 0)
                        .forEach(id -> entryOf.putIfAbsent(id, entry));
            }
        }
        List<Stop> stops = new ArrayList<>();
        DiagnosticsCollector.of(entryOf.keySet(), editing, backend.experts()).forEach((id, findings) -> {
            Fragment fragment = snapshot.get(id);
            String text = editing.textOf(id);
            findings.forEach(finding -> stops.add(new Stop(
                    Position.of(requireNonNull(entryOf.get(id)), fragment, text, finding.start()),
                    CaretDestination.of(fragment, text, Math.min(finding.start(), text.length())),
                    finding.message())));
        });
        return stops;
    }
}
