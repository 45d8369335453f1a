package sheets.core.storage.snapshot;

import java.util.List;
import java.util.Optional;
import sheets.core.model.Edition;
import sheets.core.model.FragmentId;
import sheets.core.model.Kind;
import sheets.core.storage.tables.RemovedFragmentRow;
import sheets.db.StoreException;

/** A fragment that is no longer in any file, with its last known text and address. */
final class RemovedFragment extends NonFileFragment {
    private final RemovedFragmentRow last;

    RemovedFragment(ProjectSnapshot snapshot, FragmentId id, RemovedFragmentRow last) {
        super(snapshot, id.value());
        this.last = last;
    }

    @Override
    boolean isInProgram() {
        return false;
    }

    @Override
    public Kind kind() {
        return last.kind();
    }

    @Override
    public String flavor() {
        return last.flavor();
    }

    @Override
    public List<String> names() {
        return last.names();
    }

    @Override
    public String address() {
        return last.address();
    }

    @Override
    public Optional<String> lastFile() {
        return Optional.of(last.path());
    }

    @Override
    public String text() {
        return snapshot.textOf(id(), last.edition())
                .orElseThrow(() -> StoreException.damaged("the last text of " + last.address() + " is missing"));
    }

    @Override
    public Edition edition() {
        return last.edition();
    }
}
