package sheets.ui.editor.buffer;

import java.util.List;
import java.util.stream.Stream;
import sheets.core.model.FragmentId;

/**
 * Where one fragment lies in a {@link DraftedText}.
 *
 * @param draft the fragment's draft, or else its saved text. A container's has the saved texts of its members in it.
 * @param start in the drafted text, like {@code end}
 * @param firstLine from 0, like {@code lastLine}
 * @param startInOwner where its saved text starts in its owner's {@code draft}, and {@code endInOwner} where it ends
 * @param isOnOwnLines whether no other text shares its first or last line
 * @param members those whose saved text is still in {@code draft}
 */
public record FragmentRange(
        FragmentViewModel fragment,
        String draft,
        int start,
        int end,
        int firstLine,
        int lastLine,
        int startInOwner,
        int endInOwner,
        boolean isOnOwnLines,
        List<FragmentRange> members) {

    public FragmentId id() {
        return fragment.id();
    }

    public boolean hasDraft() {
        return !draft.equals(fragment.text());
    }

    /** This range and all those inside it, outermost first. */
    public Stream<FragmentRange> withMembers() {
        return Stream.concat(Stream.of(this), members.stream().flatMap(FragmentRange::withMembers));
    }

    /** This range and those inside it that touch a part of the drafted text, outermost first. */
    public Stream<FragmentRange> touching(int from, int to) {
        return start > to || end < from
                ? Stream.empty()
                : Stream.concat(Stream.of(this), members.stream().flatMap(member -> member.touching(from, to)));
    }

    /** Converts an offset in {@link #draft} to one in the drafted text. */
    public int toText(int offset) {
        int shift = start;
        for (FragmentRange member : members) {
            if (offset < member.endInOwner) {
                return Math.min(offset + shift, member.end);
            }
            shift = member.end - member.endInOwner;
        }
        return Math.min(offset + shift, end);
    }

    /** Converts an offset in the drafted text to the nearest one in {@link #draft}. */
    public int toDraft(int offset) {
        int shift = start;
        for (FragmentRange member : members) {
            if (offset < member.end) {
                return Math.max(0, Math.min(offset - shift, member.endInOwner));
            }
            shift = member.end - member.endInOwner;
        }
        return Math.max(0, Math.min(offset - shift, draft.length()));
    }
}
