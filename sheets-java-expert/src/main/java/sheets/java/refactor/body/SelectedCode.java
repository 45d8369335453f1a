package sheets.java.refactor.body;

import com.sun.source.tree.AnnotatedTypeTree;
import com.sun.source.tree.AnnotationTree;
import com.sun.source.tree.BlockTree;
import com.sun.source.tree.ClassTree;
import com.sun.source.tree.DoWhileLoopTree;
import com.sun.source.tree.ExpressionTree;
import com.sun.source.tree.IdentifierTree;
import com.sun.source.tree.IfTree;
import com.sun.source.tree.MemberSelectTree;
import com.sun.source.tree.ParenthesizedTree;
import com.sun.source.tree.StatementTree;
import com.sun.source.tree.SwitchExpressionTree;
import com.sun.source.tree.SwitchTree;
import com.sun.source.tree.SynchronizedTree;
import com.sun.source.tree.Tree;
import com.sun.source.tree.VariableTree;
import com.sun.source.tree.WhileLoopTree;
import com.sun.source.util.TreePath;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import javax.lang.model.element.NestingKind;
import javax.lang.model.element.TypeElement;
import javax.lang.model.element.VariableElement;
import javax.lang.model.type.TypeKind;
import javax.lang.model.type.TypeMirror;
import sheets.core.model.Refusal;
import sheets.java.bind.javac.AnalyzedSourceFile;
import sheets.java.bind.javac.TypeSourceFormatter;
import sheets.java.lex.TokenSpanList;
import sheets.java.refactor.imports.RequiredImportCollector;
import sheets.java.refactor.verify.FileOffsetPosition;
import sheets.java.refactor.verify.OriginTrackedText;

/**
 * The code in a selected range: one expression, or consecutive statements.
 *
 * @param start the start of the first tree, or of a fully selected comment before it
 */
record SelectedCode(AnalyzedSourceFile code, List<TreePath> trees, int start, int end) {
    /** Empty unless the range has whole trees, apart from space and comments at its ends. */
    static Optional<SelectedCode> of(AnalyzedSourceFile code, int from, int to) {
        int first = code.tokenFrom(from);
        int last = code.tokenFrom(to) - 1;
        if (last < first || code.endOfToken(last) > to || (first > 0 && code.endOfToken(first - 1) > from)) {
            return Optional.empty();
        }
        int start = code.startOfToken(first);
        int end = code.endOfToken(last);
        List<TreePath> starting =
                code.all().filter(path -> code.start(path) == start).toList();
        return starting.stream()
                .map(path -> statements(code, path, end))
                .filter(found -> !found.isEmpty())
                .findFirst()
                .map(it -> new SelectedCode(code, it, code.start(it.get(0)), code.end(it.get(it.size() - 1))))
                .map(bare -> bare.withComments(from, to))
                .or(() -> starting.stream()
                        .filter(path -> code.end(path) == end && isValue(code, path))
                        .map(path -> expression(code, path))
                        .findFirst());
    }

    /** The smallest expression at a caret. For a method name, that is the whole call. */
    static Optional<SelectedCode> at(AnalyzedSourceFile code, int caret) {
        return code.all()
                .filter(path -> code.start(path) <= caret && caret <= code.end(path))
                .filter(path -> isValue(code, path))
                .min(Comparator.comparingInt(path -> code.end(path) - code.start(path)))
                .map(path -> expression(code, path));
    }

    static SelectedCode expression(AnalyzedSourceFile code, TreePath path) {
        return new SelectedCode(code, List.of(path), code.start(path), code.end(path));
    }

    private static List<TreePath> statements(AnalyzedSourceFile code, TreePath first, int end) {
        Tree tree = first.getLeaf();
        if (!(tree instanceof StatementTree) || first.getParentPath() == null) {
            return List.of();
        }
        List<? extends StatementTree> siblings = AnalyzedSourceFile.statementsOf(AnalyzedSourceFile.parentOf(first));
        if (siblings.isEmpty()) {
            boolean isBody = code.end(tree) == end
                    && code.text(tree).matches("(?s).*[;}]")
                    && !(tree instanceof VariableTree || tree instanceof ClassTree);
            return !isBody
                    ? List.of()
                    : tree instanceof BlockTree block ? pathsOf(code, first, block.getStatements()) : List.of(first);
        }
        List<? extends StatementTree> run = siblings.stream()
                .dropWhile(it -> !it.equals(tree))
                .takeWhile(it -> code.end(it) <= end)
                .toList();
        return run.isEmpty()
                        || code.end(run.get(run.size() - 1)) != end
                        || !code.text(run.get(run.size() - 1)).matches("(?s).*[;}]")
                ? List.of()
                : pathsOf(code, first.getParentPath(), run);
    }

    private static List<TreePath> pathsOf(AnalyzedSourceFile code, TreePath parent, List<? extends Tree> children) {
        return children.stream()
                .filter(code::isWritten)
                .map(it -> new TreePath(parent, it))
                .toList();
    }

    /** Types, packages and the names of methods are expressions to the parser too. */
    private static boolean isValue(AnalyzedSourceFile code, TreePath path) {
        Tree tree = path.getLeaf();
        if (!(tree instanceof ExpressionTree)
                || tree instanceof AnnotationTree
                || tree instanceof AnnotatedTypeTree
                || LocalVariableUsage.isAssigned(path)) {
            return false;
        } else if (tree instanceof ParenthesizedTree) {
            Tree user = AnalyzedSourceFile.parentOf(path);
            return !(user instanceof IfTree
                    || user instanceof WhileLoopTree
                    || user instanceof DoWhileLoopTree
                    || user instanceof SwitchTree
                    || user instanceof SwitchExpressionTree
                    || user instanceof SynchronizedTree);
        }
        return !(tree instanceof IdentifierTree || tree instanceof MemberSelectTree)
                || (code.elementOf(path) instanceof VariableElement
                        && !code.text(tree).endsWith("super"));
    }

    private SelectedCode withComments(int from, int to) {
        TokenSpanList comments = code.tokens().comments();
        int first = start;
        int last = end;
        int before = code.tokenFrom(start) - 1;
        int after = code.tokenFrom(end);
        for (int comment = 0; comment < comments.count(); comment++) {
            int opens = code.tokens().originalOffset(comments.start(comment));
            int closes = code.tokens().originalOffset(comments.end(comment));
            if (Math.max(from, code.endOfToken(before)) <= opens && closes <= Math.min(to, code.startOfToken(after))) {
                first = Math.min(first, opens);
                last = Math.max(last, closes);
            }
        }
        return new SelectedCode(code, trees, first, last);
    }

    boolean isExpression() {
        return first().getLeaf() instanceof ExpressionTree;
    }

    TreePath first() {
        return trees.get(0);
    }

    TreePath last() {
        return trees.get(trees.size() - 1);
    }

    Stream<TreePath> all() {
        return trees.stream().flatMap(code::within);
    }

    boolean holds(TreePath path) {
        return start <= code.start(path) && code.end(path) <= end && code.isWritten(path.getLeaf());
    }

    /** A tree's ancestors within the selection, from its parent outwards. */
    Stream<TreePath> around(TreePath path) {
        return AnalyzedSourceFile.around(path)
                .takeWhile(outer -> !outer.getLeaf().equals(AnalyzedSourceFile.parentOf(first())));
    }

    /** The trees that run when the selection does, which excludes the bodies of lambdas and classes. */
    Stream<TreePath> running() {
        return all().filter(path -> around(path).noneMatch(outer -> AnalyzedSourceFile.isDeferred(outer.getLeaf())));
    }

    /** The innermost class member that contains the selection, even in a local or anonymous class. */
    TreePath member() {
        return AnalyzedSourceFile.around(first())
                .filter(path -> path.getParentPath() != null && AnalyzedSourceFile.parentOf(path) instanceof ClassTree)
                .findFirst()
                .orElseThrow(() -> new Refusal("That is not in a member of a class. Nothing was changed."));
    }

    /** A formatter that names types as they must be written at the selection. */
    TypeSourceFormatter writer(RequiredImportCollector importer) {
        List<TypeElement> classes = code.javac().classesAround(first());
        return new TypeSourceFormatter(type -> {
            String qualified = type.getQualifiedName().toString();
            String simple = type.getSimpleName().toString();
            boolean isInReach = type.getNestingKind() == NestingKind.LOCAL
                    || classes.contains(type.getEnclosingElement())
                    || importer.importOf(simple).stream()
                            .anyMatch(it -> it.name().equals(qualified));
            return isInReach ? simple : importer.nameFor(qualified);
        });
    }

    /** The expression's type. Throws a {@code Refusal} if the type is unknown or cannot be written. */
    TypeMirror type() {
        String unknown = "The compiler cannot tell the type of that expression. Nothing was changed.";
        TypeMirror type = code.typeOf(first()).orElseThrow(() -> new Refusal(unknown + " Fix the errors there."));
        if (type.getKind() == TypeKind.NULL) {
            throw new Refusal("By itself, null has no type. Nothing was changed. Select more.");
        }
        return type;
    }

    /** The expression without enclosing parentheses. An array initializer gets an explicit {@code new}. */
    OriginTrackedText value(TypeSourceFormatter writer) {
        Tree tree = first().getLeaf();
        if (tree instanceof ParenthesizedTree brackets
                && code.commentsAround(brackets.getExpression(), brackets).isEmpty()) {
            return copyOf(brackets.getExpression());
        }
        return copyOf(tree).between(code.text(tree).startsWith("{") ? "new " + writer.of(type()) + " " : "", "");
    }

    private OriginTrackedText copyOf(Tree tree) {
        return OriginTrackedText.copied(code.text(tree), new FileOffsetPosition(code.path(), code.start(tree)));
    }
}
