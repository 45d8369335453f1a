package sheets.ui.workbench.commands;

import static sheets.core.command.CoreCommands.NEW_SHEET;
import static sheets.ui.workbench.action.WindowCommandIds.KEEP_AS_SHEET;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.Supplier;
import sheets.core.change.Commit;
import sheets.core.command.Request;
import sheets.core.model.AttributeType;
import sheets.core.model.AttributeValue;
import sheets.core.model.FragmentId;
import sheets.core.model.Snapshot;
import sheets.ui.background.AsyncProjectAccess;
import sheets.ui.editor.model.BranchReviewChangeEntry;
import sheets.ui.editor.model.TabContentSource;
import sheets.ui.editor.view.SheetView;
import sheets.ui.workbench.action.ActionRegistry;
import sheets.ui.workbench.action.CommandPrecondition;
import sheets.ui.workbench.frame.EditorTabManager;
import sheets.ui.workbench.frame.PromptDialogs;
import sheets.ui.workbench.frame.PromptForm;

/** The commands that create a sheet: an empty one, or one from a query or its results. */
public record NewSheetCommands(
        AsyncProjectAccess backend, ActionRegistry actions, EditorTabManager tabs, PromptDialogs prompts) {
    public void install() {
        var gathered = new CommandPrecondition<>(
                () -> tabs.current()
                        .map(SheetView::model)
                        .filter(model -> model.source() instanceof TabContentSource.TemporaryList
                                && (model.listing().size() > 0
                                        || !tabs.answeredQuery().isEmpty())),
                "Run a query first.");
        actions.add(NEW_SHEET, "New Sheet…", () -> ask("", List.of(), "", tabs::openNewSheet));
        actions.add(KEEP_AS_SHEET, "Keep as Sheet…", gathered, model -> {
            List<FragmentId> entries = model.listing().ids().stream()
                    .filter(id -> !BranchReviewChangeEntry.isPlaceholder(id))
                    .toList();
            boolean asMatches =
                    model.settings().prefersMatchingLines() && model.hits().exist();
            ask(
                    tabs.suggestedName(),
                    entries,
                    tabs.answeredQuery(),
                    asMatches ? step -> tabs.openAsMatchingLines(step.results().get(0)) : tabs::openNewSheet);
        });
    }

    private void ask(String suggestion, List<FragmentId> fragments, String query, Consumer<Commit> open) {
        backend.readAndOpen(this::askedOfASheet, types -> {
            var form = new PromptForm();
            Supplier<String> name = form.required("Name of the new sheet", suggestion);
            Map<String, Supplier<String>> answers = new HashMap<>();
            types.forEach(type -> answers.put(type.key(), form.optional(type.help())));
            BooleanSupplier live = query.isEmpty()
                    ? () -> false
                    : form.option("Live: follow the query as the code changes", 'L', true);
            prompts.fillIn(form, () -> {
                Map<String, AttributeValue> values = new HashMap<>();
                answers.forEach((key, answer) -> values.put(key, AttributeValue.of(answer.get())));
                values.values().removeIf(value -> !value.isSet());
                Request entries = live.getAsBoolean() ? Request.on().withQuery(query) : Request.on(fragments);
                backend.runAndOpen(NEW_SHEET, entries.withText(name.get()).withAttributes(values), open);
            });
        });
    }

    /** The attributes to ask for. The root stands in for the sheet, which does not exist yet. */
    private List<AttributeType> askedOfASheet(Snapshot snapshot) {
        return backend.experts().attributes().stream()
                .filter(type -> type.askedOnCreation()
                        && type.shape() == AttributeType.Shape.SCALAR
                        && type.appliesTo().test(snapshot.root()))
                .toList();
    }
}
