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

/** Says how one file can name a class, and keeps the list of the imports that this takes. */
final class Importer {
    private final Workset files;
    private final SourceFile file;
    private final String packageName;
    private final List<ImportList.Line> present;
    private final Set<String> used;
    private final Set<String> neighbours;
    /** By simple name. */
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

    /** By the convention that only classes have capitals. */
    static String packageOf(String type) {
        return type.replaceFirst("(^|\\.)(\\p{Lu}.*|[^.]*)$", "");
    }

    /** A nested class comes with its outer one, as in {@code Map.Entry}. */
    String nameFor(String type) {
        int start = packageOf(type).isEmpty() ? 0 : packageOf(type).length() + 1;
        int end = (type + ".").indexOf('.', start);
        return simpleNameFor(type.substring(0, end)) + type.substring(end);
    }

    /** Its simple name, unless that means something else here. */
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

    /** The class that the file declares, imports singly or has in its package by a simple name. */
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

    /** Whether the file has a name through an import, be it a single one or one with a star. */
    boolean imports(String name, Meaning meaning) {
        return importsSingly(name) || importsAllOf(meaning.owner());
    }

    /** Takes over the imports that another file may have an unbound name from. A word in Javadoc needs a single one. */
    void copyFor(Occurrence unbound, Importer from) {
        if (unbound.use() != Occurrence.Use.DOC || from.importsSingly(unbound.name())) {
            from.importsFor(unbound.name()).forEach(this::copy);
        }
    }

    /** Takes over another file's import of a static member. */
    void copyStatic(String name, Meaning meaning, Importer from) {
        addStatic(from.importOf(name).map(ImportList.Line::name).orElse(meaning.owner() + "." + name));
    }

    /** The imports that a name which the compiler could not bind may come from. */
    List<ImportList.Line> importsFor(String name) {
        return importOf(name)
                .map(List::of)
                .orElseGet(() -> present.stream()
                        .filter(line ->
                                line.name().endsWith("*") && !line.name().startsWith("java."))
                        .filter(line -> line.isStatic() || Character.isUpperCase(name.charAt(0)))
                        .toList());
    }

    /** Takes over another file's import, unless its name is taken. */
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
