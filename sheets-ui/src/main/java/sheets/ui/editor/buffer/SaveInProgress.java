package sheets.ui.editor.buffer;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import sheets.core.editing.merge.ThreeWayMerge;
import sheets.core.model.Draft;
import sheets.core.model.FragmentId;
import sheets.core.text.LineIndex;

/**
 * One save, from when its drafts are sent until the window shows the result. The user types on meanwhile, in the old
 * versions of the fragments. This class carries that typing over to the new versions.
 */
final class SaveInProgress {
    private final OpenFragments texts;
    private final List<Draft> sent;
    /** The text of each open fragment in the saved files, when the save began. */
    private final Map<FragmentId, String> textsAtStart = new HashMap<>();

    SaveInProgress(OpenFragments texts, List<OpenFragment> chosen, List<Draft> sent) {
        this.texts = texts;
        this.sent = sent;
        texts.beginSave(chosen);
        chosen.stream()
                .flatMap(text -> texts.inFileOf(text.fragment()).stream())
                .forEach(text -> textsAtStart.put(text.id(), text.text()));
    }

    /**
     * Shows the result.
     *
     * @param before the files just before the save, and {@code after} the same ones now
     * @param split the fragments that became several, whose typing has left the history
     */
    void end(
            List<FragmentViewModel> before,
            List<FragmentViewModel> after,
            Set<FragmentId> refused,
            Set<FragmentId> split) {
        texts.endSave();
        for (int index = 0; index < after.size(); index++) {
            FragmentViewModel old = before.get(index);
            Map<FragmentId, String> saved = sent.stream()
                    .filter(draft -> !refused.contains(draft.fragment())
                            && old.find(draft.fragment()).isPresent())
                    .collect(Collectors.toMap(Draft::fragment, Draft::text));
            if (!saved.isEmpty()) {
                texts.inFileOf(old).forEach(OpenFragment::forgetUndoBasesOfThisEdition);
            }
            if (keepsItsFragments(saved, old, after.get(index))) {
                updateEach(saved, after.get(index));
            } else {
                mergeWholeFile(saved, old, after.get(index), split);
            }
        }
        texts.followDrafts(after);
        texts.refreshDrafts();
    }

    /** Whether all unsaved text still belongs to the fragment in which it was typed. */
    private boolean keepsItsFragments(Map<FragmentId, String> saved, FragmentViewModel old, FragmentViewModel file) {
        return saved.isEmpty()
                || texts.inFileOf(old).stream().allMatch(text -> {
                    Optional<String> now = file.find(text.id()).map(FragmentViewModel::text);
                    String savedText = saved.get(text.id());
                    if (!wasTypedIn(text)) {
                        // Saving one fragment can move the borders of another, as when it opens a comment.
                        return savedText != null
                                || !text.hasDraft()
                                || now.equals(Optional.of(text.fragment().text()))
                                || !file.text().equals(old.textWith(saved));
                    }
                    String expected = savedText == null ? text.fragment().text() : savedText;
                    return now.filter(it -> it.equals(expected) || it.equals(LineIndex.withoutBlankEnds(expected)))
                            .isPresent();
                });
    }

    private boolean wasTypedIn(OpenFragment text) {
        return !text.text()
                .equals(textsAtStart.getOrDefault(text.id(), text.fragment().text()));
    }

    private void updateEach(Map<FragmentId, String> saved, FragmentViewModel file) {
        Map<OpenFragment, String> typed = saved.keySet().stream()
                .flatMap(id -> texts.find(id).stream())
                .filter(this::wasTypedIn)
                .collect(Collectors.toMap(text -> text, OpenFragment::text));
        typed.keySet().forEach(OpenFragment::dropDraft);
        texts.update(file);
        typed.forEach(OpenFragment::replaceDraft);
    }

    /** Works out the file's text with the typing, and makes drafts of the new fragments from that. */
    private void mergeWholeFile(
            Map<FragmentId, String> saved, FragmentViewModel old, FragmentViewModel file, Set<FragmentId> split) {
        Map<FragmentId, String> typed = new HashMap<>();
        for (OpenFragment text : texts.inFileOf(old)) {
            boolean isCurrent = old.find(text.id())
                    .filter(it -> it.text().equals(text.fragment().text()))
                    .isPresent();
            if (saved.containsKey(text.id()) || (isCurrent && text.merge().isEmpty())) {
                typed.put(text.id(), text.text());
                text.dropDraft();
            }
        }
        var merge = ThreeWayMerge.of(old.textWith(saved), old.textWith(typed), file.text());
        texts.update(file);
        String wanted = merge.cleanResult().orElseGet(merge::withConflictMarkers);
        boolean wasTypedOnASheet =
                saved.keySet().stream().anyMatch(id -> texts.documentOf(id).isPresent());
        if (!(wasTypedOnASheet && putInOneMember(file, wanted, saved.keySet(), split))) {
            texts.editor().merge(texts.open(file), file.text(), wanted, false);
        }
    }

    /** On a sheet, lines that were typed after a member must stay in its draft, since the sheet shows no other text. */
    private boolean putInOneMember(
            FragmentViewModel file, String wanted, Set<FragmentId> saved, Set<FragmentId> split) {
        String text = file.text();
        int suffix = TextDiff.commonSuffix(text, wanted, 0);
        int prefix = Math.min(TextDiff.commonPrefix(text, wanted), Math.min(text.length(), wanted.length()) - suffix);
        FragmentRange range = DraftedText.of(file, Map.of()).around(prefix, text.length() - suffix);
        OpenFragment member = texts.open(range.fragment());
        if (!range.members().isEmpty() || member.hasDraft()) {
            return false;
        }
        Optional<FragmentId> sheet = saved.stream()
                .flatMap(id -> texts.find(id).flatMap(OpenFragment::typedOn).stream())
                .findFirst();
        String draft = wanted.substring(range.start(), range.end() + wanted.length() - text.length());
        if (saved.stream()
                .anyMatch(id -> split.contains(id) && texts.documentOf(id).isPresent())) {
            texts.editor().recording(member, () -> member.setText(draft, sheet, false));
        } else {
            member.setText(draft, sheet, false);
        }
        return true;
    }
}
