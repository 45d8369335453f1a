package sheets.java.testing.classes;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.zip.CRC32;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.MethodNode;
import sheets.core.model.FileVersion;
import sheets.core.model.Fragment;
import sheets.core.model.FragmentId;
import sheets.core.model.Refusal;
import sheets.core.model.Site;
import sheets.java.bind.source.JavaProgramSnapshot;
import sheets.java.project.JavaFileInfo;

/** Reads the class files that have changed in a set's folder, and writes their instrumented copies. */
final class ClassFileIndexer {
    private static final Pattern RELEASE = Pattern.compile("META-INF/versions/(\\d+)/");

    private final JavaProgramSnapshot program;
    private final Path cache;
    private final Map<String, List<JavaFileInfo>> byFileName;
    private final Map<String, List<FileVersion>> otherFiles = new HashMap<>();
    private int nextProbe;

    ClassFileIndexer(JavaProgramSnapshot program, Path cache) {
        this.program = program;
        this.cache = cache;
        byFileName = program.files().stream()
                .collect(Collectors.groupingBy(
                        file -> file.path().substring(file.path().lastIndexOf('/') + 1)));
        nextProbe = CacheFile.read(cache.resolve("next-probe"), CacheFile.Input::readInt)
                .orElse(0);
    }

    /** One more than the number of any probe. Numbers are never reused, so an unchanged class keeps its copy. */
    int probeCount() {
        return nextProbe;
    }

    /** @param editedSources the files whose fragments may have changed, even if their classes have not */
    void update(CompiledSet set, Set<String> editedSources) throws IOException {
        Map<String, CompiledClass> old = new HashMap<>(set.classes);
        set.classes.clear();
        for (Map.Entry<String, Long> found : FolderMirror.stampsIn(set.folder).entrySet()) {
            String file = found.getKey();
            CompiledClass known = old.remove(file);
            if (known != null
                    && known.stamp() == found.getValue()
                    && !editedSources.contains(known.origin().path())) {
                set.classes.put(file, known);
            } else if (file.endsWith(".class")) {
                program.snapshot().throwIfAbandoned();
                read(set, file, found.getValue(), known).ifPresent(compiled -> set.classes.put(file, compiled));
            }
        }
        for (String gone : old.keySet()) {
            for (ClassInstrumenter sort : ClassInstrumenter.values()) {
                Files.deleteIfExists(copyOf(set, gone, sort));
            }
        }
        CacheFile.write(cache.resolve("next-probe"), out -> out.writeInt(nextProbe));
    }

    /** Writes the copies of this sort that are missing. */
    void instrument(CompiledSet set, ClassInstrumenter sort) throws IOException {
        for (CompiledClass compiled : set.classes.values()) {
            Path copy = copyOf(set, compiled.file(), sort);
            if (!copy.toFile().exists()) {
                byte[] bytes = sort.copyOf(Files.readAllBytes(set.folder.resolve(compiled.file())), compiled);
                Path beside =
                        Site.createCacheFolder(requireNonNull(copy.getParent())).resolve("unfinished");
                Files.move(Files.write(beside, bytes), copy, StandardCopyOption.ATOMIC_MOVE);
            }
        }
    }

    private Path copyOf(CompiledSet set, String file, ClassInstrumenter sort) {
        return cache.resolve(sort.folderName())
                .resolve(set.folder.getFileName())
                .resolve(file);
    }

    private Optional<CompiledClass> read(CompiledSet set, String file, long stamp, @Nullable CompiledClass known)
            throws IOException {
        byte[] bytes = Files.readAllBytes(set.folder.resolve(file));
        var checksum = new CRC32();
        checksum.update(bytes);
        var type = new ClassNode();
        try {
            new ClassReader(bytes).accept(type, ClassReader.SKIP_FRAMES);
        } catch (IllegalArgumentException | IndexOutOfBoundsException unreadable) {
            if (String.valueOf(unreadable.getMessage()).startsWith("Unsupported class file major version")) {
                throw new Refusal(
                        set.name
                                + " is compiled for a newer Java than this Sheets can read. Run `sheets build test` instead.",
                        unreadable);
            }
            return Optional.empty();
        }
        if (!file.endsWith("/" + type.name + ".class")) {
            // A class file that is only a resource.
            return Optional.empty();
        }
        int firstProbe = known != null && known.checksum() == checksum.getValue() ? known.firstProbe() : nextProbe;
        if (firstProbe == nextProbe) {
            nextProbe += 1 + type.methods.size();
            for (ClassInstrumenter sort : ClassInstrumenter.values()) {
                Files.deleteIfExists(copyOf(set, file, sort));
            }
        }
        Optional<JavaFileInfo> source = sourceOf(set, type, file);
        if (source.isPresent() && file.equals("0/" + type.name + ".class") && !type.name.endsWith("-info")) {
            set.level = (type.version & 0xFFFF) - 44;
        }
        Optional<MethodFragmentMapper> mapper =
                source.map(it -> new MethodFragmentMapper(program.snapshot().fragmentsOf(it.id()), type));
        CompiledClass.Origin origin = source.map(it -> new CompiledClass.Origin(
                        it.path(),
                        FragmentVersion.declarationsOf(program, it),
                        mapper.orElseThrow().typeFragment().id()))
                .orElseGet(() -> CompiledClass.Origin.notJava(fileInOtherLanguage(type)));
        var analyzer = new ClassFileAnalyzer(type);
        ClassFileAnalyzer.Digest shape = analyzer.shape();
        List<String> supertypes = Stream.concat(Stream.ofNullable(type.superName), type.interfaces.stream())
                .toList();
        List<CompiledMethod> methods = type.methods.stream()
                .map(method -> describe(method, analyzer, mapper))
                .toList();
        return Optional.of(new CompiledClass(
                type.name,
                file,
                stamp,
                checksum.getValue(),
                shape.hash(),
                supertypes,
                Stream.concat(
                                shape.classes().stream(),
                                analyzer.ownersOfConstants(new ClassReader(bytes), methods).stream())
                        .distinct()
                        .toList(),
                analyzer.canBeSelected(),
                firstProbe,
                origin,
                methods));
    }

    /** The file of a class that is written in a language such as Kotlin, so that its tests have a place. */
    private Optional<FragmentId> fileInOtherLanguage(ClassNode type) {
        if (type.sourceFile == null || type.sourceFile.endsWith(".java")) {
            return Optional.empty();
        }
        if (otherFiles.isEmpty()) {
            program.snapshot()
                    .fileVersions()
                    .forEach(file -> otherFiles
                            .computeIfAbsent(
                                    file.path().substring(file.path().lastIndexOf('/') + 1), any -> new ArrayList<>())
                            .add(file));
        }
        String path = "/" + type.name.substring(0, type.name.lastIndexOf('/') + 1) + type.sourceFile;
        return otherFiles.getOrDefault(type.sourceFile, List.of()).stream()
                .max(Comparator.comparing(file -> ("/" + file.path()).endsWith(path)))
                .map(FileVersion::id);
    }

    private static CompiledMethod describe(
            MethodNode method, ClassFileAnalyzer analyzer, Optional<MethodFragmentMapper> mapper) {
        ClassFileAnalyzer.Digest body = analyzer.body(method);
        Optional<Fragment> declaration = mapper.flatMap(it -> it.declarationOf(method));
        return new CompiledMethod(
                method.name,
                method.desc,
                body.hash(),
                body.classes(),
                ClassFileAnalyzer.mayRunAnyCode(method),
                ClassFileAnalyzer.findsClassesByName(method),
                analyzer.isDisabled(method),
                mapper.map(it -> it.fragmentsOf(method, declaration)).orElse(List.of()),
                declaration.isPresent(),
                MethodFragmentMapper.linesOf(method).stream().distinct().toList());
    }

    /** A class for a later Java release comes from a folder such as {@code src/main/java11}, which may be in no set. */
    private Optional<JavaFileInfo> sourceOf(CompiledSet set, ClassNode type, String file) {
        String folder = type.name.substring(0, type.name.lastIndexOf('/') + 1);
        Matcher release = RELEASE.matcher(file);
        Optional<String> number = release.find() ? Optional.of(release.group(1)) : Optional.empty();
        // An obfuscator, or a build without debug information, leaves out the name of the source file.
        String name = type.sourceFile != null && type.sourceFile.contains(".")
                ? type.sourceFile
                : type.name.substring(folder.length()).replaceFirst("\\$.*", "") + ".java";
        return byFileName.getOrDefault(name, List.of()).stream()
                .filter(it -> (it.types().isEmpty() && type.name.endsWith("-info"))
                        ? ("/" + it.path()).endsWith("/" + folder + name)
                        : folder.equals(
                                it.packageName().isEmpty()
                                        ? ""
                                        : it.packageName().replace('.', '/') + "/"))
                .filter(it -> number.map(n -> it.path().contains(n + "/"))
                        .orElseGet(() -> program.setOf(it).name().equals(set.name)))
                .findFirst();
    }
}
