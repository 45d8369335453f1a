package sheets.core.project.profile;

/** A key sequence bound to a command, with the profile line that bound it. */
public record KeyBinding(KeySequence key, String command, String file, int line) {}
