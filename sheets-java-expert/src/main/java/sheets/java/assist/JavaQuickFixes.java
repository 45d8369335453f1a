package sheets.java.assist;

import com.sun.source.tree.ClassTree;
import com.sun.source.tree.IdentifierTree;
import com.sun.source.tree.MemberSelectTree;
import com.sun.source.tree.MethodInvocationTree;
import com.sun.source.tree.NewClassTree;
import com.sun.source.tree.ParameterizedTypeTree;
import com.sun.source.tree.Tree;
import com.sun.source.tree.VariableTree;
import com.sun.source.util.TreePath;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.lang.model.SourceVersion;
import javax.lang.model.element.Element;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.PackageElement;
import javax.lang.model.element.TypeElement;
import javax.lang.model.element.VariableElement;
import sheets.core.expert.Assistant;
import sheets.core.model.Splice;
import sheets.core.text.LineIndex;
import sheets.core.text.SpellingSuggestions;
import sheets.java.bind.javac.ImportableTypeIndex;
import sheets.java.bind.javac.JavacSymbolResolver;
import sheets.java.bind.javac.TypeSourceFormatter;
import sheets.java.bind.javac.UnfilteredCompilerErrors;
import sheets.java.bind.source.FragmentBindings.CompilerProblem;
import sheets.java.bind.source.JavaMemberInFile;
import sheets.java.bind.source.SplitJavaFile;
import sheets.java.split.JavaFragmentKinds;
import sheets.java.split.JavaModifier;
import sheets.java.split.JavaOutline;

/**
 * Gathers the quick fixes for a line. Its own are for a missing import, a misspelt name, a missing method, and
 * unimplemented methods.
 */
record JavaQuickFixes(DraftOverlay overlay, CompilationAroundCaret atCaret) {
    private static final int MOST_IMPORTS = 8;

    static List<Assistant.Fix> at(DraftOverlay overlay, DraftOverlay.FileOffset caret) {
        String text = caret.unit().text();
        int lineStart = text.lastIndexOf('\n', caret.offset() - 1) + 1;
        int lineEnd = LineIndex.endOfLine(text, caret.offset());
        int firstCode =
                lineEnd - text.substring(lineStart, lineEnd).stripLeading().length();
        int offset = caret.offset();
        var spot = new DraftOverlay.FileOffset(caret.unit(), Math.max(caret.offset(), firstCode));
        List<Assistant.Fix> inCode = CompilationAroundCaret.withErrors(
                        overlay.program(),
                        spot,
                        it -> Optional.of(new JavaQuickFixes(overlay, it).onLine(lineStart, lineEnd, offset)))
                .orElse(List.of());
        return Stream.concat(inCode.stream(), UnusedDeclarationQuickFixes.onLine(overlay, spot, lineStart, lineEnd))
                .toList();
    }

    /** Works from the syntax trees, because some errors are hidden while libraries are missing. */
    private List<Assistant.Fix> onLine(int start, int end, int caret) {
        var tokens = atCaret.unit().tokens();
        Map<String, Assistant.Fix> fixes = new LinkedHashMap<>();
        IntStream.range(0, tokens.count())
                .filter(token -> tokens.isIdentifier(token))
                .map(tokens::originalStart)
                .filter(offset -> offset >= start
                        && offset < end
                        && atCaret.stubbed().isWanted(atCaret.unit().partAt(offset)))
                .boxed()
                .sorted(Comparator.comparing(offset -> offset <= caret ? caret - offset : end + offset))
                .flatMap(offset -> at(atCaret.pathAt(offset)))
                .forEach(fix -> fixes.putIfAbsent(fix.title(), fix));
        new ExceptionQuickFixes(overlay, atCaret, stepIn(atCaret.unit()))
                .onLine(start, end)
                .forEach(fix -> fixes.putIfAbsent(fix.title(), fix));
        var context = new QuickFixContext(overlay, atCaret);
        Map<Integer, List<CompilerProblem>> problems = atCaret.javac().problemsOf(atCaret.stubbed());
        Set<String> shown = problems.values().stream()
                .flatMap(List::stream)
                .map(CompilerProblem::message)
                .collect(Collectors.toSet());
        List<CompilerProblem> errors = UnfilteredCompilerErrors.in(atCaret.code()).stream()
                .filter(error -> start <= error.start() && error.start() <= end && shown.contains(error.message()))
                .sorted(Comparator.comparingInt(error -> Math.abs(error.start() - caret)))
                .toList();
        Stream<Assistant.Fix> others = errors.isEmpty()
                ? new HintQuickFixes(context).onLine(problems, start, end, caret)
                : errors.stream().flatMap(error -> forError(context, error));
        others.forEach(fix -> fixes.putIfAbsent(fix.title(), fix));
        return List.copyOf(fixes.values());
    }

    private static Stream<Assistant.Fix> forError(QuickFixContext context, CompilerProblem error) {
        String code = error.code().replaceFirst("^compiler\\.err\\.", "");
        TreePath path = context.atCaret().pathAt(error.start());
        if (error.isSyntaxError() || path.getParentPath() == null) {
            return new SyntaxQuickFixes(context).of(code, error);
        }
        return Stream.of(
                        new NewVariableQuickFixes(context).of(code, error.message(), path),
                        new NewTypeQuickFixes(context).of(code, error.message(), path),
                        new ConstructorQuickFixes(context).of(code, path),
                        new TypeMismatchQuickFixes(context).of(code, path),
                        new ControlFlowQuickFixes(context).of(code, path),
                        new LocalVariableQuickFixes(context).of(code, path),
                        new ModifierQuickFixes(context).of(code, path))
                .flatMap(fixes -> fixes);
    }

    private Stream<Assistant.Fix> at(TreePath path) {
        Tree leaf = path.getLeaf();
        TreePath parent = path.getParentPath();
        Element element = atCaret.trees().getElement(path);
        if (leaf instanceof ClassTree && element instanceof TypeElement type) {
            return implement(path, type).stream();
        } else if (CompilationAroundCaret.nameOf(leaf).isEmpty() || parent == null) {
            return Stream.of();
        } else if (parent.getLeaf() instanceof MethodInvocationTree call
                && call.getMethodSelect().equals(leaf)) {
            return element instanceof ExecutableElement && JavacSymbolResolver.isBound(element)
                    ? Stream.of()
                    : Stream.of(
                                    staticImportsFor(leaf, true),
                                    respellings(path, true),
                                    createMethod(path, call).stream())
                            .flatMap(fixes -> fixes);
        } else if (leaf instanceof IdentifierTree
                && (!JavacSymbolResolver.isBound(element) || element instanceof PackageElement)) {
            return Stream.of(
                            importsFor(CompilationAroundCaret.nameOf(leaf)),
                            staticImportsFor(leaf, false),
                            element instanceof PackageElement ? Stream.<Assistant.Fix>of() : respellings(path, false))
                    .flatMap(fixes -> fixes);
        } else if (leaf instanceof MemberSelectTree && !JavacSymbolResolver.isBound(element)) {
            return respellings(path, false);
        }
        for (TreePath outer = parent;
                outer.getLeaf() instanceof ParameterizedTypeTree
                        || outer.getLeaf() instanceof NewClassTree
                        || outer.getLeaf() instanceof ClassTree;
                outer = outer.getParentPath()) {
            TreePath body = outer.getLeaf() instanceof NewClassTree call && call.getClassBody() != null
                    ? new TreePath(outer, call.getClassBody())
                    : outer;
            if (body.getLeaf() instanceof ClassTree && atCaret.trees().getElement(body) instanceof TypeElement type) {
                return implement(body, type).stream();
            }
        }
        return Stream.of();
    }

    /** Suggests the methods or variables in scope whose names differ by a typo. */
    private Stream<Assistant.Fix> respellings(TreePath path, boolean isCalled) {
        String name = CompilationAroundCaret.nameOf(path.getLeaf());
        List<String> known = new VisibleNameFinder(atCaret, path)
                .candidates().stream()
                        .filter(it -> isCalled
                                ? it.element() instanceof ExecutableElement
                                : it.element() instanceof VariableElement)
                        .map(VisibleNameFinder.Candidate::name)
                        .filter(other -> UnhandledExceptionFinder.around(path)
                                .noneMatch(outer -> !isCalled
                                        && path.getLeaf() instanceof IdentifierTree
                                        && outer.getLeaf() instanceof VariableTree own
                                        && own.getName().contentEquals(other)))
                        .toList();
        int end = atCaret.code().end(path);
        return SpellingSuggestions.nearest(name, known, 3).stream()
                .filter(other ->
                        !known.contains(name) && SpellingSuggestions.distance(name, other) <= (name.length() + 3) / 6)
                .map(other -> overlay.fix(
                        "Change to " + other, atCaret.unit(), List.of(new Splice(end - name.length(), end, other))));
    }

    private Stream<Assistant.Fix> importsFor(String name) {
        SplitJavaFile unit = atCaret.unit();
        var imports = new ImportInserter(overlay.program(), unit);
        Stream<String> types = atCaret.importableTypes()
                .filter(entry -> entry.simpleName().equals(name) && imports.canImport(entry.qualifiedName()))
                .sorted(JavaCodeCompleter.byLikelihood(imports))
                .map(ImportableTypeIndex.Entry::qualifiedName)
                .filter(qualified -> JavaCodeCompleter.isUsable(atCaret, qualified, any -> true));
        return importsOf(types, false);
    }

    private Stream<Assistant.Fix> staticImportsFor(Tree leaf, boolean isCalled) {
        SplitJavaFile unit = atCaret.unit();
        String name = CompilationAroundCaret.nameOf(leaf);
        if (!(leaf instanceof IdentifierTree)) {
            return Stream.of();
        }
        Stream<String> members = new StaticImportFinder(overlay.program(), atCaret)
                .of(name, isCalled)
                .map(owner -> owner + "." + name)
                .filter(qualified -> !unit.header().imports().contains(qualified));
        return importsOf(members, true);
    }

    private Stream<Assistant.Fix> importsOf(Stream<String> qualifiedNames, boolean isStatic) {
        SplitJavaFile unit = atCaret.unit();
        List<String> offered = qualifiedNames.limit(MOST_IMPORTS).toList();
        List<JavaOutline> neighbours =
                offered.isEmpty() ? List.of() : ImportInserter.neighboursOf(overlay.program(), unit.file());
        return offered.stream()
                .map(name -> overlay.fix(
                        (isStatic ? "Import static " : "Import ") + name,
                        unit,
                        List.of(ImportInserter.add(unit.outline(), name, isStatic, neighbours))));
    }

    private Optional<Assistant.Fix> implement(TreePath path, TypeElement type) {
        // The compiler ignores an interface that is written after extends, and so cannot say what its methods are here.
        boolean extendsAnInterface = Stream.ofNullable(atCaret.javac().types().asElement(type.getSuperclass()))
                .anyMatch(it -> it.getKind().isInterface());
        List<ExecutableElement> missing =
                extendsAnInterface ? List.of() : MethodStubWriter.unimplementedIn(atCaret.javac(), type);
        if (missing.isEmpty()
                || type.getKind().isInterface()
                || type.getModifiers().contains(Modifier.ABSTRACT)) {
            return Optional.empty();
        }
        SplitJavaFile unit = atCaret.unit();
        var imports = new ImportInserter(overlay.program(), unit);
        var writer = new TypeSourceFormatter(imports::nameFor);
        String step = stepIn(unit);
        String methods = missing.stream()
                .map(method -> MethodStubWriter.overriding(atCaret.javac(), method, type, writer, step))
                .collect(Collectors.joining("\n\n"));
        int part = unit.partAt(atCaret.code().start(path));
        boolean isOwnPart = unit.is(part, JavaFragmentKinds.TYPE)
                && unit.part(part).names().contains(type.getSimpleName().toString());
        List<Splice> splices = new ArrayList<>(imports.splices());
        int brace = atCaret.code().end(path) - 1;
        splices.add(
                isOwnPart ? members().atEndOf(unit, part, methods) : members().beforeBrace(unit, brace, methods));
        String what = missing.size() == 1 ? missing.get(0).getSimpleName() + "()" : missing.size() + " methods";
        return Optional.of(overlay.fix("Implement " + what, unit, splices));
    }

    private Optional<Assistant.Fix> createMethod(TreePath name, MethodInvocationTree call) {
        var visibleNames = new VisibleNameFinder(atCaret, name);
        JavacSymbolResolver symbols = atCaret.javac().symbols();
        List<TypeElement> around = atCaret.javac().classesAround(name).stream()
                .filter(type -> symbols.of(type).isPresent())
                .toList();
        Optional<TreePath> receiver = visibleNames.receiver();
        Optional<Element> owner = receiver.isEmpty()
                ? around.stream().findFirst().map(Element.class::cast)
                : receiver.map(atCaret.trees()::getTypeMirror)
                        .map(atCaret.javac().types()::asElement);
        Optional<JavaMemberInFile> piece = owner.flatMap(symbols::of).flatMap(overlay.program()::pieceOf);
        if (piece.isEmpty()
                || around.isEmpty()
                || !SourceVersion.isName(CompilationAroundCaret.nameOf(name.getLeaf()))) {
            return Optional.empty();
        }
        SplitJavaFile unit = overlay.unit(piece.get().file().path());
        SplitJavaFile caller = atCaret.unit();
        var imports = new ImportInserter(overlay.program(), unit);
        var text = new TypeSourceFormatter(imports::nameFor);
        int member = caller.partAt(atCaret.code().start(call));
        boolean sameFile = unit.file().path().equals(caller.file().path());
        boolean isStatic = visibleNames.receiver().isEmpty()
                ? caller.declaration(member).modifiers().contains(JavaModifier.STATIC)
                : visibleNames.isOnType();
        boolean isAbstract = owner.orElseThrow().getKind().isInterface() && !isStatic;
        String access = owner.orElseThrow().getKind().isInterface()
                ? ""
                : sameFile
                        ? "private "
                        : unit.file().packageName().equals(caller.file().packageName()) ? "" : "public ";
        String signature = CompilationAroundCaret.nameOf(name.getLeaf()) + "("
                + QuickFixContext.listOf(
                        new QuickFixContext(overlay, atCaret).parametersFor(name.getParentPath()), text)
                + ")";
        List<? extends Element> variables =
                !isStatic && owner.orElseThrow() instanceof TypeElement type ? type.getTypeParameters() : List.of();
        String result = text.of(new ExpectedTypeInferrer(atCaret).asResult(name.getParentPath(), variables));
        String method = access + (isStatic ? "static " : "") + result + " " + signature
                + (isAbstract ? ";" : " {\n" + stepIn(unit) + MethodStubWriter.unwritten() + "\n}");
        List<Splice> splices = new ArrayList<>(imports.splices());
        int container = piece.get().part();
        boolean followsCaller = sameFile
                && caller.part(member).container() == container
                && !caller.is(member, JavaFragmentKinds.CONSTANT)
                && !caller.is(member, JavaFragmentKinds.FIELD);
        splices.add(
                followsCaller
                        ? members().after(unit, member, method)
                        : members().atEndOf(unit, container, method));
        return Optional.of(
                overlay.fix("Create " + signature + " in " + owner.orElseThrow().getSimpleName(), unit, splices));
    }

    private String stepIn(SplitJavaFile unit) {
        return members().stepIn(unit);
    }

    private MemberSplices members() {
        return new MemberSplices(overlay.program().snapshot());
    }
}
