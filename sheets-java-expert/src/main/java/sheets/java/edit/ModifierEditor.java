package sheets.java.edit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import sheets.core.model.Splice;
import sheets.java.split.JavaDeclaration;
import sheets.java.split.JavaModifier;
import sheets.java.split.JavaOutline;

/** Edits the modifiers of one declaration. */
public final class ModifierEditor {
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

    private final JavaOutline outline;
    private final JavaDeclaration declaration;
    private final Set<JavaModifier> wanted;

    public ModifierEditor(JavaOutline outline, int part) {
        this.outline = outline;
        declaration = outline.declaration(part);
        wanted = declaration.modifiers();
    }

    public boolean has(JavaModifier modifier) {
        return wanted.contains(modifier);
    }

    public void add(JavaModifier... modifiers) {
        wanted.addAll(List.of(modifiers));
    }

    public void remove(JavaModifier... modifiers) {
        List.of(modifiers).forEach(wanted::remove);
    }

    public void makePublic() {
        ACCESS.forEach(wanted::remove);
        wanted.add(JavaModifier.PUBLIC);
    }

    /** The edits to the file. Of two at one offset, the insertion is first. */
    public List<Splice> splices() {
        List<Splice> splices = new ArrayList<>();
        var tokens = outline.tokens();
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
                splices.add(new Splice(startOf(next), startOf(next), modifier.word() + " "));
            }
        }
        written.forEach((modifier, token) -> {
            if (!wanted.contains(modifier)) {
                int after = tokens.originalEnd(token);
                int next = startOf(token + 1);
                splices.add(new Splice(
                        startOf(token),
                        outline.source().text().substring(after, next).isBlank() ? next : after,
                        ""));
            }
        });
        return splices;
    }

    private int startOf(int token) {
        return outline.tokens().originalStart(token);
    }
}
