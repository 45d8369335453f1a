package sheets.java.refactor.usage;

import java.util.Set;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.Modifier;

/**
 * The declaration that a name refers to. It stays valid after the compilation.
 *
 * @param key the same in every compilation. A record component, its accessor, its field and its canonical constructor
 *     parameter share one key.
 * @param label a description for the user
 * @param file the project's file that declares it, or {@code ""}
 * @param owner the qualified name of its class or package; {@code ""} for a local declaration
 * @param implicit whether it belongs to the project without being written in the source
 */
public record ResolvedDeclaration(
        String key,
        String label,
        ElementKind kind,
        Set<Modifier> modifiers,
        String file,
        String owner,
        boolean implicit,
        boolean deprecated) {
    public boolean isType() {
        return kind.isClass() || kind.isInterface();
    }

    public boolean isLocal() {
        return key.startsWith(ResolvedDeclarationFactory.LOCAL);
    }

    public boolean isStatic() {
        return modifiers.contains(Modifier.STATIC);
    }

    public boolean isPrivate() {
        return modifiers.contains(Modifier.PRIVATE);
    }

    /** Whether it can override or be overridden. */
    public boolean isVirtual() {
        return (kind == ElementKind.METHOD && !isPrivate() && !isStatic()) || kind == ElementKind.RECORD_COMPONENT;
    }
}
