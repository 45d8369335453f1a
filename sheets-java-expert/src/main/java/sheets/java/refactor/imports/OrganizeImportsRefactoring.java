package sheets.java.refactor.imports;

import com.google.auto.service.AutoService;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import sheets.core.command.Command;
import sheets.core.command.CommandParameter;
import sheets.core.command.CommandProvider;
import sheets.core.command.Plan;
import sheets.core.model.Fragment;
import sheets.core.model.FragmentId;
import sheets.core.model.Kind;
import sheets.core.model.Refusal;
import sheets.core.model.Snapshot;
import sheets.core.text.EnglishPhrases;
import sheets.java.project.JavaFileInfo;
import sheets.java.refactor.plan.EditedJavaFile;
import sheets.java.refactor.plan.RefactoringCommandBuilders;
import sheets.java.refactor.plan.RefactoringEditSet;
import sheets.java.refactor.usage.NameOccurrence;
import sheets.java.refactor.usage.OccurrenceResolver;
import sheets.java.refactor.usage.ResolvedDeclaration;
import sheets.java.refactor.verify.FileOffsetPosition;
import sheets.java.refactor.verify.RefactoringGuarantee;
import sheets.java.split.ImportLine;
import sheets.java.split.UnqualifiedNameFinder;

/** Removes a file's unused imports, adds the missing ones that are unambiguous, and sorts them. */
final class OrganizeImportsRefactoring {
    private final RefactoringEditSet files;
    private final EditedJavaFile file;

    /** Null if the cached bindings show that no import is missing, and that every wildcard is used. */
    private final @Nullable OccurrenceResolver resolver;
    /** The unqualified names in the file's code and doc comments. */
    private final List<NameOccurrence> simple;

    private final Set<String> used;
    private final RequiredImportCollector importer;

    private OrganizeImportsRefactoring(
            RefactoringEditSet files,
            EditedJavaFile file,
            @Nullable OccurrenceResolver resolver,
            List<NameOccurrence> occurrences) {
        this.resolver = resolver;
        this.files = files;
        this.file = file;
        List<ImportLine> lines = ImportLine.allIn(file.outline);
        simple = occurrences.stream()
                .filter(it -> !it.isQualified() && it.end() > it.start() && it.use() != NameOccurrence.Use.DECLARATION)
                .filter(it -> lines.stream().noneMatch(line -> line.start() <= it.start() && it.start() < line.end()))
                .filter(it -> !file.text.startsWith("package ", it.start() - 8))
                .toList();
        used = UnqualifiedNameFinder.in(file.outline);
        importer = new RequiredImportCollector(files, file);
    }

    private static Plan plan(Snapshot snapshot, List<Fragment> chosen) {
        var files = new RefactoringEditSet(snapshot);
        List<String> doubts = new ArrayList<>();
        List<JavaFileInfo> all =
                chosen.stream().map(it -> files.javaFile(it.address())).toList();
        Set<String> left = all.stream().map(JavaFileInfo::path).collect(Collectors.toCollection(TreeSet::new));
        CachedImportUsageReader.forEachSettled(files, all, file -> {
            new OrganizeImportsRefactoring(files, file, null, List.of()).organize(doubts);
            left.remove(file.path);
        });
        List<String> unsettled = List.copyOf(left);
        // Work in batches, since every name in these files is held in memory.
        for (int first = 0; first < unsettled.size(); first += 200) {
            organizeWithCompiler(files, unsettled.subList(first, Math.min(unsettled.size(), first + 200)), doubts);
        }
        List<String> notes =
                new ArrayList<>(files.changed().isEmpty() ? List.of("No import needs to change.") : List.of());
        notes.addAll(RefactoringEditSet.note("Not imported, since it is not certain which is meant:", doubts));
        String subject = chosen.size() == 1
                ? chosen.get(0).address()
                : EnglishPhrases.count(files.changed().size(), "file");
        var intent = RefactoringGuarantee.of(RefactoringGuarantee.Promise.SUPPLIES_WHAT_IS_MISSING);
        return files.plan("Organize imports: " + subject, notes, intent);
    }

    private static void organizeWithCompiler(RefactoringEditSet files, List<String> paths, List<String> doubts) {
        Map<String, BitSet> parts = new TreeMap<>();
        for (String path : paths) {
            BitSet all = new BitSet();
            all.set(0, files.at(path).outline.parts().size());
            parts.put(path, all);
        }
        var resolver = OccurrenceResolver.of(files.program, parts, any -> true);
        var byPath = resolver.occurrences.stream().collect(Collectors.groupingBy(NameOccurrence::path));
        for (String path : parts.keySet()) {
            List<NameOccurrence> own = byPath.getOrDefault(path, List.of());
            new OrganizeImportsRefactoring(files, files.at(path), resolver, own).organize(doubts);
            files.release(files.at(path));
        }
    }

    private void organize(List<String> doubts) {
        if (resolver != null) {
            addMissing(resolver, doubts);
        }
        FileImportList.remove(file, this::isNeedless);
        file.editCurrentText(now -> new FileImportList(now).sorted());
        importer.addImports();
    }

    private void addMissing(OccurrenceResolver resolved, List<String> doubts) {
        Map<String, NameOccurrence> missing = new TreeMap<>();
        simple.stream()
                .filter(it -> resolved.notFound.contains(new FileOffsetPosition(it.path(), it.start()))
                        && it.use() == NameOccurrence.Use.OTHER)
                .filter(it -> Character.isUpperCase(it.name().charAt(0)) && !importer.importsSingly(it.name()))
                .forEach(it -> missing.putIfAbsent(it.name(), it));
        Map<String, Set<String>> found =
                ImportCandidateFinder.of(files.program, files.javaFile(file.path), missing.keySet());
        missing.forEach((name, first) -> {
            Set<String> all = found.getOrDefault(name, Set.of());
            // A nested class's name is more often inherited, or is written with its outer one.
            List<String> topLevel = all.stream()
                    .filter(type -> type.equals(RequiredImportCollector.packageOf(type) + "." + name))
                    .toList();
            List<String> candidates = topLevel.isEmpty() ? List.copyOf(all) : topLevel;
            if (topLevel.size() == 1 && !mayComeFromElsewhere(resolved, name, topLevel.get(0))) {
                importer.add(candidates.get(0));
            } else if (!candidates.isEmpty()) {
                doubts.add(file.placeOf(first.start()) + ": " + String.join(" or ", candidates));
            }
        });
    }

    /**
     * Whether the name may need no import: it could come from a missing library through a wildcard, from an unresolved
     * supertype, or from a class that has not been generated yet.
     */
    private boolean mayComeFromElsewhere(OccurrenceResolver resolved, String name, String candidate) {
        var set = files.program.setOf(files.javaFile(file.path));
        boolean mayBeInScope = resolved.filesLackingSupertypes.contains(file.path) || set.lacksOwnClasses();
        return (mayBeInScope && !candidate.matches("java\\.(util|io|nio|time|math)\\..*"))
                || (!set.complete()
                        && importer.importsFor(name).stream()
                                .anyMatch(line -> !files.program.typesFor(set).containsKey(line.qualifier())));
    }

    private boolean isNeedless(List<ImportLine> all, ImportLine line) {
        boolean isRepeat = all.subList(0, all.indexOf(line)).stream()
                .anyMatch(it -> it.name().equals(line.name()) && it.sort().equals(line.sort()));
        boolean isAtHome = line.sort().isEmpty() && line.qualifier().equals(file.packageName());
        if (isRepeat || isAtHome) {
            return true;
        } else if (line.isSingle()) {
            // A java.lang import may be needed to take priority over a class from a wildcard or from the same package.
            boolean isImplied = line.qualifier().equals("java.lang")
                    && all.stream().allMatch(ImportLine::isSingle)
                    && !importer.isNeighbour(line.simpleName());
            return isImplied || !used.contains(line.simpleName());
        }
        return resolver != null
                && !line.sort().equals("module")
                && simple.stream().noneMatch(it -> mayComeThrough(line, it));
    }

    /** Whether a wildcard may provide a name. A static one can provide inherited members, which have another owner. */
    private boolean mayComeThrough(ImportLine wildcard, NameOccurrence name) {
        if (name.meanings().isEmpty()) {
            return name.use() != NameOccurrence.Use.DOC
                    && !importer.importsSingly(name.name())
                    && (wildcard.isStatic() || Character.isUpperCase(name.name().charAt(0)));
        }
        ResolvedDeclaration meaning = name.meanings().get(0);
        if (meaning.isType() && importer.importsSingly(name.name())) {
            return false;
        }
        return meaning.owner().equals(wildcard.qualifier())
                || (wildcard.isStatic()
                        && meaning.isStatic()
                        && !meaning.file().equals(file.path)
                        && !meaning.isLocal());
    }

    @AutoService(CommandProvider.class)
    public static final class Provider implements CommandProvider {

        private static final CommandParameter<List<FragmentId>> ADDRESSES =
                CommandParameter.fragments("addresses", "A file, any fragment of one, or a folder.");

        @Override
        public List<Command> commands() {
            return List.of(RefactoringCommandBuilders.named("organize-imports", "Organize Imports")
                    .help("Remove unused imports, add missing ones, and sort them in each file's own style.")
                    .takes(ADDRESSES)
                    .onCommandLine("imports", "Cart src/test --dry-run")
                    .plannedBy((snapshot, request) -> {
                        Map<FragmentId, Fragment> files = new LinkedHashMap<>();
                        request.get(ADDRESSES).forEach(id -> addJavaFiles(snapshot, snapshot.get(id), files));
                        return files.isEmpty()
                                ? new Plan.Refused("There is no Java file there. Choose some code, or its folder.")
                                : plan(snapshot, List.copyOf(files.values()));
                    }));
        }

        private static void addJavaFiles(Snapshot snapshot, Fragment fragment, Map<FragmentId, Fragment> files) {
            Refusal.ifOfLibrary(fragment);
            if (fragment.kind().is(Kind.FOLDER)) {
                fragment.contents().all().forEach(entry -> addJavaFiles(snapshot, snapshot.get(entry), files));
            } else if (fragment.kind().is(Kind.FILE)) {
                if (RefactoringCommandBuilders.isJava(fragment.address())) {
                    files.put(fragment.id(), fragment);
                }
            } else if (fragment.place().isPresent()) {
                fragment.owner()
                        .filter(owner -> !owner.kind().is(Kind.FOLDER))
                        .ifPresent(owner -> addJavaFiles(snapshot, owner, files));
            }
        }
    }
}
