package sheets.ui.editor.host;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import javax.swing.Timer;
import sheets.core.expert.Assistant;
import sheets.core.model.FragmentId;
import sheets.ui.background.AsyncProjectAccess;
import sheets.ui.editor.buffer.FragmentViewModel;
import sheets.ui.editor.buffer.OpenFragments;
import sheets.ui.look.Widgets;

/** Caches what the assistants say about each visible fragment, together with the text that they saw. */
public final class AssistantAnswerCache<T> {
    private static final int PAUSE_MILLIS = 300;

    /** An answer about a fragment's draft, or its saved text. The user may have typed more since. */
    public record Answer<T>(String text, T value) {}

    /** Asks about some fragments, off Swing's thread. */
    interface Question<T> {
        Map<FragmentId, T> ask(Assistant.Editing editing, List<FragmentId> fragments);
    }

    private final OpenFragments texts;
    private final VisibleFragmentCache<Answer<T>> known;
    private Map<FragmentId, String> drafts = Map.of();

    AssistantAnswerCache(AsyncProjectAccess backend, OpenFragments texts, Question<T> question, Runnable changed) {
        this.texts = texts;
        known = new VisibleFragmentCache<>(
                backend,
                ids -> {
                    Map<FragmentId, String> typed = texts.draftTexts();
                    return snapshot -> answers(question, new Assistant.Editing(snapshot, typed), ids);
                },
                changed);
    }

    /** Asks again whenever typing pauses, and not only when the project changes. */
    AssistantAnswerCache<T> followingDrafts() {
        Timer pause = Widgets.delayed(PAUSE_MILLIS, () -> {
            if (!texts.draftTexts().equals(drafts)) {
                drafts = texts.draftTexts();
                known.invalidate();
            }
        });
        texts.addListener(pause::restart);
        return this;
    }

    public Optional<Answer<T>> of(FragmentViewModel fragment) {
        return fragment.line() == 0 ? Optional.empty() : known.of(fragment);
    }

    private static <T> Map<FragmentId, Answer<T>> answers(
            Question<T> question, Assistant.Editing editing, List<FragmentId> ids) {
        Map<FragmentId, Answer<T>> found = new HashMap<>();
        question.ask(editing, ids).forEach((id, value) -> found.put(id, new Answer<>(editing.textOf(id), value)));
        return found;
    }
}
