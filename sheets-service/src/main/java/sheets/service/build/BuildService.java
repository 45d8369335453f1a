package sheets.service.build;

import java.nio.file.Files;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import sheets.core.change.Change;
import sheets.core.change.Commit;
import sheets.core.change.Transaction;
import sheets.core.command.Plan;
import sheets.core.git.GitClient;
import sheets.core.model.Draft;
import sheets.core.model.Fragment;
import sheets.core.model.FragmentId;
import sheets.core.model.Place;
import sheets.core.model.Progress;
import sheets.core.model.Refusal;
import sheets.core.model.Snapshot;
import sheets.core.model.View;
import sheets.core.project.DraftRegistry;
import sheets.core.project.Project;
import sheets.core.project.language.ExpertRegistry;
import sheets.core.project.profile.ProfileBuildCommand;
import sheets.core.project.profile.SettingsAndKeyBindings;
import sheets.core.project.profile.ShellCommandTemplate;
import sheets.core.project.profile.TrustedProjects;
import sheets.core.storage.snapshot.ProjectSnapshot;
import sheets.core.tool.Builder;
import sheets.core.tool.Clue;
import sheets.core.tool.Goal;
import sheets.core.tool.Launch;
import sheets.core.tool.RunConfiguration;

/** The builds of an open project: what to run, what the output means, and whether the project is trusted. */
public final class BuildService {
    private static final int LONGEST_PURPOSE = 600;

    private final Project project;
    private final List<Builder> builders;

    /**
     * Where a command is run from.
     *
     * @param line in the file, or 0 for the fragment's first
     */
    public record CodePosition(FragmentId fragment, int line) {}

    /**
     * A command that is ready to run.
     *
     * @param expert the name of the one that gave it, or empty text if a profile did
     */
    public record PlannedCommand(String name, String expert, Launch launch) {}

    /** A sheet that has been made of a stack trace, with the frames that are in the project or its libraries. */
    public record StackTraceSheet(FragmentId sheet, String name, List<BuildMessageSourceLocation> frames) {
        /** The project's innermost frame. */
        public BuildMessageSourceLocation mainFrame() {
            return mainFrameOf(frames);
        }
    }

    public BuildService(Project project) {
        this.project = project;
        builders = buildersOf(project.experts());
    }

    static List<Builder> buildersOf(ExpertRegistry experts) {
        return experts.all().stream()
                .flatMap(expert -> expert.builder().stream())
                .toList();
    }

    /** The goals, and then the profiles' own commands, each with the words that a profile gives it. */
    public Map<String, String> commands() {
        Map<String, String> all = new LinkedHashMap<>();
        Stream.of(Goal.values()).forEach(goal -> all.put(goal.toString(), ""));
        project.profile()
                .commands()
                .forEach((name, command) ->
                        all.put(name, String.join(" ", command.template().words())));
        return all;
    }

    /**
     * Saves the drafts that a command would otherwise run without, and returns how many there were.
     *
     * @throws Refusal if the command may not run, or a draft cannot be saved
     */
    public int saveDraftsFor(String name, Optional<CodePosition> at) {
        if (!pendingDrafts().isEmpty()) {
            check(name, at);
        }
        return saveDrafts();
    }

    /** Like {@link #saveDraftsFor}, for a caller that has checked that it may run. */
    public int saveDrafts() {
        List<Draft> drafts = pendingDrafts();
        if (!drafts.isEmpty()) {
            try {
                List<Change> saves = drafts.stream()
                        .<Change>map(draft -> new Change.CommitDraft(draft, false))
                        .toList();
                project.apply(new Transaction("Save All", saves));
            } catch (Refusal refusal) {
                throw new Refusal(
                        "Nothing was run, since the drafts cannot be saved. " + refusal.getMessage()
                                + " Fix or discard that draft in the window.",
                        refusal);
            }
        }
        return drafts.size();
    }

    /** The places in the code that a command's output leads to. Call it after the files have been read again. */
    public List<BuildMessageSourceLocation> placesIn(List<String> output) {
        // The command may have generated sources or downloaded libraries.
        project.rerunSlowSheets();
        try (Snapshot snapshot = project.snapshot()) {
            return BuildMessageSourceLocation.in(output, snapshot, project.experts());
        }
    }

    /** The drafts of this branch whose code is in the working tree, the outermost first. */
    private List<Draft> pendingDrafts() {
        try (Snapshot snapshot = project.snapshot()) {
            DraftRegistry drafts = project.drafts();
            return drafts.all().stream()
                    .filter(draft -> draft.belongsOn(drafts.branch())
                            && snapshot.find(draft.fragment())
                                    .flatMap(Fragment::place)
                                    .isPresent())
                    .sorted(Comparator.comparingInt(draft -> depthOf(snapshot.get(draft.fragment()))))
                    .toList();
        }
    }

    private void checkAllowed(String name) {
        ProfileBuildCommand command = project.profile().commands().get(name);
        if (!commands().containsKey(name)) {
            throw new Refusal("There is no command " + name + ". The commands are "
                    + String.join(", ", commands().keySet())
                    + ", and a line `command NAME PROGRAM` in .sheetsrc adds one.");
        } else if (command == null) {
            requireTrust("Building runs the project's own code");
        } else if (command.isProjects()) {
            requireTrust("The command " + name + " comes from the project's own .sheetsrc");
        }
    }

    /**
     * Refuses a command that does not exist or waits for trust, so that no draft is saved for nothing.
     *
     * @param name as for {@link #plan}
     */
    public void check(String name, Optional<CodePosition> at) {
        // What is at a place is not known until its draft is saved.
        boolean hasOwn = project.profile().commands().values().stream().anyMatch(command -> !command.isProjects());
        if (!name.isEmpty() || at.isEmpty() || !hasOwn) {
            checkAllowed(name.isEmpty() ? Goal.BUILD.toString() : name);
        }
    }

    /**
     * Says what to run, and runs nothing but perhaps a question to a trusted project's tool.
     *
     * @param name empty text for the test or the program at a place, or with no place for the build
     */
    public PlannedCommand plan(String name, Optional<CodePosition> at) {
        try (ProjectSnapshot snapshot = project.snapshot(() -> false)) {
            Optional<Fragment> code = at.map(place -> codeAt(snapshot, place));
            String chosen = !name.isEmpty()
                    ? name
                    : code.map(fragment -> goalAt(snapshot, fragment))
                            .orElse(Goal.BUILD)
                            .toString();
            checkAllowed(chosen);
            ProfileBuildCommand command = project.profile().commands().get(chosen);
            if (command == null) {
                return planWithBuildTool(snapshot, chosen, code);
            }
            List<String> words = command.template().fill(keyword -> valuesOf(keyword, snapshot, at, chosen));
            if (words.get(0).contains("/")) {
                words = new ArrayList<>(words);
                words.set(0, project.root().resolve(words.get(0)).normalize().toString());
            }
            return new PlannedCommand(chosen, "", Launch.of(project.root(), words));
        }
    }

    /** The frames of a trace, of which one must be the project's. It may decompile many classes, so do not call it on the writer. */
    public static List<BuildMessageSourceLocation> framesIn(String trace, Snapshot snapshot, ExpertRegistry experts) {
        var filter = new BuildOutputCollector(experts);
        filter.accept(trace);
        if (buildersOf(experts).stream()
                .flatMap(builder -> builder.clues(snapshot, filter.lines()).stream())
                .noneMatch(clue -> clue.sort() == Clue.Sort.FRAME)) {
            throw new Refusal("That text has no stack frame in this project's code, so no sheet was made. Give it"
                    + " the whole trace, with its lines that start with \"at\".");
        }
        return buildersOf(experts).stream()
                .flatMap(builder -> builder.frames(snapshot, filter.lines()).stream())
                .map(clue -> BuildMessageSourceLocation.of(clue, snapshot.get(clue.fragment())))
                .distinct()
                .toList();
    }

    /**
     * Makes a sheet of the fragments in a stack trace, the innermost first. Those of libraries are folded.
     *
     * @param name empty text to have one chosen
     * @param origin as for a {@link Transaction}
     */
    public StackTraceSheet createStackTraceSheet(List<BuildMessageSourceLocation> frames, String name, String origin) {
        String chosen = name;
        try (Snapshot snapshot = project.snapshot()) {
            String stem =
                    "Trace in " + snapshot.get(mainFrameOf(frames).fragment()).name();
            List<String> taken = snapshot.sheets().stream().map(Fragment::text).toList();
            for (int number = 1; name.isEmpty() && (number == 1 || taken.contains(chosen)); number++) {
                chosen = number == 1 ? stem.strip() : stem.strip() + " " + number;
            }
        }
        String thrown = frames.stream()
                .map(BuildMessageSourceLocation::message)
                .filter(message -> !message.isEmpty())
                .distinct()
                .collect(Collectors.joining("\nCaused by: "));
        Map<String, String> purpose = thrown.isEmpty()
                ? Map.of()
                : Map.of("purpose", thrown.substring(0, Math.min(thrown.length(), LONGEST_PURPOSE)));
        List<FragmentId> entries = frames.stream()
                .map(BuildMessageSourceLocation::fragment)
                .distinct()
                .toList();
        Map<FragmentId, View> folded =
                entries.stream().filter(FragmentId::isOfLibrary).collect(Collectors.toMap(id -> id, id -> View.TOC));
        var sheet = new Change.NewSheet(chosen, entries, "", purpose, folded);
        Commit commit =
                project.apply(Transaction.of("New Sheet: " + chosen, sheet).from(origin));
        return new StackTraceSheet(commit.results().get(0), chosen, frames);
    }

    /** Whether a profile replaces the command for a goal, so that only that command may test or run. */
    public boolean isReplaced(Goal goal) {
        return project.profile().commands().containsKey(goal.toString());
    }

    /**
     * Whether the code at a place is a test or a program.
     *
     * @throws Refusal if it is neither
     */
    public Goal goalAt(Snapshot snapshot, FragmentId at) {
        return goalAt(snapshot, codeAt(snapshot, new CodePosition(at, 0)));
    }

    public Optional<String> programAt(Snapshot snapshot, FragmentId at) {
        return builders.stream()
                .flatMap(builder -> builder.programAt(snapshot, snapshot.get(at)).stream())
                .findFirst();
    }

    /** The command that compiles a program, and then the one that starts it. */
    public List<PlannedCommand> plan(RunConfiguration program) {
        requireTrust("A program is the project's own code");
        if (!Files.isDirectory(project.root().resolve(program.folder()))) {
            throw new Refusal("There is no folder " + program.folder() + ". Change the run configuration's folder.");
        }
        try (Snapshot snapshot = project.snapshot()) {
            return project.experts().all().stream()
                    .map(expert -> expert.builder().stream()
                            .flatMap(builder -> builder.launchProgram(snapshot, program).stream())
                            .map(launch -> new PlannedCommand(Goal.RUN.toString(), expert.name(), launch))
                            .toList())
                    .filter(steps -> !steps.isEmpty())
                    .findFirst()
                    .orElseThrow(() -> new Refusal(
                            "The project has no class " + program.main() + ". Change the run configuration's class."));
        }
    }

    /** Plans to write a run configuration into the project's profile. */
    public static Plan share(Snapshot snapshot, String name, RunConfiguration program) {
        String profile = ".sheetsrc";
        return Plan.of(
                "Share " + name,
                snapshot.fileVersion(profile)
                        .map(file -> snapshot.get(file.id()))
                        .<Change>map(file -> new Change.Replace(
                                file.id(),
                                SettingsAndKeyBindings.withProgram(file.text(), name, program),
                                file.edition(),
                                false))
                        .orElseGet(() ->
                                new Change.NewFile(profile, SettingsAndKeyBindings.withProgram("", name, program))));
    }

    public boolean isTrusted() {
        return project.experts().site().isTrusted();
    }

    /** Records the user's choice. Giving trust asks the build tool afresh, and returns what went wrong with that. */
    public List<String> setTrusted(boolean trusted, BooleanSupplier cancelled) {
        TrustedProjects.set(project.root(), project.experts().site().environment(), trusted);
        List<String> trouble = new ArrayList<>();
        if (trusted) {
            try (Snapshot snapshot = project.snapshot()) {
                builders.forEach(builder -> trouble.addAll(builder.askAgain(snapshot, cancelled)));
            }
        }
        // The tool may have reported other encodings.
        project.catchUp(Progress.UNSEEN);
        project.rerunSlowSheets();
        return trouble;
    }

    /** What the experts know of how the project is built. The first line sums it up. */
    public List<String> describe() {
        try (Snapshot snapshot = project.snapshot()) {
            return builders.stream()
                    .flatMap(builder -> builder.describe(snapshot).stream())
                    .toList();
        }
    }

    private PlannedCommand planWithBuildTool(Snapshot snapshot, String name, Optional<Fragment> code) {
        Goal goal = Goal.valueOf(name.toUpperCase(Locale.ROOT));
        return project.experts().all().stream()
                .flatMap(expert -> expert
                        .builder()
                        .flatMap(builder -> builder.launch(snapshot, goal, code))
                        .map(launch -> new PlannedCommand(name, expert.name(), launch))
                        .stream())
                .findFirst()
                .orElseThrow(() -> new Refusal("Nothing in this project says how to " + goal + " it. Put a line"
                        + " `command " + goal + " PROGRAM ARGUMENTS` in its .sheetsrc."));
    }

    private void requireTrust(String why) {
        if (!isTrusted()) {
            throw new Refusal(
                    why + ", and " + project.root() + " is not trusted. If you trust it, run `sheets trust`.");
        }
    }

    private Goal goalAt(Snapshot snapshot, Fragment code) {
        return builders.stream()
                .flatMap(builder -> builder.goalAt(snapshot, code).stream())
                .findFirst()
                .orElseThrow(() -> new Refusal(code.address() + " is in no test, and in no program that can be run."
                        + " Choose a test, or code in a class that has a main method."));
    }

    private List<String> valuesOf(String keyword, ProjectSnapshot snapshot, Optional<CodePosition> at, String command) {
        if (keyword.equals(ShellCommandTemplate.CHANGED)) {
            return changedFiles(snapshot, command);
        }
        CodePosition where =
                at.orElseThrow(() -> new Refusal("The command " + command + " has " + keyword + " in it, so it"
                        + " needs a place. Put the caret in some code, or on the command line give --at ADDRESS."));
        Fragment code = codeAt(snapshot, where);
        Place place = code.place().orElseThrow();
        Map<String, String> values = new HashMap<>();
        values.put("{file}", project.root().resolve(place.file()).toString());
        values.put("{line}", String.valueOf(where.line() > 0 ? where.line() : place.line()));
        builders.forEach(builder -> values.putAll(builder.keywords(snapshot, code)));
        return List.of(Optional.ofNullable(values.get(keyword))
                .orElseThrow(() -> new Refusal("The command " + command + " has " + keyword + " in it, and there is"
                        + " none at " + code.address() + ". Choose other code.")));
    }

    private List<String> changedFiles(ProjectSnapshot stored, String command) {
        GitClient git = stored.comparer().git();
        List<String> files = git.changesSince(git.head(), stored.view()).stream()
                .filter(change -> change.after() != null)
                .map(change -> project.root().resolve(change.path()).toString())
                .toList();
        if (files.isEmpty()) {
            // Given no files, many a formatter takes them all.
            throw new Refusal("No file differs from HEAD, so the command " + command + " has nothing to work on.");
        }
        return files;
    }

    private static Fragment codeAt(Snapshot snapshot, CodePosition at) {
        Fragment code = snapshot.get(at.fragment());
        if (code.place().isEmpty()) {
            throw new Refusal(code.address() + " is in no file of this working tree. Choose some code.");
        }
        return code;
    }

    private static int depthOf(Fragment fragment) {
        return fragment.owner().map(owner -> depthOf(owner) + 1).orElse(0);
    }

    private static BuildMessageSourceLocation mainFrameOf(List<BuildMessageSourceLocation> frames) {
        return frames.stream()
                .filter(frame -> !frame.fragment().isOfLibrary())
                .findFirst()
                .orElseThrow();
    }
}
