package sheets.java.assist;

import com.sun.source.tree.ExpressionTree;
import com.sun.source.tree.LiteralTree;
import com.sun.source.tree.Tree;
import com.sun.source.tree.UnaryTree;
import com.sun.source.util.TreePath;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.ExecutableElement;
import sheets.core.expert.Assistant;
import sheets.java.bind.javac.AnalyzedSourceFile;
import sheets.java.bind.javac.JavacSymbolResolver;

/** Finds the literal arguments whose meaning is clearer with the parameter's name before them. */
final class ParameterHintFinder {
    /** Names that add nothing, such as {@code arg0}, {@code s} and {@code k1}. */
    private static final Pattern VAGUE = Pattern.compile("arg\\d+|.\\d*|obj|str|val|value|other|element|key|format");

    private ParameterHintFinder() {}

    static List<Assistant.ParameterHint> in(AnalyzedSourceFile code) {
        return code.all()
                .filter(call -> AnalyzedSourceFile.argumentsOf(call.getLeaf()).stream()
                        .anyMatch(ParameterHintFinder::isLiteral))
                .flatMap(call -> hintsFor(code, call).stream())
                .sorted(Comparator.comparingInt(Assistant.ParameterHint::offset))
                .toList();
    }

    private static List<Assistant.ParameterHint> hintsFor(AnalyzedSourceFile code, TreePath call) {
        List<? extends ExpressionTree> arguments = AnalyzedSourceFile.argumentsOf(call.getLeaf());
        if (!(code.elementOf(call) instanceof ExecutableElement routine)
                || !JavacSymbolResolver.isBound(routine)
                || code.javac().symbols().isGuess(routine, call, arguments)) {
            return List.of();
        }
        List<String> names = LibrarySourceFinder.parameterNames(code.javac(), routine);
        int named = Math.min(arguments.size(), names.size() - (routine.isVarArgs() ? 1 : 0));
        return IntStream.range(0, named)
                .filter(index -> isLiteral(arguments.get(index)) && code.isWritten(arguments.get(index)))
                .filter(index -> !VAGUE.matcher(names.get(index)).matches()
                        && !names.get(index).contains("$"))
                .filter(index -> named > 1 || !isObvious(routine, names.get(index), arguments.get(index)))
                .filter(index ->
                        !code.javac().symbols().isImplicit(routine) || routine.getKind() == ElementKind.CONSTRUCTOR)
                .mapToObj(index -> new Assistant.ParameterHint(code.start(arguments.get(index)), names.get(index)))
                .toList();
    }

    /** A call's only argument needs no hint if it is text, or if the method is named after it. */
    private static boolean isObvious(ExecutableElement routine, String parameter, Tree argument) {
        String method = routine.getSimpleName().toString();
        return argument.getKind() == Tree.Kind.STRING_LITERAL
                || argument.getKind() == Tree.Kind.CHAR_LITERAL
                || method.matches("(set|with|get|is|has|assert)(\\p{Lu}.*)?|charAt")
                || method.toLowerCase(Locale.ROOT).contains(parameter.toLowerCase(Locale.ROOT));
    }

    private static boolean isLiteral(Tree tree) {
        return tree instanceof LiteralTree
                || (tree instanceof UnaryTree it && it.getExpression() instanceof LiteralTree);
    }
}
