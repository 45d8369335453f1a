package sheets.java.split;

import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import sheets.core.expert.Part;
import sheets.core.model.Kind;

/** One declaration, as read from its tokens. It is read-only outside this package. */
public final class JavaDeclaration {

    /** Stands for a token that is not there. */
    public static final int ABSENT = -1;

    Kind kind = JavaFragmentKinds.UNKNOWN;
    TypeDeclarationKind flavor = TypeDeclarationKind.NONE;
    List<String> names = List.of();
    List<String> annotations = List.of();
    final Set<JavaModifier> modifiers = EnumSet.noneOf(JavaModifier.class);
    Map<String, WrittenTypeName> typeVariableBounds = Map.of();
    List<WrittenTypeName> parameters = List.of();
    List<WrittenTypeName> thrown = List.of();

    @Nullable
    WrittenTypeName returned;

    boolean compact;

    final int firstToken;
    int afterAnnotations;
    int bodyToken = ABSENT;
    int codeEndToken;
    int endToken;

    int container = Part.TOP;
    int start;
    int end;
    int membersEnd = ABSENT;

    JavaDeclaration(int firstToken) {
        this.firstToken = firstToken;
        afterAnnotations = firstToken;
        codeEndToken = firstToken;
        endToken = firstToken;
    }

    public Kind kind() {
        return kind;
    }

    public TypeDeclarationKind flavor() {
        return flavor;
    }

    public List<String> names() {
        return names;
    }

    /** The simple names of the annotations among its modifiers. */
    public List<String> annotations() {
        return annotations;
    }

    /** A copy of the modifiers that were written. */
    public Set<JavaModifier> modifiers() {
        return EnumSet.copyOf(modifiers);
    }

    /** The parameter types of a method or constructor, or the component types of a record. */
    public List<WrittenTypeName> parameters() {
        return parameters;
    }

    public List<WrittenTypeName> thrown() {
        return thrown;
    }

    public Optional<WrittenTypeName> returned() {
        return Optional.ofNullable(returned);
    }

    /** Whether it is a record's constructor with no parameter list. */
    public boolean isCompact() {
        return compact;
    }

    public int firstToken() {
        return firstToken;
    }

    /** The first token after the annotations that it begins with. */
    public int afterAnnotations() {
        return afterAnnotations;
    }

    /** The brace that opens its body, the first {@code =} of a field, or {@link #ABSENT}. */
    public int bodyToken() {
        return bodyToken;
    }

    /** The token after the declaration proper: before a constant's comma, and before any stray semicolon. */
    public int codeEndToken() {
        return codeEndToken;
    }

    /** The token after the last one of the part. */
    public int endToken() {
        return endToken;
    }
}
