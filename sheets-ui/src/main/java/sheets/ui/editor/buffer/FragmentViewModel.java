package sheets.ui.editor.buffer;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import sheets.core.model.Entry;
import sheets.core.model.Fragment;
import sheets.core.model.FragmentId;
import sheets.core.model.Kind;
import sheets.core.model.Place;
import sheets.core.model.Snapshot;

/**
 * A copy of a fragment and its members, read from a snapshot so that Swing's thread can paint it.
 *
 * @param present whether it is in the program or in a library
 * @param line where it starts in its file, or 0
 * @param owners outermost first
 * @param ownText the text around the members: one part before each member, and one after the last
 */
public record FragmentViewModel(
        FragmentDisplayName caption,
        boolean present,
        int line,
        List<FragmentId> owners,
        String text,
        List<String> ownText,
        List<FragmentViewModel> members) {
    /** Reads the snapshot. A fragment that the store has forgotten comes back empty and absent. */
    public static FragmentViewModel of(Snapshot snapshot, FragmentId id) {
        Optional<Fragment> found = snapshot.find(id);
        if (found.isEmpty()) {
            return empty(new FragmentDisplayName(id, Kind.TEXT, "", "deleted", "", ""));
        }
        Fragment fragment = found.get();
        return of(snapshot, fragment, fragment.shownPlace().map(Place::line).orElse(0), ownersOf(fragment));
    }

    public static FragmentViewModel empty(FragmentDisplayName caption) {
        return new FragmentViewModel(caption, false, 0, List.of(), "", List.of(""), List.of());
    }

    /** Outermost first. Reads the snapshot. */
    public static List<FragmentId> ownersOf(Fragment fragment) {
        List<FragmentId> owners = new ArrayList<>();
        for (var owner = fragment.owner();
                owner.isPresent();
                owner = owner.get().owner()) {
            owners.add(0, owner.get().id());
        }
        return owners;
    }

    /** Returns the file that contains a fragment, or the fragment itself if it is a file. Reads the snapshot. */
    public static Optional<Fragment> fileOf(Fragment fragment) {
        Kind kind = fragment.kind();
        return kind.is(Kind.FILE) || kind.is(Kind.TEXT)
                ? Optional.of(fragment)
                : fragment.owner().flatMap(FragmentViewModel::fileOf);
    }

    /** A fragment and everything inside it. */
    public static Stream<Fragment> withMembers(Fragment fragment, Snapshot snapshot) {
        return Stream.concat(
                Stream.of(fragment),
                fragment.contents().all().stream().flatMap(entry -> withMembers(snapshot.get(entry), snapshot)));
    }

    private static FragmentViewModel of(Snapshot snapshot, Fragment fragment, int firstLine, List<FragmentId> owners) {
        String text = fragment.text();
        boolean present = fragment.plane().isPresent();
        List<Entry> entries = firstLine > 0 ? fragment.contents().all() : List.of();
        List<String> ownText = entries.isEmpty() ? List.of(text) : fragment.ownText();
        List<FragmentId> membersOwners =
                Stream.concat(owners.stream(), Stream.of(fragment.id())).toList();
        List<FragmentViewModel> members = new ArrayList<>();
        int line = firstLine;
        for (Entry entry : entries) {
            line += lineEnds(ownText.get(members.size()));
            FragmentViewModel member = of(snapshot, snapshot.get(entry.fragment()), line, membersOwners);
            line += lineEnds(member.text());
            members.add(member);
        }
        return new FragmentViewModel(
                FragmentDisplayName.of(fragment), present, firstLine, owners, text, ownText, members);
    }

    public static int lineEnds(String text) {
        int count = 0;
        for (int at = text.indexOf('\n'); at >= 0; at = text.indexOf('\n', at + 1)) {
            count++;
        }
        return count;
    }

    public FragmentId id() {
        return caption.id();
    }

    public Kind kind() {
        return caption.kind();
    }

    /** Its file's path, or empty. */
    public String file() {
        return caption.file();
    }

    public String qualifiedName() {
        return caption.qualifiedName();
    }

    /** A diagram counts as a note, and its title is shown as its text. */
    public boolean isNote() {
        return caption.kind().belongsToASheet();
    }

    public boolean isSeparator() {
        return caption.kind().is(Kind.SEPARATOR);
    }

    public boolean isSheet() {
        return caption.kind().is(Kind.SHEET);
    }

    /** Whether it is set in the typeface of notes. */
    public boolean isProse() {
        return isNote() || isSheet();
    }

    public Optional<FragmentViewModel> find(FragmentId wanted) {
        return id().equals(wanted)
                ? Optional.of(this)
                : members.stream()
                        .flatMap(member -> member.find(wanted).stream())
                        .findFirst();
    }

    /** Returns the text with its own draft and its members' drafts applied. */
    public String textWith(Map<FragmentId, String> drafts) {
        return DraftedText.of(this, drafts).text();
    }

    /** Whether its entry has a label that names its source. Notes, separators and sheets are in no file. */
    public boolean isLabelled() {
        return !isProse() && !isSeparator();
    }

    /** Whether it is in a file of the project or of a library, so that an expert can explain it. */
    public boolean isInAFile() {
        return present && line > 0;
    }

    public boolean isEditable() {
        return present && !id().isOfLibrary() && (line > 0 || caption.kind().is(Kind.NOTE));
    }

    /** Whether it is that fragment, or inside it. */
    public boolean isWithin(FragmentId other) {
        return id().equals(other) || owners.contains(other);
    }
}
