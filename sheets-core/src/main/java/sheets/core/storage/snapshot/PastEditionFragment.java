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
import sheets.core.project.language.ExpertRegistry;

/** A fragment with one of its earlier texts. All its other properties are the current ones. */
record PastEditionFragment(Fragment present, String text, ExpertRegistry experts) implements Fragment {

    @Override
    public FragmentId id() {
        return present.id();
    }

    @Override
    public Kind kind() {
        return present.kind();
    }

    @Override
    public String flavor() {
        return present.flavor();
    }

    @Override
    public List<String> names() {
        return present.names();
    }

    @Override
    public String address() {
        return present.address();
    }

    @Override
    public Optional<Place> place() {
        return present.place();
    }

    @Override
    public Optional<String> lastFile() {
        return present.lastFile();
    }

    @Override
    public Plane plane() {
        return present.plane();
    }

    @Override
    public List<String> ownText() {
        return List.of(text);
    }

    @Override
    public Excerpt view(View view) {
        return FragmentViewTextBuilder.of(this, view, experts);
    }

    @Override
    public Optional<Fragment> owner() {
        return present.owner();
    }

    @Override
    public FragmentList contents() {
        return FragmentList.of(List.of());
    }
}
