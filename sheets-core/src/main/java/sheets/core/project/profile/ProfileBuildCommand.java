package sheets.core.project.profile;

/**
 * A profile's {@code command} line.
 *
 * @param isProjects whether it comes from the project's profile, and so runs only once the project is trusted
 */
public record ProfileBuildCommand(ShellCommandTemplate template, boolean isProjects) {}
