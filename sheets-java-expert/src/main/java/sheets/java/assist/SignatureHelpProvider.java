package sheets.java.assist;

import static java.util.Comparator.comparing;

import com.sun.source.tree.MethodInvocationTree;
import com.sun.source.util.TreePath;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import javax.lang.model.element.Element;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.TypeElement;
import javax.lang.model.type.DeclaredType;
import javax.lang.model.type.ExecutableType;
import javax.lang.model.util.ElementFilter;
import sheets.core.expert.Assistant.Signature;
import sheets.java.bind.javac.JavacSession;
import sheets.java.bind.javac.JavacSymbolResolver;
import sheets.java.bind.javac.TypeSourceFormatter;
import sheets.java.lex.JavaLexer;
import sheets.java.lex.JavaTokenList;

/** Lists the overloads of the call whose parentheses contain the caret. */
final class SignatureHelpProvider {
    private SignatureHelpProvider() {}

    static List<Signature> at(DraftOverlay overlay, DraftOverlay.FileOffset caret) {
        JavaTokenList tokens = caret.unit().tokens();
        int commas = 0;
        int depth = 0;
        for (int token = caret.tokenBefore(); token > 0 && depth >= 0; token--) {
            int type = tokens.type(token);
            if (depth == 0 && type == JavaLexer.LPAREN) {
                int name = nameBefore(tokens, token);
                if (name >= 0) {
                    return ofCall(overlay, caret, tokens.originalStart(name), commas);
                }
                commas = 0;
            } else if (depth == 0 && type == JavaLexer.SEMICOLON) {
                break;
            } else {
                commas += depth == 0 && type == JavaLexer.COMMA ? 1 : 0;
                depth += type == JavaLexer.RPAREN || type == JavaLexer.RBRACE || type == JavaLexer.RBRACKET
                        ? 1
                        : tokens.isOpeningBracket(token) ? -1 : 0;
            }
        }
        return List.of();
    }

    /** The name token before a parenthesis, skipping a constructor's type arguments, or -1 if it is not a call. */
    private static int nameBefore(JavaTokenList tokens, int bracket) {
        int token = bracket - 1;
        for (int depth = 0;
                token > 0 && token > bracket - 60 && (depth > 0 || tokens.type(token) == JavaLexer.GREATER);
                token--) {
            depth += tokens.type(token) == JavaLexer.GREATER ? 1 : tokens.type(token) == JavaLexer.LESS ? -1 : 0;
        }
        int type = tokens.type(token);
        return type == JavaLexer.IDENTIFIER || type == JavaLexer.THIS || tokens.is(token, "super") ? token : -1;
    }

    private static List<Signature> ofCall(DraftOverlay overlay, DraftOverlay.FileOffset caret, int name, int argument) {
        String text = caret.unit().text();
        boolean lacksArgument =
                text.substring(0, caret.offset()).stripTrailing().endsWith(",")
                        && text.substring(caret.offset()).matches("(?s)[ \\t]*[)\\n].*");
        return CompilationAroundCaret.onUnfinished(
                        overlay.program(),
                        caret,
                        caret.offset(),
                        lacksArgument ? "null" : "",
                        name,
                        atCaret -> Optional.of(routinesAt(atCaret, atCaret.path()).stream()
                                .map(candidate -> signatureOf(atCaret, candidate, argument))
                                .sorted(comparing(signature -> argument > 0 && signature.start() == signature.end()))
                                .toList()))
                .orElse(List.of());
    }

    /** The overloads that the name in a call or after {@code new} may mean. */
    static List<VisibleNameFinder.Candidate> routinesAt(CompilationAroundCaret atCaret, TreePath path) {
        String name = CompilationAroundCaret.nameOf(path.getLeaf());
        if (name.isEmpty()) {
            return List.of();
        }
        var visibleNames = new VisibleNameFinder(atCaret, path);
        Element named = atCaret.trees().getElement(path);
        boolean isCall = path.getParentPath().getLeaf() instanceof MethodInvocationTree;
        if (isCall && (name.equals("this") || name.equals("super"))) {
            TypeElement own = atCaret.javac().classesAround(path).get(0);
            named = name.equals("this") ? own : atCaret.javac().types().asElement(own.getSuperclass());
        } else if (isCall) {
            return visibleNames.candidates().stream()
                    .filter(it -> it.element() instanceof ExecutableElement
                            && it.name().equals(name))
                    .toList();
        }
        return named instanceof TypeElement type && JavacSymbolResolver.isBound(type)
                ? ElementFilter.constructorsIn(type.getEnclosedElements()).stream()
                        .filter(it -> isCall
                                || atCaret.trees().isAccessible(visibleNames.scope(), it, (DeclaredType) type.asType()))
                        .map(it -> new VisibleNameFinder.Candidate(it, it.asType()))
                        .toList()
                : List.of();
    }

    private static Signature signatureOf(
            CompilationAroundCaret atCaret, VisibleNameFinder.Candidate candidate, int argument) {
        var routine = (ExecutableElement) candidate.element();
        List<String> parameters = named(atCaret.javac(), routine, (ExecutableType) candidate.type());
        int current = routine.isVarArgs() ? Math.min(argument, parameters.size() - 1) : argument;
        String head = TypeSourceFormatter.nameOf(routine) + "(";
        String text = head + String.join(", ", parameters) + ")";
        if (current >= parameters.size()) {
            return new Signature(text, 0, 0);
        }
        int start =
                head.length() + String.join("", parameters.subList(0, current)).length() + current * ", ".length();
        return new Signature(text, start, start + parameters.get(current).length());
    }

    /** The parameters, with their names if the source is available. */
    static List<String> named(JavacSession javac, ExecutableElement routine, ExecutableType type) {
        List<String> names = LibrarySourceFinder.parameterNames(javac, routine);
        List<String> parameters = TypeSourceFormatter.SIMPLE.parametersOf(routine, type);
        return IntStream.range(0, parameters.size())
                .mapToObj(index ->
                        parameters.get(index).substring(0, parameters.get(index).lastIndexOf(' '))
                                + (names.get(index).equals("arg" + index) ? "" : " " + names.get(index)))
                .toList();
    }
}
