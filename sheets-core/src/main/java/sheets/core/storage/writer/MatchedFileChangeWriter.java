package sheets.core.storage.writer;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.LongStream;
import sheets.core.change.Event;
import sheets.core.files.identity.SameFileFragmentMatcher;
import sheets.core.model.Edition;
import sheets.core.storage.tables.FileOutline;
import sheets.core.storage.tables.FileOutlineBuilder;
import sheets.core.storage.tables.FileStamp;
import sheets.core.storage.tables.FormerAddressIndex;
import sheets.core.storage.tables.FragmentFileIndex;
import sheets.core.storage.tables.LongPair;
import sheets.core.storage.tables.OutlineNode;
import sheets.core.storage.tables.ProjectTables;
import sheets.core.storage.tables.RemovedFragmentRow;
import sheets.core.storage.tables.StoredFileMetadata;
import sheets.core.storage.tables.TypeNameToFileIndex;
import sheets.db.WriteBatch;

/**
 * Stores file revisions in one batch. Each is first released (its old state removed) and then installed. Releasing all
 * the files before installing any lets code that moved between them keep its id.
 */
public final class MatchedFileChangeWriter {
    private final WriteBatch batch;
    private final TransactionChangeLog changeLog;
    private final Set<String> knownFolders = new HashSet<>();
    private final Set<Long> withheld = new HashSet<>();
    private boolean anyFormerAddresses;

    public MatchedFileChangeWriter(TransactionChangeLog changeLog) {
        this.changeLog = changeLog;
        batch = changeLog.batch();
        anyFormerAddresses = FormerAddressIndex.any(batch);
    }

    /** Reserves these ids for nodes that explicitly claim them, so that none is reused by address alone. */
    public void reserveIds(Collection<Long> ids) {
        withheld.addAll(ids);
    }

    /** Removes the file's old state, and records the texts and addresses that are about to be lost. */
    public void release(MatchedFileChange revision) {
        FileOutline before = revision.before();
        if (before == null) {
            return;
        }
        long now = changeLog.now();
        changeLog.files().add(before.fileId());
        long firstSeen = batch.get(ProjectTables.FILES, before.path())
                .map(row -> row.stamp().modifiedMillis())
                .orElse(now);
        for (MatchedFileChange.Superseded old : revision.superseded()) {
            long id = before.id(old.node());
            PastEditionWriter.recordPast(
                    batch, LongPair.of(id, old.edition()), old.ownText(), old.members(), firstSeen, now);
            if (revision.successors().get(old.node()) == SameFileFragmentMatcher.NONE) {
                markRemoved(before, old);
            } else {
                changeLog.noteModified(id);
            }
        }
        FileReadyToStore after = revision.after();
        if (after != null) {
            rememberOldAddresses(before, after, revision.successors());
        } else {
            batch.remove(ProjectTables.FILES, before.path());
            batch.remove(ProjectTables.CONTENTS, before.fileId());
            batch.remove(ProjectTables.OUTLINES, before.fileId());
            noteFolders(before.path());
        }
        before.sentinels().forEach(sentinel -> batch.remove(ProjectTables.index(sentinel), before.fileId()));
        TypeNameToFileIndex.remove(batch, before);
        addToFragmentCount(batch, -FileOutlineBuilder.fragmentsAmong(before.nodes()));
    }

    /** Stores the file's new state, and returns its outline with the ids. */
    public FileOutline install(MatchedFileChange revision, FileStamp stamp, String declaredCharset) {
        FileReadyToStore after = requireNonNull(revision.after());
        FileOutline before = revision.before();
        long[] ids = revision.inheritedIds();
        List<Integer> returned = anyFormerAddresses ? reclaimIds(after, ids, revision.claims()) : List.of();
        giveNewIds(ids, before != null);
        returned.forEach(node -> FragmentFileIndex.move(batch, ids[node], ids[0]));

        List<String> sentinels = List.copyOf(after.indexRows().keySet());
        var outline = new FileOutline(after.path(), after.charset, sentinels, after.nodes(), ids);
        long digest = StoredFileMetadata.digestOf(after.packed, after.charset);
        var fileRow = new StoredFileMetadata(ids[0], stamp, declaredCharset, after.signature, digest);
        batch.put(ProjectTables.FILES, after.path(), fileRow);
        batch.put(ProjectTables.CONTENTS, ids[0], after.packed);
        batch.put(ProjectTables.OUTLINES, ids[0], outline);
        after.indexRows().forEach((sentinel, row) -> batch.put(ProjectTables.index(sentinel), ids[0], row));
        TypeNameToFileIndex.add(batch, outline);
        addToFragmentCount(batch, FileOutlineBuilder.fragmentsAmong(after.nodes()));
        changeLog.files().add(ids[0]);
        if (before == null) {
            changeLog.touched().add(ids[0]);
            noteFolders(after.path());
        } else {
            noteChangedContents(before, outline);
        }
        return outline;
    }

    private void markRemoved(FileOutline before, MatchedFileChange.Superseded old) {
        long id = before.id(old.node());
        OutlineNode node = before.nodes().get(old.node());
        batch.put(ProjectTables.DEPARTED, id, RemovedFragmentRow.of(before, old.node(), old.edition()));
        remember(node, before.path(), id);
        changeLog.touched().add(id);
    }

    private void rememberOldAddresses(FileOutline before, FileReadyToStore after, List<Integer> successors) {
        for (int old = 0; old < successors.size(); old++) {
            OutlineNode node = before.nodes().get(old);
            if (successors.get(old) != SameFileFragmentMatcher.NONE
                    && !node.isNameless()
                    && !node.address()
                            .equals(after.nodes().get(successors.get(old)).address())) {
                remember(node, before.path(), before.id(old));
                changeLog.noteModified(before.id(old));
            }
        }
    }

    private void remember(OutlineNode node, String path, long id) {
        FormerAddressIndex.remember(batch, node.address(), path, id);
        anyFormerAddresses = true;
    }

    /** Gives unpaired nodes the ids that they claim, or else those that once had their addresses. Returns those nodes. */
    private List<Integer> reclaimIds(FileReadyToStore after, long[] ids, Map<Integer, Long> claims) {
        List<Integer> returned = new ArrayList<>();
        claims.forEach((index, id) -> {
            if (batch.contains(ProjectTables.DEPARTED, id)) {
                reuseId(id, ids, index, returned);
            }
        });
        String text = null;
        for (int index = 0; index < ids.length; index++) {
            OutlineNode node = after.nodes().get(index);
            long id = ids[index] != 0
                    ? 0
                    : FormerAddressIndex.unusedIdAt(batch, node.address(), after.path())
                            .filter(vacant -> !withheld.contains(vacant))
                            .orElse(0L);
            if (id != 0 && node.isNameless()) {
                // A nameless fragment's address is only an ordinal, so its text has to match too.
                text = text != null ? text : after.text();
                Edition last =
                        batch.get(ProjectTables.DEPARTED, id).orElseThrow().edition();
                id = last.equals(Edition.of(node.textIn(text))) ? id : 0;
            }
            if (id != 0) {
                reuseId(id, ids, index, returned);
            }
        }
        return returned;
    }

    private void reuseId(long id, long[] ids, int index, List<Integer> returned) {
        ids[index] = id;
        returned.add(index);
        batch.remove(ProjectTables.DEPARTED, id);
        batch.remove(ProjectTables.SUCCESSORS, id);
        changeLog.touched().add(id);
        changeLog.noteModified(id);
    }

    private void giveNewIds(long[] ids, boolean announce) {
        long missing = LongStream.of(ids).filter(id -> id == 0).count();
        if (missing == 0) {
            return;
        }
        long first = batch.newIds(missing);
        long next = first;
        for (int index = 0; index < ids.length; index++) {
            if (ids[index] == 0) {
                ids[index] = next++;
                if (announce) {
                    changeLog.touched().add(ids[index]);
                }
            }
        }
        FragmentFileIndex.assignNewIds(batch, first, ids[0]);
    }

    private void noteChangedContents(FileOutline before, FileOutline after) {
        Map<Long, List<Long>> old = memberIds(before);
        Map<Long, List<Long>> present = memberIds(after);
        for (int node = 0; node < after.nodes().size(); node++) {
            long id = after.id(node);
            if (old.containsKey(id) || present.containsKey(id)) {
                changeLog.noteListChanged(id, old.getOrDefault(id, List.of()), present.getOrDefault(id, List.of()));
            }
        }
    }

    private static Map<Long, List<Long>> memberIds(FileOutline outline) {
        Map<Long, List<Long>> members = new HashMap<>();
        for (int node = 1; node < outline.nodes().size(); node++) {
            members.computeIfAbsent(outline.id(outline.nodes().get(node).container()), id -> new ArrayList<>())
                    .add(outline.id(node));
        }
        return members;
    }

    /** Gives the folders above a file their ids. Any of them may have appeared or emptied with it. */
    private void noteFolders(String path) {
        for (int slash = path.lastIndexOf('/'); slash > 0; slash = path.lastIndexOf('/', slash - 1)) {
            String folder = path.substring(0, slash);
            if (!knownFolders.add(folder)) {
                return;
            }
            long id = folderId(batch, folder);
            changeLog.touched().add(id);
            changeLog.contentsChanged(id, Event.How.TOTALLY_CHANGED, List.of());
        }
        batch.root(ProjectTables.PROJECTS, ProjectTables.SHEET)
                .ifPresent(root -> changeLog.contentsChanged(root.id(), Event.How.TOTALLY_CHANGED, List.of()));
    }

    /** The id of the folder at a path, which is created if it has none yet. */
    public static long folderId(WriteBatch batch, String path) {
        long id = batch.get(ProjectTables.FOLDER_IDS, path)
                .orElseGet(() -> batch.create(ProjectTables.FOLDER, path).id());
        batch.put(ProjectTables.FOLDER_IDS, path, id);
        return id;
    }

    public static void addToFragmentCount(WriteBatch batch, int more) {
        long count = ProjectTables.stateOf(batch, ProjectTables.FRAGMENT_COUNT);
        batch.put(ProjectTables.STATE, ProjectTables.FRAGMENT_COUNT, count + more);
    }
}
