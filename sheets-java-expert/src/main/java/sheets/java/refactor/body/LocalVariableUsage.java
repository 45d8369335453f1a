package sheets.java.refactor.body;

import static java.util.Objects.requireNonNull;
import static sheets.java.bind.javac.AnalyzedSourceFile.parentOf;

import com.sun.source.tree.BlockTree;
import com.sun.source.tree.CaseTree;
import com.sun.source.tree.ClassTree;
import com.sun.source.tree.CompoundAssignmentTree;
import com.sun.source.tree.IdentifierTree;
import com.sun.source.tree.MethodTree;
import com.sun.source.tree.ModifiersTree;
import com.sun.source.tree.ParenthesizedTree;
import com.sun.source.tree.Tree;
import com.sun.source.tree.UnaryTree;
import com.sun.source.tree.VariableTree;
import com.sun.source.util.TreePath;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.lang.model.element.Element;
import sheets.java.bind.javac.AnalyzedSourceFile;
import sheets.java.bind.javac.TypeSourceFormatter;

/** A local variable or a parameter, with all its uses. */
record LocalVariableUsage(AnalyzedSourceFile code, TreePath declaration, List<TreePath> mentions) {
    /** All locals of the compiled parts, in declaration order. */
    static List<LocalVariableUsage> allIn(AnalyzedSourceFile code) {
        Map<Element, LocalVariableUsage> locals = new LinkedHashMap<>();
        code.all()
                .filter(path -> path.getLeaf() instanceof VariableTree && !(parentOf(path) instanceof ClassTree))
                .forEach(path -> declare(code, path, locals));
        // A compact constructor's parameters are not written in it.
        code.all().forEach(path -> {
            if (path.getLeaf() instanceof MethodTree method) {
                method.getParameters().forEach(it -> declare(code, new TreePath(path, it), locals));
            }
        });
        code.all().filter(path -> path.getLeaf() instanceof IdentifierTree).forEach(path -> {
            LocalVariableUsage local = locals.get(code.elementOf(path));
            if (local != null) {
                local.mentions.add(path);
            }
        });
        return locals.values().stream()
                .sorted(Comparator.comparingInt(local -> code.start(local.tree())))
                .toList();
    }

    private static void declare(AnalyzedSourceFile code, TreePath path, Map<Element, LocalVariableUsage> locals) {
        Element element = code.elementOf(path);
        if (element != null) {
            locals.putIfAbsent(element, new LocalVariableUsage(code, path, new ArrayList<>()));
        }
    }

    /** Whether a name is the target of an assignment or an increment. */
    static boolean isAssigned(TreePath name) {
        Tree user = parentOf(name);
        return user instanceof ParenthesizedTree
                ? isAssigned(name.getParentPath())
                : AnalyzedSourceFile.isOverwritten(name)
                        || (user instanceof UnaryTree && user.getKind().name().endsWith("CREMENT"))
                        || (user instanceof CompoundAssignmentTree it
                                && it.getVariable().equals(name.getLeaf()));
    }

    VariableTree tree() {
        return (VariableTree) declaration.getLeaf();
    }

    String name() {
        return tree().getName().toString();
    }

    Stream<TreePath> assignments() {
        return mentions.stream().filter(LocalVariableUsage::isAssigned);
    }

    /** Whether a statement declares it, unlike a parameter or a loop variable. */
    boolean isStatement() {
        return parentOf(declaration) instanceof BlockTree || parentOf(declaration) instanceof CaseTree;
    }

    /** Whether its statement declares others too, as in {@code int a, b;}. */
    boolean sharesItsStatement() {
        return AnalyzedSourceFile.statementsOf(parentOf(declaration)).stream()
                .anyMatch(other -> !other.equals(tree()) && code.start(other) == code.start(tree()));
    }

    /** Whether it is a compact constructor's parameter, which is implicitly assigned to a field. */
    boolean isOfACompactConstructor() {
        return parentOf(declaration) instanceof MethodTree method
                && method.getBody() != null
                && !code.tokens().is(code.tokenFrom(code.start(method.getBody())) - 1, ")")
                && method.getThrows().isEmpty();
    }

    /** The type as written if that is usable, so that an unresolved class keeps its name. */
    String type(TypeSourceFormatter writer) {
        Tree type = tree().getType();
        boolean isPlain = type != null
                && code.isWritten(type)
                && !code.text(type).matches("(?s)var|.*(\\||\\b" + Pattern.quote(name()) + "\\s*\\[).*");
        return isPlain
                ? code.text(type).replaceFirst("\\s*\\.\\.\\.$", "[]")
                : writer.of(requireNonNull(code.elementOf(declaration)).asType());
    }

    /** Its nullable annotations, each followed by a space. */
    String nullness() {
        return nullness(code, tree().getModifiers());
    }

    static String nullness(AnalyzedSourceFile code, ModifiersTree modifiers) {
        return modifiers.getAnnotations().stream()
                .filter(code::isWritten)
                .map(code::text)
                .filter(text -> text.matches(".*\\b(Nullable|CheckForNull)"))
                .map(text -> text + " ")
                .collect(Collectors.joining());
    }
}
