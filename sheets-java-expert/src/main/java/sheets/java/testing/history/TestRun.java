package sheets.java.testing.history;

import java.util.BitSet;
import sheets.core.model.FragmentId;
import sheets.core.tool.TestResult;

/**
 * What one test depended on in one run. The sets hold indexes into the tables of its {@link TestHistory}, and never change.
 *
 * @param isSettled whether the test need not run again while all of that stays the same: it passed, or is disabled
 * @param code hashes of the methods, the class shapes and the other inputs
 * @param ran the fragments that the test and its class's set-up ran
 * @param context the other fragments and files that it depended on, such as static initializers that had already run
 */
record TestRun(
        FragmentId test, TestResult.Outcome outcome, boolean isSettled, BitSet code, BitSet ran, BitSet context) {}
