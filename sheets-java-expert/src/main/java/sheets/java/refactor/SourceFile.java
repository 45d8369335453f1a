package sheets.java.refactor;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import sheets.core.change.FilePatch;
import sheets.core.expert.Layout;
import sheets.core.expert.Part;
import sheets.core.expert.Source;
import sheets.core.model.Fragment;
import sheets.core.model.FragmentId;
import sheets.core.model.Refusal;
import sheets.core.model.Snapshot;
import sheets.core.model.Splice;
import sheets.core.text.Lines;
import sheets.java.edit.Edits;
import sheets.java.split.Flavor;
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
    private String newPath;
    private List<FragmentId> arriving = List.of();

    SourceFile(Snapshot snapshot, FragmentId id) {
        fragments = snapshot.fragmentsOf(id);
        fragment = fragments.get(0);
        path = fragment.lastFile().orElseThrow();
        newPath = path;
        text = fragment.text();
        outline = JavaOutline.of(new Source(path, text));
        lines = new Lines(text);
        if (outline.parts().size() + 1 != fragments.size()) {
            throw new Refusal(path + " could not be split into fragments. Nothing was changed. Edit it as a whole.");
        }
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
        return partAt(outline, offset);
    }

    static int partAt(JavaOutline outline, int offset) {
        List<Part> parts = outline.parts();
        int found = Part.TOP;
        for (int part = 0; part < parts.size() && parts.get(part).start() <= offset; part++) {
            found = offset < parts.get(part).end() ? part : found;
        }
        return found;
    }

    /** In the form that an address and a compiler's message both have. */
    String placeOf(int offset) {
        return path + ":" + lines.lineAt(offset);
    }

    String quote(int offset) {
        return quote(path, text, lines, offset);
    }

    /** A place, and the code on that line. */
    static String quote(String path, String text, Lines lines, int offset) {
        int number = lines.lineAt(offset);
        return path + ":" + number + ": "
                + Names.brief(text.substring(lines.start(number - 1), Lines.endOfLine(text, offset)));
    }

    /** One level of indentation inside a container: its first member's, or else the file's, or else four spaces. */
    String stepIn(int container) {
        return IntStream.concat(
                        membersOf(container).stream().mapToInt(Integer::intValue),
                        IntStream.range(0, outline.parts().size()))
                .filter(part -> part(part).container() != Part.TOP)
                .mapToObj(part ->
                        indentOf(part).replaceFirst("^" + indentOf(part(part).container()), ""))
                .filter(step -> !step.isEmpty())
                .findFirst()
                .orElse("    ");
    }

    String indentOf(int part) {
        return Layout.indentAt(text, part(part).start());
    }

    /** That of a new member. */
    String indentIn(int container) {
        return container == Part.TOP ? "" : indentOf(container) + stepIn(container);
    }

    /** Whether a part is another, or is inside it at any depth. */
    boolean isWithin(int part, int other) {
        return part == other || (part != Part.TOP && isWithin(part(part).container(), other));
    }

    void moveTo(String path) {
        newPath = path;
    }

    void receive(FragmentId moved) {
        arriving = List.of(moved);
    }

    /** Makes more splices, which are worked out on the text as it now stands. */
    void rework(Function<JavaOutline, List<Splice>> more) {
        String present = newText();
        List<Splice> added = more.apply(JavaOutline.of(new Source(path, present)));
        int[] origins = traced(traced(IntStream.range(0, text.length()).toArray(), splices()), added);
        String result = Splice.applyAll(present, added);
        splices.clear();
        int oldAt = 0;
        int newAt = 0;
        for (int at = 0; at <= origins.length; at++) {
            int origin = at == origins.length ? text.length() : origins[at];
            if (origin >= 0) {
                if (origin > oldAt || at > newAt) {
                    splices.add(new Splice(oldAt, origin, result.substring(newAt, at)));
                }
                oldAt = origin + 1;
                newAt = at + 1;
            }
        }
    }

    /**
     * Adds members to a container of the original.
     *
     * @param previous the member to follow, or {@link Layout#AT_END}
     */
    void insert(int container, int previous, String members) {
        rework(now -> {
            int after = previous == Layout.AT_END ? previous : find(previous, now);
            int into = find(container, now);
            // Put among fields that stand close together, a method needs a blank line below it too.
            boolean crowds = after != Layout.AT_END
                    && members.endsWith("}")
                    && now.parts().stream()
                            .filter(next -> next.container() == into
                                    && next.start() > now.parts().get(after).start())
                            .limit(1)
                            .anyMatch(next -> now.source()
                                            .text()
                                            .substring(now.parts().get(after).end(), next.start())
                                            .lines()
                                            .count()
                                    == 2);
            return Edits.insert(
                    now, into, after, crowds && now.flavorOf(into) != Flavor.ENUM ? members + "\n" : members);
        });
    }

    /** Where a part of the original is in an outline that {@link #rework} gave. */
    int find(int part, JavaOutline now) {
        return part == Part.TOP ? Part.TOP : partAt(now, follow(part(part).start()));
    }

    /** For each character after the splices, where it was at first, or -1. */
    private static int[] traced(int[] origins, List<Splice> inOrder) {
        IntStream.Builder result = IntStream.builder();
        int copied = 0;
        for (Splice splice : inOrder) {
            Arrays.stream(origins, copied, splice.start()).forEach(result);
            splice.text().chars().forEach(any -> result.add(-1));
            copied = splice.end();
        }
        Arrays.stream(origins, copied, origins.length).forEach(result);
        return result.build().toArray();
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
        return Splice.applyAll(text, splices());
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
        if (text.contains("\n<<<<<<< ") && text.contains("\n>>>>>>> ")) {
            throw new Refusal(path
                    + " has a merge conflict, of which only one side could be taken into account. Nothing was"
                    + " changed. Settle it first.");
        }
        return new FilePatch(fragment.id(), fragment.edition(), splices(), newPath, arriving);
    }
}
