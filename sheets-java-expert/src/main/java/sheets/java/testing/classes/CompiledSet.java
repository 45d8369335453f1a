package sheets.java.testing.classes;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import sheets.core.model.Edition;
import sheets.core.model.FragmentId;

/** What the cache holds for one source set, and what that was made from. */
public final class CompiledSet {
    /** The digest of a source whose classes have been deleted, and not yet compiled again. */
    static final long NOT_COMPILED = 0;

    final String name;

    /** Has a numbered folder for each of the build's output folders. Java's classes go in the first. */
    final Path folder;

    /** By their files. */
    final Map<String, CompiledClass> classes = new TreeMap<>();

    /** The digest of each Java file that the classes were compiled from, by its path. */
    final Map<String, Long> sources = new HashMap<>();

    /** The shapes of the classes that it could see when it was compiled, by their names. */
    final Map<String, Long> seenShapes = new HashMap<>();

    /** A hash of all but its Java files at the time of the build tool's last run. */
    long otherInputs;

    int folderCount = 1;

    /** The Java version of its class files, or 0. */
    int level;

    private final Path index;

    CompiledSet(String name, Path cache) throws IOException {
        this.name = name;
        String key = Edition.of(name).toString();
        folder = cache.resolve(ClassCache.ORIGINALS).resolve(key);
        index = cache.resolve(key + ".index");
        if (!Files.isDirectory(folder) || CacheFile.read(index, this::read).isEmpty()) {
            Stream.of(classes, sources, seenShapes).forEach(Map::clear);
            otherInputs = 0;
            // Nothing is known of any classes that are there.
            for (String file : FolderMirror.stampsIn(folder).keySet()) {
                Files.delete(folder.resolve(file));
            }
        }
    }

    public Collection<CompiledClass> classes() {
        return Collections.unmodifiableCollection(classes.values());
    }

    public List<Path> classPath() {
        return IntStream.range(0, folderCount)
                .mapToObj(number -> folder.resolve(String.valueOf(number)))
                .toList();
    }

    Stream<CompiledClass> classesOf(String source) {
        return classes.values().stream().filter(it -> it.origin().path().equals(source));
    }

    void save() throws IOException {
        CacheFile.write(index, out -> {
            out.writeLong(otherInputs);
            out.writeInt(folderCount);
            out.writeInt(level);
            for (Map<String, Long> hashes : List.of(sources, seenShapes)) {
                out.writeList(hashes.entrySet(), entry -> {
                    out.writeName(entry.getKey());
                    out.writeLong(entry.getValue());
                });
            }
            out.writeList(classes.values(), each -> write(each, out));
        });
    }

    private boolean read(CacheFile.Input in) throws IOException {
        otherInputs = in.readLong();
        folderCount = in.readInt();
        level = in.readInt();
        for (Map<String, Long> hashes : List.of(sources, seenShapes)) {
            in.readList(any -> Map.entry(in.readName(), in.readLong()))
                    .forEach(it -> hashes.put(it.getKey(), it.getValue()));
        }
        in.readList(CompiledSet::readClass).forEach(each -> classes.put(each.file(), each));
        return true;
    }

    private static void write(CompiledClass type, CacheFile.Output out) throws IOException {
        out.writeName(type.name());
        out.writeName(type.file());
        out.writeLong(type.stamp());
        out.writeLong(type.checksum());
        out.writeLong(type.shape());
        out.writeList(type.supertypes(), out::writeName);
        out.writeList(type.mentions(), out::writeName);
        out.writeBoolean(type.canBeSelected());
        out.writeInt(type.firstProbe());
        out.writeName(type.origin().path());
        out.writeVersion(type.origin().declarations());
        out.writeLong(type.origin().type().value());
        out.writeList(type.methods(), method -> {
            out.writeName(method.name());
            out.writeName(method.descriptor());
            out.writeLong(method.hash());
            out.writeList(method.uses(), out::writeName);
            out.writeBoolean(method.mayRunAnyCode());
            out.writeBoolean(method.findsClassesByName());
            out.writeBoolean(method.isDisabled());
            out.writeList(method.fragments(), out::writeVersion);
            out.writeBoolean(method.isDeclared());
            out.writeList(method.lines(), out::writeShort);
        });
    }

    private static CompiledClass readClass(CacheFile.Input in) throws IOException {
        return new CompiledClass(
                in.readName(),
                in.readName(),
                in.readLong(),
                in.readLong(),
                in.readLong(),
                in.readList(CacheFile.Input::readName),
                in.readList(CacheFile.Input::readName),
                in.readBoolean(),
                in.readInt(),
                new CompiledClass.Origin(in.readName(), in.readVersion(), new FragmentId(in.readLong())),
                in.readList(CompiledSet::readMethod));
    }

    private static CompiledMethod readMethod(CacheFile.Input in) throws IOException {
        return new CompiledMethod(
                in.readName(),
                in.readName(),
                in.readLong(),
                in.readList(CacheFile.Input::readName),
                in.readBoolean(),
                in.readBoolean(),
                in.readBoolean(),
                in.readList(CacheFile.Input::readVersion),
                in.readBoolean(),
                in.readList(CacheFile.Input::readUnsignedShort));
    }
}
