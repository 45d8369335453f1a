package sheets.ui.sheet;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import sheets.core.compare.Aspect;
import sheets.core.language.Experts;
import sheets.core.model.Edition;
import sheets.core.model.Entry;
import sheets.core.model.Fragment;
import sheets.core.model.FragmentId;
import sheets.core.model.Kind;
import sheets.core.model.Snapshot;
import sheets.core.model.View;
import sheets.core.review.Review;
import sheets.ui.text.Caption;

/**
 * One change of a review, as an entry of a sheet.
 *
 * @param caption its id is the fragment's, or a placeholder if the change has no fragment of its own
 */
public record Reviewed(Review.Item item, Caption caption, Diff diff) {
    /** A member with at most this many lines is shown whole, and not only its changed lines. */
    private static final int MOST_LINES_WHOLE = 50;

    private static final long STAND_IN = 1L << 62;

    /** Reads the snapshot. Changes that are marked as reviewed start folded. */
    public static Listing listing(Snapshot snapshot, List<Review.Item> items, Experts experts) {
        Map<FragmentId, Reviewed> changes = new LinkedHashMap<>();
        for (Review.Item item : items) {
            Optional<Fragment> fragment = Optional.ofNullable(item.fragment()).flatMap(snapshot::find);
            Caption caption = fragment.map(Caption::of).orElseGet(() -> captionOf(item, experts));
            for (int turn = 0; changes.containsKey(caption.id()); turn++) {
                caption = caption.withId(standInFor(item, turn));
            }
            changes.put(caption.id(), new Reviewed(item, caption, diffOf(item, fragment)));
        }
        return listing(List.copyOf(changes.values()));
    }

    static Listing listing(List<Reviewed> all) {
        Map<FragmentId, Reviewed> changes = new HashMap<>();
        all.forEach(change -> changes.put(change.caption().id(), change));
        List<Entry> entries = all.stream()
                .map(it -> new Entry(it.caption().id(), false, it.item().reviewed() ? View.HEADER : View.SUMMARY))
                .toList();
        return new Listing("", entries, List.of(), Standing.PLAIN, changes);
    }

    /** Whether an id is of an entry that is no fragment, such as a deletion. */
    public static boolean isStandIn(FragmentId id) {
        return id.value() >= STAND_IN;
    }

    Reviewed marked(boolean reviewed) {
        return new Reviewed(
                new Review.Item(
                        item.aspects(),
                        item.fragment(),
                        item.kind(),
                        item.subject(),
                        item.origin(),
                        item.diff(),
                        reviewed,
                        item.mark()),
                caption,
                diff);
    }

    /** Returns a placeholder id that is stable when the review is refreshed, so the caret and view are kept. */
    private static FragmentId standInFor(Review.Item item, int turn) {
        Review.Site site = item.subject();
        long hash = Edition.of(turn + " " + site.place().file() + " " + site.address())
                .hash();
        return new FragmentId(STAND_IN | hash >>> 2);
    }

    private static Caption captionOf(Review.Item item, Experts experts) {
        Kind kind = experts.kinds().stream()
                .filter(each -> each.name().equals(item.kind()))
                .findFirst()
                .orElse(Kind.FILE);
        return Caption.at(
                standInFor(item, 0),
                kind,
                item.subject().address(),
                item.subject().place().file());
    }

    private static Diff diffOf(Review.Item item, Optional<Fragment> fragment) {
        if (item.aspects().contains(Aspect.REORDERED)) {
            return Diff.of(item.diff()).withoutNumbers();
        }
        List<String> whole = fragment.filter(
                        it -> it.contents().size() == 0 && !it.kind().is(Kind.TEXT))
                .map(it -> it.text().lines().toList())
                .filter(lines -> lines.size() <= MOST_LINES_WHOLE)
                .orElse(List.of());
        return Diff.within(item.diff(), whole, item.subject().place().line());
    }
}
