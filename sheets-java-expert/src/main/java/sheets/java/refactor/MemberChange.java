package sheets.java.refactor;

import java.util.BitSet;
import java.util.List;
import java.util.function.Function;
import sheets.core.command.Plan;
import sheets.core.expert.Layout;
import sheets.core.expert.Part;
import sheets.core.model.Fragment;
import sheets.core.model.Refusal;
import sheets.core.model.Snapshot;
import sheets.java.bind.Code;
import sheets.java.bind.Skeleton;
import sheets.java.lex.FastScanner;
import sheets.java.project.JavaFile;
import sheets.java.verify.BatchCompiler;
import sheets.java.verify.Intent;
import sheets.java.verify.TracedText;
import sheets.java.verify.TracedText.Edit;

/** Runs a refactoring inside one member: compiles the member, applies the edits and updates the imports. */
final class MemberChange {
    final Workset files;
    final SourceFile file;
    private final int origin;
    private final String what;

    /** Computes a change without applying it, since the compiler may have to run twice. */
    interface Step {
        Outcome of(Code code, Importer importer);
    }

    /** @param finish makes any changes besides the edits */
    record Outcome(String label, List<Edit> edits, Runnable finish, List<String> notes) {}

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
        outcome.edits().forEach(file::edit);
        outcome.finish().run();
        importer.addImports();
        if (commentsIn(file.newText()) < commentsIn(file.text)) {
            throw refusal("a comment would be lost", "Move it out of the way first.");
        }
        ImportList.removeSpent(file);

        return files.plan(outcome.label(), outcome.notes(), Intent.SAME_BEHAVIOUR);
    }

    private static int commentsIn(String text) {
        return FastScanner.scan(text).comments().count();
    }

    Refusal refusal(String why, String remedy) {
        return Workset.refusal(what, why, remedy);
    }

    /** Gives code that starts at an offset the indentation of another line. The result starts with none. */
    TracedText reindented(TracedText code, int offset, String indent) {
        String step = step(offset);
        return code.reformattedAs(new Reindent(indentOfLine(offset), step, indent, step)
                .apply(code.text())
                .stripLeading());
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
        return BatchCompiler.once(
                files.program, List.of(skeleton), compilation -> question.apply(new Code(compilation, skeleton)));
    }
}
