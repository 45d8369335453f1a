package sheets.java.refactor.plan;

import sheets.core.command.Command;
import sheets.core.command.CommandParameter;
import sheets.core.command.ParameterPrompt;
import sheets.core.command.Plan;
import sheets.core.model.Fragment;
import sheets.core.model.Refusal;
import sheets.core.model.Snapshot;
import sheets.core.model.TextRange;

/** Helpers for declaring Java's refactorings as commands. */
public final class RefactoringCommandBuilders {
    public static final CommandParameter<Integer> CARET = CommandParameter.caret();

    private RefactoringCommandBuilders() {}

    public static Command.Builder named(String name, String title) {
        return Command.named(name, title)
                .traits(Command.Trait.REFACTORING)
                .forFiles(RefactoringCommandBuilders::isJava);
    }

    public static boolean isJava(String path) {
        return path.endsWith(".java");
    }

    /** Plans an extraction of a method or a variable. */
    public interface Extraction {
        Plan plan(Snapshot snapshot, Fragment fragment, TextRange range, String name);
    }

    /** Finishes the declaration of a refactoring that gives the selected code a name. */
    public static Command extraction(Command.Builder declaration, String question, Extraction extraction) {
        var address = CommandParameter.fragment("address", "The member that has the code.");
        var range = CommandParameter.range();
        var name = CommandParameter.text("name", "The name of the new method or variable.");
        Command.Planner planner = (snapshot, request) -> {
            Fragment fragment = snapshot.get(request.get(address));
            TextRange selected = request.get(range);
            if (selected.start() < 0
                    || selected.start() > selected.end()
                    || selected.end() > fragment.text().length()) {
                throw new Refusal("Select some code in " + fragment.address() + " first. Nothing was changed.");
            }
            return extraction.plan(
                    snapshot, fragment, selected, request.get(name).strip());
        };
        // Try it with an unused name first, so that the user is not asked for a name and then refused.
        CommandParameter.Prompter prompter = (snapshot, request) -> {
            if (planner.plan(snapshot, request.with(name, "extracted$")) instanceof Plan.Refused refused) {
                throw new Refusal(refused.reason());
            }
            return new ParameterPrompt.Text(question, "");
        };
        return declaration.takes(address, range, name.promptedBy(prompter)).plannedBy(planner);
    }
}
