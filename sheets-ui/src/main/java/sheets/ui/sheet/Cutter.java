package sheets.ui.sheet;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import sheets.core.model.Excerpt;
import sheets.core.model.FragmentId;
import sheets.core.model.Kind;
import sheets.core.model.View;
import sheets.core.model.ViewModifier;
import sheets.core.snapshot.Views;
import sheets.core.text.Indents;
import sheets.core.text.Lines;
import sheets.ui.text.Caption;
import sheets.ui.text.Loaded;
import sheets.ui.text.OpenText;
import sheets.ui.text.OpenTexts;
import sheets.ui.text.Template;

/** Splits an entry into rows at the same places as {@link Template}, so that each editable row is one of its holes. */
final class Cutter {
    private final FragmentId entry;
    private final OpenTexts texts;
    private final Looks looks;
    private final boolean allInFull;
    private final List<Row> rows = new ArrayList<>();
    private int line;
    private int lineEndsAbove;

    private Cutter(FragmentId entry, OpenTexts texts, Looks looks, boolean allInFull) {
        this.entry = entry;
        this.texts = texts;
        this.looks = looks;
        this.allInFull = allInFull;
    }

    /** @param allInFull whether to show every member in full, ignoring its own view */
    static List<Row> cut(FragmentId entry, Loaded fragment, OpenTexts texts, Looks looks, boolean allInFull) {
        var cutter = new Cutter(entry, texts, looks, allInFull);
        cutter.line = fragment.line();
        cutter.add(texts.newest(fragment));
        return cutter.rows;
    }

    /**
     * Returns the shortened text for a view. Empty if the view would show the whole text, which then stays editable.
     */
    static Optional<Excerpt> abridge(Loaded fragment, String text, View view, Looks looks) {
        Caption caption = fragment.caption();
        if (view == View.FULL || fragment.isSeparator() || (fragment.isNote() && view == View.HEADER)) {
            return Optional.empty();
        }
        Excerpt excerpt = caption.kind().role() == Kind.Role.PLACE
                ? new Excerpt(caption.name(), 0)
                : Views.of(caption.file(), caption.kind(), "", text, view, looks.experts());
        Set<ViewModifier> modifiers = looks.modifiersOf(fragment, view);
        if (view == View.HEADER
                && (modifiers.contains(ViewModifier.DOC_COMMENTS) || modifiers.contains(ViewModifier.ANNOTATIONS))) {
            excerpt = new Excerpt(text.substring(0, new Lines(text).start(excerpt.linesSkipped())) + excerpt.text(), 0);
        }
        return excerpt.text().strip().equals(text.strip()) && view != View.TOC
                ? Optional.empty()
                : Optional.of(excerpt);
    }

    private void add(Loaded fragment) {
        if (texts.templateOf(fragment).isWhole()) {
            addHole(fragment, 0, fragment.text());
            return;
        }
        int hole = 0;
        for (int i = 0; i < fragment.ownText().size(); i++) {
            var stretch = Template.Stretch.of(fragment.ownText().get(i));
            lineEndsAbove += Loaded.lineEnds(stretch.before());
            if (!stretch.shown().isEmpty()) {
                addHole(fragment, hole++, stretch.shown());
            }
            lineEndsAbove += Loaded.lineEnds(stretch.after());
            if (i < fragment.members().size()) {
                addMember(texts.newest(fragment.members().get(i)));
            }
        }
    }

    /** A member that has a draft is always shown in full. */
    private void addMember(Loaded member) {
        boolean isOpen = allInFull
                || texts.find(member.id())
                        .filter(text -> text.hasDraft() || text.addition().isPresent())
                        .isPresent();
        View view = isOpen ? View.FULL : looks.viewOf(member);
        abridge(member, member.text(), view, looks)
                .ifPresentOrElse(
                        excerpt -> {
                            String indent = view == View.HEADER ? "" : Indents.of(member.text());
                            int blankLines = Math.min(takeBlankLines(), view == View.HEADER ? Integer.MAX_VALUE : 0);
                            rows.add(new Row(
                                    entry,
                                    member,
                                    0,
                                    indent + excerpt.text(),
                                    true,
                                    view,
                                    looks.modifiersOf(member, view),
                                    blankLines,
                                    line + excerpt.linesSkipped(),
                                    null,
                                    null));
                            line += Loaded.lineEnds(member.text());
                        },
                        () -> add(member));
    }

    private void addHole(Loaded owner, int hole, String text) {
        Set<ViewModifier> modifiers = looks.modifiersOf(owner, View.FULL);
        if (!owner.members().isEmpty()
                && !looks.modifiersOf(owner, looks.viewOfMembers()).contains(ViewModifier.DOC_COMMENTS)) {
            modifiers.remove(ViewModifier.DOC_COMMENTS);
        }
        int blankLines = takeBlankLines();
        rows.add(new Row(entry, owner, hole, text, false, View.FULL, modifiers, blankLines, line, null, null));
        line += Loaded.lineEnds(text);
        if (texts.find(owner.id())
                .flatMap(OpenText::addition)
                .filter(it -> it.after() == hole)
                .isPresent()) {
            rows.add(new Row(entry, owner, Row.ADDITION, "", false, View.FULL, modifiers, 0, line, null, null));
        }
    }

    private int takeBlankLines() {
        int blankLines = rows.isEmpty() ? lineEndsAbove : Math.max(0, lineEndsAbove - 1);
        line += lineEndsAbove;
        lineEndsAbove = 0;
        return blankLines;
    }
}
