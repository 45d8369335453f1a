package sheets.core.expert;

/** A part together with its text. */
public record PartText(Part part, String text) {}
