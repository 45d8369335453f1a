package sheets.java.refactor;

import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.TypeElement;
import org.jspecify.annotations.Nullable;
import sheets.core.model.FragmentId;
import sheets.java.bind.Program;
import sheets.java.bind.Skeleton;
import sheets.java.bind.TypeIndex;
import sheets.java.project.JavaFile;
import sheets.java.project.SourceSet;
import sheets.java.search.PatternTerm;
import sheets.java.verify.BatchCompiler;

/** Finds the classes that a simple name could be imported from. */
final class Candidates {
    /** Enough to see which import a project uses for a name. */
    private static final int FILES_ASKED = 50;

    private Candidates() {}

    /** The classes that a file may import, by simple name. If libraries are missing, other files' imports count too. */
    static Map<String, Set<String>> of(Program program, JavaFile file, Set<String> names) {
        SourceSet set = program.setOf(file);
        ModuleAccess modules = new ModuleAccess(program, set);
        List<TypeIndex.Entry> entries = names.isEmpty()
                ? List.of()
                : TypeIndex.of(program, set).stream()
                        .filter(entry -> names.contains(entry.simpleName()) && modules.allows(entry.qualifiedName()))
                        .toList();
        Map<String, Set<String>> found = new HashMap<>();
        for (TypeIndex.Entry entry : entries.isEmpty() ? entries : usable(program, file, entries)) {
            found.computeIfAbsent(entry.simpleName(), any -> new TreeSet<>()).add(entry.qualifiedName());
        }
        for (String name : set.complete() ? Set.<String>of() : names) {
            Set<FragmentId> users = PatternTerm.uses(program.snapshot(), name).files();
            program.files().stream()
                    .filter(other ->
                            users.contains(other.id()) && program.setOf(other).equals(set))
                    .limit(FILES_ASKED)
                    .flatMap(other -> new ImportList(program.unit(other).outline()).all().stream())
                    .filter(line -> line.sort().isEmpty() && line.simpleName().equals(name))
                    .forEach(line ->
                            found.computeIfAbsent(name, any -> new TreeSet<>()).add(line.name()));
        }
        return found;
    }

    private static List<TypeIndex.Entry> usable(Program program, JavaFile file, List<TypeIndex.Entry> entries) {
        BitSet first = new BitSet();
        first.set(0);
        return BatchCompiler.once(
                program,
                List.of(Skeleton.of(program.unit(file), first)),
                compilation -> entries.stream()
                        .filter(entry -> isPublic(compilation.typeNamed(entry.qualifiedName())))
                        .toList());
    }

    private static boolean isPublic(@Nullable TypeElement type) {
        return type != null
                && type.getModifiers().contains(Modifier.PUBLIC)
                && (!(type.getEnclosingElement() instanceof TypeElement outer) || isPublic(outer));
    }
}
