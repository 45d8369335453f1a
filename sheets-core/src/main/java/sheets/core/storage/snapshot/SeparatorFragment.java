package sheets.core.storage.snapshot;

import java.util.List;
import sheets.core.model.Kind;

/** A horizontal line between a sheet's entries. All separators are alike, and none is stored. */
final class SeparatorFragment extends NonFileFragment {

    SeparatorFragment(ProjectSnapshot snapshot, long place) {
        super(snapshot, place);
    }

    @Override
    boolean isInProgram() {
        return true;
    }

    @Override
    public Kind kind() {
        return Kind.SEPARATOR;
    }

    @Override
    public List<String> names() {
        return List.of();
    }

    @Override
    public String address() {
        return "separator@" + -id().value();
    }

    @Override
    public String text() {
        return "";
    }
}
