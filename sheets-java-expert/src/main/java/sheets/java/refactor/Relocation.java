package sheets.java.refactor;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import javax.lang.model.element.ElementKind;
import sheets.core.expert.Part;
import sheets.core.model.Splice;
import sheets.java.bind.Program;
import sheets.java.split.JavaOutline;

/** Keeps names meaning what they did when a member goes to another class, and says where that could not be done. */
final class Relocation {
    private final Workset files;
    private final SourceFile from;
    private final SourceFile to;
    private final int moved;
    private final int container;
    private final Part part;
    private final Set<String> ownNames;
    private final Set<String> names = new HashSet<>();
    private final Parts parts;
    private final Survey before;
    /** The keys of what it declares. */
    private final Set<String> own = new HashSet<>();

    private final Map<String, Importer> importers = new TreeMap<>();
    private final List<Splice> inside = new ArrayList<>();
    private final List<Occurrence> unbound = new ArrayList<>();

    Relocation(Workset files, SourceFile from, int moved, SourceFile to, int container) {
        this.files = files;
        this.from = from;
        this.to = to;
        this.moved = moved;
        this.container = container;
        part = from.part(moved);
        ownNames = Set.copyOf(part.names());
        BitSet family = new BitSet();
        Parts.eachIdentifier(from.outline, (inner, token) -> {
            if (from.isWithin(inner, moved)) {
                family.set(inner);
                names.add(from.outline.tokens().word(token));
            }
        });
        DocName.allIn(from.outline.tokens()).stream()
                .filter(it -> isInside(it.start()))
                .forEach(it -> names.add(it.name()));
        parts = new Parts(files.program);
        parts.add(files.javaFile(from.path), family);
        parts.addUsing(files.javaFile(from.path), ownNames);
        parts.addUsing(files.javaFile(to.path), ownNames);
        if (!from.equals(to) || container != part.container()) {
            parts.addUsing(ownNames);
            ownNames.forEach(parts::addDocumenting);
        }
        before = Survey.of(files.program, parts.chosen(), names::contains);
        for (Occurrence it : before.occurrences) {
            if (it.use() == Occurrence.Use.DECLARATION
                    && it.path().equals(from.path)
                    && from.partAt(it.start()) == moved) {
                it.meanings().stream().filter(meaning -> !meaning.isLocal()).forEach(meaning -> own.add(meaning.key()));
            }
        }
    }

    /** Splices the references in the rest of the program, and returns the member's own new text. */
    String mendNames() {
        for (Occurrence it : before.occurrences) {
            boolean isInside = it.path().equals(from.path) && isInside(it.start());
            if (it.use() == Occurrence.Use.DECLARATION) {
                continue;
            }
            if (it.meansAny(own)) {
                redirect(it, isInside);
            } else if (isInside && (!it.isQualified() || isBareLink(it, from)) && it.end() > it.start()) {
                carry(it);
            } else if (it.meanings().isEmpty() && ownNames.contains(it.name())) {
                unbound.add(it);
            }
        }
        inside.sort(Comparator.comparingInt(Splice::start));
        return Splice.applyAll(
                from.text.substring(part.start(), part.end()),
                inside.stream()
                        .map(it -> new Splice(it.start() - part.start(), it.end() - part.start(), it.text()))
                        .toList());
    }

    /** Settles the imports once the member has been moved, and returns the notes. */
    List<String> finish() {
        importers.values().forEach(Importer::addImports);
        files.changed().forEach(this::dropSpentImports);
        Program afterwards = files.afterwards();
        Map<String, BitSet> wanted = new TreeMap<>();
        for (String path : parts.chosen().keySet()) {
            wanted.put(path, Parts.using(afterwards.unit(files.javaFile(path)).outline(), ownNames));
        }
        JavaOutline home = afterwards.unit(files.javaFile(to.path)).outline();
        Set<Integer> staying = IntStream.range(0, to.outline.parts().size())
                .filter(old -> !from.equals(to) || !to.isWithin(old, moved))
                .mapToObj(old -> to.find(old, home))
                .collect(Collectors.toSet());
        BitSet arrived = new BitSet();
        IntStream.range(0, home.parts().size())
                .filter(now -> !staying.contains(now))
                .forEach(arrived::set);
        requireNonNull(wanted.get(to.path)).or(arrived);
        Survey after = Survey.of(afterwards, wanted, names::contains);

        List<String> notes = new ArrayList<>(Workset.note(
                "This will not compile until these are mended:",
                after.errorsBeyond(before).stream().map(files::describe).toList()));
        notes.addAll(Workset.note("These will mean something else:", changedMeanings(after, home, arrived)));
        notes.addAll(Workset.note(
                "Left alone, since only the spelling fits:",
                unbound.stream()
                        .map(it -> files.at(it.path()).quote(it.start()))
                        .toList()));
        return notes;
    }

    /** A reference to a static member can follow it. Any other needs an object, which only the user can name. */
    private void redirect(Occurrence it, boolean isInside) {
        SourceFile file = files.at(it.path());
        boolean isLink = it.use() == Occurrence.Use.DOC && file.text.startsWith("#", it.start() - 1);
        boolean isStatic = it.meanings().stream()
                .anyMatch(meaning -> own.contains(meaning.key()) && (meaning.isStatic() || meaning.isType()));
        boolean isSimple = !it.isQualified() || isBareLink(it, file);
        boolean isInReach =
                isInside || isCaseLabel(file, it) || (file.equals(to) && to.isWithin(to.partAt(it.start()), container));
        boolean canFollow = container != Part.TOP
                && part.container() != Part.TOP
                && it.qualifier() != Occurrence.EXPRESSION
                && (isStatic || isLink);
        if (!canFollow || (isSimple && isInReach)) {
            return;
        }
        if (it.use() == Occurrence.Use.IMPORT && own.containsAll(it.keys())) {
            file.replace(it.qualifier(), it.start(), destination() + ".");
        } else if (it.use() == Occurrence.Use.IMPORT) {
            importerOf(file).addStatic(destination() + "." + it.name());
        } else if (isLink || it.isQualified() || !importerOf(file).importsSingly(it.name())) {
            String qualifier =
                    file.text.substring(it.qualifier(), it.start()).replaceFirst("\\s*(::|[.#])\\s*(<.*>\\s*)?\\z", "");
            String type = importerOf(isInside ? to : file).nameFor(destination());
            Splice splice = it.isQualified()
                    ? new Splice(it.qualifier(), it.qualifier() + qualifier.length(), type)
                    : new Splice(it.start(), it.start(), type + ".");
            if (isInside) {
                inside.add(splice);
            } else {
                file.splice(splice);
            }
        }
    }

    /** Gives a simple name in the moved text the import or the qualifier that it needs in its new place. */
    private void carry(Occurrence it) {
        Importer importer = importerOf(to);

        if (it.meanings().isEmpty()) {
            importer.copyFor(it, importerOf(from));
            return;
        }
        Meaning meaning = it.meanings().get(0);
        boolean isLink = isBareLink(it, from);
        if (meaning.isLocal()
                || (meaning.owner().isEmpty() && !meaning.isType())
                || isCaseLabel(from, it)
                || isInScope(meaning)) {
            return;
        }
        boolean isMemberOfClass =
                !meaning.isType() || !Importer.packageOf(meaning.label()).equals(meaning.owner());
        boolean wasImported = importerOf(from).imports(it.name(), meaning);
        if (meaning.isType() && (wasImported || !isMemberOfClass)) {
            String name = importer.simpleNameFor(meaning.label());
            inside.add(new Splice(it.start(), it.end(), name));
        } else if (wasImported && meaning.isStatic() && !isLink) {
            importer.copyStatic(it.name(), meaning, importerOf(from));
        } else if (isLink || meaning.isStatic() || meaning.isType()) {
            inside.add(new Splice(
                    it.qualifier(), it.qualifier(), importer.nameFor(meaning.owner()) + (isLink ? "" : ".")));
        }
    }

    private boolean isInScope(Meaning meaning) {
        boolean movesAlong = own.stream()
                .anyMatch(key ->
                        meaning.key().startsWith(key + "#") || meaning.key().startsWith(key + "."));
        boolean surrounds = meaning.file().equals(to.path)
                && container != Part.TOP
                && (destination() + ".").startsWith(meaning.owner() + ".");
        return movesAlong || surrounds;
    }

    private List<String> changedMeanings(Survey after, JavaOutline home, BitSet arrived) {
        List<String> changes = new ArrayList<>();
        Set<String> meant = new HashSet<>();
        Set<String> bound = new HashSet<>();
        Map<List<Object>, Occurrence> now = new HashMap<>();
        for (Occurrence it : after.occurrences) {
            now.put(List.of(it.path(), it.start()), it);
            int inHome = it.path().equals(to.path) ? SourceFile.partAt(home, it.start()) : Part.TOP;
            if (inHome != Part.TOP && arrived.get(inHome) && !it.meanings().isEmpty()) {
                meant.addAll(it.keys());
                bound.add(it.name());
            }
        }
        for (Occurrence was : before.occurrences) {
            for (Meaning meaning :
                    was.path().equals(from.path) && isInside(was.start()) ? was.meanings() : List.<Meaning>of()) {
                boolean isOwn = own.stream().anyMatch(meaning.key()::startsWith);
                if (!meaning.isLocal()
                        && !isOwn
                        && !meant.contains(meaning.key())
                        && bound.contains(was.name())
                        && !was.isQualified()) {
                    changes.add(
                            from.placeOf(was.start()) + ": " + was.name() + " will no longer be " + meaning.label());
                }
            }
        }
        for (Occurrence was : before.occurrences) {
            boolean isUse = was.use() == Occurrence.Use.CALL || was.use() == Occurrence.Use.OTHER;
            if (isUse && ownNames.contains(was.name()) && !(was.path().equals(from.path) && isInside(was.start()))) {
                SourceFile file = files.at(was.path());
                Optional.ofNullable(now.get(List.of(was.path(), file.follow(was.start()))))
                        .flatMap(is -> is.meanings().stream().findFirst())
                        .filter(is -> was.meanings().stream().anyMatch(meaning -> !isStill(meaning, is)))
                        .ifPresent(is ->
                                changes.add(file.placeOf(was.start()) + ": " + was.name() + " will be " + is.label()));
            }
        }
        before.links.stream()
                .filter(link -> own.contains(link.lower().key()) && (!from.equals(to) || container != part.container()))
                .forEach(link -> changes.add(link.upper().label() + " will no longer be overridden in "
                        + link.lower().owner()));
        return changes;
    }

    /** By label, since the keys of locals go by their parts, which have shifted. */
    private boolean isStill(Meaning was, Meaning is) {
        return own.contains(was.key())
                ? is.owner().equals(destination())
                        && is.label().endsWith(was.label().substring(was.owner().length()))
                : was.label().equals(is.label());
    }

    /** Those that the move made unused, and any of a class's own member. Imports that were unused before stay. */
    private void dropSpentImports(SourceFile file) {
        ImportList.removeSpent(file);
        boolean isTopLevelHome =
                file.equals(to) && container != Part.TOP && to.part(container).container() == Part.TOP;
        ImportList.remove(
                file,
                (all, line) -> line.isSingle()
                        && isTopLevelHome
                        && ownNames.contains(line.simpleName())
                        && line.qualifier().equals(destination()));
    }

    /** A link such as {@code #total}. */
    private static boolean isBareLink(Occurrence it, SourceFile file) {
        return it.use() == Occurrence.Use.DOC && file.text.startsWith("#", it.qualifier());
    }

    /** An enum's constant has to stand there by its simple name. */
    private static boolean isCaseLabel(SourceFile file, Occurrence it) {
        return it.meanings().stream().anyMatch(meaning -> meaning.kind() == ElementKind.ENUM_CONSTANT)
                && Pattern.compile("\\bcase\\s[\\w\\s,]*+\\z")
                        .matcher(file.text)
                        .region(Math.max(0, it.start() - 2000), it.start())
                        .find();
    }

    private boolean isInside(int offset) {
        return part.start() <= offset && offset < part.end();
    }

    private String destination() {
        return container == Part.TOP
                ? to.outline.header().packageName()
                : to.part(container).address();
    }

    private Importer importerOf(SourceFile file) {
        return importers.computeIfAbsent(file.path, any -> new Importer(files, file));
    }
}
