/**
 * Java support for Sheets. {@link JavaExpert} is the only entry point, and each subpackage has one job.
 *
 * <p><b>Invariant: parsers load only when needed.</b> Creating the expert, asking for its declarations, splitting and
 * indexing load neither ANTLR nor JavaParser. Enforced by {@code JavaExpertTest}.
 */
@NullMarked
package sheets.java;

import org.jspecify.annotations.NullMarked;
