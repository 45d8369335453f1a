package sheets.ui.editor.buffer;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import sheets.core.model.FragmentId;
import sheets.core.model.Splice;
import sheets.core.text.LineIndex;

/**
 * Turns an edit of a {@link DraftedText} into new drafts of its fragments. Creating one changes nothing.
 *
 * <p>The edit goes to the innermost fragment that contains it. An edit that crosses a member's border goes to the
 * member's container, which takes over that member's text and draft. So do blank lines around a member, which saving the
 * member would drop.
 */
final class DraftEdit {
    private final DraftedText before;
    private final Map<FragmentId, String> drafts = new LinkedHashMap<>();
    private final Map<FragmentId, FragmentViewModel> fragments = new LinkedHashMap<>();
    private final List<FragmentId> absorbed = new ArrayList<>();
    private DraftedText after;

    DraftEdit(DraftedText before, Splice edit) {
        this.before = before;
        List<FragmentRange> path = before.pathTo(edit.start(), edit.end());
        int outermost = put(path, path.size() - 1, edited(path.get(path.size() - 1), edit));
        after = before.with(drafts);

        String wanted = Splice.applyAll(before.text(), List.of(edit));
        for (int depth = 0; depth < path.size(); depth++) {
            FragmentRange container = path.get(depth);
            boolean isWrong = depth == outermost && !after.text().equals(wanted);
            if (isWrong
                    || after.rangeOf(container.id())
                            .filter(DraftEdit::isAmbiguous)
                            .isPresent()) {
                int top = Math.min(depth, outermost);
                takeOverMembers(path.get(top), wanted);
                break;
            }
        }
    }

    /** The text with the edit. */
    DraftedText after() {
        return after;
    }

    /** The fragments whose drafts change. */
    List<FragmentViewModel> fragments() {
        return List.copyOf(fragments.values());
    }

    /** A fragment's new draft. It equals the saved text if the fragment is left without one. */
    Map<FragmentId, String> drafts() {
        return drafts;
    }

    /** The members whose drafts become part of a container's draft. */
    List<FragmentId> absorbed() {
        return absorbed;
    }

    private String edited(FragmentRange target, Splice edit) {
        int from = edit.start();
        int to = edit.end();
        for (FragmentRange member : target.members()) {
            if (edit.start() < member.end() && edit.end() > member.start()) {
                from = Math.min(from, member.start());
                to = Math.max(to, member.end());
                absorb(member);
            }
        }
        return target.draft().substring(0, target.toDraft(from))
                + before.text().substring(from, edit.start())
                + edit.text()
                + before.text().substring(edit.end(), to)
                + target.draft().substring(target.toDraft(to));
    }

    /** Sets a draft, and passes its blank ends to its owner. Returns the depth of the outermost draft that changed. */
    private int put(List<FragmentRange> path, int depth, String draft) {
        FragmentRange range = path.get(depth);
        String saved = range.fragment().text();
        String core = LineIndex.withoutBlankEnds(draft);
        if (depth == 0
                || (core.equals(draft) && !core.isEmpty())
                || !LineIndex.withoutBlankEnds(saved).equals(saved)) {
            set(range.fragment(), draft);
            return depth;
        }

        String owner = path.get(depth - 1).draft();
        String inOwner = draft;
        if (core.isEmpty()) {
            absorb(range);
        } else {
            set(range.fragment(), core);
            int start = draft.indexOf(core);
            inOwner = draft.substring(0, start)
                    + owner.substring(range.startInOwner(), range.endInOwner())
                    + draft.substring(start + core.length());
        }
        return put(
                path,
                depth - 1,
                owner.substring(0, range.startInOwner()) + inOwner + owner.substring(range.endInOwner()));
    }

    /** Whether a member with a draft could be taken for a copy of its text, so that saving would change the wrong one. */
    private static boolean isAmbiguous(FragmentRange container) {
        String draft = container.draft();
        return container.hasDraft()
                && container.members().stream()
                        .filter(member -> member.withMembers().anyMatch(FragmentRange::hasDraft))
                        .map(member -> draft.substring(member.startInOwner(), member.endInOwner()))
                        .anyMatch(saved -> draft.indexOf(saved) != draft.lastIndexOf(saved));
    }

    private void takeOverMembers(FragmentRange container, String wanted) {
        drafts.clear();
        fragments.clear();
        absorbed.clear();
        container.members().forEach(this::absorb);
        int end = container.end() + wanted.length() - before.text().length();
        set(container.fragment(), wanted.substring(container.start(), end));
        after = before.with(drafts);
    }

    private void absorb(FragmentRange member) {
        member.withMembers().filter(FragmentRange::hasDraft).forEach(each -> {
            absorbed.add(each.id());
            set(each.fragment(), each.fragment().text());
        });
    }

    private void set(FragmentViewModel fragment, String draft) {
        fragments.put(fragment.id(), fragment);
        drafts.put(fragment.id(), draft);
    }
}
