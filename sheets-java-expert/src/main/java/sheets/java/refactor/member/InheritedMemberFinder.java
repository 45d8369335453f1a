package sheets.java.refactor.member;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.lang.model.element.Element;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.TypeElement;
import javax.lang.model.type.DeclaredType;
import javax.lang.model.type.ExecutableType;
import javax.lang.model.util.ElementFilter;
import sheets.core.model.Refusal;
import sheets.java.assist.MethodStubWriter;
import sheets.java.bind.javac.JavacSession;
import sheets.java.bind.javac.JavacSymbolResolver;
import sheets.java.bind.javac.TypeSourceFormatter;
import sheets.java.bind.source.SplitJavaFile;
import sheets.java.bind.source.StubbedSourceFile;
import sheets.java.refactor.imports.RequiredImportCollector;
import sheets.java.refactor.plan.EditedJavaFile;
import sheets.java.refactor.plan.RefactoringEditSet;
import sheets.java.refactor.verify.BatchCompiler;
import sheets.java.split.WrittenTypeName;

/** Finds what a class inherits from its supertypes. Valid only during the compilation's callback. */
record InheritedMemberFinder(JavacSession javac, TypeElement type) {
    /** What a new constructor must pass to {@code super}. All parts are empty if the superclass needs nothing. */
    record SuperCall(List<String> parameters, String throwsClause, String statement) {}

    static <T> T ask(
            RefactoringEditSet files, EditedJavaFile file, int part, Function<InheritedMemberFinder, T> question) {
        SplitJavaFile unit = files.program.unit(files.javaFile(file.path));

        return BatchCompiler.once(files.program, List.of(StubbedSourceFile.of(unit, part)), javac -> {
            TypeElement type = javac.typeNamed(file.part(part).address());
            if (type == null) {
                throw new Refusal("The compiler does not see " + file.part(part).address()
                        + ". Nothing was changed. Fix the errors in its file.");
            }
            return question.apply(new InheritedMemberFinder(javac, type));
        });
    }

    /** The fields and methods with these names that its code can use by a simple name. A method's key ends in {@code ()}. */
    Map<String, AddedParameterArgumentWriter.Declared> membersInScope(Set<String> names, List<String> imports) {
        var ofClasses = Stream.iterate((Element) type, it -> it instanceof TypeElement, Element::getEnclosingElement)
                .flatMap(it -> javac.elements().getAllMembers((TypeElement) it).stream());
        Stream<Element> imported = imports.stream()
                .flatMap(name -> Stream.ofNullable(javac.typeNamed(WrittenTypeName.qualifierOf(name)))
                        .flatMap(owner -> javac.elements().getAllMembers(owner).stream())
                        .filter(it -> it.getModifiers().contains(Modifier.STATIC)
                                && (name.endsWith("*") || name.endsWith("." + it.getSimpleName()))));
        Map<String, AddedParameterArgumentWriter.Declared> found = new HashMap<>();
        Stream.concat(ofClasses, imported)
                .filter(it -> names.contains(it.getSimpleName().toString()) && !(it instanceof TypeElement))
                .forEach(member -> javac.symbols().of(member).ifPresent(symbol -> {
                    String key = symbol.name() + (member instanceof ExecutableElement ? "()" : "");
                    boolean isStatic = member.getModifiers().contains(Modifier.STATIC);
                    found.putIfAbsent(key, new AddedParameterArgumentWriter.Declared(symbol, isStatic));
                }));
        return found;
    }

    /** The signatures of the methods that can be overridden, starting with those that must be implemented. */
    List<String> overridable() {
        return List.copyOf(methods().keySet());
    }

    List<String> unimplemented() {
        return MethodStubWriter.unimplementedIn(javac, type).stream()
                .map(this::signatureOf)
                .toList();
    }

    /** The source of the overriding methods, indented with tabs. */
    List<String> overriding(List<String> signatures, RequiredImportCollector importer) {
        Map<String, ExecutableElement> methods = methods();
        return signatures.stream()
                .map(signature -> RecordMethodGenerator.writtenOut(type, signature, importer)
                        .orElseGet(() -> MethodStubWriter.overriding(
                                javac, requireNonNull(methods.get(signature)), type, textFor(importer), "\t")))
                .toList();
    }

    /** A call of the superclass's constructor with the fewest parameters, whose names avoid those taken. */
    SuperCall superCall(List<String> taken, RequiredImportCollector importer) {
        Optional<ExecutableElement> shortest = type.getKind() == ElementKind.CLASS
                        && javac.types().asElement(type.getSuperclass()) instanceof TypeElement parent
                ? ElementFilter.constructorsIn(parent.getEnclosedElements()).stream()
                        .filter(this::isVisible)
                        .min(Comparator.comparingInt(it -> it.getParameters().size()))
                : Optional.empty();
        if (shortest.isEmpty()) {
            return new SuperCall(List.of(), "", "");
        }
        TypeSourceFormatter text = textFor(importer);
        var form = (ExecutableType) javac.types().asMemberOf((DeclaredType) type.getSuperclass(), shortest.get());
        List<String> parameters = new ArrayList<>();
        List<String> arguments = new ArrayList<>();
        for (String parameter : text.parametersOf(shortest.get(), form)) {
            String name = parameter.substring(parameter.lastIndexOf(' ') + 1);
            arguments.add(taken.contains(name) ? "super" + GenerateMembersRefactoring.capitalised(name) : name);
            parameters.add(parameter.substring(0, parameter.lastIndexOf(' ')).replace("...", "[]") + " "
                    + arguments.get(arguments.size() - 1));
        }
        String thrown = form.getThrownTypes().stream().map(text::of).collect(Collectors.joining(", "));
        return new SuperCall(
                parameters,
                thrown.isEmpty() ? "" : " throws " + thrown,
                arguments.isEmpty() ? "" : "\tsuper(" + String.join(", ", arguments) + ");\n");
    }

    private Map<String, ExecutableElement> methods() {
        Map<String, ExecutableElement> methods = new LinkedHashMap<>();
        MethodStubWriter.unimplementedIn(javac, type).forEach(method -> methods.put(signatureOf(method), method));
        // A record's implicit methods can be overridden.
        Set<String> closed = ElementFilter.methodsIn(type.getEnclosedElements()).stream()
                .filter(method -> !javac.symbols().isImplicit(method))
                .map(this::signatureOf)
                .collect(Collectors.toCollection(HashSet::new));
        List<ExecutableElement> all = javac.symbols().ancestorsOf(type).stream()
                .filter(ancestor -> JavacSymbolResolver.isBound(ancestor)
                        && (ancestor.getKind().isInterface() || !type.getKind().isInterface()))
                .sorted(Comparator.comparing(ancestor -> ancestor.getKind().isInterface()))
                .flatMap(ancestor -> ElementFilter.methodsIn(ancestor.getEnclosedElements()).stream())
                .filter(method -> isVisible(method) && !method.getModifiers().contains(Modifier.STATIC))
                .toList();
        for (ExecutableElement method : all) {
            boolean isOverridden =
                    requireNonNull(method.getEnclosingElement()).getKind().isInterface()
                            && all.stream()
                                    .anyMatch(other -> other.getSimpleName().equals(method.getSimpleName())
                                            && javac.elements().overrides(other, method, type));
            if (!isOverridden
                    && closed.add(signatureOf(method))
                    && !method.getModifiers().contains(Modifier.FINAL)) {
                methods.putIfAbsent(signatureOf(method), method);
            }
        }
        return methods;
    }

    private boolean isVisible(ExecutableElement member) {
        Set<Modifier> modifiers = member.getModifiers();
        var elements = javac.elements();
        return modifiers.contains(Modifier.PUBLIC)
                || modifiers.contains(Modifier.PROTECTED)
                || (!modifiers.contains(Modifier.PRIVATE)
                        && elements.getPackageOf(member).equals(elements.getPackageOf(type)));
    }

    private String signatureOf(ExecutableElement method) {
        var form = (ExecutableType) javac.types().asMemberOf((DeclaredType) type.asType(), method);
        return form.getParameterTypes().stream()
                .map(parameter -> JavacSymbolResolver.simpleNameOf(javac.types().erasure(parameter)))
                .collect(Collectors.joining(",", method.getSimpleName() + "(", ")"));
    }

    private static TypeSourceFormatter textFor(RequiredImportCollector importer) {
        return new TypeSourceFormatter(
                named -> importer.nameFor(named.getQualifiedName().toString()));
    }
}
