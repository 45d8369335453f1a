package sheets.core.program;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import sheets.core.change.Event;
import sheets.core.identity.Ancestry;
import sheets.core.model.Edition;
import sheets.core.store.Departed;
import sheets.core.store.FileOutline;
import sheets.core.store.FileRow;
import sheets.core.store.FormerAddresses;
import sheets.core.store.Homes;
import sheets.core.store.Node;
import sheets.core.store.Nodes;
import sheets.core.store.Pair;
import sheets.core.store.Scopes;
import sheets.core.store.Stamp;
import sheets.core.store.Tables;
import sheets.db.Batch;

/**
 * Stores file revisions in one batch. Each is first released (its old state removed) and then installed. Releasing all
 * the files before installing any lets code that moved between them keep its id.
 */
public final class ProgramWriter {
    private final Batch batch;
    private final Ledger ledger;
    private final Set<String> knownFolders = new HashSet<>();
    private final Set<Long> withheld = new HashSet<>();
    private boolean anyFormerAddresses;

    public ProgramWriter(Ledger ledger) {
        this.ledger = ledger;
        batch = ledger.batch();
        anyFormerAddresses = FormerAddresses.any(batch);
    }

    /** Reserves these ids for nodes that explicitly claim them, so that none is reused by address alone. */
    public void withhold(Collection<Long> ids) {
        withheld.addAll(ids);
    }

    /** Removes the file's old state, and records the texts and addresses that are about to be lost. */
    public void release(Revision revision) {
        FileOutline before = revision.before();
        if (before == null) {
            return;
        }
        long now = ledger.now();
        ledger.files().add(before.fileId());
        long firstSeen = batch.get(Tables.FILES, before.path())
                .map(row -> row.stamp().modifiedMillis())
                .orElse(now);
        for (Revision.Superseded old : revision.superseded()) {
            long id = before.id(old.node());
            Editions.retire(batch, new Pair(id, old.edition().hash()), old.ownText(), old.members(), firstSeen, now);
            if (revision.heirs().get(old.node()) == Ancestry.NONE) {
                depart(before, old);
            } else {
                ledger.modified(id);
            }
        }
        FileImage after = revision.after();
        if (after != null) {
            rememberOldAddresses(before, after, revision.heirs());
        } else {
            batch.remove(Tables.FILES, before.path());
            batch.remove(Tables.CONTENTS, before.fileId());
            batch.remove(Tables.OUTLINES, before.fileId());
            noteFolders(before.path());
        }
        before.sentinels().forEach(sentinel -> batch.remove(Tables.index(sentinel), before.fileId()));
        Scopes.remove(batch, before);
        count(-Nodes.fragmentsAmong(before.nodes()));
    }

    /** Stores the file's new state, and returns its outline with the ids. */
    public FileOutline install(Revision revision, Stamp stamp, String declaredCharset) {
        FileImage after = requireNonNull(revision.after());
        FileOutline before = revision.before();
        long[] ids = new long[after.nodes().size()];
        for (int old = 0; old < revision.heirs().size(); old++) {
            if (revision.heirs().get(old) != Ancestry.NONE) {
                ids[revision.heirs().get(old)] = requireNonNull(before).id(old);
            }
        }
        List<Integer> returned = anyFormerAddresses ? reclaimIds(after, ids, revision.claims()) : List.of();
        giveNewIds(ids, before != null);
        returned.forEach(node -> Homes.move(batch, ids[node], ids[0]));

        List<String> sentinels = List.copyOf(after.indexRows().keySet());
        FileOutline outline = new FileOutline(after.path(), after.charset(), sentinels, after.nodes(), ids);
        batch.put(
                Tables.FILES,
                after.path(),
                new FileRow(
                        ids[0],
                        stamp,
                        declaredCharset,
                        after.signature(),
                        FileRow.digestOf(after.packed(), after.charset())));
        batch.put(Tables.CONTENTS, ids[0], after.packed());
        batch.put(Tables.OUTLINES, ids[0], outline);
        after.indexRows().forEach((sentinel, row) -> batch.put(Tables.index(sentinel), ids[0], row));
        Scopes.add(batch, outline);
        count(Nodes.fragmentsAmong(after.nodes()));
        ledger.files().add(ids[0]);
        if (before == null) {
            ledger.touched().add(ids[0]);
            noteFolders(after.path());
        } else {
            noteChangedContents(before, outline);
        }
        return outline;
    }

    private void depart(FileOutline before, Revision.Superseded old) {
        long id = before.id(old.node());
        Node node = before.nodes().get(old.node());
        batch.put(Tables.DEPARTED, id, Departed.of(before, old.node(), old.edition()));
        remember(node, before.path(), id);
        ledger.touched().add(id);
    }

    private void rememberOldAddresses(FileOutline before, FileImage after, List<Integer> heirs) {
        for (int old = 0; old < heirs.size(); old++) {
            Node node = before.nodes().get(old);
            if (heirs.get(old) != Ancestry.NONE
                    && !node.isNameless()
                    && !node.address().equals(after.nodes().get(heirs.get(old)).address())) {
                remember(node, before.path(), before.id(old));
                ledger.modified(before.id(old));
            }
        }
    }

    private void remember(Node node, String path, long id) {
        FormerAddresses.remember(batch, node.address(), path, id);
        anyFormerAddresses = true;
    }

    /** Gives unpaired nodes the ids that they claim, or else those that once had their addresses. Returns those nodes. */
    private List<Integer> reclaimIds(FileImage after, long[] ids, Map<Integer, Long> claims) {
        List<Integer> returned = new ArrayList<>();
        claims.forEach((index, id) -> {
            if (batch.contains(Tables.DEPARTED, id)) {
                bringBack(id, ids, index, returned);
            }
        });
        String text = null;
        for (int index = 0; index < ids.length; index++) {
            Node node = after.nodes().get(index);
            long id = ids[index] != 0
                    ? 0
                    : FormerAddresses.vacant(batch, node.address(), after.path())
                            .filter(vacant -> !withheld.contains(vacant))
                            .orElse(0L);
            if (id != 0 && node.isNameless()) {
                // A nameless fragment's address is only an ordinal, so its text has to match too.
                text = text != null ? text : after.text();
                Edition last = batch.get(Tables.DEPARTED, id).orElseThrow().edition();
                id = last.equals(Edition.of(node.textIn(text))) ? id : 0;
            }
            if (id != 0) {
                bringBack(id, ids, index, returned);
            }
        }
        return returned;
    }

    private void bringBack(long id, long[] ids, int index, List<Integer> returned) {
        ids[index] = id;
        returned.add(index);
        batch.remove(Tables.DEPARTED, id);
        batch.remove(Tables.SUCCESSORS, id);
        ledger.touched().add(id);
        ledger.modified(id);
    }

    private void giveNewIds(long[] ids, boolean announce) {
        int missing = 0;
        for (long id : ids) {
            missing += id == 0 ? 1 : 0;
        }
        if (missing == 0) {
            return;
        }
        long first = batch.newIds(missing);
        long next = first;
        for (int index = 0; index < ids.length; index++) {
            if (ids[index] == 0) {
                ids[index] = next++;
                if (announce) {
                    ledger.touched().add(ids[index]);
                }
            }
        }
        Homes.settleNew(batch, first, ids[0]);
    }

    private void noteChangedContents(FileOutline before, FileOutline after) {
        Map<Long, List<Long>> old = memberIds(before);
        Map<Long, List<Long>> present = memberIds(after);
        for (int node = 0; node < after.nodes().size(); node++) {
            long id = after.id(node);
            if (old.containsKey(id) || present.containsKey(id)) {
                ledger.listChanged(id, old.getOrDefault(id, List.of()), present.getOrDefault(id, List.of()));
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
            long id = batch.get(Tables.FOLDER_IDS, folder)
                    .orElseGet(() -> batch.create(Tables.FOLDER, folder).id());
            batch.put(Tables.FOLDER_IDS, folder, id);
            ledger.touched().add(id);
            ledger.contentsChanged(id, Event.How.TOTALLY_CHANGED, List.of());
        }
        batch.root(Tables.PROJECTS, Tables.SHEET)
                .ifPresent(root -> ledger.contentsChanged(root.id(), Event.How.TOTALLY_CHANGED, List.of()));
    }

    private void count(int more) {
        long count = batch.get(Tables.STATE, Tables.FRAGMENT_COUNT).orElse(0L);
        batch.put(Tables.STATE, Tables.FRAGMENT_COUNT, count + more);
    }
}
