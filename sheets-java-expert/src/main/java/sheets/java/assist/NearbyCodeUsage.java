package sheets.java.assist;

import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import sheets.core.expert.Source;
import sheets.core.model.Snapshot;
import sheets.core.model.SnapshotVersionToken;
import sheets.java.bind.source.JavaProgramSnapshot;
import sheets.java.bind.source.SplitJavaFile;
import sheets.java.lex.JavaLexer;
import sheets.java.lex.JavaTokenList;
import sheets.java.project.JavaFileInfo;
import sheets.java.split.ImportLine;
import sheets.java.split.JavaOutline;

/**
 * Counts the files that use each name and each import, among the files nearest to one. Completion prefers what they use.
 * The file itself is left out, since it changes at every key.
 */
final class NearbyCodeUsage {
    static final NearbyCodeUsage NONE = new NearbyCodeUsage(Map.of());

    private static final int MOST_FILES = 100;
    private static final int MOST_CHARACTERS = 1_000_000;

    private final Map<JavaFileInfo, Summary> files;
    private final Map<String, Integer> words = new HashMap<>();
    private final Map<String, Integer> imports = new HashMap<>();
    private final Map<String, Integer> importedFrom = new HashMap<>();
    private final Set<String> staticOwners = new LinkedHashSet<>();

    /** @param words the identifiers in the code. One that follows a dot has that dot before it. */
    private record Summary(JavaOutline header, List<ImportLine> imports, Set<String> words, int length) {}

    /** A project's latest counts. */
    private static final class Cache {
        private String path = "";
        private @Nullable SnapshotVersionToken mark;
        private NearbyCodeUsage usage = NONE;

        synchronized NearbyCodeUsage around(JavaProgramSnapshot program, String wanted) {
            Snapshot snapshot = program.snapshot();
            boolean isCurrent = mark != null
                    && path.equals(wanted)
                    && snapshot.pathsChangedSince(mark)
                            .filter(Set.of(path)::containsAll)
                            .isPresent();
            if (!isCurrent) {
                usage = read(program, wanted, usage.files);
                path = wanted;
            }
            mark = snapshot.mark();
            return usage;
        }
    }

    private NearbyCodeUsage(Map<JavaFileInfo, Summary> files) {
        this.files = files;
        for (Summary file : files.values()) {
            file.words().forEach(word -> words.merge(word, 1, Integer::sum));
            for (ImportLine line : file.imports()) {
                imports.merge(line.name(), 1, Integer::sum);
                importedFrom.merge(line.qualifier(), 1, Integer::sum);
                if (line.isStatic()) {
                    staticOwners.add(line.qualifier());
                }
            }
        }
    }

    static NearbyCodeUsage around(JavaProgramSnapshot program, JavaFileInfo file) {
        return program.snapshot()
                .site()
                .service(Cache.class, any -> new Cache())
                .around(program, file.path());
    }

    /** How many files have a name with no dot before it. */
    int ofSimpleName(String name) {
        return words.getOrDefault(name, 0);
    }

    /** How many files have a name after a dot. */
    int ofMember(String name) {
        return words.getOrDefault("." + name, 0);
    }

    /** How many files import a class or a static member, by its name or with a star. */
    int ofImport(String qualifier, String name) {
        return importsFrom(qualifier) == 0
                ? 0
                : imports.getOrDefault(qualifier + "." + name, 0)
                        + Math.min(imports.getOrDefault(qualifier + ".*", 0), ofSimpleName(name));
    }

    /** How many imports name something in a package or a class. */
    int importsFrom(String qualifier) {
        return importedFrom.getOrDefault(qualifier, 0);
    }

    /** The classes whose static members are imported, those of the nearest files first. */
    Set<String> staticOwners() {
        return staticOwners;
    }

    /** The files' packages and imports, the nearest first. They show the project's order of imports. */
    List<JavaOutline> headers() {
        return files.values().stream().map(Summary::header).toList();
    }

    private static NearbyCodeUsage read(JavaProgramSnapshot program, String path, Map<JavaFileInfo, Summary> known) {
        char[] own = path.toCharArray();
        Map<Integer, List<JavaFileInfo>> byDistance = program.files().stream()
                .filter(file -> !file.path().equals(path))
                .collect(Collectors.groupingBy(
                        file -> -Arrays.mismatch(file.path().toCharArray(), own), TreeMap::new, Collectors.toList()));
        Map<JavaFileInfo, Summary> files = new LinkedHashMap<>();
        int characters = 0;
        for (JavaFileInfo file : byDistance.values().stream()
                .flatMap(List::stream)
                .limit(MOST_FILES)
                .toList()) {
            Summary summary = known.containsKey(file) ? known.get(file) : summaryOf(program.unit(file));
            files.put(file, summary);
            characters += summary.length();
            if (characters > MOST_CHARACTERS) {
                break;
            }
        }
        return new NearbyCodeUsage(files);
    }

    private static Summary summaryOf(SplitJavaFile unit) {
        JavaTokenList tokens = unit.tokens();
        int first = unit.header().endToken();
        Set<String> words = new HashSet<>();
        for (int token = first; token < tokens.count(); token++) {
            if (tokens.isIdentifier(token)) {
                words.add(tokens.type(token - 1) == JavaLexer.DOT ? "." + tokens.word(token) : tokens.word(token));
            }
        }
        String head = unit.text().substring(0, first == 0 ? 0 : tokens.originalEnd(first - 1));
        var header = JavaOutline.of(new Source(unit.file().path(), head));
        return new Summary(header, ImportLine.allIn(header), words, unit.text().length());
    }
}
