package sheets.ui.editor.host;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import javax.swing.Timer;
import sheets.core.expert.Assistant;
import sheets.core.model.FragmentId;
import sheets.core.model.Snapshot;
import sheets.service.DiagnosticsCollector;
import sheets.ui.background.AsyncProjectAccess;
import sheets.ui.editor.buffer.FragmentViewModel;
import sheets.ui.editor.buffer.OpenFragments;
import sheets.ui.look.Widgets;

/** Caches the errors and warnings of the visible fragments, and refreshes them when typing pauses. */
public final class DiagnosticsCache {
    private static final int PAUSE_MILLIS = 350;

    public record CheckedText(String text, List<Assistant.Finding> findings) {}

    private final AsyncProjectAccess backend;
    private final OpenFragments texts;
    private final VisibleFragmentCache<CheckedText> known;
    private Map<FragmentId, String> drafts = Map.of();

    public DiagnosticsCache(AsyncProjectAccess backend, OpenFragments texts, Runnable changed) {
        this.backend = backend;
        this.texts = texts;
        known = new VisibleFragmentCache<>(backend, this::checking, changed);
        Timer pause = Widgets.delayed(PAUSE_MILLIS, () -> {
            if (!texts.draftTexts().equals(drafts)) {
                drafts = texts.draftTexts();
                known.invalidate();
            }
        });

        texts.addListener(pause::restart);
    }

    /** Returns the cached result, which may be for an earlier version of the text. */
    public Optional<CheckedText> of(FragmentViewModel fragment) {
        return fragment.line() == 0 ? Optional.empty() : known.of(fragment);
    }

    public int errorsIn(FragmentViewModel fragment) {
        List<Assistant.Finding> findings =
                of(fragment).map(CheckedText::findings).orElse(List.of());
        return (int) findings.stream().filter(Assistant.Finding::isError).count();
    }

    private Function<Snapshot, Map<FragmentId, CheckedText>> checking(List<FragmentId> ids) {
        Map<FragmentId, String> typed = texts.draftTexts();
        return snapshot -> check(new Assistant.Editing(snapshot, typed), ids);
    }

    private Map<FragmentId, CheckedText> check(Assistant.Editing editing, List<FragmentId> ids) {
        Map<FragmentId, CheckedText> found = new HashMap<>();
        DiagnosticsCollector.of(ids, editing, backend.experts())
                .forEach((id, findings) -> found.put(id, new CheckedText(editing.textOf(id), findings)));
        return found;
    }
}
