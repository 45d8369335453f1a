package sheets.java.bind.source;

import java.lang.module.ModuleDescriptor;
import java.lang.module.ModuleFinder;
import java.lang.module.ModuleReference;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import sheets.core.expert.Source;
import sheets.java.project.JavaFileInfo;
import sheets.java.project.SourceSet;
import sheets.java.split.JavaOutline;

/** Says which packages a source set's {@code module-info.java} lets it use. A set without one may use any. */
public final class ModuleVisibilityChecker {
    private static final Pattern REQUIRES =
            Pattern.compile("\\brequires\\s+(?:(?:static|transitive)\\s+)*([\\w.]+)\\s*;");

    private final JavaProgramSnapshot program;
    private final SourceSet set;
    private final Optional<String> declaration;
    private final Map<String, Boolean> allowed = new HashMap<>();

    public ModuleVisibilityChecker(JavaProgramSnapshot program, SourceSet set) {
        this.program = program;
        this.set = set;
        declaration = declarationOf(set);
    }

    public boolean allows(String packageName) {
        return declaration.isEmpty() || allowed.computeIfAbsent(packageName, this::isReadable);
    }

    private boolean isReadable(String packageName) {
        Optional<JavaFileInfo> source = program.typesFor(set).getOrDefault(packageName, Map.of()).values().stream()
                .findAny()
                .flatMap(program::file);
        if (source.isPresent()) {
            SourceSet owner = program.setOf(source.get());
            return owner.equals(set)
                    || declarationOf(owner)
                            .map(text -> readModules().contains(nameIn(text)) && exports(text, packageName))
                            .orElse(true);
        }
        return ModuleFinder.ofSystem().findAll().stream()
                .map(ModuleReference::descriptor)
                .filter(module -> module.packages().contains(packageName))
                .allMatch(module -> readModules().contains(module.name()));
    }

    private boolean exports(String other, String packageName) {
        Matcher clause = Pattern.compile("\\bexports\\s+" + Pattern.quote(packageName) + "(\\s+to\\s[^;]*|\\s*);")
                .matcher(other);
        return clause.find()
                && (clause.group(1).isBlank()
                        || List.of(clause.group(1).split("[\\s,]+", -1)).contains(nameIn(declaration.orElseThrow())));
    }

    private static String nameIn(String declaration) {
        return JavaOutline.of(new Source("module-info.java", declaration))
                .header()
                .moduleName();
    }

    /** The modules that it requires, directly or through {@code requires transitive}. */
    private Set<String> readModules() {
        Set<String> read = new HashSet<>(Set.of("java.base"));
        Deque<String> waiting = new ArrayDeque<>(requiredBy(declaration.orElseThrow(), false));
        while (!waiting.isEmpty()) {
            String name = waiting.pop();
            if (read.add(name)) {
                ModuleFinder.ofSystem().find(name).stream()
                        .flatMap(module -> module.descriptor().requires().stream())
                        .filter(it -> it.modifiers().contains(ModuleDescriptor.Requires.Modifier.TRANSITIVE))
                        .forEach(it -> waiting.add(it.name()));
                program.visibleFrom(set).stream()
                        .flatMap(other -> declarationOf(other).stream())
                        .filter(text -> nameIn(text).equals(name))
                        .forEach(text -> waiting.addAll(requiredBy(text, true)));
            }
        }
        return read;
    }

    private static List<String> requiredBy(String declaration, boolean onlyTransitive) {
        return REQUIRES.matcher(declaration)
                .results()
                .filter(clause -> !onlyTransitive || clause.group().contains("transitive"))
                .map(clause -> clause.group(1))
                .toList();
    }

    private Optional<String> declarationOf(SourceSet owner) {
        return program.project()
                .moduleInfoOf(owner)
                .map(file -> program.unit(file).text());
    }
}
