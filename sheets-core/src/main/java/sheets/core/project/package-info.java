/**
 * An open project, as used by the CLI and the window. Read {@link Project} first.
 *
 * <p><b>Invariant: one writer.</b> One process holds the store's lock. Within it, synchronization, transactions and the
 * storing of drafts run one at a time. Listeners are told of commits in order.
 *
 * <p><b>Invariant: acknowledged means durable.</b> {@link Project#apply} returns only when the store and every file
 * that it changed have been forced to disk.
 */
@NullMarked
package sheets.core.project;

import org.jspecify.annotations.NullMarked;
