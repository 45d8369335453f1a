package sheets.core.program;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import sheets.core.change.Event;
import sheets.core.identity.Ancestry;
import sheets.core.model.Edition;
import sheets.core.model.FragmentId;
import sheets.core.model.Kind;
import sheets.core.store.Compression;
import sheets.core.store.Departed;
import sheets.core.store.FileOutline;
import sheets.core.store.FileRow;
import sheets.core.store.FormerAddresses;
import sheets.core.store.Homes;
import sheets.core.store.Node;
import sheets.core.store.Pair;
import sheets.core.store.Scopes;
import sheets.core.store.Stamp;
import sheets.core.store.Tables;
import sheets.core.text.FileText;
import sheets.db.Batch;

/**
 * Stores revisions in one batch. Each is first released and then installed. Releasing all the files that changed
 * together before installing any lets code that moved between them take its id along.
 */
public final class ProgramWriter {
    private final Batch batch;
    private final long now;
    private final Set<Event> events;
    private final Set<String> knownFolders = new HashSet<>();
    private boolean anyFormerAddresses;

    /** What happens is added to {@code events}, in order. */
    public ProgramWriter(Batch batch, long now, Set<Event> events) {
        this.batch = batch;
        this.now = now;
        this.events = events;
        anyFormerAddresses = FormerAddresses.any(batch);
    }

    /** Takes the old state out, keeping the texts and the addresses that it is about to lose. */
    public void release(Revision revision) {
        FileOutline before = revision.before();
        if (before == null) {
            return;
        }
        long firstSeen = batch.get(Tables.FILES, before.path())
                .map(row -> row.stamp().modifiedMillis())
                .orElse(now);
        for (Revision.Superseded old : revision.superseded()) {
            long id = before.id(old.node());
            Editions.retire(batch, new Pair(id, old.edition().hash()), old.ownText(), old.members(), firstSeen, now);
            if (revision.heirs().get(old.node()) == Ancestry.NONE) {
                depart(before, old);
            } else {
                events.add(new Event.Modified(new FragmentId(id)));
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
        count(-countOf(before.nodes()));
    }

    /** Puts the new state in, and returns it with its ids. */
    public FileOutline install(Revision revision, Stamp stamp, String declaredCharset) {
        FileImage after = requireNonNull(revision.after());
        FileOutline before = revision.before();
        long[] ids = new long[after.nodes().size()];
        for (int old = 0; old < revision.heirs().size(); old++) {
            if (revision.heirs().get(old) != Ancestry.NONE) {
                ids[revision.heirs().get(old)] = requireNonNull(before).id(old);
            }
        }
        List<Integer> returned = anyFormerAddresses ? reclaimIds(after, ids) : List.of();
        giveNewIds(ids, before != null);
        returned.forEach(node -> Homes.move(batch, ids[node], ids[0]));

        List<String> sentinels = List.copyOf(after.indexRows().keySet());
        FileOutline outline = new FileOutline(after.path(), after.charset(), sentinels, after.nodes(), ids);
        batch.put(Tables.FILES, after.path(), new FileRow(ids[0], stamp, declaredCharset, after.signature()));
        batch.put(Tables.CONTENTS, ids[0], after.packed());
        batch.put(Tables.OUTLINES, ids[0], outline);
        after.indexRows().forEach((sentinel, row) -> batch.put(Tables.index(sentinel), ids[0], row));
        Scopes.add(batch, outline);
        count(countOf(after.nodes()));
        if (before == null) {
            events.add(new Event.Ascended(new FragmentId(ids[0])));
            noteFolders(after.path());
        } else {
            noteChangedContents(before, outline);
        }
        return outline;
    }

    private void depart(FileOutline before, Revision.Superseded old) {
        long id = before.id(old.node());
        Node node = before.nodes().get(old.node());
        batch.put(
                Tables.DEPARTED,
                id,
                new Departed(node.kind(), node.flavor(), node.names(), node.address(), before.path(), old.edition()));
        remember(node, before.path(), id);
        events.add(new Event.Descended(new FragmentId(id)));
    }

    private void rememberOldAddresses(FileOutline before, FileImage after, List<Integer> heirs) {
        for (int old = 0; old < heirs.size(); old++) {
            Node node = before.nodes().get(old);
            if (heirs.get(old) != Ancestry.NONE
                    && !node.isNameless()
                    && !node.address().equals(after.nodes().get(heirs.get(old)).address())) {
                remember(node, before.path(), before.id(old));
                events.add(new Event.Modified(new FragmentId(before.id(old))));
            }
        }
    }

    private void remember(Node node, String path, long id) {
        FormerAddresses.remember(batch, node.address(), path, id);
        anyFormerAddresses = true;
    }

    /** Gives unpaired nodes the ids that once had their addresses, and returns those nodes. */
    private List<Integer> reclaimIds(FileImage after, long[] ids) {
        List<Integer> returned = new ArrayList<>();
        String text = null;
        for (int index = 0; index < ids.length; index++) {
            Node node = after.nodes().get(index);
            long id = ids[index] != 0
                    ? 0
                    : FormerAddresses.vacant(batch, node.address(), after.path())
                            .orElse(0L);
            if (id != 0 && node.isNameless()) {
                // An ordinal says nothing about identity, so the text has to be the same too.
                text = text != null ? text : new FileText(Compression.unpack(after.packed()), after.charset()).text();
                Edition last = batch.get(Tables.DEPARTED, id).orElseThrow().edition();
                id = last.equals(Edition.of(node.textIn(text))) ? id : 0;
            }
            if (id != 0) {
                ids[index] = id;
                returned.add(index);
                batch.remove(Tables.DEPARTED, id);
                FragmentId fragment = new FragmentId(id);
                boolean onlyMoved = events.remove(new Event.Descended(fragment));
                events.add(onlyMoved ? new Event.Modified(fragment) : new Event.Ascended(fragment));
            }
        }
        return returned;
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
                    events.add(new Event.Ascended(new FragmentId(ids[index])));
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
            if (!old.getOrDefault(id, List.of()).equals(present.getOrDefault(id, List.of()))) {
                events.add(new Event.ContentsChanged(new FragmentId(id)));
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
            events.add(new Event.ContentsChanged(new FragmentId(id)));
        }
        batch.root(Tables.PROJECTS, Tables.SHEET)
                .ifPresent(root -> events.add(new Event.ContentsChanged(new FragmentId(root.id()))));
    }

    /** A file that was split is only a place for its fragments, and does not count as one. */
    private static int countOf(List<Node> nodes) {
        return nodes.size() - (nodes.get(0).kind().is(Kind.FILE) ? 1 : 0);
    }

    private void count(int more) {
        long count = batch.get(Tables.STATE, Tables.FRAGMENT_COUNT).orElse(0L);
        batch.put(Tables.STATE, Tables.FRAGMENT_COUNT, count + more);
    }
}
