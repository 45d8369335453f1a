package sheets.java.assist;

import static java.util.Objects.requireNonNull;

import com.sun.source.tree.BlockTree;
import com.sun.source.tree.CaseTree;
import com.sun.source.tree.ClassTree;
import com.sun.source.tree.LambdaExpressionTree;
import com.sun.source.tree.MethodTree;
import com.sun.source.tree.StatementTree;
import com.sun.source.tree.Tree;
import com.sun.source.tree.VariableTree;
import com.sun.source.util.TreePath;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.lang.model.element.TypeElement;
import sheets.core.expert.Assistant;
import sheets.core.expert.Layout;
import sheets.core.model.Splice;
import sheets.java.bind.Unit;

/** Declares or catches the checked exceptions that a line leaves unhandled. */
record ExceptionFixes(Desk desk, Focus focus, String step) {
    List<Assistant.Fix> onLine(int start, int end) {
        List<Map.Entry<Integer, String>> unhandled = focus.compilation().unhandledIn(focus.skeleton());
        Optional<TreePath> here = unhandled.stream()
                .map(Map.Entry::getKey)
                .filter(offset -> start <= offset && offset < end)
                .findFirst()
                .map(focus::pathAt);
        if (here.isEmpty()) {
            return List.of();
        }
        List<TreePath> around = Stream.iterate(here.get(), Objects::nonNull, TreePath::getParentPath)
                .takeWhile(path ->
                        !(path.getLeaf() instanceof LambdaExpressionTree || path.getLeaf() instanceof ClassTree))
                .toList();
        Optional<TreePath> statement = around.stream()
                .filter(path -> path.getLeaf() instanceof StatementTree)
                .filter(path -> path.getParentPath().getLeaf() instanceof BlockTree
                        || (path.getParentPath().getLeaf() instanceof CaseTree it && it.getStatements() != null))
                .findFirst();
        List<TypeElement> types =
                statement.map(it -> widest(unhandled, it.getLeaf())).orElse(List.of());
        if (types.isEmpty()) {
            return List.of();
        }
        return Stream.concat(
                        around.stream()
                                .flatMap(path -> path.getLeaf() instanceof MethodTree it
                                        ? Stream.of(declare(it, types))
                                        : Stream.empty()),
                        Stream.of(surround(statement.orElseThrow(), types)))
                .toList();
    }

    /** Those in a statement, without any that is a kind of another. */
    private List<TypeElement> widest(List<Map.Entry<Integer, String>> unhandled, Tree statement) {
        List<TypeElement> all = unhandled.stream()
                .filter(it -> focus.startOf(statement) <= it.getKey() && it.getKey() < focus.endOf(statement))
                .flatMap(it -> Stream.ofNullable(focus.compilation().typeNamed(it.getValue())))
                .distinct()
                .toList();
        return all.stream()
                .filter(type -> all.stream().noneMatch(other -> !other.equals(type) && isKindOf(type, other)))
                .toList();
    }

    private Assistant.Fix declare(MethodTree method, List<TypeElement> types) {
        Imports imports = new Imports(desk.program(), unit());
        String names = types.stream().map(imports::nameFor).collect(Collectors.joining(", "));
        List<? extends Tree> known = method.getThrows();
        int at = known.isEmpty()
                ? unit().text().substring(0, focus.startOf(method.getBody())).lastIndexOf(')') + 1
                : focus.endOf(known.get(known.size() - 1));
        return fix("Add throws " + names, imports, new Splice(at, at, (known.isEmpty() ? " throws " : ", ") + names));
    }

    /** A variable is declared before the try, so that the code after it still sees it. */
    private Assistant.Fix surround(TreePath path, List<TypeElement> types) {
        Imports imports = new Imports(desk.program(), unit());
        String text = unit().text();
        int start = focus.startOf(path.getLeaf());
        int end = focus.endOf(path.getLeaf());
        String lineBreak = "\n" + Layout.indentAt(text, start);
        String before = "";
        String code = text.substring(start, end);
        if (path.getLeaf() instanceof VariableTree variable && variable.getInitializer() != null) {
            before = new TypeText(imports::nameFor).of(focus.trees().getTypeMirror(path)) + " " + variable.getName()
                    + ";" + lineBreak;
            code = variable.getName() + " = " + text.substring(focus.startOf(variable.getInitializer()), end);
        }
        TypeElement failure = requireNonNull(focus.compilation().typeNamed("java.io.IOException"));
        String wrapper = types.stream().allMatch(it -> isKindOf(it, failure))
                ? imports.nameFor(requireNonNull(focus.compilation().typeNamed("java.io.UncheckedIOException")))
                : "RuntimeException";
        Set<String> taken = new Reach(focus, path)
                .candidates().stream().map(Reach.Candidate::name).collect(Collectors.toSet());
        String name = Stream.iterate("e", it -> it + "x")
                .filter(it -> !taken.contains(it))
                .findFirst()
                .orElseThrow();
        String caught = types.stream().map(imports::nameFor).collect(Collectors.joining(" | "));
        String whole = before + "try {" + lineBreak + step + code.replaceAll("\n(?=.)", "\n" + step)
                + lineBreak + "} catch (" + caught + " " + name + ") {"
                + lineBreak + step + "throw new " + wrapper + "(" + name + ");" + lineBreak + "}";
        return fix("Surround with try and catch", imports, new Splice(start, end, whole));
    }

    private boolean isKindOf(TypeElement type, TypeElement other) {
        return focus.compilation().types().isSubtype(type.asType(), other.asType());
    }

    private Assistant.Fix fix(String title, Imports imports, Splice splice) {
        return new Assistant.Fix(
                title,
                Stream.concat(imports.splices().stream(), Stream.of(splice))
                        .map(desk.drafted(unit().file().path())::editFor)
                        .toList());
    }

    private Unit unit() {
        return focus.skeleton().unit();
    }
}
