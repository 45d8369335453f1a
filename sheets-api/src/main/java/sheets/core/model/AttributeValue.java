package sheets.core.model;

import java.util.List;

/** What an attribute holds: a text, or a list of fragments. With neither, the attribute is not set. */
public record AttributeValue(String text, List<FragmentId> fragments) {
    public static final AttributeValue NONE = new AttributeValue("", List.of());

    public AttributeValue {
        fragments = List.copyOf(fragments);
        if (!text.isEmpty() && !fragments.isEmpty()) {
            throw new IllegalArgumentException("An attribute is a text or a list, not both");
        }
    }

    public static AttributeValue of(String text) {
        return new AttributeValue(text, List.of());
    }

    public static AttributeValue of(List<FragmentId> fragments) {
        return new AttributeValue("", fragments);
    }

    public boolean isSet() {
        return !text.isEmpty() || !fragments.isEmpty();
    }
}
