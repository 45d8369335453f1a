package sheets.core.storage.snapshot;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import sheets.core.model.Entry;
import sheets.core.model.Excerpt;
import sheets.core.model.Fragment;
import sheets.core.model.FragmentId;
import sheets.core.model.FragmentList;
import sheets.core.model.Kind;
import sheets.core.model.Place;
import sheets.core.model.Plane;
import sheets.core.model.View;
import sheets.core.storage.tables.FileOutlineBuilder;
import sheets.core.storage.tables.OutlineNode;
import sheets.core.text.LineIndex;

/** A fragment that is in a file, or is one. */
public final class CodeFragment implements Fragment {
    private final SnapshotFile file;
    private final int index;

    CodeFragment(SnapshotFile file, int index) {
        this.file = file;
        this.index = index;
    }

    public SnapshotFile file() {
        return file;
    }

    /** The index among the file's nodes; 0 for the file itself. */
    public int index() {
        return index;
    }

    public OutlineNode node() {
        return file.outline().nodes().get(index);
    }

    public String path() {
        return file.outline().path();
    }

    /** How many characters of its first line come before its text. */
    public int column() {
        String text = file.content().text();
        int lineStart = node().start();
        while (lineStart > 0 && text.charAt(lineStart - 1) != '\n' && text.charAt(lineStart - 1) != '\r') {
            lineStart--;
        }
        return node().start() - lineStart;
    }

    /** Its text, with any other text that shares its first or last line. */
    public String wholeLines() {
        String text = file.content().text();
        int end = node().end();
        while (end < text.length() && text.charAt(end) != '\n' && text.charAt(end) != '\r') {
            end++;
        }
        return LineIndex.withLf(text.substring(node().start() - column(), end));
    }

    /** This fragment and then its members at any depth, in file order. */
    public List<CodeFragment> withMembers() {
        List<OutlineNode> nodes = file.outline().nodes();
        return IntStream.range(index, nodes.size())
                .takeWhile(node -> node == index || nodes.get(node).container() >= index)
                .mapToObj(file::fragment)
                .toList();
    }

    @Override
    public FragmentId id() {
        return new FragmentId(file.outline().id(index));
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
        return index == 0 ? path() : file.addressOf(node());
    }

    @Override
    public Optional<Place> place() {
        return Optional.of(new Place(path(), node().line(), node().endLine()));
    }

    @Override
    public Optional<String> lastFile() {
        return Optional.of(path());
    }

    @Override
    public Plane plane() {
        return Plane.IN_THE_PROGRAM;
    }

    @Override
    public String text() {
        return node().textIn(file.content().text());
    }

    @Override
    public List<String> ownText() {
        String text = file.content().text();
        return FileOutlineBuilder.ownText(file.outline().nodes(), index, file.membersOf(index), text);
    }

    @Override
    public List<Integer> ownTextStarts() {
        List<String> pieces = ownText();
        List<Integer> starts = new ArrayList<>(List.of(0));
        for (int member : file.membersOf(index)) {
            int last = starts.size() - 1;
            starts.add(starts.get(last)
                    + pieces.get(last).length()
                    + file.fragment(member).text().length());
        }
        return starts;
    }

    @Override
    public Excerpt view(View view) {
        return FragmentViewTextBuilder.of(this, view, file.snapshot().experts());
    }

    @Override
    public Optional<Fragment> owner() {
        return index == 0
                ? file.snapshot().folder(FolderFragment.parentOf(path()))
                : Optional.of(file.fragment(node().container()));
    }

    @Override
    public FragmentList contents() {
        List<Entry> entries = new ArrayList<>();
        for (int member : file.membersOf(index)) {
            entries.add(new Entry(new FragmentId(file.outline().id(member)), true, View.FULL));
        }
        return FragmentList.of(entries);
    }
}
