package sheets.java.refactor;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Stream;
import sheets.core.expert.Part;
import sheets.java.assist.Imports;
import sheets.java.split.JavaKinds;
import sheets.java.split.JavaOutline;
import sheets.java.split.TypeName;

/** Chooses how one file refers to classes, and collects the imports that this requires. */
final class Importer {
    private final Workset files;
    private final SourceFile file;
    private final String packageName;
    private final List<ImportList.Line> present;
    private final Set<String> used;
    private final Set<String> neighbours;
    /** The types to import, by simple name. */
    private final Map<String, String> types = new TreeMap<>();

    private final Set<String> wildcards = new TreeSet<>();
    private final Set<String> statics = new TreeSet<>();

    Importer(Workset files, SourceFile file) {
        this.files = files;
        this.file = file;
        packageName = file.outline.header().packageName();
        present = new ImportList(file.outline).all();
        used = ImportList.namesUsedIn(file.outline);
        neighbours = files.program
                .typesFor(files.program.setOf(files.javaFile(file.path)))
                .getOrDefault(packageName, Map.of())
                .keySet();
    }

    /** A type's package, assuming that only class names start with a capital. */
    static String packageOf(String type) {
        return type.replaceFirst("(^|\\.)(\\p{Lu}.*|[^.]*)$", "");
    }

    /** The name to write for a type. A nested class is qualified by its outer class, as in {@code Map.Entry}. */
    String nameFor(String type) {
        int start = packageOf(type).isEmpty() ? 0 : packageOf(type).length() + 1;
        int end = (type + ".").indexOf('.', start);
        return simpleNameFor(type.substring(0, end)) + type.substring(end);
    }

    /** The type's simple name, or its qualified name if the simple name means something else in this file. */
    String simpleNameFor(String type) {
        String name = type.substring(type.lastIndexOf('.') + 1);
        String owner = TypeName.qualifierOf(type);
        Optional<String> meant = meaningOf(name);
        if (meant.isPresent()) {
            return meant.get().equals(type) ? name : type;
        } else if (owner.equals("java.lang") || owner.isEmpty() || importsAllOf(owner)) {
            return name;
        } else if (used.contains(name)) {
            return type;
        }
        types.put(name, type);
        return name;
    }

    /** The class that a simple name refers to: one declared in the file, singly imported, or in the same package. */
    Optional<String> meaningOf(String name) {
        return file.outline.parts().stream()
                .filter(part -> part.kind().is(JavaKinds.TYPE) && part.names().contains(name))
                .map(Part::address)
                .findFirst()
                .or(() -> importOf(name).map(ImportList.Line::name))
                .or(() -> Optional.ofNullable(types.get(name)))
                .or(() -> Optional.of(packageName.isEmpty() ? name : packageName + "." + name)
                        .filter(any -> neighbours.contains(name)));
    }

    Optional<ImportList.Line> importOf(String name) {
        return present.stream()
                .filter(line -> line.isSingle() && line.simpleName().equals(name))
                .findFirst();
    }

    boolean importsSingly(String name) {
        return importOf(name).isPresent();
    }

    /** Whether the file's own package has a class of this name. */
    boolean isNeighbour(String name) {
        return neighbours.contains(name);
    }

    boolean importsAllOf(String owner) {
        return present.stream().anyMatch(line -> line.name().equals(owner + ".*"));
    }

    /** Whether the file imports a name, singly or by a wildcard. */
    boolean imports(String name, Meaning meaning) {
        return importsSingly(name) || importsAllOf(meaning.owner());
    }

    /**
     * Copies another file's imports that may provide an unresolved name. For a Javadoc name, only a single import
     * counts.
     */
    void copyFor(Occurrence unbound, Importer from) {
        if (unbound.use() != Occurrence.Use.DOC || from.importsSingly(unbound.name())) {
            from.importsFor(unbound.name()).forEach(this::copy);
        }
    }

    /** Copies another file's import of a static member. */
    void copyStatic(String name, Meaning meaning, Importer from) {
        addStatic(from.importOf(name).map(ImportList.Line::name).orElse(meaning.owner() + "." + name));
    }

    /** The imports that may provide an unresolved name. */
    List<ImportList.Line> importsFor(String name) {
        return importOf(name)
                .map(List::of)
                .orElseGet(() -> present.stream()
                        .filter(line ->
                                line.name().endsWith("*") && !line.name().startsWith("java."))
                        .filter(line -> line.isStatic() || Character.isUpperCase(name.charAt(0)))
                        .toList());
    }

    /** Copies another file's import, unless its simple name is taken. */
    private void copy(ImportList.Line line) {
        if (line.isStatic()) {
            addStatic(line.name());
        } else if (!line.isSingle()
                && !importsAllOf(line.qualifier())
                && !line.qualifier().equals(packageName)) {
            wildcards.add(line.name());
        } else if (line.isSingle() && !importsSingly(line.simpleName())) {
            add(line.name());
        }
    }

    void add(String type) {
        types.putIfAbsent(type.substring(type.lastIndexOf('.') + 1), type);
    }

    void addStatic(String member) {
        String all = member.substring(0, member.lastIndexOf('.')) + ".*";
        if (present.stream()
                .noneMatch(line -> line.isStatic()
                        && (line.name().equals(member) || line.name().equals(all)))) {
            statics.add(member);
        }
    }

    void addImports() {
        List<JavaOutline> others = types.isEmpty() && wildcards.isEmpty() && statics.isEmpty()
                ? List.of()
                : Imports.neighboursOf(files.program, files.javaFile(file.path));
        Stream.concat(types.values().stream(), wildcards.stream())
                .forEach(name -> file.rework(now -> now.header().imports().contains(name)
                        ? List.of()
                        : List.of(Imports.add(now, name, false, others))));
        statics.forEach(name -> file.rework(now -> List.of(Imports.add(now, name, true, others))));
    }
}
