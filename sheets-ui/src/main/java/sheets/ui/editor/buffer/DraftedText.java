package sheets.ui.editor.buffer;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import sheets.core.model.FragmentId;

/**
 * The text of a file, a class or a member with all its drafts applied, and the range of each fragment in it. Immutable.
 *
 * <p>A container's draft has the saved texts of its members in it. Each member is looked for after the one before it, as
 * the experts do. A member that is not found has been edited as part of its container, and has no range.
 */
public final class DraftedText {
    private final UnaryOperator<FragmentViewModel> newest;
    private final Function<FragmentViewModel, String> draftOf;
    private final Map<FragmentId, FragmentRange> ranges = new HashMap<>();
    private final Map<FragmentId, String> changed;
    private final FragmentRange root;
    private final String text;
    private int lines;

    /**
     * @param newest gives the latest known version of a fragment
     * @param draftOf gives a fragment's draft, or else its saved text
     * @param changed the drafts that take the place of those
     */
    DraftedText(
            FragmentViewModel fragment,
            UnaryOperator<FragmentViewModel> newest,
            Function<FragmentViewModel, String> draftOf,
            Map<FragmentId, String> changed) {
        this.changed = changed;
        this.newest = newest;
        this.draftOf = draftOf;
        var all = new StringBuilder(fragment.text().length() + 64);
        root = append(fragment, all, 0, 0, true);
        text = all.toString();
    }

    public static DraftedText of(FragmentViewModel fragment, Map<FragmentId, String> drafts) {
        return new DraftedText(fragment, same -> same, FragmentViewModel::text, drafts);
    }

    public String text() {
        return text;
    }

    public FragmentRange root() {
        return root;
    }

    public Optional<FragmentRange> rangeOf(FragmentId id) {
        return Optional.ofNullable(ranges.get(id));
    }

    public String textOf(FragmentRange range) {
        return text.substring(range.start(), range.end());
    }

    /** The innermost fragment that contains a range and has its lines to itself. */
    public FragmentRange around(int start, int end) {
        List<FragmentRange> path = pathTo(start, end);
        return path.get(path.size() - 1);
    }

    /** The fragments from the root down to {@link #around}. */
    List<FragmentRange> pathTo(int start, int end) {
        List<FragmentRange> path = new ArrayList<>(List.of(root));
        for (int depth = 0; depth < path.size(); depth++) {
            for (FragmentRange member : path.get(depth).members()) {
                if (member.isOnOwnLines() && member.start() <= start && end <= member.end()) {
                    path.add(member);
                    break;
                }
            }
        }
        return path;
    }

    /** The text as it would be with some drafts replaced. The other drafts must not have changed since it was made. */
    DraftedText with(Map<FragmentId, String> drafts) {
        return new DraftedText(root.fragment(), newest, draftOf, Map.copyOf(drafts));
    }

    /** Whether the same fragments lie on the same lines in both, and the same ones have drafts. */
    boolean hasSameLinesAs(DraftedText other) {
        return ranges.size() == other.ranges.size()
                && ranges.values().stream().allMatch(range -> {
                    FragmentRange same = other.ranges.get(range.id());
                    return same != null
                            && same.firstLine() == range.firstLine()
                            && same.lastLine() == range.lastLine()
                            && same.isOnOwnLines() == range.isOnOwnLines()
                            && same.hasDraft() == range.hasDraft()
                            && (range.members().isEmpty() || same.draft().equals(range.draft()));
                });
    }

    private FragmentRange append(FragmentViewModel given, StringBuilder all, int from, int to, boolean isOnOwnLines) {
        FragmentViewModel fragment = newest.apply(given);
        String draft = changed.containsKey(fragment.id()) ? changed.get(fragment.id()) : draftOf.apply(fragment);
        boolean isSaved = draft.equals(fragment.text());
        int start = all.length();
        int firstLine = lines;
        List<FragmentRange> members = new ArrayList<>();
        int copied = 0;
        for (int index = 0; index < fragment.members().size(); index++) {
            FragmentViewModel member = fragment.members().get(index);
            int at = isSaved ? copied + fragment.ownText().get(index).length() : draft.indexOf(member.text(), copied);
            if (at >= 0) {
                copy(draft, copied, at, all);
                copied = at + member.text().length();
                boolean isAlone = isOnOwnLines && (at == 0 || draft.charAt(at - 1) == '\n') && endsLine(draft, copied);
                members.add(append(member, all, at, copied, isAlone));
            }
        }
        copy(draft, copied, draft.length(), all);
        var range = new FragmentRange(
                fragment, draft, start, all.length(), firstLine, lines, from, to, isOnOwnLines, members);
        ranges.put(fragment.id(), range);
        return range;
    }

    private static boolean endsLine(String text, int offset) {
        int at = offset;
        while (at < text.length() && (text.charAt(at) == ' ' || text.charAt(at) == '\t')) {
            at++;
        }
        return at == text.length() || text.charAt(at) == '\n';
    }

    private void copy(String draft, int from, int to, StringBuilder all) {
        String piece = draft.substring(from, to);
        all.append(piece);
        lines += FragmentViewModel.lineEnds(piece);
    }
}
