package sheets.java.refactor;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import sheets.core.command.Plan;
import sheets.core.expert.Part;
import sheets.core.model.Fragment;
import sheets.core.model.Snapshot;

/** Gives a file the imports of the members that are about to be pasted into it. */
public final class CarriedImports {
    private CarriedImports() {}

    public static Plan.Ready of(Snapshot snapshot, List<Fragment> members, Fragment place, boolean moves) {
        Workset files = new Workset(snapshot);
        SourceFile to = files.of(place);
        Importer importer = new Importer(files, to);
        Map<SourceFile, BitSet> leaving = new LinkedHashMap<>();
        for (Fragment member : members) {
            SourceFile from = files.of(member);
            int top = from.partOf(member);
            IntStream.range(0, from.outline.parts().size())
                    .filter(part -> !from.equals(to) && from.isWithin(part, top))
                    .forEach(part ->
                            leaving.computeIfAbsent(from, any -> new BitSet()).set(part));
        }
        List<String> clashes = new ArrayList<>();
        leaving.forEach((from, parts) -> {
            Importer source = new Importer(files, from);
            Survey.of(files.program, Map.of(from.path, parts), any -> true).occurrences.stream()
                    .filter(it -> !it.isQualified()
                            && it.use() != Occurrence.Use.DECLARATION
                            && isIn(from, parts, it.start()))
                    .forEach(it -> carry(it, source, importer, clashes));
            if (moves) {
                dropSpent(from, parts);
            }
        });
        importer.addImports();
        return files.unverifiedPlan(
                "Add imports",
                Workset.note(
                        "These were not imported, since their names mean something else in " + to.fragment.name() + ":",
                        clashes));
    }

    private static void carry(Occurrence name, Importer from, Importer to, List<String> clashes) {

        if (name.meanings().isEmpty()) {
            to.copyFor(name, from);
            return;
        }
        Meaning meaning = name.meanings().get(0);
        boolean wasImported = from.imports(name.name(), meaning);
        if (meaning.isLocal()) {
            return;
        } else if (meaning.isType()
                && (wasImported || Importer.packageOf(meaning.label()).equals(meaning.owner()))) {
            if (!to.simpleNameFor(meaning.label()).equals(name.name())) {
                clashes.add(meaning.label());
            }
        } else if (wasImported && meaning.isStatic()) {
            to.copyStatic(name.name(), meaning, from);
        }
    }

    private static boolean isIn(SourceFile file, BitSet parts, int offset) {
        return file.partAt(offset) != Part.TOP && parts.get(file.partAt(offset));
    }

    private static void dropSpent(SourceFile file, BitSet leaving) {
        StringBuilder rest = new StringBuilder(file.text);
        leaving.stream()
                .mapToObj(file::part)
                .forEach(part -> rest.replace(part.start(), part.end(), " ".repeat(part.end() - part.start())));
        ImportList.removeSpent(file, rest.toString());
    }
}
