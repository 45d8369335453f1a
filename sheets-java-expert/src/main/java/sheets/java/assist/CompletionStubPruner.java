package sheets.java.assist;

import com.sun.source.util.TreePath;
import java.util.ArrayDeque;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashSet;
import java.util.Optional;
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
import sheets.java.bind.source.JavaProgramSnapshot;
import sheets.java.bind.source.JavaSymbol;
import sheets.java.bind.source.SplitJavaFile;
import sheets.java.bind.source.UnusedStubMemberRemover;
import sheets.java.lex.JavaTokenList;
import sheets.java.project.JavaFileInfo;

/** Speeds up completion after a dot, by showing the compiler only the receiver's members and those the code names. */
final class CompletionStubPruner {
    private static final Pattern PARENTS = Pattern.compile("\\b(?:extends|implements)\\b([^{]*)");

    private final JavaProgramSnapshot program;
    private final Set<String> names;
    private final Set<String> wholeFiles = new HashSet<>();

    CompletionStubPruner(JavaProgramSnapshot program, DraftOverlay.FileOffset spot) {
        this.program = program;
        SplitJavaFile unit = spot.unit();
        int part = unit.partAt(spot.offset());
        JavaTokenList tokens = unit.tokens();
        names = part == Part.TOP
                ? Set.of()
                : IntStream.range(unit.declaration(part).firstToken(), tokens.count())
                        .takeWhile(token ->
                                tokens.originalStart(token) < unit.part(part).end())
                        .filter(token -> tokens.isIdentifier(token))
                        .mapToObj(tokens::word)
                        .collect(Collectors.toSet());
        guess(tokens, spot.tokenBefore() - 1);
    }

    /**
     * Guesses the receiver's class from the word before the nearest declaration of its name. A right guess saves a
     * second compilation.
     */
    private void guess(JavaTokenList tokens, int receiver) {
        if (receiver < 0 || !tokens.isIdentifier(receiver)) {
            return;
        }
        String name = tokens.word(receiver);
        showWhole(name);
        IntStream.range(1, tokens.count())
                .filter(token -> tokens.isIdentifier(token - 1) && tokens.is(token, name))
                .boxed()
                .min(Comparator.comparingInt(token -> Math.abs(receiver - token)))
                .ifPresent(token -> showWhole(tokens.word(token - 1)));
    }

    private void showWhole(String type) {
        for (JavaFileInfo file : program.files()) {
            if (file.types().contains(type) && wholeFiles.add(file.path())) {
                var head = PARENTS.matcher(program.interfaceOf(file).text());
                if (head.find()) {
                    Stream.of(head.group(1).split("\\W+")).forEach(this::showWhole);
                }
            }
        }
    }

    JavaProgramSnapshot narrowed() {
        return program.narrowedBy(new UnusedStubMemberRemover(names, Set.copyOf(wholeFiles)));
    }

    /** Makes {@link #narrowed} include all members of the receiver. Returns whether any had been hidden. */
    boolean widenFor(CompilationAroundCaret atCaret, TreePath receiver) {
        boolean widened = false;
        Deque<TypeMirror> waiting = new ArrayDeque<>(
                Stream.ofNullable(atCaret.trees().getTypeMirror(receiver)).toList());
        while (!waiting.isEmpty()) {
            TypeMirror type = waiting.remove();
            if (type.getKind() == TypeKind.DECLARED) {
                Optional<JavaSymbol> symbol = atCaret.javac().symbols().of(((DeclaredType) type).asElement());
                String file = symbol.map(JavaSymbol::file).orElse("");
                widened |= !file.isEmpty() && wholeFiles.add(file);
            }
            if (type.getKind() == TypeKind.DECLARED || type.getKind() == TypeKind.INTERSECTION) {
                waiting.addAll(atCaret.javac().types().directSupertypes(type));
            } else if (type.getKind() == TypeKind.TYPEVAR) {
                waiting.add(((TypeVariable) type).getUpperBound());
            }
        }
        return widened;
    }
}
