package sheets.ui.panel.build;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import sheets.core.model.FragmentId;
import sheets.core.tool.Recording;
import sheets.ui.editor.model.TabContentSource;
import sheets.ui.editor.view.SheetView;

/** Shows a recording in a tab of its methods: each is indented by its depth, below the values of one of its calls. */
public final class RecordingView {
    private static final int MOST_ARGUMENTS = 8;

    private final SheetView view;
    private final TabContentSource source;
    private final List<Recording.Call> all;

    /** For each method, the indexes of its calls. */
    private final Map<FragmentId, List<Integer>> calls = new HashMap<>();

    /** For each method, which of its calls is shown. */
    private final Map<FragmentId, Integer> shown = new HashMap<>();

    private int lastThrow = -1;

    /** @param view already lists the methods */
    public RecordingView(SheetView view, Recording recording) {
        this.view = view;
        source = view.model().source();
        all = recording.calls();
        IntStream.range(0, all.size())
                .forEach(index -> calls.computeIfAbsent(all.get(index).method(), any -> new ArrayList<>())
                        .add(index));
        show();
    }

    public boolean isIn(SheetView other) {
        return other.equals(view)
                && view.model().source() instanceof TabContentSource.TemporaryList list
                && source instanceof TabContentSource.TemporaryList own
                && list.listing().title().equals(own.listing().title());
    }

    /** Shows the next or the previous call of the method at the caret. */
    public void step(int direction) {
        view.cursor()
                .map(cursor -> cursor.row().entry())
                .filter(calls::containsKey)
                .ifPresent(method -> {
                    shown.put(
                            method,
                            Math.floorMod(
                                    shown.getOrDefault(method, 0) + direction,
                                    calls.getOrDefault(method, List.of()).size()));
                    show();
                });
    }

    /**
     * Goes to a call that was the first to throw some exception. It starts with the last, which is usually the one that
     * ended the run, and goes back from there.
     */
    public boolean goToNextThrow() {
        List<Integer> throwers = IntStream.range(0, all.size())
                .filter(index -> all.get(index).isFirstThrow())
                .boxed()
                .toList();
        if (throwers.isEmpty()) {
            return false;
        }
        lastThrow = throwers.get(Math.floorMod(Math.max(0, throwers.indexOf(lastThrow)) - 1, throwers.size()));
        // The calls that led to it are shown too.
        Recording.Call thrower = all.get(lastThrow);
        Set<FragmentId> done = new HashSet<>();
        for (int index = lastThrow, depth = thrower.depth(); index >= 0 && depth >= 0; index--) {
            Recording.Call call = all.get(index);
            if (call.depth() == depth && call.thread().equals(thrower.thread())) {
                depth--;
                if (done.add(call.method())) {
                    shown.put(
                            call.method(),
                            calls.getOrDefault(call.method(), List.of()).indexOf(index));
                }
            }
        }
        show();
        view.enter(Math.max(0, view.listing().indexOf(thrower.method())));
        return true;
    }

    private void show() {
        Map<FragmentId, String> headings = new HashMap<>();
        Map<FragmentId, Integer> depths = new HashMap<>();
        calls.forEach((method, indexes) -> {
            int number = shown.getOrDefault(method, 0);
            headings.put(method, describe(all.get(indexes.get(number)), number, indexes.size()));
            depths.put(method, all.get(indexes.get(0)).depth());
        });
        view.model().showHeadings(headings, depths);
    }

    private static String describe(Recording.Call call, int number, int count) {
        String title = (count == 1 ? "One call" : String.format(Locale.ROOT, "Call %,d of %,d", number + 1, count))
                + (call.thread().equals("main") ? "" : ", on " + call.thread())
                + call.thrown()
                        .map(it -> (call.isFirstThrow() ? "  ·  threw " : "  ·  passed on ") + it)
                        .or(() -> call.result().map("  ·  returned "::concat))
                        .orElse("");
        return Stream.concat(
                        Stream.of(title),
                        call.arguments().entrySet().stream()
                                .limit(MOST_ARGUMENTS)
                                .map(it -> it.getKey() + " = " + it.getValue()))
                .collect(Collectors.joining("\n"));
    }
}
