package sheets.java.split;

/** The kind of a type declaration. */
public enum TypeDeclarationKind {
    /** Not a type. As a container, the file itself. */
    NONE(""),
    CLASS("class"),
    INTERFACE("interface"),
    ENUM("enum"),
    RECORD("record"),
    ANNOTATION("annotation");

    private final String word;

    TypeDeclarationKind(String word) {
        this.word = word;
    }

    public String word() {
        return word;
    }

    public boolean isInterface() {
        return this == INTERFACE || this == ANNOTATION;
    }
}
