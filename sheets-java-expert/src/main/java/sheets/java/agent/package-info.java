/**
 * The code that runs inside a project's test JVM, never in Sheets. Read {@link sheets.java.agent.TestMain} first.
 *
 * <p><b>Invariant: it stands alone.</b> These classes are copied into a jar of their own, and compiled for Java 8. They use
 * only the JDK and the project's own JUnit, have no nested classes, and no other package refers to them.
 *
 * <p><b>Invariant: it runs none of the project's code by itself.</b> In particular, it never calls {@code toString} on a
 * recorded value.
 */
@NullMarked
package sheets.java.agent;

import org.jspecify.annotations.NullMarked;
