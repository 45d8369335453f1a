package sheets.ui.sheet;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import javax.swing.SwingUtilities;
import org.jspecify.annotations.Nullable;
import sheets.core.change.Change;
import sheets.core.change.Event;
import sheets.core.change.Transaction;
import sheets.core.model.Entry;
import sheets.core.model.Fragment;
import sheets.core.model.FragmentId;
import sheets.core.model.Kind;
import sheets.core.model.Plane;
import sheets.core.model.Snapshot;
import sheets.core.model.View;
import sheets.ui.text.Caption;
import sheets.ui.text.Loaded;
import sheets.ui.text.OpenTexts;
import sheets.ui.work.Backend;

/** A tab's entries, kept current, with the few that are being looked at loaded. For Swing's thread. */
public final class SheetModel {
    private static final int PAGE = 24;
    private static final int BLOCKS_KEPT = 1_500;
    /** Dragging the scroll bar passes many pages. Only the last few are still wanted. */
    private static final int PAGES_WAITING = 8;

    private record Cached(Block block, int generation) {}

    private final Backend backend;
    private final OpenTexts texts;
    private final Map<FragmentId, Cached> blocks = new LinkedHashMap<>(16, 0.75f, true);
    private final Map<FragmentId, View> views = new HashMap<>();
    private final Deque<Integer> wantedPages = new ArrayDeque<>();
    private final List<Runnable> listeners = new CopyOnWriteArrayList<>();
    private final InlineLists inlines;
    private SheetSource source;
    private Listing listing = Listing.EMPTY;
    private int generation;
    private boolean loading;
    private boolean gone;
    private boolean listed;
    private @Nullable FragmentId caretEntry;

    public SheetModel(SheetSource source, Backend backend, OpenTexts texts) {
        this.source = source;
        this.backend = backend;
        this.texts = texts;
        inlines = new InlineLists(backend, texts, this::changed);
        list();
    }

    public void addListener(Runnable listener) {
        listeners.add(listener);
    }

    public SheetSource source() {
        return source;
    }

    public Listing listing() {
        return listing;
    }

    /** The user's sheet that this is, if it is one. */
    public Optional<FragmentId> keptSheet() {
        return source instanceof SheetSource.Kept kept ? Optional.of(kept.sheet()) : Optional.empty();
    }

    public boolean readsLikeAFile() {
        return source instanceof SheetSource.Code;
    }

    /** Whether the sheet, file or class has left the program. */
    public boolean isGone() {
        return gone;
    }

    /** False until the entries have been read for the first time. */
    public boolean isListed() {
        return listed;
    }

    /** Says which entry has the caret. A live sheet shows that one even after it has stopped matching. */
    public void caretIn(@Nullable FragmentId entry) {
        FragmentId left = caretEntry;
        caretEntry = entry;
        if (left != null && !left.equals(entry) && listing.isLingering(left)) {
            // The caller may be in the middle of laying out these entries.
            SwingUtilities.invokeLater(() -> {
                if (!left.equals(caretEntry)) {
                    letGo(left);
                }
            });
        }
    }

    /** Drops an entry that is here only for the caret's sake. */
    public void letGo(FragmentId entry) {
        if (listing.isLingering(entry)) {
            listing = listing.without(entry);
            changed();
        }
    }

    public void gather(Listing newer) {
        source = new SheetSource.Gathered(newer);
        views.clear();
        blocks.clear();
        generation++;
        list();
    }

    /** Like {@link #gather}, for a newer version of the same list. The entries keep their views. */
    public void update(Listing newer) {
        source = new SheetSource.Gathered(newer);
        generation++;
        list();
    }

    public void follow(List<Event> events) {
        inlines.follow(events);
        generation++;
        if (source instanceof SheetSource.Gathered) {
            List<Event.Replaced> splits = new ArrayList<>();
            for (Event event : events) {
                if (event instanceof Event.Replaced edit
                        && edit.replacements().size() > 1
                        && listing.indexOf(edit.fragment()) >= 0
                        && listing.changeOf(edit.fragment()).isEmpty()) {
                    splits.add(edit);
                }
            }
            source = splits.isEmpty() ? source : new SheetSource.Gathered(listing.after(splits));
        }
        list();
    }

    /** What is known of an entry now. If that is nothing, or old, listeners hear when there is more. */
    public Optional<Block> blockAt(int index) {
        if (!isFresh(index)) {
            wantedPages.remove(index / PAGE);
            wantedPages.addFirst(index / PAGE);
            if (wantedPages.size() > PAGES_WAITING) {
                wantedPages.removeLast();
            }
            loadWanted();
        }
        return Optional.ofNullable(blocks.get(listing.idAt(index))).map(Cached::block);
    }

    /** Runs at once if the entry is loaded and current, and otherwise keeps keys back until it is. */
    public void whenLoaded(int index, Consumer<Block> then) {
        FragmentId id = listing.idAt(index);
        Runnable deliver = () -> {
            Cached cached = blocks.get(id);
            if (cached != null && listing.indexOf(id) >= 0) {
                then.accept(cached.block());
            }
        };
        if (isFresh(index)) {
            deliver.run();
        } else {
            backend.typeAhead().hold();
            load(index / PAGE, deliver);
        }
    }

    public List<Row> rowsOf(Block block) {
        List<Row> own = block.rows(viewOf(block.fragment().id()), texts);
        return block.isFrozen() ? own : inlines.among(own);
    }

    public InlineLists inlines() {
        return inlines;
    }

    public View viewOf(FragmentId entry) {
        int index = listing.indexOf(entry);
        return views.getOrDefault(
                entry, index < 0 ? View.FULL : listing.entries().get(index).view());
    }

    /** Shows at once. One of the user's sheets remembers it too. */
    public void setView(List<FragmentId> entries, View view) {
        entries.forEach(entry -> views.put(entry, view));
        changed();
        keptSheet()
                .map(sheet -> Transaction.of("Change View", new Change.SetView(sheet, entries, view)))
                .ifPresent(
                        change -> backend.write(project -> project.apply(change.from(backend.origin())), commit -> {}));
    }

    /** Shows all of each entry: its text, or on a review its diff. */
    public void unfold(List<FragmentId> entries) {
        setView(entries, entries.stream().anyMatch(id -> listing.changeOf(id).isPresent()) ? View.SUMMARY : View.FULL);
    }

    /** Shows a change of a review as marked or not, ahead of the next comparison. */
    public void showMarked(FragmentId entry, boolean reviewed) {
        views.remove(entry);
        update(Reviewed.listing(listing.ids().stream()
                .map(id -> listing.changeOf(id).orElseThrow())
                .map(change -> change.caption().id().equals(entry) ? change.marked(reviewed) : change)
                .toList()));
    }

    /** Whether this is a place to see a fragment's draft, which a frozen sheet never is. */
    public boolean showsDraftOf(Loaded fragment) {
        return !listing.standing().isFrozen() && listing.indexShowing(fragment.id(), fragment.owners()) >= 0;
    }

    private boolean isFresh(int index) {
        Cached cached = blocks.get(listing.idAt(index));
        return cached != null
                && cached.generation() == generation
                && cached.block().standsFor(listing.entries().get(index));
    }

    private void list() {
        if (source instanceof SheetSource.Gathered gathered) {
            listing = gathered.listing();
            listed = true;
            changed();
            return;
        }
        FragmentId id = source instanceof SheetSource.Code code
                ? code.fragment()
                : keptSheet().orElseThrow();
        backend.read(
                snapshot -> snapshot.find(id)
                        .filter(fragment -> fragment.plane() == Plane.IN_THE_PROGRAM)
                        .map(fragment -> listingOf(snapshot, fragment)),
                found -> {
                    gone = found.isEmpty();
                    listed = true;
                    listing = found.map(newer -> caretEntry == null ? newer : newer.keeping(caretEntry, listing))
                            .orElse(listing);
                    changed();
                });
    }

    private Listing listingOf(Snapshot snapshot, Fragment fragment) {
        List<Entry> entries = fragment.kind().is(Kind.SHEET)
                ? fragment.contents().all()
                : List.of(new Entry(fragment.id(), false, View.FULL));
        Standing standing = Standing.of(snapshot, fragment.id(), backend.experts());
        return new Listing(Caption.of(fragment).name(), entries, standing.highlights(), standing);
    }

    private void loadWanted() {
        while (!loading && !wantedPages.isEmpty()) {
            int page = wantedPages.removeFirst();
            if (indexesOn(page).anyMatch(index -> !isFresh(index))) {
                loading = true;
                load(page, () -> {});
                // This runs also when the read fails, so that one bad page does not stop all others.
                backend.afterReads(() -> {
                    loading = false;
                    loadWanted();
                });
            }
        }
    }

    private IntStream indexesOn(int page) {
        return IntStream.range(page * PAGE, Math.min(listing.size(), (page + 1) * PAGE));
    }

    private void load(int page, Runnable then) {
        List<Entry> entries = indexesOn(page).mapToObj(listing.entries()::get).toList();
        int asked = generation;
        Listing from = listing;
        backend.read(
                snapshot -> {
                    Map<FragmentId, String> steps = new HashMap<>();
                    return entries.stream()
                            .map(entry -> new Block(
                                    snapshot,
                                    entry,
                                    from.changeOf(entry.fragment()).orElse(null),
                                    steps))
                            .toList();
                },
                loaded -> {
                    for (Block block : loaded) {
                        blocks.put(block.fragment().id(), new Cached(block, asked));
                        texts.offer(block.fragment());
                    }
                    while (blocks.size() > BLOCKS_KEPT) {
                        blocks.remove(blocks.keySet().iterator().next());
                    }
                    changed();
                    then.run();
                });
    }

    private void changed() {
        listeners.forEach(Runnable::run);
    }
}
