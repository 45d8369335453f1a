package sheets.java.assist;

import com.sun.source.tree.BlockTree;
import com.sun.source.tree.ClassTree;
import com.sun.source.tree.ImportTree;
import com.sun.source.tree.MemberReferenceTree;
import com.sun.source.tree.MemberSelectTree;
import com.sun.source.tree.MethodTree;
import com.sun.source.tree.Scope;
import com.sun.source.tree.Tree;
import com.sun.source.tree.VariableTree;
import com.sun.source.util.TreePath;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import javax.lang.model.SourceVersion;
import javax.lang.model.element.Element;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.TypeElement;
import javax.lang.model.element.VariableElement;
import javax.lang.model.type.ArrayType;
import javax.lang.model.type.DeclaredType;
import javax.lang.model.type.ExecutableType;
import javax.lang.model.type.IntersectionType;
import javax.lang.model.type.TypeKind;
import javax.lang.model.type.TypeMirror;
import javax.lang.model.type.TypeVariable;
import javax.lang.model.util.Elements;
import javax.lang.model.util.Types;
import org.jspecify.annotations.Nullable;

/** Lists the names visible at one place: the members of the qualifier, or everything in scope if there is none. */
final class VisibleNameFinder {
    private final CompilationAroundCaret atCaret;
    private final TreePath path;
    private final Scope scope;
    private final Elements elements;
    private final Types types;

    /** @param type the element's type as a member of the receiver */
    record Candidate(Element element, TypeMirror type) {
        String name() {
            return element.getSimpleName().toString();
        }
    }

    /** @param path an identifier, a member selection or a method reference */
    VisibleNameFinder(CompilationAroundCaret atCaret, TreePath path) {
        this.atCaret = atCaret;
        this.path = path;
        scope = atCaret.trees().getScope(path);
        elements = atCaret.javac().elements();
        types = atCaret.javac().types();
    }

    Scope scope() {
        return scope;
    }

    Optional<TreePath> receiver() {
        Tree leaf = path.getLeaf();
        Tree receiver = leaf instanceof MemberSelectTree select
                ? select.getExpression()
                : leaf instanceof MemberReferenceTree it ? it.getQualifierExpression() : null;
        return Optional.ofNullable(receiver).map(tree -> new TreePath(path, tree));
    }

    /** Whether the qualifier is a type and not a value. */
    boolean isOnType() {
        return receiver()
                .filter(it -> !CompilationAroundCaret.nameOf(it.getLeaf()).isEmpty()
                        && atCaret.trees().getElement(it) instanceof TypeElement)
                .isPresent();
    }

    /** The visible declarations, nearest first, without hidden or overridden ones. */
    List<Candidate> candidates() {
        List<Candidate> found = new ArrayList<>();
        Optional<TreePath> receiver = receiver();
        if (receiver.isPresent()) {
            boolean isReference = path.getLeaf() instanceof MemberReferenceTree;
            Predicate<Element> fits = it -> isReference ? it instanceof ExecutableElement : isStatic(it) == isOnType();
            addMembers(atCaret.trees().getTypeMirror(receiver.get()), fits, found);
        } else {
            addInScope(found);
        }
        Set<String> seen = new HashSet<>();
        found.removeIf(candidate -> !seen.add(identityOf(candidate)));
        return found;
    }

    /** The names that can be used there without a qualifier. */
    List<String> inScope() {
        List<Candidate> found = new ArrayList<>();
        addInScope(found);
        return found.stream().map(Candidate::name).toList();
    }

    private String identityOf(Candidate candidate) {
        if (candidate.type() instanceof ExecutableType routine && candidate.element() instanceof ExecutableElement) {
            return candidate.name()
                    + routine.getParameterTypes().stream().map(types::erasure).toList();
        }
        return candidate.name() + (candidate.element() instanceof VariableElement ? "" : " type");
    }

    private void addInScope(List<Candidate> found) {
        for (Scope each = scope; each != null && each.getEnclosingClass() != null; each = each.getEnclosingScope()) {
            for (Element local : each.getLocalElements()) {
                if (SourceVersion.isName(local.getSimpleName())) {
                    found.add(new Candidate(local, local.asType()));
                }
            }
        }
        boolean staticOnly = false;
        for (TreePath outer = path; outer != null; outer = outer.getParentPath()) {
            Tree tree = outer.getLeaf();
            Element declared = tree instanceof ClassTree || tree instanceof MethodTree || tree instanceof VariableTree
                    ? atCaret.trees().getElement(outer)
                    : null;
            if (tree instanceof ClassTree && declared != null) {
                boolean noInstance = staticOnly;
                addMembers(declared.asType(), member -> !noInstance || isStatic(member), found);
            }
            staticOnly |= (declared != null && declared.getModifiers().contains(Modifier.STATIC))
                    || (tree instanceof BlockTree block && block.isStatic());
        }
        for (ImportTree imported : path.getCompilationUnit().getImports()) {
            if (imported.isStatic() && imported.getQualifiedIdentifier() instanceof MemberSelectTree select) {
                TypeElement owner =
                        atCaret.javac().typeNamed(select.getExpression().toString());
                String name = select.getIdentifier().toString();
                Predicate<Element> isNamed =
                        it -> name.equals("*") || it.getSimpleName().contentEquals(name);
                addMembers(owner == null ? null : owner.asType(), isNamed.and(VisibleNameFinder::isStatic), found);
            }
        }
    }

    private void addMembers(@Nullable TypeMirror type, Predicate<Element> test, List<Candidate> found) {
        if (type instanceof IntersectionType several && type.getKind() == TypeKind.INTERSECTION) {
            several.getBounds().forEach(bound -> addMembers(bound, test, found));
        } else if (type instanceof TypeVariable variable) {
            addMembers(variable.getUpperBound(), test, found);
        } else if (type instanceof ArrayType) {
            addMembers(atCaret.typeNamed("java.lang.Object"), test, found);
        } else if (type instanceof DeclaredType declared && type.getKind() == TypeKind.DECLARED) {
            var own = (TypeElement) declared.asElement();
            List<Element> lineage = new ArrayList<>(List.of(own));
            lineage.addAll(atCaret.javac().symbols().ancestorsOf(own));
            boolean onSuper = receiver()
                    .filter(it -> CompilationAroundCaret.nameOf(it.getLeaf()).equals("super"))
                    .isPresent();
            elements.getAllMembers(own).stream()
                    .filter(member -> SourceVersion.isName(member.getSimpleName()) && test.test(member))
                    .filter(member -> atCaret.trees().isAccessible(scope, member, declared)
                            || (onSuper && member.getModifiers().contains(Modifier.PROTECTED)))
                    .sorted(Comparator.comparing((Element member) -> isObjects(member)
                                    ? Integer.MAX_VALUE
                                    : lineage.indexOf(member.getEnclosingElement()))
                            .thenComparing(member -> member.getSimpleName().toString())
                            .thenComparing(member -> member instanceof ExecutableElement routine
                                    ? routine.getParameters().size()
                                    : 0))
                    .forEach(member -> found.add(new Candidate(member, typeIn(declared, member))));
        }
    }

    private TypeMirror typeIn(DeclaredType receiver, Element member) {
        try {
            return types.asMemberOf(receiver, member);
        } catch (IllegalArgumentException brokenHierarchy) {
            return member.asType();
        }
    }

    static boolean isObjects(Element member) {
        return member.getEnclosingElement() instanceof TypeElement owner
                && owner.getQualifiedName().contentEquals("java.lang.Object");
    }

    private static boolean isStatic(Element member) {
        return member instanceof TypeElement || member.getModifiers().contains(Modifier.STATIC);
    }
}
