/**
 * The operations that all front ends share. Read {@link sheets.service.ProjectService} first.
 *
 * <p><b>Invariant: no user interface, and no language-specific code.</b> The command line runs this module without a
 * display. Enforced by the architecture tests.
 */
@NullMarked
package sheets.service;

import org.jspecify.annotations.NullMarked;
