package sheets.cli.command;

import java.io.IOException;
import java.nio.charset.CharacterCodingException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import sheets.cli.console.CliConsole;
import sheets.cli.console.JsonLinesPrinter;
import sheets.core.expert.LanguageExpert;
import sheets.core.expert.Source;
import sheets.core.kit.ExpertContract;
import sheets.core.model.Kind;
import sheets.core.model.Refusal;
import sheets.core.project.ExpertRegistryFactory;
import sheets.core.project.language.ExpertLoader;
import sheets.core.text.EnglishPhrases;

@Command(
        name = "experts",
        description = "List the language experts, and report any that is broken.",
        footer = {"", "Examples:", "  sheets experts", "  sheets experts --check samples/app.ini"})
final class ExpertsCommand implements CliAction {
    @Option(
            names = "--check",
            arity = "1..*",
            paramLabel = "FILE",
            description = "Test the experts on these UTF-8 files: round trip, stable ids, broken text.")
    List<String> samples = new ArrayList<>();

    @Option(names = "--json", description = "Print JSON Lines.")
    boolean json;

    /** Makes an expert do its lazy loading now, so that any errors are reported. */
    static void forceLoad(LanguageExpert expert) {
        try {
            expert.highlight("");
        } catch (RuntimeException | LinkageError crash) {
            throw new Refusal(
                    "The " + expert.name() + " expert fails on empty text (" + crash
                            + "). Please report this to its authors.",
                    crash);
        }
    }

    @Override
    public int run(Path folder, CliConsole console, ProjectAccess access) {
        List<String> faults = new ArrayList<>();
        Map<LanguageExpert, String> origins = ExpertRegistryFactory.find(access.environment(console), faults::add)
                .origins();
        origins.keySet().forEach(ExpertsCommand::forceLoad);
        if (samples.isEmpty()) {
            origins.forEach((expert, origin) -> print(console, expert, origin));
            if (!json) {
                ExpertLoader.folderOf(access.environment(console))
                        .ifPresent(own -> console.warn("To add your own experts, put them in " + own + "."));
            }
        }
        for (String sample : samples) {
            check(console.fileAt(sample), origins.keySet(), console, faults);
        }
        faults.forEach(console::warn);
        return faults.isEmpty() ? DONE : REFUSED;
    }

    private void print(CliConsole console, LanguageExpert expert, String origin) {
        List<String> kinds = expert.kinds().stream().map(Kind::name).toList();
        if (json) {
            JsonLinesPrinter.print(console, out -> {
                out.writeStringField("name", expert.name());
                out.writeStringField("origin", origin);
                JsonLinesPrinter.writeStrings(out, "kinds", kinds);
            });
        } else {
            console.println(String.format(Locale.ROOT, "%-10s %s: %s", expert.name(), origin, String.join(" ", kinds)));
        }
    }

    private static void check(Path file, Set<LanguageExpert> experts, CliConsole console, List<String> faults) {
        String name = String.valueOf(file.getFileName());
        LanguageExpert expert =
                experts.stream().filter(it -> it.claims(name)).findFirst().orElse(null);
        if (expert == null) {
            faults.add("No expert claims " + name + ". Check which file extensions your expert claims.");
            return;
        }
        try {
            List<String> found = ExpertContract.check(expert, new Source(name, Files.readString(file)));
            faults.addAll(found);
            if (found.isEmpty()) {
                console.println(name + ": the " + expert.name() + " expert passed all checks.");
            }
        } catch (IOException failure) {
            String cause =
                    failure instanceof CharacterCodingException ? "it is not UTF-8" : EnglishPhrases.causeOf(failure);
            faults.add("Cannot read " + file + ": " + cause + ".");
        }
    }
}
