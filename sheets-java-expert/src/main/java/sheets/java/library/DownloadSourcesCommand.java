package sheets.java.library;

import com.google.auto.service.AutoService;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import sheets.core.command.Command;
import sheets.core.command.CommandProvider;
import sheets.core.command.Plan;
import sheets.core.model.Snapshot;
import sheets.core.text.EnglishPhrases;
import sheets.java.ask.BuildToolModelFetcher;
import sheets.java.build.ProjectBuildFiles;
import sheets.java.build.SourceSetBuildInfo;
import sheets.java.project.JavaSourceSetModel;

/** Has the project's build tool download the sources of its libraries. */
@AutoService(CommandProvider.class)
public final class DownloadSourcesCommand implements CommandProvider {
    private static final Duration TIME_LIMIT = Duration.ofMinutes(30);
    private static final int MOST_LISTED = 10;

    @Override
    public List<Command> commands() {
        return List.of(Command.named("download-sources", "Download Library Sources")
                .help("Have Maven or Gradle download the sources of the project's libraries.")
                .traits(Command.Trait.READ_ONLY, Command.Trait.NEEDS_TRUST)
                .onCommandLine("download-sources", "")
                .plannedBy((snapshot, request) -> download(snapshot)));
    }

    private static Plan download(Snapshot snapshot) {
        var files = new ProjectBuildFiles(snapshot, snapshot.fileVersions());
        List<String> folders = JavaSourceSetModel.buildFolders(files);
        if (folders.isEmpty()) {
            return new Plan.Refused(
                    "This project has no Maven or Gradle build. Put NAME-sources.jar beside each NAME.jar instead.");
        }
        // This waits for any run of the tool that is under way, since two would disturb each other.
        JavaSourceSetModel.of(snapshot);
        List<SourceSetBuildInfo> sets = new BuildToolModelFetcher(
                        snapshot.site(), files, TIME_LIMIT, snapshot::isAbandoned)
                .downloadingSources()
                .ask(folders);
        JavaLibraries.downloads(snapshot.site()).incrementAndGet();
        Optional<String> failure = sets.stream()
                .flatMap(set -> set.get(SourceSetBuildInfo.Fact.DOUBT).stream())
                .findFirst();
        List<Path> jars = sets.stream()
                .flatMap(set -> Stream.concat(
                        set.paths(SourceSetBuildInfo.Fact.LIBRARY).stream(),
                        set.paths(SourceSetBuildInfo.Fact.RUNTIME).stream()))
                .filter(Files::isRegularFile)
                .distinct()
                .toList();
        List<String> without = jars.stream()
                .filter(jar -> JavaSourceSetModel.sourcesOf(jar).isEmpty())
                .map(jar -> String.valueOf(jar.getFileName()))
                .sorted()
                .toList();
        String summary = "Sources are there for " + (jars.size() - without.size()) + " of "
                + EnglishPhrases.count(jars.size(), "jar") + "."
                + (without.isEmpty()
                        ? ""
                        : " These are decompiled instead:" + EnglishPhrases.listing(without, MOST_LISTED));
        if (failure.isPresent()) {
            return new Plan.Refused("The build tool failed: " + failure.get() + (jars.isEmpty() ? "" : "\n" + summary));
        }
        return !jars.isEmpty() && without.size() == jars.size()
                ? new Plan.Refused("The build tool found no sources. " + summary)
                : new Plan.Answer(summary, List.of());
    }
}
