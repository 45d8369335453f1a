package sheets.java.testing.classes;

import java.io.File;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import sheets.core.model.Edition;
import sheets.core.model.FileVersion;
import sheets.core.model.Snapshot;
import sheets.java.bind.source.JavaProgramSnapshot;
import sheets.java.build.SourceSetBuildInfo;
import sheets.java.build.SourceSetBuildInfo.Fact;
import sheets.java.project.JavaSourceSetModel;

/**
 * Hashes of what tests may depend on besides the Java sources: resources, build files, data and documents.
 *
 * @param ofBuild leaves out the Markdown documents outside {@code src}, which are not worth a run of the build tool
 */
public record OtherInputs(long ofBuild, long ofTests) {
    /** A hash of the project's text files, other than the Java files that a build compiles. It reads no file. */
    public static long ofTextFiles(JavaProgramSnapshot program) {
        return hash(textFiles(program));
    }

    /** Also reads the binary files in the sets' resource and {@code src} folders, which the store does not hold. */
    static OtherInputs of(JavaProgramSnapshot program, Collection<SourceSetBuildInfo> sets) throws IOException {
        Snapshot snapshot = program.snapshot();
        Path root = snapshot.site().root();
        Set<Path> folders = new TreeSet<>();
        for (SourceSetBuildInfo set : sets) {
            set.paths(Fact.MODULE).forEach(module -> folders.add(module.resolve("src")));
            // A folder that holds the module also holds the build's output.
            Stream.concat(set.paths(Fact.RESOURCES).stream(), set.paths(Fact.ROOT).stream())
                    .filter(folder -> Stream.concat(set.paths(Fact.MODULE).stream(), Stream.of(root))
                            .noneMatch(module -> module.startsWith(folder)))
                    .filter(folder -> set.paths(Fact.GENERATED).stream()
                            .map(Path::getParent)
                            .noneMatch(folder::startsWith))
                    .forEach(folders::add);
        }
        Map<Path, Long> binaries = new TreeMap<>();
        for (Path folder : folders) {
            for (String file : FolderMirror.stampsIn(folder).keySet()) {
                Path path = folder.resolve(file);
                if (!binaries.containsKey(path)
                        && snapshot.fileVersion(root.relativize(path).toString().replace(File.separatorChar, '/'))
                                .isEmpty()) {
                    binaries.put(path, checksumOf(path));
                }
            }
        }
        long ofBinaries = Edition.of(binaries.toString()).hash();
        List<FileVersion> texts = textFiles(program);
        List<FileVersion> withoutDocuments = texts.stream()
                .filter(it -> !it.path().endsWith(".md") || ("/" + it.path()).contains("/src/"))
                .toList();
        return new OtherInputs(hash(withoutDocuments) + ofBinaries, hash(texts) + ofBinaries);
    }

    private static List<FileVersion> textFiles(JavaProgramSnapshot program) {
        boolean hasBuild =
                program.project().sets().stream().anyMatch(set -> ClassCache.isBuilt(program.project(), set));
        return program.snapshot().fileVersions().stream()
                .filter(file -> program.file(file.path())
                        .map(program::setOf)
                        .filter(set ->
                                hasBuild ? ClassCache.isBuilt(program.project(), set) : !JavaSourceSetModel.isData(set))
                        .isEmpty())
                .toList();
    }

    private static long hash(List<FileVersion> files) {
        return Edition.of(
                        files.stream().map(file -> file.path() + file.digest()).collect(Collectors.joining("\n")))
                .hash();
    }

    private static long checksumOf(Path file) throws IOException {
        try (var in = new CheckedInputStream(Files.newInputStream(file), new CRC32())) {
            in.transferTo(OutputStream.nullOutputStream());
            return in.getChecksum().getValue();
        }
    }
}
