package sheets.java.refactor;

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
import sheets.core.text.Lines;
import sheets.java.bind.Code;
import sheets.java.pattern.Parsed;
import sheets.java.search.PatternTerm;
import sheets.java.verify.TracedText;
import sheets.java.verify.TracedText.Edit;

/**
 * Replaces each use of a local variable by its value, and removes its declaration.
 *
 * @param isExplicit whether to cast every use to the variable's type, and not only those known to need it
 */
record InlineVariable(MemberChange work, Code code, Local local, TreePath value, boolean isExplicit) {
    private static Plan plan(Snapshot snapshot, Fragment fragment, NameInText name) {
        return Workset.orElse(plan(snapshot, fragment, name, false), () -> plan(snapshot, fragment, name, true));
    }

    private static Plan plan(Snapshot snapshot, Fragment fragment, NameInText name, boolean isExplicit) {
        var work = new MemberChange(snapshot, fragment, "inline " + name.spelling());
        int offset = work.inFile(name.offset());
        return work.plan(offset, (code, importer) -> {
            Local local = Local.allIn(code).stream()
                    .filter(it -> it.name().equals(name.spelling()) && it.isStatement())
                    .filter(it -> Stream.concat(Stream.of(it.declaration()), it.mentions().stream())
                            .anyMatch(
                                    path -> code.start(path.getLeaf()) <= offset && offset < code.end(path.getLeaf())))
                    .reduce((outer, inner) -> inner)
                    .orElseThrow(
                            () -> work.refusal("it is not a local variable", "Choose one that a statement declares."));
            ExpressionTree value = local.tree().getInitializer();
            if (value == null || local.assignments().findAny().isPresent()) {
                throw work.refusal("it is assigned after its declaration", "");
            } else if (local.sharesItsStatement()) {
                throw work.refusal("its statement declares other variables too", "Give it a statement of its own.");
            } else if (local.mentions().isEmpty()) {
                throw work.refusal("nothing uses it", "Delete it instead.");
            }
            return new InlineVariable(work, code, local, new TreePath(local.declaration(), value), isExplicit)
                    .outcome(importer);
        });
    }

    private MemberChange.Outcome outcome(Importer importer) {
        Selected selected = Selected.expression(code, value);
        var inlined = new InlinedValue(local, selected, selected.writer(importer), isExplicit);
        int part = work.file.partAt(selected.start());
        Fragment member = work.file.fragmentOf(part);
        Parsed parsed = PatternTerm.parse(member, member.text());
        List<Edit> edits = new ArrayList<>(List.of(Edit.of(removal())));
        for (TreePath mention : local.mentions()) {
            int start = code.start(mention.getLeaf());
            TracedText text =
                    inlined.at(mention, it -> work.reindented(it, selected.start(), work.indentOfLine(start)));
            edits.add(new Edit(
                    start,
                    code.end(mention.getLeaf()),
                    text.reformattedAs(parsed.fit(text.text(), start - work.file.startOf(part)))));
        }
        List<String> notes = Workset.note(
                "Its annotations go with it:",
                local.tree().getModifiers().getAnnotations().stream()
                        .map(code::text)
                        .toList());
        return new MemberChange.Outcome("Inline " + local.name() + " in " + member.address(), edits, () -> {}, notes);
    }

    /** Removes the declaration, and its line if nothing else is on it. Its comments are kept. */
    private Splice removal() {
        String text = work.file.text;
        int start = code.start(local.tree());
        int end = code.end(local.tree());
        int lineEnd = Lines.endOfLine(text, end);
        int lineStart = text.lastIndexOf('\n', start) + 1;
        List<String> comments = code.commentsAround(value.getLeaf(), local.tree());
        if (!comments.isEmpty()) {
            String lineBreak = "\n" + work.indentOfLine(start);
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
            return List.of(JavaRefactoring.named("inline-variable", "Inline Variable")
                    .help("Put a local variable's value wherever it is used.")
                    .takes(ADDRESS, VARIABLE, JavaRefactoring.CARET)
                    .onCommandLine("inline", "'Cart#money' fraction --dry-run")
                    .plannedBy((snapshot, request) -> {
                        Fragment fragment = snapshot.get(request.get(ADDRESS));
                        return plan(
                                snapshot,
                                fragment,
                                Names.chosen(fragment, request.get(VARIABLE), request.get(JavaRefactoring.CARET)));
                    }));
        }
    }
}
