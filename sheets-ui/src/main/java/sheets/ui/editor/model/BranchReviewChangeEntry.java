package sheets.ui.editor.model;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;
import sheets.core.git.compare.FragmentDifferenceKind;
import sheets.core.git.review.BranchReview;
import sheets.core.git.stage.UncommittedChange;
import sheets.core.model.Edition;
import sheets.core.model.Entry;
import sheets.core.model.Fragment;
import sheets.core.model.FragmentId;
import sheets.core.model.Kind;
import sheets.core.model.Snapshot;
import sheets.core.model.View;
import sheets.core.project.language.ExpertRegistry;
import sheets.ui.editor.buffer.FragmentDisplayName;

/**
 * One change of a review, as an entry of a sheet.
 *
 * @param caption its id is the fragment's, or a placeholder if the change has no fragment of its own
 * @param uncommitted null unless it is in a review of uncommitted work
 */
public record BranchReviewChangeEntry(
        BranchReview.Item item,
        FragmentDisplayName caption,
        InlineDiff diff,
        @Nullable UncommittedChange uncommitted) {
    /** A member that has only moved is shown if it has at most this many lines. */
    private static final int MOST_LINES_WHOLE = 50;

    private static final long STAND_IN = 1L << 62;

    /** Reads the snapshot. Changes that are marked as reviewed start folded. */
    public static SheetEntryList listing(Snapshot snapshot, List<BranchReview.Item> items, ExpertRegistry experts) {
        return listing(snapshot, items, index -> null, experts);
    }

    /** Like {@link #listing}, where each entry also shows how much of it is staged. */
    public static SheetEntryList listingOfUncommitted(
            Snapshot snapshot, List<UncommittedChange> changes, ExpertRegistry experts) {
        return listing(snapshot, changes.stream().map(UncommittedChange::item).toList(), changes::get, experts);
    }

    private static SheetEntryList listing(
            Snapshot snapshot,
            List<BranchReview.Item> items,
            IntFunction<@Nullable UncommittedChange> uncommitted,
            ExpertRegistry experts) {
        Map<FragmentId, BranchReviewChangeEntry> changes = new LinkedHashMap<>();
        for (BranchReview.Item item : items) {
            Optional<Fragment> fragment = Optional.ofNullable(item.fragment()).flatMap(snapshot::find);
            FragmentDisplayName caption =
                    fragment.map(FragmentDisplayName::of).orElseGet(() -> captionOf(item, experts));
            for (int turn = 0; changes.containsKey(caption.id()); turn++) {
                caption = caption.withId(standInFor(item, turn));
            }
            InlineDiff diff = diffOf(item, fragment, caption.kind(), experts);
            changes.put(
                    caption.id(), new BranchReviewChangeEntry(item, caption, diff, uncommitted.apply(changes.size())));
        }
        return listing(List.copyOf(changes.values()));
    }

    static SheetEntryList listing(List<BranchReviewChangeEntry> all) {
        Map<FragmentId, BranchReviewChangeEntry> changes = new HashMap<>();
        all.forEach(change -> changes.put(change.caption().id(), change));
        List<Entry> entries = all.stream()
                .map(it -> new Entry(it.caption().id(), false, it.item().reviewed() ? View.HEADER : View.SUMMARY))
                .toList();
        return new SheetEntryList("", entries, List.of(), SheetQueryStatus.PLAIN, changes, List.of());
    }

    /** Whether an id is of an entry that is no fragment, such as a deletion. */
    public static boolean isPlaceholder(FragmentId id) {
        return id.value() >= STAND_IN;
    }

    BranchReviewChangeEntry marked(boolean reviewed) {
        var marked = new BranchReview.Item(
                item.aspects(),
                item.fragment(),
                item.kind(),
                item.subject(),
                item.origin(),
                item.diff(),
                reviewed,
                item.mark());
        return new BranchReviewChangeEntry(marked, caption, diff, uncommitted);
    }

    /** Returns a placeholder id that is stable when the review is refreshed, so the caret and view are kept. */
    private static FragmentId standInFor(BranchReview.Item item, int turn) {
        BranchReview.Location site = item.subject();
        long hash = Edition.of(turn + " " + site.place().file() + " " + site.address())
                .hash();
        return new FragmentId(STAND_IN | hash >>> 2);
    }

    private static FragmentDisplayName captionOf(BranchReview.Item item, ExpertRegistry experts) {
        Kind kind = experts.kinds().stream()
                .filter(each -> each.name().equals(item.kind()))
                .findFirst()
                .orElse(Kind.FILE);
        BranchReview.Location subject = item.subject();
        return FragmentDisplayName.at(
                standInFor(item, 0), kind, subject.address(), subject.place().file());
    }

    /** Whether it is a new file's header or a deleted file, which often start with a licence. */
    private static boolean isFileStart(BranchReview.Item item, Kind kind) {
        return item.subject().place().line() == 1
                && (kind.role() == Kind.Role.OTHER || kind.is(Kind.FILE))
                && (item.aspects().contains(FragmentDifferenceKind.ADDED)
                        || item.aspects().contains(FragmentDifferenceKind.DELETED));
    }

    private static InlineDiff diffOf(
            BranchReview.Item item, Optional<Fragment> fragment, Kind kind, ExpertRegistry experts) {
        if (item.aspects().contains(FragmentDifferenceKind.REORDERED)) {
            return InlineDiff.of(item.diff()).withoutNumbers();
        }
        List<String> whole = fragment.filter(
                        it -> it.contents().size() == 0 && !it.kind().is(Kind.FILE))
                .map(it -> it.text().lines().toList())
                .filter(lines -> !item.diff().isEmpty()
                        || (lines.size() <= MOST_LINES_WHOLE
                                && !fragment.orElseThrow().kind().is(Kind.TEXT)))
                .orElse(List.of());
        InlineDiff diff =
                InlineDiff.within(item.diff(), whole, item.subject().place().line());
        return item.diff().isEmpty()
                ? diff
                : diff.shortened(
                        experts.highlight(item.subject().place().file(), diff.text()), isFileStart(item, kind));
    }
}
