package sheets.java.bind.javac;

import com.sun.source.tree.AnnotationTree;
import com.sun.source.tree.ClassTree;
import com.sun.source.tree.IdentifierTree;
import com.sun.source.tree.ImportTree;
import com.sun.source.tree.InstanceOfTree;
import com.sun.source.tree.MemberReferenceTree;
import com.sun.source.tree.MemberSelectTree;
import com.sun.source.tree.MethodInvocationTree;
import com.sun.source.tree.MethodTree;
import com.sun.source.tree.NewArrayTree;
import com.sun.source.tree.NewClassTree;
import com.sun.source.tree.ParameterizedTypeTree;
import com.sun.source.tree.PatternTree;
import com.sun.source.tree.Tree;
import com.sun.source.tree.TypeCastTree;
import com.sun.source.tree.VariableTree;
import com.sun.source.tree.WildcardTree;
import com.sun.source.util.TreePath;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.lang.model.element.Name;
import javax.lang.model.element.PackageElement;
import javax.lang.model.element.TypeElement;
import sheets.java.bind.source.JavaProgramSnapshot;
import sheets.java.bind.source.SplitJavaFile;
import sheets.java.bind.source.StubbedSourceFile;
import sheets.java.build.SourceSetBuildInfo.Fact;
import sheets.java.lex.JavaLexer;
import sheets.java.project.JavaFileInfo;
import sheets.java.project.SourceSet;
import sheets.java.split.JavaFragmentKinds;

/** Tells whether a name that the compiler cannot find may be declared in a missing library, or by a generator. */
public final class FalseUnresolvedNameFilter {
    private static final List<String> EVERYDAY_PACKAGES = List.of(
            "java.util",
            "java.util.concurrent",
            "java.util.function",
            "java.util.stream",
            "java.io",
            "java.nio.file",
            "java.time");
    private static final Pattern CLASS_NAME = Pattern.compile("[$_]*\\p{Lu}.*");
    private static final Pattern WORD_BREAK = Pattern.compile("(?=[\\p{Lu}_$])|(?<=[_$])");
    private static final Set<String> PLAIN_ANNOTATIONS =
            Set.of("Deprecated", "SuppressWarnings", "FunctionalInterface");

    private final JavacSession javac;
    private final StubbedSourceFile stubbed;
    private final UnknownTypeExpressionAnalyzer expressions;
    private final MissingLibraryTypeAnalyzer unknown;

    FalseUnresolvedNameFilter(
            JavacSession javac, StubbedSourceFile stubbed, UnknownTypeExpressionAnalyzer expressions) {
        this.javac = javac;
        this.stubbed = stubbed;
        this.expressions = expressions;
        unknown = javac.unknownTypes();
    }

    /** @param path a type's or a variable's name, simple or qualified, or any part of an import */
    boolean mayExist(TreePath path) {
        for (Tree around : path) {
            if (around instanceof ImportTree imported) {
                return mayBeImported(new TreePath(path.getCompilationUnit()), imported);
            }
        }
        if (path.getLeaf() instanceof IdentifierTree name) {
            return (AnalyzedSourceFile.parentOf(path) instanceof NewClassTree inner
                            && inner.getEnclosingExpression() != null
                            && inner.getIdentifier().equals(name))
                    ? mayBeAMember(new TreePath(path.getParentPath(), inner.getEnclosingExpression()), name.getName())
                    : mayBeInScope(path, name.getName());
        } else if (path.getLeaf() instanceof MemberSelectTree select) {
            return mayBeAMember(new TreePath(path, select.getExpression()), select.getIdentifier());
        }
        return (path.getLeaf() instanceof ParameterizedTypeTree || path.getLeaf() instanceof NewClassTree)
                && SyntaxTreeIndex.childrenOf(path).stream().anyMatch(this::mayExist);
    }

    private boolean mayBeImported(TreePath unit, ImportTree imported) {
        Tree name = imported.getQualifiedIdentifier();
        while (name instanceof MemberSelectTree select) {
            name = select.getExpression();
            if (javac.trees().getElement(new TreePath(unit, name)) instanceof TypeElement owner
                    && JavacSymbolResolver.isBound(owner)) {
                return unknown.hasUnknownMembers(owner);
            }
        }
        List<String> steps = stepsOf(imported.getQualifiedIdentifier().toString());
        int type = firstClassIn(steps);
        return type > 0 && mayBeInPackage(String.join(".", steps.subList(0, type)), steps.get(type));
    }

    private boolean mayBeAMember(TreePath qualifier, Name name) {
        if (!(javac.trees().getElement(qualifier) instanceof PackageElement)) {
            return expressions.of(qualifier) == TypeResolutionStatus.UNKNOWN
                    || unknown.hasUnknownMembers(expressions.typeOf(qualifier));
        }
        // The compiler takes any unknown name before a dot for a package, such as Outer in Outer.Inner.
        List<String> steps = stepsOf(qualifier.getLeaf() + "." + name);
        int type = firstClassIn(steps);
        Name head = javac.elements().getName(steps.get(0));
        if (type == 0) {
            return mayBeInScope(qualifier, head);
        }
        boolean mayBeAVariable = !head.contentEquals("java") && mayBeInheritedOrImported(qualifier, head);
        return mayBeAVariable
                || (CLASS_NAME.matcher(steps.get(type)).matches()
                        && mayBeInPackage(String.join(".", steps.subList(0, type)), steps.get(type)));
    }

    private static List<String> stepsOf(String qualifiedName) {
        return List.of(qualifiedName.split("\\.", -1));
    }

    /** The index of the first capitalized name, which by convention is the class, or else of the last name. */
    private static int firstClassIn(List<String> steps) {
        return IntStream.range(0, steps.size())
                .filter(step -> CLASS_NAME.matcher(steps.get(step)).matches())
                .findFirst()
                .orElse(steps.size() - 1);
    }

    private boolean mayBeInPackage(String packageName, String name) {
        if (javac.program().typesFor(javac.set()).containsKey(packageName)) {
            return mayBeGenerated(packageName, name);
        }
        return !packageName.startsWith("java.")
                && !(packageName.startsWith("javax.")
                        && ModuleLayer.boot().modules().stream().anyMatch(it -> it.isExported(packageName)));
    }

    private boolean mayBeInScope(TreePath path, Name name) {
        UnresolvedImports imports = unknown.importsOf(path.getCompilationUnit());
        if (imports.names(name) || isElementOfUnknownAnnotation(path)) {
            return true;
        } else if (!mayNameAClass(path, name)) {
            return mayBeInheritedOrImported(path, name);
        }
        // A supertype or a generator hardly ever declares an annotation, or a class with a common name such as List.
        return imports.mayImportType(name)
                || (!(AnalyzedSourceFile.parentOf(path) instanceof AnnotationTree)
                        && !isEverydayClass(name)
                        && (mayBeInheritedOrImported(path, name)
                                || packagesInScope().anyMatch(it -> mayBeGenerated(it, name.toString()))));
    }

    private boolean isElementOfUnknownAnnotation(TreePath path) {
        TreePath around = path.getParentPath().getParentPath();
        return AnalyzedSourceFile.isOverwritten(path)
                && around.getLeaf() instanceof AnnotationTree annotation
                && expressions.of(new TreePath(around, annotation.getAnnotationType())) == TypeResolutionStatus.UNKNOWN;
    }

    /** Before a dot, the compiler cannot tell a class from a variable, so the first letter decides. */
    private static boolean mayNameAClass(TreePath path, Name name) {
        Tree parent = AnalyzedSourceFile.parentOf(path);
        if (parent instanceof MemberSelectTree || parent instanceof MemberReferenceTree) {
            return !Character.isLowerCase(name.charAt(0));
        }
        Tree tree = path.getLeaf();
        return switch (parent.getKind()) {
            case VARIABLE -> tree.equals(((VariableTree) parent).getType());
            case TYPE_CAST -> tree.equals(((TypeCastTree) parent).getType());
            case INSTANCE_OF -> !tree.equals(((InstanceOfTree) parent).getExpression());
            case NEW_CLASS -> tree.equals(((NewClassTree) parent).getIdentifier());
            case NEW_ARRAY -> tree.equals(((NewArrayTree) parent).getType());
            case METHOD_INVOCATION ->
                ((MethodInvocationTree) parent).getTypeArguments().contains(tree);
            case METHOD -> !tree.equals(((MethodTree) parent).getDefaultValue());
            case ANNOTATION, TYPE_ANNOTATION -> tree.equals(((AnnotationTree) parent).getAnnotationType());
            case PARAMETERIZED_TYPE, ARRAY_TYPE, ANNOTATED_TYPE, UNION_TYPE, INTERSECTION_TYPE, TYPE_PARAMETER -> true;
            default -> parent instanceof ClassTree || parent instanceof WildcardTree || parent instanceof PatternTree;
        };
    }

    private boolean mayBeInheritedOrImported(TreePath path, Name name) {
        return unknown.importsOf(path.getCompilationUnit()).mayImportMember(name)
                || javac.classesAround(path).stream()
                        .anyMatch(it -> unknown.hasUnknownSupertype(it)
                                || (unknown.hasUnknownMembers(it) && mayBeLomboks(name)))
                || MethodOverloadSet.staticallyImported(javac, path.getCompilationUnit(), name).stream()
                        .anyMatch(unknown::hasUnknownMembers);
    }

    /** Besides methods, Lombok adds a logger, builder classes, and the constants of {@code @FieldNameConstants}. */
    private static boolean mayBeLomboks(Name name) {
        return name.toString().matches("(?i).*(log|builder|field).*");
    }

    private Stream<String> packagesInScope() {
        return Stream.concat(
                Stream.of(stubbed.file().packageName()),
                stubbed.unit().header().imports().stream()
                        .filter(it -> it.endsWith(".*"))
                        .map(it -> it.substring(0, it.length() - 2)));
    }

    /** Whether a package of the project may have a class of this name in the real build. */
    private boolean mayBeGenerated(String packageName, String name) {
        JavaProgramSnapshot program = javac.program();
        SourceSet set = javac.set();
        if (set.lacksOwnClasses()) {
            return true;
        }
        // It may be a template, or be in a module that is a dependency in a way that Sheets could not read.
        boolean isInAnotherSet = program.project()
                .types()
                .filesDeclaring(packageName, name)
                .flatMap(path -> program.file(path).stream())
                .anyMatch(file -> !isBuiltAfter(program.setOf(file), set));
        Map<String, String> types = program.typesFor(set).getOrDefault(packageName, Map.of());
        return isInAnotherSet
                || program.project().compilerInputs().stream()
                        .anyMatch(file -> ("/" + file.path()).contains("/" + name + ".java."))
                || originsOf(name)
                        .flatMap(origin -> Stream.ofNullable(types.get(origin)))
                        .flatMap(path -> program.file(path).stream())
                        .anyMatch(this::hasAnnotatedClass);
    }

    private boolean isBuiltAfter(SourceSet later, SourceSet earlier) {
        JavaProgramSnapshot program = javac.program();
        return program.visibleFrom(later).contains(earlier)
                && program.project().buildInfo(later.name()).stream()
                        .anyMatch(it -> !it.get(Fact.TOOL).isEmpty());
    }

    /**
     * The classes after which an annotation processor may have named one: {@code Cart} for {@code AutoValue_Cart},
     * {@code CartImpl} or {@code QCart}, and {@code AbstractCart} for {@code Cart}.
     */
    public static Stream<String> originsOf(String name) {
        List<String> words = List.of(WORD_BREAK.split(name));
        return Stream.concat(
                Stream.of("Abstract" + name, "_" + name),
                IntStream.range(0, words.size())
                        .boxed()
                        .flatMap(from -> IntStream.rangeClosed(from + 1, words.size())
                                .mapToObj(to -> String.join("", words.subList(from, to)))));
    }

    private boolean hasAnnotatedClass(JavaFileInfo file) {
        SplitJavaFile unit = javac.program().unit(file);
        var tokens = unit.tokens();
        return IntStream.range(0, unit.parts().size())
                .filter(part -> unit.is(part, JavaFragmentKinds.TYPE))
                .mapToObj(unit.outline()::declaration)
                .flatMapToInt(type -> IntStream.range(type.firstToken(), type.afterAnnotations()))
                .anyMatch(it -> tokens.type(it) == JavaLexer.AT && !PLAIN_ANNOTATIONS.contains(tokens.word(it + 1)));
    }

    /** Whether a common JDK package has this class. Uses reflection, because a failed compiler look-up is slow. */
    private static boolean isEverydayClass(Name name) {
        return EVERYDAY_PACKAGES.stream()
                .map(it -> Class.forName(Object.class.getModule(), it + "." + name))
                .anyMatch(type -> type != null && java.lang.reflect.Modifier.isPublic(type.getModifiers()));
    }
}
