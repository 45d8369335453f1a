package sheets.java.refactor.plan;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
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
import sheets.core.text.LineIndex;
import sheets.java.edit.MemberEditPlanner;
import sheets.java.format.NewCodeLayout;
import sheets.java.refactor.usage.IntendedIdentifierFinder;
import sheets.java.refactor.verify.FileOffsetPosition;
import sheets.java.refactor.verify.OriginTrackedText;
import sheets.java.refactor.verify.OriginTrackedText.Edit;
import sheets.java.split.JavaOutline;
import sheets.java.split.TypeDeclarationKind;

/** A Java file of a snapshot, with LF line ends, and the edits that a refactoring has made in it so far. */
public final class EditedJavaFile {
    public final Fragment fragment;
    public final String path;
    public final String text;
    public final JavaOutline outline;
    private final List<Fragment> fragments;
    private final Snapshot snapshot;
    private final LineIndex lines;
    private final List<Edit> edits = new ArrayList<>();
    private String newPath;
    private List<FragmentId> arriving = List.of();

    EditedJavaFile(Snapshot snapshot, FragmentId id) {
        this.snapshot = snapshot;
        fragments = snapshot.fragmentsOf(id);
        fragment = fragments.get(0);
        path = fragment.lastFile().orElseThrow();
        newPath = path;
        text = fragment.text();
        outline = JavaOutline.of(new Source(path, text));
        lines = new LineIndex(text);
        if (outline.parts().size() + 1 != fragments.size()) {
            throw new Refusal(path + " could not be split into fragments. Nothing was changed. Edit it as a whole.");
        }
    }

    /** The index of a fragment's part, or {@link Part#TOP} for the file. */
    public int partOf(Fragment member) {
        return fragments.stream().map(Fragment::id).toList().indexOf(member.id()) - 1;
    }

    public Part part(int index) {
        return outline.parts().get(index);
    }

    public String packageName() {
        return outline.header().packageName();
    }

    public Fragment fragmentOf(int part) {
        return fragments.get(part + 1);
    }

    /** Where a part's {@code Fragment.text} starts. */
    public int startOf(int part) {
        return part == Part.TOP ? 0 : part(part).end() - fragmentOf(part).text().length();
    }

    public List<Integer> membersOf(int container) {
        return IntStream.range(container + 1, outline.parts().size())
                .filter(part -> part(part).container() == container)
                .boxed()
                .toList();
    }

    public int partAt(int offset) {
        return outline.partAt(offset, false);
    }

    /** An offset as {@code path:line}, the form of both addresses and compiler messages. */
    public String placeOf(int offset) {
        return path + ":" + lines.lineAt(offset);
    }

    public String quote(int offset) {
        return quote(path, text, lines, offset);
    }

    /** A place, and the code on that line. */
    static String quote(String path, String text, LineIndex lines, int offset) {
        int number = lines.lineAt(offset);
        return path + ":" + number + ": "
                + IntendedIdentifierFinder.brief(
                        text.substring(lines.start(number - 1), LineIndex.endOfLine(text, offset)));
    }

    public String indentOf(int part) {
        return Layout.indentAt(text, part(part).start());
    }

    /** The indentation for a new member of a container. */
    public String indentIn(int container) {
        return container == Part.TOP ? "" : indentOf(container) + stepIn(container);
    }

    /** One level of indentation inside a container. */
    public String stepIn(int container) {
        return NewCodeLayout.stepIn(snapshot, outline, container);
    }

    /** Whether a part is another, or is inside it at any depth. */
    public boolean isWithin(int part, int other) {
        return part == other || (part != Part.TOP && isWithin(part(part).container(), other));
    }

    public void moveTo(String path) {
        newPath = path;
    }

    public void receive(FragmentId moved) {
        arriving = List.of(moved);
    }

    /** Adds edits whose offsets refer to the current, already edited text. */
    public void editCurrentText(Function<JavaOutline, List<Splice>> more) {
        editTracked(now -> more.apply(now).stream().map(Edit::of).toList());
    }

    private void editTracked(Function<JavaOutline, List<Edit>> more) {
        OriginTrackedText present = traced();
        List<Edit> added = more.apply(edits.isEmpty() ? outline : JavaOutline.of(new Source(path, present.text())));
        if (added.isEmpty() && edits.isEmpty()) {
            return;
        }
        int[] origins = untouched(untouched(IntStream.range(0, text.length()).toArray(), edits), added);
        OriginTrackedText result = present.edited(added);
        edits.clear();
        int oldAt = 0;
        int newAt = 0;
        for (int at = 0; at <= origins.length; at++) {
            int origin = at == origins.length ? text.length() : origins[at];
            if (origin >= 0) {
                if (origin > oldAt || at > newAt) {
                    edits.add(new Edit(oldAt, origin, result.slice(newAt, at)));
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
    public void insert(int container, int previous, OriginTrackedText traced) {
        String members = traced.text();
        editTracked(now -> {
            int after = previous == Layout.AT_END ? previous : find(previous, now);
            int into = find(container, now);
            String current = now.source().text();
            // Put among fields that stand close together, a method needs a blank line below it too.
            boolean crowds = after != Layout.AT_END
                    && members.endsWith("}")
                    && now.parts().stream()
                            .filter(next -> next.container() == into
                                    && next.start() > now.parts().get(after).start())
                            .limit(1)
                            .map(it -> current.substring(now.parts().get(after).end(), it.start()))
                            .anyMatch(gap -> gap.lines().count() == 2);
            String text = crowds && now.flavorOf(into) != TypeDeclarationKind.ENUM ? members + "\n" : members;
            return MemberEditPlanner.insert(now, into, after, text).stream()
                    .map(it -> new Edit(it.start(), it.end(), traced.reformattedAs(it.text())))
                    .toList();
        });
    }

    /** The index of an original part in the outline that {@link #editCurrentText} passes to its callback. */
    public int find(int part, JavaOutline now) {
        return part == Part.TOP ? Part.TOP : now.partAt(follow(part(part).start()), false);
    }

    /** For each character after the edits, where it was at first, or -1 if an edit wrote it. */
    private static int[] untouched(int[] origins, List<Edit> edits) {
        int growth = edits.stream()
                .mapToInt(it -> it.text().text().length() - it.end() + it.start())
                .sum();
        int[] result = new int[origins.length + growth];
        Arrays.fill(result, -1);
        int copied = 0;
        int at = 0;
        for (Edit edit : OriginTrackedText.inOrder(edits)) {
            System.arraycopy(origins, copied, result, at, edit.start() - copied);
            at += edit.start() - copied + edit.text().text().length();
            copied = edit.end();
        }
        System.arraycopy(origins, copied, result, at, origins.length - copied);
        return result;
    }

    /** An edit that changes no text is still recorded, since it may swap two arguments that look the same. */
    public void edit(Edit edit) {
        boolean isRepeat = edit.start() < edit.end()
                && edits.stream().anyMatch(it -> it.asSplice().equals(edit.asSplice()));
        if (!isRepeat && (edit.start() < edit.end() || !edit.text().isEmpty())) {
            edits.add(edit);
        }
    }

    /** Renames a token. The verifier treats it as the same name. */
    public void renameToken(int start, int end, String name) {
        edit(new Edit(start, end, OriginTrackedText.standingFor(name, new FileOffsetPosition(path, start))));
    }

    public OriginTrackedText copy(int start, int end) {
        return OriginTrackedText.copied(text.substring(start, end), new FileOffsetPosition(path, start));
    }

    /** Removes the edits within a range from this file, and returns the range's text with those edits applied. */
    public OriginTrackedText takeEditsIn(int start, int end) {
        List<Edit> inside = edits.stream()
                .filter(it -> start <= it.start() && it.end() <= end && it.start() < end)
                .toList();
        edits.removeAll(inside);
        return copy(start, end, inside);
    }

    /** A range's text, with edits whose offsets refer to the file. */
    public OriginTrackedText copy(int start, int end, Collection<Edit> inside) {
        return copy(start, end)
                .edited(inside.stream().map(it -> it.shifted(-start)).toList());
    }

    public void replace(int start, int end, String newText) {
        if (!text.substring(start, end).equals(newText)) {
            edit(new Edit(start, end, OriginTrackedText.of(newText)));
        }
    }

    boolean isEdited() {
        return !edits.isEmpty();
    }

    boolean isChanged() {
        return !splices().isEmpty();
    }

    boolean isRenamed() {
        return !newPath.equals(path);
    }

    private List<Splice> splices() {
        return OriginTrackedText.inOrder(edits).stream()
                .map(Edit::asSplice)
                .filter(it -> !text.substring(it.start(), it.end()).equals(it.text()))
                .toList();
    }

    OriginTrackedText traced() {
        return copy(0, text.length()).edited(edits);
    }

    public String newText() {
        return Splice.applyAll(text, splices());
    }

    /** Maps an original offset to the new text. The offset must not be strictly inside an edit. */
    private int follow(int offset) {
        return offset
                + splices().stream()
                        .filter(splice -> splice.end() <= offset)
                        .mapToInt(splice -> splice.text().length() - splice.end() + splice.start())
                        .sum();
    }

    FilePatch patch() {
        if (text.contains("\n<<<<<<< ") && text.contains("\n>>>>>>> ")) {
            throw new Refusal(path
                    + " has a merge conflict, of which only one side could be taken into account. Nothing was"
                    + " changed. Resolve it first.");
        }
        return new FilePatch(fragment.id(), fragment.edition(), splices(), newPath, arriving);
    }
}
