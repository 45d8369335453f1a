/**
 * Settings and key bindings, from layered {@code .sheetsrc} files. Read {@link SettingsAndKeyBindings} first, and declare a new
 * setting in {@link SettingDefinitions}.
 *
 * <p><b>Invariant: an error affects only its line.</b> Loading never fails. It reports the line, and applies the rest.
 *
 * <p><b>Invariant: a profile is data.</b> Reading one runs nothing, and needs no display.
 */
@NullMarked
package sheets.core.project.profile;

import org.jspecify.annotations.NullMarked;
