/**
 * The contract that every expert must meet, as a check that any test framework can call.
 *
 * <p><b>Invariant: no mocks.</b> The check opens a real project in a temporary folder, so what passes here works in
 * Sheets.
 */
@sheets.core.PublicApi
@NullMarked
package sheets.core.kit;

import org.jspecify.annotations.NullMarked;
