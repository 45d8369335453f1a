/**
 * An embedded object store on H2's MVStore. Read {@link ObjectStore} first.
 *
 * <p><b>Invariant: commits are atomic.</b> A {@link WriteBatch} buffers its writes until it is committed, and the commit
 * returns only once they are on disk. H2 never holds uncommitted data, so it cannot store any by accident.
 *
 * <p><b>Invariant: one map.</b> Every table is a range of keys in one copy-on-write map, so one root pointer is a
 * consistent snapshot of everything.
 *
 * <p><b>Invariant: no interrupts.</b> Interrupting a thread inside H2 closes the file. Cancel with a flag instead.
 *
 * <p><b>Invariant: no fragments.</b> This package knows only rows, objects and lists. Enforced by the architecture
 * tests.
 */
@NullMarked
package sheets.db;

import org.jspecify.annotations.NullMarked;
