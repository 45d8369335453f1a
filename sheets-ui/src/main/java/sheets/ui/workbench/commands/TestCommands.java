package sheets.ui.workbench.commands;

import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.Collectors;
import javax.swing.Timer;
import sheets.core.change.Event;
import sheets.core.model.FragmentId;
import sheets.core.project.profile.SettingDefinitions;
import sheets.core.text.EnglishPhrases;
import sheets.core.tool.Goal;
import sheets.core.tool.TestResult;
import sheets.service.build.BuildService;
import sheets.service.testing.TestService;
import sheets.ui.background.AsyncProjectAccess;
import sheets.ui.editor.buffer.FragmentDisplayName;
import sheets.ui.editor.host.EditorSettings;
import sheets.ui.editor.host.TestStatusCache;
import sheets.ui.editor.model.SheetEntryList;
import sheets.ui.look.Widgets;
import sheets.ui.panel.build.RecordingView;
import sheets.ui.panel.build.RunPanels;
import sheets.ui.panel.build.WindowBuildRunner.Order;
import sheets.ui.workbench.action.ActionRegistry;
import sheets.ui.workbench.action.CommandPrecondition;
import sheets.ui.workbench.frame.CommandTargetSelection;
import sheets.ui.workbench.frame.EditorTabManager;
import sheets.ui.workbench.frame.FragmentNavigator;

/** The commands that run tests, record runs, and explain failures. */
public record TestCommands(
        AsyncProjectAccess backend,
        ActionRegistry actions,
        EditorTabManager tabs,
        CommandTargetSelection selection,
        FragmentNavigator navigator,
        RunPanels runs) {
    private static final int MILLIS_AFTER_SAVE = 300;

    public void install(EditorSettings state, TestStatusCache statuses) {
        var code = selection.needsCode();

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
        actions.add("toggle-coverage", "Coverage in the Gutter", statuses::toggleCoverage);
        actions.setCheckedWhen("toggle-coverage", statuses::showsCoverage);

        installRecording();
        Timer afterSave = Widgets.delayed(
                MILLIS_AFTER_SAVE,
                () -> backend.write(project -> new BuildService(project).isTrusted(), isTrusted -> {
                    if (isTrusted) {
                        runs.tests().runAffectedQuietly();
                    }
                }));
        backend.addListener(events -> {
            if (state.profile().get(SettingDefinitions.TEST_ON_SAVE)
                    && events.stream().anyMatch(Event.Replaced.class::isInstance)) {
                afterSave.restart();
            }
        });
    }

    private void installRecording() {
        var recording = new AtomicReference<RecordingView>();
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
                    tabs.current().ifPresent(view -> recording.set(new RecordingView(view, calls)));
                    if (calls.isCut()) {
                        backend.notices()
                                .warn("Only the first "
                                        + EnglishPhrases.count(calls.calls().size(), "call") + " were recorded.");
                    }
                }));
        var shown = new CommandPrecondition<>(
                () -> Optional.ofNullable(recording.get())
                        .filter(it -> tabs.current().filter(it::isIn).isPresent()),
                "Record a test or a program first.");
        actions.add("next-call", "Next Call of This Method", shown, it -> it.step(1));
        actions.add("previous-call", "Previous Call of This Method", shown, it -> it.step(-1));
        actions.add("next-throw", "Go to Where an Exception Was First Thrown", shown, it -> {
            if (!it.goToNextThrow()) {
                actions.fail("No recorded call threw an exception.");
            }
        });
    }

    static String queryFor(List<FragmentId> tests) {
        return tests.stream().map(id -> "at:@" + id).collect(Collectors.joining(" or "));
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
