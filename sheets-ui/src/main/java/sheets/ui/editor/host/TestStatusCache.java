package sheets.ui.editor.host;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import sheets.core.tool.TestStatus;
import sheets.service.testing.TestService;
import sheets.ui.background.AsyncProjectAccess;
import sheets.ui.editor.buffer.FragmentViewModel;

/** For the visible fragments, whether they can be run, how they last did, and whether a test has run them. */
public final class TestStatusCache {
    private final VisibleFragmentCache<TestStatus> known;
    private final List<Runnable> listeners = new ArrayList<>();
    private final Runnable repaint;
    private boolean showsCoverage;

    public TestStatusCache(AsyncProjectAccess backend, Runnable repaint) {
        this.repaint = repaint;
        known = new VisibleFragmentCache<>(
                backend, ids -> snapshot -> TestService.statusOf(snapshot, backend.experts(), ids), repaint);
    }

    public Optional<TestStatus> of(FragmentViewModel fragment) {
        return fragment.line() == 0 ? Optional.empty() : known.of(fragment);
    }

    /** Call it when tests have run. */
    public void invalidate() {
        known.invalidate();
        listeners.forEach(Runnable::run);
    }

    public void onNewResults(Runnable listener) {
        listeners.add(listener);
    }

    /** Whether the gutter marks the code that tests have run, and have not. */
    public boolean showsCoverage() {
        return showsCoverage;
    }

    public void toggleCoverage() {
        showsCoverage = !showsCoverage;
        repaint.run();
    }
}
