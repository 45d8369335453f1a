package sheets.ui.editor.layout;

import java.util.Arrays;

/** The heights of a sheet's entries, with prefix sums in logarithmic time (a Fenwick tree). */
final class RowHeightIndex {
    private final int[] heights;
    private final int[] sums;

    RowHeightIndex(int size, int estimate) {
        heights = new int[size];
        Arrays.fill(heights, estimate);
        sums = new int[size + 1];
        for (int node = 1; node <= size; node++) {
            sums[node] = estimate * Integer.lowestOneBit(node);
        }
    }

    /** Sets a height, and returns whether it changed. */
    boolean set(int index, int height) {
        int change = height - heights[index];
        heights[index] = height;
        for (int node = index + 1; change != 0 && node < sums.length; node += Integer.lowestOneBit(node)) {
            sums[node] += change;
        }
        return change != 0;
    }

    /** The sum of the heights before an index, which may be the size. */
    int offsetOf(int index) {
        int offset = 0;
        for (int node = index; node > 0; node -= Integer.lowestOneBit(node)) {
            offset += sums[node];
        }
        return offset;
    }

    int total() {
        return offsetOf(heights.length);
    }

    /** Returns the index of the entry at a y offset: 0 before the first entry, and the size after the last. */
    int indexAt(int offset) {
        int index = 0;
        int rest = offset;
        for (int step = Integer.highestOneBit(heights.length); step > 0; step >>= 1) {
            if (index + step < sums.length && sums[index + step] <= rest) {
                index += step;
                rest -= sums[index];
            }
        }
        return index;
    }
}
