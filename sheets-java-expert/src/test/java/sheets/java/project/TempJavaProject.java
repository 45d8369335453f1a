package sheets.java.project;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.jar.JarOutputStream;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import sheets.core.model.Progress;
import sheets.core.model.Snapshot;
import sheets.core.project.ExpertRegistryFactory;
import sheets.core.project.Project;
import sheets.core.project.StoreLock;

/** A project in a temporary folder, whose user has a home of their own beside it. */
public final class TempJavaProject implements AutoCloseable {
    public final Path root;
    public final Path home;
    public final Map<String, String> environment = new HashMap<>();
    public final List<String> told = new ArrayList<>();
    private Project project;

    public TempJavaProject(Path folder) throws IOException {
        root = Files.createDirectories(folder.toRealPath().resolve("a project"));
        home = Files.createDirectories(folder.toRealPath().resolve("home"));
        environment.put("HOME", home.toString());
    }

    public static String pom(String artifact, String body) {
        return "<project><modelVersion>4.0.0</modelVersion><groupId>g</groupId><artifactId>" + artifact
                + "</artifactId><version>1</version>" + body + "</project>";
    }

    public static String child(String artifact, String body) {
        return pom(
                artifact,
                "<parent><groupId>g</groupId><artifactId>top</artifactId><version>1</version></parent>" + body);
    }

    /** Each is an artifact of the group {@code g}, and after a space any more elements. */
    public static String needs(String... dependencies) {
        return Stream.of(dependencies)
                .map(each -> (each + " ").split(" ", 2))
                .map(parts -> "<dependency><groupId>g</groupId><artifactId>" + parts[0] + "</artifactId>" + parts[1]
                        + "</dependency>")
                .collect(Collectors.joining("", "<dependencies>", "</dependencies>"));
    }

    public TempJavaProject write(String path, String text) throws IOException {
        Files.createDirectories(root.resolve(path).getParent());
        Files.writeString(root.resolve(path), text);
        return this;
    }

    /** Writes an empty class of the package {@code p} below each root. */
    public TempJavaProject classes(String name, String... roots) throws IOException {
        for (String folder : roots) {
            write(folder + "/p/" + name + ".java", "package p;\npublic class " + name + " {}\n");
        }
        return this;
    }

    /** Puts a library into the user's local repository. */
    Path download(String artifact, String version, String body, String... entries) throws IOException {
        Path stem = home.resolve(".m2/repository/g/" + artifact + "/" + version + "/" + artifact + "-" + version);
        Path jar = jar(Path.of(stem + ".jar"), entries);
        Files.writeString(
                Path.of(stem + ".pom"), pom(artifact, body).replaceFirst("<version>1<", "<version>" + version + "<"));
        return jar;
    }

    /** Makes what looks like a JDK, in the user's home. Its programs are empty. */
    Path jdk(String folder, String version) throws IOException {
        Path jdk = home.resolve(folder);
        for (String name : List.of("bin/java", "bin/javac", "lib/libawt_xawt.so")) {
            Files.createDirectories(jdk.resolve(name).getParent());
            Files.createFile(jdk.resolve(name)).toFile().setExecutable(true);
        }
        Files.writeString(jdk.resolve("release"), "JAVA_VERSION=\"" + version + "\"\n");
        return jdk;
    }

    static Path jar(Path file, String... entries) throws IOException {
        Files.createDirectories(file.getParent());
        try (JarOutputStream out = new JarOutputStream(Files.newOutputStream(file))) {
            out.putNextEntry(new ZipEntry("readme"));
            for (String entry : entries) {
                out.putNextEntry(new ZipEntry(entry));
            }
        }
        return file;
    }

    public <T> T read(Function<Snapshot, T> question) {
        if (project == null) {
            project = new Project(
                    StoreLock.tryAcquire(root).orElseThrow(),
                    ExpertRegistryFactory.load(told::add),
                    environment,
                    Clock.systemUTC(),
                    told::add);
        }
        project.catchUp(Progress.UNSEEN);
        try (Snapshot snapshot = project.snapshot()) {
            return question.apply(snapshot);
        }
    }

    JavaSourceSetModel model() {
        return read(JavaSourceSetModel::of);
    }

    SourceSet set(String name) {
        List<SourceSet> sets = model().sets();
        assertThat(sets).extracting(SourceSet::name).contains(name);
        return sets.stream().filter(set -> set.name().equals(name)).findFirst().orElseThrow();
    }

    List<String> jars(String set) {
        return set(set).classPath().stream()
                .map(jar -> jar.getFileName().toString())
                .toList();
    }

    /** A line for each set: its name, its classes, and what it sees. */
    List<String> picture() {
        JavaSourceSetModel model = model();
        return model.sets().stream()
                .map(set -> set.name() + " "
                        + model.files().stream()
                                .filter(file -> model.setOf(file).equals(set))
                                .map(file -> file.path().replaceAll(".*/|\\.java", ""))
                                .collect(Collectors.joining(","))
                        + " " + set.sees())
                .toList();
    }

    /** The next question opens it again, as another process would. */
    @Override
    public void close() {
        if (project != null) {
            project.close();
            project = null;
        }
    }
}
