package sheets.service.format;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import sheets.core.expert.CodeFormatter;
import sheets.core.expert.Source;
import sheets.core.model.Draft;
import sheets.core.model.Entry;
import sheets.core.model.Fragment;
import sheets.core.model.Plane;
import sheets.core.model.Refusal;
import sheets.core.model.Snapshot;
import sheets.core.model.Splice;
import sheets.core.model.TextRange;
import sheets.core.project.language.ExpertRegistry;
import sheets.core.text.Indentation;
import sheets.core.text.LineIndex;

/** Formats unsaved text with the formatter of its language. It changes no file. Do not call it on Swing's thread. */
public final class FormattingService {
    private final ExpertRegistry experts;

    public FormattingService(ExpertRegistry experts) {
        this.experts = experts;
    }

    public boolean canFormat(String path) {
        return formatterFor(path).isPresent();
    }

    /** Whether a file is formatted without being named: with its folder, or when it is saved. */
    public boolean formatsUnasked(Snapshot snapshot, String path) {
        return formatterFor(path)
                .filter(formatter -> !formatter.isExcluded(snapshot, path))
                .isPresent();
    }

    /**
     * See {@link CodeFormatter#format}.
     *
     * @throws Refusal if the text does not parse, or its language has no formatter
     */
    public List<Splice> format(Snapshot snapshot, Source source, List<TextRange> ranges) {
        return formatterFor(source.path())
                .orElseThrow(() -> new Refusal("Sheets has no formatter for the language of " + source.path() + "."))
                .format(snapshot, source, ranges);
    }

    /** How new code is indented in a file. In a language with no formatter, it follows the text. */
    public CodeFormatter.Style styleOf(Snapshot snapshot, Source source) {
        return formatterFor(source.path())
                .map(formatter -> formatter.styleOf(snapshot, source))
                .orElseGet(() -> {
                    String step = Indentation.stepOf(source.text());
                    return new CodeFormatter.Style(step, step, false);
                });
    }

    /**
     * Formats drafts that are about to be saved, and returns them in the same order. A draft that does not parse or has
     * no formatter is returned as it is.
     */
    public List<Draft> formatDrafts(Snapshot snapshot, List<Draft> drafts) {
        return drafts.stream()
                .map(draft ->
                        draft.with(draft.base(), Splice.applyAll(draft.text(), editsBeforeSaving(snapshot, draft))))
                .toList();
    }

    /**
     * The edits that {@link #formatDrafts} makes, with offsets in the draft's text. In the draft of a class or a file,
     * the members that are unchanged are left alone.
     */
    public List<Splice> editsBeforeSaving(Snapshot snapshot, Draft draft) {
        Optional<Fragment> found = snapshot.find(draft.fragment())
                .filter(it -> it.plane() == Plane.IN_THE_PROGRAM)
                .filter(it -> it.place()
                        .filter(place -> formatsUnasked(snapshot, place.file()))
                        .isPresent());
        if (found.isEmpty()) {
            return List.of();
        }
        Fragment file = fileOf(snapshot, found.get());
        TextRange saved = rangeOf(found.get(), file.text(), new LineIndex(file.text()));
        int start = saved.start();
        String text =
                file.text().substring(0, start) + draft.text() + file.text().substring(saved.end());

        List<TextRange> unchanged = new ArrayList<>();
        findUnchangedMembers(snapshot, found.get(), draft.text(), unchanged);
        try {
            var whole = new TextRange(start, start + draft.text().length());
            return format(snapshot, new Source(file.address(), text), List.of(whole)).stream()
                    .map(edit -> new Splice(edit.start() - start, edit.end() - start, edit.text()))
                    .filter(edit ->
                            edit.start() >= 0 && edit.end() <= draft.text().length())
                    .filter(edit -> unchanged.stream().noneMatch(member -> changes(edit, member)))
                    .toList();
        } catch (Refusal doesNotParse) {
            // The save itself reports the syntax error.
            return List.of();
        }
    }

    private static boolean changes(Splice edit, TextRange member) {
        boolean indentsIt = edit.start() == member.start() && !edit.text().contains("\n");
        return indentsIt || (edit.start() < member.end() && edit.end() > member.start());
    }

    private static void findUnchangedMembers(
            Snapshot snapshot, Fragment container, String draft, List<TextRange> found) {
        for (Entry entry : container.contents().all()) {
            Fragment member = snapshot.get(entry);
            int from = found.isEmpty() ? 0 : found.get(found.size() - 1).end();
            int at = draft.indexOf(member.text(), from);
            if (at >= 0) {
                found.add(new TextRange(at, at + member.text().length()));
            } else {
                findUnchangedMembers(snapshot, member, draft, found);
            }
        }
    }

    static Fragment fileOf(Snapshot snapshot, Fragment code) {
        return snapshot.get(snapshot.fileVersion(code.lastFile().orElseThrow())
                .orElseThrow()
                .id());
    }

    static TextRange rangeOf(Fragment code, String fileText, LineIndex lines) {
        int start = fileText.indexOf(
                code.text(), lines.start(code.place().orElseThrow().line() - 1));
        return new TextRange(start, start + code.text().length());
    }

    private Optional<CodeFormatter> formatterFor(String path) {
        return experts.expertFor(path).formatter();
    }
}
