/**
 * Everything that Sheets knows about Java. {@link JavaExpert} is the one way in, and each package below has one job.
 *
 * <p><b>Invariant: light until used.</b> Making the expert, asking for its declarations, splitting and indexing load
 * neither ANTLR nor JavaParser. Enforced by {@code JavaExpertTest}.
 */
@NullMarked
package sheets.java;

import org.jspecify.annotations.NullMarked;
