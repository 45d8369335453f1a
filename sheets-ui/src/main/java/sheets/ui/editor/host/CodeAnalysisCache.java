package sheets.ui.editor.host;

import java.util.List;
import sheets.core.expert.Assistant;
import sheets.core.project.language.ExpertRegistry;
import sheets.service.DiagnosticsCollector;
import sheets.ui.background.AsyncProjectAccess;
import sheets.ui.editor.buffer.FragmentViewModel;
import sheets.ui.editor.buffer.OpenFragments;

/** The errors, resolved names and overrides of the visible fragments. They are found in the background. */
public record CodeAnalysisCache(
        AssistantAnswerCache<List<Assistant.Finding>> findings,
        AssistantAnswerCache<Assistant.Explanation> explanations,
        AssistantAnswerCache<List<Assistant.InheritanceMark>> inheritance) {

    /** Creates the caches. {@code changed} runs when new answers have arrived, or the old ones are out of date. */
    public static CodeAnalysisCache of(AsyncProjectAccess backend, OpenFragments texts, Runnable changed) {
        ExpertRegistry experts = backend.experts();
        return new CodeAnalysisCache(
                new AssistantAnswerCache<List<Assistant.Finding>>(
                                backend,
                                texts,
                                (editing, ids) -> DiagnosticsCollector.withHints(ids, editing, experts),
                                changed)
                        .followingDrafts(),
                new AssistantAnswerCache<Assistant.Explanation>(
                                backend,
                                texts,
                                (editing, ids) ->
                                        DiagnosticsCollector.askEach(ids, editing, experts, Assistant::explanations),
                                changed)
                        .followingDrafts(),
                new AssistantAnswerCache<>(
                        backend,
                        texts,
                        (editing, ids) ->
                                DiagnosticsCollector.askEach(ids, editing, experts, Assistant::inheritanceMarks),
                        changed));
    }

    public int errorsIn(FragmentViewModel fragment) {
        return (int) findings.of(fragment).stream()
                .flatMap(answer -> answer.value().stream())
                .filter(Assistant.Finding::isError)
                .count();
    }
}
