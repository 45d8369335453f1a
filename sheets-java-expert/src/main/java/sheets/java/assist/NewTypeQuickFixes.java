package sheets.java.assist;

import com.sun.source.tree.AnnotationTree;
import com.sun.source.tree.CatchTree;
import com.sun.source.tree.ClassTree;
import com.sun.source.tree.IdentifierTree;
import com.sun.source.tree.MemberReferenceTree;
import com.sun.source.tree.MemberSelectTree;
import com.sun.source.tree.MethodTree;
import com.sun.source.tree.NewClassTree;
import com.sun.source.tree.ParameterizedTypeTree;
import com.sun.source.tree.ThrowTree;
import com.sun.source.tree.Tree;
import com.sun.source.tree.UnionTypeTree;
import com.sun.source.tree.VariableTree;
import com.sun.source.util.TreePath;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.TypeElement;
import javax.lang.model.type.TypeKind;
import javax.lang.model.type.TypeMirror;
import org.jspecify.annotations.Nullable;
import sheets.core.expert.Assistant;
import sheets.core.expert.Source;
import sheets.core.text.SpellingSuggestions;
import sheets.java.bind.javac.AnalyzedSourceFile;
import sheets.java.bind.javac.ImportableTypeIndex;
import sheets.java.bind.javac.TypeSourceFormatter;
import sheets.java.bind.source.JavaProgramSnapshot;
import sheets.java.format.JavaCodeFormatter;
import sheets.java.project.JavaFileInfo;
import sheets.java.split.WrittenTypeName;

/** Offers to create an unknown class in a new file, in the shape that its use calls for. */
record NewTypeQuickFixes(QuickFixContext context) {

    /** @param parent the type that it extends or implements, if any */
    private record Shape(String flavor, @Nullable TypeMirror parent) {}

    /** The compiler takes {@code Unknown.call()} for a use of a variable. */
    static boolean looksLikeAClass(TreePath path) {
        return path.getLeaf() instanceof IdentifierTree it
                && it.getName().toString().matches("\\p{Lu}.*\\p{Ll}.*")
                && (AnalyzedSourceFile.parentOf(path) instanceof MemberSelectTree
                        || AnalyzedSourceFile.parentOf(path) instanceof MemberReferenceTree);
    }

    Stream<Assistant.Fix> of(String code, String message, TreePath path) {
        if (!code.startsWith("cant.resolve")
                || !(path.getLeaf() instanceof IdentifierTree identifier)
                || !(message.startsWith("cannot find class") || looksLikeAClass(path))) {
            return Stream.of();
        }
        String name = identifier.getName().toString();
        String own = context.unit().file().packageName();
        String packageName = context.unit().header().imports().stream()
                .filter(it -> it.endsWith("." + name))
                .map(WrittenTypeName::qualifierOf)
                .findFirst()
                .orElse(own);
        TreePath type = AnalyzedSourceFile.parentOf(path) instanceof ParameterizedTypeTree generic
                        && generic.getType().equals(identifier)
                ? path.getParentPath()
                : path;
        List<String> folders = foldersOf(packageName)
                .filter(it ->
                        context.overlay().program().file(it + name + ".java").isEmpty())
                .toList();
        Stream<Assistant.Fix> creations = shapesFor(type)
                .flatMap(shape -> folders.stream()
                        .map(folder -> new Assistant.Fix(
                                "Create " + shape.flavor.replace("@interface", "annotation") + " " + name
                                        + (folder.equals(folders.get(0)) ? "" : " in " + folder),
                                List.of(),
                                List.of(new Source(
                                        folder + name + ".java", sourceOf(packageName, name, shape, type))))));
        return Stream.concat(respellings(identifier), creations);
    }

    /** The classes that need no import, and whose names differ by a typo. */
    private Stream<Assistant.Fix> respellings(IdentifierTree identifier) {
        String name = identifier.getName().toString();
        var imports = new ImportInserter(context.overlay().program(), context.unit());
        List<String> known = context.atCaret()
                .importableTypes()
                .filter(it ->
                        Math.abs(it.simpleName().length() - name.length()) <= 2 && imports.reaches(it.qualifiedName()))
                .map(ImportableTypeIndex.Entry::simpleName)
                .toList();
        return SpellingSuggestions.nearest(name, known, 2).stream()
                .filter(other ->
                        !known.contains(name) && SpellingSuggestions.distance(name, other) <= (name.length() + 3) / 6)
                .map(other -> context.fix("Change to " + other, context.replacing(identifier, other)));
    }

    /** The package's folder beside this file, and then in the other source sets that it sees, such as a test's main code. */
    private Stream<String> foldersOf(String packageName) {
        JavaFileInfo file = context.unit().file();
        String folder = folderOf(file.path());
        String steps = file.packageName().isEmpty() ? "" : file.packageName().replace('.', '/') + "/";
        Stream<String> beside = packageName.equals(file.packageName())
                ? Stream.of(folder)
                : folder.endsWith(steps)
                        ? Stream.of(folder.substring(0, folder.length() - steps.length())
                                + packageName.replace('.', '/') + "/")
                        : Stream.of();
        JavaProgramSnapshot program = context.overlay().program();
        Stream<String> others =
                program.typesFor(program.setOf(file)).getOrDefault(packageName, Map.of()).values().stream()
                        .map(NewTypeQuickFixes::folderOf)
                        .sorted();
        return Stream.concat(beside, others).distinct().limit(2);
    }

    private static String folderOf(String path) {
        return path.substring(0, path.lastIndexOf('/') + 1);
    }

    private Stream<Shape> shapesFor(TreePath type) {
        TreePath user = type.getParentPath();
        Tree tree = user.getLeaf();
        boolean isThrown =
                (tree instanceof MethodTree method && method.getThrows().contains(type.getLeaf()))
                        || tree instanceof UnionTypeTree
                        || (tree instanceof VariableTree && AnalyzedSourceFile.parentOf(user) instanceof CatchTree);
        if (isThrown || (tree instanceof NewClassTree && AnalyzedSourceFile.parentOf(user) instanceof ThrowTree)) {
            return Stream.of(new Shape("class", context.atCaret().typeNamed("java.lang.RuntimeException")));
        } else if (tree instanceof NewClassTree) {
            return Stream.of(new Shape(
                    "class",
                    new ExpectedTypeInferrer(context.atCaret())
                            .of(user)
                            .filter(this::canBeExtended)
                            .orElse(null)));
        }
        Stream<String> flavors = Stream.of("class", "interface", "enum", "record");
        if (tree instanceof AnnotationTree) {
            flavors = Stream.of("@interface");
        } else if (tree instanceof ClassTree declared) {
            flavors = Stream.of(type.getLeaf().equals(declared.getExtendsClause()) ? "class" : "interface");
        } else if (tree instanceof MemberSelectTree select) {
            flavors = Stream.of(isConstant(select) ? "enum" : "class");
        }
        return flavors.filter(it -> !it.equals("enum") || !(type.getLeaf() instanceof ParameterizedTypeTree))
                .map(it -> new Shape(it, null));
    }

    private static boolean isConstant(MemberSelectTree select) {
        return select.getIdentifier().toString().matches("\\p{Lu}[\\p{Lu}\\d_]*");
    }

    private boolean canBeExtended(TypeMirror type) {
        return type.getKind() == TypeKind.DECLARED
                && context.types().asElement(type) instanceof TypeElement named
                && !named.getModifiers().contains(Modifier.FINAL)
                && !named.getQualifiedName().contentEquals("java.lang.Object");
    }

    private String sourceOf(String packageName, String name, Shape shape, TreePath type) {
        Set<String> imports = new TreeSet<>();
        var writer = new TypeSourceFormatter(named -> {
            String qualifier =
                    WrittenTypeName.qualifierOf(named.getQualifiedName().toString());
            if (!List.of("", "java.lang", packageName).contains(qualifier)) {
                imports.add("import " + named.getQualifiedName() + ";\n");
            }
            return named.getSimpleName().toString();
        });
        int variables = type.getLeaf() instanceof ParameterizedTypeTree generic
                ? Math.max(1, generic.getTypeArguments().size())
                : 0;
        String head = "public " + shape.flavor + " " + name
                + (variables == 0
                        ? ""
                        : IntStream.range(0, variables)
                                .mapToObj(it -> it == 0 ? "T" : "T" + (it + 1))
                                .collect(Collectors.joining(", ", "<", ">")))
                + (shape.flavor.equals("record") ? "()" : "")
                + (shape.parent == null
                        ? ""
                        : (context.types().asElement(shape.parent).getKind().isInterface()
                                        ? " implements "
                                        : " extends ")
                                + writer.of(shape.parent));
        String members = membersFor(name, shape, type.getParentPath(), writer)
                .lines()
                .map(line -> line.isEmpty() ? "\n" : context.step() + line + "\n")
                .collect(Collectors.joining());
        boolean braceStartsLine = new JavaCodeFormatter()
                .styleOf(
                        context.overlay().program().snapshot(),
                        context.unit().outline().source())
                .bracesOnOwnLine();
        return (packageName.isEmpty() ? "" : "package " + packageName + ";\n\n") + String.join("", imports)
                + (imports.isEmpty() ? "" : "\n") + head + (braceStartsLine ? "\n" : " ") + "{\n" + members + "}\n";
    }

    private String membersFor(String name, Shape shape, TreePath user, TypeSourceFormatter writer) {
        if (user.getLeaf() instanceof MemberSelectTree select && isConstant(select)) {
            return select.getIdentifier().toString();
        } else if (!(user.getLeaf() instanceof NewClassTree made)
                || made.getArguments().isEmpty()) {
            return "";
        }
        Map<String, TypeMirror> parameters = context.parametersFor(user);
        String list = QuickFixContext.listOf(parameters, writer);
        boolean passesMessage = shape.parent != null
                && writer.of(shape.parent).equals("RuntimeException")
                && list.matches("String \\w+");
        return passesMessage
                ? "public " + name + "(String message) {\n" + context.step() + "super(message);\n}"
                : "public " + name + "(" + list + ") {\n}";
    }
}
