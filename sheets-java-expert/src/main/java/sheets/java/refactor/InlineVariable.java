package sheets.java.refactor;

import com.sun.source.tree.ClassTree;
import com.sun.source.tree.ExpressionTree;
import com.sun.source.tree.IdentifierTree;
import com.sun.source.tree.LambdaExpressionTree;
import com.sun.source.tree.LiteralTree;
import com.sun.source.tree.MemberReferenceTree;
import com.sun.source.tree.ReturnTree;
import com.sun.source.tree.SynchronizedTree;
import com.sun.source.tree.ThrowTree;
import com.sun.source.tree.Tree;
import com.sun.source.tree.TryTree;
import com.sun.source.util.TreePath;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import javax.lang.model.element.VariableElement;
import sheets.core.command.Plan;
import sheets.core.expert.Refactorer;
import sheets.core.model.Fragment;
import sheets.core.model.Snapshot;
import sheets.core.model.Splice;
import sheets.core.text.Lines;
import sheets.java.assist.TypeText;
import sheets.java.bind.Code;
import sheets.java.pattern.Parsed;
import sheets.java.search.PatternTerm;

/** Puts a local variable's value in each place that names it, and takes its declaration out. */
record InlineVariable(MemberChange work, Code code, Local local, TreePath value) {
    static Plan plan(Snapshot snapshot, Fragment fragment, Refactorer.Name name) {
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
            return new InlineVariable(work, code, local, new TreePath(local.declaration(), value)).outcome(importer);
        });
    }

    private MemberChange.Outcome outcome(Importer importer) {
        requireTheSameNames();
        Selected selected = Selected.expression(code, value);
        TypeText writer = selected.writer(importer);
        int part = work.file.partAt(selected.start());
        Fragment member = work.file.fragmentOf(part);
        Parsed parsed = PatternTerm.parse(member, member.text());
        List<Splice> splices = new ArrayList<>(List.of(removal()));
        for (TreePath mention : local.mentions()) {
            int start = code.start(mention.getLeaf());
            String text = new InlinedValue(local, selected, writer)
                    .at(mention, it -> work.reindented(it, selected.start(), work.indentOfLine(start)));
            splices.add(
                    new Splice(start, code.end(mention.getLeaf()), parsed.fit(text, start - work.file.startOf(part))));
        }
        return new MemberChange.Outcome(
                "Inline " + local.name() + " in " + member.address(), splices, () -> {}, notes());
    }

    /** With its line, if it has one to itself. Its comments stay. */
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

    /** Each name in the value must mean at every use what it did, and hold what it held. */
    private void requireTheSameNames() {
        int from = code.end(local.tree());
        int until = reach();
        Set<String> words = Names.wordsIn(code.text(value.getLeaf()));
        for (Local other : Local.allIn(code)) {
            Predicate<TreePath> isInValue = it -> code.holds(value.getLeaf(), it.getLeaf());
            Predicate<TreePath> isOnTheWay = it -> code.start(it.getLeaf()) >= from
                    && code.end(Local.isOverwritten(it) ? Code.parentOf(it) : it.getLeaf()) < until;
            if (other.assignments().anyMatch(isInValue) && !isInValue.test(other.declaration())) {
                throw work.refusal("its value changes " + other.name(), "");
            } else if (other.mentions().stream().anyMatch(isInValue)
                    && other.assignments().anyMatch(isOnTheWay)) {
                throw work.refusal(other.name() + " changes before it is used", "");
            } else if (code.start(other.tree()) >= from
                    && code.start(other.tree()) < until
                    && isNamedBy(other, words)) {
                throw work.refusal(
                        other.name() + " means something else where it is used", "Rename that variable first.");
            }
        }
        boolean entersAClass =
                local.mentions().stream().flatMap(this::between).anyMatch(it -> it.getLeaf() instanceof ClassTree);
        if (entersAClass && !(value.getLeaf() instanceof LiteralTree)) {
            throw work.refusal("it is used in another class, where names may mean other things", "");
        }
    }

    private boolean isNamedBy(Local other, Set<String> words) {
        return words.contains(other.name())
                && code.within(value)
                        .anyMatch(it -> it.getLeaf() instanceof IdentifierTree name
                                && name.getName().contentEquals(other.name())
                                && code.elementOf(it) instanceof VariableElement field
                                && field.getKind().isField());
    }

    /** Where the last use ends, or a loop that repeats one. */
    private int reach() {
        return local.mentions().stream()
                .flatMap(mention ->
                        Stream.concat(Stream.of(mention), between(mention).filter(it -> Code.isLoop(it.getLeaf()))))
                .mapToInt(path -> code.end(path.getLeaf()))
                .max()
                .orElseThrow();
    }

    /** The trees around a use that are not around the declaration. */
    private Stream<TreePath> between(TreePath mention) {
        return Code.around(mention).takeWhile(outer -> !code.holds(outer.getLeaf(), local.tree()));
    }

    /** Where the value is no longer evaluated just once, at the same point. */
    private List<String> notes() {
        List<String> notes = new ArrayList<>(Workset.note(
                "Its annotations go with it:",
                local.tree().getModifiers().getAnnotations().stream()
                        .map(code::text)
                        .toList()));
        Effect own = Effect.of(code, value);
        if (local.mentions().size() > 1 && (own == Effect.ACTS || makesAnObject())) {
            notes.add("Its value is now evaluated " + local.mentions().size()
                    + " times, which matters if that changes something or makes an object.");
            return notes;
        }
        int until = reach();
        Stream<Tree> around = local.mentions().stream()
                .flatMap(mention -> Stream.concat(Stream.of(mention), between(mention)))
                .filter(it -> !code.holds(Code.parentOf(it), local.tree()) && changesWhenItRuns(it, own))
                .map(Code::parentOf);
        Stream<Tree> overtaking = code.all()
                .filter(it -> code.start(it.getLeaf()) >= code.end(local.tree()) && code.end(it.getLeaf()) <= until)
                .filter(it -> leavesEarly(it.getLeaf())
                        ? own == Effect.ACTS
                        : Effect.ofOne(code, it).clashesWith(own))
                .map(TreePath::getLeaf);
        notes.addAll(Workset.note(
                "Its value is now evaluated inside or after these, which matters if one affects the other:",
                Stream.concat(around, overtaking)
                        .map(tree -> work.file.quote(code.start(tree)))
                        .distinct()
                        .limit(5)
                        .toList()));
        return notes;
    }

    private boolean makesAnObject() {
        return value.getLeaf() instanceof LambdaExpressionTree
                || value.getLeaf() instanceof MemberReferenceTree
                || (code.typeOf(value).filter(it -> it.getKind().isPrimitive()).isPresent()
                        && code.typeOf(local.declaration())
                                .filter(it -> !it.getKind().isPrimitive())
                                .isPresent());
    }

    private static boolean leavesEarly(Tree tree) {
        return Exits.isJump(tree) || tree instanceof ReturnTree || tree instanceof ThrowTree;
    }

    /** Even a division or a cast can throw, and so minds a try. */
    private boolean changesWhenItRuns(TreePath inner, Effect own) {
        Tree outer = Code.parentOf(inner);
        if (outer instanceof TryTree) {
            return own != Effect.NONE
                    || !(value.getLeaf() instanceof LiteralTree || value.getLeaf() instanceof IdentifierTree);
        } else if (Code.isOptionalIn(outer, inner.getLeaf())) {
            return own == Effect.ACTS;
        }
        return own != Effect.NONE
                && (Code.isLoop(outer) || Code.isDeferred(outer) || outer instanceof SynchronizedTree);
    }
}
