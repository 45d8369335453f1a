package sheets.java.refactor.usage;

import static java.util.Objects.requireNonNull;

import com.sun.source.tree.ClassTree;
import com.sun.source.tree.Tree;
import com.sun.source.tree.TypeParameterTree;
import com.sun.source.tree.VariableTree;
import com.sun.source.util.TreePath;
import com.sun.source.util.TreePathScanner;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import javax.lang.model.element.Element;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.NestingKind;
import javax.lang.model.element.PackageElement;
import javax.lang.model.element.QualifiedNameable;
import javax.lang.model.element.RecordComponentElement;
import javax.lang.model.element.TypeElement;
import javax.lang.model.type.ArrayType;
import javax.lang.model.type.DeclaredType;
import javax.lang.model.type.TypeKind;
import javax.lang.model.type.TypeMirror;
import org.jspecify.annotations.Nullable;
import sheets.java.bind.javac.JavacSession;
import sheets.java.bind.javac.JavacSymbolResolver;
import sheets.java.bind.source.JavaSymbol;
import sheets.java.bind.source.StubbedSourceFile;

/** Turns one compilation's elements into {@link ResolvedDeclaration}s. */
final class ResolvedDeclarationFactory {
    static final String LOCAL = "@";

    private final JavacSession javac;
    private final Map<Element, String> locals = new HashMap<>();
    private final Map<Element, ResolvedDeclaration> known = new HashMap<>();

    ResolvedDeclarationFactory(JavacSession javac) {
        this.javac = javac;
    }

    /** Numbers the local declarations within each part, since their names are not unique. */
    void numberLocals(StubbedSourceFile stubbed) {
        var unit = javac.treeOf(stubbed);
        var trees = javac.trees();
        Map<Integer, Integer> counts = new HashMap<>();
        new TreePathScanner<@Nullable Void, @Nullable Void>() {
            @Override
            public @Nullable Void scan(@Nullable Tree tree, @Nullable Void none) {
                if (tree instanceof VariableTree || tree instanceof ClassTree || tree instanceof TypeParameterTree) {
                    Element element = trees.getElement(new TreePath(getCurrentPath(), tree));
                    int part = stubbed.partAt(trees.getSourcePositions().getStartPosition(unit, tree));
                    if (element != null && !isMember(element)) {
                        locals.computeIfAbsent(
                                element,
                                any -> LOCAL + stubbed.file().id() + "/" + part + "/"
                                        + counts.merge(part, 1, Integer::sum));
                    }
                }
                return super.scan(tree, null);
            }
        }.scan(new TreePath(unit), null);
    }

    /** A list of one declaration, or an empty list if the element is unresolved. */
    List<ResolvedDeclaration> of(@Nullable Element element) {
        if (element == null || !JavacSymbolResolver.isBound(element)) {
            return List.of();
        }
        ResolvedDeclaration meaning = known.get(element);
        if (meaning == null) {
            boolean isConstructor = element.getKind() == ElementKind.CONSTRUCTOR;
            meaning = make(isConstructor ? requireNonNull(element.getEnclosingElement()) : element);
            known.put(element, meaning);
        }
        return List.of(meaning);
    }

    /** The key of a method or constructor. Unlike {@link #of}, it distinguishes a class's constructors. */
    Optional<String> keyOf(ExecutableElement routine) {
        return of(routine).stream()
                .map(it -> it.key() + (routine.getKind() == ElementKind.CONSTRUCTOR ? parametersOf(routine) : ""))
                .findFirst();
    }

    private ResolvedDeclaration make(Element element) {
        String name = element.getSimpleName().toString();
        Element outer = element.getEnclosingElement();
        if (element instanceof PackageElement it) {
            String label = "the package " + it.getQualifiedName();
            return new ResolvedDeclaration(label, label, element.getKind(), Set.of(), "", "", false, false);
        }
        Optional<JavaSymbol> symbol = javac.symbols().of(element);
        String file = symbol.map(JavaSymbol::file).orElse("");
        String owner = outer instanceof QualifiedNameable it && isMember(element)
                ? it.getQualifiedName().toString()
                : "";
        Optional<TypeElement> record = recordOf(element);
        if (record.isPresent()) {
            ResolvedDeclaration type = make(record.get());
            String key = type.key() + "#" + name + "()";
            String recordName = record.get().getQualifiedName().toString();
            return new ResolvedDeclaration(
                    key,
                    type.label() + "#" + name,
                    ElementKind.RECORD_COMPONENT,
                    Set.of(),
                    type.file(),
                    recordName,
                    false,
                    false);
        }
        String key;
        if (!isMember(element)) {
            key = locals.getOrDefault(element, LOCAL) + " " + name;
        } else if (outer instanceof TypeElement) {
            key = make(outer).key() + (element instanceof TypeElement ? "." : "#") + name + parametersOf(element);
        } else {
            key = javac.program().file(file).map(it -> it.id() + " ").orElse("") + owner + "." + name;
        }
        String label = javac.symbols().labelOf(element);
        boolean implicit = javac.symbols().isImplicit(element);
        return new ResolvedDeclaration(
                key,
                label,
                element.getKind(),
                element.getModifiers(),
                file,
                owner,
                implicit,
                javac.elements().isDeprecated(element));
    }

    private static boolean isMember(Element element) {
        if (element instanceof TypeElement type) {
            return type.getNestingKind() == NestingKind.TOP_LEVEL || type.getNestingKind() == NestingKind.MEMBER;
        }
        return element.getKind().isField()
                || element instanceof ExecutableElement
                || element instanceof RecordComponentElement;
    }

    /** The record, if this element is a component or its field, accessor or canonical constructor parameter. */
    private Optional<TypeElement> recordOf(Element element) {
        Element member = element.getKind() == ElementKind.PARAMETER ? element.getEnclosingElement() : element;
        if (member == null
                || !(member.getEnclosingElement() instanceof TypeElement type)
                || type.getKind() != ElementKind.RECORD) {
            return Optional.empty();
        }
        List<? extends RecordComponentElement> components = type.getRecordComponents();
        boolean fits = switch (element.getKind()) {
            case FIELD, RECORD_COMPONENT -> true;
            case METHOD -> ((ExecutableElement) element).getParameters().isEmpty();
            case PARAMETER ->
                member.getKind() == ElementKind.CONSTRUCTOR
                        && ((ExecutableElement) member).getParameters().contains(element)
                        && parametersOf(member).equals(erased(components));
            default -> false;
        };
        return Optional.of(type)
                .filter(any -> fits
                        && components.stream().anyMatch(it -> it.getSimpleName().equals(element.getSimpleName())));
    }

    private String parametersOf(Element element) {
        return element instanceof ExecutableElement routine ? erased(routine.getParameters()) : "";
    }

    private String erased(List<? extends Element> variables) {
        return variables.stream().map(it -> erased(it.asType())).collect(Collectors.joining(",", "(", ")"));
    }

    private String erased(TypeMirror type) {
        if (type.getKind() == TypeKind.ARRAY) {
            return erased(((ArrayType) type).getComponentType()) + "[]";
        }
        TypeMirror plain = type.getKind() == TypeKind.TYPEVAR ? javac.types().erasure(type) : type;
        return plain instanceof DeclaredType it
                ? it.asElement().toString()
                : plain.getKind().name();
    }
}
