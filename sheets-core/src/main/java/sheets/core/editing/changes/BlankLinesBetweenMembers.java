package sheets.core.editing.changes;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import sheets.core.model.FragmentId;
import sheets.core.model.Splice;
import sheets.core.storage.snapshot.CodeFragment;
import sheets.core.text.LineIndex;

/**
 * The gaps between a container's members, recorded so that moving one member keeps the layout of the others.
 *
 * @param gaps one fewer than the members, each as the splice that would restore it
 */
record BlankLinesBetweenMembers(List<FragmentId> members, List<Splice> gaps) {
    static BlankLinesBetweenMembers in(CodeFragment container, Function<FragmentId, CodeFragment> present) {
        List<FragmentId> members = container.contents().ids();
        String text = container.file().content().text();
        List<Splice> gaps = new ArrayList<>();
        for (int i = 1; i < members.size(); i++) {
            int start = present.apply(members.get(i - 1)).node().end();
            int end = present.apply(members.get(i)).node().start();
            gaps.add(new Splice(start, end, LineIndex.withLf(text.substring(start, end))));
        }
        return new BlankLinesBetweenMembers(members, gaps);
    }

    /**
     * The splices that restore the gaps. Members that are still adjacent keep their gap. If two members were only
     * swapped, every gap stays where it was.
     */
    List<Splice> toKeepIn(BlankLinesBetweenMembers newer) {
        boolean swapped = isOneStepFrom(newer.members);
        List<Splice> splices = new ArrayList<>();
        for (int i = 0; i < newer.gaps.size(); i++) {
            int old = swapped ? i : Collections.indexOfSubList(members, newer.members.subList(i, i + 2));
            Splice now = newer.gaps.get(i);
            Splice was = old < 0 ? now : gaps.get(old);
            if (isLayout(now) && isLayout(was) && !now.text().equals(was.text())) {
                splices.add(new Splice(now.start(), now.end(), was.text()));
            }
        }
        return splices;
    }

    private boolean isOneStepFrom(List<FragmentId> order) {
        IntStream moved =
                IntStream.range(0, order.size()).filter(i -> !order.get(i).equals(members.get(i)));
        return order.size() == members.size() && new HashSet<>(order).containsAll(members) && moved.count() == 2;
    }

    private static boolean isLayout(Splice gap) {
        return gap.text().isBlank() && gap.text().contains("\n");
    }
}
