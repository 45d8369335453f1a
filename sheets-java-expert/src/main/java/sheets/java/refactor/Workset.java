package sheets.java.refactor;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import sheets.core.change.Change;
import sheets.core.change.Transaction;
import sheets.core.command.Plan;
import sheets.core.model.Fragment;
import sheets.core.model.Refusal;
import sheets.core.model.Snapshot;
import sheets.core.text.English;
import sheets.core.text.Lines;
import sheets.java.bind.Program;
import sheets.java.project.JavaFile;

/** The files that one refactoring has opened. */
final class Workset {
    final Program program;
    private final Map<String, SourceFile> open = new TreeMap<>();

    Workset(Snapshot snapshot) {
        program = Program.of(snapshot);
    }

    SourceFile at(String path) {
        return open.computeIfAbsent(
                path, any -> new SourceFile(program.snapshot(), javaFile(path).id()));
    }

    SourceFile of(Fragment fragment) {
        return at(fragment.lastFile().orElseThrow());
    }

    JavaFile javaFile(String path) {
        return program.file(path)
                .orElseThrow(
                        () -> new Refusal(path + " is not one of this project's Java files. Nothing was changed."));
    }

    List<SourceFile> changed() {
        return open.values().stream().filter(SourceFile::isChanged).toList();
    }

    /** The program as it would be. */
    Program afterwards() {
        return program.with(changed().stream().collect(Collectors.toMap(file -> file.path, SourceFile::newText)));
    }

    /** An error of {@link #afterwards}, at the line that it would be on. */
    String describe(Survey.Mistake error) {
        return error.path() + ":" + new Lines(at(error.path()).newText()).lineAt(error.offset()) + ": "
                + error.message();
    }

    Plan.Ready plan(String label, List<String> notes) {
        return new Plan.Ready(
                Transaction.of(
                        label,
                        new Change.Patch(
                                changed().stream().map(SourceFile::patch).toList())),
                notes);
    }

    /** @param what completes "Cannot …" */
    static Refusal refusal(String what, String why, String remedy) {
        return new Refusal(("Cannot " + what + ": " + why + ". Nothing was changed. " + remedy).strip());
    }

    /** A heading over its items, or no note where there are none. */
    static List<String> note(String heading, List<String> items) {
        return items.isEmpty()
                ? List.of()
                : List.of(heading + English.listing(items.stream().distinct().toList(), 50));
    }
}
