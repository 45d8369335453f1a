package sheets.bench;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.source.tree.BinaryTree;
import com.sun.source.tree.BlockTree;
import com.sun.source.tree.ClassTree;
import com.sun.source.tree.CompilationUnitTree;
import com.sun.source.tree.ExpressionStatementTree;
import com.sun.source.tree.ExpressionTree;
import com.sun.source.tree.MethodTree;
import com.sun.source.tree.ModifiersTree;
import com.sun.source.tree.Tree;
import com.sun.source.tree.VariableTree;
import com.sun.source.util.JavacTask;
import com.sun.source.util.TreeScanner;
import com.sun.source.util.Trees;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.Predicate;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.Name;
import javax.tools.JavaCompiler;
import javax.tools.StandardJavaFileManager;
import javax.tools.ToolProvider;
import org.jspecify.annotations.Nullable;

/** Generates a refactoring command for a random place in a Java file. It uses only syntax, so some are unsafe. */
final class RandomRefactoringPicker {
    enum RefactoringKind {
        RENAME_TYPE,
        RENAME_METHOD,
        RENAME_FIELD,
        RENAME_VARIABLE,
        ADD_PARAMETER,
        REORDER_PARAMETERS,
        EXTRACT_STATEMENTS,
        EXTRACT_EXPRESSION,
        EXTRACT_VARIABLE,
        INLINE_VARIABLE,
        MOVE_STATIC_MEMBER,
        REORDER_MEMBER,
        GENERATE,
        IMPORTS
    }

    /** Thrown when the file has no code that suits the refactoring. */
    static final class NoCandidateException extends Exception {
        private static final long serialVersionUID = 1L;
    }

    private final Random random;
    private final String path;
    private final String text;
    private final Trees trees;
    private final CompilationUnitTree unit;

    RandomRefactoringPicker(Path root, Path file, Random random) throws IOException {
        this.random = random;
        path = root.relativize(file).toString();
        text = new String(Files.readAllBytes(file), UTF_8);
        JavaCompiler compiler = ToolProvider.getSystemJavaCompiler();
        try (StandardJavaFileManager files = compiler.getStandardFileManager(null, null, UTF_8)) {
            var task = (JavacTask) compiler.getTask(null, files, null, null, null, files.getJavaFileObjects(file));
            unit = task.parse().iterator().next();
            trees = Trees.instance(task);
        }
    }

    /**
     * @param serial makes new names unique
     * @param other a file that may take a moved member
     */
    List<String> pick(RefactoringKind kind, int serial, RandomRefactoringPicker other) throws NoCandidateException {
        ClassTree type = oneOf(types());
        List<MethodTree> methods = membersOf(type, MethodTree.class);
        return switch (kind) {
            case RENAME_TYPE -> List.of("rename", addressOf(type), "Renamed" + serial);
            case RENAME_METHOD ->
                List.of("rename", addressOf(oneOf(methods, it -> it.getReturnType() != null)), newName(type, serial));
            case RENAME_FIELD ->
                List.of("rename", addressOf(oneOf(membersOf(type, VariableTree.class))), newName(type, serial));
            case RENAME_VARIABLE -> {
                MethodTree method = oneOf(methods);
                String name = newName(type, serial);
                String variable = nameAndLine(oneOf(allIn(method, VariableTree.class)));
                yield List.of("rename", addressOf(method), name, "--from", variable);
            }
            case ADD_PARAMETER, REORDER_PARAMETERS ->
                changeParameters(oneOf(methods), kind == RefactoringKind.ADD_PARAMETER, serial);
            case EXTRACT_STATEMENTS -> extractStatements(oneOf(methods), serial);
            case EXTRACT_EXPRESSION, EXTRACT_VARIABLE ->
                extractExpression(oneOf(methods), kind == RefactoringKind.EXTRACT_VARIABLE, serial);
            case INLINE_VARIABLE -> {
                MethodTree method = oneOf(methods);
                List<VariableTree> locals = allIn(method, BlockTree.class).stream()
                        .flatMap(block -> only(VariableTree.class, block.getStatements()).stream())
                        .toList();
                yield List.of(
                        "inline", addressOf(method), nameAndLine(oneOf(locals, it -> it.getInitializer() != null)));
            }
            case MOVE_STATIC_MEMBER -> {
                Tree moved = oneOf(type.getMembers(), RandomRefactoringPicker::isStatic);
                ClassTree home = oneOf(only(ClassTree.class, other.unit.getTypeDecls()));
                yield List.of("move", addressOf(moved), "--into", other.addressOf(home));
            }
            case REORDER_MEMBER -> {
                List<? extends Tree> members = type.getMembers();
                Tree moved = oneOf(members);
                int place = members.indexOf(moved);
                Tree anchor = oneOf(members, it -> it != moved && members.indexOf(it) != place - 1);
                yield List.of("move", addressOf(moved), "--after", addressOf(anchor));
            }
            case GENERATE -> {
                oneOf(membersOf(type, VariableTree.class), it -> !isStatic(it) && it.getInitializer() == null);
                yield List.of("generate", addressOf(type), oneOf(List.of("getters", "setters", "constructor")));
            }
            case IMPORTS -> List.of("imports", path);
        };
    }

    /** One time in four, returns a name that the class already uses, to provoke name clashes and shadowing. */
    private String newName(ClassTree type, int serial) throws NoCandidateException {
        if (random.nextInt(4) > 0) {
            return "renamed" + serial;
        }
        Name used = random.nextBoolean()
                ? oneOf(allIn(type, VariableTree.class)).getName()
                : oneOf(allIn(type, MethodTree.class), it -> it.getReturnType() != null)
                        .getName();
        return used.toString();
    }

    private List<String> changeParameters(MethodTree method, boolean adds, int serial) throws NoCandidateException {
        List<String> parameters = new ArrayList<>();
        method.getParameters().forEach(it -> parameters.add(text.substring(startOf(it), endOf(it))));
        int fixed = (int) parameters.stream().filter(it -> !it.contains("...")).count();
        if (adds) {
            parameters.add(
                    random.nextInt(fixed + 1),
                    oneOf(List.of("int spare%d = 0", "String spare%d = null")).formatted(serial));
        } else if (fixed < 2) {
            throw new NoCandidateException();
        } else {
            Collections.rotate(parameters.subList(0, fixed), 1);
        }
        return List.of("parameters", addressOf(method), String.join(", ", parameters));
    }

    private List<String> extractStatements(MethodTree method, int serial) throws NoCandidateException {
        List<BlockTree> blocks = allIn(method, BlockTree.class);
        var all = oneOf(blocks, it -> !it.getStatements().isEmpty()).getStatements();
        int first = random.nextInt(all.size());
        int last = Math.min(all.size() - 1, first + random.nextInt(4));
        return extract(method, serial, startOf(all.get(first)), endOf(all.get(last)));
    }

    private List<String> extractExpression(MethodTree method, boolean asVariable, int serial)
            throws NoCandidateException {
        List<ExpressionTree> wholeStatements = allIn(method, ExpressionStatementTree.class).stream()
                .map(ExpressionStatementTree::getExpression)
                .toList();
        List<ExpressionTree> all = allIn(method, ExpressionTree.class);
        ExpressionTree code = oneOf(all, it -> !wholeStatements.contains(it) && isWorthExtracting(it));
        List<String> command = new ArrayList<>(extract(method, serial, startOf(code), endOf(code)));
        if (asVariable) {
            command.add("--variable");
        }
        return command;
    }

    private static boolean isWorthExtracting(ExpressionTree code) {
        return switch (code.getKind()) {
            case METHOD_INVOCATION, NEW_CLASS, CONDITIONAL_EXPRESSION, TYPE_CAST, LAMBDA_EXPRESSION -> true;
            default -> code instanceof BinaryTree;
        };
    }

    private List<String> extract(MethodTree method, int serial, int start, int end) {
        String lines = lineAt(start) + "-" + lineAt(end - 1);
        String code = text.substring(start, end).replace("\r", "");
        return List.of("extract", addressOf(method), "extracted" + serial, "--lines", lines, "--code=" + code);
    }

    private static boolean isStatic(Tree member) {
        ModifiersTree modifiers = member instanceof MethodTree method
                ? method.getModifiers()
                : member instanceof VariableTree field
                        ? field.getModifiers()
                        : member instanceof ClassTree type ? type.getModifiers() : null;
        return modifiers != null && modifiers.getFlags().contains(Modifier.STATIC);
    }

    private List<ClassTree> types() {
        List<ClassTree> types = new ArrayList<>(only(ClassTree.class, unit.getTypeDecls()));
        for (int index = 0; index < types.size(); index++) {
            types.addAll(membersOf(types.get(index), ClassTree.class));
        }
        return types;
    }

    private static <T> List<T> membersOf(ClassTree type, Class<T> sort) {
        return only(sort, type.getMembers());
    }

    private static <T> List<T> only(Class<T> sort, List<? extends Tree> all) {
        return all.stream().filter(sort::isInstance).map(sort::cast).toList();
    }

    private <T> List<T> allIn(Tree top, Class<T> sort) {
        List<Tree> all = new ArrayList<>();
        new TreeScanner<@Nullable Void, @Nullable Void>() {
            @Override
            public @Nullable Void scan(@Nullable Tree tree, @Nullable Void none) {
                if (tree != null && endOf(tree) > 0) {
                    all.add(tree);
                }
                return super.scan(tree, null);
            }
        }.scan(top, null);
        return only(sort, all);
    }

    private <T> T oneOf(List<T> items) throws NoCandidateException {
        return oneOf(items, any -> true);
    }

    private <T> T oneOf(List<T> items, Predicate<? super T> test) throws NoCandidateException {
        List<T> fitting = items.stream().filter(test).toList();
        if (fitting.isEmpty()) {
            throw new NoCandidateException();
        }
        return fitting.get(random.nextInt(fitting.size()));
    }

    private String addressOf(Tree declaration) {
        return path + ":" + lineAt(startOf(declaration));
    }

    private String nameAndLine(VariableTree variable) {
        ExpressionTree value = variable.getInitializer();
        int at = value == null ? endOf(variable) - 1 : text.lastIndexOf('=', startOf(value));
        return variable.getName() + ":" + lineAt(at);
    }

    private long lineAt(int offset) {
        return unit.getLineMap().getLineNumber(offset);
    }

    private int startOf(Tree tree) {
        return (int) trees.getSourcePositions().getStartPosition(unit, tree);
    }

    private int endOf(Tree tree) {
        return (int) trees.getSourcePositions().getEndPosition(unit, tree);
    }
}
