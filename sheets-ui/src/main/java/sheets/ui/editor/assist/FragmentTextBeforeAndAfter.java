package sheets.ui.editor.assist;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import sheets.core.editing.merge.ThreeWayMerge;
import sheets.core.expert.Assistant;
import sheets.core.model.FragmentId;
import sheets.core.model.Splice;
import sheets.ui.editor.buffer.FragmentViewModel;
import sheets.ui.editor.buffer.OpenFragments;
import sheets.ui.editor.buffer.TextDiff;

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

    boolean apply(OpenFragments texts) {
        return texts.editor().replaceOwnText(fragment, before, after);
    }

    /** Applies it, also if the user has since typed further down in the same fragment. */
    void applyDespiteTyping(OpenFragments texts) {
        String now = texts.open(fragment).text();
        Splice edit = TextDiff.single(before, after);
        if (now.equals(before) || now.startsWith(before.substring(0, edit.end()))) {
            texts.editor().replaceOwnText(fragment, now, Splice.applyAll(now, List.of(edit)));
        } else {
            ThreeWayMerge.of(before, now, after)
                    .cleanResult()
                    .ifPresent(merged -> texts.editor().replaceOwnText(fragment, now, merged));
        }
    }
}
