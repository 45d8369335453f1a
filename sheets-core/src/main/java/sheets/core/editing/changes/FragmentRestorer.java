package sheets.core.editing.changes;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import sheets.core.model.FragmentId;
import sheets.core.model.Refusal;
import sheets.core.storage.snapshot.CodeFragment;
import sheets.core.storage.snapshot.ProjectSnapshot;
import sheets.core.storage.tables.FileOutline;
import sheets.core.storage.tables.ProjectTables;
import sheets.core.storage.tables.RemovedFragmentRow;
import sheets.core.storage.tables.UndoableEffect;

/** Puts a removed fragment back in its old place, with its old id. */
record FragmentRestorer(PendingFileWrites files, CodeChangeApplier code, ProjectSnapshot project) {

    List<FragmentId> restore(FragmentId id, RemovedFragmentRow gone, String text) {
        if (gone.address().equals(gone.path())) {
            return List.of(recreateFile(id, gone.path(), text));
        }
        var containerId = new FragmentId(gone.container());
        CodeFragment container = project.code(containerId).orElseThrow(() -> {
            String name = project.find(containerId).map(FragmentDescriber::of).orElse("its class");
            return new Refusal(gone.address() + " cannot be restored: " + name
                    + " is not in this working tree. Nothing was changed. Restore that first.");
        });
        List<Integer> members = container.file().membersOf(container.index());
        int place = placeAmong(members, container.file().outline(), gone);
        if (members.isEmpty()) {
            return code.addInto(container, text, true, id.value());
        }
        return place == 0
                ? code.addFirst(container, text, id.value())
                : code.addAfter(container.file().fragment(members.get(place - 1)), text, true, id.value());
    }

    /** The index after its old previous sibling, else before its next, else where the previous one would go. */
    private int placeAmong(List<Integer> members, FileOutline file, RemovedFragmentRow gone) {
        List<Long> ids = members.stream().map(file::id).toList();
        Set<Long> tried = new HashSet<>();
        for (RemovedFragmentRow it = gone; it != null && tried.add(it.previous()); ) {
            if (it.previous() == 0 || ids.contains(it.previous())) {
                return ids.indexOf(it.previous()) + 1;
            }
            if (ids.contains(it.next())) {
                return ids.indexOf(it.next());
            }
            it = project.view().get(ProjectTables.DEPARTED, it.previous()).orElse(null);
        }
        return ids.size();
    }

    /** An edition is only text, so the file comes back as UTF-8 with LF line ends. */
    private FragmentId recreateFile(FragmentId id, String path, String text) {
        if (project.file(path).isPresent() || files.isOccupied(path)) {
            throw new Refusal("There is a file " + path + " again. Nothing was changed. Move it aside first.");
        }
        files.create(
                new UndoableEffect.FileDeleted(path, "", ByteBuffer.wrap(text.getBytes(UTF_8)), List.of(id.value())));
        return id;
    }
}
