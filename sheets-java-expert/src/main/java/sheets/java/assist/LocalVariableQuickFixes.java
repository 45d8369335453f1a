package sheets.java.assist;

import static java.util.Objects.requireNonNull;

import com.sun.source.tree.BlockTree;
import com.sun.source.tree.VariableTree;
import com.sun.source.util.TreePath;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.lang.model.element.Element;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.VariableElement;
import javax.lang.model.util.ElementFilter;
import sheets.core.expert.Assistant;
import sheets.core.model.Splice;
import sheets.java.bind.javac.AnalyzedSourceFile;
import sheets.java.bind.javac.TypeSourceFormatter;
import sheets.java.hint.body.UnusedLocalHint;

/** Offers to initialize a variable, to assign one instead of declaring it twice, and to copy one for a lambda. */
record LocalVariableQuickFixes(QuickFixContext context) {

    Stream<Assistant.Fix> of(String code, TreePath path) {
        return switch (code) {
            case "var.might.not.have.been.initialized", "var.not.initialized.in.default.constructor" ->
                path.getLeaf() instanceof BlockTree ? unassignedFields(path) : initializer(path);
            case "already.defined" -> assignment(path);
            case "cant.ref.non.effectively.final.var" -> copy(path);
            default -> Stream.of();
        };
    }

    private Stream<Assistant.Fix> initializer(TreePath use) {
        AnalyzedSourceFile code = context.code();
        Element variable = code.elementOf(use);
        return context.variableTreeOf(variable).stream()
                .map(it -> (VariableTree) it.getLeaf())
                .filter(it -> it.getInitializer() == null)
                .map(it -> {
                    int last = code.tokenFrom(code.end(it)) - 1;
                    int end = code.endOfToken(
                            code.tokens().is(last, ";") || code.tokens().is(last, ",") ? last - 1 : last);
                    return context.fix(
                            "Initialize " + it.getName(),
                            QuickFixContext.inserting(
                                    end,
                                    " = "
                                            + QuickFixContext.defaultOf(
                                                    requireNonNull(variable).asType())));
                });
    }

    /** At the end of a constructor, assigns the final fields that it lacks: from the parameters with their names, if any. */
    private Stream<Assistant.Fix> unassignedFields(TreePath body) {
        AnalyzedSourceFile code = context.code();
        if (!(code.elementOf(body.getParentPath()) instanceof ExecutableElement constructor)) {
            return Stream.of();
        }
        Set<Element> assigned = code.within(body)
                .filter(AnalyzedSourceFile::isOverwritten)
                .flatMap(it -> Stream.ofNullable(code.elementOf(it)))
                .collect(Collectors.toSet());
        List<VariableElement> fields =
                ElementFilter.fieldsIn(requireNonNull(constructor.getEnclosingElement())
                                .getEnclosedElements())
                        .stream()
                        .filter(it -> it.getModifiers().contains(Modifier.FINAL)
                                && !it.getModifiers().contains(Modifier.STATIC)
                                && !assigned.contains(it))
                        .filter(context::lacksInitializer)
                        .toList();
        String lines = fields.stream()
                .map(field -> "this." + field.getSimpleName() + " = "
                        + (constructor.getParameters().stream()
                                        .anyMatch(it -> it.getSimpleName().equals(field.getSimpleName()))
                                ? field.getSimpleName()
                                : QuickFixContext.defaultOf(field.asType()))
                        + ";")
                .collect(Collectors.joining("\n"));
        return fields.isEmpty()
                ? Stream.of()
                : Stream.of(context.fix(
                        "Assign " + fields.stream().map(Element::getSimpleName).collect(Collectors.joining(", ")),
                        context.atEndOf(body.getLeaf(), lines)));
    }

    private Stream<Assistant.Fix> assignment(TreePath path) {
        AnalyzedSourceFile code = context.code();
        if (!(path.getLeaf() instanceof VariableTree variable)
                || variable.getInitializer() == null
                || !AnalyzedSourceFile.isAmongStatements(path)
                || VariableRemover.sharesItsType(code, path)) {
            return Stream.of();
        }
        int name = code.startOfToken(UnusedLocalHint.nameTokenOf(code, variable));
        return Stream.of(
                context.fix("Assign to the earlier " + variable.getName(), new Splice(code.start(variable), name, "")));
    }

    /** Not for a lambda that assigns the variable, since that would change only the copy. */
    private Stream<Assistant.Fix> copy(TreePath use) {
        AnalyzedSourceFile code = context.code();
        Element variable = code.elementOf(use);
        Optional<TreePath> capturer = context.variableTreeOf(variable)
                .flatMap(declared -> AnalyzedSourceFile.around(use)
                        .filter(it -> AnalyzedSourceFile.isDeferred(it.getLeaf())
                                && !code.holds(it.getLeaf(), declared.getLeaf()))
                        .reduce((inner, outer) -> outer));
        List<TreePath> uses = capturer.stream()
                .flatMap(code::within)
                .filter(it -> Objects.equals(variable, code.elementOf(it)))
                .toList();
        if (variable == null || uses.stream().anyMatch(VariableRemover::isWrite)) {
            return Stream.of();
        }
        String old = variable.getSimpleName().toString();
        String name = TypeSourceFormatter.unique(
                "final" + Character.toUpperCase(old.charAt(0)) + old.substring(1),
                new HashSet<>(context.namesTakenAt(use)));
        return capturer.stream()
                .flatMap(it ->
                        QuickFixContext.statementsAround(it.getParentPath()).limit(1))
                .filter(statement -> context.variableTreeOf(variable)
                        .filter(it -> code.holds(statement.getLeaf(), it.getLeaf()))
                        .isEmpty())
                .map(statement -> context.fix(
                        "Copy " + old + " to a final variable",
                        context.unit(),
                        writer -> Stream.concat(
                                        Stream.of(context.before(
                                                statement.getLeaf(),
                                                writer.of(variable.asType()) + " " + name + " = " + old + ";")),
                                        uses.stream().map(it -> context.replacing(it.getLeaf(), name)))
                                .toList()));
    }
}
