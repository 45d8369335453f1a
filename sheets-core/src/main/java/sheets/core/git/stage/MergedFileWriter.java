package sheets.core.git.stage;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import sheets.core.files.text.DecodedFile;
import sheets.core.files.text.LineDiff;
import sheets.core.git.GitBlob;
import sheets.core.git.compare.ComparedFile;
import sheets.core.git.compare.ComparedFragment;
import sheets.core.model.Kind;
import sheets.core.model.Refusal;
import sheets.core.project.language.ExpertRegistry;
import sheets.core.text.LineIndex;

/** Puts one file of a merge together from slices of the two versions. Use it once. */
final class MergedFileWriter {
    private final Function<ComparedFragment, MergedFragment> merged;
    private final boolean sourceIsNewer;
    private final ExpertRegistry experts;
    private final SliceJoiner output = new SliceJoiner();

    /** The kinds of the named fragments written so far. The result must split into just these. */
    private final List<String> kinds = new ArrayList<>();

    /** The text between two members. The container itself stands for its start and its end. */
    private record Gap(MergedFragment left, MergedFragment right, TextSlice text) {}

    /** One side of a container, apart from its members: for a class, the declaration, the gaps and the last brace. */
    private record Frame(TextSlice head, Map<MergedFragment, Gap> gapAfter, TextSlice tail) {}

    MergedFileWriter(Function<ComparedFragment, MergedFragment> merged, boolean sourceIsNewer, ExpertRegistry experts) {
        this.experts = experts;
        this.merged = merged;
        this.sourceIsNewer = sourceIsNewer;
    }

    /** The result is not in the repository yet, so its blob has a mode and no id. */
    ComparedFile write(MergedFragment file) {
        ComparedFile side = file.side().file();
        append(file);
        DecodedFile bytes = output.join(side, file.base == null ? side : file.base.file());
        ComparedFile result = ComparedFile.split(
                side.path(), new GitBlob("", side.blob().mode()), bytes, experts.forPath(side.path()));
        boolean isByLines = file.lines != null && !file.isSelected;
        if (!isByLines
                && !result.whole()
                        .withMembers()
                        .skip(1)
                        .filter(it -> !it.node().names().isEmpty())
                        .map(ComparedFragment::kind)
                        .toList()
                        .equals(kinds)) {
            throw inseparable(side.path());
        }
        return result;
    }

    static Refusal inseparable(String path) {
        return new Refusal("That change cannot be separated from the other changes in " + path
                + ". Nothing was changed. Choose its whole class, or the whole file.");
    }

    private void append(MergedFragment fragment) {
        ComparedFragment side = fragment.side();
        ComparedFragment other = side.equals(fragment.base) ? fragment.source : fragment.base;
        LineRange lines = fragment.isSelected ? null : fragment.lines;
        if (fragment.isFile() && lines != null) {
            append(TextSlice.of(side), other == null ? null : TextSlice.of(other), lines);
            return;
        }
        if (!fragment.isFile() && !side.node().names().isEmpty()) {
            kinds.add(side.kind());
        }
        if (side.members().isEmpty() && (other == null || other.members().isEmpty())) {
            append(TextSlice.of(side), other == null ? null : TextSlice.of(other), lines);
        } else {
            Frame frame = frameOf(side, other);
            Frame otherFrame = other == null ? null : frameOf(other, side);
            append(frame.head(), otherFrame == null ? null : otherFrame.head(), lines);
            appendMembers(fragment, otherFrame == null ? List.of(frame) : List.of(frame, otherFrame));
            append(frame.tail(), otherFrame == null ? null : otherFrame.tail(), lines);
        }
    }

    /** Appends a text, with those lines of the source's text that touch a range in place of its own. */
    private void append(TextSlice own, @Nullable TextSlice source, @Nullable LineRange lines) {
        if (source == null || lines == null) {
            output.add(own);
            return;
        }
        List<TextSlice> kept = own.lines();
        List<TextSlice> taken = source.lines();
        int firstLine = new LineIndex(source.file().rawText()).lineAt(source.start());
        List<TextSlice> mixed = new ArrayList<>();
        int next = 0;
        for (LineDiff.Hunk hunk : hunksBetween(kept, taken)) {
            if (new LineRange(firstLine + hunk.newStart(), firstLine + hunk.newEnd()).touches(lines)) {
                mixed.addAll(kept.subList(next, hunk.oldStart()));
                mixed.addAll(taken.subList(hunk.newStart(), hunk.newEnd()));
                next = hunk.oldEnd();
            }
        }
        mixed.addAll(kept.subList(next, kept.size()));
        // The last line of a fragment has no line end, and another line may be the last now.
        boolean endsWithBreak = (next == kept.size() ? source : own).endsWithLineEnd();
        for (int index = 0; index < mixed.size(); index++) {
            TextSlice line = mixed.get(index);
            boolean needsBreak = index + 1 < mixed.size() || endsWithBreak;
            output.add(needsBreak ? line : line.firstLineWithoutEnd());
            output.add(needsBreak && !line.endsWithLineEnd() ? "\n" : "");
        }
    }

    /** Always compares the older with the newer, so that the hunks are the ones that the user sees. */
    private List<LineDiff.Hunk> hunksBetween(List<TextSlice> base, List<TextSlice> source) {
        List<String> own =
                base.stream().map(line -> line.firstLineWithoutEnd().text()).toList();
        List<String> theirs =
                source.stream().map(line -> line.firstLineWithoutEnd().text()).toList();
        return sourceIsNewer
                ? LineDiff.hunks(own, theirs)
                : LineDiff.hunks(theirs, own).stream()
                        .map(it -> new LineDiff.Hunk(
                                /* oldStart= */ it.newStart(),
                                /* oldEnd= */ it.newEnd(),
                                /* newStart= */ it.oldStart(),
                                /* newEnd= */ it.oldEnd()))
                        .toList();
    }

    /** @param frames first that of the side which gives the container's own text */
    private void appendMembers(MergedFragment container, List<Frame> frames) {
        List<MergedFragment> sequence = orderOf(container);
        sequence.add(container);
        List<TextSlice> gaps = new ArrayList<>();
        MergedFragment left = container;
        for (int index = 0; index < sequence.size(); index++) {
            MergedFragment right = sequence.get(index);
            Optional<TextSlice> gap = gapBetween(left, right, container, frames);
            gap.ifPresentOrElse(output::add, () -> output.add("\n\n"));
            gap.ifPresent(gaps::add);
            if (!right.equals(container)) {
                append(right);
                fixSeparator(right, sequence.subList(index + 1, sequence.size()), container);
            }
            left = right;
        }
        if (!contentOf(gaps.stream())
                .equals(contentOf(frames.get(0).gapAfter().values().stream().map(Gap::text)))) {
            throw inseparable(container.side().file().path());
        }
    }

    /** Gives a list item that has just been written the separator that suits what now follows it. */
    private void fixSeparator(MergedFragment item, List<MergedFragment> following, MergedFragment container) {
        ComparedFragment side = item.side();
        Predicate<ComparedFragment> hasSameNeighbour = it -> nextAfter(it).equals(following.get(0));
        if (side.node().kind().role() != Kind.Role.DATA
                || hasSameNeighbour.test(side)
                || !ListItemSeparator.isListItem(item, container, experts)) {
            return;
        }
        TextSlice own = ListItemSeparator.of(side, experts).slice();
        MergedFragment next = following.stream()
                .filter(it -> it.side().node().kind().role() != Kind.Role.PROSE)
                .findFirst()
                .orElse(container);
        String wanted = Stream.of(item.base, item.source)
                .filter(Objects::nonNull)
                .filter(hasSameNeighbour)
                .findFirst()
                .map(it -> ListItemSeparator.of(it, experts).slice().text())
                .orElse(next.equals(container) ? own.text() : isSameKind(item, next) ? "," : ";");
        output.replaceInLast(own, wanted);
    }

    /** The next member on a member's own side, or else its container. */
    private MergedFragment nextAfter(ComparedFragment member) {
        List<Integer> siblings = member.file().split().membersOf(member.node().container());
        int next = Collections.binarySearch(siblings, member.index()) + 1;
        return merged.apply(
                next < siblings.size() ? new ComparedFragment(member.file(), siblings.get(next)) : member.container());
    }

    /** What a container has between its members, other than separators. */
    private static List<String> contentOf(Stream<TextSlice> gaps) {
        return gaps.filter(gap -> !gap.isOnlySeparators())
                .map(gap -> LineIndex.withLf(gap.text()).strip())
                .sorted()
                .toList();
    }

    /** One side gives the order. Each member that it lacks follows the member that it follows on the other side. */
    private List<MergedFragment> orderOf(MergedFragment container) {
        List<MergedFragment> leading = membersOf(container.takesOrder ? container.source : container.base);
        List<MergedFragment> other = membersOf(container.takesOrder ? container.base : container.source);
        Set<MergedFragment> shared = new HashSet<>(leading);
        shared.retainAll(new HashSet<>(other));
        // A comment is paired with any other comment, so one with a new text goes where that text is.
        shared.removeIf(member -> member.isSelected != container.takesOrder
                && member.side().node().isNameless()
                && !requireNonNull(member.base)
                        .text()
                        .equals(requireNonNull(member.source).text()));
        Set<MergedFragment> inserted = new HashSet<>(other);
        inserted.removeAll(shared);
        Map<MergedFragment, List<MergedFragment>> following = new HashMap<>();
        MergedFragment anchor = container;
        for (MergedFragment member : other) {
            if (shared.contains(member)) {
                anchor = member;
            } else {
                following.computeIfAbsent(anchor, any -> new ArrayList<>()).add(member);
            }
        }
        List<MergedFragment> order = new ArrayList<>(following.getOrDefault(container, List.of()));
        for (MergedFragment member : leading) {
            if (!inserted.contains(member)) {
                order.add(member);
                order.addAll(following.getOrDefault(member, List.of()));
            }
        }
        order.retainAll(container.members);
        return order;
    }

    private List<MergedFragment> membersOf(@Nullable ComparedFragment side) {
        return side == null ? List.of() : side.members().stream().map(merged).toList();
    }

    /**
     * The gap from a side on which the two are neighbours, or else the most similar gap. */
    private static Optional<TextSlice> gapBetween(
            MergedFragment left, MergedFragment right, MergedFragment container, List<Frame> frames) {
        for (Frame frame : frames) {
            Gap gap = frame.gapAfter().get(left);
            if (gap != null && gap.right().equals(right)) {
                return Optional.of(gap.text());
            }
        }
        List<Gap> usable = frames.stream()
                .flatMap(frame -> frame.gapAfter().values().stream())
                .filter(gap -> gap.text().isOnlySeparators())
                .toList();
        if (left.equals(container) && right.equals(container)) {
            return usable.stream()
                    .filter(gap -> gap.right().equals(container))
                    .map(Gap::text)
                    .findFirst();
        }
        Comparator<Gap> likeness = Comparator.<Gap, Boolean>comparing(gap -> isSameKind(gap.left(), left))
                .thenComparing(gap -> isSameKind(gap.right(), right))
                .thenComparing(gap -> gap.right().equals(right))
                .thenComparing(gap -> gap.left().equals(left));
        return usable.stream()
                .filter(gap -> gap.left().equals(container) == left.equals(container)
                        && gap.right().equals(container) == right.equals(container))
                .max(likeness)
                .map(Gap::text);
    }

    private static boolean isSameKind(MergedFragment one, MergedFragment other) {
        return one.side().kind().equals(other.side().kind());
    }

    /** A side without members is split where the other side's tail starts. */
    private Frame frameOf(ComparedFragment side, @Nullable ComparedFragment other) {
        MergedFragment container = merged.apply(side);
        TextSlice whole = TextSlice.of(side);
        List<ComparedFragment> members = side.members();
        int tailStart;
        if (members.isEmpty()) {
            String tail = frameOf(requireNonNull(other), side).tail().text();
            tailStart = whole.end() - (whole.text().endsWith(tail) ? tail.length() : 0);
        } else {
            tailStart = whole.between(members.get(members.size() - 1).node().end(), whole.end())
                    .endOfSeparators();
        }
        int headEnd = whole.between(
                        whole.start(),
                        members.isEmpty() ? tailStart : members.get(0).node().start())
                .endOfContent();
        Map<MergedFragment, Gap> gaps = new LinkedHashMap<>();
        MergedFragment left = container;
        int at = headEnd;
        for (ComparedFragment member : members) {
            gaps.put(
                    left,
                    new Gap(
                            left,
                            merged.apply(member),
                            whole.between(at, member.node().start())));
            left = merged.apply(member);
            at = member.node().end();
        }
        gaps.put(left, new Gap(left, container, whole.between(at, tailStart)));
        return new Frame(whole.between(whole.start(), headEnd), gaps, whole.between(tailStart, whole.end()));
    }
}
