/**
 * Runs JUnit tests without the build tool, and records runs. Read {@link sheets.java.testing.JavaTestRunner} first.
 *
 * <p><b>Invariant: the outcomes are the build tool's.</b> Tests get the class path, JVM options and selection that the tool
 * reported. Where a setting cannot be reproduced, the tool runs them.
 *
 * <p><b>Invariant: no test is lost.</b> When a JVM ends early, the test that was running fails, and the rest run in a new JVM.
 */
@NullMarked
package sheets.java.testing;

import org.jspecify.annotations.NullMarked;
