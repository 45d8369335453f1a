/**
 * The Java program as the compiler will see it: split files, and stubs that leave out the bodies that are not needed.
 * Start from {@link JavaProgramSnapshot#of}. {@link JavaProgramSnapshot#with} lays drafts or a planned change over it.
 *
 * <p><b>Invariant: offsets count in texts with LF line ends.</b>
 */
@NullMarked
package sheets.java.bind.source;

import org.jspecify.annotations.NullMarked;
