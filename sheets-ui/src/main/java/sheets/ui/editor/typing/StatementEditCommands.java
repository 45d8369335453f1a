package sheets.ui.editor.typing;

import java.util.Comparator;
import java.util.Map;
import java.util.TreeMap;
import sheets.core.model.TextRange;
import sheets.ui.look.PickListItem;
import sheets.ui.workbench.action.ActionRegistry;
import sheets.ui.workbench.action.CommandPrecondition;
import sheets.ui.workbench.action.WindowCommandIds;
import sheets.ui.workbench.frame.CommandTargetSelection;
import sheets.ui.workbench.frame.PromptDialogs;

/** The commands that complete, move and surround statements. */
public record StatementEditCommands(ActionRegistry actions, CommandTargetSelection selection, PromptDialogs prompts) {

    public void install() {
        CommandPrecondition<CaretTextEditor> caret = CaretTextEditor.need(selection);
        var inCode = caret.where(
                at -> at.cursor().buffer().rules().nestsByBrackets(),
                "Put the caret in code whose blocks have braces.");
        var withSlashes = caret.where(
                at -> at.cursor().buffer().rules().commentStart().equals("//"),
                "Put the caret in a language that has /* comments.");
        actions.addInSheet("new-line-above", "New Line Above", "", caret, at -> at.edit(StatementEdits::newLineAbove));
        actions.addInSheet(
                "toggle-block-comment",
                "Block Comment or Uncomment",
                "",
                withSlashes,
                at -> at.edit(StatementEdits::toggleBlockComment));
        actions.addInSheet(
                "complete-statement", "Complete Statement", "", inCode, at -> at.edit(StatementEdits::complete));
        actions.addInSheet("surround-with", "Surround With…", "", inCode, this::offerTemplates);
        actions.addInSheet(
                "move-statement-up",
                "Move Statement Up",
                "",
                caret,
                at -> move(at, -1, WindowCommandIds.MOVE_ENTRY_UP));
        actions.addInSheet(
                "move-statement-down",
                "Move Statement Down",
                "",
                caret,
                at -> move(at, 1, WindowCommandIds.MOVE_ENTRY_DOWN));
    }

    /** Outside a member's body, it moves the whole member. */
    private void move(CaretTextEditor at, int direction, String forFragments) {
        if (at.cursor().isEditable() && at.view().fragmentSelection().isEmpty() && isInBody(at)) {
            at.editAtMainCaret(input -> StatementEdits.move(input, direction));
        } else {
            actions.run(forFragments);
        }
    }

    private static boolean isInBody(CaretTextEditor at) {
        TextWithSelection input = at.input();
        TextRange statements = StatementEdits.statementsAround(input, input.linesStart(), input.linesEnd());
        int fragmentStart = input.dot() - at.cursor().offset();
        return input.rules().nestsByBrackets()
                && input.tokens().openAt(statements.start()) >= Math.max(0, fragmentStart);
    }

    /** Offers {@code if}, and each abbreviation whose template has a body. */
    private void offerTemplates(CaretTextEditor at) {
        if (!at.mayWrite()) {
            return;
        }
        Map<String, String> templates =
                new TreeMap<>(at.cursor().buffer().rules().abbreviations());
        templates.putAll(at.view().host().state().profile().abbreviations());
        templates.putIfAbsent("if", "if (${condition}) {" + StatementEdits.BODY + "}");
        prompts.pickFrom(
                "Surround with",
                templates.entrySet().stream()
                        .filter(it -> it.getValue().contains(StatementEdits.BODY))
                        .sorted(Map.Entry.comparingByValue(
                                Comparator.comparing(template -> !template.startsWith("if (${condition}"))))
                        .map(it -> new PickListItem(
                                null,
                                summaryOf(it.getValue()),
                                it.getKey(),
                                () -> at.editAtMainCaret(input -> StatementEdits.surround(input, it.getValue())))));
    }

    private static String summaryOf(String template) {
        return template.replaceAll("\n\t.*\n", " … ").replaceAll("\\$\\{(\\w*)}", "$1");
    }
}
