package sheets.core.git.review;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import sheets.core.change.Change;
import sheets.core.change.Transaction;
import sheets.core.git.BaseCommit;
import sheets.core.git.GitClient;
import sheets.core.git.compare.ComparedFragment;
import sheets.core.git.compare.FragmentDifference;
import sheets.core.git.compare.FragmentDifferenceKind;
import sheets.core.git.compare.NumberedLine;
import sheets.core.model.Edition;
import sheets.core.model.Fragment;
import sheets.core.model.FragmentId;
import sheets.core.model.Place;
import sheets.core.model.Refusal;
import sheets.core.model.Snapshot;
import sheets.core.storage.snapshot.AddressPattern;
import sheets.core.storage.snapshot.CodeFragment;
import sheets.core.storage.snapshot.ProjectSnapshot;
import sheets.core.text.EnglishPhrases;
import sheets.db.StoreView;

/**
 * The differences between the working tree and its merge base with a ref.
 *
 * @param items by file and position; a file's deletions come after its other changes
 */
public record BranchReview(String ref, BaseCommit base, List<Item> items) {

    public BranchReview {
        items = List.copyOf(items);
    }

    /**
     * One change to review.
     *
     * @param fragment null for a deletion, and for a file that the project excludes, such as a binary one
     * @param kind a fragment's kind, or {@code binary}, {@code link} or {@code submodule}
     * @param subject where it is, or for a deletion where it was
     * @param origin where it was; null for an addition
     * @param diff the diff of its own text, or of its members' addresses if they were reordered; empty if it only moved
     */
    public record Item(
            Set<FragmentDifferenceKind> aspects,
            @Nullable FragmentId fragment,
            String kind,
            Location subject,
            @Nullable Location origin,
            List<ReviewHunk> diff,
            boolean reviewed,
            ReviewMark mark) {

        /** What happened, such as {@code moved and edited, from shop.Cart#total()}. */
        public String summary() {
            List<String> words = aspects.stream()
                    .map(aspect -> aspect == FragmentDifferenceKind.MODE ? "executable bit changed" : aspect.toString())
                    .toList();
            int last = words.size() - 1;
            String what = (last == 0 ? "" : String.join(", ", words.subList(0, last)) + " and ") + words.get(last);
            if (origin == null
                    || !(aspects.contains(FragmentDifferenceKind.MOVED)
                            || aspects.contains(FragmentDifferenceKind.RENAMED))) {
                return what;
            }
            boolean sameAddress = origin.address().equals(subject.address());
            return what + ", from " + (sameAddress ? origin.place().file() : origin.address());
        }
    }

    /** The address and position of an item, before or after the change. */
    public record Location(String address, Place place) {}

    /**
     * Compares a snapshot of a project with its merge base with a ref.
     *
     * @param ref {@code ""} for the branch that work is usually merged into
     * @throws Refusal when there is no such repository, ref or merge base
     */
    public static BranchReview of(Snapshot snapshot, String ref) {
        ProjectSnapshot project = ProjectSnapshot.of(snapshot);
        GitClient git = project.comparer().git();
        String chosen = ref.isEmpty() ? git.defaultRef() : ref;
        BaseCommit base = git.mergeBase(chosen);
        List<FragmentDifference> differences =
                project.comparer().since(base, project.view()).differences();
        List<Item> items = differences.stream().map(it -> itemFor(it, project)).toList();
        return new BranchReview(chosen, base, items);
    }

    /** An item for a single edit, independent of git. */
    public static Item itemFor(Fragment edited, String before) {
        Place place = edited.place().orElseThrow();
        List<ReviewHunk> diff =
                ReviewHunk.between(NumberedLine.of(before, place.line()), NumberedLine.of(edited.text(), place.line()));
        ReviewMark mark = ReviewMark.of(edited.edition(), place.file(), edited.address(), edited.id());
        var site = new Location(edited.address(), place);
        return new Item(
                Set.of(FragmentDifferenceKind.EDITED),
                edited.id(),
                edited.kind().name(),
                site,
                site,
                diff,
                false,
                mark);
    }

    /** In one sentence: how many changes there are, since what, and how many are marked. */
    public String summary() {
        String since =
                " since " + (base.commit().isEmpty() ? "before the first commit" : ref + " (" + base.shortId() + ')');
        long reviewed = items.stream().filter(Item::reviewed).count();
        return items.isEmpty()
                ? "No changes" + since + '.'
                : EnglishPhrases.count(items.size(), "change") + since + ", " + reviewed + " reviewed.";
    }

    /**
     * The items that an address names. It may name something deleted. A file's path names all that is in the file.
     *
     * @throws Refusal when it names none, or fits several fragments
     */
    public List<Item> itemsAt(Snapshot snapshot, String address) {
        List<Item> inFile = where(item -> item.subject().place().file().equals(address));
        if (!inFile.isEmpty()) {
            return inFile;
        }
        List<Item> fitting = fitting(snapshot, address);
        List<String> addresses = fitting.stream()
                .map(item -> item.subject().address())
                .distinct()
                .toList();
        if (addresses.size() > 1) {
            throw new Refusal(
                    address + " fits several changes. Give one of these:" + EnglishPhrases.listing(addresses, 10));
        }
        if (fitting.isEmpty()) {
            throw new Refusal(address + " is not among the changes since " + ref + ". `sheets review " + ref
                    + " --list` gives their addresses.");
        }
        return fitting;
    }

    /** Marks items as reviewed, or takes their marks off, as one step that can be undone. */
    public static Transaction marking(Snapshot snapshot, List<Item> items, boolean reviewed) {
        List<Change> changes = new ArrayList<>();
        StoreView store = ProjectSnapshot.of(snapshot).view();
        for (Item item : items) {
            ReviewMark mark = item.mark();
            changes.addAll(reviewed ? List.of(mark.changeToSet()) : mark.changesToClear(store));
        }
        String what =
                items.size() == 1 ? items.get(0).subject().address() : EnglishPhrases.count(items.size(), "change");
        return new Transaction("Mark " + what + (reviewed ? " as reviewed" : " as not reviewed"), changes);
    }

    /** Matches the exact address, else a shorter form, else any other reference, such as an id or a line. */
    private List<Item> fitting(Snapshot snapshot, String address) {
        List<Item> found = where(item -> item.subject().address().equals(address));
        if (found.isEmpty()) {
            var pattern = new AddressPattern(address.strip());
            found = where(item -> pattern.fits(item.subject().address()));
        }
        if (found.isEmpty()) {
            FragmentId id = resolveOrExplain(snapshot, address);
            found = where(item -> id.equals(item.fragment()));
        }
        return found;
    }

    private FragmentId resolveOrExplain(Snapshot snapshot, String address) {
        try {
            return snapshot.resolve(address).id();
        } catch (Refusal refusal) {
            if (refusal.reason() != Refusal.Reason.NO_SUCH_ADDRESS) {
                throw refusal;
            }
            throw new Refusal(
                    address + " is not among the changes since " + ref
                            + ". Code that was deleted with its class or file is listed under the address of that class or file, which `sheets review "
                            + ref + " --list` gives.",
                    refusal);
        }
    }

    private List<Item> where(Predicate<Item> test) {
        return items.stream().filter(test).toList();
    }

    /** For a difference whose new side is the working tree's. */
    public static Item itemFor(FragmentDifference difference, ProjectSnapshot project) {
        ComparedFragment subject = difference.subject();
        CodeFragment code = difference.after() == null || !subject.file().hasText()
                ? null
                : project.file(subject.file().path())
                        .map(file -> file.fragment(subject.index()))
                        .orElse(null);
        return itemFor(difference, code, project);
    }

    /** For any difference. {@code code} is what its subject is in the working tree, if anything. */
    public static Item itemFor(FragmentDifference difference, @Nullable CodeFragment code, ProjectSnapshot project) {
        ComparedFragment subject = difference.subject();
        ComparedFragment before = difference.before();
        String path = subject.file().path();
        FragmentId id = code == null ? null : code.id();
        ReviewMark mark = ReviewMark.of(editionOf(difference), path, subject.address(), id);
        var place = new Location(code == null ? subject.address() : code.address(), subject.place());
        Location origin = before == null ? null : new Location(before.address(), before.place());
        List<ReviewHunk> diff = ReviewHunk.between(difference.oldLines(), difference.newLines());
        return new Item(difference.aspects(), id, subject.kind(), place, origin, diff, mark.isIn(project.view()), mark);
    }

    /** Deletions and reorderings get their own editions, so that a mark on the text does not count for them. */
    private static Edition editionOf(FragmentDifference difference) {
        if (difference.after() == null) {
            return Edition.of("deleted " + difference.subject().ownEdition() + joined(difference.oldLines()));
        }
        return difference.aspects().contains(FragmentDifferenceKind.REORDERED)
                ? Edition.of("order " + joined(difference.newLines()))
                : difference.subject().ownEdition();
    }

    private static String joined(List<NumberedLine> lines) {
        return lines.stream().map(NumberedLine::text).collect(Collectors.joining("\n"));
    }
}
