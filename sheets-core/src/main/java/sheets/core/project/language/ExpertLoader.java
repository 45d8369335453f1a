package sheets.core.project.language;

import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.ServiceConfigurationError;
import java.util.ServiceLoader;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import sheets.core.command.Command;
import sheets.core.command.CommandProvider;
import sheets.core.expert.ExpertFolders;
import sheets.core.expert.LanguageExpert;
import sheets.core.files.text.DecodedFile;
import sheets.core.model.Refusal;
import sheets.core.project.profile.UserSettingsFileUpdater;
import sheets.core.text.EnglishPhrases;

/** Finds and loads the experts. The user's come before the built-in ones, so they can take over a file extension. */
public final class ExpertLoader {
    /** The environment variable that, if set to any value, disables everything in the user's experts folder. */
    public static final String SAFE_MODE = "SHEETS_SAFE_MODE";

    public static final String BUILT_IN = "built in";

    private final Consumer<String> warnings;
    private final Map<LanguageExpert, String> origins = new LinkedHashMap<>();
    private final List<ClassLoader> jars = new ArrayList<>();
    private final Map<String, String> owners = new HashMap<>();

    public ExpertLoader(Map<String, String> environment, CoreFeatureProvider core, Consumer<String> warnings) {
        this.warnings = warnings;
        List<LanguageExpert> builtIn = new ArrayList<>();
        ServiceLoader.load(LanguageExpert.class).forEach(builtIn::add);
        Optional<ExpertFolders> folders =
                ServiceLoader.load(ExpertFolders.class).findFirst();
        List<LanguageExpert> described = folders.map(it -> it.bundled(warnings)).orElse(List.of());
        List<Path> added = isSafeMode(environment)
                ? List.of()
                : folderOf(environment).map(this::list).orElse(List.of());
        if (!added.isEmpty()) {
            core.termKeys(new ExpertRegistry(List.of(), core, warnings))
                    .forEach(key -> owners.put("term " + key, "Sheets"));
            CommandProvider.builtIn().forEach(command -> owners.put(nameOf(command, "Sheets"), "Sheets"));
            builtIn.forEach(this::claimNames);
            added.forEach(path -> add(path, folders));
        }
        Set<String> overridden =
                origins.keySet().stream().map(LanguageExpert::name).collect(Collectors.toSet());
        Stream.concat(builtIn.stream(), described.stream())
                .filter(expert -> !overridden.contains(expert.name()))
                .forEach(expert -> origins.put(expert, BUILT_IN));
    }

    public static boolean isSafeMode(Map<String, String> environment) {
        return !environment.getOrDefault(SAFE_MODE, "").isEmpty();
    }

    /** The user's experts folder, which holds jars and grammar folders. */
    public static Optional<Path> folderOf(Map<String, String> environment) {
        return new UserSettingsFileUpdater(environment, System.getProperty("os.name"))
                .folder()
                .map(folder -> folder.resolve("experts"));
    }

    /** The experts in the order in which they may claim a file, each with its jar, its folder or {@link #BUILT_IN}. */
    public Map<LanguageExpert, String> origins() {
        return origins;
    }

    /** Loads the implementations of a service from the user's jars. */
    public <T> List<T> services(Class<T> type) {
        List<T> found = new ArrayList<>();
        for (ClassLoader jar : jars) {
            try {
                found.addAll(providedBy(jar, type));
            } catch (ServiceConfigurationError | LinkageError failure) {
                warnings.accept(
                        "A " + type.getSimpleName() + " in " + jar.getName() + " was left out: " + failure + ".");
            }
        }
        return found;
    }

    private List<Path> list(Path folder) {
        if (!Files.isDirectory(folder)) {
            return List.of();
        }
        if (Files.exists(folder.resolve("language.txt"))) {
            warnings.accept("The language.txt in " + folder
                    + " was left out. Put it, with its grammar, in a folder of its own there.");
        }
        try (Stream<Path> all = Files.list(folder)) {
            return all.filter(path -> !String.valueOf(path.getFileName()).startsWith(".")
                            && (path.toString().endsWith(".jar") || Files.isDirectory(path)))
                    .sorted()
                    .toList();
        } catch (IOException failure) {
            warnings.accept(
                    "Cannot read " + folder + ": " + EnglishPhrases.causeOf(failure) + ". Its experts were left out.");
            return List.of();
        }
    }

    private void add(Path path, Optional<ExpertFolders> folders) {
        try {
            Function<byte[], Optional<String>> decoder =
                    bytes -> DecodedFile.detect(bytes, null).map(DecodedFile::text);
            List<LanguageExpert> found = Files.isDirectory(path)
                    ? folders.stream()
                            .map(it -> it.read(path, decoder, warnings))
                            .toList()
                    : inJar(path);
            found.forEach(this::claimNames);
            found.forEach(expert -> origins.put(expert, path.toString()));
        } catch (Refusal refusal) {
            warnings.accept("The expert in " + path + " was left out. " + refusal.getMessage());
        } catch (IOException | RuntimeException | ServiceConfigurationError | LinkageError failure) {
            warnings.accept("The expert in " + path + " was left out: "
                    + Objects.requireNonNullElse(failure.getCause(), failure)
                    + ". Build it again for this Sheets and JDK, or take it out of that folder.");
        }
    }

    private List<LanguageExpert> inJar(Path jar) throws IOException {
        var loader = new URLClassLoader(
                jar.toString(), new URL[] {jar.toUri().toURL()}, ExpertLoader.class.getClassLoader());
        List<LanguageExpert> found = providedBy(loader, LanguageExpert.class);
        if (found.isEmpty()) {
            throw new Refusal("It is not a jar that names a class in META-INF/services/"
                    + LanguageExpert.class.getName() + ". Add that file to it.");
        }
        jars.add(loader);
        return found;
    }

    private static <T> List<T> providedBy(ClassLoader jar, Class<T> type) {
        return ServiceLoader.load(type, jar).stream()
                .filter(provider -> jar.equals(provider.type().getClassLoader()))
                .map(ServiceLoader.Provider::get)
                .toList();
    }

    /** Reads all of an expert's declarations now, so that one that throws or reuses a name is never installed. */
    private void claimNames(LanguageExpert expert) {
        List<String> names = new ArrayList<>(List.of("expert " + expert.name()));
        expert.terms().forEach(term -> names.add("term " + term.key()));
        expert.commands().forEach(command -> names.add(nameOf(command, expert.name())));
        expert.sentinels().forEach(sentinel -> names.add("index " + sentinel.name()));
        expert.watchers().forEach(sentinel -> names.add("sentinel " + sentinel.name()));
        expert.archiveTypes().forEach(type -> names.add("archive type " + type.name()));
        Set<String> buildFiles = expert.encodings().buildFileNames();
        Stream.of(expert.kinds(), expert.attributes(), buildFiles, expert.markup(), expert.version())
                .forEach(Objects::requireNonNull);
        Map<String, String> own = new HashMap<>();
        for (String name : names) {
            String owner = owners.getOrDefault(name, own.put(name, expert.name()));
            if (owner != null) {
                throw new Refusal("Its " + name + " has the name of one in " + owner + ". Rename it.");
            }
        }
        owners.putAll(own);
    }

    /** Several languages may each have a command of the same name for their own files. */
    private static String nameOf(Command command, String expert) {
        return "command " + command.name() + (command.files().isPresent() ? " for " + expert : "");
    }
}
