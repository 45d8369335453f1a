package sheets.java.assist;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.stream.Stream;
import sheets.core.expert.Assistant;
import sheets.core.model.Entry;
import sheets.core.model.Fragment;
import sheets.core.model.FragmentId;
import sheets.core.model.Splice;
import sheets.java.bind.source.SplitJavaFile;
import sheets.java.project.JavaFileInfo;

/** A file's text with its drafts applied. It converts between offsets in that text and offsets in its fragments. */
final class FileTextWithDrafts {
    private final Assistant.Editing editing;
    private final StringBuilder text = new StringBuilder();
    /** A container comes before its members. */
    private final Map<FragmentId, Region> regions = new LinkedHashMap<>();

    /** @param shifts maps a fragment offset to the amount to add, from that offset on, to get the file offset */
    private record Region(int start, int end, NavigableMap<Integer, Integer> shifts, List<FragmentId> members) {}

    FileTextWithDrafts(Assistant.Editing editing, JavaFileInfo file) {
        this.editing = editing;
        append(editing.snapshot().get(file.id()));
    }

    /** A container's draft contains its members' saved texts, unless the user edited them in that draft. */
    private void append(Fragment fragment) {
        String draft = editing.drafts().get(fragment.id());
        int start = text.length();
        NavigableMap<Integer, Integer> shifts = new TreeMap<>(Map.of(0, start));
        List<FragmentId> members = new ArrayList<>();
        regions.put(fragment.id(), new Region(start, start, shifts, members));
        String whole = draft != null ? draft : fragment.text();
        List<Entry> entries = editing.byFile() ? List.of() : fragment.contents().all();
        List<String> own = entries.isEmpty() ? List.of() : fragment.ownText();
        int copied = 0;
        for (int index = 0; index < entries.size(); index++) {
            Fragment member = editing.snapshot().get(entries.get(index).fragment());
            int at = draft == null ? copied + own.get(index).length() : whole.indexOf(member.text(), copied);
            if (at >= 0) {
                text.append(whole, copied, at);
                append(member);
                members.add(member.id());
                copied = at + member.text().length();
                shifts.put(copied, text.length() - copied);
            }
        }
        text.append(whole, copied, whole.length());
        regions.put(fragment.id(), new Region(start, text.length(), shifts, members));
    }

    String text() {
        return text.toString();
    }

    boolean has(FragmentId id) {
        return regions.containsKey(id);
    }

    int offsetOf(Assistant.Caret caret) {
        Region region = requireNonNull(regions.get(caret.fragment()));
        int shift = requireNonNull(region.shifts().floorEntry(caret.offset())).getValue();
        return Math.min(region.end(), caret.offset() + shift);
    }

    /** The caret in the innermost fragment that contains the offset or ends at it. */
    Assistant.Caret caretAt(int offset) {
        FragmentId found = innermost(offset, offset);
        return new Assistant.Caret(found, within(found, offset));
    }

    private FragmentId innermost(int start, int end) {
        FragmentId found = regions.keySet().iterator().next();
        for (Map.Entry<FragmentId, Region> each : regions.entrySet()) {
            Region region = each.getValue();
            found = region.start() <= start && end <= region.end() ? each.getKey() : found;
        }
        return found;
    }

    int within(FragmentId id, int offset) {
        int shift = 0;
        for (Map.Entry<Integer, Integer> each :
                requireNonNull(regions.get(id)).shifts().entrySet()) {
            shift = each.getKey() == 0 || each.getKey() + each.getValue() <= offset ? each.getValue() : shift;
        }
        return Math.max(0, offset - shift);
    }

    /** An edit that reaches outside a member, such as one that removes it, is made in the container. */
    Assistant.Edit editFor(Splice splice) {
        FragmentId id = innermost(splice.start(), splice.end());
        return new Assistant.Edit(id, within(id, splice.start()), within(id, splice.end()), splice.text());
    }

    /** The parts that a fragment's draft splits into, excluding its existing members. */
    BitSet partsOf(FragmentId id, SplitJavaFile unit) {
        BitSet parts = new BitSet();
        Region region = regions.get(id);
        for (int part = 0; region != null && part < unit.parts().size(); part++) {
            int start = unit.part(part).start();
            Stream<Region> members = region.members().stream().map(member -> requireNonNull(regions.get(member)));
            parts.set(part, holds(region, start) && members.noneMatch(member -> holds(member, start)));
        }
        return parts;
    }

    private static boolean holds(Region region, int offset) {
        return region.start() <= offset && offset < region.end();
    }
}
