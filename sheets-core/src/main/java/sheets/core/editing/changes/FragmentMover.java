package sheets.core.editing.changes;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;
import sheets.core.change.Change;
import sheets.core.expert.StyledToken;
import sheets.core.model.Fragment;
import sheets.core.model.FragmentId;
import sheets.core.model.Refusal;
import sheets.core.project.language.ExpertRegistry;
import sheets.core.storage.snapshot.CodeFragment;
import sheets.core.text.Indentation;

/** Moves and copies code as text, one fragment after another. */
record FragmentMover(CodeChangeApplier code, ExpertRegistry experts, Function<FragmentId, CodeFragment> present) {

    List<FragmentId> apply(Change.Transfer change) {
        for (FragmentId id : change.fragments()) {
            requireMovable(present.apply(id), change);
        }
        CodeFragment first = present.apply(change.place());
        FragmentId container = change.where() == Change.Where.INTO || first.index() == 0
                ? first.id()
                : first.file().fragment(first.node().container()).id();
        BlankLinesBetweenMembers spacing = BlankLinesBetweenMembers.in(present.apply(container), present);
        Change.Where where = change.where();
        FragmentId place = change.place();
        List<FragmentId> results = new ArrayList<>();
        for (FragmentId id : change.fragments()) {
            place = put(id, where, place, change.copies().get(id));
            where = Change.Where.AFTER;
            results.add(place);
        }
        code.respace(
                present.apply(container),
                spacing.toKeepIn(BlankLinesBetweenMembers.in(present.apply(container), present)));
        return results;
    }

    private void requireMovable(CodeFragment fragment, Change.Transfer change) {
        if (fragment.index() == 0) {
            throw new Refusal(fragment.path()
                    + " is a whole file, and cannot go into another. Nothing was changed. Choose what is in it.");
        }
        if (!change.copy() && familyOf(fragment).contains(change.place())) {
            throw new Refusal(fragment.address()
                    + " cannot go into or beside itself. Nothing was changed. Choose another place.");
        }
        if (!experts.forPath(fragment.path())
                .equals(experts.forPath(present.apply(change.place()).path()))) {
            throw new Refusal(
                    fragment.address()
                            + " is in another language than that place. Nothing was changed. Paste it as text, from the clipboard's history.");
        }
        requireDecodable(fragment, "this");
    }

    /** Code moves as text, which would lose any bytes that cannot be decoded. */
    static void requireDecodable(CodeFragment fragment, String action) {
        if (fragment.text().indexOf('\uFFFD') >= 0) {
            throw new Refusal(fragment.address() + " has bytes that cannot be read as "
                    + fragment.file().outline().charset() + ", and " + action
                    + " would change them. Nothing was changed. Fix those bytes first.");
        }
    }

    private FragmentId put(FragmentId id, Change.Where where, FragmentId placeId, @Nullable String copied) {
        boolean copy = copied != null;
        CodeFragment place = present.apply(placeId);
        if (where == Change.Where.BEFORE && place.index() > 0) {
            List<FragmentId> siblings =
                    place.file().fragment(place.node().container()).contents().ids();
            int index = siblings.indexOf(placeId);
            if (index > 0) {
                FragmentId previous = siblings.get(index - 1);
                return previous.equals(id) && !copy ? id : put(id, Change.Where.AFTER, previous, copied);
            }
            // An expert can only insert after a member, so insert second and then move the first member behind it.
            FragmentId second = put(id, Change.Where.AFTER, placeId, copied);
            put(placeId, Change.Where.AFTER, second, null);
            return second;
        }
        CodeFragment fragment = present.apply(id);
        String text = indented(copied == null ? fragment.text() : copied, fragment, place, where == Change.Where.INTO);
        List<FragmentId> family = copy ? List.of() : familyOf(fragment);
        if (!copy) {
            code.destroy(fragment);
        }
        return code.receive(present.apply(placeId), where == Change.Where.INTO, text, fragment.kind(), family);
    }

    private String indented(String text, CodeFragment fragment, CodeFragment place, boolean into) {
        // A file with no indented line has no style of its own yet.
        boolean showsStep =
                place.file().content().text().lines().anyMatch(line -> line.startsWith("\t") || line.startsWith("  "));
        String step = stepIn(showsStep ? place : fragment);
        String indent = Indentation.of(place.text());
        if (into) {
            List<FragmentId> members = place.contents().ids();
            String inside = members.isEmpty()
                    ? indent + step
                    : Indentation.of(present.apply(members.get(0)).text());
            indent = place.index() == 0 ? "" : inside;
        }

        if (indent.equals(Indentation.of(text)) && place.path().equals(fragment.path())) {
            return text;
        }
        List<StyledToken> strings = experts.highlight(fragment.path(), text).stream()
                .filter(token -> token.style() == StyledToken.Style.STRING)
                .toList();
        IntPredicate isInString = at -> strings.stream().anyMatch(token -> token.start() < at && at < token.end());
        return Indentation.moved(text, stepIn(fragment), indent, step, isInString);
    }

    private static String stepIn(CodeFragment fragment) {
        return Indentation.stepOf(fragment.file().content().text());
    }

    private static List<FragmentId> familyOf(CodeFragment head) {
        return head.withMembers().stream().map(Fragment::id).toList();
    }
}
