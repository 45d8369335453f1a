package sheets.java.refactor.usage;

import static java.util.Objects.requireNonNull;

import com.sun.source.tree.AnnotationTree;
import com.sun.source.tree.AssignmentTree;
import com.sun.source.tree.ClassTree;
import com.sun.source.tree.CompilationUnitTree;
import com.sun.source.tree.IdentifierTree;
import com.sun.source.tree.ImportTree;
import com.sun.source.tree.MemberReferenceTree;
import com.sun.source.tree.MemberSelectTree;
import com.sun.source.tree.MethodInvocationTree;
import com.sun.source.tree.MethodTree;
import com.sun.source.tree.Tree;
import com.sun.source.tree.TypeParameterTree;
import com.sun.source.tree.VariableTree;
import com.sun.source.util.TreePath;
import com.sun.source.util.TreePathScanner;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.stream.Stream;
import javax.lang.model.element.Element;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.Name;
import javax.lang.model.element.QualifiedNameable;
import javax.lang.model.element.TypeElement;
import org.jspecify.annotations.Nullable;
import sheets.java.bind.javac.AnalyzedSourceFile;
import sheets.java.bind.javac.JavacSession;
import sheets.java.bind.javac.JavacSymbolResolver;
import sheets.java.bind.source.StubbedSourceFile;
import sheets.java.lex.JavaTokenList;

/**
 * Resolves the occurrences of some names in one file. It starts from the tokens, so generated trees are ignored, and a
 * name that is in no tree is reported as unresolved.
 */
final class NameOccurrenceScanner extends TreePathScanner<@Nullable Void, @Nullable Void> {
    private final JavacSession javac;
    private final ResolvedDeclarationFactory meanings;
    private final AnalyzedSourceFile code;
    private final CompilationUnitTree unit;
    private final JavaTokenList tokens;
    private final Predicate<String> names;
    /** The tokens with those names, by where they end in the file. */
    private final NavigableMap<Integer, Integer> sought = new TreeMap<>();

    private final Map<Integer, NameOccurrence> found = new TreeMap<>();
    private final List<NameOccurrence> unwritten = new ArrayList<>();
    private final NavigableMap<Integer, TreePath> declarations = new TreeMap<>();
    private final List<TypeElement> types = new ArrayList<>();

    NameOccurrenceScanner(AnalyzedSourceFile code, ResolvedDeclarationFactory meanings, Predicate<String> names) {
        StubbedSourceFile stubbed = code.stubbed();
        javac = code.javac();
        this.meanings = meanings;
        this.code = code;
        this.names = names;
        unit = javac.treeOf(stubbed);
        tokens = stubbed.unit().tokens();
        for (int token : OccurrenceResolver.tokensIn(stubbed, names)) {
            sought.put(tokens.originalEnd(token), token);
            found.put(token, OccurrenceResolver.unbound(stubbed.unit(), token));
        }
        scan(new TreePath(unit), null);
    }

    List<NameOccurrence> occurrences() {
        return Stream.concat(found.values().stream(), unwritten.stream()).toList();
    }

    /** All types that the file declares, including local and anonymous ones. */
    List<TypeElement> types() {
        return types;
    }

    /** The declaration that starts at an offset of the file, or else the last one before it. */
    TreePath declarationAt(int offset) {
        Map.Entry<Integer, TreePath> entry = declarations.floorEntry(offset);
        return entry == null ? new TreePath(unit) : entry.getValue();
    }

    @Override
    public @Nullable Void visitClass(ClassTree tree, @Nullable Void none) {
        if (element() instanceof TypeElement type && JavacSymbolResolver.isBound(type)) {
            types.add(type);
        }
        declare(
                tree,
                tree.getSimpleName(),
                false,
                code.end(tree),
                token -> IntendedIdentifierFinder.namesAType(tokens, token));
        return super.visitClass(tree, null);
    }

    @Override
    public @Nullable Void visitMethod(MethodTree tree, @Nullable Void none) {
        Element owner = tree.getReturnType() == null && element() instanceof ExecutableElement it
                ? it.getEnclosingElement()
                : null;
        IntPredicate fits = token -> (tokens.is(token + 1, "(") || tokens.is(token + 1, "{"))
                && !tokens.is(token - 1, "@")
                && !tokens.is(token - 1, ".");
        declare(tree, owner == null ? tree.getName() : owner.getSimpleName(), false, code.end(tree), fits);
        return super.visitMethod(tree, null);
    }

    @Override
    public @Nullable Void visitVariable(VariableTree tree, @Nullable Void none) {
        Element element = element();
        if (element != null && element.getKind() == ElementKind.ENUM_CONSTANT) {
            int afterAnnotations = code.end(tree.getModifiers());
            declare(
                    tree,
                    tree.getName(),
                    false,
                    code.end(tree),
                    token -> tokens.originalStart(token) >= afterAnnotations);
        } else {
            int value = tree.getInitializer() == null || code.end(tree) < 0 ? -1 : code.start(tree.getInitializer());
            declare(tree, tree.getName(), true, value < 0 ? code.end(tree) : value, token -> true);
        }
        return super.visitVariable(tree, null);
    }

    @Override
    public @Nullable Void visitTypeParameter(TypeParameterTree tree, @Nullable Void none) {
        declare(tree, tree.getName(), false, code.end(tree), token -> !tokens.is(token - 1, "@"));
        return super.visitTypeParameter(tree, null);
    }

    @Override
    public @Nullable Void visitIdentifier(IdentifierTree tree, @Nullable Void none) {
        refer(tree, tree.getName(), null);
        return null;
    }

    @Override
    public @Nullable Void visitMemberSelect(MemberSelectTree tree, @Nullable Void none) {
        refer(tree, tree.getIdentifier(), tree.getExpression());
        return super.visitMemberSelect(tree, null);
    }

    @Override
    public @Nullable Void visitMemberReference(MemberReferenceTree tree, @Nullable Void none) {
        refer(tree, tree.getName(), tree.getQualifierExpression());
        return super.visitMemberReference(tree, null);
    }

    @Override
    public @Nullable Void visitAnnotation(AnnotationTree tree, @Nullable Void none) {
        if (names.test("value")
                && tree.getArguments().size() == 1
                && code.end(tree) >= 0
                && tree.getArguments().get(0) instanceof AssignmentTree only
                && code.end(only.getVariable()) < 0) {
            int at = code.start(only.getExpression());
            var name = new TreePath(new TreePath(getCurrentPath(), only), only.getVariable());
            Element element = javac.trees().getElement(name);
            var implied = new NameOccurrence(
                    code.path(), at, at, at, "value", NameOccurrence.Use.OTHER, meanings.of(element));
            if (!implied.meanings().isEmpty() && !unwritten.contains(implied)) {
                unwritten.add(implied);
            }
        }
        return super.visitAnnotation(tree, null);
    }

    private void declare(Tree tree, Name name, boolean lastOne, int limit, IntPredicate fits) {
        if (limit < 0) {
            return;
        }
        int start = Math.min(limit, code.start(tree));
        if (!(tree instanceof TypeParameterTree)) {
            declarations.putIfAbsent(start, getCurrentPath());
        }
        NavigableMap<Integer, Integer> within = sought.subMap(start, false, limit, true);
        (lastOne ? within.descendingMap() : within)
                .values().stream()
                        .filter(token -> name.contentEquals(tokens.word(token)) && fits.test(token))
                        .findFirst()
                        .ifPresent(token -> note(token, null, NameOccurrence.Use.DECLARATION, meanings.of(element())));
    }

    private void refer(Tree tree, Name name, @Nullable Tree qualifier) {
        Integer token = sought.get(code.end(tree));
        if (token == null || !name.contentEquals(tokens.word(token))) {
            return;
        }
        Tree user = getCurrentPath().getParentPath().getLeaf();
        Element element = element();
        if (user instanceof ImportTree imported) {
            var meant = imported.isStatic() ? staticMembers(qualifier, name) : meanings.of(element);
            note(token, qualifier, NameOccurrence.Use.IMPORT, meant);
        } else if (tree instanceof MemberReferenceTree
                || (user instanceof MethodInvocationTree call
                        && call.getMethodSelect().equals(tree))) {
            if (element instanceof ExecutableElement method
                    && user instanceof MethodInvocationTree it
                    && isGuess(it, tree, method)) {
                found.computeIfPresent(token, (any, plain) -> plain.guessed());
            } else {
                Element called = element instanceof ExecutableElement ? element : null;
                note(token, qualifier, NameOccurrence.Use.CALL, meanings.of(called));
            }
        } else {
            note(token, qualifier, NameOccurrence.Use.OTHER, meanings.of(element));
        }
    }

    private boolean isGuess(MethodInvocationTree call, Tree name, ExecutableElement chosen) {
        return call.getMethodSelect().equals(name)
                && javac.symbols().isGuess(chosen, getCurrentPath().getParentPath(), call.getArguments());
    }

    private List<ResolvedDeclaration> staticMembers(@Nullable Tree owner, Name name) {
        return javac.symbols()
                .staticMembersOf(owner == null ? null : elementOf(owner), name)
                .flatMap(member -> meanings.of(member).stream())
                .toList();
    }

    private void note(int token, @Nullable Tree qualifier, NameOccurrence.Use use, List<ResolvedDeclaration> meant) {
        NameOccurrence plain = requireNonNull(found.get(token));
        if (plain.meanings().isEmpty() && !meant.isEmpty()) {
            int from = qualifier == null
                    ? plain.start()
                    : elementOf(qualifier) instanceof QualifiedNameable
                            ? code.start(qualifier)
                            : NameOccurrence.EXPRESSION;
            var bound = new NameOccurrence(plain.path(), plain.start(), plain.end(), from, plain.name(), use, meant);
            found.put(token, bound);
        }
    }

    private @Nullable Element element() {
        return javac.trees().getElement(getCurrentPath());
    }

    private @Nullable Element elementOf(Tree child) {
        return javac.trees().getElement(new TreePath(getCurrentPath(), child));
    }
}
