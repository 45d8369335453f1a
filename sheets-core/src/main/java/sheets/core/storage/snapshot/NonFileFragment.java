package sheets.core.storage.snapshot;

import java.util.List;
import java.util.Optional;
import sheets.core.model.Excerpt;
import sheets.core.model.Fragment;
import sheets.core.model.FragmentId;
import sheets.core.model.FragmentList;
import sheets.core.model.Place;
import sheets.core.model.Plane;
import sheets.core.model.View;

/** The base class of fragments that are not in a file, such as sheets, notes and folders. */
abstract class NonFileFragment implements Fragment {
    final ProjectSnapshot snapshot;
    private final FragmentId id;

    NonFileFragment(ProjectSnapshot snapshot, long id) {
        this.snapshot = snapshot;
        this.id = new FragmentId(id);
    }

    /** Whether something that is in the program owns it. */
    abstract boolean isInProgram();

    @Override
    public final FragmentId id() {
        return id;
    }

    @Override
    public String flavor() {
        return "";
    }

    @Override
    public String address() {
        return "@" + id;
    }

    @Override
    public final Optional<Place> place() {
        return Optional.empty();
    }

    @Override
    public Optional<String> lastFile() {
        return Optional.empty();
    }

    @Override
    public final Plane plane() {
        return isInProgram() ? Plane.IN_THE_PROGRAM : FragmentLivenessResolver.ofUnowned(snapshot, id.value());
    }

    @Override
    public final List<String> ownText() {
        return List.of(text());
    }

    @Override
    public final Excerpt view(View view) {
        return FragmentViewTextBuilder.of(this, view, snapshot.experts());
    }

    @Override
    public Optional<Fragment> owner() {
        return Optional.empty();
    }

    @Override
    public FragmentList contents() {
        return FragmentList.of(List.of());
    }
}
