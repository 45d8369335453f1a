package sheets.java.assist;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import sheets.core.expert.Assistant.Finding;
import sheets.core.expert.Assistant.Severity;
import sheets.core.model.FragmentId;
import sheets.java.bind.cache.CachingNameBinder;
import sheets.java.bind.source.CodeHint;
import sheets.java.bind.source.FragmentBindings.CompilerProblem;
import sheets.java.bind.source.JavaMemberInFile;
import sheets.java.bind.source.JavaProgramSnapshot;
import sheets.java.hint.FileHints;
import sheets.java.project.JavaFileInfo;

/** Collects the errors, warnings and hints of some fragments. Saved code is answered from the binding cache. */
final class JavaFindingCollector {
    private final DraftOverlay overlay;
    private final JavaProgramSnapshot program;
    private final Map<JavaMemberInFile, FragmentId> owners = new LinkedHashMap<>();
    private final Map<FragmentId, List<Finding>> findings = new HashMap<>();
    private final Map<String, FileHints> hintsByPath = new HashMap<>();

    private JavaFindingCollector(DraftOverlay overlay) {
        this.overlay = overlay;
        program = overlay.program();
    }

    static Map<FragmentId, List<Finding>> of(DraftOverlay overlay, Collection<FragmentId> fragments) {
        var collector = new JavaFindingCollector(overlay);
        fragments.forEach(collector::include);
        if (overlay.hasDrafts()) {
            collector.checkDrafts();
        } else {
            collector.checkSaved();
        }
        return collector.findings;
    }

    private void include(FragmentId id) {
        overlay.pathOf(id).ifPresent(path -> {
            var unit = overlay.unit(path);
            findings.put(id, new ArrayList<>());
            overlay.drafted(path).partsOf(id, unit).stream()
                    .forEach(part -> owners.put(new JavaMemberInFile(unit.file(), part), id));
        });
    }

    private void checkSaved() {
        CachingNameBinder.at(program.snapshot().site())
                .bind(program, owners.keySet(), (piece, binding) -> note(piece, binding.problems(), binding.hints()));
    }

    private void checkDrafts() {
        Map<JavaFileInfo, BitSet> byFile = new LinkedHashMap<>();
        owners.keySet()
                .forEach(piece -> byFile.computeIfAbsent(piece.file(), any -> new BitSet())
                        .set(piece.part()));
        var cache = DraftProblemCache.at(program.snapshot().site());
        byFile.forEach((file, parts) -> {
            if (program.snapshot().isAbandoned()) {
                throw new CancellationException();
            }
            cache.problemsOf(program, program.unit(file), parts)
                    .forEach((part, it) -> note(new JavaMemberInFile(file, part), it.problems(), it.hints()));
        });
    }

    private void note(JavaMemberInFile piece, List<CompilerProblem> problems, List<CodeHint> inBody) {
        problems.forEach(it -> note(piece, new Finding(it.start(), it.end(), it.isError(), it.message())));
        hintsByPath
                .computeIfAbsent(piece.file().path(), path -> new FileHints(program, overlay.unit(path)))
                .of(piece.part(), inBody)
                .forEach(it -> note(
                        piece,
                        new Finding(
                                it.start(),
                                it.end(),
                                it.isAboutUnusedCode() ? Severity.UNUSED : Severity.HINT,
                                it.message())));
    }

    /** Moves a finding from its part's offsets to its fragment's. */
    private void note(JavaMemberInFile piece, Finding inPart) {
        FragmentId id = requireNonNull(owners.get(piece));
        int origin = overlay.unit(piece.file().path()).part(piece.part()).start();
        int start = overlay.drafted(piece.file().path()).within(id, origin + inPart.start());
        requireNonNull(findings.get(id))
                .add(new Finding(start, start + inPart.end() - inPart.start(), inPart.severity(), inPart.message()));
    }
}
