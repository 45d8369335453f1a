package sheets.java.bind.javac;

import com.sun.source.tree.MethodTree;
import com.sun.source.tree.Tree;
import com.sun.source.tree.VariableTree;
import com.sun.source.util.TreePath;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.lang.model.element.Element;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.PackageElement;
import javax.lang.model.element.TypeElement;
import javax.lang.model.type.ArrayType;
import javax.lang.model.type.DeclaredType;
import javax.lang.model.type.TypeKind;
import javax.lang.model.type.TypeMirror;
import javax.lang.model.type.TypeVariable;
import javax.lang.model.util.ElementFilter;
import org.jspecify.annotations.Nullable;
import sheets.core.expert.Part;
import sheets.core.model.Kind;
import sheets.java.bind.source.JavaSymbol;
import sheets.java.bind.source.StubbedSourceFile;
import sheets.java.split.JavaFragmentKinds;

/** Converts one compilation's elements into {@link JavaSymbol}s, and finds supertypes and overridden methods. */
public final class JavacSymbolResolver {
    private final JavacSession javac;
    private final Map<Element, Optional<JavaSymbol>> known = new HashMap<>();
    private final Map<TypeElement, Set<TypeElement>> ancestors = new HashMap<>();
    private final Map<TypeElement, Map<String, List<ExecutableElement>>> methods = new HashMap<>();

    private final Map<TypeElement, Optional<TreePath>> paths = new HashMap<>();
    private final Map<TypeElement, Map<String, List<Element>>> allMembers = new HashMap<>();
    private final Map<TypeElement, List<ExecutableElement>> constructors = new HashMap<>();
    private final Map<TypeElement, Map<Element, Tree>> memberTrees = new HashMap<>();

    JavacSymbolResolver(JavacSession javac) {
        this.javac = javac;
    }

    /** Whether the compiler resolved the name. If it did not, it creates a placeholder element. */
    public static boolean isBound(@Nullable Element element) {
        if (element == null || element.getKind() == ElementKind.OTHER) {
            return false;
        }
        if (element instanceof ExecutableElement) {
            return element.getEnclosingElement() instanceof TypeElement;
        }
        return !(element instanceof TypeElement) || element.asType().getKind() == TypeKind.DECLARED;
    }

    /** Empty for a local declaration, a package, or an unresolved name. */
    public Optional<JavaSymbol> of(@Nullable Element element) {
        if (element == null || !isBound(element)) {
            return Optional.empty();
        }
        Optional<JavaSymbol> symbol = known.get(element);
        if (symbol == null) {
            symbol = make(element);
            known.put(element, symbol);
        }
        return symbol;
    }

    /** All supertypes, nearest first, including unresolved ones. */
    public Set<TypeElement> ancestorsOf(TypeElement type) {
        Set<TypeElement> found = ancestors.get(type);
        if (found == null) {
            found = new LinkedHashSet<>();
            // Store the set before filling it, in case the inheritance is cyclic.
            ancestors.put(type, found);
            List<TypeElement> direct = Stream.concat(Stream.of(type.getSuperclass()), type.getInterfaces().stream())
                    .filter(DeclaredType.class::isInstance)
                    .map(parent -> (TypeElement) ((DeclaredType) parent).asElement())
                    .toList();
            found.addAll(direct);
            for (TypeElement parent : direct) {
                found.addAll(isBound(parent) ? List.copyOf(ancestorsOf(parent)) : List.of());
            }
            if (type.getKind().isInterface()) {
                found.add(javac.typeNamed("java.lang.Object"));
            }
        }
        return found;
    }

    /** A type, followed by its {@linkplain #ancestorsOf ancestors}. */
    public Stream<TypeElement> withAncestors(TypeElement type) {
        return Stream.concat(Stream.of(type), ancestorsOf(type).stream());
    }

    public boolean isImplicit(@Nullable Element element) {
        return of(element).filter(JavaSymbol::implicit).isPresent();
    }

    /** What a static import of one name brings in. Empty if the owner is not a resolved class. */
    public Stream<Element> staticMembersOf(@Nullable Element owner, CharSequence name) {
        return owner instanceof TypeElement type && isBound(type)
                ? allMembersNamed(type, name.toString()).stream()
                        .filter(it -> it.getModifiers().contains(Modifier.STATIC))
                : Stream.empty();
    }

    /** The methods that a method overrides as a member of a class, which may have inherited it. */
    public List<ExecutableElement> overriddenBy(ExecutableElement method, TypeElement within) {
        List<ExecutableElement> overridden = new ArrayList<>();
        for (TypeElement ancestor : ancestorsOf(within)) {
            for (ExecutableElement other :
                    methodsOf(ancestor, method.getSimpleName().toString())) {
                if (certainlyOverrides(method, other, within)) {
                    overridden.add(other);
                }
            }
        }
        return overridden;
    }

    /** Whether the compiler's choice of overload is unreliable, because an unresolved type matches every parameter. */
    public boolean isGuess(ExecutableElement chosen, TreePath call, List<? extends Tree> arguments) {
        List<@Nullable TypeMirror> given = new ArrayList<>();
        arguments.forEach(it -> given.add(javac.trees().getTypeMirror(new TreePath(call, it))));
        List<TypeMirror> taken =
                chosen.getParameters().stream().map(Element::asType).toList();
        if ((given.stream().noneMatch(JavacSymbolResolver::isMissing)
                        && taken.stream().noneMatch(JavacSymbolResolver::isMissing))
                || given.toString().equals(taken.toString())
                || !(chosen.getEnclosingElement() instanceof TypeElement owner)) {
            return false;
        }
        String name = chosen.getSimpleName().toString();
        List<? extends Element> members = chosen.getKind() == ElementKind.CONSTRUCTOR
                ? constructorsOf(owner)
                : Stream.concat(allMembersNamed(owner, name).stream(), methodsOf(owner, name).stream())
                        .toList();
        return members.stream()
                .anyMatch(member -> member instanceof ExecutableElement other
                        && other.getSimpleName().equals(chosen.getSimpleName())
                        && !other.equals(chosen)
                        && !certainlyOverrides(chosen, other, owner)
                        && (other.isVarArgs() || other.getParameters().size() == given.size()));
    }

    /** Also compares the names of unresolved parameter types, which the compiler treats as equal to any type. */
    private boolean certainlyOverrides(ExecutableElement lower, ExecutableElement upper, TypeElement owner) {
        return javac.elements().overrides(lower, upper, owner)
                && IntStream.range(0, lower.getParameters().size()).allMatch(index -> {
                    TypeMirror own = lower.getParameters().get(index).asType();
                    TypeMirror other = upper.getParameters().get(index).asType();
                    return (!isMissing(own) && !isMissing(other))
                            || other.getKind() == TypeKind.TYPEVAR
                            || simpleNameOf(own).equals(simpleNameOf(other));
                });
    }

    private static boolean isMissing(@Nullable TypeMirror type) {
        return type != null && type.getKind() == TypeKind.ERROR;
    }

    /** The methods with this name that the class itself declares. */
    public List<ExecutableElement> methodsOf(TypeElement type, String name) {
        return methods.computeIfAbsent(type, this::methodsByName).getOrDefault(name, List.of());
    }

    /** The members with this name that a class declares or inherits. */
    private List<Element> allMembersNamed(TypeElement type, String name) {
        return allMembers
                .computeIfAbsent(
                        type,
                        any -> javac.elements().getAllMembers(type).stream()
                                .collect(Collectors.groupingBy(
                                        it -> it.getSimpleName().toString())))
                .getOrDefault(name, List.of());
    }

    private Map<String, List<ExecutableElement>> methodsByName(TypeElement type) {
        return ElementFilter.methodsIn(membersOf(type)).stream()
                .collect(Collectors.groupingBy(it -> it.getSimpleName().toString()));
    }

    List<ExecutableElement> constructorsOf(TypeElement type) {
        return constructors.computeIfAbsent(type, any -> ElementFilter.constructorsIn(membersOf(type)));
    }

    /** The compiler silently drops {@code f(int)} as a duplicate if it comes after {@code f(Missing)}. */
    private List<Element> membersOf(TypeElement type) {
        Set<Element> members = new LinkedHashSet<>(type.getEnclosedElements());
        pathOf(type).filter(any -> javac.lacksLibraries()).stream()
                .flatMap(path -> SyntaxTreeIndex.childrenOf(path).stream())
                .filter(member -> member.getLeaf() instanceof MethodTree)
                .flatMap(member -> Stream.ofNullable(javac.trees().getElement(member)))
                .forEach(members::add);
        return List.copyOf(members);
    }

    /** As in an address: without a package or type arguments. */
    public static String simpleNameOf(TypeMirror type) {
        if (type instanceof ArrayType array && type.getKind() == TypeKind.ARRAY) {
            return simpleNameOf(array.getComponentType()) + "[]";
        } else if (type instanceof DeclaredType declared) {
            return declared.asElement().getSimpleName().toString();
        } else if (type instanceof TypeVariable variable) {
            return variable.asElement().getSimpleName().toString();
        }
        return type.getKind().name().toLowerCase(Locale.ROOT);
    }

    private Optional<JavaSymbol> make(Element element) {
        JavaSymbol.Sort sort = switch (element.getKind()) {
            case FIELD, ENUM_CONSTANT -> JavaSymbol.Sort.FIELD;
            case METHOD -> JavaSymbol.Sort.METHOD;
            case CONSTRUCTOR -> JavaSymbol.Sort.CONSTRUCTOR;
            default -> element instanceof TypeElement ? JavaSymbol.Sort.TYPE : null;
        };
        Element type = sort == JavaSymbol.Sort.TYPE
                ? element
                : Objects.requireNonNullElse(element.getEnclosingElement(), element);
        String name = (sort == JavaSymbol.Sort.CONSTRUCTOR ? type : element)
                .getSimpleName()
                .toString();
        boolean isKeyword = name.equals("this") || name.equals("super") || name.equals("class");
        if (sort == null || isKeyword || !(type instanceof TypeElement owner) || !isReachable(owner)) {
            return Optional.empty();
        }
        String address =
                owner.getQualifiedName() + (sort == JavaSymbol.Sort.TYPE ? "" : "#" + name + parametersOf(element));
        Optional<StubbedSourceFile> source =
                pathOf(owner).flatMap(path -> javac.stubbedSourceOf(path.getCompilationUnit()));
        if (source.isEmpty()) {
            return Optional.of(new JavaSymbol(sort, name, address, "", "", false));
        }
        Optional<Part> own = partOf(element, owner, source.get())
                .filter(part -> part.names().contains(name) && sortOf(part) == sort);
        String part = own.or(() -> partOf(owner, owner, source.get()))
                .map(Part::longAddress)
                .orElse("");
        return Optional.of(
                new JavaSymbol(sort, name, address, source.get().file().path(), part, own.isEmpty()));
    }

    private Optional<Part> partOf(Element element, TypeElement owner, StubbedSourceFile source) {
        var trees = javac.trees();
        Tree member = memberTrees.computeIfAbsent(owner, this::memberTreesOf).get(element);
        Tree tree = member != null ? member : trees.getTree(element);
        var unit = pathOf(owner).orElseThrow().getCompilationUnit();
        long start = tree == null ? -1 : trees.getSourcePositions().getStartPosition(unit, tree);
        int part = source.partAt(start);
        return part == Part.TOP
                ? Optional.empty()
                : Optional.of(source.slots().get(part).part());
    }

    /** The trees of a class and of its members. The compiler would search the whole class for each of them. */
    private Map<Element, Tree> memberTreesOf(TypeElement type) {
        TreePath path = pathOf(type).orElseThrow();
        Map<Element, Tree> found = new HashMap<>(Map.of(type, path.getLeaf()));
        for (TreePath member : SyntaxTreeIndex.childrenOf(path)) {
            if (member.getLeaf() instanceof MethodTree || member.getLeaf() instanceof VariableTree) {
                Optional.ofNullable(javac.trees().getElement(member))
                        .ifPresent(it -> found.putIfAbsent(it, member.getLeaf()));
            }
        }
        return found;
    }

    /** Empty for a class that is not read from source. */
    Optional<TreePath> pathOf(TypeElement type) {
        return paths.computeIfAbsent(
                type, any -> Optional.ofNullable(javac.trees().getPath(type)));
    }

    /** Null for a part that declares nothing. */
    public static JavaSymbol.@Nullable Sort sortOf(Part part) {
        if (part.kind().is(JavaFragmentKinds.TYPE)) {
            return JavaSymbol.Sort.TYPE;
        } else if (part.kind().is(JavaFragmentKinds.METHOD)) {
            return JavaSymbol.Sort.METHOD;
        } else if (part.kind().is(JavaFragmentKinds.CONSTRUCTOR)) {
            return JavaSymbol.Sort.CONSTRUCTOR;
        }
        return part.kind().role() == Kind.Role.DATA ? JavaSymbol.Sort.FIELD : null;
    }

    /** An array's members belong to a class that is in no package. */
    private static boolean isReachable(TypeElement type) {
        Element outer = type.getEnclosingElement();
        return !type.getSimpleName().isEmpty()
                && (outer instanceof PackageElement || (outer instanceof TypeElement member && isReachable(member)));
    }

    private static String parametersOf(Element element) {
        if (!(element instanceof ExecutableElement routine)) {
            return "";
        }
        String list = routine.getParameters().stream()
                .map(parameter -> simpleNameOf(parameter.asType()))
                .collect(Collectors.joining(","));
        return "(" + (routine.isVarArgs() && list.endsWith("[]") ? list.substring(0, list.length() - 2) + "..." : list)
                + ")";
    }

    /** How a message names an element: by its address, or else as in "the local variable sum". */
    public String labelOf(Element element) {
        return of(element)
                .map(JavaSymbol::address)
                .orElseGet(() -> "the "
                        + element.getKind().name().toLowerCase(Locale.ROOT).replace('_', ' ') + " "
                        + element.getSimpleName());
    }
}
