/**
 * Finds the classes of the JDK and of the project's libraries, and reads or decompiles them. Read {@link
 * sheets.java.library.JavaLibraries} first.
 *
 * <p><b>Invariant: reading runs nothing.</b> Only {@link sheets.java.library.DownloadSourcesCommand} starts the build
 * tool, and no library's class is ever loaded.
 */
@NullMarked
package sheets.java.library;

import org.jspecify.annotations.NullMarked;
