package sheets.java.refactor.plan;

import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;
import sheets.core.command.Command;
import sheets.core.command.CommandParameter;
import sheets.core.command.ParameterPrompt;
import sheets.core.command.Plan;
import sheets.core.command.Request;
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

    /** Chooses a name for the selected code, or refuses to extract it. */
    public interface Namer {
        String nameFor(Snapshot snapshot, Fragment fragment, TextRange range);
    }

    /**
     * Finishes the declaration of a refactoring that gives the selected code a name.
     *
     * @param namer if there is one, the name is optional, and the window's question suggests the one that would be taken
     */
    public static Command extraction(
            Command.Builder declaration, String question, Extraction extraction, @Nullable Namer namer) {
        var address = CommandParameter.fragment("address", "The member that has the code.");
        var range = CommandParameter.range();
        var required =
                CommandParameter.text("name", "The name of the new method or variable. A variable's may be left out.");
        var name = namer == null ? required : required.optional();
        BiFunction<Snapshot, Request, String> nameIn = (snapshot, request) -> {
            Fragment fragment = snapshot.get(request.get(address));
            TextRange selected = request.get(range);
            if (selected.start() < 0
                    || selected.start() > selected.end()
                    || selected.end() > fragment.text().length()) {
                throw new Refusal("Select some code in " + fragment.address() + " first. Nothing was changed.");
            }
            String given = request.get(name).strip();
            return given.isEmpty() && namer != null ? namer.nameFor(snapshot, fragment, selected) : given;
        };
        Command.Planner planner = (snapshot, request) -> {
            String chosen = nameIn.apply(snapshot, request);
            return extraction.plan(snapshot, snapshot.get(request.get(address)), request.get(range), chosen);
        };
        // Try it with an unused name first, so that the user is not asked for a name and then refused.
        CommandParameter.Prompter prompter = (snapshot, request) -> {
            if (planner.plan(snapshot, request.with(name, "extracted$")) instanceof Plan.Refused refused) {
                throw new Refusal(refused.reason());
            }
            return new ParameterPrompt.Text(
                    question, namer == null ? "" : nameIn.apply(snapshot, request.with(name, "")));
        };
        return declaration.takes(address, range, name.promptedBy(prompter)).plannedBy(planner);
    }
}
