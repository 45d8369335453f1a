package sheets.core.profile;

/**
 * A profile's {@code command} line.
 *
 * @param isProjects whether it came with the project, and so waits for trust
 */
public record ProfileCommand(CommandTemplate template, boolean isProjects) {}
