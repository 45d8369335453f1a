package sheets.cli.command;

import java.time.Instant;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import sheets.cli.console.CliConsole;
import sheets.cli.console.JsonLinesPrinter;
import sheets.core.change.Commit;
import sheets.core.command.CoreCommands;
import sheets.core.command.Request;
import sheets.core.editing.history.EditionDiffs;
import sheets.core.editing.history.HistoryCleaner;
import sheets.core.model.Checkpoint;
import sheets.core.model.Edition;
import sheets.core.model.EditionInfo;
import sheets.core.model.FragmentId;
import sheets.core.text.EnglishPhrases;

/** The commands {@code history}, {@code undo}, {@code redo}, {@code restore} and {@code diff}. */
final class HistoryCommands {

    private HistoryCommands() {}

    @Command(
            name = "history",
            description = "List the steps that can be undone, or a fragment's editions; the newest first.",
            footer = "%nExamples:%n  sheets history%n  sheets history 'Cart#total' --json")
    static final class Show extends JsonCliAction {
        @Parameters(arity = "0..1", paramLabel = "ADDRESS", description = "List this fragment's editions.")
        @Nullable
        String address;

        @Option(
                names = "--expire",
                description = "Delete history older than history-days now, instead of at the daily clean-up.")
        boolean expire;

        @Override
        int run(CliCommandContext context) {
            CliConsole console = context.console();
            if (expire) {
                HistoryCleaner.Freed freed = context.project().expireHistory();
                console.println("Freed " + EnglishPhrases.count(freed.steps(), "step") + ", "
                        + EnglishPhrases.count(freed.fragments(), "fragment") + " and "
                        + EnglishPhrases.count(freed.editions(), "edition") + ".");
            } else if (address == null) {
                context.snapshot().checkpoints(Integer.MAX_VALUE).forEach(step -> print(console, step));
            } else {
                FragmentId id = context.resolveEvenIfGone(address);
                context.snapshot().editions(id).forEach(edition -> print(console, edition));
            }
            return DONE;
        }

        private void print(CliConsole console, Checkpoint step) {
            if (!json) {
                String state = step.state() == Checkpoint.State.DONE ? "" : " (" + step.state() + ")";
                console.println(step.number() + "  " + toTheSecond(step.time()) + "  " + step.label() + state);
                return;
            }
            JsonLinesPrinter.print(console, out -> {
                out.writeNumberField("step", step.number());
                out.writeStringField("label", step.label());
                out.writeStringField("time", step.time().toString());
                out.writeStringField("state", step.state().toString());
            });
        }

        private void print(CliConsole console, EditionInfo edition) {
            if (!json) {
                console.println(edition.edition() + "  " + toTheSecond(edition.time()));
                return;
            }
            JsonLinesPrinter.print(console, out -> {
                out.writeStringField("edition", edition.edition().toString());
                out.writeStringField("time", edition.time().toString());
            });
        }

        private static Instant toTheSecond(Instant time) {
            return Instant.ofEpochSecond(time.getEpochSecond());
        }
    }

    @Command(
            name = "undo",
            description = "Undo the latest step, whichever process made it.",
            footer = "%nExamples:%n  sheets undo%n  sheets undo --skip")
    static final class Undo extends ProjectCliAction {
        @Option(
                names = "--skip",
                description = "Leave that step in effect, so that the next undo takes the one before.")
        boolean skip;

        @Override
        boolean changesCode() {
            return true;
        }

        @Override
        int run(CliCommandContext context) {
            Commit commit = context.perform(skip ? CoreCommands.SKIP : CoreCommands.UNDO, Request.on());
            context.println(commit.label() + ".");
            return DONE;
        }
    }

    @Command(name = "redo", description = "Redo the last step that was undone.", footer = "%nExample:%n  sheets redo")
    static final class Redo extends ProjectCliAction {
        @Override
        boolean changesCode() {
            return true;
        }

        @Override
        int run(CliCommandContext context) {
            context.println(context.perform(CoreCommands.REDO, Request.on()).label() + ".");
            return DONE;
        }
    }

    abstract static class EditionAction extends ProjectCliAction {
        @Parameters(index = "0", paramLabel = "ADDRESS", description = "The fragment, even if it was deleted.")
        String address = "";

        @Parameters(index = "1", paramLabel = "EDITION", description = "One that `sheets history ADDRESS` lists.")
        String edition = "";
    }

    @Command(
            name = "restore",
            description = "Restore a fragment's earlier text, or put a deleted fragment back into its class.",
            footer = "%nExample:%n  sheets restore 'Cart#total' 9c1e07d2")
    static final class Restore extends EditionAction {
        @Option(names = "--json", description = "Print JSON Lines.")
        boolean json;

        @Override
        boolean changesCode() {
            return true;
        }

        @Override
        int run(CliCommandContext context) {
            FragmentId id = context.resolveEvenIfGone(address);
            Request request = Request.on(id).withEdition(context.edition(id, edition));
            return context.printResults(context.perform(CoreCommands.RESTORE, request), json);
        }
    }

    @Command(
            name = "diff",
            description = "Compare an edition of a fragment with its current text, or with another edition.",
            footer = "%nExample:%n  sheets diff 'Cart#total' 9c1e07d2")
    static final class Diff extends EditionAction {
        @Parameters(index = "2", arity = "0..1", paramLabel = "OTHER", description = "The edition to compare it with.")
        @Nullable
        String other;

        @Override
        int run(CliCommandContext context) {
            FragmentId id = context.resolveEvenIfGone(address);
            Edition newer = other == null ? null : context.edition(id, other);
            context.console().print(EditionDiffs.between(context.snapshot(), id, context.edition(id, edition), newer));
            return DONE;
        }
    }
}
