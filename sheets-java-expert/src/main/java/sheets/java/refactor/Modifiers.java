package sheets.java.refactor;

import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import sheets.java.lex.Tokens;
import sheets.java.split.Declaration;
import sheets.java.split.Modifier;

/** Edits the modifiers of one declaration. */
final class Modifiers {
    private static final List<Modifier> ACCESS = List.of(Modifier.PUBLIC, Modifier.PROTECTED, Modifier.PRIVATE);

    /** The customary order. */
    private static final List<Modifier> ORDER = List.of(
            Modifier.PUBLIC, Modifier.PROTECTED, Modifier.PRIVATE, Modifier.ABSTRACT, Modifier.STATIC, Modifier.FINAL);

    private final SourceFile file;
    private final Declaration declaration;
    private final Set<Modifier> wanted;

    Modifiers(SourceFile file, int part) {
        this.file = file;
        declaration = file.outline.declaration(part);
        wanted = declaration.modifiers();
    }

    boolean has(Modifier modifier) {
        return wanted.contains(modifier);
    }

    void add(Modifier... modifiers) {
        wanted.addAll(List.of(modifiers));
    }

    void remove(Modifier... modifiers) {
        List.of(modifiers).forEach(wanted::remove);
    }

    void makePublic() {
        ACCESS.forEach(wanted::remove);
        wanted.add(Modifier.PUBLIC);
    }

    void write() {
        Tokens tokens = file.outline.tokens();
        Map<Modifier, Integer> written = new EnumMap<>(Modifier.class);
        int end = declaration.afterAnnotations();
        for (; tokens.isModifier(end); end++) {
            String word = tokens.word(end);
            int token = end;
            Arrays.stream(Modifier.values())
                    .filter(it -> it.word().equals(word))
                    .forEach(it -> written.put(it, token));
        }
        int afterAll = end;
        for (Modifier modifier : ORDER) {
            if (wanted.contains(modifier) && !declaration.modifiers().contains(modifier)) {
                int next = written.entrySet().stream()
                        .filter(it -> !ORDER.subList(0, ORDER.indexOf(modifier)).contains(it.getKey()))
                        .mapToInt(Map.Entry::getValue)
                        .min()
                        .orElse(afterAll);
                file.replace(startOf(next), startOf(next), modifier.word() + " ");
            }
        }
        written.forEach((modifier, token) -> {
            if (!wanted.contains(modifier)) {
                int after = tokens.originalOffset(tokens.end(token));
                file.replace(
                        startOf(token),
                        file.text.substring(after, startOf(token + 1)).isBlank() ? startOf(token + 1) : after,
                        "");
            }
        });
    }

    private int startOf(int token) {
        return file.outline.tokens().originalOffset(file.outline.tokens().start(token));
    }
}
