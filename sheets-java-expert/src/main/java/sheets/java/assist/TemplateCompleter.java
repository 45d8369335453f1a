package sheets.java.assist;

import com.sun.source.tree.BinaryTree;
import com.sun.source.tree.InstanceOfTree;
import com.sun.source.tree.MethodInvocationTree;
import com.sun.source.tree.Tree;
import com.sun.source.tree.TypeCastTree;
import com.sun.source.tree.UnaryTree;
import com.sun.source.util.TreePath;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Stream;
import javax.lang.model.element.Element;
import javax.lang.model.element.TypeElement;
import javax.lang.model.element.VariableElement;
import javax.lang.model.type.ArrayType;
import javax.lang.model.type.DeclaredType;
import javax.lang.model.type.ExecutableType;
import javax.lang.model.type.TypeKind;
import javax.lang.model.type.TypeMirror;
import javax.lang.model.util.Types;
import sheets.core.expert.Part;
import sheets.java.bind.javac.AnalyzedSourceFile;
import sheets.java.bind.javac.TypeSourceFormatter;
import sheets.java.edit.JavaCommentQuoteAndTemplateRules;

/** Offers templates: those that follow an expression, such as {@code items.for}, and those that stand alone. */
final class TemplateCompleter {
    /** They come last, unless their whole name is typed. */
    private static final double SCORE = -10;

    private static final String BODY = " {\n\t${}\n}";
    private static final Set<String> FOR_CLASS_BODY = Set.of("psf", "psvm");
    private static final Set<Tree.Kind> CONDITIONS = EnumSet.of(
            Tree.Kind.EQUAL_TO,
            Tree.Kind.NOT_EQUAL_TO,
            Tree.Kind.LESS_THAN,
            Tree.Kind.LESS_THAN_EQUAL,
            Tree.Kind.GREATER_THAN,
            Tree.Kind.GREATER_THAN_EQUAL,
            Tree.Kind.CONDITIONAL_AND,
            Tree.Kind.CONDITIONAL_OR,
            Tree.Kind.LOGICAL_COMPLEMENT,
            Tree.Kind.INSTANCE_OF);

    private final CompletionList list;
    private final CompilationAroundCaret atCaret;
    private final CompletionPosition position;
    private final Set<String> taken;

    /** The code that a template is applied to, and where the replaced text starts. */
    private record Subject(String code, int from) {}

    TemplateCompleter(CompletionList list, CompilationAroundCaret atCaret) {
        this.list = list;
        this.atCaret = atCaret;
        position = list.position();
        taken = DeclaredNameCompleter.variablesIn(position);
    }

    /** Adds the editor's abbreviations, and an {@code iter} for each of the variables that a loop can go over. */
    void addAbbreviations(List<VisibleNameFinder.Candidate> visible) {
        if (position.word().isEmpty() || !position.endsLine()) {
            return;
        }
        boolean inClassBody = position.sort() == CompletionPosition.Sort.CLASS_BODY;
        for (VisibleNameFinder.Candidate variable :
                list.matches("iter") ? visible : List.<VisibleNameFinder.Candidate>of()) {
            if (variable.element() instanceof VariableElement) {
                addLoop("iter", new Subject(variable.name(), position.start()), variable.name(), variable.type());
            }
        }
        new TreeMap<>(JavaCommentQuoteAndTemplateRules.RULES.abbreviations()).forEach((name, template) -> {
            if (FOR_CLASS_BODY.contains(name) == inClassBody && list.matches(name)) {
                add(name, new Subject("", position.start()), template.replace("${i}", freeIndex()));
            }
        });
    }

    /** @param receiver the value before the dot */
    void addPostfix(TreePath receiver, TypeMirror type) {
        int start = atCaret.code().start(receiver);
        if (start < 0 || start >= position.start()) {
            return;
        }
        Subject own = subjectFrom(start);
        if (CompletionExpectation.isValue(type)) {
            addForValue(own, type);
        }
        // In `a < b.if`, the template applies to the whole comparison.
        TreePath whole = receiver.getParentPath();
        while (isOperation(AnalyzedSourceFile.parentOf(whole))) {
            whole = whole.getParentPath();
        }
        int from = atCaret.code().start(whole);
        int before = position.unit().tokens().tokenFrom(from) - 1;
        if (!position.endsLine() || !position.reader().isAny(before, ";", "{", "}", "else", ":")) {
            return;
        } else if (from == start) {
            addStatements(own, receiver.getLeaf(), type);
        } else if (CONDITIONS.contains(whole.getLeaf().getKind())) {
            addStatements(
                    subjectFrom(from), whole.getLeaf(), atCaret.javac().types().getPrimitiveType(TypeKind.BOOLEAN));
        } else {
            add("var", subjectFrom(from), "var ${" + TypeSourceFormatter.unique("value", namesInMember()) + "} = %s;");
            addForAnyValue(subjectFrom(from));
        }
    }

    private static boolean isOperation(Tree tree) {
        return tree instanceof BinaryTree
                || tree instanceof UnaryTree
                || tree instanceof InstanceOfTree
                || tree instanceof TypeCastTree;
    }

    private Subject subjectFrom(int start) {
        return new Subject(
                position.unit()
                        .text()
                        .substring(start, position.unit().tokens().originalStart(position.before()))
                        .stripTrailing(),
                start);
    }

    private void addForValue(Subject value, TypeMirror type) {
        add("par", value, "(%s)");
        add("cast", value, "((${Object}) %s)");
        if (isBoolean(type)) {
            add("not", value, "!%s");
        } else if (!type.getKind().isPrimitive()) {
            add("opt", value, writer -> nameOf("java.util.Optional", writer) + ".ofNullable(%s)");
            add("req", value, writer -> nameOf("java.util.Objects", writer) + ".requireNonNull(%s)");
        }
        if (type.getKind() == TypeKind.ARRAY) {
            add("stream", value, writer -> nameOf("java.util.Arrays", writer) + ".stream(%s)");
        }
    }

    private void addStatements(Subject value, Tree tree, TypeMirror type) {
        add("try", value, "try {\n\t%s;\n} catch (${Exception} e) {\n\tthrow new IllegalStateException(e);\n}");
        if (!CompletionExpectation.isValue(type)) {
            return;
        }
        String name =
                VariableNameSuggester.forExpression(tree, type, namesInMember()).get(0);
        add("var", value, writer -> writer.of(type) + " ${" + name + "} = %s;");
        addForAnyValue(value);
        if (isBoolean(type)) {
            add("if", value, "if (%s)" + BODY);
            add("else", value, (isOperation(tree) ? "if (!(%s))" : "if (!%s)") + BODY);
            add("while", value, "while (%s)" + BODY);
            add("assert", value, "assert %s;");
        }
        if (!type.getKind().isPrimitive()) {
            add("nn", value, "if (%s != null)" + BODY);
            add("notnull", value, "if (%s != null)" + BODY);
            add("null", value, "if (%s == null)" + BODY);
        }
        if (is(type, "java.lang.Throwable")) {
            add("throw", value, "throw %s;");
        } else if (type.getKind() == TypeKind.INT
                || type.getKind() == TypeKind.CHAR
                || is(type, "java.lang.String")
                || is(type, "java.lang.Enum")) {
            add("switch", value, "switch (%s)" + BODY);
        }
        String called = CompilationAroundCaret.nameOf(
                tree instanceof MethodInvocationTree call ? call.getMethodSelect() : tree);
        addLoop("for", value, called, type);
        addLoop("iter", value, called, type);
        countOf(type).ifPresent(count -> {
            add("fori", value, ("for (int # = 0; # < " + count + "; #++)").replace("#", freeIndex()) + BODY);
            add("forr", value, ("for (int # = " + count + " - 1; # >= 0; #--)").replace("#", freeIndex()) + BODY);
        });
    }

    private void addForAnyValue(Subject value) {
        add("return", value, "return %s;");
        add("sout", value, "System.out.println(%s);");
    }

    private void addLoop(String name, Subject items, String called, TypeMirror type) {
        elementOf(type).ifPresent(element -> {
            String variable =
                    VariableNameSuggester.forElementOf(called, element, taken).get(0);
            add(name, items, writer -> "for (" + writer.of(element) + " " + variable + " : %s)" + BODY);
        });
    }

    private Optional<TypeMirror> elementOf(TypeMirror type) {
        Types types = atCaret.javac().types();
        if (type instanceof ArrayType array) {
            return Optional.of(array.getComponentType());
        } else if (type.getKind() != TypeKind.DECLARED || !is(type, "java.lang.Iterable")) {
            return Optional.empty();
        }
        var iterable = (TypeElement) types.asElement(atCaret.typeNamed("java.lang.Iterable"));
        Element iterator =
                atCaret.javac().symbols().methodsOf(iterable, "iterator").get(0);
        var method = (ExecutableType) types.asMemberOf((DeclaredType) types.capture(type), iterator);
        List<? extends TypeMirror> arguments = ((DeclaredType) method.getReturnType()).getTypeArguments();
        return Optional.of(arguments.isEmpty() ? atCaret.typeNamed("java.lang.Object") : arguments.get(0));
    }

    private Optional<String> countOf(TypeMirror type) {
        if (type.getKind() == TypeKind.INT) {
            return Optional.of("%s");
        } else if (type.getKind() == TypeKind.ARRAY) {
            return Optional.of("%s.length");
        } else if (is(type, "java.util.Collection")) {
            return Optional.of("%s.size()");
        }
        return is(type, "java.lang.CharSequence") ? Optional.of("%s.length()") : Optional.empty();
    }

    private String freeIndex() {
        return Stream.of("i", "j", "k")
                .filter(it -> !taken.contains(it))
                .findFirst()
                .orElse("index");
    }

    private boolean isBoolean(TypeMirror type) {
        return type.getKind() == TypeKind.BOOLEAN || is(type, "java.lang.Boolean");
    }

    private boolean is(TypeMirror type, String parent) {
        Types types = atCaret.javac().types();
        return CompletionExpectation.isValue(type)
                && types.isSubtype(types.erasure(type), types.erasure(atCaret.typeNamed(parent)));
    }

    private String nameOf(String type, TypeSourceFormatter writer) {
        return writer.of(atCaret.javac().types().erasure(atCaret.typeNamed(type)));
    }

    private void add(String name, Subject subject, String template) {
        add(name, subject, writer -> template);
    }

    private void add(String name, Subject subject, Function<TypeSourceFormatter, String> template) {
        if (list.matches(name)) {
            ImportInserter imports = list.newImports();
            var insertion = CompletionTemplate.expand(
                    template.apply(new TypeSourceFormatter(imports::nameFor)), subject.code(), list, subject.from());
            String preview = insertion.text().lines().findFirst().orElse("").replaceFirst(" \\{$", "");
            list.add(SCORE, CompletionList.TEMPLATE, name, name, preview, insertion.with(list.splicesOf(imports)), "");
        }
    }

    /** A variable that stays in scope must not clash with those that are declared later either. */
    private Set<String> namesInMember() {
        int part = position.unit().partAt(position.start());
        return new HashSet<>(part == Part.TOP ? taken : VariableNameSuggester.takenIn(position.unit(), part));
    }
}
