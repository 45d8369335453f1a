package sheets.core.storage.snapshot;

import java.util.List;
import java.util.Optional;
import sheets.core.model.Entry;
import sheets.core.model.Excerpt;
import sheets.core.model.Fragment;
import sheets.core.model.FragmentId;
import sheets.core.model.FragmentList;
import sheets.core.model.Kind;
import sheets.core.model.LibraryPlace;
import sheets.core.model.Place;
import sheets.core.model.Plane;
import sheets.core.model.View;
import sheets.core.project.language.ExpertRegistry;
import sheets.core.storage.tables.FileOutlineBuilder;
import sheets.core.storage.tables.OutlineNode;

/**
 * A fragment of a library's file. It has no {@link #place}, so code that works on the project's files passes it by.
 *
 * @param id usually the file's id for this node. It differs if the user's data knows the address from another file.
 */
record LibraryFragment(FragmentId id, SplitLibraryFile file, int index, ExpertRegistry experts) implements Fragment {
    LibraryFragment(SplitLibraryFile file, int index, ExpertRegistry experts) {
        this(file.ids.get(index), file, index, experts);
    }

    private OutlineNode node() {
        return file.nodes.get(index);
    }

    @Override
    public Kind kind() {
        return node().kind();
    }

    @Override
    public String flavor() {
        return node().flavor();
    }

    @Override
    public List<String> names() {
        return node().names();
    }

    @Override
    public String address() {
        return node().address();
    }

    @Override
    public Optional<Place> place() {
        return Optional.empty();
    }

    @Override
    public Optional<LibraryPlace> libraryPlace() {
        var place = new Place(file.path, node().line(), node().endLine());
        return Optional.of(new LibraryPlace(file.source.library(), place, file.source.decompiled()));
    }

    @Override
    public Optional<String> lastFile() {
        return Optional.of(file.path);
    }

    @Override
    public Plane plane() {
        return Plane.IN_A_LIBRARY;
    }

    @Override
    public String text() {
        return node().textIn(file.text);
    }

    @Override
    public List<String> ownText() {
        return FileOutlineBuilder.ownText(file.nodes, index, file.members.get(index), file.text);
    }

    @Override
    public Excerpt view(View view) {
        return FragmentViewTextBuilder.of(this, view, experts);
    }

    @Override
    public Optional<Fragment> owner() {
        return index == 0 ? Optional.empty() : Optional.of(new LibraryFragment(file, node().container(), experts));
    }

    @Override
    public FragmentList contents() {
        return FragmentList.of(file.members.get(index).stream()
                .map(member -> new Entry(file.ids.get(member), true, View.FULL))
                .toList());
    }
}
