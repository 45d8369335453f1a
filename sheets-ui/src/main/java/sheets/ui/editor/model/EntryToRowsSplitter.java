package sheets.ui.editor.model;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import sheets.core.model.Excerpt;
import sheets.core.model.FragmentId;
import sheets.core.model.Kind;
import sheets.core.model.View;
import sheets.core.model.ViewModifier;
import sheets.core.storage.snapshot.FragmentViewTextBuilder;
import sheets.core.text.Indentation;
import sheets.core.text.LineIndex;
import sheets.ui.editor.buffer.EditableRegions;
import sheets.ui.editor.buffer.FragmentDisplayName;
import sheets.ui.editor.buffer.FragmentViewModel;
import sheets.ui.editor.buffer.OpenFragment;
import sheets.ui.editor.buffer.OpenFragments;

/** Splits an entry into rows at the same places as {@link EditableRegions}, so that each editable row is one of its holes. */
final class EntryToRowsSplitter {
    private final FragmentId entry;
    private final OpenFragments texts;
    private final TabViewSettings settings;
    private final boolean allInFull;
    private final List<SheetRow> rows = new ArrayList<>();
    private int line;
    private int lineEndsAbove;

    private EntryToRowsSplitter(FragmentId entry, OpenFragments texts, TabViewSettings settings, boolean allInFull) {
        this.entry = entry;
        this.texts = texts;
        this.settings = settings;
        this.allInFull = allInFull;
    }

    /** @param allInFull whether to show every member in full, ignoring its own view */
    static List<SheetRow> cut(
            FragmentId entry,
            FragmentViewModel fragment,
            OpenFragments texts,
            TabViewSettings settings,
            boolean allInFull) {
        var splitter = new EntryToRowsSplitter(entry, texts, settings, allInFull);
        splitter.line = fragment.line();
        splitter.add(texts.newest(fragment));
        return splitter.rows;
    }

    /** Returns the shortened text for a view. Empty if that is the whole text, which then stays editable. */
    static Optional<Excerpt> abridge(FragmentViewModel fragment, String text, View view, TabViewSettings settings) {
        FragmentDisplayName caption = fragment.caption();
        if (view == View.FULL || fragment.isSeparator() || (fragment.isNote() && view == View.HEADER)) {
            return Optional.empty();
        }
        Excerpt excerpt = caption.kind().role() == Kind.Role.PLACE
                ? new Excerpt(caption.name(), 0)
                : FragmentViewTextBuilder.of(caption.file(), caption.kind(), "", text, view, settings.experts());
        Set<ViewModifier> modifiers = settings.modifiersOf(fragment, view);
        if (view == View.HEADER
                && (modifiers.contains(ViewModifier.DOC_COMMENTS) || modifiers.contains(ViewModifier.ANNOTATIONS))) {
            excerpt = new Excerpt(
                    text.substring(0, new LineIndex(text).start(excerpt.linesSkipped())) + excerpt.text(), 0);
        }
        return excerpt.text().strip().equals(text.strip()) && view != View.TOC
                ? Optional.empty()
                : Optional.of(excerpt);
    }

    private void add(FragmentViewModel fragment) {
        if (texts.templateOf(fragment).isWhole()) {
            addHole(fragment, 0, fragment.text());
            return;
        }
        int hole = 0;
        for (int i = 0; i < fragment.ownText().size(); i++) {
            var stretch = EditableRegions.Stretch.of(fragment.ownText().get(i));
            lineEndsAbove += FragmentViewModel.lineEnds(stretch.before());
            if (!stretch.shown().isEmpty()) {
                addHole(fragment, hole++, stretch.shown());
            }
            lineEndsAbove += FragmentViewModel.lineEnds(stretch.after());
            if (i < fragment.members().size()) {
                addMember(texts.newest(fragment.members().get(i)));
            }
        }
    }

    /** A member that has a draft is always shown in full. */
    private void addMember(FragmentViewModel member) {
        boolean isOpen = allInFull
                || texts.find(member.id())
                        .filter(text -> text.hasDraft() || text.addition().isPresent())
                        .isPresent();
        View view = isOpen ? View.FULL : settings.viewOf(member);
        Optional<Excerpt> excerpt = abridge(member, member.text(), view, settings);
        if (excerpt.isEmpty()) {
            add(member);
            return;
        }
        String text = (view == View.HEADER ? "" : Indentation.of(member.text()))
                + excerpt.get().text();
        int blankLines = Math.min(takeBlankLines(), view == View.HEADER ? Integer.MAX_VALUE : 0);
        int first = line + excerpt.get().linesSkipped();
        Set<ViewModifier> modifiers = settings.modifiersOf(member, view);
        rows.add(new SheetRow(entry, member, 0, text, true, view, modifiers, blankLines, first, null, null));
        line += FragmentViewModel.lineEnds(member.text());
    }

    private void addHole(FragmentViewModel owner, int hole, String text) {
        Set<ViewModifier> modifiers = settings.modifiersOf(owner, View.FULL);
        if (!owner.members().isEmpty()
                && !settings.modifiersOf(owner, settings.viewOfMembers()).contains(ViewModifier.DOC_COMMENTS)) {
            modifiers.remove(ViewModifier.DOC_COMMENTS);
        }
        int blankLines = takeBlankLines();
        rows.add(new SheetRow(entry, owner, hole, text, false, View.FULL, modifiers, blankLines, line, null, null));
        line += FragmentViewModel.lineEnds(text);
        if (texts.find(owner.id())
                .flatMap(OpenFragment::addition)
                .filter(it -> it.after() == hole)
                .isPresent()) {
            rows.add(new SheetRow(
                    entry, owner, SheetRow.ADDITION, "", false, View.FULL, modifiers, 0, line, null, null));
        }
    }

    private int takeBlankLines() {
        int blankLines = rows.isEmpty() ? lineEndsAbove : Math.max(0, lineEndsAbove - 1);
        line += lineEndsAbove;
        lineEndsAbove = 0;
        return blankLines;
    }
}
