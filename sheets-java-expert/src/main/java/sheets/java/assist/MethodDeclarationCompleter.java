package sheets.java.assist;

import static java.util.Objects.requireNonNull;

import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.TypeElement;
import javax.lang.model.element.VariableElement;
import javax.lang.model.type.DeclaredType;
import javax.lang.model.type.ExecutableType;
import javax.lang.model.type.TypeKind;
import javax.lang.model.type.TypeMirror;
import javax.lang.model.util.ElementFilter;
import sheets.java.bind.javac.JavacSession;
import sheets.java.bind.javac.JavacSymbolResolver;
import sheets.java.bind.javac.TypeSourceFormatter;
import sheets.java.lex.JavaTokenList;
import sheets.java.split.JavaFragmentKinds;

/** Offers whole methods in a class's body: those that it can override, and the getters and setters that it lacks. */
final class MethodDeclarationCompleter {
    private final CompletionList list;
    private final CompilationAroundCaret atCaret;
    private final JavacSession javac;
    private final TypeElement type;

    /** Where the modifiers and the return type start that the user has typed. The method replaces them. */
    private final int from;

    private MethodDeclarationCompleter(
            CompletionList list, CompilationAroundCaret atCaret, TypeElement type, int from) {
        this.list = list;
        this.atCaret = atCaret;
        this.type = type;
        this.from = from;
        javac = atCaret.javac();
    }

    static void addTo(CompletionList list, CompilationAroundCaret atCaret) {
        CompletionPosition position = list.position();
        JavaTokenList tokens = position.unit().tokens();
        int last = position.before();
        int returned = position.reader().typeStart(last);
        if (position.sort() == CompletionPosition.Sort.DECLARED_NAME) {
            last = (returned == BackwardTokenReader.NONE ? last : returned) - 1;
        }
        while (tokens.isModifier(last) || (tokens.is(last, "Override") && tokens.is(last - 1, "@"))) {
            if (position.reader().isAny(last, "private", "static", "abstract")) {
                return;
            }
            last -= tokens.isModifier(last) ? 1 : 2;
        }
        int from = last == position.before() ? position.start() : tokens.originalStart(last + 1);
        List<TypeElement> around = atCaret.javac().classesAround(atCaret.path());
        if (position.endsLine() && !around.isEmpty() && JavacSymbolResolver.isBound(around.get(0))) {
            var completer = new MethodDeclarationCompleter(list, atCaret, around.get(0), from);
            completer.addOverrides();
            completer.addAccessors();
        }
    }

    private void addOverrides() {
        List<ExecutableElement> all = javac.symbols()
                .withAncestors(type)
                .flatMap(each -> ElementFilter.methodsIn(each.getEnclosedElements()).stream())
                .filter(method -> list.matches(method.getSimpleName().toString()))
                .toList();
        Set<String> seen = new HashSet<>();
        for (ExecutableElement method : all) {
            var member = new VisibleNameFinder.Candidate(
                    method, javac.types().asMemberOf((DeclaredType) type.asType(), method));
            var signature = (ExecutableType) member.type();
            boolean isNearest = seen.add(member.name()
                    + signature.getParameterTypes().stream()
                            .map(javac.types()::erasure)
                            .toList());
            if (isNearest && canOverride(method) && hasTypedResult(signature.getReturnType())) {
                ImportInserter imports = list.newImports();
                String code = MethodStubWriter.overriding(
                        javac, method, type, new TypeSourceFormatter(imports::nameFor), "\t");
                double score = method.getModifiers().contains(Modifier.ABSTRACT)
                        ? 1.5
                        : javac.elements().isDeprecated(method) ? -2 : 0;
                add(
                        score,
                        member.name(),
                        CompletionList.labelOf(javac, member),
                        "Override "
                                + requireNonNull(method.getEnclosingElement()).getSimpleName(),
                        code.replaceFirst("\t(.*)", "\t\\${$1}"),
                        imports,
                        DocumentationFinder.symbolOf(method));
            }
        }
    }

    private boolean canOverride(ExecutableElement method) {
        Set<Modifier> modifiers = method.getModifiers();
        return !type.equals(method.getEnclosingElement())
                && Collections.disjoint(modifiers, Set.of(Modifier.STATIC, Modifier.FINAL, Modifier.PRIVATE))
                && (modifiers.contains(Modifier.PUBLIC)
                        || modifiers.contains(Modifier.PROTECTED)
                        || atCaret.isInOwnPackage(method))
                && !(type.getKind().isInterface() && VisibleNameFinder.isObjects(method));
    }

    /** After {@code public String}, only methods that return a string are meant. */
    private boolean hasTypedResult(TypeMirror result) {
        CompletionPosition position = list.position();
        return position.sort() != CompletionPosition.Sort.DECLARED_NAME
                || position.unit()
                        .text()
                        .substring(from, position.start())
                        .contains(JavacSymbolResolver.simpleNameOf(result));
    }

    private void addAccessors() {
        for (VariableElement field : ElementFilter.fieldsIn(type.getEnclosedElements())) {
            if (type.getKind() == ElementKind.RECORD || field.getModifiers().contains(Modifier.STATIC)) {
                continue;
            }
            String name = field.getSimpleName().toString();
            String property = Character.toUpperCase(name.charAt(0)) + name.substring(1);
            String getter = (field.asType().getKind() == TypeKind.BOOLEAN ? "is" : "get") + property;
            if (lacks(getter) && hasTypedResult(field.asType())) {
                ImportInserter imports = list.newImports();
                String code = "public %s %s() {\n\treturn %s;\n}"
                        .formatted(new TypeSourceFormatter(imports::nameFor).of(field.asType()), getter, name);
                add(1, getter, getter + "()", "Getter", code, imports, "");
            }
            if (lacks("set" + property)
                    && !field.getModifiers().contains(Modifier.FINAL)
                    && hasTypedResult(javac.types().getNoType(TypeKind.VOID))) {
                ImportInserter imports = list.newImports();
                String head = "set%s(%s %s)"
                        .formatted(property, new TypeSourceFormatter(imports::nameFor).of(field.asType()), name);
                add(
                        1,
                        "set" + property,
                        head,
                        "Setter",
                        "public void %s {\n\tthis.%s = %s;\n}".formatted(head, name, name),
                        imports,
                        "");
            }
        }
    }

    private boolean lacks(String method) {
        return list.matches(method) && javac.symbols().methodsOf(type, method).isEmpty();
    }

    private void add(
            double score,
            String name,
            String label,
            String detail,
            String template,
            ImportInserter imports,
            String symbol) {
        var insertion = CompletionTemplate.expand(template, "", list, from);
        list.add(score, JavaFragmentKinds.METHOD, name, label, detail, insertion.with(list.splicesOf(imports)), symbol);
    }
}
