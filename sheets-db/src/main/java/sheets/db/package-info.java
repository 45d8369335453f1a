/**
 * An embedded object store on H2's MVStore. Read {@link ObjectStore} first.
 *
 * <p><b>Invariant: all or nothing.</b> A {@link Batch} keeps its writes to itself until it is committed, and the commit
 * returns only once the disk has them. H2 never holds uncommitted data, so it cannot store any by accident.
 *
 * <p><b>Invariant: one tree.</b> Every table is a range of keys in one copy-on-write map, so one root pointer is a
 * consistent snapshot of everything.
 *
 * <p><b>Invariant: no interrupts.</b> Interrupting a thread inside H2 closes the file. Cancel by flag.
 *
 * <p><b>Invariant: no fragments.</b> This package knows rows, objects and lists. Enforced by the architecture tests.
 */
@NullMarked
package sheets.db;

import org.jspecify.annotations.NullMarked;
