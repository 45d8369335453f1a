package sheets.java.refactor;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import sheets.core.change.FilePatch;
import sheets.core.expert.Part;
import sheets.core.expert.Source;
import sheets.core.expert.Splice;
import sheets.core.model.Fragment;
import sheets.core.model.FragmentId;
import sheets.core.model.Kind;
import sheets.core.model.Refusal;
import sheets.core.model.Snapshot;
import sheets.core.text.Lines;
import sheets.java.split.JavaOutline;

/** A Java file of a snapshot, with LF line ends, and the splices that a refactoring has made in it so far. */
final class SourceFile {
    final Fragment fragment;
    final String path;
    final String text;
    final JavaOutline outline;
    private final List<Fragment> fragments;
    private final Lines lines;
    private final List<Splice> splices = new ArrayList<>();

    SourceFile(Snapshot snapshot, FragmentId id) {
        fragments = snapshot.fragmentsOf(id);
        fragment = fragments.get(0);
        path = fragment.lastFile().orElseThrow();
        text = fragment.text();
        outline = JavaOutline.of(new Source(path, text));
        lines = new Lines(text);
        if (outline.parts().size() + 1 != fragments.size()) {
            throw new Refusal(path + " could not be split into fragments. Nothing was changed. Edit it as a whole.");
        }
    }

    static FragmentId idOfFileWith(Fragment fragment) {
        return fragment.kind().is(Kind.FILE) || fragment.kind().is(Kind.TEXT)
                ? fragment.id()
                : idOfFileWith(fragment.owner().orElseThrow());
    }

    /** The index of a fragment's part, or {@link Part#TOP} for the file. */
    int partOf(Fragment member) {
        return fragments.stream().map(Fragment::id).toList().indexOf(member.id()) - 1;
    }

    Part part(int index) {
        return outline.parts().get(index);
    }

    Fragment fragmentOf(int part) {
        return fragments.get(part + 1);
    }

    /** Where a part's {@code Fragment.text} starts. */
    int startOf(int part) {
        return part == Part.TOP ? 0 : part(part).end() - fragmentOf(part).text().length();
    }

    List<Integer> membersOf(int container) {
        return IntStream.range(container + 1, outline.parts().size())
                .filter(part -> part(part).container() == container)
                .boxed()
                .toList();
    }

    /** The innermost part at an offset. */
    int partAt(int offset) {
        int found = Part.TOP;
        for (int part = 0; part < outline.parts().size() && part(part).start() <= offset; part++) {
            found = offset < part(part).end() ? part : found;
        }
        return found;
    }

    /** In the form that an address and a compiler's message both have. */
    String placeOf(int offset) {
        return path + ":" + lines.lineAt(offset);
    }

    /** The place, and the code on that line. */
    String quote(int offset) {
        String line = text.substring(lines.start(lines.lineAt(offset) - 1), Lines.endOfLine(text, offset))
                .strip();
        return placeOf(offset) + ": " + (line.length() > 100 ? line.substring(0, 100) + "…" : line);
    }

    void splice(Splice splice) {
        if (!text.substring(splice.start(), splice.end()).equals(splice.text())
                && (splice.start() == splice.end() || !splices.contains(splice))) {
            splices.add(splice);
        }
    }

    void replace(int start, int end, String newText) {
        splice(new Splice(start, end, newText));
    }

    boolean isChanged() {
        return !splices.isEmpty();
    }

    List<Splice> splices() {
        splices.sort(Comparator.comparingInt(Splice::start).thenComparingInt(Splice::end));
        return splices;
    }

    String newText() {
        return spliced(text, splices());
    }

    /** Where an offset that no splice covers, or at which one starts, is in the new text. */
    int follow(int offset) {
        return offset
                + splices.stream()
                        .filter(splice -> splice.end() <= offset)
                        .mapToInt(splice -> splice.text().length() - splice.end() + splice.start())
                        .sum();
    }

    FilePatch patch() {
        return FilePatch.of(fragment, splices());
    }

    static String spliced(String text, List<Splice> inOrder) {
        StringBuilder result = new StringBuilder();
        int copied = 0;
        for (Splice splice : inOrder) {
            result.append(text, copied, splice.start()).append(splice.text());
            copied = splice.end();
        }
        return result.append(text, copied, text.length()).toString();
    }
}
