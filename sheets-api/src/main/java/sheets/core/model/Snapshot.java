package sheets.core.model;

import java.util.ArrayDeque;
import java.util.Collection;
import java.util.Deque;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.function.BooleanSupplier;
import java.util.stream.Stream;

/**
 * An immutable version of the whole project. It is thread-safe, but reads may wait for the disk, so do not use it on
 * the Swing thread. Close it promptly: the store cannot reuse a version's space while a snapshot of it is open.
 */
public interface Snapshot extends AutoCloseable {

    /** The root, "Projects". It lists the sheet of the user's sheets, then the top-level folders, then the files. */
    Fragment root();

    /** Finds a fragment on any plane. */
    Optional<Fragment> find(FragmentId id);

    /** The fragments with these ids, in that order. An id that no fragment has is skipped. */
    default Stream<Fragment> findAll(Collection<FragmentId> ids) {
        return ids.stream().flatMap(id -> find(id).stream());
    }

    /** These fragments, and at any depth what they hold: a folder's files, a class's members, a sheet's entries. */
    default Set<FragmentId> withContents(Collection<FragmentId> ids) {
        Set<FragmentId> all = new LinkedHashSet<>();
        for (Deque<FragmentId> open = new ArrayDeque<>(ids); !open.isEmpty(); ) {
            find(open.pop())
                    .filter(next -> all.add(next.id()))
                    .ifPresent(next -> open.addAll(next.contents().ids()));
        }
        return all;
    }

    /** Like {@link #find}, for an id that must exist. */
    default Fragment get(FragmentId id) {
        return find(id).orElseThrow(() -> new Refusal(
                "No fragment has the id @" + id + ". Ids belong to one store; `sheets query --json` prints them."));
    }

    /** The fragment that an entry shows. On a frozen sheet, it has the frozen edition's text. */
    default Fragment get(Entry entry) {
        Edition pinned = entry.edition();
        return pinned == null
                ? get(entry.fragment())
                : asOf(entry.fragment(), pinned).orElseThrow();
    }

    /**
     * Finds the fragment at an address, given in any of its forms. A library's fragment needs its full scope.
     *
     * @throws Refusal if nothing matches, with the closest addresses, or if several fragments match, with the
     *     candidates
     */
    Fragment resolve(String address);

    /** Like {@link #resolve}, but prefers these fragments, and finds removed ones by their last address. */
    Fragment resolveAmong(List<FragmentId> fragments, String address);

    /** The project's fragments that best match an address, possibly none. It is quick, since it makes no suggestions. */
    List<Fragment> bestMatches(String address);

    /** The file of a library that has this path. Its {@linkplain #fragmentsOf fragments} are read-only. */
    Optional<Fragment> libraryFile(String path);

    /**
     * The user's sheet of this name, or else the document with this path or title.
     *
     * @throws Refusal naming the sheets that there are
     */
    Fragment sheetOrDocument(String name);

    /**
     * The fragments that match a query, sorted by file and position.
     *
     * @throws Refusal if the query is malformed
     */
    List<Fragment> query(String query);

    /** A fragment with the text of one of its editions. */
    Optional<Fragment> asOf(FragmentId id, Edition edition);

    /** The text of a present or earlier edition. */
    Optional<String> textOf(FragmentId id, Edition edition);

    /** The ids of the files, in the order of their paths. */
    List<FragmentId> files();

    /** The files, in the order of their paths. It reads none of them. */
    List<FileVersion> fileVersions();

    /** For each file that has any, its scopes: the parts of addresses before {@code #}, such as {@code shop.Cart}. */
    Map<FragmentId, List<String>> scopes();

    /** Like {@link #fileVersions}, for the files at any depth below a folder, or all of them for {@code ""}. */
    List<FileVersion> fileVersionsBelow(String folder);

    /** The file at this path. It does not read the file. */
    Optional<FileVersion> fileVersion(String path);

    /** One file's entry in {@link #scopes}. */
    List<String> scopesOf(FragmentId file);

    /** Names the state of this snapshot's files. */
    SnapshotVersionToken mark();

    /**
     * The paths at which a file may have been added, changed or removed between a marked snapshot, older or newer, and
     * this one. It may name unchanged files too. Its cost depends on the changes, not on the size of the project.
     *
     * @return empty if the changes are too many to be remembered, or the mark is another project's
     */
    Optional<Set<String>> pathsChangedSince(SnapshotVersionToken mark);

    /** A file's own fragment and then all that it holds, at any depth, in order of position. */
    List<Fragment> fragmentsOf(FragmentId file);

    /** The encoding and line ends of the file that contains this fragment. */
    Optional<FileFormat> formatOf(FragmentId id);

    /** The user's sheets, in the order in which they were made. */
    List<Fragment> sheets();

    /**
     * The user's sheet with this name.
     *
     * @throws Refusal if there is none; the message lists the existing sheets
     */
    Fragment sheet(String name);

    /** The user's sheets that list this fragment. */
    List<FragmentId> sheetsShowing(FragmentId id);

    /** A sheet's settings and status. Empty for any other fragment. */
    Optional<SheetState> stateOf(FragmentId sheet);

    /**
     * The entries of a frozen sheet that are pinned to an edition.
     *
     * @throws Refusal if it is not frozen
     */
    default List<Entry> frozenEntries(FragmentId sheet) {
        if (stateOf(sheet).filter(SheetState::frozen).isEmpty()) {
            throw new Refusal("\"" + get(sheet).name() + "\" is not frozen, so it shows the present already.");
        }
        return get(sheet).contents().all().stream()
                .filter(entry -> entry.edition() != null)
                .toList();
    }

    /** Warnings that a live sheet may be incomplete, as sentences, such as how many fragments could not be checked. */
    default List<String> caveatsOf(FragmentId sheet) {
        return List.of();
    }

    /** The code, notes and sheets that are not in the program, in order of id. */
    List<Fragment> unowned();

    /** The existing fragments that may have replaced a removed one, the most likely first. */
    List<Fragment> successorsOf(FragmentId id);

    /** The declared attributes that apply to a fragment, set or not, then user-defined ones. Slow ones are left out. */
    List<Attribute> attributes(FragmentId id);

    /**
     * One attribute, which may be a slow one.
     *
     * @throws CancellationException if {@code cancelled} returns true while a slow one is computed
     */
    Optional<Attribute> attribute(FragmentId id, String key, BooleanSupplier cancelled);

    /** What the user has set an attribute to. */
    AttributeValue userAttribute(FragmentId id, String key);

    /** The fragments on which the user has set this attribute. Reads only fragments that have user attributes. */
    List<FragmentId> withUserAttribute(String key);

    /** The fragments on which the user has set any attribute. */
    List<FragmentId> withUserAttributes();

    /** A fragment's editions, the newest first, each once. */
    List<EditionInfo> editions(FragmentId id);

    /** The latest steps of the history, the newest first. */
    List<Checkpoint> checkpoints(int most);

    /** Describes a step: a diff for code and notes, and one line for anything else. Empty once it has expired. */
    String changesOf(Checkpoint step);

    /** The records of one type that an expert keeps, in order of key. */
    List<ExpertRecord> records(String type);

    /** The tables of the sentinel of this name. */
    Facts facts(String sentinel);

    /** The words that the sentinel of this name has indexed. */
    WordIndex index(String sentinel);

    /** Whether the caller has cancelled. Slow work should check this, and throw a {@code CancellationException}. */
    boolean isAbandoned();

    default void throwIfAbandoned() {
        if (isAbandoned()) {
            throw new CancellationException();
        }
    }

    /** Where slow work on this snapshot reports its progress. */
    Progress progress();

    /** The project's folder, environment and caches. */
    Site site();

    /** How many fragments the files hold. */
    long fragmentCount();

    @Override
    void close();
}
