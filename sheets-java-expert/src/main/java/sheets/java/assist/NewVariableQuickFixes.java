package sheets.java.assist;

import com.sun.source.tree.CaseTree;
import com.sun.source.tree.ClassTree;
import com.sun.source.tree.IdentifierTree;
import com.sun.source.tree.MemberSelectTree;
import com.sun.source.tree.MethodTree;
import com.sun.source.tree.NewClassTree;
import com.sun.source.tree.Tree;
import com.sun.source.tree.VariableTree;
import com.sun.source.util.TreePath;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.lang.model.SourceVersion;
import javax.lang.model.element.Element;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.TypeElement;
import javax.lang.model.type.TypeKind;
import javax.lang.model.type.TypeMirror;
import javax.lang.model.util.ElementFilter;
import sheets.core.expert.Assistant;
import sheets.java.bind.javac.AnalyzedSourceFile;
import sheets.java.bind.javac.JavacSymbolResolver;
import sheets.java.bind.javac.SyntaxTreeIndex;
import sheets.java.bind.source.SplitJavaFile;
import sheets.java.split.JavaFragmentKinds;
import sheets.java.split.JavaModifier;

/** Offers to declare an unknown name as a local variable, a field, a constant, a parameter or an enum constant. */
record NewVariableQuickFixes(QuickFixContext context) {
    private static final Pattern CONSTANT = Pattern.compile("[\\p{Lu}][\\p{Lu}\\d_]*");

    Stream<Assistant.Fix> of(String code, String message, TreePath path) {
        String name = CompilationAroundCaret.nameOf(path.getLeaf());
        boolean isUnknown = code.startsWith("enum.label")
                || (code.startsWith("cant.resolve") && message.startsWith("cannot find variable"));
        if (!isUnknown || !SourceVersion.isName(name) || NewTypeQuickFixes.looksLikeAClass(path)) {
            return Stream.of();
        }
        Optional<TypeMirror> expected =
                new ExpectedTypeInferrer(context.atCaret()).of(path).filter(it -> it.getKind() != TypeKind.VOID);
        TypeMirror type = expected.orElseGet(() -> context.atCaret().typeNamed("java.lang.Object"));
        if (path.getLeaf() instanceof MemberSelectTree select) {
            var receiver = new TreePath(path, select.getExpression());
            boolean isOnType = context.code().elementOf(receiver) instanceof TypeElement
                    && !(select.getExpression() instanceof NewClassTree);
            return context.code().typeOf(receiver).map(context.types()::asElement).stream()
                    .flatMap(owner -> isOnType && owner.getKind() == ElementKind.ENUM
                            ? enumConstant(owner, name)
                            : field(owner, name, type, isOnType, path));
        }
        Optional<Element> switchedOn = enumOfLabel(path);
        if (switchedOn.isPresent()) {
            return enumConstant(switchedOn.get(), name);
        }
        Stream<Assistant.Fix> field = context.atCaret().javac().classesAround(path).stream()
                .filter(it -> context.declarationOf(it).isPresent())
                .limit(1)
                .flatMap(owner -> field(owner, name, type, isInStaticPart(path), path));
        return CONSTANT.matcher(name).matches()
                ? field
                : Stream.of(local(path, name, type), field, parameter(path, name, type))
                        .flatMap(it -> it);
    }

    private boolean isInStaticPart(TreePath path) {
        SplitJavaFile unit = context.unit();
        return context.isStatic(path)
                || unit.declaration(unit.partAt(context.code().start(path)))
                        .modifiers()
                        .contains(JavaModifier.STATIC);
    }

    private Optional<Element> enumOfLabel(TreePath path) {
        Optional<TreePath> branch = SyntaxTreeIndex.nearest(path, CaseTree.class::isInstance)
                .filter(it -> ((CaseTree) it.getLeaf()).getExpressions().contains(path.getLeaf()));
        return branch.flatMap(it -> context.code()
                        .typeOf(SyntaxTreeIndex.childrenOf(it.getParentPath()).get(0)))
                .map(context.types()::asElement)
                .filter(it -> it.getKind() == ElementKind.ENUM);
    }

    /** Declares it before its first use, in the innermost block that has all its uses. */
    private Stream<Assistant.Fix> local(TreePath path, String name, TypeMirror type) {
        AnalyzedSourceFile code = context.code();
        TreePath member = AnalyzedSourceFile.around(path)
                .filter(it -> it.getParentPath() != null && AnalyzedSourceFile.parentOf(it) instanceof ClassTree)
                .findFirst()
                .orElse(path);
        List<TreePath> uses = code.within(member)
                .filter(it -> it.getLeaf() instanceof IdentifierTree use
                        && use.getName().contentEquals(name)
                        && !JavacSymbolResolver.isBound(code.elementOf(it)))
                .toList();
        return uses.stream()
                .limit(1)
                .flatMap(QuickFixContext::statementsAround)
                .filter(statement -> uses.stream()
                        .allMatch(use -> code.holds(AnalyzedSourceFile.parentOf(statement), use.getLeaf())))
                .limit(1)
                .filter(statement -> !code.text(statement.getLeaf()).matches("(?s)(this|super)\\s*\\(.*"))
                .map(statement -> context.fix("Create local variable " + name, context.unit(), writer -> {
                    Tree first = uses.get(0).getLeaf();
                    boolean assigns =
                            AnalyzedSourceFile.isOverwritten(uses.get(0)) && code.start(first) == code.start(statement);
                    TypeMirror own = assigns
                            ? new ExpectedTypeInferrer(context.atCaret())
                                    .of(uses.get(0))
                                    .orElse(type)
                            : type;
                    return List.of(
                            assigns
                                    ? QuickFixContext.inserting(code.start(first), writer.of(own) + " ")
                                    : context.before(
                                            statement.getLeaf(),
                                            writer.of(type) + " " + name + " = " + QuickFixContext.defaultOf(type)
                                                    + ";"));
                }));
    }

    private Stream<Assistant.Fix> field(Element owner, String name, TypeMirror type, boolean isStatic, TreePath use) {
        boolean isInterface = owner.getKind().isInterface();
        boolean isConstant =
                isInterface || (CONSTANT.matcher(name).matches() && !AnalyzedSourceFile.isOverwritten(use));
        if (owner.getKind() == ElementKind.RECORD && !isStatic && !isConstant) {
            return Stream.of();
        }
        String title = "Create " + (isConstant ? "constant " : "field ") + name + " in " + owner.getSimpleName();
        return context.declarationOf(owner).stream()
                .map(at -> context.fix(title, at.unit(), writer -> {
                    String modifiers = isInterface
                            ? ""
                            : context.accessFrom(at.unit())
                                    + (isConstant ? "static final " : isStatic ? "static " : "");
                    String text = modifiers + writer.of(type) + " " + name
                            + (isConstant ? " = " + QuickFixContext.defaultOf(type) : "") + ";";
                    int user = context.unit().partAt(context.code().start(use));
                    // An initializer may use only the fields before it.
                    boolean goesBefore = at.unit().file().equals(context.unit().file())
                            && at.unit().part(user).container() == at.part()
                            && (at.unit().is(user, JavaFragmentKinds.FIELD)
                                    || at.unit().is(user, JavaFragmentKinds.INITIALIZER));
                    return List.of(
                            goesBefore
                                    ? context.members().before(at.unit(), user, text)
                                    : context.members().afterLast(at.unit(), at.part(), text, JavaFragmentKinds.FIELD));
                }));
    }

    /** Not for a method that overrides another, whose parameters are fixed. */
    private Stream<Assistant.Fix> parameter(TreePath path, String name, TypeMirror type) {
        AnalyzedSourceFile code = context.code();
        TreePath routine = SyntaxTreeIndex.nearest(path, it -> it instanceof MethodTree || it instanceof ClassTree)
                .orElse(path);
        if (!(routine.getLeaf() instanceof MethodTree tree)
                || !(code.elementOf(routine) instanceof ExecutableElement method)
                || !(method.getEnclosingElement() instanceof TypeElement owner)
                || !code.javac().symbols().overriddenBy(method, owner).isEmpty()
                || !tree.getParameters().stream().allMatch(code::isWritten)) {
            return Stream.of();
        }
        List<? extends VariableTree> others = tree.getParameters();
        return Stream.of(context.fix("Create parameter " + name, context.unit(), writer -> {
            String text = writer.of(type) + " " + name;
            if (!others.isEmpty()) {
                Tree last = others.get(others.size() - 1);
                return List.of(
                        method.isVarArgs()
                                ? QuickFixContext.inserting(code.start(last), text + ", ")
                                : QuickFixContext.inserting(code.end(last), ", " + text));
            }
            int close = code.tokenFrom(code.start(tree.getBody()));
            while (!code.tokens().is(close, ")")) {
                close--;
            }
            return List.of(QuickFixContext.inserting(code.startOfToken(close), text));
        }));
    }

    private Stream<Assistant.Fix> enumConstant(Element owner, String name) {
        String arguments = ElementFilter.constructorsIn(owner.getEnclosedElements()).stream()
                .min(Comparator.comparingInt(it -> it.getParameters().size()))
                .stream()
                .flatMap(it -> it.getParameters().stream())
                .map(it -> QuickFixContext.defaultOf(it.asType()))
                .collect(Collectors.joining(", "));
        String text = arguments.isEmpty() ? name : name + "(" + arguments + ")";
        return context.declarationOf(owner).stream()
                .map(at -> context.fix(
                        "Create enum constant " + name + " in " + owner.getSimpleName(),
                        at.unit(),
                        any -> List.of(context.members().constant(at.unit(), at.part(), text))));
    }
}
