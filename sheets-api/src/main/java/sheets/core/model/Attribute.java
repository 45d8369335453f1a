package sheets.core.model;

/** One attribute of one fragment. A declared attribute may have no value. */
public record Attribute(AttributeType type, AttributeValue value) {

    /** Whether the user has set it, in which case the window shows a flag beside the fragment. */
    public boolean isInteresting() {
        return type.isWritable() && value.isSet();
    }
}
