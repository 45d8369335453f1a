package sheets.java.testing.classes;

import java.io.File;
import java.io.IOException;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.tools.JavaCompiler;
import javax.tools.JavaFileObject;
import javax.tools.SimpleJavaFileObject;
import javax.tools.StandardJavaFileManager;
import javax.tools.ToolProvider;
import sheets.core.model.FragmentId;
import sheets.core.model.Refusal;
import sheets.core.model.Site;
import sheets.java.bind.source.JavaProgramSnapshot;
import sheets.java.build.LocalArtifactRepository;
import sheets.java.build.SourceSetBuildInfo;
import sheets.java.build.SourceSetBuildInfo.Fact;
import sheets.java.project.JavaFileInfo;
import sheets.java.project.SourceSet;
import sheets.java.search.JavaWordIndexSentinel;

/** Compiles the Java files of one source set that have changed, and then those that a changed declaration may affect. */
final class IncrementalCompiler {
    private final JavaProgramSnapshot program;
    private final ClassFileIndexer indexer;
    private final CompiledSet compiled;
    private final SourceSetBuildInfo built;
    private final List<CompiledSet> visible;
    private final Map<String, JavaFileInfo> files = new HashMap<>();
    private final boolean hasTool;

    /** @param visible the set itself, and then those that it can use */
    IncrementalCompiler(
            JavaProgramSnapshot program,
            ClassFileIndexer indexer,
            SourceSetBuildInfo built,
            List<CompiledSet> visible) {
        this.program = program;
        this.indexer = indexer;
        this.built = built;
        this.visible = visible;
        compiled = visible.get(0);
        hasTool = built.has(Fact.TOOL);
        program.files().stream()
                .filter(file -> program.setOf(file).name().equals(compiled.name)
                        && (hasTool || !file.path().endsWith("module-info.java")))
                .forEach(file -> files.put(file.path(), file));
    }

    /** Takes the classes in the folder as the result of compiling the present sources. */
    void adoptToolsOutput() throws IOException {
        indexer.update(compiled, changedSources());
        compiled.sources.clear();
        files.values().forEach(file -> compiled.sources.put(file.path(), digestOf(file)));
        noteShapes(shapes());
    }

    /**
     * Brings the classes up to date.
     *
     * @return why only the build tool can do that, or empty if it is done
     * @throws Refusal if the code does not compile
     */
    Optional<String> update(Consumer<String> output) throws IOException {
        Set<String> edited = changedSources();
        Optional<String> obstacle =
                edited.stream().flatMap(path -> obstacleTo(path).stream()).findFirst();
        Set<String> justCompiled = Set.of();
        while (obstacle.isEmpty()) {
            Map<String, Long> shapes = shapes();
            Set<String> dirty = new TreeSet<>(edited);
            for (CompiledClass dependent : dependentsOf(changedNames(shapes))) {
                if (!justCompiled.contains(dependent.origin().path())) {
                    dirty.add(dependent.origin().path());
                    obstacle = obstacle.or(() -> obstacleTo(dependent.origin().path()));
                }
            }
            if (obstacle.isPresent()) {
                break;
            }
            // They are marked first, so that a failure or a crash leaves them to be compiled the next time.
            dirty.forEach(path -> compiled.sources.put(path, CompiledSet.NOT_COMPILED));
            if (!dirty.isEmpty() || !shapes.equals(compiled.seenShapes)) {
                noteShapes(shapes);
            }
            if (dirty.isEmpty()) {
                break;
            }
            compile(dirty, output);
            justCompiled = dirty;
            edited = Set.of();
        }
        return obstacle;
    }

    private void noteShapes(Map<String, Long> shapes) throws IOException {
        compiled.seenShapes.clear();
        compiled.seenShapes.putAll(shapes);
        compiled.save();
    }

    /** The paths of the sources that were edited, added or removed. */
    Set<String> changedSources() {
        Set<String> changed = new HashSet<>(compiled.sources.keySet());
        files.forEach((path, file) -> {
            if (Long.valueOf(digestOf(file)).equals(compiled.sources.get(path))) {
                changed.remove(path);
            } else {
                changed.add(path);
            }
        });
        return changed;
    }

    /** The id is part of it, since the index has the ids of the file's fragments. */
    private static long digestOf(JavaFileInfo file) {
        return (file.digest() * 31 + file.id().value()) | 1;
    }

    private Optional<String> obstacleTo(String path) {
        JavaFileInfo file = files.get(path);
        List<CompiledClass> classes = compiled.classesOf(path).toList();
        if (!hasTool) {
            return Optional.empty();
        } else if (path.isEmpty()) {
            return Optional.of("generated code, or code in another language, uses what has changed");
        } else if (path.endsWith("-info.java")
                || !classes.stream().allMatch(CompiledClass::isAtUsualPlace)
                || (classes.isEmpty()
                        && compiled.sources.getOrDefault(path, CompiledSet.NOT_COMPILED) != CompiledSet.NOT_COMPILED)) {
            return Optional.of("the build compiles " + path + " in a way of its own");
        } else if (file != null && !program.setOf(file).compiles()) {
            return Optional.of(path + " needs a newer JDK than Sheets runs on");
        }
        boolean keepsDeclarations = file != null
                && !classes.isEmpty()
                && classes.get(0).origin().declarations().equals(FragmentVersion.declarationsOf(program, file));
        boolean hasProcessors = built.paths(Fact.PROCESSOR).stream()
                .filter(jar -> !isLombok(jar))
                .anyMatch(
                        program.snapshot()
                                .site()
                                .service(
                                        LocalArtifactRepository.class,
                                        at -> new LocalArtifactRepository(at.environment()))::hasProcessor);
        return hasProcessors && !keepsDeclarations
                ? Optional.of("annotation processors read the declarations of " + path)
                : Optional.empty();
    }

    private Map<String, Long> shapes() {
        Map<String, Long> shapes = new HashMap<>();
        visible.forEach(set -> set.classes.values().forEach(it -> shapes.putIfAbsent(it.name(), it.shape())));
        return shapes;
    }

    /** The classes whose shape is new or gone, and their subtypes. */
    private Set<String> changedNames(Map<String, Long> shapes) {
        Set<String> changed = Stream.concat(shapes.keySet().stream(), compiled.seenShapes.keySet().stream())
                .filter(name -> !Objects.equals(shapes.get(name), compiled.seenShapes.get(name)))
                .collect(Collectors.toCollection(HashSet::new));
        for (int size = 0; size < changed.size(); ) {
            size = changed.size();
            visible.stream()
                    .flatMap(set -> set.classes.values().stream())
                    .filter(it -> it.supertypes().stream().anyMatch(changed::contains))
                    .forEach(it -> changed.add(it.name()));
        }
        return changed;
    }

    /** A class file does not list every class that its source depends on, so the source's words count too. */
    private List<CompiledClass> dependentsOf(Set<String> changed) {
        if (changed.isEmpty()) {
            return List.of();
        }
        Set<String> words =
                changed.stream().map(name -> name.replaceFirst(".*[/$]", "")).collect(Collectors.toSet());
        Set<FragmentId> naming =
                JavaWordIndexSentinel.uses(program.snapshot(), words).files();
        return compiled.classes.values().stream()
                .filter(it -> naming.contains(it.origin().declarations().id())
                        || Stream.concat(
                                        it.mentions().stream(),
                                        it.methods().stream().flatMap(method -> method.uses().stream()))
                                .anyMatch(name -> changed.contains(name) && !name.equals(it.name())))
                .filter(it -> hasTool || it.origin().isKnown())
                .toList();
    }

    private void compile(Set<String> dirty, Consumer<String> output) throws IOException {
        for (CompiledClass old : compiled.classes.values()) {
            if (dirty.contains(old.origin().path())) {
                Files.deleteIfExists(compiled.folder.resolve(old.file()));
            }
        }
        List<JavaFileInfo> present = dirty.stream()
                .flatMap(path -> Stream.ofNullable(files.get(path)))
                .toList();
        if (!present.isEmpty()) {
            JavaCompiler javac = ToolProvider.getSystemJavaCompiler();
            var messages = new StringWriter();
            try (StandardJavaFileManager manager = javac.getStandardFileManager(null, null, null)) {
                List<JavaFileObject> units =
                        present.stream().map(this::sourceOf).toList();
                if (!javac.getTask(messages, manager, null, options(program.setOf(present.get(0))), null, units)
                        .call()) {
                    output.accept(messages.toString());
                    throw new Refusal("The code does not compile, so its tests were not run.");
                }
            }
        }
        indexer.update(compiled, dirty);
        compiled.sources.keySet().removeAll(dirty);
        present.forEach(file -> compiled.sources.put(file.path(), digestOf(file)));
        compiled.save();
    }

    /** The snapshot's text, since the file may have changed again. */
    private JavaFileObject sourceOf(JavaFileInfo file) {
        return new SimpleJavaFileObject(
                program.snapshot().site().root().resolve(file.path()).toUri(), JavaFileObject.Kind.SOURCE) {
            @Override
            public CharSequence getCharContent(boolean ignoreEncodingErrors) {
                return program.unit(file).text();
            }
        };
    }

    private List<String> options(SourceSet set) throws IOException {
        List<String> options = new ArrayList<>(set.options());
        int source = options.indexOf("-source");
        if (source >= 0
                && set.platform().isPresent()
                && options.stream().noneMatch(it -> it.startsWith("--add-exports"))) {
            options.set(source, "--release");
        } else if (source >= 0) {
            options.addAll(List.of(
                    "-target", String.valueOf(Math.max(compiled.level, Integer.parseInt(options.get(source + 1))))));
        }
        Stream<Path> classPath =
                Stream.concat(visible.stream().flatMap(it -> it.classPath().stream()), set.classPath().stream());
        // Folders outside a build may use each other in a cycle, so one may need another's sources.
        Stream<Path> sourcePath = hasTool
                ? Stream.empty()
                : set.sees().stream()
                        .flatMap(name -> program.project().buildInfo(name).stream())
                        .flatMap(it -> it.paths(Fact.ROOT).stream());
        options.addAll(List.of(
                "-g",
                "-nowarn",
                "-implicit:none",
                "-Xprefer:newer",
                "-cp",
                joined(classPath),
                "-sourcepath",
                joined(sourcePath)));
        options.addAll(List.of(
                "-d", Site.createCacheFolder(compiled.classPath().get(0)).toString()));
        List<Path> processors = set.processorPath().stream()
                .filter(jar -> !hasTool || isLombok(jar))
                .toList();
        options.addAll(
                processors.isEmpty() ? List.of("-proc:none") : List.of("-processorpath", joined(processors.stream())));
        return options;
    }

    private static boolean isLombok(Path jar) {
        return String.valueOf(jar.getFileName()).matches("lombok(-\\d.*)?\\.jar");
    }

    private static String joined(Stream<Path> paths) {
        return paths.map(Path::toString).collect(Collectors.joining(File.pathSeparator));
    }
}
