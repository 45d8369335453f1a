package sheets.java.refactor.verify;

import static java.util.Objects.requireNonNull;

import com.sun.source.tree.ClassTree;
import com.sun.source.tree.ExpressionStatementTree;
import com.sun.source.tree.ExpressionTree;
import com.sun.source.tree.Tree;
import com.sun.source.util.TreePath;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import javax.lang.model.element.Element;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.RecordComponentElement;
import javax.lang.model.element.TypeElement;
import javax.lang.model.util.ElementFilter;
import sheets.java.bind.javac.AnalyzedSourceFile;
import sheets.java.bind.javac.JavacSymbolResolver;
import sheets.java.bind.javac.UnfilteredCompilerErrors;
import sheets.java.bind.source.FragmentBindings;
import sheets.java.bind.source.ModuleVisibilityChecker;
import sheets.java.bind.source.SplitJavaFile;
import sheets.java.bind.source.StubbedSourceFile;
import sheets.java.split.JavaFragmentKinds;

/** Compiles some parts of one version of the program, and collects the {@link AffectedCodeAnalysis} about them. */
record AffectedCodeAnalyzer(
        ProgramBeforeOrAfterChange version, Set<String> methodNames, Set<MemberIndexInFile> changed) {
    AffectedCodeAnalysis read(Map<String, BitSet> parts) {
        var all = new AffectedCodeAnalysis();
        BatchCompiler.run(version.program(), parts, this::read, stubbed -> {
                    if (!stubbed.file().path().endsWith("module-info.java")) {
                        all.unreadFiles.add(stubbed.file().path());
                    }
                })
                .forEach(all::addAll);
        return all;
    }

    private AffectedCodeAnalysis read(List<AnalyzedSourceFile> files) {
        var facts = new AffectedCodeAnalysis();
        var keys = new StableSymbolKeys(files, version);
        var modules = new ModuleVisibilityChecker(
                version.program(), files.get(0).javac().set());
        for (AnalyzedSourceFile code : files) {
            Set<Integer> notFound = readErrors(code, facts);
            var expressions =
                    new ExpressionAnalyzer(code, version, keys, new NameAndCallTargetResolver(code, keys, notFound));
            Set<Tree> seen = Collections.newSetFromMap(new IdentityHashMap<>());
            BitSet anchored = new BitSet();
            code.all()
                    .filter(path -> path.getParentPath() != null && isWanted(code, path) && seen.add(path.getLeaf()))
                    .forEach(path -> {
                        anchored.set(Math.max(0, new TreeAnchorTokenPicker(code).of(path.getLeaf())));
                        facts.expressions.addAll(expressions.read(path));
                        readModuleError(code, path, modules, facts);
                        if (path.getLeaf() instanceof ClassTree && code.elementOf(path) instanceof TypeElement type) {
                            readOverrides(code, keys, path, type, facts);
                            readConstructorCalls(code, keys, path, facts);
                        }
                    });
            readUnparsedNames(code, anchored, facts);
            ExecutionOrderAnalyzer.read(code, version, keys, part -> changed.contains(version.originOf(part)))
                    .forEach((part, steps) -> facts.steps.put(requireNonNull(version.originOf(part)), steps));
        }
        return facts;
    }

    /** Skips the trees of stubs, and imports, which are checked only for errors. */
    private static boolean isWanted(AnalyzedSourceFile code, TreePath path) {
        StubbedSourceFile stubbed = code.stubbed();
        int part = stubbed.partAt(stubbed.inStubbedText(code.start(path)));
        return stubbed.isWanted(part) && !stubbed.unit().is(part, JavaFragmentKinds.HEADER);
    }

    /** Records the errors, and returns the offsets of the names that the compiler could not find. */
    private Set<Integer> readErrors(AnalyzedSourceFile code, AffectedCodeAnalysis facts) {
        Set<Integer> notFound = new HashSet<>();
        String path = code.path();
        var tokens = code.tokens();
        for (FragmentBindings.CompilerProblem problem : UnfilteredCompilerErrors.in(code)) {
            int token = Math.min(code.tokenFrom(problem.start()), tokens.count() - 1);
            token += tokens.is(token, ".") && token + 1 < tokens.count() ? 1 : 0;
            int offset = code.startOfToken(token);
            FileOffsetPosition origin = version.originOf(path, offset);
            FileOffsetPosition place = version.placeOf(path, offset);
            var error = new AffectedCodeAnalysis.CompilerError(
                    origin,
                    place,
                    problem.code(),
                    problem.message(),
                    tokens.word(token),
                    code.javac().set());
            facts.errors.add(error);
            if (error.isMissingName()) {
                notFound.add(offset);
            }
        }
        return notFound;
    }

    /** The compiler is not given {@code module-info.java}, and so does not report these itself. */
    private void readModuleError(
            AnalyzedSourceFile code, TreePath path, ModuleVisibilityChecker modules, AffectedCodeAnalysis facts) {
        if (path.getLeaf() instanceof ExpressionTree name
                && code.elementOf(path) instanceof TypeElement type
                && JavacSymbolResolver.isBound(type)
                && !modules.allows(code.javac().packageOf(type))) {
            FileOffsetPosition origin = version.originOf(code.path(), new TreeAnchorTokenPicker(code).of(name));
            String message = "module-info.java does not let this module use " + type;
            var set = code.javac().set();
            facts.errors.add(new AffectedCodeAnalysis.CompilerError(
                    origin, placeOf(code, name), "not.visible", message, "", set));
        }
    }

    private void readOverrides(
            AnalyzedSourceFile code,
            StableSymbolKeys keys,
            TreePath path,
            TypeElement type,
            AffectedCodeAnalysis facts) {
        Map<Element, FileOffsetPosition> declared = new LinkedHashMap<>();
        for (Tree member : ((ClassTree) path.getLeaf()).getMembers()) {
            if (code.elementOf(new TreePath(path, member)) instanceof ExecutableElement method
                    && code.isWritten(member)) {
                declared.put(method, placeOf(code, member));
            }
        }
        // The methods of a local class are not parts, so it is not known which of them changed.
        boolean isLocal = keys.partOf(type).isEmpty();
        Predicate<String> names = name -> isLocal || methodNames.contains(name);
        List<MethodOverrideFinder.Pair> pairs = MethodOverrideFinder.in(code.javac(), type, names);
        for (MethodOverrideFinder.Pair pair : pairs) {
            boolean displaces = pair.upper().isDefault()
                    && pair.lower().getEnclosingElement() instanceof TypeElement owner
                    && !code.javac().symbols().overriddenBy(pair.lower(), owner).contains(pair.upper())
                    && pairs.stream()
                            .noneMatch(it -> it.upper().equals(pair.lower())
                                    && it.lower().getEnclosingElement() instanceof TypeElement below
                                    && below.getKind().isClass());
            var overriding = new AffectedCodeAnalysis.Overriding(
                    declared.getOrDefault(pair.lower(), placeOf(code, path.getLeaf())),
                    keys.labelOf(pair.lower()),
                    keys.of(requireNonNull(pair.lower().getEnclosingElement())),
                    keys.labelOf(pair.upper()),
                    pair.upper().getModifiers().contains(Modifier.ABSTRACT),
                    displaces);
            boolean wins = declared.containsKey(pair.lower()) || displaces;
            List<String> key = List.of(keys.of(pair.lower()), keys.of(pair.upper()));
            facts.overrides.merge(key, overriding, (known, other) -> wins ? other : known);
        }
        for (RecordComponentElement component : type.getRecordComponents()) {
            // An accessor that is written out takes the place of the implied one, which patterns call too.
            FileOffsetPosition place = declared.get(component.getAccessor());
            if (place != null && !keys.isImplied(component.getAccessor())) {
                Element accessor = component.getAccessor();
                String upper = "the accessor that its record implies";
                var overriding = new AffectedCodeAnalysis.Overriding(
                        place, keys.labelOf(accessor), keys.of(type), upper, false, false);
                facts.overrides.put(List.of(keys.of(accessor), keys.of(type) + " component"), overriding);
            }
        }
        if (MethodOverrideFinder.lacksAncestor(code.javac(), type)) {
            for (ExecutableElement method : ElementFilter.methodsIn(type.getEnclosedElements())) {
                FileOffsetPosition place = declared.get(method);
                if (place != null && MethodOverrideFinder.isVirtual(method)) {
                    String signature = method.getSimpleName() + keys.parametersOf(method) + keys.of(type);
                    facts.openMethods.put(
                            keys.of(method),
                            new AffectedCodeAnalysis.OpenMethod(place, keys.labelOf(method), signature));
                }
            }
        }
    }

    private void readConstructorCalls(
            AnalyzedSourceFile code, StableSymbolKeys keys, TreePath type, AffectedCodeAnalysis facts) {
        ClassTree tree = (ClassTree) type.getLeaf();
        for (Tree member : tree.getSimpleName().isEmpty() ? List.<Tree>of() : tree.getMembers()) {
            TreePath path = new TreePath(type, member);
            if (AnalyzedSourceFile.firstStatementOf(member) instanceof ExpressionStatementTree first
                    && (!code.isWritten(member) || isWanted(code, path))
                    && code.elementOf(path) instanceof ExecutableElement own
                    && code.elementOf(new TreePath(path, first.getExpression())) instanceof ExecutableElement called
                    && called.getKind() == ElementKind.CONSTRUCTOR) {
                FileOffsetPosition place = placeOf(code, code.isWritten(member) ? member : tree);
                var call = new AffectedCodeAnalysis.ConstructorCall(place, keys.of(called), keys.labelOf(called));
                facts.constructorCalls.put(keys.of(own), call);
            }
        }
    }

    /**
     * Records names that anchor no tree. Only in parts with a syntax error, since labels and type parameters anchor
     * none either.
     */
    private void readUnparsedNames(AnalyzedSourceFile code, BitSet anchored, AffectedCodeAnalysis facts) {
        SplitJavaFile unit = code.stubbed().unit();
        Set<Integer> broken = UnfilteredCompilerErrors.in(code).stream()
                .filter(UnfilteredCompilerErrors::isSyntaxError)
                .map(problem -> unit.partAt(problem.start()))
                .collect(Collectors.toSet());
        MembersToCompile.eachIdentifier(unit.outline(), (part, token) -> {
            int offset = code.startOfToken(token);
            if ((broken.contains(part) || unit.is(part, JavaFragmentKinds.UNKNOWN)) && !anchored.get(offset)) {
                facts.unreadNames.put(
                        version.placeOf(code.path(), offset), unit.tokens().word(token));
            }
        });
    }

    private FileOffsetPosition placeOf(AnalyzedSourceFile code, Tree tree) {
        return version.placeOf(code.path(), Math.max(0, new TreeAnchorTokenPicker(code).of(tree)));
    }
}
