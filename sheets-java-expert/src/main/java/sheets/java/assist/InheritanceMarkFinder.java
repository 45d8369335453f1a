package sheets.java.assist;

import static java.util.Objects.requireNonNull;

import com.sun.source.tree.ClassTree;
import com.sun.source.tree.MethodTree;
import com.sun.source.tree.ModifiersTree;
import com.sun.source.tree.Tree;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.lang.model.element.Element;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.TypeElement;
import sheets.core.expert.Assistant.Inheritance;
import sheets.core.expert.Assistant.InheritanceMark;
import sheets.core.expert.Part;
import sheets.java.bind.javac.AnalyzedSourceFile;
import sheets.java.bind.javac.JavacSession;
import sheets.java.bind.javac.JavacSymbolResolver;
import sheets.java.bind.source.JavaProgramSnapshot;
import sheets.java.bind.source.JavaSymbol;
import sheets.java.relation.CodeRelationFinder;
import sheets.java.relation.CodeRelationKind;
import sheets.java.relation.RelationQueryTargets;

/**
 * Finds the gutter's marks in some parts of a file. What a method overrides comes from the draft. What overrides it comes
 * from the saved code, which is what the mark's query searches.
 */
final class InheritanceMarkFinder {
    private final List<InheritanceMark> marks = new ArrayList<>();
    private final List<Overridable> overridables = new ArrayList<>();

    /** A class or a method that may have something below it. For a class, {@code owner} is the class itself. */
    private record Overridable(int offset, JavaSymbol symbol, JavaSymbol owner, boolean isAbstract) {}

    /** Reads what it needs from a compilation, which need not outlive the call. */
    InheritanceMarkFinder(AnalyzedSourceFile code, BitSet parts) {
        code.all()
                .filter(path -> path.getLeaf() instanceof MethodTree || path.getLeaf() instanceof ClassTree)
                .forEach(path -> {
                    Element element = code.elementOf(path);
                    int part = code.stubbed().unit().outline().partAt(code.start(path), false);
                    if (part != Part.TOP
                            && parts.get(part)
                            && element != null
                            && JavacSymbolResolver.isBound(element)
                            && element.getKind() != ElementKind.CONSTRUCTOR) {
                        offsetOfName(code, path.getLeaf(), element)
                                .ifPresent(offset -> read(code.javac(), element, offset));
                    }
                });
    }

    private static OptionalInt offsetOfName(AnalyzedSourceFile code, Tree tree, Element element) {
        String name = element.getSimpleName().toString();
        ModifiersTree modifiers =
                tree instanceof MethodTree method ? method.getModifiers() : ((ClassTree) tree).getModifiers();
        return IntStream.range(
                        code.tokenFrom(Math.max(code.start(tree), code.end(modifiers))), code.tokenFrom(code.end(tree)))
                .filter(token -> code.tokens().is(token, name)
                        && (tree instanceof ClassTree || code.tokens().is(token + 1, "(")))
                .map(code::startOfToken)
                .findFirst();
    }

    private void read(JavacSession javac, Element element, int offset) {
        var owner = (TypeElement)
                (element instanceof TypeElement ? element : requireNonNull(element.getEnclosingElement()));
        if (element instanceof ExecutableElement method) {
            addUpward(javac, method, javac.symbols().overriddenBy(method, owner), offset);
        }
        Set<Modifier> modifiers = element.getModifiers();
        boolean isClosed = element instanceof TypeElement
                ? element.getKind() == ElementKind.ENUM
                : !Collections.disjoint(modifiers, Set.of(Modifier.FINAL, Modifier.STATIC, Modifier.PRIVATE));
        if (!isClosed && !owner.getModifiers().contains(Modifier.FINAL)) {
            boolean isAbstract = element instanceof TypeElement
                    ? element.getKind().isInterface()
                    : modifiers.contains(Modifier.ABSTRACT);
            javac.symbols()
                    .of(element)
                    .ifPresent(symbol -> javac.symbols()
                            .of(owner)
                            .ifPresent(type -> overridables.add(new Overridable(offset, symbol, type, isAbstract))));
        }
    }

    private void addUpward(
            JavacSession javac, ExecutableElement method, List<ExecutableElement> overridden, int offset) {
        if (overridden.isEmpty()) {
            return;
        }
        ExecutableElement nearest = overridden.get(0);
        boolean implement = nearest.getModifiers().contains(Modifier.ABSTRACT)
                && !method.getModifiers().contains(Modifier.ABSTRACT);
        String description = (implement ? "Implements " : "Overrides ") + method.getSimpleName() + " in "
                + requireNonNull(nearest.getEnclosingElement()).getSimpleName();
        List<JavaSymbol> uppers = overridden.stream()
                .flatMap(upper -> javac.symbols().of(upper).stream())
                .toList();
        List<JavaSymbol> own = uppers.stream().filter(JavaSymbol::hasFragment).toList();
        String query = (own.isEmpty()
                        ? uppers.stream()
                                .filter(upper -> upper.file().isEmpty())
                                .limit(1)
                        : own.stream())
                .map(upper -> "at:" + SymbolInfoProvider.quoted(upper.address()))
                .collect(Collectors.joining(" or "));
        marks.add(new InheritanceMark(
                offset, implement ? Inheritance.IMPLEMENTS : Inheritance.OVERRIDES, description, query));
    }

    /** All the marks in order, with offsets in the file. */
    List<InheritanceMark> search(JavaProgramSnapshot saved) {
        var finder = new CodeRelationFinder(saved);
        Map<JavaSymbol, Boolean> hasSubtypes = new HashMap<>();
        var methods = new RelationQueryTargets(saved);
        Set<String> found = new HashSet<>();
        for (Overridable each : overridables) {
            boolean isExtended = hasSubtypes.computeIfAbsent(
                    each.owner(),
                    type -> !finder.find(CodeRelationKind.SUBTYPES, new RelationQueryTargets(saved).add(type))
                            .pieces()
                            .isEmpty());
            if (isExtended && each.symbol().equals(each.owner())) {
                found.add(each.symbol().key());
            } else if (isExtended) {
                methods.add(each.symbol());
            }
        }
        finder.forEachOverriding(
                methods, (piece, link) -> found.add(link.upper().key()));
        return Stream.concat(
                        marks.stream(),
                        overridables.stream()
                                .filter(it -> found.contains(it.symbol().key()))
                                .map(InheritanceMarkFinder::downward))
                .sorted(Comparator.comparingInt(InheritanceMark::offset))
                .toList();
    }

    private static InheritanceMark downward(Overridable upper) {
        boolean isType = upper.symbol().equals(upper.owner());
        return new InheritanceMark(
                upper.offset(),
                upper.isAbstract() ? Inheritance.IS_IMPLEMENTED : Inheritance.IS_OVERRIDDEN,
                upper.isAbstract() ? "Has implementations" : isType ? "Has subclasses" : "Is overridden",
                (isType ? "subtypes:" : "overriders:")
                        + SymbolInfoProvider.quoted(upper.symbol().address()));
    }
}
