package sheets.java.refactor;

import java.util.Set;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.Modifier;

/**
 * What a name stands for, in a form that outlives the compilation.
 *
 * @param key the same in every compilation. A record's component shares its accessor's, as its field and the parameter
 *     of its canonical constructor do.
 * @param label for the user
 * @param file the project's file that declares it, or {@code ""}
 * @param owner the qualified name of the class or package that it is a member of; {@code ""} for what is local
 * @param implicit it is in the project, but is not written there
 */
record Meaning(
        String key,
        String label,
        ElementKind kind,
        Set<Modifier> modifiers,
        String file,
        String owner,
        boolean implicit) {
    boolean isType() {
        return kind.isClass() || kind.isInterface();
    }

    boolean isLocal() {
        return key.startsWith(Meanings.LOCAL);
    }

    boolean isStatic() {
        return modifiers.contains(Modifier.STATIC);
    }

    boolean isPrivate() {
        return modifiers.contains(Modifier.PRIVATE);
    }

    /** Whether some method may override it, or it some method. */
    boolean isVirtual() {
        return (kind == ElementKind.METHOD && !isPrivate() && !isStatic()) || kind == ElementKind.RECORD_COMPONENT;
    }
}
