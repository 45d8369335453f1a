package sheets.java.bind.javac;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.module.ModuleFinder;
import java.lang.module.ModuleReader;
import java.lang.module.ModuleReference;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.jspecify.annotations.Nullable;
import sheets.core.model.FragmentId;
import sheets.core.model.Site;
import sheets.core.model.Snapshot;
import sheets.core.model.SnapshotVersionToken;
import sheets.java.bind.source.JavaProgramSnapshot;
import sheets.java.project.SourceSet;

/** Lists the types that a source set could import, without loading them. The caller must check that one is public. */
public final class ImportableTypeIndex {
    private final Map<String, List<Entry>> byLibrary = new ConcurrentHashMap<>();

    private @Nullable ProjectTypes latest;

    private record ProjectTypes(
            SnapshotVersionToken mark,
            Map<String, Map<String, String>> types,
            Map<FragmentId, List<String>> scopes,
            List<Entry> entries) {

        boolean isCurrentIn(Snapshot snapshot) {
            return snapshot.pathsChangedSince(mark)
                    .filter(paths -> paths.stream()
                            .flatMap(path -> snapshot.fileVersion(path).stream())
                            .allMatch(file ->
                                    snapshot.scopesOf(file.id()).equals(scopes.getOrDefault(file.id(), List.of()))))
                    .isPresent();
        }
    }

    /** Where a type is from, the nearest first. */
    public enum Origin {
        PROJECT,
        JDK,
        LIBRARY
    }

    /** A top-level or member type. */
    public record Entry(String simpleName, String qualifiedName, Origin origin) {
        static Entry of(String qualifiedName, Origin origin) {
            return new Entry(qualifiedName.substring(qualifiedName.lastIndexOf('.') + 1), qualifiedName, origin);
        }
    }

    private ImportableTypeIndex() {}

    public static ImportableTypeIndex at(Site site) {
        return site.service(ImportableTypeIndex.class, any -> new ImportableTypeIndex());
    }

    /** The types of the JDK's exported packages. */
    public List<Entry> ofJdk() {
        return byLibrary.computeIfAbsent("", any -> readJdk());
    }

    public static List<Entry> of(JavaProgramSnapshot program, SourceSet set) {
        var index = at(program.snapshot().site());
        List<Entry> entries = new ArrayList<>();
        entries.addAll(index.ofProject(program, set));
        entries.addAll(index.ofJdk());
        for (Path jar : set.classPath()) {
            entries.addAll(Files.isDirectory(jar) ? ofFolder(jar, ".class") : index.cached(jar));
        }
        JavacResourcePool.generatedFor(program, set).forEach(folder -> entries.addAll(ofFolder(folder, ".java")));
        return entries;
    }

    /** Reads the names of the member types again only if a changed file has other ones. */
    private synchronized List<Entry> ofProject(JavaProgramSnapshot program, SourceSet set) {
        Snapshot snapshot = program.snapshot();
        Map<String, Map<String, String>> types = program.typesFor(set);
        ProjectTypes known = latest;
        if (known == null || !known.types.equals(types) || !known.isCurrentIn(snapshot)) {
            Map<FragmentId, List<String>> scopes = snapshot.scopes();
            List<Entry> entries = types.values().stream()
                    .flatMap(names -> names.values().stream())
                    .distinct()
                    .flatMap(path -> program.file(path).stream())
                    .flatMap(file -> scopes.getOrDefault(file.id(), List.of()).stream())
                    .map(scope -> Entry.of(scope, Origin.PROJECT))
                    .toList();
            known = new ProjectTypes(snapshot.mark(), types, scopes, entries);
        }
        latest = new ProjectTypes(snapshot.mark(), types, known.scopes, known.entries);
        return known.entries;
    }

    /** The types of a jar. */
    public List<Entry> cached(Path jar) {
        return byLibrary.computeIfAbsent(jar + " " + jar.toFile().lastModified(), any -> ofJar(jar));
    }

    private static List<Entry> readJdk() {
        List<Entry> entries = new ArrayList<>();
        for (ModuleReference module : ModuleFinder.ofSystem().findAll()) {
            Set<String> exported = module.descriptor().exports().stream()
                    .filter(it -> !it.isQualified())
                    .map(it -> it.source().replace('.', '/'))
                    .collect(Collectors.toSet());
            try (ModuleReader reader = module.open();
                    Stream<String> names = reader.list()) {
                entries.addAll(entriesFor(
                        names.filter(name -> exported.contains(name.substring(0, Math.max(0, name.lastIndexOf('/'))))),
                        ".class",
                        Origin.JDK));
            } catch (IOException failure) {
                throw new UncheckedIOException(failure);
            }
        }
        return entries;
    }

    /** An unreadable jar has no types, as it has none for the compiler. */
    private static List<Entry> ofJar(Path jar) {
        try (ZipFile zip = new ZipFile(jar.toFile())) {
            return entriesFor(zip.stream().map(ZipEntry::getName), ".class", Origin.LIBRARY);
        } catch (IOException unreadable) {
            return List.of();
        }
    }

    public static List<Entry> ofFolder(Path folder, String extension) {
        try (Stream<Path> files = Files.walk(folder)) {
            Stream<String> paths = files.map(file -> folder.relativize(file).toString());
            return entriesFor(paths.map(path -> path.replace('\\', '/')), extension, Origin.LIBRARY);
        } catch (IOException | UncheckedIOException unreadable) {
            return List.of();
        }
    }

    private static List<Entry> entriesFor(Stream<String> paths, String extension, Origin origin) {
        return paths.filter(path -> path.endsWith(extension) && path.indexOf('-') < 0)
                .map(path -> path.substring(0, path.length() - extension.length()))
                .map(path -> Entry.of(path.replace('/', '.').replace('$', '.'), origin))
                .filter(entry -> !entry.simpleName().isEmpty()
                        && Character.isJavaIdentifierStart(entry.simpleName().charAt(0)))
                .toList();
    }
}
