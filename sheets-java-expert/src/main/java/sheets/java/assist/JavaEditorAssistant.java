package sheets.java.assist;

import static java.util.Objects.requireNonNull;

import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.Collectors;
import javax.lang.model.element.Name;
import sheets.core.expert.Assistant;
import sheets.core.expert.Assistant.Completion;
import sheets.core.expert.Assistant.Explanation;
import sheets.core.expert.Assistant.InheritanceMark;
import sheets.core.expert.Assistant.Reference;
import sheets.core.expert.Source;
import sheets.core.model.Fragment;
import sheets.core.model.FragmentId;
import sheets.core.model.Plane;
import sheets.core.model.Snapshot;
import sheets.core.model.TextRange;
import sheets.java.bind.javac.JavacWarmUp;
import sheets.java.bind.source.JavaProgramSnapshot;
import sheets.java.bind.source.SplitJavaFile;
import sheets.java.refactor.verify.OriginTrackedText.Edit;
import sheets.java.relation.BrokenByChangeFinder;
import sheets.java.split.TokenizedSnippet;

/** Answers the editor's questions about Java. */
public final class JavaEditorAssistant implements Assistant {

    @Override
    public void warmUp() {
        JavacWarmUp.run();
    }

    @Override
    public Map<FragmentId, List<Finding>> findings(Editing editing, Collection<FragmentId> fragments) {
        return JavaFindingCollector.of(new DraftOverlay(editing), fragments);
    }

    @Override
    public Completions completions(Editing editing, Caret caret) {
        var overlay = new DraftOverlay(editing, JavaProgramSnapshot.withoutWaiting(editing.snapshot()));
        return overlay.offsetOf(caret)
                .map(spot -> JavaCodeCompleter.at(overlay, spot))
                .orElse(Completions.NONE);
    }

    @Override
    public String documentation(Editing editing, FragmentId fragment, String symbol) {
        var overlay = new DraftOverlay(editing, JavaProgramSnapshot.withoutWaiting(editing.snapshot()));
        return overlay.pathOf(fragment)
                .map(overlay::unit)
                .filter(unit -> !symbol.isEmpty() && !unit.parts().isEmpty())
                .map(unit -> DocumentationFinder.of(overlay.program(), unit, symbol))
                .orElse("");
    }

    @Override
    public Optional<List<Completion>> completionsBeforeImport(
            Snapshot snapshot, Map<String, String> openFiles, String path, int offset) {
        return JavaProgramSnapshot.onDiskAround(snapshot, new Source(path, requireNonNull(openFiles.get(path))))
                .filter(onDisk -> openFiles.keySet().stream()
                        .allMatch(it -> !it.endsWith(".java") || onDisk.file(it).isPresent()))
                .flatMap(onDisk -> {
                    Map<String, String> texts = new HashMap<>(openFiles);
                    texts.keySet().removeIf(it -> onDisk.file(it).isEmpty());
                    JavaProgramSnapshot program = onDisk.with(texts);
                    var caret = new DraftOverlay.FileOffset(
                            program.unit(program.file(path).orElseThrow()), offset);
                    return JavaCodeCompleter.membersOfKnownType(program, caret);
                });
    }

    @Override
    public List<Signature> signatures(Editing editing, Caret caret) {
        var overlay = new DraftOverlay(editing);
        return overlay.offsetOf(caret)
                .map(spot -> SignatureHelpProvider.at(overlay, spot))
                .orElse(List.of());
    }

    @Override
    public Optional<Meaning> meaning(Editing editing, Caret caret) {
        return DraftOverlay.around(editing, caret.fragment())
                .flatMap(overlay -> overlay.offsetOf(caret).flatMap(spot -> SymbolInfoProvider.at(overlay, spot)));
    }

    @Override
    public boolean readsWholeFiles() {
        return true;
    }

    @Override
    public List<Name> names(Editing editing, FragmentId file) {
        var overlay = new DraftOverlay(editing);
        return overlay.pathOf(file)
                .map(new FragmentExplainer(overlay)::namesOfFile)
                .orElse(List.of());
    }

    @Override
    public Map<FragmentId, Explanation> explanations(Editing editing, Collection<FragmentId> fragments) {
        // Each library's file is a program of its own, and the project is one more.
        Map<Optional<String>, List<FragmentId>> byProgram = fragments.stream()
                .collect(Collectors.groupingBy(id ->
                        id.isOfLibrary() ? editing.snapshot().find(id).flatMap(Fragment::lastFile) : Optional.empty()));
        Map<FragmentId, Explanation> all = new HashMap<>();
        byProgram.forEach((library, ids) -> (library.isEmpty()
                        ? Optional.of(new DraftOverlay(editing))
                        : DraftOverlay.around(editing, ids.get(0)))
                .ifPresent(overlay -> all.putAll(new FragmentExplainer(overlay).explanations(ids))));
        return all;
    }

    @Override
    public Map<FragmentId, List<InheritanceMark>> inheritanceMarks(Editing editing, Collection<FragmentId> fragments) {
        return new FragmentExplainer(new DraftOverlay(editing)).inheritanceMarks(fragments);
    }

    @Override
    public List<Edit> importsForPaste(
            Editing editing, FragmentId fragment, TextRange pasted, Optional<FragmentId> origin) {
        var overlay = new DraftOverlay(editing);
        return overlay
                .offsetOf(new Caret(fragment, pasted.start()))
                .flatMap(start -> {
                    FileTextWithDrafts text = overlay.drafted(start.path());
                    int end = text.offsetOf(new Caret(fragment, pasted.end()));
                    Optional<SplitJavaFile> source =
                            origin.flatMap(overlay::pathOf).map(overlay::unit);
                    return PastedTextImporter.editFor(overlay.program(), start.unit(), start.offset(), end, source)
                            .map(text::editFor);
                })
                .stream()
                .toList();
    }

    @Override
    public List<Reference> references(Snapshot snapshot, Caret caret) {
        var overlay = new DraftOverlay(new Editing(snapshot, Map.of()));
        return overlay.offsetOf(caret)
                .map(spot -> new ReferenceRangeFinder(overlay.program()).at(spot))
                .orElse(List.of());
    }

    @Override
    public OptionalInt offsetOfName(Fragment fragment) {
        var snippet = TokenizedSnippet.of(fragment.ownText().get(0));
        return snippet.declaration(fragment.kind()).stream()
                .filter(any -> !fragment.name().isEmpty())
                .mapToInt(it -> SymbolInfoProvider.offsetOfName(snippet.tokens(), it, fragment.name()))
                .findFirst();
    }

    @Override
    public List<Fix> fixes(Editing editing, Caret caret) {
        List<Fix> sides = MergeConflictQuickFixes.at(editing.textOf(caret.fragment()), caret);
        if (!sides.isEmpty()) {
            return sides;
        }
        var overlay = new DraftOverlay(editing);
        return overlay.offsetOf(caret)
                .map(spot -> JavaQuickFixes.at(overlay, spot))
                .orElse(List.of());
    }

    @Override
    public Optional<String> affectedBy(String before, Fragment after) {
        String now = after.plane() == Plane.IN_THE_PROGRAM ? after.text() : "";
        return BrokenByChangeFinder.changesInterface(after.kind(), before, now)
                ? Optional.of("affected-by:@" + after.id())
                : Optional.empty();
    }
}
