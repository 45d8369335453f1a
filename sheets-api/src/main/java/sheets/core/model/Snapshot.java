package sheets.core.model;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BooleanSupplier;

/**
 * One committed version of the whole project. Any thread may read it, but reading may wait for the disk, so Swing's
 * must not. Close it soon: the store cannot reuse the space of a version that is still pinned.
 */
public interface Snapshot extends AutoCloseable {

    /** Projects: the sheet that holds the user's sheets, then the top folders, then the top files. */
    Fragment root();

    /** Finds a fragment on any plane. */
    Optional<Fragment> find(FragmentId id);

    /** Like {@link #find}, for an id that must exist. */
    default Fragment get(FragmentId id) {
        return find(id).orElseThrow(() -> new Refusal(
                "No fragment has the id @" + id + ". Ids belong to one store; `sheets query --json` prints them."));
    }

    /** What an entry shows: on a frozen sheet, its fragment at the edition that is pinned. */
    default Fragment get(Entry entry) {
        Edition pinned = entry.edition();
        return pinned == null
                ? get(entry.fragment())
                : asOf(entry.fragment(), pinned).orElseThrow();
    }

    /**
     * Follows an address, in any of its forms.
     *
     * @throws Refusal naming the nearest when nothing fits, and the candidates when several do
     */
    Fragment resolve(String address);

    /** Like {@link #resolve}, but it prefers these fragments, and finds those that are gone by their last addresses. */
    Fragment resolveAmong(List<FragmentId> fragments, String address);

    /** The fragments that best match an address, possibly none. It is quick, since it makes no suggestions. */
    List<Fragment> fitting(String address);

    /**
     * The user's sheet of this name, or else the document with this path or title.
     *
     * @throws Refusal naming the sheets that there are
     */
    Fragment sheetOrDocument(String name);

    /**
     * The fragments that a query finds, by file and position.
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

    /** For each file that has any, the parts of its fragments' addresses before the {@code #}, such as {@code shop.Cart}. */
    Map<FragmentId, List<String>> scopes();

    /** A file's own fragment and then all that it holds, at any depth, in order of position. */
    List<Fragment> fragmentsOf(FragmentId file);

    /** How the file that holds this fragment is saved. */
    Optional<FileFormat> formatOf(FragmentId id);

    /** The user's sheets, in the order in which they were made. */
    List<Fragment> sheets();

    /**
     * The user's sheet of this name.
     *
     * @throws Refusal naming the sheets that there are
     */
    Fragment sheet(String name);

    /** The user's sheets that list this fragment. */
    List<FragmentId> sheetsShowing(FragmentId id);

    /** What governs a sheet. Empty for any other fragment. */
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

    /** What a live sheet's entries leave open, in sentences, such as how many fragments could not be checked. */
    default List<String> caveatsOf(FragmentId sheet) {
        return List.of();
    }

    /** The code, notes and sheets that are not in the program, in order of id. */
    List<Fragment> unowned();

    /** What code that has left may have become, the likeliest first. Each is in the program. */
    List<Fragment> successorsOf(FragmentId id);

    /** The declared attributes that apply to a fragment, set or not, and then the user's own. Slow ones are left out. */
    List<Attribute> attributes(FragmentId id);

    /**
     * One attribute, which may be a slow one.
     *
     * @throws java.util.concurrent.CancellationException when a slow one finds that {@code cancelled} says so
     */
    Optional<Attribute> attribute(FragmentId id, String key, BooleanSupplier cancelled);

    /** What the user has set an attribute to. */
    AttributeValue userAttribute(FragmentId id, String key);

    /** The fragments on which the user has set this attribute. It reads only those that have any. */
    List<FragmentId> withUserAttribute(String key);

    /** The fragments on which the user has set any attribute. */
    List<FragmentId> withUserAttributes();

    /** A fragment's editions, the newest first, each once. */
    List<EditionInfo> editions(FragmentId id);

    /** The latest steps of the history, the newest first. */
    List<Checkpoint> checkpoints(int most);

    /** What a step did, to be read: a diff for code and notes, and a line for anything else. Empty once it has expired. */
    String changesOf(Checkpoint step);

    /** The records of one type that an expert keeps, in order of key. */
    List<ExpertRecord> records(String type);

    /** The tables of the sentinel of this name. */
    Facts facts(String sentinel);

    /** The words that the sentinel of this name has indexed. */
    WordIndex index(String sentinel);

    /** Whether its reader no longer wants an answer. Slow work asks, and throws a {@code CancellationException}. */
    boolean isAbandoned();

    /** Where slow work on this snapshot reports how far it has got. */
    Progress progress();

    /** Where the project is open. */
    Site site();

    /** How many fragments the files hold. */
    long fragmentCount();

    @Override
    void close();
}
