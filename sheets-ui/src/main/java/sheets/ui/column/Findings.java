package sheets.ui.column;

import static java.util.Objects.requireNonNull;

import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CancellationException;
import javax.swing.SwingUtilities;
import javax.swing.Timer;
import sheets.core.change.Event;
import sheets.core.expert.Assistant;
import sheets.core.expert.LanguageExpert;
import sheets.core.model.FragmentId;
import sheets.core.model.Refusal;
import sheets.ui.text.Loaded;
import sheets.ui.text.OpenTexts;
import sheets.ui.work.Backend;

/** The errors and warnings of what is on screen. It answers from what it has, and asks again when typing pauses. */
public final class Findings {
    private static final int PAUSE_MILLIS = 350;
    private static final int KEPT = 2_000;

    /** What was found in a text. */
    record Checked(String text, List<Assistant.Finding> findings) {}

    private final Backend backend;
    private final OpenTexts texts;
    private final Runnable changed;
    private final Map<FragmentId, Checked> known = new LinkedHashMap<>(16, 0.75f, true);
    private final Set<FragmentId> asked = new HashSet<>();
    private final Map<FragmentId, String> wantedPaths = new HashMap<>();
    private Map<FragmentId, String> drafts = Map.of();
    private boolean reading;

    public Findings(Backend backend, OpenTexts texts, Runnable changed) {
        this.backend = backend;
        this.texts = texts;
        this.changed = changed;
        Timer pause = new Timer(PAUSE_MILLIS, event -> {
            if (!texts.draftTexts().equals(drafts)) {
                askAgain();
            }
        });
        pause.setRepeats(false);
        texts.addListener(pause::restart);
        backend.addListener(events -> {
            if (!events.stream().allMatch(Event.BeingEdited.class::isInstance)) {
                askAgain();
            }
        });
    }

    private void askAgain() {
        asked.clear();
        drafts = texts.draftTexts();
        changed.run();
    }

    /** Perhaps of an earlier text. */
    Optional<Checked> of(Loaded fragment) {
        if (fragment.line() == 0) {
            return Optional.empty();
        }
        if (asked.add(fragment.id())) {
            wantedPaths.put(fragment.id(), fragment.caption().file());
            SwingUtilities.invokeLater(this::read);
        }
        return Optional.ofNullable(known.get(fragment.id()));
    }

    private void read() {
        if (reading || wantedPaths.isEmpty()) {
            return;
        }
        reading = true;
        Map<FragmentId, String> paths = Map.copyOf(wantedPaths);
        Map<FragmentId, String> typed = texts.draftTexts();
        wantedPaths.clear();
        backend.check(snapshot -> check(new Assistant.Editing(snapshot, typed), paths), found -> {
            known.keySet().removeAll(paths.keySet());
            known.putAll(found);
            while (known.size() > KEPT) {
                FragmentId oldest = known.keySet().iterator().next();
                known.remove(oldest);
                asked.remove(oldest);
            }
            reading = false;
            changed.run();
            read();
        });
    }

    private Map<FragmentId, Checked> check(Assistant.Editing editing, Map<FragmentId, String> paths) {
        Map<FragmentId, Checked> found = new HashMap<>();
        for (LanguageExpert expert : backend.experts().all()) {
            List<FragmentId> ids = paths.keySet().stream()
                    .filter(id -> expert.claims(requireNonNull(paths.get(id))))
                    .toList();
            try {
                (ids.isEmpty()
                                ? Map.<FragmentId, List<Assistant.Finding>>of()
                                : expert.assistant().findings(editing, ids))
                        .forEach((id, findings) -> found.put(id, new Checked(editing.textOf(id), findings)));
            } catch (CancellationException closing) {
                throw closing;
            } catch (RuntimeException failure) {
                editing.snapshot()
                        .site()
                        .tellOnce(
                                failure instanceof Refusal refusal
                                        ? refusal.getMessage()
                                        : "The " + expert.name() + " expert failed to check some code (" + failure
                                                + "), so its errors are not marked.");
            }
        }
        return found;
    }
}
