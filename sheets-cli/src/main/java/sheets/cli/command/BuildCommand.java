package sheets.cli.command;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import sheets.cli.console.CliConsole;
import sheets.cli.console.CliInvocation;
import sheets.core.project.language.ExpertRegistry;
import sheets.core.text.EnglishPhrases;
import sheets.core.tool.Launch;
import sheets.service.build.BuildRunResult;
import sheets.service.build.BuildService;
import sheets.service.build.BuildService.CodePosition;
import sheets.service.build.BuildService.PlannedCommand;

/**
 * Planning the build and reading its output are separate internal commands. Each locks the store, or is forwarded to
 * the window. The build tool runs between them, from this process, so it has the user's terminal and environment.
 */
@Command(
        name = "build",
        description = "Save the drafts, run the project's build tool or a command of the profile, and list the"
                + " fragments with errors and failed tests.",
        footer = """

            Examples:
              sheets build
              sheets build test
              sheets build --at 'CartTest#adds'
              sheets build format
              sheets build --read < ci.log""")
final class BuildCommand implements CliAction {
    private static final Pattern LINE = Pattern.compile(":(\\d{1,9})$");

    @Parameters(
            arity = "0..1",
            paramLabel = "COMMAND",
            description =
                    "build, test, run, format, or one of the profile's. Default: build, or with --at the test or the main method there.")
    String name = "";

    @Option(
            names = "--at",
            paramLabel = "ADDRESS",
            description = "The code to test or run, which also fills in the command's keywords.")
    String at = "";

    @Option(names = "--dry-run", description = "Print the command, without saving or running anything.")
    boolean dryRun;

    @Option(
            names = "--read",
            description = "Run nothing. List the fragments that the build log on standard input refers to.")
    boolean read;

    @Option(names = "--json", description = "Print JSON Lines, and send the tool's output to standard error.")
    boolean json;

    @Option(names = "--prepare", hidden = true)
    boolean prepare;

    @Override
    public int run(Path folder, CliConsole console, ProjectAccess access) {
        if (read) {
            return new Reading().run(folder, console, access);
        }
        if (dryRun || prepare) {
            return new Planning().run(folder, console, access);
        }
        prepare = true;
        var plan = new ByteArrayOutputStream();
        int planned = step(new Planning(), "--prepare", "", plan, folder, console, access);
        if (planned != DONE) {
            return planned;
        }
        PlannedCommand command = decode(plan.toString(UTF_8));
        console.warn("Running " + command.launch());
        CliInvocation user = console.invocation();
        var midLine = new AtomicBoolean();
        var readerLeft = new AtomicBoolean();
        BuildRunResult run = BuildRunResult.of(
                command, access.experts(console), Map.of(), user.in().equals(System.in), readerLeft::get, piece -> {
                    midLine.set(piece.isEmpty() ? midLine.get() : !piece.endsWith("\n"));
                    try {
                        (json ? user.err() : user.out()).write(piece.getBytes(UTF_8));
                    } catch (IOException closed) {
                        readerLeft.set(true);
                    }
                });
        var locations = new ByteArrayOutputStream();
        step(new Reading(), "--read", String.join("\n", run.lines()), locations, folder, console, access);
        console.print((midLine.get() && !json && locations.size() > 0 ? "\n" : "") + locations.toString(UTF_8));
        if (run.status().orElse(0) != 0) {
            console.warn("The command failed, with status " + run.status().getAsInt() + ".");
        }
        run.failureInOutput().ifPresent(console::warn);
        return run.succeeded() ? DONE : REFUSED;
    }

    private int step(
            CliAction action,
            String option,
            String input,
            OutputStream out,
            Path folder,
            CliConsole console,
            ProjectAccess access) {
        List<String> args = new ArrayList<>(List.of("-C", folder.toString(), "build", option, "--at=" + at));
        args.addAll(json ? List.of("--json", "--", name) : List.of("--", name));
        CliInvocation user = console.invocation();
        var in = new ByteArrayInputStream(input.getBytes(UTF_8));
        var inner = new CliConsole(
                new CliInvocation(args, user.folder(), in, out, user.err(), user.colour(), user.progress()));
        try {
            return action.run(folder, inner, access);
        } finally {
            inner.finish();
        }
    }

    /** Joins the name, expert, folder, and each step's word count and words with NUL, which no argument contains. */
    private static String encode(PlannedCommand command) {
        Launch launch = command.launch();
        List<String> fields = new ArrayList<>(
                List.of(command.name(), command.expert(), launch.folder().toString()));
        for (List<String> step : launch.steps()) {
            fields.add(String.valueOf(step.size()));
            fields.addAll(step);
        }
        return String.join("\0", fields);
    }

    private static PlannedCommand decode(String text) {
        List<String> fields = List.of(text.split("\0", -1));
        List<List<String>> steps = new ArrayList<>();
        for (int next = 3; next < fields.size(); ) {
            int end = next + 1 + Integer.parseInt(fields.get(next));
            steps.add(fields.subList(next + 1, end));
            next = end;
        }
        return new PlannedCommand(fields.get(0), fields.get(1), new Launch(Path.of(fields.get(2)), steps));
    }

    private final class Planning extends ProjectCliAction {
        @Override
        int run(CliCommandContext context) {
            context.warnOfProfileMistakes();
            var builds = new BuildService(context.project());
            Matcher line = LINE.matcher(at);
            int number = line.find() ? Integer.parseInt(line.group(1)) : 0;
            Optional<CodePosition> place = at.isEmpty()
                    ? Optional.empty()
                    : Optional.of(
                            new CodePosition(context.snapshot().resolve(at).id(), number));
            int saved = prepare ? builds.saveDraftsFor(name, place) : 0;
            if (saved > 0) {
                context.console().noteChangeMade();
                context.warn("Saved " + EnglishPhrases.count(saved, "draft") + ".");
            }
            PlannedCommand command = builds.plan(name, place);
            context.console().print(prepare ? encode(command) : command.launch() + "\n");
            return DONE;
        }
    }

    private final class Reading extends ProjectCliAction {
        private List<String> lines = List.of();

        @Override
        void prepare(CliConsole console, ExpertRegistry experts) {
            lines = StdinLogReader.read(console, experts).lines();
        }

        @Override
        int run(CliCommandContext context) {

            var printer = context.printer(json);
            new BuildService(context.project())
                    .placesIn(lines)
                    .forEach(place -> printer.print(place, context.snapshot().get(place.fragment())));
            return DONE;
        }
    }
}
