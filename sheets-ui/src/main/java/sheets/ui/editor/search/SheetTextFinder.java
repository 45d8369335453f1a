package sheets.ui.editor.search;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.IntConsumer;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import sheets.core.files.text.FindReplacePattern;
import sheets.core.model.Fragment;
import sheets.core.model.FragmentId;
import sheets.core.model.Refusal;
import sheets.core.model.Snapshot;
import sheets.core.model.Splice;
import sheets.ui.background.AsyncProjectAccess;
import sheets.ui.editor.buffer.EditorBuffer;
import sheets.ui.editor.buffer.FragmentViewModel;
import sheets.ui.editor.buffer.OpenFragments;
import sheets.ui.editor.model.SheetEntryAtPosition;
import sheets.ui.editor.model.SheetEntryList;
import sheets.ui.editor.model.SheetEntryViewModel;
import sheets.ui.editor.model.SheetModel;
import sheets.ui.editor.model.SheetRow;
import sheets.ui.editor.view.SheetCaret;
import sheets.ui.editor.view.SheetView;

/** Finds the next match in a sheet. It starts at a given place and wraps around once. */
final class SheetTextFinder {
    /** An offset in a row's text, including the indentation that the editor hides. */
    record Place(FragmentId entry, SheetRow.Key row, int offset) {
        static Place of(SheetCaret cursor, int shown) {
            EditorBuffer buffer = cursor.buffer();
            int offset = buffer.toFull(shown)
                    - buffer.fullLineStart(buffer.lineOf(cursor.editor().rowStart()));
            return new Place(cursor.row().entry(), cursor.row().key(), offset);
        }
    }

    enum Outcome {
        FOUND,
        /** Found after wrapping around an end of the sheet. */
        WRAPPED,
        NONE
    }

    private final AsyncProjectAccess backend;
    private final OpenFragments texts;
    private final SheetView view;
    private final SheetEntryList listing;
    private final FindReplacePattern pattern;
    private final Pattern compiled;
    private final Optional<FindInSelectionScope> within;
    private final BooleanSupplier wanted;

    /** The code that a document shows in place of its links, which is not in its own text. */
    private final List<String> linkedTexts;

    /**
     * @param within empty for the whole sheet
     * @param wanted whether the result is still needed; called from any thread
     */
    SheetTextFinder(
            AsyncProjectAccess backend,
            OpenFragments texts,
            SheetView view,
            FindReplacePattern pattern,
            Optional<FindInSelectionScope> within,
            BooleanSupplier wanted) {
        this.within = within;
        this.backend = backend;
        this.texts = texts;
        this.view = view;
        this.pattern = pattern;
        this.wanted = wanted;
        listing = view.listing();
        compiled = pattern.compile();
        SheetModel model = view.model();
        Optional<SheetEntryViewModel> file =
                model.isFileView() && listing.size() > 0 ? model.entryAt(0) : Optional.empty();
        linkedTexts = file.filter(loaded -> loaded.isDocument(backend.experts())).stream()
                .flatMap(loaded -> model.fullRowsOf(loaded).stream())
                .filter(row -> row.nested() != null)
                .map(row -> row.fullTextIn(texts))
                .toList();
    }

    /**
     * Selects the first match that starts at or after a place, or with direction -1 the last before it.
     *
     * @param keysWait whether to queue keystrokes until it ends; false while the user is typing the search text
     */
    void select(Optional<Place> from, int direction, boolean keysWait, Consumer<Outcome> then) {
        int start = from.map(place -> listing.indexOf(place.entry())).orElse(-1);
        new SearchPass(Math.max(0, start), from.filter(any -> start >= 0), direction, keysWait, then).tryEntry(0);
    }

    void count(IntConsumer then) {
        Optional<FindInSelectionScope.Range> range = within.flatMap(FindInSelectionScope::range);
        if (range.isPresent()) {
            then.accept((int) pattern.splicesIn(compiled, range.get().buffer().text(), "").stream()
                    .filter(range.get()::holds)
                    .count());
            return;
        }
        Map<FragmentId, String> drafts = texts.draftTexts();
        backend.lookUp(view, wanted, false, snapshot -> countIn(snapshot, drafts), then::accept);
    }

    private int countIn(Snapshot snapshot, Map<FragmentId, String> drafts) {
        if (within.isEmpty()) {
            return IntStream.range(0, listing.size())
                    .map(index -> matchesAt(index, snapshot, drafts))
                    .sum();
        }
        return within.get().fragments().stream()
                .filter(id -> snapshot.find(id).isPresent())
                .map(id -> FragmentViewModel.of(snapshot, id).textWith(drafts))
                .mapToInt(text -> pattern.splicesIn(compiled, text, "").size())
                .sum();
    }

    private int matchesAt(int index, Snapshot snapshot, Map<FragmentId, String> drafts) {
        snapshot.throwIfAbandoned();
        SheetEntryAtPosition slot = listing.slotAt(index);
        if (within.filter(region -> !region.entries().contains(slot.key())).isPresent()) {
            return 0;
        }
        String text = listing.changeOf(slot.key())
                .map(change -> change.diff().text())
                .or(() -> snapshot.find(slot.fragment()).map(it -> textOf(it, slot, snapshot, drafts)))
                .orElse("");
        return Stream.concat(Stream.of(text), linkedTexts.stream())
                .mapToInt(each -> pattern.splicesIn(compiled, each, "").size())
                .sum();
    }

    private static String textOf(
            Fragment fragment, SheetEntryAtPosition slot, Snapshot snapshot, Map<FragmentId, String> drafts) {
        if (slot.entry().edition() != null) {
            return snapshot.get(slot.entry()).text();
        }
        return fragment.contents().size() == 0 || drafts.isEmpty()
                ? drafts.getOrDefault(fragment.id(), fragment.text())
                : FragmentViewModel.of(snapshot, fragment.id()).textWith(drafts);
    }

    /** One pass over the sheet. A step counts entries from the starting entry, which the last step visits again. */
    private final class SearchPass {
        private final int start;
        private final Optional<Place> from;
        private final int direction;
        private final boolean keysWait;
        private final Consumer<Outcome> then;

        SearchPass(int start, Optional<Place> from, int direction, boolean keysWait, Consumer<Outcome> then) {
            this.start = start;
            this.from = from;
            this.direction = direction;
            this.keysWait = keysWait;
            this.then = then;
        }

        void tryEntry(int step) {
            int index = step > listing.size() || listing.size() == 0
                    ? -1
                    : view.listing().indexOf(listing.idAt(indexAt(step)));
            if (index < 0) {
                then.accept(Outcome.NONE);
                return;
            }
            view.model().whenLoaded(index, loaded -> {
                try {
                    if (!wanted.getAsBoolean()) {
                        return;
                    }
                    if (selectIn(loaded, from.filter(any -> step == 0))) {
                        then.accept(indexAt(step) == start + direction * step ? Outcome.FOUND : Outcome.WRAPPED);
                    } else {
                        seekAfter(step);
                    }
                } catch (Refusal runaway) {
                    backend.notices().show(runaway);
                    then.accept(Outcome.NONE);
                }
            });
        }

        private void seekAfter(int step) {
            Map<FragmentId, String> drafts = texts.draftTexts();

            Function<Snapshot, Integer> nextWithMatch = snapshot -> IntStream.rangeClosed(step + 1, listing.size())
                    .filter(next -> matchesAt(indexAt(next), snapshot, drafts) > 0)
                    .findFirst()
                    .orElse(Integer.MAX_VALUE);
            backend.lookUp(view, wanted, keysWait, nextWithMatch, this::tryEntry);
        }

        private int indexAt(int step) {
            return Math.floorMod(start + direction * step, listing.size());
        }

        private boolean selectIn(SheetEntryViewModel loaded, Optional<Place> place) {
            List<SheetRow> rows = view.model().fullRowsOf(loaded);
            List<SheetRow.Key> keys = rows.stream().map(SheetRow::key).toList();
            int first = place.map(at -> keys.indexOf(at.row())).orElse(-1);
            for (int index = first >= 0 ? first : direction > 0 ? 0 : rows.size() - 1;
                    index >= 0 && index < rows.size();
                    index += direction) {
                SheetRow row = rows.get(index);
                Optional<EditorBuffer> buffer = row.bufferIn(texts);
                String text = row.fullTextIn(texts);
                int limit = index == first ? place.orElseThrow().offset() : direction > 0 ? 0 : Integer.MAX_VALUE;
                Optional<Splice> match = pattern.splicesIn(compiled, text, "").stream()
                        .filter(it -> within.isEmpty() || within.get().holds(row, buffer, it))
                        .filter(it -> direction > 0 ? it.start() >= limit : it.start() < limit)
                        .reduce((earlier, later) -> direction > 0 ? earlier : later);
                if (match.isPresent()) {
                    view.select(loaded, row, match.get().start(), match.get().end());
                    return true;
                }
            }
            return false;
        }
    }
}
