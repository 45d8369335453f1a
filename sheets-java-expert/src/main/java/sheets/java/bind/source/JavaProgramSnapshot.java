package sheets.java.bind.source;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.lang.ref.SoftReference;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.zip.CRC32;
import java.util.zip.CRC32C;
import sheets.core.expert.Libraries;
import sheets.core.expert.Part;
import sheets.core.expert.Source;
import sheets.core.model.Fragment;
import sheets.core.model.FragmentId;
import sheets.core.model.Snapshot;
import sheets.java.project.JavaFileInfo;
import sheets.java.project.JavaSourceSetModel;
import sheets.java.project.PreImportSourceScanner;
import sheets.java.project.SourceSet;
import sheets.java.split.JavaFragmentKinds;
import sheets.java.split.JavaOutline;

/** The Java files of one snapshot, optionally with other texts overlaid on some files. Thread-safe. */
public final class JavaProgramSnapshot {
    private static final int UNITS_KEPT = 16;

    private final Snapshot snapshot;
    private final JavaSourceSetModel project;
    private final Kept stubs;

    private final Map<SourceSet, Long> fingerprints;
    private final Map<String, SplitJavaFile> overlays = new HashMap<>();
    private final IdentityHashMap<SplitJavaFile, FileApiSignature> shapes = new IdentityHashMap<>();
    private final Map<FragmentId, JavaMemberInFile> piecesOfLastFile = new HashMap<>();
    private final Map<String, SplitJavaFile> recentUnits =
            Collections.synchronizedMap(new LinkedHashMap<>(UNITS_KEPT, 0.75f, true) {
                @Override
                protected boolean removeEldestEntry(Map.Entry<String, SplitJavaFile> eldest) {
                    return size() > UNITS_KEPT;
                }
            });

    /** A file's interface, as stub source and as an API signature. */
    public record Stub(StubbedSourceFile source, FileApiSignature shape) {}

    /** A project's cached stubs, which are dropped when memory is low. */
    private static final class Kept {
        final Map<String, SoftReference<Stub>> byPath = new ConcurrentHashMap<>();
    }

    private JavaProgramSnapshot(Snapshot snapshot, JavaSourceSetModel project) {
        this(snapshot, project, Collections.synchronizedMap(new IdentityHashMap<>()));
    }

    private JavaProgramSnapshot(Snapshot snapshot, JavaSourceSetModel project, Map<SourceSet, Long> fingerprints) {
        this.fingerprints = fingerprints;
        this.snapshot = snapshot;
        this.project = project;
        stubs = snapshot.site().service(Kept.class, site -> new Kept());
    }

    public static JavaProgramSnapshot of(Snapshot snapshot) {
        return new JavaProgramSnapshot(snapshot, JavaSourceSetModel.of(snapshot));
    }

    /** Like {@link #of}, but does not wait for the build tool. Until that has answered, some libraries may be missing. */
    public static JavaProgramSnapshot withoutWaiting(Snapshot snapshot) {
        return new JavaProgramSnapshot(snapshot, JavaSourceSetModel.withoutWaiting(snapshot));
    }

    /** Only the files around one, as they are on disk. For use before the import. See {@link PreImportSourceScanner}. */
    public static Optional<JavaProgramSnapshot> onDiskAround(Snapshot snapshot, Source file) {
        String packageName = JavaOutline.of(file).header().packageName();
        return PreImportSourceScanner.modelAround(snapshot.site(), file.path(), packageName)
                .map(model -> new JavaProgramSnapshot(snapshot, model));
    }

    /** A copy with other texts for the files at these paths. Their types are found under their new names. */
    public JavaProgramSnapshot with(Map<String, String> texts) {
        Map<String, SplitJavaFile> changed = new HashMap<>();
        texts.forEach((path, text) -> {
            changed.put(path, split(file(path).orElseThrow().id(), path, text));
        });
        var other = new JavaProgramSnapshot(
                snapshot,
                project.with(changed.values().stream().map(SplitJavaFile::file).toList()),
                fingerprints);
        other.overlays.putAll(overlays);
        other.overlays.putAll(changed);
        return other;
    }

    /**
     * A library's file as a program of its own.
     *
     * @param jdkModule the module that it belongs to, if it is the JDK's
     * @param seesProject whether it may use the project's classes, as generated code does
     */
    public static JavaProgramSnapshot ofLibraryFile(
            Snapshot snapshot, Fragment file, List<Path> classPath, Optional<String> jdkModule, boolean seesProject) {
        List<SplitJavaFile> units = new ArrayList<>(List.of(split(file.id(), file.address(), file.text())));
        // The compiler accepts a JDK's file only as a patch of its module.
        jdkModule.ifPresent(name -> units.add(
                split(new FragmentId(0), Libraries.PATH_PREFIX + "module-info.java", "module " + name + " {}")));
        var program = new JavaProgramSnapshot(
                snapshot,
                JavaSourceSetModel.ofLibrary(
                        units.stream().map(SplitJavaFile::file).toList(),
                        classPath,
                        seesProject ? Optional.of(JavaSourceSetModel.withoutAsking(snapshot)) : Optional.empty()));
        units.forEach(unit -> program.overlays.put(unit.file().path(), unit));
        return program;
    }

    private static SplitJavaFile split(FragmentId id, String path, String text) {
        JavaOutline outline = JavaOutline.of(new Source(path, text));
        List<String> types = outline.parts().stream()
                .filter(part -> part.container() == Part.TOP && part.kind().is(JavaFragmentKinds.TYPE))
                .flatMap(part -> part.names().stream())
                .toList();
        return new SplitJavaFile(
                new JavaFileInfo(id, path, digestOf(text), outline.header().packageName(), types), outline);
    }

    /** Computes a set's fingerprint, which reads the disk, once for this program and its copies. */
    public long fingerprintOf(SourceSet set, Function<SourceSet, Long> compute) {
        return fingerprints.computeIfAbsent(set, compute);
    }

    /** It runs at every key, and two checksums are much quicker than an edition's hash. */
    private static long digestOf(String text) {
        byte[] bytes = text.getBytes(UTF_8);
        var high = new CRC32();
        var low = new CRC32C();
        high.update(bytes);
        low.update(bytes);
        return high.getValue() << Integer.SIZE | low.getValue();
    }

    public Snapshot snapshot() {
        return snapshot;
    }

    public JavaSourceSetModel project() {
        return project;
    }

    public Collection<JavaFileInfo> files() {
        return project.files();
    }

    public Optional<JavaFileInfo> file(String path) {
        return project.file(path);
    }

    public SourceSet setOf(JavaFileInfo file) {
        return project.setOf(file);
    }

    /** A source set, followed by the sets that it depends on. */
    public List<SourceSet> visibleFrom(SourceSet set) {
        return project.visibleFrom(set);
    }

    /** The paths of the files that declare the top-level types that a set can use, by package and then by name. */
    public Map<String, Map<String, String>> typesFor(SourceSet set) {
        return project.types().visibleFrom(set);
    }

    /** Whether another file declares one of its classes first. The two cannot be compiled together. */
    public boolean isHidden(JavaFileInfo file) {
        Map<String, String> types = typesFor(setOf(file)).getOrDefault(file.packageName(), Map.of());
        return file.types().stream().anyMatch(type -> !file.path().equals(types.get(type)));
    }

    public SplitJavaFile unit(JavaFileInfo file) {
        SplitJavaFile unit = overlays.getOrDefault(file.path(), recentUnits.get(file.path()));
        if (unit == null) {
            unit = SplitJavaFile.of(
                    file,
                    file.id().equals(PreImportSourceScanner.NOT_IMPORTED)
                            ? readFromDisk(file)
                            : snapshot.get(file.id()).text());
            recentUnits.put(file.path(), unit);
        }
        return unit;
    }

    /** A file that cannot be read as UTF-8 counts as empty, so its types are unknown until it is imported. */
    private String readFromDisk(JavaFileInfo file) {
        try {
            return Files.readString(snapshot.site().root().resolve(file.path()));
        } catch (IOException unreadable) {
            return "";
        }
    }

    /** The file with every part stubbed. */
    public StubbedSourceFile interfaceOf(JavaFileInfo file) {
        return stub(file).source();
    }

    /** The part that declares or implies a symbol. */
    public Optional<JavaMemberInFile> pieceOf(JavaSymbol symbol) {
        return file(symbol.file()).flatMap(file -> {
            List<StubbedSourceFile.PartRange> slots = interfaceOf(file).slots();
            return IntStream.range(0, slots.size())
                    .filter(part -> slots.get(part).part().longAddress().equals(symbol.part()))
                    .mapToObj(part -> new JavaMemberInFile(file, part))
                    .findFirst();
        });
    }

    /** Must not be called for a file with an overlaid text. */
    public Fragment fragmentOf(JavaMemberInFile piece) {
        return snapshot.fragmentsOf(piece.file().id()).get(piece.part() + 1);
    }

    /** The file and part of a fragment. Empty if the fragment is not inside a Java file. */
    public synchronized Optional<JavaMemberInFile> pieceOf(Fragment fragment) {
        if (!piecesOfLastFile.containsKey(fragment.id())) {
            fragment.place()
                    .flatMap(place -> file(place.file()))
                    .filter(file -> !file.id().equals(fragment.id()))
                    .ifPresent(file -> {
                        piecesOfLastFile.clear();
                        List<Fragment> fragments = snapshot.fragmentsOf(file.id());
                        for (int index = 1; index < fragments.size(); index++) {
                            piecesOfLastFile.put(fragments.get(index).id(), new JavaMemberInFile(file, index - 1));
                        }
                    });
        }
        return Optional.ofNullable(piecesOfLastFile.get(fragment.id()));
    }

    public boolean hasOverlays() {
        return !overlays.isEmpty();
    }

    public synchronized FileApiSignature shapeOf(SplitJavaFile unit) {
        return shapes.computeIfAbsent(unit, FileApiSignature::of);
    }

    public Stub stub(JavaFileInfo file) {
        SoftReference<Stub> kept = stubs.byPath.get(file.path());
        Stub stub = kept == null ? null : kept.get();
        if (stub == null || stub.source().file().digest() != file.digest()) {
            SplitJavaFile unit = unit(file);
            stub = new Stub(StubbedSourceFile.of(unit, new BitSet()), FileApiSignature.of(unit));
            stubs.byPath.put(file.path(), new SoftReference<>(stub));
        }
        return stub;
    }
}
