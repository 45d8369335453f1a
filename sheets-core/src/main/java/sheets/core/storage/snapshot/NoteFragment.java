package sheets.core.storage.snapshot;

import java.util.List;
import java.util.Optional;
import sheets.core.document.diagram.DiagramTextCodec;
import sheets.core.model.Fragment;
import sheets.core.model.Kind;
import sheets.core.storage.tables.ProjectTables;
import sheets.core.storage.tables.StoredNote;
import sheets.db.ObjectHandle;

/** A note or a diagram on a sheet. Its text determines which. */
final class NoteFragment extends NonFileFragment {
    private final StoredNote note;

    NoteFragment(ProjectSnapshot snapshot, ObjectHandle<StoredNote> handle) {
        super(snapshot, handle.id());
        note = handle.in(snapshot.view());
    }

    @Override
    boolean isInProgram() {
        return snapshot.isKeptSheet(note.owner());
    }

    @Override
    public Kind kind() {
        return DiagramTextCodec.isDiagram(note.text()) ? Kind.DIAGRAM : Kind.NOTE;
    }

    @Override
    public List<String> names() {
        return DiagramTextCodec.isDiagram(note.text()) ? List.of(DiagramTextCodec.titleOf(note.text())) : List.of();
    }

    @Override
    public String text() {
        return note.text();
    }

    @Override
    public Optional<Fragment> owner() {
        var sheet = snapshot.view().lookup(ProjectTables.SHEET, note.owner());
        return sheet.filter(any -> isInProgram()).map(it -> new SheetFragment(snapshot, it));
    }
}
