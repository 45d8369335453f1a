package sheets.core.expert;

public record PartText(Part part, String text) {}
