package sheets.core.profile;

/** A key that runs a command, and the line that said so. */
public record Binding(KeySequence key, String command, String file, int line) {}
