package sheets.ui.editor.host;

import java.util.Optional;
import sheets.core.tool.LineCoverage;
import sheets.core.tool.TestStatus;
import sheets.service.testing.TestService;
import sheets.ui.background.AsyncProjectAccess;
import sheets.ui.editor.buffer.FragmentViewModel;

/** For the visible fragments, whether they can be run, how they last did, and whether a test has run them. */
public final class TestStatusCache {
    private final VisibleFragmentCache<TestStatus> known;
    private final VisibleFragmentCache<LineCoverage> lines;
    private final Runnable repaint;
    private boolean showsCoverage;

    public TestStatusCache(AsyncProjectAccess backend, Runnable repaint) {
        this.repaint = repaint;
        lines = new VisibleFragmentCache<>(
                backend, ids -> snapshot -> TestService.linesOf(snapshot, backend.experts(), ids), repaint);
        known = new VisibleFragmentCache<>(
                backend, ids -> snapshot -> TestService.statusOf(snapshot, backend.experts(), ids), repaint);
    }

    public Optional<TestStatus> of(FragmentViewModel fragment) {
        return fragment.line() == 0 ? Optional.empty() : known.of(fragment);
    }

    /** Call it when tests have run. */
    public void invalidate() {
        known.invalidate();
        lines.invalidate();
    }

    /** Empty unless a run has noted the lines of the fragment's saved text. */
    public Optional<LineCoverage> linesOf(FragmentViewModel fragment) {
        return lines.of(fragment);
    }

    /** Whether the gutter marks the code that tests have run, and have not. While it does, runs note their lines. */
    public boolean showsCoverage() {
        return showsCoverage;
    }

    public void toggleCoverage() {
        showsCoverage = !showsCoverage;
        repaint.run();
    }
}
