/**
 * An open project: what the CLI and the window hold. Read {@link Project} first.
 *
 * <p><b>Invariant: one writer.</b> One process holds the store's lock, and within it catching up, transactions and the
 * saving of drafts take turns. Listeners hear of commits in the order in which they were made.
 *
 * <p><b>Invariant: acknowledged means durable.</b> {@link Project#apply} returns only when the store and every file
 * that it changed have been forced to disk.
 */
@NullMarked
package sheets.core.project;

import org.jspecify.annotations.NullMarked;
