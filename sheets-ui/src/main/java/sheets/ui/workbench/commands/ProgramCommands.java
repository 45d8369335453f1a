package sheets.ui.workbench.commands;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;
import sheets.core.model.Fragment;
import sheets.core.model.FragmentId;
import sheets.core.model.Snapshot;
import sheets.core.project.Project;
import sheets.core.tool.Goal;
import sheets.core.tool.RunConfiguration;
import sheets.core.tool.TestStatus;
import sheets.service.build.BuildService;
import sheets.service.testing.TestService;
import sheets.ui.background.AsyncProjectAccess;
import sheets.ui.editor.buffer.FragmentDisplayName;
import sheets.ui.look.PickListItem;
import sheets.ui.look.TestStatusIcon;
import sheets.ui.panel.build.RunConfigurations;
import sheets.ui.panel.build.RunPanels;
import sheets.ui.panel.build.WindowBuildRunner.Order;
import sheets.ui.workbench.action.ActionRegistry;
import sheets.ui.workbench.action.WindowCommandIds;
import sheets.ui.workbench.frame.CommandTargetSelection;
import sheets.ui.workbench.frame.PromptDialogs;

/** The commands that run the code at the caret, and that keep run configurations. */
public record ProgramCommands(
        AsyncProjectAccess backend,
        ActionRegistry actions,
        CommandTargetSelection selection,
        PromptDialogs prompts,
        RunPanels runs,
        RunConfigurations configurations) {

    public void install() {
        actions.add(
                WindowCommandIds.RUN_HERE,
                "Run the Test or Program Here",
                selection.needsCode(),
                it -> runAt(new BuildService.CodePosition(it.id(), selection.line())));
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
                                                ? () -> runs.tests()
                                                        .run(TestCommands.queryFor(List.of(test.get())), false)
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
}
