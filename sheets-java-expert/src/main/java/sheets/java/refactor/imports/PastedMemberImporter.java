package sheets.java.refactor.imports;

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
import sheets.java.refactor.plan.EditedJavaFile;
import sheets.java.refactor.plan.RefactoringEditSet;
import sheets.java.refactor.usage.NameOccurrence;
import sheets.java.refactor.usage.NameOccurrence.Use;
import sheets.java.refactor.usage.OccurrenceResolver;
import sheets.java.refactor.usage.ResolvedDeclaration;

/** Gives a file the imports of the members that are about to be pasted into it. */
public final class PastedMemberImporter {
    private PastedMemberImporter() {}

    public static Plan.Ready of(Snapshot snapshot, List<Fragment> members, Fragment place, boolean moves) {
        var files = new RefactoringEditSet(snapshot);
        EditedJavaFile to = files.of(place);
        var importer = new RequiredImportCollector(files, to);
        Map<EditedJavaFile, BitSet> leaving = new LinkedHashMap<>();
        for (Fragment member : members) {
            EditedJavaFile from = files.of(member);
            int top = from.partOf(member);
            IntStream.range(0, from.outline.parts().size())
                    .filter(part -> !from.equals(to) && from.isWithin(part, top))
                    .forEach(part ->
                            leaving.computeIfAbsent(from, any -> new BitSet()).set(part));
        }
        List<String> clashes = new ArrayList<>();
        leaving.forEach((from, parts) -> {
            var source = new RequiredImportCollector(files, from);
            OccurrenceResolver.of(files.program, Map.of(from.path, parts), any -> true).occurrences.stream()
                    .filter(it -> !it.isQualified() && it.use() != Use.DECLARATION && isIn(from, parts, it.start()))
                    .forEach(it -> carry(it, source, importer, clashes));
            if (moves) {
                dropSpent(from, parts);
            }
        });
        importer.addImports();
        String heading = "These were not imported, since their names mean something else in " + to.fragment.name();
        return files.unverifiedPlan("Add imports", RefactoringEditSet.note(heading + ":", clashes));
    }

    private static void carry(
            NameOccurrence name, RequiredImportCollector from, RequiredImportCollector to, List<String> clashes) {

        if (name.meanings().isEmpty()) {
            to.copyFor(name, from);
            return;
        }
        ResolvedDeclaration meaning = name.meanings().get(0);
        boolean wasImported = from.imports(name.name(), meaning);
        if (meaning.isLocal()) {
            return;
        } else if (meaning.isType()
                && (wasImported
                        || RequiredImportCollector.packageOf(meaning.label()).equals(meaning.owner()))) {
            if (!to.simpleNameFor(meaning.label()).equals(name.name())) {
                clashes.add(meaning.label());
            }
        } else if (wasImported && meaning.isStatic()) {
            to.copyStatic(name.name(), meaning, from);
        }
    }

    private static boolean isIn(EditedJavaFile file, BitSet parts, int offset) {
        return file.partAt(offset) != Part.TOP && parts.get(file.partAt(offset));
    }

    private static void dropSpent(EditedJavaFile file, BitSet leaving) {
        var rest = new StringBuilder(file.text);
        leaving.stream()
                .mapToObj(file::part)
                .forEach(part -> rest.replace(part.start(), part.end(), " ".repeat(part.end() - part.start())));
        FileImportList.removeNewlyUnused(file, rest.toString());
    }
}
