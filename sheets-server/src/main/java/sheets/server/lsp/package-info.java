/**
 * The language server. Read {@link sheets.server.lsp.LanguageServerSession} first.
 *
 * <p><b>Invariant: it only translates.</b> Every answer comes from {@code sheets.service.documents}, so this package
 * knows no one language. Enforced by the architecture tests.
 *
 * <p><b>Invariant: no message ends a session,</b> except {@code exit}. Enforced by {@code MalformedMessageTest}.
 */
@NullMarked
package sheets.server.lsp;

import org.jspecify.annotations.NullMarked;
