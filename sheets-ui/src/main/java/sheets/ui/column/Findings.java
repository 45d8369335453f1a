package sheets.ui.column;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import javax.swing.Timer;
import sheets.core.expert.Assistant;
import sheets.core.model.FragmentId;
import sheets.service.Diagnostics;
import sheets.ui.text.Loaded;
import sheets.ui.text.OpenTexts;
import sheets.ui.work.Backend;

/** Caches the errors and warnings of the visible fragments, and refreshes them when typing pauses. */
public final class Findings {
    /** The benchmark includes the same delay in its measurement. */
    private static final int PAUSE_MILLIS = 350;

    record Checked(String text, List<Assistant.Finding> findings) {}

    private final Backend backend;
    private final OpenTexts texts;
    private final OnScreen<Checked> known;
    private Map<FragmentId, String> drafts = Map.of();

    public Findings(Backend backend, OpenTexts texts, Runnable changed) {
        this.backend = backend;
        this.texts = texts;
        known = new OnScreen<>(backend, this::ask, changed);
        Timer pause = new Timer(PAUSE_MILLIS, event -> {
            if (!texts.draftTexts().equals(drafts)) {
                drafts = texts.draftTexts();
                known.outdate();
            }
        });
        pause.setRepeats(false);
        texts.addListener(pause::restart);
    }

    /** Returns the cached result, which may be for an earlier version of the text. */
    Optional<Checked> of(Loaded fragment) {
        return fragment.line() == 0 ? Optional.empty() : known.of(fragment);
    }

    int errorsIn(Loaded fragment) {
        return of(fragment)
                .map(checked -> (int) checked.findings().stream()
                        .filter(Assistant.Finding::isError)
                        .count())
                .orElse(0);
    }

    private void ask(List<Loaded> fragments, Consumer<Map<FragmentId, Checked>> then) {
        Map<FragmentId, String> typed = texts.draftTexts();
        backend.check(snapshot -> check(new Assistant.Editing(snapshot, typed), fragments), then);
    }

    private Map<FragmentId, Checked> check(Assistant.Editing editing, List<Loaded> fragments) {
        Map<FragmentId, Checked> found = new HashMap<>();
        Diagnostics.of(fragments.stream().map(Loaded::id).toList(), editing, backend.experts())
                .forEach((id, findings) -> found.put(id, new Checked(editing.textOf(id), findings)));
        return found;
    }
}
