package sheets.java.refactor;

import com.sun.source.tree.BreakTree;
import com.sun.source.tree.ClassTree;
import com.sun.source.tree.ConditionalExpressionTree;
import com.sun.source.tree.ContinueTree;
import com.sun.source.tree.ExpressionTree;
import com.sun.source.tree.IdentifierTree;
import com.sun.source.tree.LambdaExpressionTree;
import com.sun.source.tree.LiteralTree;
import com.sun.source.tree.MemberReferenceTree;
import com.sun.source.tree.MemberSelectTree;
import com.sun.source.tree.MethodInvocationTree;
import com.sun.source.tree.NewClassTree;
import com.sun.source.tree.ParenthesizedTree;
import com.sun.source.tree.ReturnTree;
import com.sun.source.tree.SynchronizedTree;
import com.sun.source.tree.Tree;
import com.sun.source.tree.TryTree;
import com.sun.source.util.TreePath;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.TypeElement;
import javax.lang.model.element.VariableElement;
import javax.lang.model.type.TypeMirror;
import javax.lang.model.util.ElementFilter;
import javax.lang.model.util.Types;
import sheets.core.command.Plan;
import sheets.core.expert.Refactorer;
import sheets.core.model.Fragment;
import sheets.core.model.Snapshot;
import sheets.core.model.Splice;
import sheets.core.text.Lines;
import sheets.java.assist.TypeText;
import sheets.java.pattern.Parsed;
import sheets.java.search.PatternTerm;

/** Puts a local variable's value in each place that names it, and takes its declaration out. */
record InlineVariable(Extraction work, Code code, Local local, TreePath value) {
    static Plan plan(Snapshot snapshot, Fragment fragment, Refactorer.Name name) {
        var work = new Extraction(snapshot, fragment, "inline " + name.spelling());
        int offset = work.inFile(name.offset());
        return work.plan(offset, (code, importer) -> {
            Local local = Local.allIn(code).stream()
                    .filter(it -> it.name().equals(name.spelling()) && it.isStatement())
                    .filter(it -> Stream.concat(Stream.of(it.declaration()), it.mentions().stream())
                            .anyMatch(
                                    path -> code.start(path.getLeaf()) <= offset && offset < code.end(path.getLeaf())))
                    .reduce((outer, inner) -> inner)
                    .orElseThrow(() -> work.refusal("only a local variable can be inlined", "Choose one."));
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

    private Extraction.Outcome outcome(Importer importer) {
        requireTheSameNames();
        Selected selected = Selected.expression(code, value);
        TypeText writer = selected.writer(importer);
        int part = work.file.partAt(selected.start());
        Fragment member = work.file.fragmentOf(part);
        Parsed parsed = PatternTerm.parse(member, member.text());
        List<Splice> splices = new ArrayList<>(List.of(removal()));
        for (TreePath mention : local.mentions()) {
            int start = code.start(mention.getLeaf());
            String text = work.reindented(selected.value(writer), selected.start(), work.indentOfLine(start));
            if (needsItsType(mention)) {
                text = "(" + local.type(writer) + ") " + Parsed.fitAfterCast(text);
            }
            splices.add(
                    new Splice(start, code.end(mention.getLeaf()), parsed.fit(text, start - work.file.startOf(part))));
        }
        return new Extraction.Outcome("Inline " + local.name() + " in " + member.address(), splices, () -> {}, notes());
    }

    /** With its line, if it has one to itself. A comment beside it stays. */
    private Splice removal() {
        String text = work.file.text;
        int start = code.start(local.tree());
        int end = code.end(local.tree());
        int lineEnd = Lines.endOfLine(text, end);
        int lineStart = text.lastIndexOf('\n', start) + 1;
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

    /** A declaration converts its value, chooses among overloads, and tells a lambda what it is. */
    private boolean needsItsType(TreePath mention) {
        TreePath user = mention.getParentPath();
        Tree tree = value.getLeaf();
        if (tree instanceof LambdaExpressionTree || tree instanceof MemberReferenceTree) {
            return user.getLeaf() instanceof MemberSelectTree || isOverloaded(user);
        }
        Optional<TypeMirror> declared = code.typeOf(local.declaration());
        Optional<TypeMirror> given = code.typeOf(value);
        Types types = code.compilation().types();
        if (declared.isEmpty()
                || given.isEmpty()
                || types.isSameType(types.erasure(declared.get()), types.erasure(given.get()))) {
            return false;
        }
        boolean isConverted =
                declared.get().getKind().isPrimitive() || given.get().getKind().isPrimitive();
        return isConverted || isOverloaded(user);
    }

    private boolean isOverloaded(TreePath user) {
        if (user.getLeaf() instanceof ParenthesizedTree || user.getLeaf() instanceof ConditionalExpressionTree) {
            return isOverloaded(user.getParentPath());
        }
        if (!(user.getLeaf() instanceof MethodInvocationTree || user.getLeaf() instanceof NewClassTree)
                || !(code.elementOf(user) instanceof ExecutableElement called)
                || !(called.getEnclosingElement() instanceof TypeElement owner)) {
            return false;
        }
        List<ExecutableElement> namesakes = called.getKind() == ElementKind.CONSTRUCTOR
                ? ElementFilter.constructorsIn(owner.getEnclosedElements())
                : code.methodsOf(owner, called.getSimpleName().toString());
        return called.isVarArgs()
                || namesakes.stream()
                        .anyMatch(it -> !it.equals(called)
                                && it.getParameters().size()
                                        == called.getParameters().size()
                                && !code.compilation().elements().overrides(called, it, owner));
    }

    /** Where the value is no longer worked out just once, at the same point. */
    private List<String> notes() {
        Effect own = Effect.of(code, value);
        TreePath first = local.mentions().get(0);
        if (own == Effect.ACTS && local.mentions().size() > 1) {
            return List.of("Its value is now worked out " + local.mentions().size()
                    + " times, which matters if that changes something or makes an object.");
        }
        int until = reach();
        boolean isMoved = Stream.concat(Stream.of(first), between(first))
                        .filter(it -> !code.holds(Code.parentOf(it), local.tree()))
                        .anyMatch(it -> own != Effect.NONE && changesWhenItRuns(Code.parentOf(it), it.getLeaf()))
                || code.all()
                        .filter(it ->
                                code.start(it.getLeaf()) >= code.end(local.tree()) && code.end(it.getLeaf()) <= until)
                        .anyMatch(it -> it.getLeaf() instanceof ReturnTree
                                        || it.getLeaf() instanceof BreakTree
                                        || it.getLeaf() instanceof ContinueTree
                                ? own == Effect.ACTS
                                : Effect.ofOne(code, it).clashesWith(own));
        return isMoved
                ? List.of(
                        "Its value is now worked out later, which matters if the code in between affects it or depends on it.")
                : List.of();
    }

    private static boolean changesWhenItRuns(Tree outer, Tree inner) {
        return Code.isLoop(outer)
                || Code.isDeferred(outer)
                || outer instanceof TryTree
                || outer instanceof SynchronizedTree
                || ExtractVariable.isOptionalIn(outer, inner);
    }
}
