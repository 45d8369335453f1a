package sheets.service;

import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.stream.Collectors;
import sheets.core.expert.Assistant;
import sheets.core.model.Fragment;
import sheets.core.model.FragmentId;
import sheets.core.model.Refusal;
import sheets.core.model.Snapshot;
import sheets.core.project.language.CrashSafeExpertWrapper;
import sheets.core.project.language.ExpertRegistry;

/** Collects the errors, warnings and hints in fragments of any language. */
public final class DiagnosticsCollector {
    private DiagnosticsCollector() {}

    /** A question to an assistant about several fragments, such as {@link Assistant#findings}. */
    public interface Question<T> {
        Map<FragmentId, T> ask(Assistant assistant, Assistant.Editing editing, Collection<FragmentId> fragments);
    }

    /** Only the errors and warnings of {@link #withHints}. */
    public static Map<FragmentId, List<Assistant.Finding>> of(
            Collection<FragmentId> fragments, Assistant.Editing editing, ExpertRegistry experts) {
        Map<FragmentId, List<Assistant.Finding>> found = withHints(fragments, editing, experts);
        found.replaceAll((id, all) -> all.stream()
                .filter(it -> it.severity().compareTo(Assistant.Severity.HINT) < 0)
                .toList());
        return found;
    }

    public static Map<FragmentId, List<Assistant.Finding>> withHints(
            Collection<FragmentId> fragments, Assistant.Editing editing, ExpertRegistry experts) {
        return askEach(fragments, editing, experts, Assistant::findings);
    }

    /** Asks each fragment's expert. If one fails, the user is told once, and its fragments are left out. */
    public static <T> Map<FragmentId, T> askEach(
            Collection<FragmentId> fragments, Assistant.Editing editing, ExpertRegistry experts, Question<T> question) {
        Snapshot snapshot = editing.snapshot();
        Map<CrashSafeExpertWrapper, List<Fragment>> byLanguage = snapshot.findAll(fragments)
                .collect(Collectors.groupingBy(
                        fragment -> experts.forPath(fragment.lastFile().orElse(""))));
        Map<FragmentId, T> found = new HashMap<>();
        byLanguage.forEach((language, own) -> {
            try {
                found.putAll(question.ask(
                        experts.assistantFor(own.get(0).lastFile().orElse("")),
                        editing,
                        own.stream().map(Fragment::id).toList()));
            } catch (CancellationException unwanted) {
                throw unwanted;
            } catch (Refusal refusal) {
                snapshot.site().tellOnce(refusal.getMessage());
            } catch (RuntimeException failure) {
                // A holder that is leaving closes the store under the checks that it has cancelled.
                snapshot.throwIfAbandoned();
                snapshot.site()
                        .tellOnce("The " + language.name() + " expert failed to check some code (" + failure
                                + "), so it is not marked.");
            }
        });
        return found;
    }
}
