package sheets.core.archive;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import sheets.core.model.Edition;
import sheets.core.model.Fragment;
import sheets.core.model.FragmentId;
import sheets.core.program.Editions;
import sheets.core.program.Ledger;
import sheets.core.snapshot.LoadedFile;
import sheets.core.snapshot.ProjectSnapshot;
import sheets.core.store.Departed;
import sheets.core.store.FormerAddresses;
import sheets.core.store.Node;
import sheets.core.store.Pair;
import sheets.core.store.PastEdition;
import sheets.core.store.Scopes;
import sheets.core.store.Tables;
import sheets.db.Batch;

/** Maps each fragment of an archive to the corresponding one in a project, and creates one if there is none. */
final class IdMap {
    private final ProjectSnapshot archive;
    private final ProjectSnapshot project;
    private final Ledger ledger;
    private final Map<Long, Long> known = new HashMap<>();

    IdMap(ProjectSnapshot archive, ProjectSnapshot project, Ledger ledger) {
        this.archive = archive;
        this.project = project;
        this.ledger = ledger;
        known.put(archive.root().id().value(), project.root().id().value());
    }

    void settle(long theirs, long ours) {
        known.put(theirs, ours);
    }

    /**
     * The project's id for an archive's id. Sheets and notes must already be mapped. Code that the project lacks is
     * imported as removed, and comes back when its branch is checked out.
     */
    long of(long theirs) {
        return find(theirs).orElseGet(() -> {
            Optional<String> folder = archive.view().get(Tables.FOLDER.table(), theirs);
            long ours = folder.isPresent() ? folderAt(folder.get()) : bringIn(theirs);
            known.put(theirs, ours);
            return ours;
        });
    }

    Optional<Long> find(long theirs) {
        if (!known.containsKey(theirs)
                && archive.find(new FragmentId(theirs))
                        .flatMap(Fragment::lastFile)
                        .isPresent()) {
            match(archive.describe(new FragmentId(theirs))).ifPresent(ours -> known.put(theirs, ours));
        }
        return Optional.ofNullable(known.get(theirs));
    }

    /** Makes sure that the project has this edition of the archive's fragment. */
    void carry(long theirs, Edition edition, long since, long until) {
        long ours = of(theirs);
        Pair key = new Pair(ours, edition.hash());
        if (project.textOf(new FragmentId(ours), edition).isEmpty()) {
            archive.textOf(new FragmentId(theirs), edition)
                    .ifPresent(text -> ledger.batch()
                            .put(Tables.EDITIONS, key, new PastEdition(since, until, List.of(text), List.of())));
        }
    }

    /** Matches by address: in the same file, else in the only file that has it, else the fragment that last had it. */
    private Optional<Long> match(Departed wanted) {
        List<Long> found =
                project.file(wanted.path()).map(file -> within(file, wanted)).orElse(List.of());
        if (found.isEmpty()) {
            found = Scopes.filesWith(project.view(), Scopes.of(wanted.address())).stream()
                    .flatMap(file -> project.file(file).stream())
                    .flatMap(file -> within(file, wanted).stream())
                    .toList();
        }
        if (found.size() == 1) {
            return Optional.of(found.get(0));
        }
        return FormerAddresses.lastHolder(project.view(), wanted.address(), wanted.path())
                .filter(id -> !wanted.names().isEmpty()
                        || project.textOf(new FragmentId(id), wanted.edition()).isPresent());
    }

    /** A nameless fragment's address is only an ordinal, so it matches only if it has had the same text. */
    private List<Long> within(LoadedFile file, Departed wanted) {
        List<Long> found = new ArrayList<>();
        List<Node> nodes = file.outline().nodes();
        for (int index = 0; index < nodes.size(); index++) {
            Node node = nodes.get(index);
            long id = file.outline().id(index);
            if (node.isNameless()
                    ? node.kind().is(wanted.kind())
                            && project.textOf(new FragmentId(id), wanted.edition())
                                    .isPresent()
                    : node.address().equals(wanted.address())) {
                found.add(id);
            }
        }
        return found;
    }

    private long folderAt(String path) {
        Batch batch = ledger.batch();
        long id = batch.get(Tables.FOLDER_IDS, path)
                .orElseGet(() -> batch.create(Tables.FOLDER, path).id());
        batch.put(Tables.FOLDER_IDS, path, id);
        return id;
    }

    private long bringIn(long theirs) {
        Batch batch = ledger.batch();
        Departed it = archive.describe(new FragmentId(theirs));
        long ours = batch.newIds(1);
        batch.put(
                Tables.DEPARTED,
                ours,
                new Departed(
                        it.kind(),
                        it.flavor(),
                        it.names(),
                        it.address(),
                        it.path(),
                        it.edition(),
                        find(it.container()).orElse(0L),
                        find(it.previous()).orElse(0L),
                        find(it.next()).orElse(0L)));
        String text = archive.get(new FragmentId(theirs)).text();
        Editions.retire(
                batch, new Pair(ours, it.edition().hash()), List.of(text), List.of(), ledger.now(), ledger.now());
        FormerAddresses.remember(batch, it.address(), it.path(), ours);
        ledger.touched().add(ours);
        return ours;
    }
}
