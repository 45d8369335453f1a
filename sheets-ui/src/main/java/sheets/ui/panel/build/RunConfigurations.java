package sheets.ui.panel.build;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.Supplier;
import sheets.core.model.Refusal;
import sheets.core.tool.RunConfiguration;
import sheets.service.build.BuildService;
import sheets.ui.background.AsyncProjectAccess;
import sheets.ui.background.WindowStateStore;
import sheets.ui.workbench.frame.PromptDialogs;
import sheets.ui.workbench.frame.PromptForm;

/**
 * The run configurations of a project: the user's own, which are in the window's state, and those that profiles share.
 * For Swing's thread.
 */
public record RunConfigurations(AsyncProjectAccess backend, WindowStateStore windowState, PromptDialogs prompts) {
    private static final String SECTION = "program.";

    /** Passes on all of them by name. One of the user's own hides a shared one. */
    public void load(Consumer<Map<String, RunConfiguration>> then) {
        backend.typeAhead().holdWhileOpening();
        backend.write(project -> project.profile().programs(), shared -> {
            Map<String, RunConfiguration> all = new TreeMap<>(shared);
            windowState.section(SECTION).forEach((name, text) -> all.put(name, RunConfiguration.parse(text)));
            then.accept(all);
        });
    }

    /** Passes on the first configuration of a program, or else a new one that is named after it. */
    public void of(String main, BiConsumer<String, RunConfiguration> then) {
        load(all -> all.entrySet().stream()
                .filter(it -> it.getValue().main().equals(main))
                .findFirst()
                .ifPresentOrElse(
                        it -> then.accept(it.getKey(), it.getValue()),
                        () -> then.accept(main.replaceFirst(".*[.$]", ""), RunConfiguration.of(main))));
    }

    /** Lets the user change a configuration, keeps it, and passes it on. */
    public void edit(String name, RunConfiguration old, BiConsumer<String, RunConfiguration> then) {
        var form = new PromptForm();
        Supplier<String> newName = form.required("Name of the run configuration", name);
        Supplier<String> main = form.required("Main class", old.main());
        Supplier<String> arguments = form.amend("Arguments", RunConfiguration.textOf(old.arguments()));
        Supplier<String> options = form.amend(
                "JVM options, such as -Xmx1g or --add-opens=java.base/java.lang=ALL-UNNAMED",
                RunConfiguration.textOf(old.options()));
        Supplier<String> variables =
                form.amend("Environment, such as PORT=8080", RunConfiguration.textOf(old.variables()));
        Supplier<String> folder = form.amend("Working folder, from the project's root", old.folder());
        BooleanSupplier shares = form.option("Share it in the project's .sheetsrc", 'S', false);
        prompts.fillIn(form, () -> {
            try {
                String place = folder.get().isBlank()
                        ? ""
                        : RunConfiguration.textOf(List.of("in", folder.get().strip()));
                RunConfiguration program = RunConfiguration.parse(
                        String.join(" ", place, variables.get(), options.get(), main.get(), arguments.get()));
                if (!program.main().equals(main.get().strip())) {
                    throw new Refusal(
                            "Each JVM option must be one word that starts with a dash, and each variable must be NAME=VALUE. This is neither: "
                                    + program.main());
                }
                keep(newName.get().strip(), program, shares.getAsBoolean(), then);
            } catch (Refusal mistake) {
                backend.notices().refuse(mistake.getMessage());
            }
        });
    }

    /** Forgets one of the user's own. Returns false if there is none of that name. */
    public boolean remove(String name) {
        Map<String, String> own = new HashMap<>(windowState.section(SECTION));
        boolean wasThere = own.remove(name) != null;
        windowState.putSection(SECTION, own);
        return wasThere;
    }

    private void keep(
            String name, RunConfiguration program, boolean shares, BiConsumer<String, RunConfiguration> then) {
        if (!shares) {
            Map<String, String> own = new HashMap<>(windowState.section(SECTION));
            own.put(name, program.toString());
            windowState.putSection(SECTION, own);
            then.accept(name, program);
            return;
        }
        backend.apply(snapshot -> BuildService.share(snapshot, name, program), commit -> {
            remove(name);
            then.accept(name, program);
        });
    }
}
