package sheets.cli.command;

import java.util.List;
import java.util.Optional;
import picocli.CommandLine.ArgGroup;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import sheets.core.command.Plan;
import sheets.core.command.Request;
import sheets.core.expert.Refactorer;
import sheets.core.model.Fragment;
import sheets.core.model.FragmentId;
import sheets.core.model.Refusal;
import sheets.core.model.Snapshot;
import sheets.core.query.Query;
import sheets.core.refactor.Refactorings;

/** The commands that change code by what it means. Each prints the fragments that it changed, or with --dry-run a diff. */
final class RefactorCommands {
    private RefactorCommands() {}

    abstract static class Refactoring extends ProjectAction {
        @Option(names = "--dry-run", description = "Print the change as a unified diff, and make none of it.")
        boolean dryRun;

        @Option(names = "--json", description = "Print the changed fragments as JSON Lines.")
        boolean json;

        @Option(names = "--force", description = "Make the change even if it has conflicts.")
        boolean force;

        final int carryOut(Session session, String command, Request request) {
            if (dryRun && json) {
                throw usage("--dry-run prints a diff, so it does not go with --json.");
            }
            Plan planned = session.project().commands().plan(command, session.snapshot(), request.forced(force));
            if (dryRun && planned instanceof Plan.Conflicted conflicted) {
                session.console()
                        .print(session.project().preview(conflicted.anyway().transaction()));
            }
            Plan.Ready plan = Session.readyOrRefused(planned);
            if (dryRun) {
                session.console().print(session.project().preview(plan.transaction()));
            } else {
                session.printResults(session.apply(plan), json);
            }
            plan.notes().forEach(session.console()::warn);
            return DONE;
        }
    }

    @Command(
            name = "rename",
            description = "Rename a class, a member or a variable, with all that refers to it.",
            footer = {
                "",
                "Like every refactoring, it lists any conflicts and then changes nothing.",
                "",
                "Examples:",
                "  sheets rename 'Discount#apply' reduce --dry-run",
                "  sheets rename 'Cart#total' cents --from sum"
            })
    static final class Rename extends Refactoring {
        @Parameters(index = "0", paramLabel = "ADDRESS", description = "The declaration.")
        String address = "";

        @Parameters(index = "1", paramLabel = "NAME", description = "Its new name.")
        String name = "";

        @Option(
                names = "--from",
                paramLabel = "OLD[:LINE]",
                description = "Rename this variable, parameter or record component, which the fragment declares.")
        String from = "";

        @Override
        int run(Session session) {
            String addressed = address.substring(address.lastIndexOf('#') + 1).replace("()", "");
            Optional<Fragment> record = recordWithComponent(session.snapshot(), addressed);
            Fragment fragment = record.orElseGet(() -> session.snapshot().resolve(address));
            boolean oneOfSeveral = record.isPresent() || fragment.names().indexOf(addressed) > 0;
            String old = from.isEmpty() && oneOfSeveral ? addressed : from;
            return carryOut(
                    session,
                    Refactorings.RENAME,
                    Request.on(fragment.id()).withText(name).withQuery(old));
        }

        /** A component is no fragment, so its address leads nowhere unless its accessor is written out. */
        private Optional<Fragment> recordWithComponent(Snapshot snapshot, String component) {
            try {
                snapshot.resolve(address);
                return Optional.empty();
            } catch (Refusal refusal) {
                boolean isMember = refusal.reason() == Refusal.Reason.NO_SUCH_ADDRESS && address.contains("#");
                return Optional.of(address)
                        .filter(any -> isMember)
                        .map(it -> snapshot.resolve(it.substring(0, it.lastIndexOf('#'))))
                        .filter(type -> type.flavor().equals("record")
                                && type.ownText().get(0).contains(component));
            }
        }
    }

    @Command(
            name = "extract",
            description = "Make a method of some statements or an expression, or a variable of an expression.",
            footer = {
                "",
                "Examples:",
                "  sheets extract 'Cart#total' sumOfLines --lines 26-29",
                "  sheets extract 'Cart#total' price --code 'line.item().price()' --variable"
            })
    static final class Extract extends Refactoring {
        @Parameters(index = "0", paramLabel = "ADDRESS", description = "The member that has the code.")
        String address = "";

        @Parameters(index = "1", paramLabel = "NAME", description = "The new method's or variable's.")
        String name = "";

        @Option(names = "--lines", paramLabel = "FIRST[-LAST]", description = "These lines of the file.")
        String lines = "";

        @Option(names = "--code", paramLabel = "TEXT", description = "This code, within the lines if those are given.")
        String code = "";

        @Option(names = "--variable", description = "Make a variable.")
        boolean variable;

        @Override
        int run(Session session) {
            if ((lines.isEmpty() && code.isBlank()) || !lines.matches("(\\d{1,9}(-\\d{1,9})?)?")) {
                throw usage("Say what to extract, as with --lines 26-29 or --code 'a + b'.");
            }
            Fragment fragment = session.snapshot().resolve(address);
            return carryOut(
                    session,
                    variable ? Refactorings.EXTRACT_VARIABLE : Refactorings.EXTRACT_METHOD,
                    Refactorings.toExtract(fragment.id(), Ranges.of(fragment, lines, code), name));
        }
    }

    @Command(
            name = "inline",
            description = "Put a local variable's value wherever it is used.",
            footer = {"", "Example:", "  sheets inline 'Cart#money' fraction --dry-run"})
    static final class Inline extends Refactoring {
        @Parameters(index = "0", paramLabel = "ADDRESS", description = "The member that declares it.")
        String address = "";

        @Parameters(index = "1", paramLabel = "NAME[:LINE]", description = "The variable.")
        String variable = "";

        @Override
        int run(Session session) {
            return carryOut(
                    session,
                    Refactorings.INLINE,
                    Request.on(session.snapshot().resolve(address).id()).withQuery(variable));
        }
    }

    @Command(
            name = "parameters",
            description = "Add, drop, reorder or retype a method's parameters, with its overrides, lambdas and calls.",
            footer = {
                "",
                "A parameter is known by its name. A new one has the value that the calls are to pass.",
                "",
                "Example:",
                "  sheets parameters 'Discount#apply' 'int cents, boolean member = false' --dry-run"
            })
    static final class ChangeParameters extends Refactoring {
        @Parameters(index = "0", paramLabel = "ADDRESS", description = "The method or constructor.")
        String address = "";

        @Parameters(index = "1", paramLabel = "PARAMETERS", description = "All that it is to have.")
        String parameters = "";

        @Override
        int run(Session session) {
            return carryOut(
                    session,
                    Refactorings.CHANGE_PARAMETERS,
                    Request.on(session.snapshot().resolve(address).id()).withText(parameters));
        }
    }

    @Command(
            name = "move",
            description = "Move a member within its class, or to another with the imports that it needs.",
            footer = {"", "Example:", "  sheets move 'Cart#total' --after 'Cart#items'"})
    static final class Move extends Refactoring {
        @Parameters(paramLabel = "ADDRESS", description = "The member.")
        String address = "";

        @ArgGroup(multiplicity = "1")
        AddCommand.Where where = new AddCommand.Where();

        @Override
        int run(Session session) {
            List<FragmentId> both = session.resolve(List.of(address, where.after != null ? where.after : where.into));
            return carryOut(
                    session, where.after != null ? Refactorings.MOVE_AFTER : Refactorings.MOVE_INTO, Request.on(both));
        }
    }

    @Command(
            name = "imports",
            description = "Remove unused imports, add missing ones, and sort them in each file's own style.",
            footer = {"", "Example:", "  sheets imports Cart src/test --dry-run"})
    static final class OrganizeImports extends Refactoring {
        @Parameters(arity = "1..*", paramLabel = "ADDRESS", description = "A file, any fragment of one, or a folder.")
        List<String> addresses = List.of();

        @Override
        int run(Session session) {
            return carryOut(session, Refactorings.ORGANIZE_IMPORTS, Request.on(session.resolve(addresses)));
        }
    }

    @Command(
            name = "generate",
            description = "Add a constructor, accessors or overriding methods to a class, or list what can be added.",
            footer = {
                "",
                "Examples:",
                "  sheets generate Cart",
                "  sheets generate Cart getters items",
                "  sheets generate 'Cart#total' overrides toString"
            })
    static final class Generate extends Refactoring {
        @Parameters(index = "0", paramLabel = "ADDRESS", description = "The class, or the member to follow.")
        String address = "";

        @Parameters(index = "1", arity = "0..1", paramLabel = "WHAT", description = "One of those that are listed.")
        String what = "";

        @Parameters(index = "2..*", paramLabel = "MEMBER", description = "The default is those listed with a *.")
        List<String> members = List.of();

        @Override
        int run(Session session) {
            FragmentId place = session.snapshot().resolve(address).id();
            if (!what.isEmpty()) {
                return carryOut(session, Refactorings.GENERATE, Refactorings.toGenerate(place, what, members));
            }
            for (Refactorer.Generator it :
                    new Refactorings(session.project().experts()).generators(session.snapshot(), place)) {
                session.console().println(it.what());
                it.members()
                        .forEach(member ->
                                session.console().println((it.usual().contains(member) ? "  * " : "    ") + member));
            }
            return DONE;
        }
    }

    @Command(
            name = "replace",
            description = "Replace code by its structure. The pattern is as for the query term pattern:.",
            footer = {
                "",
                "Example:",
                "  sheets replace '$a.size() == 0' '$a.isEmpty()' --in 'not file:**/test/**' --dry-run"
            })
    static final class Replace extends Refactoring {
        @Parameters(index = "0", paramLabel = "PATTERN", description = "Code with variables in it.")
        String pattern = "";

        @Parameters(index = "1", paramLabel = "REPLACEMENT", description = "Code with those variables in it.")
        String replacement = "";

        @Option(names = "--in", paramLabel = "QUERY", description = "Only in the fragments that this finds.")
        String query = "";

        @Override
        boolean readsSheets() {
            return !query.isBlank();
        }

        @Override
        int run(Session session) {
            if (!query.isBlank()) {
                // A mistake that the plan found would be a mere refusal, with another exit status.
                Query.parse(query, session.project().experts()).on(session.snapshot());
            }
            return carryOut(session, Refactorings.REPLACE, Refactorings.toReplace(pattern, replacement, query));
        }
    }
}
