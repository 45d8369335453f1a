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
import sheets.ui.editor.buffer.DraftedText;
import sheets.ui.editor.buffer.FragmentDisplayName;
import sheets.ui.editor.buffer.FragmentRange;
import sheets.ui.editor.buffer.FragmentViewModel;
import sheets.ui.editor.buffer.OpenDocument;

/** Splits an entry's text into rows: one for each member, and others for the text and the blank lines between them. */
final class EntryToRowsSplitter {
    private final FragmentId entry;
    private final FragmentViewModel document;
    private final TabViewSettings settings;
    private final boolean allInFull;
    private final List<String> lines;
    private final List<SheetRow> rows = new ArrayList<>();

    private EntryToRowsSplitter(FragmentId entry, DraftedText text, TabViewSettings settings, boolean allInFull) {
        this.entry = entry;
        this.settings = settings;
        this.allInFull = allInFull || settings.isPlain();
        document = text.root().fragment();
        lines = List.of(OpenDocument.marginOf(text).hide(text.text()).split("\n", -1));
    }

    /** @param allInFull whether to show every member in full, ignoring its own view */
    static List<SheetRow> cut(FragmentId entry, DraftedText text, TabViewSettings settings, boolean allInFull) {
        var splitter = new EntryToRowsSplitter(entry, text, settings, allInFull);
        splitter.add(text.root());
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

    private void add(FragmentRange range) {
        List<FragmentRange> members =
                range.members().stream().filter(FragmentRange::isOnOwnLines).toList();
        FragmentViewModel fragment = range.fragment();
        if (members.isEmpty()) {
            var whole = new SheetRow.Lines(
                    document,
                    range.firstLine(),
                    range.lastLine() - range.firstLine() + 1,
                    SheetRow.Part.FIRST,
                    0,
                    true,
                    true);
            rows.add(rowOf(fragment, new SheetRow.Key(entry, fragment.id(), 0, null), whole));
            return;
        }

        var own = new OwnText(range);
        for (FragmentRange member : members) {
            View view = viewOf(member);
            Optional<Excerpt> excerpt =
                    abridge(member.fragment(), member.fragment().text(), view, settings);
            own.addUpTo(member.firstLine(), member.id(), -3, excerpt.isEmpty() || view == View.HEADER);
            excerpt.ifPresentOrElse(it -> addShortened(member, view, it), () -> add(member));
            own.skip(member);
        }
        own.addUpTo(range.lastLine() + 1, fragment.id(), 1, true);
        own.placeProblem();
    }

    /** A member that has a draft is always shown in full. */
    private View viewOf(FragmentRange member) {
        return allInFull || member.withMembers().anyMatch(FragmentRange::hasDraft)
                ? View.FULL
                : settings.viewOf(member.fragment());
    }

    private void addShortened(FragmentRange range, View view, Excerpt excerpt) {
        FragmentViewModel member = range.fragment();
        String text = (view == View.HEADER ? "" : Indentation.of(member.text())) + excerpt.text();
        int count = range.lastLine() - range.firstLine() + 1;
        rows.add(new SheetRow(
                new SheetRow.Key(entry, member.id(), 0, null),
                member,
                new SheetRow.Lines(document, range.firstLine(), count, SheetRow.Part.FIRST, 0, true, true),
                text,
                true,
                view,
                settings.modifiersOf(member, view),
                numberOf(range.firstLine() + excerpt.linesSkipped()),
                null,
                null));
    }

    private SheetRow rowOf(FragmentViewModel owner, SheetRow.Key key, SheetRow.Lines span) {
        Set<ViewModifier> modifiers = settings.modifiersOf(owner, View.FULL);
        if (!owner.members().isEmpty()
                && !settings.modifiersOf(owner, settings.viewOfMembers()).contains(ViewModifier.DOC_COMMENTS)) {
            modifiers.remove(ViewModifier.DOC_COMMENTS);
        }
        if (settings.isPlain()) {
            modifiers = ViewModifier.usualFor(View.FULL);
        } else if (span.part() == SheetRow.Part.BLANK
                && settings.experts().forPath(owner.file()).markup().isPresent()) {
            modifiers.remove(ViewModifier.LINE_NUMBERS);
        }
        String text = textOf(span.first(), span.first() + span.count());
        return new SheetRow(key, owner, span, text, false, View.FULL, modifiers, numberOf(span.first()), null, null);
    }

    private String textOf(int from, int to) {
        return String.join("\n", lines.subList(from, to));
    }

    private int numberOf(int line) {
        return document.line() == 0 ? 0 : document.line() + line;
    }

    /** Adds the rows of a container's own text, from top to bottom. */
    private final class OwnText {
        private final FragmentRange range;
        private final List<Integer> added = new ArrayList<>();
        private int line;
        private int lineInDraft;

        OwnText(FragmentRange range) {
            this.range = range;
            line = range.firstLine();
        }

        /** Adds up to three rows: blank lines, text, and blank lines. Their keys are of {@code beside}, from {@code place} on. */
        void addUpTo(int end, FragmentId beside, int place, boolean endsWithBlanks) {
            int textStart = line;
            while (textStart < end && lines.get(textStart).isBlank()) {
                textStart++;
            }
            int textEnd = end;
            while (textEnd > textStart && lines.get(textEnd - 1).isBlank()) {
                textEnd--;
            }
            boolean isHead = line == range.firstLine();
            addRow(textStart, SheetRow.Part.BLANK, beside, place, endsWithBlanks || textStart < end);
            addRow(
                    textEnd,
                    isHead ? SheetRow.Part.FIRST : SheetRow.Part.LATER,
                    isHead ? range.id() : beside,
                    isHead ? 0 : place + 1,
                    true);
            addRow(end, SheetRow.Part.BLANK, beside, place + 2, endsWithBlanks);
        }

        private void addRow(int end, SheetRow.Part part, FragmentId beside, int place, boolean isShown) {
            if (end > line && isShown) {
                String text = textOf(line, end).strip();
                boolean isEdited = range.hasDraft()
                        && range.fragment().ownText().stream()
                                .noneMatch(it -> it.strip().equals(text));
                var span = new SheetRow.Lines(
                        document, line, end - line, part, lineInDraft, isEdited && !text.isEmpty(), false);
                added.add(rows.size());
                rows.add(rowOf(range.fragment(), new SheetRow.Key(entry, beside, place, null), span));
            }
            lineInDraft += end - line;
            line = end;
        }

        void skip(FragmentRange member) {
            lineInDraft += FragmentViewModel.lineEnds(member.fragment().text()) + 1;
            line = member.lastLine() + 1;
        }

        /** Shows a problem with the draft below its first change, or else below the first row. */
        void placeProblem() {
            added.stream()
                    .filter(index -> rows.get(index).lines().showsDraft())
                    .findFirst()
                    .or(() -> added.stream().findFirst())
                    .ifPresent(index -> {
                        SheetRow.Lines old = rows.get(index).lines();
                        var span = new SheetRow.Lines(
                                document, old.first(), old.count(), old.part(), old.firstInDraft(), true, true);
                        rows.set(index, rowOf(range.fragment(), rows.get(index).key(), span));
                    });
        }
    }
}
