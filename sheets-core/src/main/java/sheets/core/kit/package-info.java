/**
 * The contract that every expert must keep, as a check that any test framework can call.
 *
 * <p><b>Invariant: real parts.</b> It opens a real project in a temporary folder, so what passes here works in Sheets.
 */
@sheets.core.PublicApi
@NullMarked
package sheets.core.kit;

import org.jspecify.annotations.NullMarked;
