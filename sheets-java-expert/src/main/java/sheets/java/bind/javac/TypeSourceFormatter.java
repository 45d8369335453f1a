package sheets.java.bind.javac;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.lang.model.SourceVersion;
import javax.lang.model.element.Element;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.NestingKind;
import javax.lang.model.element.Parameterizable;
import javax.lang.model.element.TypeElement;
import javax.lang.model.type.ArrayType;
import javax.lang.model.type.DeclaredType;
import javax.lang.model.type.ExecutableType;
import javax.lang.model.type.IntersectionType;
import javax.lang.model.type.TypeKind;
import javax.lang.model.type.TypeMirror;
import javax.lang.model.type.TypeVariable;
import javax.lang.model.type.WildcardType;

/** Formats types and signatures as source code. The {@code namer} chooses how each class name is written. */
public record TypeSourceFormatter(Function<TypeElement, String> namer, Function<Element, String> variableNamer) {
    public TypeSourceFormatter(Function<TypeElement, String> namer) {
        this(namer, variable -> variable.getSimpleName().toString());
    }

    /** A formatter for a method in a class. It renames method type variables that clash with those of the class. */
    public TypeSourceFormatter within(TypeElement type) {
        Set<String> taken = Stream.iterate((Element) type, Objects::nonNull, Element::getEnclosingElement)
                .flatMap(it ->
                        it instanceof Parameterizable generic ? generic.getTypeParameters().stream() : Stream.empty())
                .map(it -> it.getSimpleName().toString())
                .collect(Collectors.toSet());
        return new TypeSourceFormatter(
                namer,
                variable -> variable.getEnclosingElement() instanceof ExecutableElement method
                                && !method.equals(type.getEnclosingElement())
                        ? unique(variableNamer.apply(variable), new HashSet<>(taken))
                        : variableNamer.apply(variable));
    }

    /** Uses simple names. For display only, since the result may not compile. */
    public static final TypeSourceFormatter SIMPLE =
            new TypeSourceFormatter(type -> type.getSimpleName().toString());

    public String of(TypeMirror type) {
        return switch (type.getKind()) {
            case ARRAY -> of(((ArrayType) type).getComponentType()) + "[]";
            case DECLARED, UNION -> ofClass((DeclaredType) type);
            case ERROR ->
                ((DeclaredType) type).asElement().getSimpleName().toString().replaceFirst("^(<.*)?$", "Object");
            case TYPEVAR -> {
                String name = variableNamer.apply(((TypeVariable) type).asElement());
                yield SourceVersion.isName(name) ? name : of(((TypeVariable) type).getUpperBound());
            }
            case WILDCARD -> {
                var wildcard = (WildcardType) type;
                yield wildcard.getExtendsBound() != null
                        ? "? extends " + of(wildcard.getExtendsBound())
                        : wildcard.getSuperBound() != null ? "? super " + of(wildcard.getSuperBound()) : "?";
            }

            case INTERSECTION -> of(((IntersectionType) type).getBounds().get(0));
            default ->
                type.getKind().isPrimitive() || type.getKind() == TypeKind.VOID
                        ? type.getKind().name().toLowerCase(Locale.ROOT)
                        : "Object";
        };
    }

    private String ofClass(DeclaredType type) {
        var element = (TypeElement) type.asElement();
        if (element.getNestingKind() == NestingKind.ANONYMOUS) {
            List<? extends TypeMirror> interfaces = element.getInterfaces();
            return of(interfaces.isEmpty() ? element.getSuperclass() : interfaces.get(0));
        }
        List<? extends TypeMirror> arguments = type.getTypeArguments();
        return namer.apply(element)
                + (arguments.isEmpty()
                        ? ""
                        : IntStream.range(0, arguments.size())
                                .mapToObj(index -> ofArgument(arguments.get(index), element, index))
                                .collect(Collectors.joining(", ", "<", ">")));
    }

    /** Writes a captured type as a wildcard again. Its bound can be recursive, as in {@code Enum<?>}. */
    private String ofArgument(TypeMirror argument, TypeElement owner, int index) {
        if (argument.getKind() != TypeKind.TYPEVAR
                || !(argument instanceof TypeVariable captured)
                || SourceVersion.isName(captured.asElement().getSimpleName())
                || index >= owner.getTypeParameters().size()) {
            return of(argument);
        } else if (captured.getLowerBound().getKind() != TypeKind.NULL) {
            return "? super " + of(captured.getLowerBound());
        }
        TypeMirror declared =
                ((TypeVariable) owner.getTypeParameters().get(index).asType()).getUpperBound();
        TypeMirror bound = captured.getUpperBound();
        return bound.getKind() != TypeKind.TYPEVAR && headOf(bound).equals(headOf(declared))
                ? "?"
                : "? extends " + of(bound);
    }

    private static String headOf(TypeMirror bound) {
        return switch (bound.getKind()) {
            case INTERSECTION -> headOf(((IntersectionType) bound).getBounds().get(0));
            case DECLARED -> ((DeclaredType) bound).asElement().toString();
            default -> bound.toString();
        };
    }

    /** Each parameter as its type and name. */
    public List<String> parametersOf(ExecutableElement routine, ExecutableType type) {
        List<String> parameters = new ArrayList<>();
        int count = Math.min(
                routine.getParameters().size(), type.getParameterTypes().size());
        for (int index = 0; index < count; index++) {
            String written = of(type.getParameterTypes().get(index));
            parameters.add((routine.isVarArgs() && index == count - 1 ? written.replaceFirst("\\[]$", "...") : written)
                    + " " + routine.getParameters().get(index).getSimpleName());
        }
        return parameters;
    }

    /** The signature, from the type parameters to the throws clause. */
    public String signatureOf(ExecutableElement routine, ExecutableType type, List<String> parameters) {
        String variables =
                type.getTypeVariables().stream().map(this::declarationOf).collect(Collectors.joining(", "));
        return (variables.isEmpty() ? "" : "<" + variables + "> ")
                + (routine.getKind() == ElementKind.CONSTRUCTOR ? "" : of(type.getReturnType()) + " ")
                + nameOf(routine) + "(" + String.join(", ", parameters) + ")"
                + (type.getThrownTypes().isEmpty() ? "" : " throws " + listOf(type.getThrownTypes(), ", "));
    }

    /** An element's simple name, or for a constructor the name of its class. */
    public static String nameOf(Element element) {
        return (element.getKind() == ElementKind.CONSTRUCTOR ? requireNonNull(element.getEnclosingElement()) : element)
                .getSimpleName()
                .toString();
    }

    private String declarationOf(TypeVariable variable) {
        TypeMirror bound = variable.getUpperBound();
        String bounds = bound.getKind() == TypeKind.INTERSECTION
                ? listOf(((IntersectionType) bound).getBounds(), " & ")
                : of(bound);
        return of(variable) + (bounds.equals("Object") ? "" : " extends " + bounds);
    }

    public String listOf(List<? extends TypeMirror> types, String separator) {
        return types.stream().map(this::of).collect(Collectors.joining(separator));
    }

    /** Derives a variable name from a type, such as {@code item} for {@code Item}. */
    public static String nameAfter(TypeMirror type) {
        String simple = SIMPLE.of(type).replaceAll("<.*>|\\[]", "");
        String name = simple.substring(0, 1).toLowerCase(Locale.ROOT) + simple.substring(1);
        return SourceVersion.isName(name) ? name : "value";
    }

    /** Appends a number to the name if it is taken, and adds the result to {@code taken}. */
    public static String unique(String name, Set<String> taken) {
        String free = name;
        for (int number = 2; !taken.add(free); number++) {
            free = name + number;
        }
        return free;
    }
}
