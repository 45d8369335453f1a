package sheets.java.refactor.body;

import java.util.List;
import java.util.function.Function;
import sheets.core.command.Plan;
import sheets.core.expert.Layout;
import sheets.core.expert.Part;
import sheets.core.model.Fragment;
import sheets.core.model.Refusal;
import sheets.core.model.Snapshot;
import sheets.java.bind.javac.AnalyzedSourceFile;
import sheets.java.bind.source.StubbedSourceFile;
import sheets.java.lex.FastJavaScanner;
import sheets.java.refactor.imports.FileImportList;
import sheets.java.refactor.imports.RequiredImportCollector;
import sheets.java.refactor.plan.CodeReindenter;
import sheets.java.refactor.plan.EditedJavaFile;
import sheets.java.refactor.plan.RefactoringEditSet;
import sheets.java.refactor.verify.BatchCompiler;
import sheets.java.refactor.verify.OriginTrackedText;
import sheets.java.refactor.verify.OriginTrackedText.Edit;
import sheets.java.refactor.verify.RefactoringGuarantee;

/** Runs a refactoring inside one member: compiles the member, applies the edits and updates the imports. */
final class InMethodRefactoringRunner {
    final RefactoringEditSet files;
    final EditedJavaFile file;
    private final int origin;
    private final String what;

    /** Computes a change without applying it, since the compiler may have to run twice. */
    interface Step {
        Outcome of(AnalyzedSourceFile code, RequiredImportCollector importer);
    }

    /** @param finish makes any changes besides the edits */
    record Outcome(String label, List<Edit> edits, Runnable finish, List<String> notes) {}

    /** @param what completes "Cannot …" */
    InMethodRefactoringRunner(Snapshot snapshot, Fragment fragment, String what) {
        files = new RefactoringEditSet(snapshot);
        file = files.of(fragment);
        origin = file.startOf(file.partOf(fragment));
        this.what = what;
    }

    /** Turns an offset of the fragment into one of the file. */
    int inFile(int offset) {
        return origin + offset;
    }

    Plan plan(int offset, Step step) {
        var importer = new RequiredImportCollector(files, file);
        Outcome outcome = analysing(offset, code -> step.of(code, importer));
        outcome.edits().forEach(file::edit);
        outcome.finish().run();
        importer.addImports();
        if (commentsIn(file.newText()) < commentsIn(file.text)) {
            throw refusal("a comment would be lost", "Move it out of the way first.");
        }
        FileImportList.removeNewlyUnused(file);

        return files.plan(outcome.label(), outcome.notes(), RefactoringGuarantee.SAME_BEHAVIOUR);
    }

    private static int commentsIn(String text) {
        return FastJavaScanner.scan(text).comments().count();
    }

    Refusal refusal(String why, String remedy) {
        return RefactoringEditSet.refusal(what, why, remedy);
    }

    /** Gives code that starts at an offset the indentation of another line. The result starts with none. */
    OriginTrackedText reindented(OriginTrackedText code, int offset, String indent) {
        String step = step(offset);
        return code.reformattedAs(new CodeReindenter(indentOfLine(offset), step, indent, step)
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
    <T> T analysing(int offset, Function<AnalyzedSourceFile, T> question) {
        var source = files.javaFile(file.path);
        int part = file.partAt(offset);
        if (part == Part.TOP || !files.program.setOf(source).compiles()) {
            throw new Refusal("The compiler does not see code at " + file.placeOf(offset)
                    + ". Nothing was changed. Choose code in a method; `sheets doctor` tells if the JDK is too old.");
        }
        var stubbed = StubbedSourceFile.of(files.program.unit(source), part);
        return BatchCompiler.once(
                files.program, List.of(stubbed), javac -> question.apply(new AnalyzedSourceFile(javac, stubbed)));
    }
}
