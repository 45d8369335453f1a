package sheets.java.assist;

import com.sun.source.tree.BlockTree;
import com.sun.source.tree.ClassTree;
import com.sun.source.tree.IdentifierTree;
import com.sun.source.tree.ModifiersTree;
import com.sun.source.tree.NewClassTree;
import com.sun.source.tree.ParameterizedTypeTree;
import com.sun.source.tree.Tree;
import com.sun.source.util.TreePath;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.lang.model.element.Element;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.TypeElement;
import javax.lang.model.element.VariableElement;
import javax.lang.model.type.DeclaredType;
import javax.lang.model.type.ExecutableType;
import javax.lang.model.type.TypeMirror;
import javax.lang.model.util.ElementFilter;
import sheets.core.expert.Assistant;
import sheets.java.bind.javac.AnalyzedSourceFile;
import sheets.java.bind.javac.TypeSourceFormatter;
import sheets.java.split.JavaFragmentKinds;

/** Offers to create a constructor: for a call that fits none, for a superclass that needs arguments, or for final fields. */
record ConstructorQuickFixes(QuickFixContext context) {

    Stream<Assistant.Fix> of(String code, TreePath path) {
        Tree tree = path.getLeaf();
        if (code.equals("var.not.initialized.in.default.constructor")) {
            return ownerOf(path)
                    .flatMap(owner ->
                            create(owner, blankFinalsOf(owner), "", "Create a constructor for the final fields"));
        } else if (code.equals("prob.found.req") && AnalyzedSourceFile.parentOf(path) instanceof NewClassTree) {
            // With only one constructor of that length, the compiler blames an argument.
            return of("cant.apply.symbol", path.getParentPath());
        } else if (!code.startsWith("cant.apply.symbol") && !code.startsWith("cant.apply.diamond")) {
            return Stream.of();
        } else if (tree instanceof NewClassTree made) {
            Tree named = made.getIdentifier() instanceof ParameterizedTypeTree generic
                    ? generic.getType()
                    : made.getIdentifier();
            return Stream.ofNullable(context.code().elementOf(new TreePath(path, named)))
                    .flatMap(owner -> forCall(owner, path));
        } else if (tree instanceof IdentifierTree it && it.getName().contentEquals("this")) {
            return ownerOf(path).flatMap(owner -> forCall(owner, path.getParentPath()));
        } else if (tree instanceof BlockTree body
                && context.code().elementOf(path.getParentPath()) instanceof ExecutableElement own) {
            return ownerOf(path)
                    .flatMap(owner ->
                            inherited(owner).map(above -> callOfSuper(body, own, parametersOf(above, owner))));
        }
        return tree instanceof ClassTree || tree instanceof ModifiersTree
                ? ownerOf(path).flatMap(this::matchingSuper)
                : Stream.of();
    }

    private Stream<TypeElement> ownerOf(TreePath path) {
        return QuickFixContext.enclosing(path, ClassTree.class)
                .map(context.code()::elementOf)
                .map(TypeElement.class::cast)
                .stream();
    }

    /** An argument goes to the first field that has its type and no initializer, unless another field has its name. */
    private Stream<Assistant.Fix> forCall(Element type, TreePath call) {
        if (!(type instanceof TypeElement owner) || owner.getKind() != ElementKind.CLASS) {
            return Stream.of();
        }
        Map<String, TypeMirror> fields = blankFieldsOf(owner, any -> true);
        Map<String, TypeMirror> given = context.parametersFor(call);
        Map<String, TypeMirror> parameters = new LinkedHashMap<>();
        given.forEach((name, own) -> parameters.put(
                fields.containsKey(name)
                        ? name
                        : fields.keySet().stream()
                                .filter(it -> !given.containsKey(it)
                                        && !parameters.containsKey(it)
                                        && context.types().isSameType(fields.get(it), own))
                                .findFirst()
                                .orElse(name),
                own));
        return create(
                owner,
                parameters,
                "",
                "Create " + owner.getSimpleName() + "(" + QuickFixContext.listOf(parameters, TypeSourceFormatter.SIMPLE)
                        + ")");
    }

    private Stream<Assistant.Fix> matchingSuper(TypeElement owner) {
        return inherited(owner)
                .map(above -> parametersOf(above, owner))
                .flatMap(parameters -> create(
                        owner,
                        parameters,
                        "super(" + String.join(", ", parameters.keySet()) + ");",
                        "Create " + owner.getSimpleName() + "("
                                + QuickFixContext.listOf(parameters, TypeSourceFormatter.SIMPLE) + ")"));
    }

    private Stream<ExecutableElement> inherited(TypeElement owner) {
        return Stream.ofNullable(context.types().asElement(owner.getSuperclass()))
                .flatMap(parent -> ElementFilter.constructorsIn(parent.getEnclosedElements()).stream())
                .filter(it -> it.getModifiers().contains(Modifier.PUBLIC)
                        || it.getModifiers().contains(Modifier.PROTECTED)
                        || (!it.getModifiers().contains(Modifier.PRIVATE)
                                && context.atCaret().isInOwnPackage(it)));
    }

    private Map<String, TypeMirror> parametersOf(ExecutableElement above, TypeElement owner) {
        var seen = (ExecutableType) context.types().asMemberOf((DeclaredType) owner.getSuperclass(), above);
        List<String> names =
                MethodStubWriter.parameterNames(context.atCaret().javac(), above, seen.getParameterTypes());
        Map<String, TypeMirror> parameters = new LinkedHashMap<>();
        IntStream.range(0, names.size())
                .forEach(it ->
                        parameters.put(names.get(it), seen.getParameterTypes().get(it)));
        return parameters;
    }

    /** Passes on the constructor's own parameters, where their types fit. */
    private Assistant.Fix callOfSuper(BlockTree body, ExecutableElement own, Map<String, TypeMirror> wanted) {
        List<VariableElement> unused = new ArrayList<>(own.getParameters());
        List<String> arguments = new ArrayList<>();
        wanted.forEach((name, type) -> {
            Optional<VariableElement> fitting = unused.stream()
                    .filter(it -> context.types().isAssignable(it.asType(), type))
                    .min(Comparator.comparing(it -> !it.getSimpleName().contentEquals(name)));
            fitting.ifPresent(unused::remove);
            arguments.add(fitting.map(it -> it.getSimpleName().toString()).orElse(QuickFixContext.defaultOf(type)));
        });
        String call = "super(" + String.join(", ", arguments) + ")";
        return context.fix(
                "Insert " + call,
                body.getStatements().stream()
                        .filter(context.code()::isWritten)
                        .findFirst()
                        .map(first -> context.before(first, call + ";"))
                        .orElseGet(() -> context.atEndOf(body, call + ";")));
    }

    private Map<String, TypeMirror> blankFinalsOf(TypeElement owner) {
        return blankFieldsOf(owner, it -> it.getModifiers().contains(Modifier.FINAL));
    }

    /** The instance fields that have no initializer. */
    private Map<String, TypeMirror> blankFieldsOf(TypeElement owner, Predicate<Element> test) {
        Map<String, TypeMirror> fields = new LinkedHashMap<>();
        ElementFilter.fieldsIn(owner.getEnclosedElements()).stream()
                .filter(it -> !it.getModifiers().contains(Modifier.STATIC) && test.test(it))
                .filter(context::lacksInitializer)
                .forEach(it -> fields.put(it.getSimpleName().toString(), it.asType()));
        return fields;
    }

    /** It assigns each field that has a parameter's name, and gives any other final field its default value. */
    private Stream<Assistant.Fix> create(
            TypeElement owner, Map<String, TypeMirror> parameters, String firstLine, String title) {
        List<String> lines = new ArrayList<>(firstLine.isEmpty() ? List.of() : List.of(firstLine));
        Set<String> finals = blankFinalsOf(owner).keySet();
        blankFieldsOf(owner, any -> true).forEach((name, type) -> {
            boolean isGiven = parameters.containsKey(name) && context.types().isAssignable(parameters.get(name), type);
            if (isGiven || finals.contains(name)) {
                lines.add("this." + name + " = " + (isGiven ? name : QuickFixContext.defaultOf(type)) + ";");
            }
        });
        String body = lines.stream().map(line -> context.step() + line + "\n").collect(Collectors.joining());
        String access = owner.getModifiers().contains(Modifier.PUBLIC) ? "public " : "";
        return context.declarationOf(owner).stream()
                .map(at -> context.fix(
                        title,
                        at.unit(),
                        writer -> List.of(context.members()
                                .afterLast(
                                        at.unit(),
                                        at.part(),
                                        access + owner.getSimpleName() + "("
                                                + QuickFixContext.listOf(parameters, writer) + ") {\n" + body + "}",
                                        JavaFragmentKinds.FIELD,
                                        JavaFragmentKinds.CONSTRUCTOR))));
    }
}
