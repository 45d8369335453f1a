package sheets.java.bind.javac;

import com.sun.source.tree.AssignmentTree;
import com.sun.source.tree.BlockTree;
import com.sun.source.tree.CaseTree;
import com.sun.source.tree.ClassTree;
import com.sun.source.tree.ContinueTree;
import com.sun.source.tree.ExpressionTree;
import com.sun.source.tree.IfTree;
import com.sun.source.tree.LambdaExpressionTree;
import com.sun.source.tree.MethodInvocationTree;
import com.sun.source.tree.MethodTree;
import com.sun.source.tree.NewClassTree;
import com.sun.source.tree.ReturnTree;
import com.sun.source.tree.StatementTree;
import com.sun.source.tree.SynchronizedTree;
import com.sun.source.tree.ThrowTree;
import com.sun.source.tree.Tree;
import com.sun.source.tree.TryTree;
import com.sun.source.tree.YieldTree;
import com.sun.source.util.TreePath;
import com.sun.source.util.TreeScanner;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.lang.model.element.Element;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.TypeElement;
import javax.lang.model.type.ExecutableType;
import javax.lang.model.type.TypeKind;
import javax.lang.model.type.TypeMirror;
import javax.lang.model.util.ElementFilter;
import javax.lang.model.util.Types;
import org.jspecify.annotations.Nullable;
import sheets.java.bind.source.StubbedSourceFile;
import sheets.java.lex.JavaTokenList;
import sheets.java.lex.TokenSpanList;

/** One file's syntax trees after the compiler has analysed them. Valid only during the compilation's callback. */
public record AnalyzedSourceFile(JavacSession javac, StubbedSourceFile stubbed) {

    /** The ancestors of a tree, from its parent outwards. */
    public static Stream<TreePath> around(TreePath path) {
        return Stream.iterate(path.getParentPath(), Objects::nonNull, TreePath::getParentPath);
    }

    public static Tree parentOf(TreePath path) {
        return path.getParentPath().getLeaf();
    }

    public static List<? extends StatementTree> statementsOf(Tree parent) {
        if (parent instanceof BlockTree block) {
            return block.getStatements();
        }
        return parent instanceof CaseTree branch && branch.getStatements() != null ? branch.getStatements() : List.of();
    }

    public static List<? extends ExpressionTree> argumentsOf(Tree tree) {
        return tree instanceof MethodInvocationTree call
                ? call.getArguments()
                : tree instanceof NewClassTree made ? made.getArguments() : List.of();
    }

    /** Whether a statement always ends with a return, a yield or a throw, or if that counts, a continue. */
    public static boolean leaves(boolean orContinues, @Nullable Tree tree) {
        if (tree instanceof BlockTree block) {
            return leaves(orContinues, lastOf(block));
        } else if (tree instanceof IfTree choice) {
            return leaves(orContinues, choice.getThenStatement()) && leaves(orContinues, choice.getElseStatement());
        } else if (tree instanceof TryTree attempt) {
            return leaves(orContinues, attempt.getBlock())
                    && attempt.getCatches().stream().allMatch(it -> leaves(orContinues, it.getBlock()));
        }
        return tree instanceof ReturnTree
                || tree instanceof ThrowTree
                || tree instanceof YieldTree
                || (orContinues && tree instanceof ContinueTree)
                || (tree instanceof SynchronizedTree locked && leaves(orContinues, locked.getBlock()));
    }

    public static @Nullable Tree lastOf(BlockTree block) {
        List<? extends StatementTree> all = block.getStatements();
        return all.isEmpty() ? null : all.get(all.size() - 1);
    }

    /** Whether a statement is directly in a block or a case, and so can have others put beside it. */
    public static boolean isAmongStatements(TreePath path) {
        return !statementsOf(parentOf(path)).isEmpty();
    }

    /** A constructor's first statement. Null for any other member. */
    public static @Nullable Tree firstStatementOf(Tree member) {
        BlockTree body = member instanceof MethodTree it && it.getReturnType() == null ? it.getBody() : null;
        return body == null || body.getStatements().isEmpty()
                ? null
                : body.getStatements().get(0);
    }

    /** Whether a name is the target of a plain assignment, which does not read it. */
    public static boolean isOverwritten(TreePath name) {
        return parentOf(name) instanceof AssignmentTree it && it.getVariable().equals(name.getLeaf());
    }

    public static boolean isLoop(Tree tree) {
        return Set.of(Tree.Kind.FOR_LOOP, Tree.Kind.ENHANCED_FOR_LOOP, Tree.Kind.WHILE_LOOP, Tree.Kind.DO_WHILE_LOOP)
                .contains(tree.getKind());
    }

    /** Whether the tree is a lambda or a class, whose body runs later than the code around it. */
    public static boolean isDeferred(Tree tree) {
        return tree instanceof LambdaExpressionTree || tree instanceof ClassTree;
    }

    public String path() {
        return stubbed.file().path();
    }

    public Types types() {
        return javac.types();
    }

    public Stream<TreePath> all() {
        return within(new TreePath(javac.treeOf(stubbed)));
    }

    /** A tree and its descendants in preorder, without those that the compiler generated. */
    public Stream<TreePath> within(TreePath top) {
        return pathsIn(top).filter(path -> isWritten(path.getLeaf()));
    }

    static Stream<TreePath> pathsIn(TreePath top) {
        List<TreePath> found = new ArrayList<>(List.of(top));
        var collector = new TreeScanner<@Nullable Void, TreePath>() {
            @Override
            public @Nullable Void scan(@Nullable Tree tree, TreePath parent) {
                if (tree != null) {
                    TreePath path = new TreePath(parent, tree);
                    found.add(path);
                    tree.accept(this, path);
                }
                return null;
            }
        };
        top.getLeaf().accept(collector, top);
        return found.stream();
    }

    /** Whether the tree is in the source. The compiler and Lombok add others, such as the type for {@code var}. */
    public boolean isWritten(Tree tree) {
        int start = start(tree);
        return start >= 0 && end(tree) > start && !javac.isAddedByLombok(stubbed, tree);
    }

    /** The tree's start offset in the file, or -1. */
    public int start(Tree tree) {
        long start = javac.trees().getSourcePositions().getStartPosition(javac.treeOf(stubbed), tree);
        return start < 0 ? -1 : stubbed.inFile(start);
    }

    public int end(Tree tree) {
        long end = javac.trees().getSourcePositions().getEndPosition(javac.treeOf(stubbed), tree);
        return end < 0 ? -1 : stubbed.endInFile(end);
    }

    public int start(TreePath path) {
        return start(path.getLeaf());
    }

    public int end(TreePath path) {
        return end(path.getLeaf());
    }

    public boolean holds(Tree outer, Tree inner) {
        return start(outer) <= start(inner) && end(inner) <= end(outer);
    }

    public String text(Tree tree) {
        return stubbed.unit().text().substring(start(tree), end(tree));
    }

    public @Nullable Element elementOf(TreePath path) {
        return javac.trees().getElement(path);
    }

    /** Empty if the compiler could not determine the type. */
    public Optional<TypeMirror> typeOf(TreePath path) {
        return Optional.ofNullable(javac.trees().getTypeMirror(path))
                .filter(type -> type.getKind() != TypeKind.ERROR && type.getKind() != TypeKind.OTHER);
    }

    /** The signature of the method that a lambda or a method reference implements. */
    public Optional<ExecutableType> functionAt(TreePath path) {
        return typeOf(path).flatMap(type -> FunctionalInterfaceMethodFinder.signatureOf(javac, type));
    }

    /** The comments that are in one tree, and not in another inside it. */
    public List<String> commentsAround(Tree inner, Tree outer) {
        TokenSpanList comments = tokens().comments();
        return IntStream.range(0, comments.count())
                .filter(comment -> {
                    int at = tokens().originalOffset(comments.start(comment));
                    return start(outer) <= at && at < end(outer) && (at < start(inner) || at >= end(inner));
                })
                .mapToObj(comment -> tokens().text().substring(comments.start(comment), comments.end(comment)))
                .toList();
    }

    /** A type's methods with this name, including inherited ones. */
    public List<ExecutableElement> methodsOf(TypeElement type, String name) {
        return ElementFilter.methodsIn(javac.elements().getAllMembers(type)).stream()
                .filter(method -> method.getSimpleName().contentEquals(name))
                .toList();
    }

    /** The first token that starts at an offset of the file, or after it. */
    public int tokenFrom(int offset) {
        return tokens().tokenFrom(offset);
    }

    public int startOfToken(int token) {
        return tokens().originalStart(token);
    }

    public int endOfToken(int token) {
        return tokens().originalEnd(token);
    }

    public JavaTokenList tokens() {
        return stubbed.unit().tokens();
    }

    /** Whether a variable is the target of an {@code =} in a tree. */
    public boolean isAssignedIn(TreePath top, Element variable) {
        return within(top)
                .anyMatch(path -> path.getLeaf() instanceof AssignmentTree it
                        && variable.equals(elementOf(new TreePath(path, it.getVariable()))));
    }
}
