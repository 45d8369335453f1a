package sheets.core.storage.snapshot;

import java.util.List;
import java.util.Optional;
import sheets.core.model.Excerpt;
import sheets.core.model.Fragment;
import sheets.core.model.FragmentId;
import sheets.core.model.FragmentList;
import sheets.core.model.Kind;
import sheets.core.model.Place;
import sheets.core.model.Plane;
import sheets.core.model.View;
import sheets.core.storage.tables.StoredLibraryAddress;

/** A library's fragment that the user's data refers to, and that no library has now. Its address stands in for its text. */
record MissingLibraryFragment(FragmentId id, StoredLibraryAddress stored) implements Fragment {
    @Override
    public Kind kind() {
        return stored.kind();
    }

    @Override
    public String flavor() {
        return stored.flavor();
    }

    @Override
    public List<String> names() {
        return stored.names();
    }

    @Override
    public String address() {
        return stored.address();
    }

    @Override
    public Optional<Place> place() {
        return Optional.empty();
    }

    @Override
    public Optional<String> lastFile() {
        return Optional.of(stored.path());
    }

    @Override
    public Plane plane() {
        return Plane.HANGING_OUT;
    }

    @Override
    public String text() {
        return address();
    }

    @Override
    public List<String> ownText() {
        return List.of(text());
    }

    @Override
    public Excerpt view(View view) {
        return new Excerpt(view == View.TOC ? name() : text(), 0);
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
