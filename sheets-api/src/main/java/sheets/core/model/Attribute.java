package sheets.core.model;

/** One attribute of one fragment. The value of a declared one may be unset. */
public record Attribute(AttributeType type, AttributeValue value) {

    /** Whether it deserves a flag beside the fragment: the user has set it. */
    public boolean isInteresting() {
        return type.isWritable() && value.isSet();
    }
}
