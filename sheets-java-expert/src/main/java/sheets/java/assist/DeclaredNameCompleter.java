package sheets.java.assist;

import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import sheets.core.expert.Part;
import sheets.java.bind.source.SplitJavaFile;
import sheets.java.lex.JavaLexer;
import sheets.java.lex.JavaTokenList;

/** Suggests a name for a variable whose type has just been typed. It needs no compiler. */
final class DeclaredNameCompleter {
    private DeclaredNameCompleter() {}

    static void addTo(CompletionList list) {
        CompletionPosition position = list.position();
        JavaTokenList tokens = position.unit().tokens();
        BackwardTokenReader reader = position.reader();
        int last = position.before();
        int first = reader.typeStart(last);
        boolean isConstant = tokens.is(first - 1, "final") && tokens.is(first - 2, "static");
        if (first == BackwardTokenReader.NONE
                || tokens.type(last) == JavaLexer.PRIMITIVE
                || isConstant
                || position.isFollowedBy("(")) {
            return;
        }
        Set<String> taken = variablesIn(position);
        Set<String> names = new LinkedHashSet<>();
        if (tokens.is(reader.openBracket(last) - 1, "catch")) {
            names.addAll(List.of("e", "ex"));
        }
        String type = position.unit().text().substring(tokens.originalStart(first), tokens.originalEnd(last));
        names.addAll(VariableNameSuggester.forWrittenType(type, taken));
        // The names that the file gives to other variables of this type.
        for (int token = 1; token < tokens.count(); token++) {
            if (token != last + 1
                    && isVariable(reader, token)
                    && tokens.text().startsWith(type, tokens.end(token - 1) - type.length())) {
                names.add(tokens.word(token));
            }
        }
        names.removeAll(taken);
        names.forEach(name -> list.addWord(0, CompletionList.VARIABLE, name, ""));
    }

    /** The variables that the word's member declares, apart from those whose blocks have ended. */
    static Set<String> variablesIn(CompletionPosition position) {
        SplitJavaFile unit = position.unit();
        BackwardTokenReader reader = position.reader();
        int part = unit.partAt(position.start());
        Set<String> names = new HashSet<>();
        int first = part == Part.TOP ? 0 : unit.declaration(part).firstToken();
        for (int token = position.before(); token >= first; token--) {
            if (unit.tokens().is(token, "}")) {
                token = reader.statementStart(reader.openBracket(token - 1) - 1);
            } else if (isVariable(reader, token)) {
                names.add(unit.tokens().word(token));
            }
        }
        return names;
    }

    private static boolean isVariable(BackwardTokenReader reader, int token) {
        JavaTokenList tokens = reader.tokens();
        if (!tokens.isIdentifier(token) || tokens.type(token + 1) == JavaLexer.LPAREN || reader.isCapitalized(token)) {
            return false;
        }
        return (tokens.is(token + 1, "-") && tokens.is(token + 2, ">"))
                || reader.typeStart(token - 1) != BackwardTokenReader.NONE;
    }
}
