package sheets.java.refactor.imports;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Stream;
import sheets.core.expert.Part;
import sheets.java.assist.ImportInserter;
import sheets.java.refactor.plan.EditedJavaFile;
import sheets.java.refactor.plan.RefactoringEditSet;
import sheets.java.refactor.usage.NameOccurrence;
import sheets.java.refactor.usage.ResolvedDeclaration;
import sheets.java.split.ImportLine;
import sheets.java.split.JavaFragmentKinds;
import sheets.java.split.JavaOutline;
import sheets.java.split.UnqualifiedNameFinder;
import sheets.java.split.WrittenTypeName;

/** Chooses how one file refers to classes, and collects the imports that this requires. */
public final class RequiredImportCollector {
    private final RefactoringEditSet files;
    private final EditedJavaFile file;
    private final String packageName;
    private final List<ImportLine> present;
    private final Set<String> used;
    private final Set<String> neighbours;
    /** The types to import, by simple name. */
    private final Map<String, String> types = new TreeMap<>();

    private final Set<String> wildcards = new TreeSet<>();
    private final Set<String> statics = new TreeSet<>();

    public RequiredImportCollector(RefactoringEditSet files, EditedJavaFile file) {
        this.files = files;
        this.file = file;
        packageName = file.packageName();
        present = ImportLine.allIn(file.outline);
        used = UnqualifiedNameFinder.in(file.outline);
        neighbours = files.program
                .typesFor(files.program.setOf(files.javaFile(file.path)))
                .getOrDefault(packageName, Map.of())
                .keySet();
    }

    /** A type's package, assuming that only class names start with a capital. */
    public static String packageOf(String type) {
        return type.replaceFirst("(^|\\.)(\\p{Lu}.*|[^.]*)$", "");
    }

    /** The name to write for a type. A nested class is qualified by its outer class, as in {@code Map.Entry}. */
    public String nameFor(String type) {
        int start = packageOf(type).isEmpty() ? 0 : packageOf(type).length() + 1;
        int end = (type + ".").indexOf('.', start);
        return simpleNameFor(type.substring(0, end)) + type.substring(end);
    }

    /** The type's simple name, or its qualified name if the simple name means something else in this file. */
    public String simpleNameFor(String type) {
        String name = type.substring(type.lastIndexOf('.') + 1);
        String owner = WrittenTypeName.qualifierOf(type);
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
                .filter(it -> it.kind().is(JavaFragmentKinds.TYPE) && it.names().contains(name))
                .map(Part::address)
                .findFirst()
                .or(() -> importOf(name).map(ImportLine::name))
                .or(() -> Optional.ofNullable(types.get(name)))
                .or(() -> Optional.of(packageName.isEmpty() ? name : packageName + "." + name)
                        .filter(any -> neighbours.contains(name)));
    }

    public Optional<ImportLine> importOf(String name) {
        return present.stream()
                .filter(line -> line.isSingle() && line.simpleName().equals(name))
                .findFirst();
    }

    public boolean importsSingly(String name) {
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
    public boolean imports(String name, ResolvedDeclaration meaning) {
        return importsSingly(name) || importsAllOf(meaning.owner());
    }

    /** Copies another file's imports that may provide an unresolved name. For Javadoc, only a single import does. */
    public void copyFor(NameOccurrence unbound, RequiredImportCollector from) {
        if (unbound.use() != NameOccurrence.Use.DOC || from.importsSingly(unbound.name())) {
            from.importsFor(unbound.name()).forEach(this::copy);
        }
    }

    /** Copies another file's import of a static member. */
    public void copyStatic(String name, ResolvedDeclaration meaning, RequiredImportCollector from) {
        addStatic(from.importOf(name).map(ImportLine::name).orElse(meaning.owner() + "." + name));
    }

    /** The imports that may provide an unresolved name. */
    List<ImportLine> importsFor(String name) {
        return importOf(name)
                .map(List::of)
                .orElseGet(() -> present.stream()
                        .filter(it -> it.name().endsWith("*") && !it.name().startsWith("java."))
                        .filter(line -> line.isStatic() || Character.isUpperCase(name.charAt(0)))
                        .toList());
    }

    /** Copies another file's import, unless its simple name is taken. */
    private void copy(ImportLine line) {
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

    public void add(String type) {
        types.putIfAbsent(type.substring(type.lastIndexOf('.') + 1), type);
    }

    public void addStatic(String member) {
        String all = member.substring(0, member.lastIndexOf('.')) + ".*";
        if (present.stream()
                .noneMatch(line -> line.isStatic()
                        && (line.name().equals(member) || line.name().equals(all)))) {
            statics.add(member);
        }
    }

    public void addImports() {
        List<JavaOutline> others = types.isEmpty() && wildcards.isEmpty() && statics.isEmpty()
                ? List.of()
                : ImportInserter.neighboursOf(files.program, files.javaFile(file.path));
        Stream.concat(types.values().stream(), wildcards.stream())
                .forEach(name ->
                        file.editCurrentText(now -> now.header().imports().contains(name)
                                ? List.of()
                                : List.of(ImportInserter.add(now, name, false, others))));
        statics.forEach(name -> file.editCurrentText(now -> List.of(ImportInserter.add(now, name, true, others))));
    }
}
