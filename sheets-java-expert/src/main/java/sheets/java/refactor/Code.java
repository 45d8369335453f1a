package sheets.java.refactor;

import com.sun.source.tree.AssertTree;
import com.sun.source.tree.BinaryTree;
import com.sun.source.tree.CaseTree;
import com.sun.source.tree.ClassTree;
import com.sun.source.tree.ConditionalExpressionTree;
import com.sun.source.tree.IfTree;
import com.sun.source.tree.LambdaExpressionTree;
import com.sun.source.tree.Tree;
import com.sun.source.util.TreePath;
import com.sun.source.util.TreeScanner;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.lang.model.element.Element;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.TypeElement;
import javax.lang.model.type.TypeKind;
import javax.lang.model.type.TypeMirror;
import javax.lang.model.util.ElementFilter;
import org.jspecify.annotations.Nullable;
import sheets.core.expert.Part;
import sheets.core.model.Refusal;
import sheets.java.bind.Compilation;
import sheets.java.bind.Skeleton;
import sheets.java.lex.Spans;
import sheets.java.lex.Tokens;
import sheets.java.project.JavaFile;

/** One file's trees after the compiler has analysed them, for as long as the compilation is lent out. */
record Code(Compilation compilation, Skeleton skeleton) {
    /** Compiles the one part that holds an offset. */
    static <T> T ask(Workset files, SourceFile file, int offset, Function<Code, T> question) {
        JavaFile source = files.javaFile(file.path);
        int part = file.partAt(offset);
        if (part == Part.TOP || !files.program.setOf(source).compiles()) {
            throw new Refusal("The compiler does not see code at " + file.placeOf(offset)
                    + ". Nothing was changed. Choose code in a method; `sheets doctor` tells if the JDK is too old.");
        }
        BitSet wanted = new BitSet();
        wanted.set(part);
        Skeleton skeleton = Skeleton.of(files.program.unit(source), wanted);
        return Survey.compiling(
                files.program, List.of(skeleton), compilation -> question.apply(new Code(compilation, skeleton)));
    }

    /** The trees around one, from its parent outwards. */
    static Stream<TreePath> around(TreePath path) {
        return Stream.iterate(path.getParentPath(), Objects::nonNull, TreePath::getParentPath);
    }

    static Tree parentOf(TreePath path) {
        return path.getParentPath().getLeaf();
    }

    static boolean isLoop(Tree tree) {
        return Set.of(Tree.Kind.FOR_LOOP, Tree.Kind.ENHANCED_FOR_LOOP, Tree.Kind.WHILE_LOOP, Tree.Kind.DO_WHILE_LOOP)
                .contains(tree.getKind());
    }

    /** Whether what is inside it runs at another time than the code around it. */
    static boolean isDeferred(Tree tree) {
        return tree instanceof LambdaExpressionTree || tree instanceof ClassTree;
    }

    /** Whether a tree's child is evaluated only on some paths through it. */
    static boolean isOptionalIn(Tree outer, Tree inner) {
        return outer instanceof CaseTree
                || outer instanceof AssertTree
                || (outer instanceof IfTree choice && !choice.getCondition().equals(inner))
                || (outer instanceof ConditionalExpressionTree either
                        && !either.getCondition().equals(inner))
                || (outer instanceof BinaryTree both
                        && both.getKind().name().startsWith("CONDITIONAL")
                        && both.getRightOperand().equals(inner));
    }

    Stream<TreePath> all() {
        return within(new TreePath(compilation.treeOf(skeleton)));
    }

    /** A tree and all that is written in it, each before what it holds. */
    Stream<TreePath> within(TreePath top) {
        List<TreePath> found = new ArrayList<>(List.of(top));
        top.getLeaf()
                .accept(
                        new TreeScanner<@Nullable Void, TreePath>() {
                            @Override
                            public @Nullable Void scan(@Nullable Tree tree, TreePath parent) {
                                if (tree != null) {
                                    TreePath path = new TreePath(parent, tree);
                                    found.add(path);
                                    tree.accept(this, path);
                                }
                                return null;
                            }
                        },
                        top);
        return found.stream().filter(path -> isWritten(path.getLeaf()));
    }

    /** The compiler adds trees of its own, such as the type behind {@code var}. */
    boolean isWritten(Tree tree) {
        return start(tree) >= 0 && end(tree) > start(tree);
    }

    /** In the file, or -1. */
    int start(Tree tree) {
        long start = compilation.trees().getSourcePositions().getStartPosition(compilation.treeOf(skeleton), tree);
        return start < 0 ? -1 : skeleton.inFile(start);
    }

    int end(Tree tree) {
        long end = compilation.trees().getSourcePositions().getEndPosition(compilation.treeOf(skeleton), tree);
        return end < 0 ? -1 : skeleton.endInFile(end);
    }

    boolean holds(Tree outer, Tree inner) {
        return start(outer) <= start(inner) && end(inner) <= end(outer);
    }

    String text(Tree tree) {
        return skeleton.unit().text().substring(start(tree), end(tree));
    }

    @Nullable
    Element elementOf(TreePath path) {
        return compilation.trees().getElement(path);
    }

    /** Empty where the compiler could not work it out. */
    Optional<TypeMirror> typeOf(TreePath path) {
        return Optional.ofNullable(compilation.trees().getTypeMirror(path))
                .filter(type -> type.getKind() != TypeKind.ERROR && type.getKind() != TypeKind.OTHER);
    }

    /** The comments that are in one tree, and not in another inside it. */
    List<String> commentsAround(Tree inner, Tree outer) {
        Spans comments = tokens().comments();
        return IntStream.range(0, comments.count())
                .filter(comment -> {
                    int at = tokens().originalOffset(comments.start(comment));
                    return start(outer) <= at && at < end(outer) && (at < start(inner) || at >= end(inner));
                })
                .mapToObj(comment -> tokens().text().substring(comments.start(comment), comments.end(comment)))
                .toList();
    }

    /** Those that it inherits too. */
    List<ExecutableElement> methodsOf(TypeElement type, String name) {
        return ElementFilter.methodsIn(compilation.elements().getAllMembers(type)).stream()
                .filter(method -> method.getSimpleName().contentEquals(name))
                .toList();
    }

    /** The first token that starts at an offset of the file, or after it. */
    int tokenFrom(int offset) {
        int low = 0;
        for (int high = tokens().count(); low < high; ) {
            int middle = (low + high) >>> 1;
            if (startOfToken(middle) < offset) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        return low;
    }

    int startOfToken(int token) {
        return tokens().originalOffset(tokens().start(token));
    }

    int endOfToken(int token) {
        return tokens().originalOffset(tokens().end(token));
    }

    Tokens tokens() {
        return skeleton.unit().tokens();
    }
}
