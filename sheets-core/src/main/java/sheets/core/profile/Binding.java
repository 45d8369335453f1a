package sheets.core.profile;

/** A key sequence bound to a command, with the profile line that bound it. */
public record Binding(KeySequence key, String command, String file, int line) {}
