package sheets.service.command;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import sheets.core.change.Change;
import sheets.core.change.FilePatch;
import sheets.core.change.Transaction;
import sheets.core.command.Plan;
import sheets.core.files.text.FindReplacePattern;
import sheets.core.files.text.UnifiedDiff;
import sheets.core.model.Entry;
import sheets.core.model.FileVersion;
import sheets.core.model.Fragment;
import sheets.core.model.FragmentId;
import sheets.core.model.Kind;
import sheets.core.model.Plane;
import sheets.core.model.Snapshot;
import sheets.core.model.Splice;
import sheets.core.text.EnglishPhrases;

/** Plans replacing every match of a text search, as one step. A match never spans two fragments. */
public final class ReplaceAllPlanner {
    private final Snapshot snapshot;
    private final FindReplacePattern pattern;
    private final Pattern compiled;
    private final String replacement;
    private final Predicate<FragmentId> chosen;
    private int matches;

    private ReplaceAllPlanner(
            Snapshot snapshot, FindReplacePattern pattern, String replacement, Predicate<FragmentId> chosen) {
        this.snapshot = snapshot;
        this.pattern = pattern;
        this.replacement = replacement;
        this.chosen = chosen;
        compiled = pattern.compile();
    }

    /** Replaces in every file and note. */
    public static Plan everywhere(Snapshot snapshot, FindReplacePattern pattern, String replacement) {
        Stream<Fragment> notes = snapshot.sheets().stream()
                .flatMap(sheet -> sheet.contents().all().stream())
                .filter(Entry::owned)
                .map(entry -> snapshot.get(entry.fragment()));
        return new ReplaceAllPlanner(snapshot, pattern, replacement, any -> true).plan(snapshot.files(), notes);
    }

    /** Replaces in these fragments and their members. */
    public static Plan within(
            Snapshot snapshot, Collection<FragmentId> ids, FindReplacePattern pattern, String replacement) {
        List<Fragment> present = ids.stream()
                .distinct()
                .flatMap(id -> snapshot.find(id).stream())
                .filter(fragment -> fragment.plane() == Plane.IN_THE_PROGRAM)
                .toList();
        Set<String> paths = present.stream()
                .flatMap(fragment -> fragment.lastFile().stream())
                .collect(Collectors.toSet());
        List<FragmentId> files = snapshot.fileVersions().stream()
                .filter(file -> paths.contains(file.path()))
                .map(FileVersion::id)
                .toList();
        return new ReplaceAllPlanner(snapshot, pattern, replacement, Set.copyOf(ids)::contains)
                .plan(files, present.stream());
    }

    private Plan plan(List<FragmentId> files, Stream<Fragment> others) {
        List<FilePatch> patches = new ArrayList<>();
        for (FragmentId id : files) {
            Fragment file = snapshot.get(id);
            List<Splice> splices = new ArrayList<>();
            collect(file, 0, false, splices);
            if (!splices.isEmpty()) {
                patches.add(FilePatch.of(file, splices));
            }
        }
        List<Change> changes = new ArrayList<>(patches.isEmpty() ? List.of() : List.of(new Change.Patch(patches)));
        List<String> notes = new ArrayList<>();
        others.filter(other -> other.kind().is(Kind.NOTE)).forEach(note -> {
            List<Splice> splices = new ArrayList<>();
            collect(note, 0, true, splices);
            if (!splices.isEmpty()) {
                String text = Splice.applyAll(note.text(), splices);
                changes.add(new Change.Replace(note.id(), text, note.edition(), false));
                notes.add(
                        UnifiedDiff.of("a note", note.text(), "that note", text).stripTrailing());
            }
        });
        if (changes.isEmpty()) {
            return new Plan.Refused("There is nothing to replace there.");
        }
        String sought = pattern.text().lines().findFirst().orElse("");
        String label = "Replace " + sought + " in " + EnglishPhrases.count(matches, "place");
        return new Plan.Ready(new Transaction(label, changes), notes);
    }

    /** Collects the replacements in a fragment and its members. Returns the fragment's end offset in its file. */
    private int collect(Fragment fragment, int start, boolean inChosen, List<Splice> splices) {
        boolean wanted = inChosen || chosen.test(fragment.id());
        List<String> stretches = fragment.ownText();
        List<Entry> members = fragment.contents().all();
        int at = start;
        for (int index = 0; index < stretches.size(); index++) {
            String stretch = stretches.get(index);
            // White space between members is layout, which a sheet neither shows nor searches.
            if (wanted && !stretch.isBlank()) {
                for (Splice splice : pattern.splicesIn(compiled, stretch, replacement)) {
                    if (!stretch.substring(splice.start(), splice.end()).equals(splice.text())) {
                        splices.add(new Splice(at + splice.start(), at + splice.end(), splice.text()));
                        matches++;
                    }
                }
            }
            at += stretch.length();
            if (index < members.size()) {
                at = collect(snapshot.get(members.get(index).fragment()), at, wanted, splices);
            }
        }
        return at;
    }
}
