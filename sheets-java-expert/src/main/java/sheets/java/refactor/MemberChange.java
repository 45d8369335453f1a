package sheets.java.refactor;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import sheets.core.command.Plan;
import sheets.core.expert.Layout;
import sheets.core.expert.Part;
import sheets.core.model.Fragment;
import sheets.core.model.Refusal;
import sheets.core.model.Snapshot;
import sheets.core.model.Splice;
import sheets.java.bind.Code;
import sheets.java.bind.Program;
import sheets.java.bind.Skeleton;
import sheets.java.bind.Unit;
import sheets.java.lex.FastScanner;
import sheets.java.project.JavaFile;

/** What the refactorings inside one member share: its compilation, and the check that the outcome compiles. */
final class MemberChange {
    final Workset files;
    final SourceFile file;
    private final int origin;
    private final String what;

    /** Works out a change without making it, since the compiler may have to run twice. */
    interface Step {
        Outcome of(Code code, Importer importer);
    }

    /** @param finish makes any changes besides the splices */
    record Outcome(String label, List<Splice> splices, Runnable finish, List<String> notes) {}

    /** @param what completes "Cannot …" */
    MemberChange(Snapshot snapshot, Fragment fragment, String what) {
        files = new Workset(snapshot);
        file = files.of(fragment);
        origin = file.startOf(file.partOf(fragment));
        this.what = what;
    }

    /** Turns an offset of the fragment into one of the file. */
    int inFile(int offset) {
        return origin + offset;
    }

    Plan plan(int offset, Step step) {
        Importer importer = new Importer(files, file);
        Outcome outcome = analysing(offset, code -> step.of(code, importer));
        outcome.splices().forEach(file::splice);
        outcome.finish().run();
        importer.addImports();
        if (commentsIn(file.newText()) < commentsIn(file.text)) {
            throw refusal("a comment would be lost", "Move it out of the way first.");
        }
        ImportList.removeSpent(file);

        BitSet was = new BitSet();
        was.set(file.partAt(offset));
        Survey before = Survey.of(files.program, Map.of(file.path, was), any -> false);
        Program afterwards = files.afterwards();
        Survey after = Survey.of(afterwards, Map.of(file.path, changedIn(afterwards)), any -> false);
        after.errorsBeyond(before).stream().findFirst().ifPresent(error -> {
            throw refusal(
                    "it would not compile ("
                            + error.message().lines().findFirst().orElse("") + ")",
                    "");
        });
        List<String> notes = new ArrayList<>(outcome.notes());
        if (!before.errors.isEmpty()) {
            notes.add("There were errors in this code already, so the compiler could not check all of the change.");
        }
        return files.plan(outcome.label(), notes);
    }

    private static int commentsIn(String text) {
        return FastScanner.scan(text).comments().count();
    }

    private BitSet changedIn(Program afterwards) {
        Set<String> old = file.outline.parts().stream()
                .map(part -> file.text.substring(part.start(), part.end()))
                .collect(Collectors.toSet());
        Unit unit = afterwards.unit(files.javaFile(file.path));
        BitSet changed = new BitSet();
        for (int index = 0; index < unit.parts().size(); index++) {
            Part part = unit.parts().get(index);
            changed.set(index, !old.contains(unit.text().substring(part.start(), part.end())));
        }
        return changed;
    }

    Refusal refusal(String why, String remedy) {
        return Workset.refusal(what, why, remedy);
    }

    /** Gives code that starts at an offset the indentation of another line. The result starts with none. */
    String reindented(String code, int offset, String indent) {
        String step = step(offset);
        return new Reindent(indentOfLine(offset), step, indent, step)
                .apply(code)
                .stripLeading();
    }

    String indentOfLine(int offset) {
        return Layout.indentAt(file.text, offset);
    }

    String step(int offset) {
        return file.stepIn(file.part(file.partAt(offset)).container());
    }

    /** Compiles the one part that holds an offset. */
    private <T> T analysing(int offset, Function<Code, T> question) {
        JavaFile source = files.javaFile(file.path);
        int part = file.partAt(offset);
        if (part == Part.TOP || !files.program.setOf(source).compiles()) {
            throw new Refusal("The compiler does not see code at " + file.placeOf(offset)
                    + ". Nothing was changed. Choose code in a method; `sheets doctor` tells if the JDK is too old.");
        }
        BitSet wanted = new BitSet();
        wanted.set(part);
        Skeleton skeleton = Skeleton.of(files.program.unit(source), wanted);
        return Survey.compiling(
                files.program, List.of(skeleton), compilation -> question.apply(new Code(compilation, skeleton)));
    }
}
