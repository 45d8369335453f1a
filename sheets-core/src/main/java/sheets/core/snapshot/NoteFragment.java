package sheets.core.snapshot;

import java.util.List;
import java.util.Optional;
import sheets.core.diagram.DiagramText;
import sheets.core.model.Fragment;
import sheets.core.model.Kind;
import sheets.core.store.StoredNote;
import sheets.core.store.Tables;
import sheets.db.Handle;

/** A note or a diagram on a sheet. Its text determines which. */
final class NoteFragment extends UnfiledFragment {
    private final StoredNote note;

    NoteFragment(ProjectSnapshot snapshot, Handle<StoredNote> handle) {
        super(snapshot, handle.id());
        note = handle.in(snapshot.view());
    }

    @Override
    boolean isInProgram() {
        return owner().isPresent();
    }

    @Override
    public Kind kind() {
        return DiagramText.isDiagram(note.text()) ? Kind.DIAGRAM : Kind.NOTE;
    }

    @Override
    public List<String> names() {
        return DiagramText.isDiagram(note.text()) ? List.of(DiagramText.titleOf(note.text())) : List.of();
    }

    @Override
    public String text() {
        return note.text();
    }

    @Override
    public Optional<Fragment> owner() {
        return snapshot.view()
                .lookup(Tables.SHEET, note.owner())
                .map(sheet -> new SheetFragment(snapshot, sheet))
                .filter(SheetFragment::isInProgram)
                .map(Fragment.class::cast);
    }
}
