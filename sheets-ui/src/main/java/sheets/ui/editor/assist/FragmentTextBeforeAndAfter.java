package sheets.ui.editor.assist;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import sheets.core.expert.Assistant;
import sheets.core.model.FragmentId;
import sheets.ui.editor.buffer.EditorBuffer;
import sheets.ui.editor.buffer.FragmentViewModel;
import sheets.ui.editor.buffer.OpenFragments;

/**
 * A fragment's text before and after some edits.
 *
 * @param lastInsertion where to put the caret in the last edit's text: in its first body, or else at its start
 */
record FragmentTextBeforeAndAfter(FragmentViewModel fragment, String before, String after, int lastInsertion) {
    private static final Pattern DEEPER_LINE = Pattern.compile("(?m)^([ \\t]*+)\\S.*\\R\\1(?=[ \\t]+\\w)");

    /** Groups edits by fragment. Reads the snapshot. {@code loaded} caches the fragments that were read. */
    static List<FragmentTextBeforeAndAfter> of(
            List<Assistant.Edit> edits, Assistant.Editing editing, Map<FragmentId, FragmentViewModel> loaded) {
        Map<FragmentId, List<Assistant.Edit>> byFragment = new LinkedHashMap<>();
        edits.forEach(edit -> byFragment
                .computeIfAbsent(edit.fragment(), any -> new ArrayList<>())
                .add(edit));
        List<FragmentTextBeforeAndAfter> rewrites = new ArrayList<>();
        byFragment.forEach((id, own) -> {
            own.sort(Comparator.comparingInt(edit -> -edit.start()));
            String before = editing.textOf(id);
            var after = new StringBuilder(before);
            own.forEach(edit -> after.replace(edit.start(), edit.end(), edit.text()));
            Assistant.Edit last = own.get(0);
            int end = after.length() - (before.length() - last.end());
            FragmentViewModel fragment =
                    loaded.computeIfAbsent(id, any -> FragmentViewModel.of(editing.snapshot(), id));
            int caret = end - fromItsBody(last.text()).stripLeading().length();
            rewrites.add(new FragmentTextBeforeAndAfter(fragment, before, after.toString(), caret));
        });
        return rewrites;
    }

    private static String fromItsBody(String inserted) {
        Matcher deeper = DEEPER_LINE.matcher(inserted);
        return deeper.find() ? inserted.substring(deeper.end()) : inserted;
    }

    /** Rebases this change onto a text in which the user has since typed further down. */
    FragmentTextBeforeAndAfter onto(String typed) {
        int same = Arrays.mismatch(before.toCharArray(), typed.toCharArray());
        int kept = same < 0 ? 0 : before.length() - same;
        String rebased = after.substring(0, after.length() - kept) + typed.substring(before.length() - kept);
        return new FragmentTextBeforeAndAfter(fragment, typed, rebased, lastInsertion);
    }

    boolean apply(OpenFragments texts) {
        return texts.rewrite(fragment, before, after);
    }

    /** Applies rewrites, and attaches them to the buffer's latest undo step. */
    static void applyWith(EditorBuffer buffer, List<FragmentTextBeforeAndAfter> rewrites, OpenFragments texts) {
        List<FragmentTextBeforeAndAfter> done =
                rewrites.stream().filter(rewrite -> rewrite.apply(texts)).toList();
        if (!done.isEmpty()) {
            buffer.alsoOnUndo(
                    () -> done.forEach(it -> texts.rewrite(it.fragment, it.after, it.before)),
                    () -> done.forEach(it -> it.apply(texts)));
        }
    }
}
