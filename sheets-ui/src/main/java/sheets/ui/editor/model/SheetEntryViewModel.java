package sheets.ui.editor.model;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import sheets.core.document.DocumentFinder;
import sheets.core.expert.Source;
import sheets.core.model.Edition;
import sheets.core.model.Entry;
import sheets.core.model.Excerpt;
import sheets.core.model.FileFormat;
import sheets.core.model.Fragment;
import sheets.core.model.FragmentId;
import sheets.core.model.Kind;
import sheets.core.model.LibraryPlace;
import sheets.core.model.Snapshot;
import sheets.core.model.View;
import sheets.core.model.ViewModifier;
import sheets.core.project.language.ExpertRegistry;
import sheets.core.text.Indentation;
import sheets.service.format.FormattingService;
import sheets.ui.editor.buffer.FragmentDisplayName;
import sheets.ui.editor.buffer.FragmentViewModel;
import sheets.ui.editor.buffer.OpenFragments;
import sheets.ui.editor.buffer.SyntaxHighlighter;

/** One entry of a sheet, with everything that is needed to show it read from the snapshot. */
public final class SheetEntryViewModel {
    private final SheetEntryAtPosition slot;
    private final SheetQueryStatus status;
    private final int size;
    private final FragmentViewModel fragment;
    private final Excerpt header;
    private final int sheetCount;
    private final List<String> documents;

    private final @Nullable Edition pinned;
    private final @Nullable String frozenText;
    private final @Nullable FileFormat format;
    private final @Nullable LibraryPlace library;
    private final String indentStep;
    private final @Nullable BranchReviewChangeEntry change;
    private final List<FragmentDisplayName> successors;
    private List<SheetRow> rows = List.of();
    private @Nullable RowCacheKey rowsVersion;

    private record RowCacheKey(View view, int texts, int settings) {}

    /** @param steps a cache of each file's indentation unit, shared by the entries of a page */
    SheetEntryViewModel(
            Snapshot snapshot,
            SheetEntryAtPosition slot,
            @Nullable BranchReviewChangeEntry change,
            Map<FragmentId, String> steps,
            ExpertRegistry experts) {
        this.slot = slot;
        Entry entry = slot.entry();
        FragmentId id = entry.fragment();
        Optional<Fragment> found = snapshot.find(id);
        fragment = change != null && found.isEmpty()
                ? FragmentViewModel.empty(change.caption())
                : FragmentViewModel.of(snapshot, id);
        this.change = change;
        status = fragment.isSheet() ? SheetQueryStatus.of(snapshot, id, experts) : SheetQueryStatus.PLAIN;
        size = found.isPresent() && fragment.isSheet() ? found.get().contents().size() : 0;
        successors = found.isEmpty() || fragment.present()
                ? List.of()
                : snapshot.successorsOf(id).stream()
                        .map(FragmentDisplayName::of)
                        .toList();
        library = found.flatMap(Fragment::libraryPlace).orElse(null);
        pinned = entry.edition();
        Optional<Fragment> frozen = found.flatMap(any -> Optional.ofNullable(entry.edition()))
                .flatMap(edition -> snapshot.asOf(id, edition));
        frozenText = frozen.map(Fragment::text).orElse(null);
        boolean labelled = found.isPresent() && fragment.isLabelled();
        Optional<Fragment> shown = frozen.or(() -> found);
        String whole = shown.map(Fragment::text)
                .orElse(change == null ? "" : change.caption().name());
        header = labelled ? shown.orElseThrow().view(View.HEADER) : new Excerpt(whole, 0);
        sheetCount = labelled ? snapshot.sheetsShowing(id).size() : 0;
        documents = found.filter(it -> it.place().isPresent()).stream()
                .flatMap(it -> DocumentFinder.linkingTo(snapshot, it).stream())
                .flatMap(link -> link.lastFile().stream())
                .distinct()
                .toList();
        // An expert may load its grammar on first use. Trigger that here, so that Swing's thread need not wait.
        new SyntaxHighlighter(experts).of(fragment.file(), " ");

        format = fragment.line() > 0 ? snapshot.formatOf(id).orElse(null) : null;
        indentStep = found.flatMap(FragmentViewModel::fileOf)
                .map(file -> steps.computeIfAbsent(file.id(), any -> indentStepOf(snapshot, file, experts)))
                .orElseGet(() -> Indentation.stepOf(""));
    }

    /** A file with no indented line yet follows its project's style. */
    private static String indentStepOf(Snapshot snapshot, Fragment file, ExpertRegistry experts) {
        String text = file.text();
        return text.contains("\n\t") || text.contains("\n  ") || file.place().isEmpty()
                ? Indentation.stepOf(text)
                : new FormattingService(experts)
                        .styleOf(snapshot, new Source(file.address(), text))
                        .indent();
    }

    /** Returns the fragment's current version, even on a frozen sheet. */
    public FragmentViewModel fragment() {
        return fragment;
    }

    public Optional<BranchReviewChangeEntry> change() {
        return Optional.ofNullable(change);
    }

    /** For code that has left the working tree, the fragments that it may have become, most likely first. */
    public List<FragmentDisplayName> successors() {
        return successors;
    }

    /** Whether it is code that has left the working tree, and that the store still knows. */
    public boolean isAbsent() {
        return change == null && !fragment.present() && !fragment.file().isEmpty();
    }

    public boolean isFrozen() {
        return frozenText != null;
    }

    public boolean differsFromThePresent() {
        return frozenText != null && !(fragment.present() && frozenText.equals(fragment.text()));
    }

    /** Returns the edition that is shown, if it is not the one in the working tree. */
    public Optional<Edition> editionToRestore() {
        if (differsFromThePresent()) {
            return Optional.ofNullable(pinned);
        }
        return isAbsent() && !fragment.id().isOfLibrary() ? Optional.of(Edition.of(fragment.text())) : Optional.empty();
    }

    boolean matchesSlot(SheetEntryAtPosition other) {
        return Objects.equals(slot.entry().edition(), other.entry().edition())
                && slot.isOpen() == other.isOpen()
                && slot.depth() == other.depth();
    }

    public FragmentId key() {
        return slot.key();
    }

    /** Returns how many nested sheets enclose this entry. */
    public int depth() {
        return slot.depth();
    }

    public SheetQueryStatus status() {
        return status;
    }

    public int size() {
        return size;
    }

    /** How many of the user's sheets list it. */
    public int sheetCount() {
        return sheetCount;
    }

    /** The paths of the documents that link to it. */
    public List<String> documents() {
        return documents;
    }

    /** Such as {@code guava-33.0.jar · decompiled · read-only}. */
    public static String describe(LibraryPlace place) {
        return place.library() + (place.decompiled() ? " · decompiled" : "") + " · read-only";
    }

    public Optional<LibraryPlace> library() {
        return Optional.ofNullable(library);
    }

    public Optional<FileFormat> format() {
        return Optional.ofNullable(format);
    }

    /** One level of indentation, as its file writes it. */
    public String indentStep() {
        return indentStep;
    }

    /** False if the header is the whole text. Such an entry is never folded, and so stays editable. */
    public boolean canFold() {
        if (change != null) {
            return !change.diff().lines().isEmpty();
        }
        return fragment.isSheet() || !header.text().strip().equals(text().strip());
    }

    /** Returns the entry's rows. There is always at least one. */
    List<SheetRow> rows(View view, OpenFragments texts, TabViewSettings settings) {
        var wanted = new RowCacheKey(view, texts.version(), settings.version());
        if (!wanted.equals(rowsVersion)) {
            rows = cut(view, texts, settings, false);
            rowsVersion = wanted;
        }
        return rows;
    }

    /** @param allInFull whether to show every member in full, ignoring its own view */
    List<SheetRow> cut(View view, OpenFragments texts, TabViewSettings settings, boolean allInFull) {
        if (change != null && (view != View.FULL || !fragment.isEditable())) {
            InlineDiff diff = change.diff();
            if (view == View.HEADER || view == View.TOC || !canFold()) {
                return List.of(fixedRow(header, View.HEADER, settings));
            }
            Set<ViewModifier> modifiers = ViewModifier.usualFor(View.FULL);
            return List.of(SheetRow.fixed(key(), fragment, diff.text(), View.FULL, modifiers, fragment.line(), diff));
        }
        if (fragment.kind().is(Kind.DIAGRAM)) {
            return List.of(fixedRow(new Excerpt(fragment.caption().name(), 0), view, settings));
        }
        if (fragment.isSheet() || fragment.kind().is(Kind.FOLDER)) {
            return List.of(fixedRow(
                    new Excerpt(fragment.caption().name(), 0), slot.isOpen() ? View.FULL : View.HEADER, settings));
        }
        Optional<Excerpt> shorter = EntryToRowsSplitter.abridge(fragment, text(), view, settings)
                .map(excerpt -> view == View.TOC && fragment.isLabelled()
                        ? new Excerpt(fragment.qualifiedName(), excerpt.linesSkipped())
                        : excerpt);
        if (shorter.isPresent()) {
            return List.of(fixedRow(shorter.get(), view, settings));
        }
        return frozenText != null
                ? List.of(fixedRow(new Excerpt(frozenText, 0), View.FULL, settings))
                : EntryToRowsSplitter.cut(slot.key(), texts.textOf(fragment), settings, allInFull);
    }

    /** A text that is no longer in the file has no line numbers. */
    private SheetRow fixedRow(Excerpt shown, View view, TabViewSettings settings) {
        int line = fragment.line() == 0 || differsFromThePresent() ? 0 : fragment.line() + shown.linesSkipped();
        Set<ViewModifier> modifiers = settings.modifiersOf(fragment, view);
        return SheetRow.fixed(key(), fragment, shown.text(), view, modifiers, line, null);
    }

    public String text() {
        return Objects.requireNonNullElse(frozenText, fragment.text());
    }

    /** Whether it is in a file that can link to code. */
    public boolean isDocument(ExpertRegistry experts) {
        return experts.forPath(fragment().file()).markup().isPresent();
    }
}
