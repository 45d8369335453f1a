package sheets.java.refactor.body;

import com.google.auto.service.AutoService;
import com.sun.source.tree.ExpressionTree;
import com.sun.source.util.TreePath;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import sheets.core.command.Command;
import sheets.core.command.CommandParameter;
import sheets.core.command.CommandProvider;
import sheets.core.command.Plan;
import sheets.core.model.Fragment;
import sheets.core.model.FragmentId;
import sheets.core.model.Snapshot;
import sheets.core.model.Splice;
import sheets.core.text.LineIndex;
import sheets.java.bind.javac.AnalyzedSourceFile;
import sheets.java.pattern.ParsedSyntaxTree;
import sheets.java.refactor.imports.RequiredImportCollector;
import sheets.java.refactor.plan.RefactoringCommandBuilders;
import sheets.java.refactor.plan.RefactoringEditSet;
import sheets.java.refactor.usage.IntendedIdentifierFinder;
import sheets.java.refactor.usage.NameAtOffset;
import sheets.java.refactor.verify.OriginTrackedText;
import sheets.java.refactor.verify.OriginTrackedText.Edit;
import sheets.java.search.PatternQueryTerm;

/**
 * Replaces each use of a local variable by its value, and removes its declaration.
 *
 * @param isExplicit whether to cast every use to the variable's type, and not only those known to need it
 */
record InlineVariableRefactoring(
        InMethodRefactoringRunner editor,
        AnalyzedSourceFile code,
        LocalVariableUsage local,
        TreePath value,
        boolean isExplicit) {
    private static Plan plan(Snapshot snapshot, Fragment fragment, NameAtOffset name) {
        return RefactoringEditSet.orElse(
                plan(snapshot, fragment, name, false), () -> plan(snapshot, fragment, name, true));
    }

    private static Plan plan(Snapshot snapshot, Fragment fragment, NameAtOffset name, boolean isExplicit) {
        var editor = new InMethodRefactoringRunner(snapshot, fragment, "inline " + name.spelling());
        int offset = editor.inFile(name.offset());
        return editor.plan(offset, (code, importer) -> {
            LocalVariableUsage local = LocalVariableUsage.allIn(code).stream()
                    .filter(it -> it.name().equals(name.spelling()) && it.isStatement())
                    .filter(it -> Stream.concat(Stream.of(it.declaration()), it.mentions().stream())
                            .anyMatch(path -> code.start(path) <= offset && offset < code.end(path)))
                    .reduce((outer, inner) -> inner)
                    .orElseThrow(() ->
                            editor.refusal("it is not a local variable", "Choose one that a statement declares."));
            ExpressionTree value = local.tree().getInitializer();
            if (value == null || local.assignments().findAny().isPresent()) {
                throw editor.refusal("it is assigned after its declaration", "");
            } else if (local.sharesItsStatement()) {
                throw editor.refusal("its statement declares other variables too", "Give it a statement of its own.");
            } else if (local.mentions().isEmpty()) {
                throw editor.refusal("nothing uses it", "Delete it instead.");
            }
            var path = new TreePath(local.declaration(), value);
            return new InlineVariableRefactoring(editor, code, local, path, isExplicit).outcome(importer);
        });
    }

    private InMethodRefactoringRunner.Outcome outcome(RequiredImportCollector importer) {
        SelectedCode selected = SelectedCode.expression(code, value);
        var inlined = new InlinedExpressionWriter(local, selected, selected.writer(importer), isExplicit);
        int part = editor.file.partAt(selected.start());
        Fragment member = editor.file.fragmentOf(part);
        ParsedSyntaxTree parsed = PatternQueryTerm.parse(member, member.text());
        List<Edit> edits = new ArrayList<>(List.of(Edit.of(removal())));
        for (TreePath mention : local.mentions()) {
            int start = code.start(mention);
            OriginTrackedText text =
                    inlined.at(mention, it -> editor.reindented(it, selected.start(), editor.indentOfLine(start)));
            String fitted = parsed.parenthesizeIfNeeded(text.text(), start - editor.file.startOf(part));
            edits.add(new Edit(start, code.end(mention), text.reformattedAs(fitted)));
        }
        Stream<String> annotations =
                local.tree().getModifiers().getAnnotations().stream().map(code::text);
        List<String> notes = RefactoringEditSet.note("Its annotations go with it:", annotations.toList());
        return new InMethodRefactoringRunner.Outcome(
                "Inline " + local.name() + " in " + member.address(), edits, () -> {}, notes);
    }

    /** Removes the declaration, and its line if nothing else is on it. Its comments are kept. */
    private Splice removal() {
        String text = editor.file.text;
        int start = code.start(local.tree());
        int end = code.end(local.tree());
        int lineEnd = LineIndex.endOfLine(text, end);
        int lineStart = text.lastIndexOf('\n', start) + 1;
        List<String> comments = code.commentsAround(value.getLeaf(), local.tree());
        if (!comments.isEmpty()) {
            String lineBreak = "\n" + editor.indentOfLine(start);
            boolean swallows = comments.get(comments.size() - 1).startsWith("//")
                    && !text.substring(end, lineEnd).isBlank();
            return new Splice(start, end, String.join(lineBreak, comments) + (swallows ? lineBreak : ""));
        }
        if (!text.substring(lineStart, start).isBlank()
                || !text.substring(end, lineEnd).isBlank()) {
            return new Splice(
                    start, lineEnd - text.substring(end, lineEnd).stripLeading().length(), "");
        }
        boolean wasAlone = text.startsWith("\n\n", lineEnd)
                && text.substring(lineStart - 2, lineStart).matches("[{\n]\n");
        return new Splice(lineStart, lineEnd + (wasAlone ? 2 : 1), "");
    }

    @AutoService(CommandProvider.class)
    public static final class Provider implements CommandProvider {

        private static final CommandParameter<FragmentId> ADDRESS =
                CommandParameter.fragment("address", "The member that declares it.");
        private static final CommandParameter<String> VARIABLE = CommandParameter.text("variable", "The variable.")
                .labelled("NAME[:LINE]")
                .optional();

        @Override
        public List<Command> commands() {
            return List.of(RefactoringCommandBuilders.named("inline-variable", "Inline Variable")
                    .help("Put a local variable's value wherever it is used.")
                    .takes(ADDRESS, VARIABLE, RefactoringCommandBuilders.CARET)
                    .onCommandLine("inline", "'Cart#money' fraction --dry-run")
                    .plannedBy((snapshot, request) -> {
                        Fragment fragment = snapshot.get(request.get(ADDRESS));
                        int caret = request.get(RefactoringCommandBuilders.CARET);
                        return plan(
                                snapshot,
                                fragment,
                                IntendedIdentifierFinder.chosen(fragment, request.get(VARIABLE), caret));
                    }));
        }
    }
}
