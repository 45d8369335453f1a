package sheets.java.library;

import java.io.File;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import sheets.core.expert.Libraries;
import sheets.core.model.Kind;
import sheets.core.model.Site;
import sheets.core.model.Snapshot;
import sheets.java.bind.javac.ImportableTypeIndex;
import sheets.java.bind.source.JavaProgramSnapshot;
import sheets.java.project.SourceSet;
import sheets.java.split.WrittenTypeName;

/** The classes of the running JDK, of the jars that the project's builds use, and of their generated sources. */
public final class JavaLibraries implements Libraries {
    private record Downloads(AtomicInteger count) {}

    private static final class ListedTypes {
        @Nullable
        LibraryClassPath classPath;

        List<ImportableTypeIndex.Entry> inFolders = List.of();
        List<Type> types = List.of();
    }

    @Override
    public List<Type> types(Snapshot snapshot) {
        LibraryClassPath classPath = LibraryClassPath.of(snapshot);
        ImportableTypeIndex index = ImportableTypeIndex.at(snapshot.site());
        List<ImportableTypeIndex.Entry> inFolders = classPath.roots().stream()
                .filter(root -> root.sort() != ClassRoot.Sort.JAR)
                .flatMap(root ->
                        ImportableTypeIndex.ofFolder(
                                root.path(), root.sort() == ClassRoot.Sort.GENERATED ? ".java" : ".class")
                                .stream())
                .toList();
        ListedTypes listed = snapshot.site().service(ListedTypes.class, site -> new ListedTypes());
        synchronized (listed) {
            if (!classPath.equals(listed.classPath) || !inFolders.equals(listed.inFolders)) {
                Map<Boolean, List<ImportableTypeIndex.Entry>> jdk = index.ofJdk().stream()
                        .collect(Collectors.partitioningBy(
                                it -> it.qualifiedName().matches("java\\.(lang|util|io|nio|time)\\..*")));
                List<ImportableTypeIndex.Entry> all = new ArrayList<>(jdk.getOrDefault(true, List.of()));
                all.addAll(inFolders);
                classPath.roots().stream()
                        .filter(root -> root.sort() == ClassRoot.Sort.JAR)
                        .forEach(jar -> all.addAll(index.cached(jar.path())));
                all.addAll(jdk.getOrDefault(false, List.of()));
                listed.types = typesOf(all);
                listed.classPath = classPath;
                listed.inFolders = inFolders;
            }
            return listed.types;
        }
    }

    private static List<Type> typesOf(List<ImportableTypeIndex.Entry> entries) {
        Set<String> names = new HashSet<>();
        List<ImportableTypeIndex.Entry> distinct =
                entries.stream().filter(it -> names.add(it.qualifiedName())).toList();
        List<Type> types = new ArrayList<>();
        for (ImportableTypeIndex.Entry entry : distinct) {
            String top = entry.qualifiedName();
            while (names.contains(WrittenTypeName.qualifierOf(top))) {
                top = WrittenTypeName.qualifierOf(top);
            }
            // What is left with a number in it is inside an anonymous class. The unnamed package cannot be imported.
            if (top.indexOf('.') > 0 && Character.isJavaIdentifierStart(top.charAt(0)) && !hasUnnamedPart(top)) {
                types.add(new Type(
                        entry.simpleName(), entry.qualifiedName(), LibraryClass.pathOf(top.replace('.', '/'))));
            }
        }
        return List.copyOf(types);
    }

    private static boolean hasUnnamedPart(String name) {
        for (int dot = name.indexOf('.'); dot >= 0; dot = name.indexOf('.', dot + 1)) {
            if (!Character.isJavaIdentifierStart(name.charAt(dot + 1))) {
                return true;
            }
        }
        return false;
    }

    @Override
    public Optional<String> pathOf(Snapshot snapshot, String scope) {
        return LibraryClass.declaring(snapshot, scope).map(LibraryClass::path);
    }

    @Override
    public Optional<File> read(Snapshot snapshot, String path) {
        return textAt(snapshot, path).map(LibraryText::file);
    }

    /** Like {@link #read}, with the line numbers. */
    public static Optional<LibraryText> textAt(Snapshot snapshot, String path) {
        return LibraryClass.at(snapshot, path)
                .map(type -> LibraryTextCache.at(snapshot.site()).textOf(snapshot, type));
    }

    /** The path of the version of a top-level class that a source set is compiled against. */
    public static Optional<String> pathSeenBy(Snapshot snapshot, SourceSet set, String type) {
        return LibraryClass.seenBy(snapshot, set, type).map(LibraryClass::path);
    }

    /** The source of that version, with LF line ends. It never decompiles. */
    public static Optional<String> sourceSeenBy(Snapshot snapshot, SourceSet set, String type) {
        return LibraryClass.seenBy(snapshot, set, type).flatMap(LibraryTextCache.at(snapshot.site())::sourceOf);
    }

    /** A program in which the compiler can resolve the names of a library's file. Empty if the file has no Java parts. */
    public static Optional<JavaProgramSnapshot> programOf(Snapshot snapshot, String path) {
        return snapshot.libraryFile(path)
                .filter(file -> file.kind().is(Kind.FILE))
                .map(file -> {
                    Optional<ClassRoot> root = LibraryClass.at(snapshot, path).map(LibraryClass::root);
                    Optional<String> module = root.filter(it -> it.sort() == ClassRoot.Sort.JDK_MODULE)
                            .map(ClassRoot::fileName);
                    List<Path> classPath = module.isPresent()
                            ? List.of()
                            : Stream.concat(root.stream(), LibraryClassPath.of(snapshot).roots().stream())
                                    .filter(it -> it.sort() != ClassRoot.Sort.GENERATED)
                                    .map(ClassRoot::path)
                                    .distinct()
                                    .toList();
                    boolean isGenerated = root.filter(it -> it.sort() != ClassRoot.Sort.GENERATED)
                            .isEmpty();
                    return JavaProgramSnapshot.ofLibraryFile(snapshot, file, classPath, module, isGenerated);
                });
    }

    /** Counts the times that sources have been downloaded for an open project. */
    public static AtomicInteger downloads(Site site) {
        return site.service(Downloads.class, any -> new Downloads(new AtomicInteger()))
                .count();
    }
}
