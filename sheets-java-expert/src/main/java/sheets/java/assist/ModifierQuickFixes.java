package sheets.java.assist;

import static java.util.Objects.requireNonNull;

import com.sun.source.tree.AnnotationTree;
import com.sun.source.tree.ClassTree;
import com.sun.source.tree.MemberSelectTree;
import com.sun.source.tree.MethodInvocationTree;
import com.sun.source.tree.MethodTree;
import com.sun.source.tree.NewClassTree;
import com.sun.source.tree.Tree;
import com.sun.source.util.TreePath;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.lang.model.element.Element;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.TypeElement;
import sheets.core.expert.Assistant;
import sheets.core.model.Splice;
import sheets.java.bind.javac.AnalyzedSourceFile;
import sheets.java.bind.javac.JavacSymbolResolver;
import sheets.java.bind.javac.TypeSourceFormatter;
import sheets.java.edit.ModifierEditor;
import sheets.java.split.JavaModifier;

/** Offers to make a declaration static, not final, accessible or abstract, and to correct the head of a method or a class. */
record ModifierQuickFixes(QuickFixContext context) {

    Stream<Assistant.Fix> of(String code, TreePath path) {
        return switch (code) {
            case "non-static.cant.be.ref" -> Stream.concat(makeStatic(path), dropStatic(path));
            case "cant.assign.val.to.final.var",
                    "cant.assign.val.to.var",
                    "var.might.already.be.assigned",
                    "final.parameter.may.not.be.assigned",
                    "var.might.be.assigned.in.loop",
                    "cant.inherit.from.final" -> namedBy(path).flatMap(this::dropFinal);
            case "report.access", "not.def.public.cant.access" -> namedBy(path).flatMap(this::widen);
            case "override.weaker.access" ->
                QuickFixContext.enclosing(path, MethodTree.class).stream().map(this::makePublic);
            case "does.not.override.abstract" ->
                QuickFixContext.enclosing(path, ClassTree.class).stream().flatMap(this::makeAbstract);
            case "missing.meth.body.or.decl.abstract" -> withoutBody(path);
            case "abstract.meth.cant.have.body" ->
                declaredAt(path).flatMap(it -> change(it, "not abstract", edit -> edit.remove(JavaModifier.ABSTRACT)));
            case "method.does.not.override.superclass", "static.methods.cannot.be.annotated.with.override" ->
                QuickFixContext.enclosing(path, AnnotationTree.class).stream()
                        .map(it -> context.fix(
                                "Remove @Override",
                                context.removing(
                                        context.code().start(it), context.code().end(it))));
            case "no.intf.expected", "no.intf.expected.here" -> swapKeyword(path, "extends", "implements");
            case "intf.expected.here" -> swapKeyword(path, "implements", "extends");
            default -> Stream.of();
        };
    }

    private Stream<Element> declaredAt(TreePath path) {
        return Stream.ofNullable(context.code().elementOf(path));
    }

    /** The compiler leaves a name unresolved if it may not be used there, so this looks it up again. */
    private Stream<? extends Element> namedBy(TreePath path) {
        AnalyzedSourceFile code = context.code();
        Tree tree = path.getLeaf();
        if (JavacSymbolResolver.isBound(code.elementOf(path))) {
            return declaredAt(path);
        }
        boolean isCalled = AnalyzedSourceFile.parentOf(path) instanceof MethodInvocationTree call
                && call.getMethodSelect().equals(tree);
        int arguments = AnalyzedSourceFile.argumentsOf(isCalled ? AnalyzedSourceFile.parentOf(path) : tree)
                .size();
        Tree qualifier = tree instanceof MemberSelectTree select
                ? select.getExpression()
                : tree instanceof NewClassTree made ? made.getIdentifier() : null;
        Stream<TypeElement> owners = qualifier == null
                ? code.javac().classesAround(path).stream()
                : code
                        .typeOf(new TreePath(path, qualifier))
                        .map(context.types()::asElement)
                        .filter(TypeElement.class::isInstance)
                        .map(TypeElement.class::cast)
                        .stream();
        String name = tree instanceof NewClassTree ? "<init>" : CompilationAroundCaret.nameOf(tree);
        Stream<? extends Element> members = owners.flatMap(code.javac().symbols()::withAncestors)
                .flatMap(it -> it.getEnclosedElements().stream())
                .filter(it -> it.getSimpleName().contentEquals(name))
                .filter(it -> it instanceof ExecutableElement routine
                        ? (isCalled || tree instanceof NewClassTree)
                                && (routine.isVarArgs()
                                        || routine.getParameters().size() == arguments)
                        : !isCalled);
        return Stream.concat(members, Stream.ofNullable(code.javac().typeNamed(tree.toString())))
                .limit(1);
    }

    private Stream<Assistant.Fix> makeStatic(TreePath use) {
        Stream<? extends Element> wanted = use.getLeaf() instanceof NewClassTree made
                ? declaredAt(new TreePath(use, made.getIdentifier()))
                : namedBy(use);
        return wanted.filter(it -> !it.getModifiers().contains(Modifier.ABSTRACT))
                .flatMap(it -> change(it, "static", edit -> edit.add(JavaModifier.STATIC)));
    }

    private Stream<Assistant.Fix> dropStatic(TreePath use) {
        return QuickFixContext.enclosing(use, MethodTree.class)
                .filter(any -> !(use.getLeaf() instanceof MemberSelectTree))
                .stream()
                .flatMap(this::declaredAt)
                .filter(it -> it.getModifiers().contains(Modifier.STATIC)
                        && !it.getSimpleName().contentEquals("main"))
                .flatMap(it -> change(it, "not static", edit -> edit.remove(JavaModifier.STATIC)));
    }

    private Stream<Assistant.Fix> dropFinal(Element declared) {
        AnalyzedSourceFile code = context.code();
        if (context.declarationOf(declared).isPresent()) {
            return change(declared, "not final", edit -> edit.remove(JavaModifier.FINAL));
        }
        return context.variableTreeOf(declared).stream()
                .flatMap(it -> IntStream.range(code.tokenFrom(code.start(it)), code.tokenFrom(code.end(it)))
                        .boxed())
                .filter(token -> code.tokens().is(token, "final"))
                .limit(1)
                .map(token -> context.fix(
                        "Make " + declared.getSimpleName() + " not final",
                        context.removing(code.startOfToken(token), code.endOfToken(token))));
    }

    /** The narrowest access that is enough comes first. */
    private Stream<Assistant.Fix> widen(Element hidden) {
        Stream<Assistant.Fix> toPackage = context.atCaret().isInOwnPackage(hidden)
                ? change(hidden, "package-private", edit -> edit.remove(JavaModifier.PRIVATE))
                : Stream.of();
        return Stream.concat(toPackage, change(hidden, "public", ModifierEditor::makePublic));
    }

    /** Works on the tree, since the method may be in an anonymous class. */
    private Assistant.Fix makePublic(TreePath path) {
        AnalyzedSourceFile code = context.code();
        var method = (MethodTree) path.getLeaf();
        int first = code.tokenFrom(method.getModifiers().getAnnotations().stream()
                .mapToInt(code::end)
                .max()
                .orElse(code.start(method)));
        Splice splice = IntStream.range(
                        code.tokenFrom(code.start(method)), code.tokenFrom(code.start(method.getReturnType())))
                .filter(token ->
                        code.tokens().is(token, "private") || code.tokens().is(token, "protected"))
                .mapToObj(token -> new Splice(code.startOfToken(token), code.endOfToken(token), "public"))
                .findFirst()
                .orElse(QuickFixContext.inserting(code.startOfToken(first), "public "));
        return context.fix("Make " + method.getName() + "() public", splice);
    }

    private Stream<Assistant.Fix> makeAbstract(TreePath type) {
        return declaredAt(type)
                .filter(it -> it.getKind() == ElementKind.CLASS)
                .flatMap(it -> change(it, "abstract", edit -> {
                    edit.remove(JavaModifier.FINAL);
                    edit.add(JavaModifier.ABSTRACT);
                }));
    }

    private Stream<Assistant.Fix> withoutBody(TreePath method) {
        int end = context.code().end(method);
        String indent = context.indentOf(method.getLeaf());
        Assistant.Fix body = context.fix(
                "Add a body",
                new Splice(
                        end - 1,
                        end,
                        " {\n" + indent + context.step() + MethodStubWriter.unwritten() + "\n" + indent + "}"));
        return Stream.concat(
                Stream.of(body),
                declaredAt(method)
                        .filter(it -> requireNonNull(it.getEnclosingElement())
                                .getModifiers()
                                .contains(Modifier.ABSTRACT))
                        .flatMap(it -> change(it, "abstract", edit -> edit.add(JavaModifier.ABSTRACT))));
    }

    /** Only where the class has that one supertype. */
    private Stream<Assistant.Fix> swapKeyword(TreePath supertype, String wrong, String right) {
        AnalyzedSourceFile code = context.code();
        int keyword = code.tokenFrom(code.start(supertype)) - 1;
        return QuickFixContext.enclosing(supertype, ClassTree.class).stream()
                .map(it -> (ClassTree) it.getLeaf())
                .filter(it -> it.getKind() == Tree.Kind.CLASS
                        && it.getImplementsClause().size() + (it.getExtendsClause() == null ? 0 : 1) == 1
                        && code.tokens().is(keyword, wrong))
                .map(any -> context.fix(
                        "Change " + wrong + " to " + right,
                        new Splice(code.startOfToken(keyword), code.endOfToken(keyword), right)));
    }

    /** Nothing if the declaration is not the project's, or if its modifiers would stay the same. */
    private Stream<Assistant.Fix> change(Element declared, String result, Consumer<ModifierEditor> edit) {
        String name = TypeSourceFormatter.nameOf(declared) + (declared instanceof ExecutableElement ? "()" : "");
        return context.declarationOf(declared).stream().flatMap(at -> {
            var editor = new ModifierEditor(at.unit().outline(), at.part());
            edit.accept(editor);
            return Stream.of(editor.splices())
                    .filter(it -> !it.isEmpty())
                    .map(splices -> context.fix("Make " + name + " " + result, at.unit(), any -> splices));
        });
    }
}
