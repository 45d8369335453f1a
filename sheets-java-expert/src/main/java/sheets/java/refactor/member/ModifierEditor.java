package sheets.java.refactor.member;

import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import sheets.java.refactor.plan.EditedJavaFile;
import sheets.java.split.JavaDeclaration;
import sheets.java.split.JavaModifier;

/** Edits the modifiers of one declaration. */
final class ModifierEditor {
    private static final List<JavaModifier> ACCESS =
            List.of(JavaModifier.PUBLIC, JavaModifier.PROTECTED, JavaModifier.PRIVATE);

    /** The customary order. */
    private static final List<JavaModifier> ORDER = List.of(
            JavaModifier.PUBLIC,
            JavaModifier.PROTECTED,
            JavaModifier.PRIVATE,
            JavaModifier.ABSTRACT,
            JavaModifier.STATIC,
            JavaModifier.FINAL);

    private final EditedJavaFile file;
    private final JavaDeclaration declaration;
    private final Set<JavaModifier> wanted;

    ModifierEditor(EditedJavaFile file, int part) {
        this.file = file;
        declaration = file.outline.declaration(part);
        wanted = declaration.modifiers();
    }

    boolean has(JavaModifier modifier) {
        return wanted.contains(modifier);
    }

    void add(JavaModifier... modifiers) {
        wanted.addAll(List.of(modifiers));
    }

    void remove(JavaModifier... modifiers) {
        List.of(modifiers).forEach(wanted::remove);
    }

    void makePublic() {
        ACCESS.forEach(wanted::remove);
        wanted.add(JavaModifier.PUBLIC);
    }

    void write() {
        var tokens = file.outline.tokens();
        Map<JavaModifier, Integer> written = new EnumMap<>(JavaModifier.class);
        int end = declaration.afterAnnotations();
        for (; tokens.isModifier(end); end++) {
            String word = tokens.word(end);
            int token = end;
            Arrays.stream(JavaModifier.values())
                    .filter(it -> it.word().equals(word))
                    .forEach(it -> written.put(it, token));
        }
        int afterAll = end;
        for (JavaModifier modifier : ORDER) {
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
                int after = tokens.originalEnd(token);
                int next = startOf(token + 1);
                file.replace(startOf(token), file.text.substring(after, next).isBlank() ? next : after, "");
            }
        });
    }

    private int startOf(int token) {
        return file.outline.tokens().originalStart(token);
    }
}
