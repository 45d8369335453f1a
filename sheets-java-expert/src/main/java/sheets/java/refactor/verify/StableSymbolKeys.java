package sheets.java.refactor.verify;

import static java.util.Objects.requireNonNull;
import static javax.lang.model.element.ElementKind.CONSTRUCTOR;

import com.sun.source.tree.ClassTree;
import com.sun.source.tree.MethodTree;
import com.sun.source.tree.Tree;
import com.sun.source.tree.VariableTree;
import com.sun.source.util.TreePath;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import javax.lang.model.element.Element;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.PackageElement;
import javax.lang.model.element.TypeElement;
import javax.lang.model.type.ArrayType;
import javax.lang.model.type.DeclaredType;
import javax.lang.model.type.TypeMirror;
import sheets.java.bind.javac.AnalyzedSourceFile;
import sheets.java.bind.javac.JavacSession;
import sheets.java.bind.javac.JavacSymbolResolver;

/** Gives each element of one compilation a key that stays the same when it is renamed or moved, or its parameters change. */
final class StableSymbolKeys {
    private static final String NEW = "new ";

    private final JavacSession javac;
    private final ProgramBeforeOrAfterChange version;
    private final Map<Element, String> keys = new HashMap<>();
    private final Map<Element, Set<String>> overridden = new HashMap<>();
    private final Map<Element, Optional<MemberIndexInFile>> parts = new HashMap<>();

    StableSymbolKeys(List<AnalyzedSourceFile> files, ProgramBeforeOrAfterChange version) {
        javac = files.get(0).javac();
        this.version = version;
        files.forEach(this::keyLocals);
    }

    /** Whether the change added the element that has this key. */
    static boolean isNew(String key) {
        return key.startsWith(NEW);
    }

    String of(Element element) {
        String key = keys.get(element);
        if (key == null) {
            key = make(element);
            keys.put(element, key);
        }
        return key;
    }

    /** The key of a type's erasure. */
    String of(TypeMirror type) {
        return switch (type.getKind()) {
            case ARRAY -> of(((ArrayType) type).getComponentType()) + "[]";
            case TYPEVAR, INTERSECTION -> of(javac.types().erasure(type));
            case DECLARED -> of(((DeclaredType) type).asElement());
            case ERROR -> "?" + JavacSymbolResolver.simpleNameOf(type);
            default -> type.getKind().name();
        };
    }

    /** The part that declares a member of the project, or that implies it. */
    Optional<MemberIndexInFile> partOf(Element element) {
        var program = version.program();
        return parts.computeIfAbsent(
                element,
                any -> javac.symbols().of(element).flatMap(program::pieceOf).map(MemberIndexInFile::of));
    }

    /** The keys of the methods that a method overrides. */
    Set<String> overriddenBy(Element element) {
        if (!(element instanceof ExecutableElement method) || !MethodOverrideFinder.isVirtual(method)) {
            return Set.of();
        }
        var owner = (TypeElement) requireNonNull(method.getEnclosingElement());
        return overridden.computeIfAbsent(
                method,
                any -> javac.symbols().overriddenBy(method, owner).stream()
                        .map(this::of)
                        .collect(Collectors.toSet()));
    }

    boolean isImplied(Element element) {
        return javac.symbols().isImplicit(element);
    }

    String labelOf(Element element) {
        return javac.symbols().labelOf(element);
    }

    /** Keys each local by the position of its declaration, since its name is not unique. */
    private void keyLocals(AnalyzedSourceFile code) {
        var anchors = new TreeAnchorTokenPicker(code);
        code.all().forEach(path -> {
            Tree tree = path.getLeaf();
            if (tree instanceof VariableTree || tree instanceof MethodTree || tree instanceof ClassTree) {
                keyLocal(code, path, anchors.of(tree));
            }
            if (tree instanceof MethodTree method) {
                method.getParameters().forEach(it -> keyLocal(code, new TreePath(path, it), anchors.ofVariable(it)));
            }
        });
    }

    private void keyLocal(AnalyzedSourceFile code, TreePath declaration, int offset) {
        Element element = code.elementOf(declaration);
        if (element != null
                && offset != TreeAnchorTokenPicker.NONE
                && javac.symbols().of(element).isEmpty()) {
            String path = code.path();
            FileOffsetPosition origin = version.originOf(path, offset);
            // A new constructor without parameters takes the place, and so the key, of the implied one.
            if (origin != null
                    || element.getKind() != CONSTRUCTOR
                    || !parametersOf(element).equals("()")) {
                keys.putIfAbsent(element, origin == null ? NEW + path + offset : origin.toString());
            }
        }
    }

    private String make(Element element) {
        Element owner = element.getEnclosingElement();
        String name = element.getSimpleName().toString();
        Optional<MemberIndexInFile> part = partOf(element);
        if (part.isPresent() && !isImplied(element)) {
            return ofDeclared(element, part.get());
        } else if (part.isEmpty()
                && element instanceof TypeElement type
                && !type.getQualifiedName().isEmpty()) {
            return type.getQualifiedName().toString();
        } else if (owner == null || owner instanceof PackageElement) {
            return name;
        }
        boolean isLibrarys = part.isEmpty() && javac.symbols().of(element).isPresent();
        return of(owner) + "#" + (isLibrarys ? name : version.oldNameOf(name)) + parametersOf(element);
    }

    private String ofDeclared(Element element, MemberIndexInFile part) {
        MemberIndexInFile old = version.originOf(part);
        if (old == null) {
            // A new constructor without parameters takes the place of the implied one.
            return element.getKind() == CONSTRUCTOR && parametersOf(element).equals("()")
                    ? of(requireNonNull(element.getEnclosingElement())) + "#<init>()"
                    : NEW + part;
        }
        var program = version.program();
        var stub = program.interfaceOf(program.file(part.path()).orElseThrow());
        List<String> names = stub.slots().get(part.index()).part().names();
        return old + "/" + names.indexOf(element.getSimpleName().toString());
    }

    String parametersOf(Element element) {
        return element instanceof ExecutableElement routine
                ? routine.getParameters().stream().map(it -> of(it.asType())).collect(Collectors.joining(",", "(", ")"))
                : "";
    }
}
