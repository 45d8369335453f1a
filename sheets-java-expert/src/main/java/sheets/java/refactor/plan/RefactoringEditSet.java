package sheets.java.refactor.plan;

import static java.util.Objects.requireNonNull;
import static sheets.core.text.EnglishPhrases.listing;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import sheets.core.change.Change;
import sheets.core.change.FilePatch;
import sheets.core.change.Transaction;
import sheets.core.command.Conflict;
import sheets.core.command.Plan;
import sheets.core.model.FileVersion;
import sheets.core.model.Fragment;
import sheets.core.model.FragmentId;
import sheets.core.model.Refusal;
import sheets.core.model.Snapshot;
import sheets.core.text.LineIndex;
import sheets.java.bind.source.JavaProgramSnapshot;
import sheets.java.project.JavaFileInfo;
import sheets.java.refactor.verify.ChangedProgramWithOrigins;
import sheets.java.refactor.verify.FileOffsetPosition;
import sheets.java.refactor.verify.OriginTrackedText;
import sheets.java.refactor.verify.RefactoringConflict;
import sheets.java.refactor.verify.RefactoringGuarantee;
import sheets.java.refactor.verify.RefactoringVerifier;

/** The files that one refactoring edits. It verifies the edits and turns them into a plan. */
public final class RefactoringEditSet {
    public final JavaProgramSnapshot program;
    private final Map<String, EditedJavaFile> open = new TreeMap<>();
    private final List<RefactoringConflict> conflicts = new ArrayList<>();
    private final List<Change> afterwards = new ArrayList<>();

    public RefactoringEditSet(Snapshot snapshot) {
        program = JavaProgramSnapshot.of(snapshot);
    }

    public EditedJavaFile at(String path) {
        Snapshot snapshot = program.snapshot();
        return open.computeIfAbsent(
                path, any -> new EditedJavaFile(snapshot, javaFile(path).id()));
    }

    /** Frees the memory of a file that the refactoring has finished with, unless it was edited or moved. */
    public void release(EditedJavaFile file) {
        if (!file.isEdited() && !file.isRenamed()) {
            open.remove(file.path);
        }
    }

    public EditedJavaFile of(Fragment fragment) {
        return at(fragment.lastFile().orElseThrow());
    }

    public JavaFileInfo javaFile(String path) {
        return program.file(path)
                .orElseThrow(
                        () -> new Refusal(path + " is not one of this project's Java files. Nothing was changed."));
    }

    public List<EditedJavaFile> changed() {
        return open.values().stream().filter(EditedJavaFile::isChanged).toList();
    }

    /** Adds a conflict that is particular to one refactoring, and that the verifier cannot see. */
    public void conflict(String path, int offset, String message) {
        conflicts.add(new RefactoringConflict(new FileOffsetPosition(path, offset), message));
    }

    public void delete(EditedJavaFile file) {
        afterwards.add(new Change.Destroy(file.fragment.id()));
    }

    /** Updates references in strings and non-Java files, and verifies the result. Every refactoring ends here. */
    public Plan plan(String label, List<String> notes, RefactoringGuarantee intent) {
        ChangedProgramWithOrigins change = change(intent);
        var links = new NonCodeReferenceUpdater(this, change);
        links.follow();
        Set<String> renamed = changed().stream()
                .filter(EditedJavaFile::isRenamed)
                .map(file -> file.path)
                .collect(Collectors.toSet());
        List<RefactoringConflict> findings =
                new ArrayList<>(RefactoringVerifier.check(links.hasEditedJava() ? change(intent) : change, renamed));
        findings.addAll(links.conflicts());
        findings.addAll(conflicts);
        Stream<String> allNotes = Stream.concat(notes.stream(), links.notes().stream());
        Plan.Ready ready = ready(label, links.patches(), allNotes.toList());
        return findings.isEmpty() ? ready : new Plan.Conflicted(ready, located(findings));
    }

    /** For edits that are only a part of some other change, and so cannot be checked by themselves. */
    public Plan.Ready unverifiedPlan(String label, List<String> notes) {
        return ready(label, List.of(), notes);
    }

    private ChangedProgramWithOrigins change(RefactoringGuarantee intent) {
        Map<String, OriginTrackedText> texts = open.values().stream()
                .filter(EditedJavaFile::isEdited)
                .collect(Collectors.toMap(file -> file.path, EditedJavaFile::traced));
        return new ChangedProgramWithOrigins(program, texts, intent);
    }

    private Plan.Ready ready(String label, List<FilePatch> others, List<String> notes) {
        List<Change> changes = new ArrayList<>(List.of(
                new Change.Patch(Stream.concat(changed().stream().map(EditedJavaFile::patch), others.stream())
                        .toList())));
        changes.addAll(afterwards);
        return new Plan.Ready(new Transaction(label, changes), notes);
    }

    /** Keeps one conflict per line, since the first one on a line usually causes the others. */
    private List<Conflict> located(List<RefactoringConflict> findings) {
        Map<String, FragmentId> ids = program.snapshot().fileVersions().stream()
                .collect(Collectors.toMap(FileVersion::path, FileVersion::id));
        Map<String, LineIndex> lines = new HashMap<>();
        Set<Conflict> found = new TreeSet<>(Comparator.comparing(Conflict::file).thenComparingInt(Conflict::line));
        for (RefactoringConflict finding : findings) {
            String path = finding.place().path();
            FragmentId id = requireNonNull(ids.get(path));
            LineIndex ofFile = lines.computeIfAbsent(
                    path, any -> new LineIndex(program.snapshot().get(id).text()));
            found.add(new Conflict(path, ofFile.lineAt(finding.place().offset()), finding.message()));
        }
        return List.copyOf(found);
    }

    /** The plain form of a change, unless it has conflicts that its more explicit form does not have. */
    public static Plan orElse(Plan plain, Supplier<Plan> explicit) {
        return plain instanceof Plan.Conflicted && explicit.get() instanceof Plan.Ready ready ? ready : plain;
    }

    /** A refusal whose first argument completes "Cannot …". */
    public static Refusal refusal(String what, String why, String remedy) {
        return new Refusal(("Cannot " + what + ": " + why + ". Nothing was changed. " + remedy).strip());
    }

    /** A heading over its items, or no note where there are none. */
    public static List<String> note(String heading, List<String> items) {
        return items.isEmpty()
                ? List.of()
                : List.of(heading + listing(items.stream().distinct().toList(), 50));
    }
}
