package sheets.java.assist;

import com.sun.source.util.TreePath;
import java.util.ArrayDeque;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashSet;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.lang.model.type.DeclaredType;
import javax.lang.model.type.TypeKind;
import javax.lang.model.type.TypeMirror;
import javax.lang.model.type.TypeVariable;
import sheets.core.expert.Part;
import sheets.java.bind.Narrowing;
import sheets.java.bind.Program;
import sheets.java.bind.Symbol;
import sheets.java.bind.Unit;
import sheets.java.lex.JavaLexer;
import sheets.java.lex.Tokens;
import sheets.java.project.JavaFile;

/** Speeds up completion after a dot, by showing the compiler only the receiver's members and those the code names. */
final class Receivers {
    private static final Pattern PARENTS = Pattern.compile("\\b(?:extends|implements)\\b([^{]*)");

    private final Program program;
    private final Set<String> names;
    private final Set<String> wholeFiles = new HashSet<>();

    Receivers(Program program, Desk.Spot spot) {
        this.program = program;
        Unit unit = spot.unit();
        int part = unit.partAt(spot.offset());
        Tokens tokens = unit.tokens();
        names = part == Part.TOP
                ? Set.of()
                : IntStream.range(unit.outline().declaration(part).firstToken(), tokens.count())
                        .takeWhile(token -> tokens.originalOffset(tokens.start(token))
                                < unit.parts().get(part).end())
                        .filter(token -> tokens.type(token) == JavaLexer.IDENTIFIER)
                        .mapToObj(tokens::word)
                        .collect(Collectors.toSet());
        guess(tokens, spot.tokenBefore() - 1);
    }

    /**
     * Guesses the receiver's class from the word before the nearest declaration of its name. A right guess saves a
     * second compilation.
     */
    private void guess(Tokens tokens, int receiver) {
        if (receiver < 0 || tokens.type(receiver) != JavaLexer.IDENTIFIER) {
            return;
        }
        String name = tokens.word(receiver);
        showWhole(name);
        IntStream.range(1, tokens.count())
                .filter(token -> tokens.type(token - 1) == JavaLexer.IDENTIFIER && tokens.is(token, name))
                .boxed()
                .min(Comparator.comparingInt(token -> Math.abs(receiver - token)))
                .ifPresent(token -> showWhole(tokens.word(token - 1)));
    }

    private void showWhole(String type) {
        for (JavaFile file : program.files()) {
            if (file.types().contains(type) && wholeFiles.add(file.path())) {
                PARENTS.matcher(program.interfaceOf(file).text())
                        .results()
                        .limit(1)
                        .flatMap(head -> Stream.of(head.group(1).split("\\W+")))
                        .forEach(this::showWhole);
            }
        }
    }

    Program narrowed() {
        return program.narrowedBy(new Narrowing(names, Set.copyOf(wholeFiles)));
    }

    /** Makes {@link #narrowed} include all members of the receiver. Returns whether any had been hidden. */
    boolean widenFor(Focus focus, TreePath receiver) {
        boolean widened = false;
        Deque<TypeMirror> waiting = new ArrayDeque<>(
                Stream.ofNullable(focus.trees().getTypeMirror(receiver)).toList());
        while (!waiting.isEmpty()) {
            TypeMirror type = waiting.remove();
            if (type.getKind() == TypeKind.DECLARED) {
                widened |= focus.compilation()
                        .symbols()
                        .of(((DeclaredType) type).asElement())
                        .map(Symbol::file)
                        .filter(file -> !file.isEmpty() && wholeFiles.add(file))
                        .isPresent();
            }
            if (type.getKind() == TypeKind.DECLARED || type.getKind() == TypeKind.INTERSECTION) {
                waiting.addAll(focus.compilation().types().directSupertypes(type));
            } else if (type.getKind() == TypeKind.TYPEVAR) {
                waiting.add(((TypeVariable) type).getUpperBound());
            }
        }
        return widened;
    }
}
