package sheets.core.tool;

import java.util.BitSet;

/** The lines of one fragment that have code, and those of them that tests have run. Both count from its first line, as 0. */
public record LineCoverage(BitSet withCode, BitSet run) {}
