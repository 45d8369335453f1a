package sheets.ui.editor.model;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import java.util.stream.Stream;
import javax.swing.SwingUtilities;
import org.jspecify.annotations.Nullable;
import sheets.core.change.Event;
import sheets.core.model.Entry;
import sheets.core.model.FragmentId;
import sheets.core.model.FragmentList;
import sheets.core.model.Kind;
import sheets.core.model.Snapshot;
import sheets.core.model.View;
import sheets.core.model.ViewModifier;
import sheets.service.command.SheetEntryChangePlanner;
import sheets.ui.background.AsyncProjectAccess;
import sheets.ui.background.WindowStateStore;
import sheets.ui.editor.buffer.FragmentDisplayName;
import sheets.ui.editor.buffer.FragmentViewModel;
import sheets.ui.editor.buffer.OpenFragments;

/** A tab's entries, kept up to date. Only those near the visible ones are loaded. Use on Swing's thread only. */
public final class SheetModel {
    private static final int LONGEST_READ_AT_ONCE = 2_000;

    private final AsyncProjectAccess backend;
    private final OpenFragments texts;
    private final PagedSheetEntryCache pages;
    private final TabViewSettings settings;
    private final Map<FragmentId, View> views = new HashMap<>();

    private final List<Runnable> listeners = new CopyOnWriteArrayList<>();
    private final ExpandedInlineLists inlines;
    private final SheetHits hits;
    private Map<FragmentId, String> headings = Map.of();
    private Map<FragmentId, Integer> indents = Map.of();
    private TabContentSource source;
    private SheetEntryList listing = SheetEntryList.EMPTY;
    private int listings;
    private int shownListing;
    private boolean gone;
    private boolean listed;
    private @Nullable FragmentId caretEntry;

    public SheetModel(
            TabContentSource source, AsyncProjectAccess backend, OpenFragments texts, WindowStateStore windowState) {
        this.source = source;
        this.backend = backend;
        this.texts = texts;
        pages = new PagedSheetEntryCache(backend, texts, () -> listing, this::changed);
        Optional<String> section = (source instanceof TabContentSource.Code code
                        ? Optional.of(code.fragment())
                        : userSheet())
                .map(id -> "looks." + id + ".");
        settings = new TabViewSettings(
                section.map(windowState::section).orElse(Map.of()),
                values -> section.ifPresent(prefix -> windowState.putSection(prefix, values)),
                backend.experts());
        inlines = new ExpandedInlineLists(backend, texts, this::changed);
        hits = new SheetHits(backend, texts, settings, this::changed);
        list();
    }

    public void addListener(Runnable listener) {
        listeners.add(listener);
    }

    /** Adds a listener that runs only when the list of entries has been replaced. */
    public void onNewListing(Runnable listener) {
        var seen = new AtomicReference<>(listing);
        addListener(() -> {
            if (!listing.equals(seen.getAndSet(listing))) {
                listener.run();
            }
        });
    }

    public TabContentSource source() {
        return source;
    }

    public SheetEntryList listing() {
        return listing;
    }

    public Optional<FragmentId> userSheet() {
        return source instanceof TabContentSource.UserSheet kept ? Optional.of(kept.sheet()) : Optional.empty();
    }

    public boolean isFrozen() {
        return listing.status().isFrozen();
    }

    public boolean isFileView() {
        return source instanceof TabContentSource.Code;
    }

    /** Whether the sheet, file or class has left the program. */
    public boolean isGone() {
        return gone;
    }

    /** False until the entries have been read for the first time. */
    public boolean isListed() {
        return listed;
    }

    /** Sets the entry that has the caret. A live sheet keeps showing that entry even after it has stopped matching. */
    public void caretIn(@Nullable FragmentId entry) {
        FragmentId left = caretEntry;
        caretEntry = entry;
        hits.caretIn(entry);
        if (left != null && !left.equals(entry) && listing.isLingering(left)) {
            // The caller may be in the middle of laying out these entries.
            SwingUtilities.invokeLater(() -> {
                if (!left.equals(caretEntry)) {
                    dropIfLingering(left);
                }
            });
        }
    }

    public void dropIfLingering(FragmentId entry) {
        if (listing.isLingering(entry)) {
            listing = listing.without(entry);
            changed();
        }
    }

    /** Gives a list the hits of the query that made it, and shows only their lines. */
    public void showHits(String query, Map<FragmentId, EntryHits> found) {
        hits.reset(query, found);
        setMatchingLines(List.of(), true);
    }

    /** Puts a heading above some entries of a list, and indents some by a number of steps. A heading may have several lines. */
    public void showHeadings(Map<FragmentId, String> byEntry, Map<FragmentId, Integer> steps) {
        headings = byEntry;
        indents = steps;
        changed();
    }

    /** Empty for most entries. */
    public String headingOf(FragmentId entry) {
        return headings.getOrDefault(entry, "");
    }

    public int indentOf(FragmentId entry) {
        return indents.getOrDefault(entry, 0);
    }

    public SheetHits hits() {
        return hits;
    }

    /** Switches the view of matching lines on or off. An empty list means all entries. */
    public void setMatchingLines(List<FragmentId> entries, boolean on) {
        settings.setMatchingLines(entries, on);
        changed();
    }

    public void showList(SheetEntryList newer) {
        hits.reset("", Map.of());
        headings = Map.of();
        indents = Map.of();
        source = new TabContentSource.TemporaryList(newer);
        views.clear();
        pages.clear();
        list();
    }

    /** Like {@link #showList}, for a newer version of the same list. The entries keep their views. */
    public void update(SheetEntryList newer) {
        source = new TabContentSource.TemporaryList(newer);
        pages.invalidate();
        list();
    }

    public void follow(List<Event> events) {
        inlines.follow(events);
        pages.invalidate();
        if (listing.status().isLive() && !events.stream().allMatch(Event.BeingEdited.class::isInstance)) {
            hits.invalidate();
        }
        if (source instanceof TabContentSource.TemporaryList gathered) {
            List<Event.Replaced> splits = new ArrayList<>();
            for (Event event : events) {
                if (event instanceof Event.Replaced edit
                        && edit.replacements().size() > 1
                        && gathered.listing().indexOf(edit.fragment()) >= 0
                        && listing.changeOf(edit.fragment()).isEmpty()) {
                    splits.add(edit);
                }
            }
            if (!splits.isEmpty()) {
                source = new TabContentSource.TemporaryList(gathered.listing().after(splits));
            }
        }
        list();
    }

    /** Returns the cached entry. If it is missing or stale, it is loaded and the listeners are notified. */
    public Optional<SheetEntryViewModel> entryAt(int index) {
        return pages.entryAt(index);
    }

    /** Runs {@code then} at once if the entry is loaded and current. Otherwise keys wait until it is. */
    public void whenLoaded(int index, Consumer<SheetEntryViewModel> then) {
        if (listing.isRead(index)) {
            pages.whenLoaded(index, then);
        } else {
            whenComplete(() -> pages.whenLoaded(Math.min(index, listing.size() - 1), then));
        }
    }

    /** Loads the entries from one index up to another, and passes them on. */
    public void whenLoaded(int from, int to, Consumer<List<SheetEntryViewModel>> then) {
        whenComplete(() -> loadRest(from, to, new ArrayList<>(), then));
    }

    private void loadRest(
            int from, int to, List<SheetEntryViewModel> loaded, Consumer<List<SheetEntryViewModel>> then) {
        for (int index = from + loaded.size(); index < Math.min(to, listing.size()); index++) {
            Optional<SheetEntryViewModel> entry = pages.cachedAt(index);
            if (entry.isEmpty()) {
                pages.whenLoaded(index, any -> loadRest(from, to, loaded, then));
                return;
            }
            loaded.add(entry.get());
        }
        then.accept(loaded);
    }

    /** Like {@link #entryAt}, but loads nothing. */
    public Optional<SheetEntryViewModel> cachedEntryAt(int index) {
        return pages.cachedAt(index);
    }

    /** Runs {@code then} once the whole list is read. Of a long list, the two ends are read and shown first. */
    public void whenComplete(Runnable then) {
        if (listing.isComplete()) {
            then.run();
        } else {
            backend.typeAhead().holdWhileOpening();
            list();
            backend.afterReads(then);
        }
    }

    public List<SheetRow> rowsOf(SheetEntryViewModel loaded) {
        List<SheetRow> own = hits.showsMatchingLines(loaded)
                ? hits.matchingRows(loaded.rows(View.FULL, texts, settings), loaded)
                : loaded.rows(viewOf(loaded.key()), texts, settings);
        return loaded.isFrozen() || settings.isPlain() ? own : inlines.among(own, settings);
    }

    /** Like {@link #rowsOf}, as they would be if nothing were folded. */
    public List<SheetRow> fullRowsOf(SheetEntryViewModel loaded) {
        View view = loaded.change().isPresent() && viewOf(loaded.key()) != View.FULL ? View.SUMMARY : View.FULL;
        List<SheetRow> own = loaded.cut(view, texts, settings, true);
        return loaded.isFrozen() || settings.isPlain() ? own : inlines.among(own, settings);
    }

    public TabViewSettings settings() {
        return settings;
    }

    public void peek(SheetRow row) {
        peek(row.entry(), row.fragment().id(), row.fragment().owners());
    }

    /** Shows a fragment of an entry in full temporarily, whatever views are set. */
    public void peek(FragmentId entry, FragmentId fragment, List<FragmentId> owners) {
        settings.peek(fragment, Stream.concat(owners.stream(), Stream.of(entry)).toList());
    }

    /** The user's sheet that lists an entry. */
    public Optional<FragmentId> sheetOf(SheetEntryAtPosition slot) {
        return Optional.ofNullable(slot.nestedIn()).or(this::userSheet);
    }

    public ExpandedInlineLists inlines() {
        return inlines;
    }

    public View viewOf(FragmentId entry) {
        int index = listing.indexOf(entry);
        View own = views.getOrDefault(
                entry, index < 0 ? View.FULL : listing.slotAt(index).entry().view());
        View open = listing.changeOf(entry).isPresent() && own != View.FULL ? View.SUMMARY : View.FULL;
        return settings.isPeeked(entry) ? open : own;
    }

    /** Changes the view at once. On a user's sheet, the view is also stored. */
    public void setView(List<FragmentId> entries, View view) {
        settings.endPeek();
        List<FragmentId> matching =
                entries.stream().filter(settings::showsMatchingLines).toList();
        if (!matching.isEmpty()) {
            settings.setMatchingLines(matching, false);
        }
        Map<FragmentId, List<FragmentId>> bySheet = new HashMap<>();
        for (FragmentId key : entries) {
            views.put(key, view);
            SheetEntryAtPosition slot = listing.slotAt(listing.indexOf(key));
            sheetOf(slot)
                    .ifPresent(sheet -> bySheet.computeIfAbsent(sheet, any -> new ArrayList<>())
                            .add(slot.fragment()));
        }
        changed();
        if (!bySheet.isEmpty()) {
            backend.write(
                    project ->
                            backend.steps().applyWithoutUndo(project, SheetEntryChangePlanner.setView(bySheet, view)),
                    commit -> {});
        }
        if (!isFileView()) {
            list();
        }
    }

    /** Sets the view of members inside an entry. An empty list means all members. */
    public void setMemberView(List<FragmentId> members, View view) {
        settings.setView(members, view);
        changed();
    }

    public void setPlain(boolean plain) {
        settings.setPlain(plain);
        changed();
    }

    /** An empty list sets the modifier for the whole tab. */
    public void setModifier(List<FragmentId> fragments, ViewModifier modifier, boolean on) {
        settings.setModifier(fragments, modifier, on);
        changed();
    }

    /** Unfolds a row, or folds it: to its matching lines if the tab prefers that, and otherwise to its header. */
    public void toggleView(SheetRow row, SheetEntryViewModel entry) {
        boolean isMember = !row.fragment().id().equals(entry.fragment().id());
        if (isMember && (row.isFolded() || isFileView() || row.nested() != null)) {
            setMemberView(List.of(row.fragment().id()), row.isFolded() ? View.FULL : View.HEADER);
        } else if (row.isFolded() || hits.showsMatchingLines(entry)) {
            unfold(List.of(row.entry()));
        } else if (settings.prefersMatchingLines() && hits.canShowMatchingLines(entry)) {
            setMatchingLines(List.of(row.entry()), true);
        } else if (!isFileView()) {
            setView(List.of(row.entry()), View.HEADER);
        }
    }

    /** Shows all of each entry: its text, or on a review its diff. */
    public void unfold(List<FragmentId> entries) {
        setView(entries, entries.stream().anyMatch(id -> listing.changeOf(id).isPresent()) ? View.SUMMARY : View.FULL);
    }

    /** Shows a change as reviewed or not at once, without waiting for the review to be refreshed. */
    public void showMarked(FragmentId entry, boolean reviewed) {
        views.remove(entry);
        update(BranchReviewChangeEntry.listing(listing.ids().stream()
                .map(id -> listing.changeOf(id).orElseThrow())
                .map(change -> change.caption().id().equals(entry) ? change.marked(reviewed) : change)
                .toList()));
    }

    /** Whether this tab shows a fragment's draft. A frozen sheet never does. */
    public boolean showsDraftOf(FragmentViewModel fragment) {
        return !isFrozen() && listing.indexShowing(fragment.id(), fragment.owners()) >= 0;
    }

    private void list() {
        int asked = ++listings;
        Map<FragmentId, View> chosen = Map.copyOf(views);
        if (source instanceof TabContentSource.TemporaryList gathered) {
            // Nested sheets start closed in a temporary list, so one is open only if its view was set later.
            SheetEntryList all = gathered.listing();
            if (chosen.containsValue(View.FULL)
                    && all.changeOf(chosen.keySet().iterator().next()).isEmpty()) {
                backend.read(snapshot -> all.nested(snapshot, null, chosen), found -> show(Optional.of(found), asked));
            } else {
                show(Optional.of(all), asked);
            }
            return;
        }
        FragmentId id = source instanceof TabContentSource.Code code
                ? code.fragment()
                : userSheet().orElseThrow();
        boolean first = asked == 1;
        backend.read(snapshot -> listingOf(snapshot, id, chosen, first), found -> {
            show(found, asked);
            if (!listing.isComplete()) {
                // Read the rest after the first page, so that it does not slow that page down.
                backend.afterReads(() -> backend.lookUp(
                        this, snapshot -> listingOf(snapshot, id, chosen, false), all -> show(all, asked)));
            }
        });
    }

    private void show(Optional<SheetEntryList> found, int asked) {
        if (asked < shownListing) {
            return;
        }
        shownListing = asked;
        gone = found.isEmpty();
        listed = true;
        listing = found.map(newer -> caretEntry == null ? newer : newer.keeping(caretEntry, listing))
                .orElse(listing);
        String query = listing.status().isLive() ? listing.status().state().query() : "";
        if (userSheet().isPresent() && !query.equals(hits.query())) {
            hits.reset(query, Map.of());
        }
        changed();
    }

    private Optional<SheetEntryList> listingOf(
            Snapshot snapshot, FragmentId id, Map<FragmentId, View> chosen, boolean endsWillDo) {
        return snapshot.find(id)
                .filter(fragment -> fragment.plane().isPresent())
                .map(fragment -> {
                    SheetQueryStatus status = SheetQueryStatus.of(snapshot, id, backend.experts());
                    List<Entry> entries = List.of(new Entry(id, false, View.FULL));
                    if (fragment.kind().is(Kind.SHEET)) {
                        FragmentList all = fragment.contents();
                        entries = endsWillDo && all.size() > LONGEST_READ_AT_ONCE
                                ? new PartiallyLoadedEntries(all, 8 * PagedSheetEntryCache.PAGE)
                                : all.all();
                    }
                    return new SheetEntryList(FragmentDisplayName.of(fragment).name(), entries, List.of(), status)
                            .nested(snapshot, id, chosen);
                });
    }

    private void changed() {
        listeners.forEach(Runnable::run);
    }
}
