package sheets.server.lsp;

import static java.util.Objects.requireNonNull;

import com.google.gson.Gson;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import org.eclipse.lsp4j.CodeAction;
import org.eclipse.lsp4j.CodeActionContext;
import org.eclipse.lsp4j.CodeActionKind;
import org.eclipse.lsp4j.CodeActionParams;
import org.eclipse.lsp4j.CodeActionTriggerKind;
import org.eclipse.lsp4j.MessageType;
import org.eclipse.lsp4j.PrepareRenameParams;
import org.eclipse.lsp4j.PrepareRenameResult;
import org.eclipse.lsp4j.RenameParams;
import org.eclipse.lsp4j.WorkspaceEdit;
import sheets.core.model.Edition;
import sheets.core.model.Refusal;
import sheets.service.documents.Document;
import sheets.service.documents.DocumentCodeAssist;
import sheets.service.documents.DocumentRange;
import sheets.service.documents.DocumentRefactorings;
import sheets.service.documents.ProjectWithOpenDocuments;

/** Rename, quick fixes, and the other refactorings. Each answer is an edit for the editor to make. */
record LspRefactoringHandlers(LspClient client, LspUriConverter uris) {
    static final List<String> KINDS = List.of(
            CodeActionKind.QuickFix,
            CodeActionKind.RefactorExtract,
            CodeActionKind.RefactorInline,
            CodeActionKind.RefactorRewrite,
            CodeActionKind.SourceOrganizeImports);

    private static final Gson GSON = new Gson();

    /** What the editor sends back when the user chooses a refactoring. The digest is of the text that it was offered for. */
    private record Choice(String path, String digest, int start, int end, DocumentRefactorings.Offer offer) {
        Choice {
            requireNonNull(path);
            requireNonNull(offer);
        }
    }

    List<LspRequestHandler<?>> handlers() {
        return List.of(
                new LspRequestHandler<>(
                        "textDocument/prepareRename",
                        "Finding the name",
                        PrepareRenameParams.class,
                        this::prepareRename),
                new LspRequestHandler<>("textDocument/rename", "Renaming", RenameParams.class, this::rename),
                new LspRequestHandler<>("textDocument/codeAction", "", CodeActionParams.class, this::actions),
                new LspRequestHandler<>("codeAction/resolve", "Refactoring", CodeAction.class, this::resolve));
    }

    private PrepareRenameResult prepareRename(ProjectWithOpenDocuments view, PrepareRenameParams parameters) {
        Caret caret = Caret.of(parameters, view, uris);
        DocumentRange name = new DocumentRefactorings(view).prepareRename(caret.document(), caret.offset());
        return new PrepareRenameResult(LspPositionConverter.rangeOf(name), name.text());
    }

    private WorkspaceEdit rename(ProjectWithOpenDocuments view, RenameParams parameters) {
        Caret caret = Caret.of(parameters, view, uris);
        return announce(
                new DocumentRefactorings(view).rename(caret.document(), caret.offset(), parameters.getNewName()));
    }

    private List<CodeAction> actions(ProjectWithOpenDocuments view, CodeActionParams parameters) {
        Document document =
                view.document(uris.pathOf(parameters.getTextDocument().getUri()));
        DocumentRange selection = LspPositionConverter.rangeIn(document, parameters.getRange());
        CodeActionContext context = parameters.getContext();
        Predicate<String> isWanted = kind -> context.getOnly() == null
                || context.getOnly().stream().anyMatch(only -> only.isEmpty() || (kind + ".").startsWith(only + "."));
        // Some editors ask whenever the caret moves, so the compiler runs only for an error or when the user asks.
        boolean isAsked = context.getTriggerKind() != CodeActionTriggerKind.Automatic;
        List<CodeAction> actions = new ArrayList<>();
        if (isWanted.test(CodeActionKind.QuickFix)
                && (isAsked || !context.getDiagnostics().isEmpty())) {
            for (DocumentCodeAssist.Fix fix : new DocumentCodeAssist(view).fixes(document, selection.start())) {
                if (fix.edits().stream().anyMatch(edit -> edit.before() == null)
                        && !client.supports("workspace.workspaceEdit.resourceOperations", "create")) {
                    continue;
                }
                var action = new CodeAction(fix.title());
                action.setKind(CodeActionKind.QuickFix);
                action.setDiagnostics(context.getDiagnostics());
                action.setEdit(new WorkspaceEditWriter(client, uris).write(fix.edits()));
                actions.add(action);
            }
        }
        boolean resolves = client.supports("textDocument.codeAction.resolveSupport.properties", "edit");
        boolean mayCompile =
                resolves && isAsked && selection.isEmpty() && isWanted.test(CodeActionKind.RefactorRewrite);
        for (DocumentRefactorings.Offer offer : new DocumentRefactorings(view).offers(selection, mayCompile)) {
            var action = new CodeAction(offer.title());
            action.setKind(kindOf(offer.command()));
            if (isWanted.test(action.getKind()) && resolves) {
                action.setData(GSON.toJsonTree(new Choice(
                        document.path(),
                        Edition.of(document.text()).toString(),
                        selection.start(),
                        selection.end(),
                        offer)));
                actions.add(action);
            } else if (isWanted.test(action.getKind()) && isAsked) {
                planNow(view, offer, selection).ifPresent(action::setEdit);
                Optional.of(action).filter(it -> it.getEdit() != null).ifPresent(actions::add);
            }
        }
        return actions;
    }

    /** For an editor that cannot ask for the edit later. Empty if the refactoring does not apply, or changes nothing. */
    private Optional<WorkspaceEdit> planNow(
            ProjectWithOpenDocuments view, DocumentRefactorings.Offer offer, DocumentRange selection) {
        try {
            return Optional.of(new DocumentRefactorings(view)
                            .plan(offer, selection)
                            .edits())
                    .filter(edits -> !edits.isEmpty())
                    .map(new WorkspaceEditWriter(client, uris)::write);
        } catch (Refusal notHere) {
            return Optional.empty();
        }
    }

    private static String kindOf(String command) {
        if (command.startsWith("extract")) {
            return CodeActionKind.RefactorExtract;
        } else if (command.startsWith("inline")) {
            return CodeActionKind.RefactorInline;
        }
        return command.equals("organize-imports")
                ? CodeActionKind.SourceOrganizeImports
                : CodeActionKind.RefactorRewrite;
    }

    private CodeAction resolve(ProjectWithOpenDocuments view, CodeAction action) {
        if (action.getEdit() != null) {
            return action;
        }
        Choice choice = JsonParameterBinder.read(GSON, action.getData(), Choice.class);
        Document document = view.document(choice.path());
        if (!Edition.of(document.text()).toString().equals(choice.digest())) {
            throw LspErrorFactory.outdated();
        }
        action.setEdit(announce(new DocumentRefactorings(view)
                .plan(choice.offer(), new DocumentRange(document, choice.start(), choice.end()))));
        return action;
    }

    private WorkspaceEdit announce(DocumentRefactorings.Result result) {
        WorkspaceEdit edit = new WorkspaceEditWriter(client, uris).write(result.edits());
        if (!result.notes().isEmpty()) {
            client.show(MessageType.Info, String.join("\n", result.notes()));
        }
        return edit;
    }
}
