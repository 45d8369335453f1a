package sheets.ui.sheet;

import static sheets.ui.text.Loaded.lineEnds;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import sheets.core.model.Attribute;
import sheets.core.model.Edition;
import sheets.core.model.Entry;
import sheets.core.model.Excerpt;
import sheets.core.model.FileFormat;
import sheets.core.model.Fragment;
import sheets.core.model.FragmentId;
import sheets.core.model.Snapshot;
import sheets.core.model.View;
import sheets.ui.text.Caption;
import sheets.ui.text.Loaded;
import sheets.ui.text.Margin;
import sheets.ui.text.OpenTexts;
import sheets.ui.text.Template;

/** One entry of a sheet, loaded. */
public final class Block {
    private final Loaded fragment;
    private final Excerpt header;
    private final int sheetCount;
    private final List<Attribute> flags;
    private final @Nullable Edition pinned;
    private final @Nullable String frozenText;
    private final @Nullable FileFormat format;
    private final String indentStep;
    private final @Nullable Reviewed change;
    private final List<Caption> successors;
    private List<Row> rows = List.of();
    private int rowsVersion = -1;

    /** @param steps each file's step of indentation, shared by the blocks of a page */
    Block(Snapshot snapshot, Entry entry, @Nullable Reviewed change, Map<FragmentId, String> steps) {
        FragmentId id = entry.fragment();
        Optional<Fragment> found = snapshot.find(id);
        fragment = change != null && found.isEmpty() ? Loaded.empty(change.caption()) : Loaded.of(snapshot, id);
        this.change = change;
        successors = found.isEmpty() || fragment.present()
                ? List.of()
                : snapshot.successorsOf(id).stream().map(Caption::of).toList();
        pinned = entry.edition();
        Optional<Fragment> frozen = found.flatMap(any -> Optional.ofNullable(entry.edition()))
                .flatMap(edition -> snapshot.asOf(id, edition));
        frozenText = frozen.map(Fragment::text).orElse(null);
        boolean labelled = found.isPresent() && fragment.isLabelled();
        Optional<Fragment> shown = frozen.or(() -> found);
        header = shown.filter(any -> labelled)
                .map(each -> each.view(View.HEADER))
                .orElse(new Excerpt(
                        shown.map(Fragment::text)
                                .orElse(change == null ? "" : change.caption().name()),
                        0));
        sheetCount = labelled ? snapshot.sheetsShowing(id).size() : 0;
        flags = labelled
                ? snapshot.attributes(id).stream()
                        .filter(Attribute::isInteresting)
                        .toList()
                : List.of();
        format = fragment.line() > 0 ? snapshot.formatOf(id).orElse(null) : null;
        indentStep = found.flatMap(Spot::fileOf)
                .map(file -> steps.computeIfAbsent(file.id(), any -> Margin.stepOf(file.text())))
                .orElseGet(() -> Margin.stepOf(""));
    }

    /** As it is at present, on a frozen sheet too. */
    public Loaded fragment() {
        return fragment;
    }

    /** The attributes that deserve a badge. */
    public List<Attribute> flags() {
        return flags;
    }

    /** What it is on a review. */
    public Optional<Reviewed> change() {
        return Optional.ofNullable(change);
    }

    /** What absent code may have become, the likeliest first. */
    public List<Caption> successors() {
        return successors;
    }

    /** Whether it is code that has left the working tree, and that the store still knows. */
    public boolean isAbsent() {
        return change == null
                && !fragment.present()
                && !fragment.caption().file().isEmpty();
    }

    public boolean isFrozen() {
        return frozenText != null;
    }

    public boolean differsFromThePresent() {
        return frozenText != null && !(fragment.present() && frozenText.equals(fragment.text()));
    }

    /** The edition on show, if the program does not have it. */
    public Optional<Edition> editionToRestore() {
        if (differsFromThePresent()) {
            return Optional.ofNullable(pinned);
        }
        return isAbsent() ? Optional.of(Edition.of(fragment.text())) : Optional.empty();
    }

    boolean standsFor(Entry entry) {
        return Objects.equals(pinned, entry.edition());
    }

    /** How many of the user's sheets list it. */
    public int sheetCount() {
        return sheetCount;
    }

    public Optional<FileFormat> format() {
        return Optional.ofNullable(format);
    }

    /** One level of indentation, as its file writes it. */
    public String indentStep() {
        return indentStep;
    }

    /** False where the header is all there is, which then stays editable. */
    public boolean canFold() {
        if (change != null) {
            return !change.diff().lines().isEmpty();
        }
        return !header.text()
                .strip()
                .equals(Objects.requireNonNullElse(frozenText, fragment.text()).strip());
    }

    /** Never empty. */
    List<Row> rows(View view, OpenTexts texts) {
        if (change != null && (view != View.FULL || !fragment.isEditable())) {
            Diff diff = change.diff();
            return List.of(
                    view == View.HEADER || !canFold()
                            ? fixedRow(header, true)
                            : new Row(
                                    fragment.id(),
                                    fragment,
                                    0,
                                    diff.text(),
                                    false,
                                    0,
                                    fragment.line(),
                                    diff.lines().size(),
                                    diff,
                                    null));
        }
        if (view != View.FULL && canFold()) {
            return List.of(fixedRow(header, true));
        }
        if (frozenText != null) {
            return List.of(fixedRow(new Excerpt(frozenText, 0), false));
        }
        if (rowsVersion != texts.version()) {
            var cutter = new Cutter(texts);
            cutter.add(fragment);
            rows = cutter.cut;
            rowsVersion = texts.version();
        }
        return rows;
    }

    /** A text that is no longer in the file has no line numbers. */
    private Row fixedRow(Excerpt shown, boolean folded) {
        int line = fragment.line() == 0 || differsFromThePresent() ? 0 : fragment.line() + shown.linesSkipped();
        return new Row(
                fragment.id(), fragment, 0, shown.text(), folded, 0, line, lineEnds(shown.text()) + 1, null, null);
    }

    /** Cuts in the same places as {@link Template}, so that each row of own text is one of its holes. */
    private final class Cutter {
        private final OpenTexts texts;
        private final List<Row> cut = new ArrayList<>();
        private int line = fragment.line();
        private int lineEndsAbove;

        Cutter(OpenTexts texts) {
            this.texts = texts;
        }

        void add(Loaded loaded) {
            Loaded newest = texts.newest(loaded);
            if (texts.templateOf(newest).isWhole()) {
                addRow(newest, 0, newest.text());
                return;
            }
            int hole = 0;
            for (int i = 0; i < newest.ownText().size(); i++) {
                var stretch = Template.Stretch.of(newest.ownText().get(i));
                lineEndsAbove += lineEnds(stretch.before());
                if (!stretch.shown().isEmpty()) {
                    addRow(newest, hole++, stretch.shown());
                }
                lineEndsAbove += lineEnds(stretch.after());
                if (i < newest.members().size()) {
                    add(newest.members().get(i));
                }
            }
        }

        private void addRow(Loaded owner, int hole, String text) {
            line += lineEndsAbove;
            int blankLines = cut.isEmpty() ? lineEndsAbove : Math.max(0, lineEndsAbove - 1);
            cut.add(new Row(fragment.id(), owner, hole, null, false, blankLines, line, lineEnds(text) + 1, null, null));
            line += lineEnds(text);
            lineEndsAbove = 0;
        }
    }
}
