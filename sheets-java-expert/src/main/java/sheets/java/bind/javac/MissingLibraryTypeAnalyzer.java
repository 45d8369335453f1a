package sheets.java.bind.javac;

import com.sun.source.tree.CompilationUnitTree;
import com.sun.source.util.TreePath;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import javax.lang.model.element.Element;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.Name;
import javax.lang.model.element.PackageElement;
import javax.lang.model.element.TypeElement;
import javax.lang.model.type.ArrayType;
import javax.lang.model.type.DeclaredType;
import javax.lang.model.type.IntersectionType;
import javax.lang.model.type.TypeKind;
import javax.lang.model.type.TypeMirror;
import javax.lang.model.type.TypeVariable;
import javax.lang.model.type.UnionType;
import javax.lang.model.type.WildcardType;
import org.jspecify.annotations.Nullable;
import sheets.java.bind.source.StubbedSourceFile;

/** What one compilation cannot know about types and their members, because libraries are missing or Lombok has not run. */
final class MissingLibraryTypeAnalyzer {
    /** Ends the walk through a bound such as {@code T extends Comparable<T>}. */
    private static final int DEEPEST = 5;

    private final JavacSession javac;
    private final Map<CompilationUnitTree, UnresolvedImports> imports = new HashMap<>();
    private final Map<TypeElement, Boolean> unknownSupertypes = new HashMap<>();

    MissingLibraryTypeAnalyzer(JavacSession javac) {
        this.javac = javac;
    }

    UnresolvedImports importsOf(CompilationUnitTree unit) {
        return imports.computeIfAbsent(unit, any -> UnresolvedImports.of(javac, unit));
    }

    /** The certainty of a type written in a file with these imports. */
    TypeResolutionStatus of(@Nullable TypeMirror type, UnresolvedImports missing) {
        return type == null ? TypeResolutionStatus.UNKNOWN : of(type, missing, DEEPEST);
    }

    /** The certainty of a type in the declaration of a variable, a method or a class. */
    TypeResolutionStatus of(TypeMirror type, Element declaration) {
        Element owner = declaration;
        while (owner != null
                && !(owner instanceof TypeElement && owner.getEnclosingElement() instanceof PackageElement)) {
            owner = owner.getEnclosingElement();
        }
        Optional<TreePath> path = Optional.ofNullable((TypeElement) owner).flatMap(javac.symbols()::pathOf);
        return of(type, path.map(it -> importsOf(it.getCompilationUnit())).orElse(UnresolvedImports.NONE));
    }

    private TypeResolutionStatus of(TypeMirror type, UnresolvedImports missing, int depth) {
        if (type.getKind() == TypeKind.ERROR || type.getKind() == TypeKind.OTHER) {
            return TypeResolutionStatus.UNKNOWN;
        } else if (type.getKind() == TypeKind.DECLARED) {
            var named = (TypeElement) ((DeclaredType) type).asElement();
            if (missing.names(named.getSimpleName()) || isLombokVariable(named.getQualifiedName())) {
                return TypeResolutionStatus.UNKNOWN;
            }
        }
        TypeResolutionStatus inner = TypeResolutionStatus.KNOWN;
        for (TypeMirror each : depth == 0 ? List.<TypeMirror>of() : partsOf(type)) {
            inner = inner.and(of(each, missing, depth - 1));
        }
        return type.getKind() == TypeKind.DECLARED ? inner.asArgument() : inner;
    }

    private static boolean isLombokVariable(Name type) {
        return type.contentEquals("lombok.val") || type.contentEquals("lombok.var");
    }

    /** The types inside a type: its arguments, its component type or its bounds. */
    static List<? extends TypeMirror> partsOf(TypeMirror type) {
        return switch (type.getKind()) {
            case DECLARED -> ((DeclaredType) type).getTypeArguments();
            case ARRAY -> List.of(((ArrayType) type).getComponentType());
            case TYPEVAR ->
                Stream.ofNullable(((TypeVariable) type).getUpperBound()).toList();
            case WILDCARD ->
                Stream.of(((WildcardType) type).getExtendsBound(), ((WildcardType) type).getSuperBound())
                        .filter(Objects::nonNull)
                        .toList();
            case INTERSECTION -> ((IntersectionType) type).getBounds();
            case UNION -> ((UnionType) type).getAlternatives();
            default -> List.of();
        };
    }

    /** The classes whose members a value of this type has. None for a primitive or an array. */
    static List<TypeElement> classesOf(@Nullable TypeMirror type) {
        if (type == null || type.getKind() == TypeKind.ARRAY) {
            return List.of();
        }
        return type.getKind() == TypeKind.DECLARED
                ? List.of((TypeElement) ((DeclaredType) type).asElement())
                : partsOf(type).stream().flatMap(it -> classesOf(it).stream()).toList();
    }

    /** Whether a class has an unknown supertype, at any distance. */
    boolean hasUnknownSupertype(TypeElement type) {
        return unknownSupertypes.computeIfAbsent(
                type, any -> hasSupertype(type, it -> it == TypeResolutionStatus.UNKNOWN));
    }

    /** Whether a supertype, at any distance, is unresolved or has a certainty that passes the test. */
    private boolean hasSupertype(TypeElement type, Predicate<TypeResolutionStatus> test) {
        return withAncestors(type)
                .anyMatch(each -> !JavacSymbolResolver.isBound(each)
                        || supertypesOf(each).anyMatch(parent -> test.test(of(parent, each))));
    }

    /** Whether the real build may give a class members that it does not have here. */
    boolean hasUnknownMembers(TypeElement type) {
        return hasUnknownSupertype(type) || withAncestors(type).anyMatch(this::awaitsLombok);
    }

    boolean hasUnknownMembers(@Nullable TypeMirror type) {
        return classesOf(type).stream().anyMatch(this::hasUnknownMembers);
    }

    /** Whether a type, or one inside it, has a supertype that is unknown or has an unknown argument. */
    boolean hasUnknownAncestry(@Nullable TypeMirror type) {
        return type != null && hasUnknownAncestry(type, DEEPEST);
    }

    private boolean hasUnknownAncestry(TypeMirror type, int depth) {
        if (type.getKind() == TypeKind.DECLARED
                && hasSupertype(
                        (TypeElement) ((DeclaredType) type).asElement(), it -> it != TypeResolutionStatus.KNOWN)) {
            return true;
        }
        return depth > 0 && partsOf(type).stream().anyMatch(each -> hasUnknownAncestry(each, depth - 1));
    }

    /** Whether a type in a declaration is unknown in part, or has an unknown ancestry. */
    boolean isInDoubt(TypeMirror type, Element declaration) {
        return of(type, declaration) != TypeResolutionStatus.KNOWN || hasUnknownAncestry(type);
    }

    boolean hasParameterInDoubt(ExecutableElement routine) {
        return Stream.concat(routine.getParameters().stream(), routine.getTypeParameters().stream())
                .anyMatch(each -> isInDoubt(each.asType(), routine));
    }

    boolean hasSignatureInDoubt(ExecutableElement routine) {
        return hasParameterInDoubt(routine)
                || isInDoubt(routine.getReturnType(), routine)
                || routine.getThrownTypes().stream().anyMatch(each -> isInDoubt(each, routine));
    }

    /** Whether a value of one known class may be assigned to another in the real build. Type arguments do not count. */
    boolean mayAssign(TypeMirror from, TypeMirror to) {
        if (from.getKind() == TypeKind.ARRAY && to.getKind() == TypeKind.ARRAY) {
            return mayAssign(((ArrayType) from).getComponentType(), ((ArrayType) to).getComponentType());
        } else if (!isOfValues(from) || !isOfValues(to)) {
            return false;
        }
        return javac.types().isAssignable(from, javac.types().erasure(to))
                || (classesOf(from).stream().anyMatch(this::hasUnknownSupertype)
                        && classesOf(to).stream().anyMatch(this::mayHaveUnknownSubtypes));
    }

    private static boolean isOfValues(TypeMirror type) {
        return !Set.of(TypeKind.VOID, TypeKind.NONE, TypeKind.EXECUTABLE, TypeKind.PACKAGE, TypeKind.MODULE)
                .contains(type.getKind());
    }

    /** A library's class does not extend one of the project's, but a generated class may. */
    private boolean mayHaveUnknownSubtypes(TypeElement type) {
        return !type.getModifiers().contains(Modifier.FINAL)
                && (javac.set().lacksOwnClasses() || !isInTheProject(type));
    }

    boolean isInTheProject(TypeElement type) {
        return javac.symbols().pathOf(type).isPresent();
    }

    /** Whether a class uses Lombok, and Lombok has not run. */
    boolean awaitsLombok(TypeElement type) {
        return lombokSourceOf(type).isPresent();
    }

    /** Whether Lombok would make a class's members static, or change who may use them. */
    boolean awaitsLombokModifiers(TypeElement type) {
        return lombokSourceOf(type)
                .filter(it -> it.text().contains("UtilityClass") || it.text().contains("FieldDefaults"))
                .isPresent();
    }

    private Optional<StubbedSourceFile> lombokSourceOf(TypeElement type) {
        return javac.symbols()
                .pathOf(type)
                .flatMap(path -> javac.stubbedSourceOf(path.getCompilationUnit()))
                .filter(source -> source.usesLombok() && !javac.ranProcessors());
    }

    Stream<TypeElement> withAncestors(TypeElement type) {
        return javac.symbols().withAncestors(type);
    }

    private static Stream<TypeMirror> supertypesOf(TypeElement type) {
        return Stream.concat(Stream.of(type.getSuperclass()), type.getInterfaces().stream());
    }
}
