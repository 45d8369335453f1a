package sheets.java.bind;

import java.lang.ref.SoftReference;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import sheets.core.expert.Part;
import sheets.core.model.Edition;
import sheets.core.model.Fragment;
import sheets.core.model.FragmentId;
import sheets.core.model.Snapshot;
import sheets.java.project.JavaFile;
import sheets.java.project.JavaProject;
import sheets.java.project.SourceSet;
import sheets.java.split.JavaKinds;
import sheets.java.split.JavaOutline;

/** The Java files of one snapshot, optionally with other texts overlaid on some files. Not thread-safe. */
public final class Program {
    private static final int UNITS_KEPT = 16;

    private final Snapshot snapshot;
    private final JavaProject project;
    private final Kept stubs;
    private @Nullable Narrowing narrowing;
    private final Map<String, JavaFile> byPath = new LinkedHashMap<>();
    private final Map<String, Unit> overlays = new HashMap<>();
    private final Map<String, SourceSet> sets = new HashMap<>();
    private final Map<String, Map<String, Map<String, JavaFile>>> typesBySet = new HashMap<>();
    private final Map<FragmentId, Piece> piecesOfLastFile = new HashMap<>();
    private final Map<String, Unit> recentUnits = new LinkedHashMap<>(UNITS_KEPT, 0.75f, true);

    /** A file's interface, as stub source and as an API signature. */
    record Stub(Skeleton skeleton, Shape shape) {}

    /** A project's cached stubs, which are dropped when memory is low. */
    private static final class Kept {
        final Map<String, SoftReference<Stub>> byPath = new ConcurrentHashMap<>();
    }

    private Program(Snapshot snapshot, JavaProject project) {
        this.snapshot = snapshot;
        this.project = project;
        stubs = snapshot.site().service(Kept.class, site -> new Kept());
        for (JavaFile file : project.files()) {
            byPath.put(file.path(), file);
        }
    }

    public static Program of(Snapshot snapshot) {
        return new Program(snapshot, JavaProject.of(snapshot));
    }

    /** A copy with other texts for the files at these paths. Their types are found under their new names. */
    public Program with(Map<String, String> texts) {
        Program other = new Program(snapshot, project);
        other.byPath.putAll(byPath);
        other.narrowing = narrowing;
        other.overlays.putAll(overlays);
        other.sets.putAll(sets);
        texts.forEach((path, text) -> {
            JavaFile old = file(path).orElseThrow();
            JavaOutline outline = Unit.of(old, text).outline();
            List<String> types = outline.parts().stream()
                    .filter(part -> part.container() == Part.TOP && part.kind().is(JavaKinds.TYPE))
                    .flatMap(part -> part.names().stream())
                    .toList();
            var file = new JavaFile(
                    old.id(), path, Edition.of(text).hash(), outline.header().packageName(), types);
            other.sets.put(path, setOf(old));
            other.byPath.put(path, file);
            other.overlays.put(path, new Unit(file, outline));
        });
        return other;
    }

    /** A copy that hides unused members from the compiler. Its compiler errors are meaningless. */
    public Program narrowedBy(Narrowing newNarrowing) {
        Program other = with(Map.of());
        other.narrowing = newNarrowing;
        return other;
    }

    /** The text of a file that the compiler sees. */
    String textOf(Skeleton skeleton) {
        return narrowing == null ? skeleton.text() : narrowing.textOf(skeleton);
    }

    public Snapshot snapshot() {
        return snapshot;
    }

    public JavaProject project() {
        return project;
    }

    public Collection<JavaFile> files() {
        return byPath.values();
    }

    public Optional<JavaFile> file(String path) {
        return Optional.ofNullable(byPath.get(path));
    }

    public SourceSet setOf(JavaFile file) {
        SourceSet known = sets.get(file.path());
        return known != null ? known : project.setOf(file);
    }

    /** A source set, followed by the sets that it depends on. */
    public List<SourceSet> visibleFrom(SourceSet set) {
        List<SourceSet> visible = new ArrayList<>(List.of(set));
        for (String name : set.sees()) {
            project.sets().stream().filter(other -> other.name().equals(name)).forEach(visible::add);
        }
        return visible;
    }

    /** The top-level types that a set can use, by package and then by name. Of two with one name, the nearer wins. */
    public Map<String, Map<String, JavaFile>> typesFor(SourceSet set) {
        return typesBySet.computeIfAbsent(set.name(), any -> {
            Map<String, List<JavaFile>> bySet = new HashMap<>();
            for (JavaFile file : files()) {
                bySet.computeIfAbsent(setOf(file).name(), name -> new ArrayList<>())
                        .add(file);
            }
            Map<String, Map<String, JavaFile>> packages = new HashMap<>();
            for (SourceSet visible : visibleFrom(set)) {
                for (JavaFile file : bySet.getOrDefault(visible.name(), List.of())) {
                    for (String type : file.types()) {
                        packages.computeIfAbsent(file.packageName(), name -> new LinkedHashMap<>())
                                .putIfAbsent(type, file);
                    }
                }
            }
            return packages;
        });
    }

    public Unit unit(JavaFile file) {
        Unit unit = overlays.getOrDefault(file.path(), recentUnits.get(file.path()));
        if (unit == null) {
            unit = Unit.of(file, snapshot.get(file.id()).text());
            recentUnits.put(file.path(), unit);
            if (recentUnits.size() > UNITS_KEPT) {
                recentUnits.remove(recentUnits.keySet().iterator().next());
            }
        }
        return unit;
    }

    /** The file with every part stubbed. */
    public Skeleton interfaceOf(JavaFile file) {
        return stub(file).skeleton();
    }

    /** The part that declares or implies a symbol. */
    public Optional<Piece> pieceOf(Symbol symbol) {
        return file(symbol.file()).flatMap(file -> {
            List<Skeleton.Slot> slots = interfaceOf(file).slots();
            return IntStream.range(0, slots.size())
                    .filter(part -> slots.get(part).part().longAddress().equals(symbol.part()))
                    .mapToObj(part -> new Piece(file, part))
                    .findFirst();
        });
    }

    /** Must not be called for a file with an overlaid text. */
    public Fragment fragmentOf(Piece piece) {
        return snapshot.fragmentsOf(piece.file().id()).get(piece.part() + 1);
    }

    /** The file and part of a fragment. Empty if the fragment is not inside a Java file. */
    public Optional<Piece> pieceOf(Fragment fragment) {
        if (!piecesOfLastFile.containsKey(fragment.id())) {
            fragment.place()
                    .flatMap(place -> file(place.file()))
                    .filter(file -> !file.id().equals(fragment.id()))
                    .ifPresent(file -> {
                        piecesOfLastFile.clear();
                        List<Fragment> fragments = snapshot.fragmentsOf(file.id());
                        for (int index = 1; index < fragments.size(); index++) {
                            piecesOfLastFile.put(fragments.get(index).id(), new Piece(file, index - 1));
                        }
                    });
        }
        return Optional.ofNullable(piecesOfLastFile.get(fragment.id()));
    }

    /** One part of one file. */
    public record Piece(JavaFile file, int part) {}

    boolean hasOverlays() {
        return !overlays.isEmpty();
    }

    Stub stub(JavaFile file) {
        SoftReference<Stub> kept = stubs.byPath.get(file.path());
        Stub stub = kept == null ? null : kept.get();
        if (stub == null || stub.skeleton().file().digest() != file.digest()) {
            Unit unit = unit(file);
            stub = new Stub(Skeleton.of(unit, new BitSet()), Shape.of(unit));
            stubs.byPath.put(file.path(), new SoftReference<>(stub));
        }
        return stub;
    }
}
