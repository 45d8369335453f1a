package sheets.ui.workbench.commands;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.stream.Collectors;
import javax.swing.Timer;
import sheets.core.change.Event;
import sheets.core.model.Fragment;
import sheets.core.model.FragmentId;
import sheets.core.model.Snapshot;
import sheets.core.project.Project;
import sheets.core.project.profile.SettingDefinitions;
import sheets.core.text.EnglishPhrases;
import sheets.core.tool.Goal;
import sheets.core.tool.RunConfiguration;
import sheets.core.tool.TestResult;
import sheets.core.tool.TestStatus;
import sheets.service.build.BuildService;
import sheets.service.testing.TestService;
import sheets.ui.background.AsyncProjectAccess;
import sheets.ui.editor.buffer.FragmentDisplayName;
import sheets.ui.editor.host.SheetViewContext;
import sheets.ui.editor.model.SheetEntryList;
import sheets.ui.look.PickListItem;
import sheets.ui.look.TestStatusIcon;
import sheets.ui.look.Widgets;
import sheets.ui.panel.build.RecordingView;
import sheets.ui.panel.build.RunConfigurations;
import sheets.ui.panel.build.RunPanels;
import sheets.ui.panel.build.WindowBuildRunner.Order;
import sheets.ui.workbench.action.ActionRegistry;
import sheets.ui.workbench.action.CommandPrecondition;
import sheets.ui.workbench.action.WindowCommandIds;
import sheets.ui.workbench.frame.CommandTargetSelection;
import sheets.ui.workbench.frame.EditorTabManager;
import sheets.ui.workbench.frame.FragmentNavigator;
import sheets.ui.workbench.frame.PromptDialogs;

/** The commands that run tests and programs, record runs, and explain failures. */
public final class RunAndTestCommands {
    private static final int MILLIS_AFTER_SAVE = 300;

    private final SheetViewContext host;
    private final AsyncProjectAccess backend;
    private final ActionRegistry actions;
    private final EditorTabManager tabs;
    private final CommandTargetSelection selection;
    private final FragmentNavigator navigator;
    private final PromptDialogs prompts;
    private final RunPanels runs;
    private final RunConfigurations configurations;
    private Optional<RecordingView> recording = Optional.empty();

    public RunAndTestCommands(
            SheetViewContext host,
            EditorTabManager tabs,
            CommandTargetSelection selection,
            FragmentNavigator navigator,
            PromptDialogs prompts,
            RunPanels runs) {
        this.host = host;
        this.tabs = tabs;
        this.selection = selection;
        this.navigator = navigator;
        this.prompts = prompts;
        this.runs = runs;
        backend = host.backend();
        actions = host.actions();
        configurations = new RunConfigurations(backend, host.windowState(), prompts);
    }

    public void install() {
        var code = selection.needsCode();
        actions.add(
                WindowCommandIds.RUN_HERE,
                "Run the Test or Program Here",
                code,
                it -> runAt(new BuildService.CodePosition(it.id(), selection.line())));
        actions.add(
                "test-all",
                "Run All Tests",
                () -> backend.write(project -> new BuildService(project).isReplaced(Goal.TEST), isReplaced -> {
                    if (isReplaced) {
                        runs.builds().run(new Order(Goal.TEST.toString(), Optional.empty()));
                    } else {
                        runs.tests().run("", false);
                    }
                }));
        actions.add(
                "test-affected", "Run the Affected Tests", () -> runs.tests().run("", true));
        actions.add(
                "test-failed",
                "Rerun the Failed Tests",
                () -> runs.tests()
                        .run(
                                runs.tests().failed().isEmpty()
                                        ? "outcome:failed"
                                        : queryFor(runs.tests().failed()),
                                false));
        actions.add(
                "test-this-code",
                "Run the Tests of This Code",
                code,
                it -> runs.tests().run("tests:@" + it.id(), false));
        var failure = new CommandPrecondition<>(
                runs.tests()::selectedFailure, "Choose a failed test in the Tests panel first.");
        actions.add(
                "show-failure-frames",
                "Open the Failure's Frames as a Sheet",
                failure,
                it -> BuildMenuCommands.openTrace(backend, navigator, it::trace));
        actions.add(
                "show-changes-since-pass",
                "Show What Changed Since the Test Passed",
                failure,
                this::showChangesSincePass);
        actions.add("toggle-coverage", "Coverage in the Gutter", host.testStatus()::toggleCoverage);
        actions.setCheckedWhen("toggle-coverage", host.testStatus()::showsCoverage);
        installPrograms();
        installRecording();
        Timer afterSave = Widgets.delayed(
                MILLIS_AFTER_SAVE,
                () -> backend.write(project -> new BuildService(project).isTrusted(), isTrusted -> {
                    if (isTrusted) {
                        runs.tests().runAffectedQuietly();
                    }
                }));
        backend.addListener(events -> {
            if (host.state().profile().get(SettingDefinitions.TEST_ON_SAVE)
                    && events.stream().anyMatch(Event.Replaced.class::isInstance)) {
                afterSave.restart();
            }
        });
    }

    private void installPrograms() {
        actions.add("run-program", "Run a Configuration…", () -> chooseProgram("Run", runs.programs()::run));
        actions.add("edit-program", "Run with Arguments…", () -> {
            BiConsumer<String, RunConfiguration> edit =
                    (name, program) -> configurations.edit(name, program, runs.programs()::run);
            Optional<FragmentId> here = selection.code().map(FragmentDisplayName::id);
            backend.typeAhead().holdWhileOpening();
            backend.write(
                    project -> here.flatMap(id -> programAt(project, id)),
                    main -> main.ifPresentOrElse(
                            it -> configurations.of(it, edit), () -> chooseProgram("Change", edit)));
        });
        actions.add(
                "remove-program",
                "Remove a Run Configuration…",
                () -> chooseProgram("Remove", (name, program) -> {
                    if (!configurations.remove(name)) {
                        actions.fail(name + " comes from a .sheetsrc. Delete its line there.");
                    }
                }));
    }

    private void installRecording() {
        actions.add(
                "record-here",
                "Record the Test or Program Here",
                selection.needsCode(),
                code -> runs.tests().record(code.id(), (calls, methods) -> {
                    if (calls.calls().isEmpty()) {
                        actions.fail("No code of the project ran, so there is nothing to show.");
                        return;
                    }
                    tabs.openList("Recording", methods);
                    recording = tabs.current().map(view -> new RecordingView(view, calls));
                    if (calls.isCut()) {
                        backend.notices()
                                .warn("Only the first "
                                        + EnglishPhrases.count(calls.calls().size(), "call") + " were recorded.");
                    }
                }));
        var shown = new CommandPrecondition<>(
                () -> recording.filter(it -> tabs.current().filter(it::isIn).isPresent()),
                "Record a test or a program first.");
        actions.add("next-call", "Next Call of This Method", shown, it -> it.step(1));
        actions.add("previous-call", "Previous Call of This Method", shown, it -> it.step(-1));
        actions.add("next-throw", "Go to Where an Exception Was First Thrown", shown, it -> {
            if (!it.goToNextThrow()) {
                actions.fail("No recorded call threw an exception.");
            }
        });
    }

    /** What is at a place is not known until its draft is saved. */
    private void runAt(BuildService.CodePosition at) {
        runs.tracker()
                .afterSaving(
                        project -> new BuildService(project).check("", Optional.of(at)),
                        () -> backend.<Runnable>write(
                                project -> {
                                    var builds = new BuildService(project);
                                    try (Snapshot snapshot = project.snapshot()) {
                                        Goal goal = builds.goalAt(snapshot, at.fragment());
                                        Fragment code = snapshot.get(at.fragment());
                                        Optional<String> main = builds.programAt(snapshot, at.fragment());
                                        if (!builds.isReplaced(goal) && goal == Goal.RUN && main.isPresent()) {
                                            return () -> configurations.of(main.get(), runs.programs()::run);
                                        }
                                        Optional<FragmentId> test =
                                                TestService.testAround(snapshot, project.experts(), code);
                                        return !builds.isReplaced(goal) && goal == Goal.TEST && test.isPresent()
                                                ? () -> runs.tests().run(queryFor(List.of(test.get())), false)
                                                : () -> runs.builds().run(new Order("", Optional.of(at)));
                                    }
                                },
                                Runnable::run));
    }

    private static Optional<String> programAt(Project project, FragmentId code) {
        try (Snapshot snapshot = project.snapshot()) {
            return new BuildService(project).programAt(snapshot, code);
        }
    }

    private static String queryFor(List<FragmentId> tests) {
        return tests.stream().map(id -> "at:@" + id).collect(Collectors.joining(" or "));
    }

    private void chooseProgram(String verb, BiConsumer<String, RunConfiguration> then) {
        configurations.load(all -> {
            if (all.isEmpty()) {
                actions.fail(
                        "There is no run configuration yet. Put the caret in a class with a main method, and choose Build › Run with Arguments.");
                return;
            }
            var icon = new TestStatusIcon(TestStatus.PROGRAM);
            prompts.pickFrom(
                    verb + " a configuration",
                    List.copyOf(all.entrySet()),
                    Map.Entry::getKey,
                    it -> new PickListItem(
                            icon, it.getKey(), it.getValue().main(), () -> then.accept(it.getKey(), it.getValue())));
        });
    }

    private void showChangesSincePass(TestResult failure) {
        backend.readAndOpen(
                snapshot -> SheetEntryList.of(
                        "Changed since "
                                + FragmentDisplayName.of(snapshot.get(failure.test()))
                                        .name() + " passed",
                        TestService.changedSinceLastPass(snapshot, backend.experts(), failure.test()),
                        List.of()),
                changed -> {
                    if (changed.size() == 0) {
                        actions.fail(
                                "The test has not passed in Sheets before, or it ran no method that has changed since.");
                    } else {
                        tabs.openList("Changed Since It Passed", changed);
                    }
                });
    }
}
