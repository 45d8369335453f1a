package sheets.core.git.compare;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import sheets.core.git.GitBlob;
import sheets.core.model.FileFormat;

/** Classifies each fragment as added, deleted, moved and so on, once the two sides are matched. Use it once. */
public final class ChangeClassifier {
    private final CommitFragmentMapping mapping;
    private final List<FragmentDifference> found = new ArrayList<>();

    /** The files, on either side, whose change is already explained by a difference between fragments. */
    private final Set<ComparedFile> explained = new HashSet<>();

    ChangeClassifier(CommitFragmentMapping mapping) {
        this.mapping = mapping;
    }

    List<FragmentDifference> of(List<ComparedFile> olds, List<ComparedFile> news) {
        for (ComparedFile file : news) {
            for (int node = 0; file.hasText() && node < file.split().size(); node++) {
                if (node > 0) {
                    classifyFragment(new ComparedFragment(file, node));
                }
                classifyOrder(new ComparedFragment(file, node));
            }
        }
        olds.forEach(file -> classifyDeletion(file.whole()));
        news.forEach(file -> classifyFile(file.whole()));
        found.sort(Comparator.<FragmentDifference, String>comparing(
                        it -> it.subject().file().path())
                .thenComparing(it -> it.after() == null)
                .thenComparing(it -> it.subject().index()));
        return List.copyOf(found);
    }

    private void classifyFragment(ComparedFragment now) {
        ComparedFragment old = mapping.originOf(now);
        if (old == null) {
            report(EnumSet.of(FragmentDifferenceKind.ADDED), null, now, List.of(), now.ownLines());
            return;
        }
        Set<FragmentDifferenceKind> aspects = EnumSet.noneOf(FragmentDifferenceKind.class);
        if (old.index() == 0 || !now.container().equals(mapping.successorOf(old.container()))) {
            aspects.add(FragmentDifferenceKind.MOVED);
        }
        aspects.addAll(textAspects(old, now, ComparedFragment::ownText));
        if (!aspects.isEmpty()) {
            report(aspects, old, now, old.ownLines(), now.ownLines());
        }
    }

    /** Whether a fragment was renamed, and whether it was edited or reformatted besides. */
    public static Set<FragmentDifferenceKind> textAspects(
            ComparedFragment old, ComparedFragment now, Function<ComparedFragment, String> text) {
        Set<FragmentDifferenceKind> aspects = EnumSet.noneOf(FragmentDifferenceKind.class);
        String oldText = text.apply(old);
        String newText = text.apply(now);
        if (!oldText.equals(newText)) {
            List<String> oldNames = old.node().names();
            List<String> newNames = now.node().names();
            if (!oldNames.isEmpty() && !newNames.isEmpty() && Collections.disjoint(oldNames, newNames)) {
                aspects.add(FragmentDifferenceKind.RENAMED);
                oldText = renamed(oldText, oldNames.get(0), newNames.get(0));
                newText = renamed(newText, oldNames.get(0), newNames.get(0));
            }
            addTextAspect(oldText, newText, aspects);
        }
        return aspects;
    }

    /** Nameless members count only while their text stays, since they may have been paired by position. */
    private void classifyOrder(ComparedFragment now) {
        ComparedFragment old = mapping.originOf(now);
        if (old == null) {
            return;
        }
        List<ComparedFragment> stayed = new ArrayList<>();
        List<NumberedLine> newOrder = new ArrayList<>();
        for (ComparedFragment member : now.members()) {
            ComparedFragment origin = mapping.originOf(member);
            if (origin != null
                    && origin.index() > 0
                    && origin.container().equals(old)
                    && (!member.node().isNameless() || origin.text().equals(member.text()))) {
                stayed.add(origin);
                newOrder.add(new NumberedLine(newOrder.size() + 1, member.address()));
            }
        }
        List<NumberedLine> sorted = new ArrayList<>(newOrder);
        sorted.sort(Comparator.comparing(line -> stayed.get(line.number() - 1).index()));
        if (!sorted.equals(newOrder)) {
            List<NumberedLine> oldOrder = new ArrayList<>();
            sorted.forEach(line -> oldOrder.add(new NumberedLine(oldOrder.size() + 1, line.text())));
            report(EnumSet.of(FragmentDifferenceKind.REORDERED), old, now, oldOrder, newOrder);
        }
    }

    /** A container that was deleted with all its members is reported as one deletion. */
    private void classifyDeletion(ComparedFragment old) {
        if (isWhollyLost(old)) {
            report(EnumSet.of(FragmentDifferenceKind.DELETED), old, null, old.allLines(), List.of());
        } else if (old.file().hasText()) {
            if (mapping.successorOf(old) == null) {
                List<NumberedLine> lines = old.index() == 0 ? List.of() : old.ownLines();
                report(EnumSet.of(FragmentDifferenceKind.DELETED), old, null, lines, List.of());
            }
            old.members().forEach(this::classifyDeletion);
        }
    }

    private boolean isWhollyLost(ComparedFragment old) {
        return mapping.successorOf(old) == null
                && (!old.file().hasText() || old.members().stream().allMatch(this::isWhollyLost));
    }

    /** A file that is split into fragments is reported only for changes that its fragments do not show. */
    private void classifyFile(ComparedFragment now) {
        ComparedFragment old = mapping.originOf(now);
        if (old == null) {
            if (!explained.contains(now.file())) {
                report(EnumSet.of(FragmentDifferenceKind.ADDED), null, now, List.of(), now.allLines());
            }
            return;
        }
        ComparedFile before = old.file();
        ComparedFile after = now.file();
        Set<FragmentDifferenceKind> aspects = EnumSet.noneOf(FragmentDifferenceKind.class);
        if (!folderOf(before).equals(folderOf(after))) {
            aspects.add(FragmentDifferenceKind.MOVED);
        }
        if (!nameOf(before).equals(nameOf(after))) {
            aspects.add(FragmentDifferenceKind.RENAMED);
        }
        if ((before.blob().mode() == GitBlob.Mode.EXECUTABLE) != (after.blob().mode() == GitBlob.Mode.EXECUTABLE)) {
            aspects.add(FragmentDifferenceKind.MODE);
        }
        boolean showsText = after.hasText() && !explained.contains(before) && !explained.contains(after);
        if (!after.hasText()) {
            if (!before.blob().id().equals(after.blob().id()) || !old.kind().equals(now.kind())) {
                aspects.add(FragmentDifferenceKind.EDITED);
            }
        } else if (showsText) {
            addTextAspect(old.text(), now.text(), aspects);
        }
        if (after.hasText() && isRecoded(before, after)) {
            aspects.add(FragmentDifferenceKind.RECODED);
        }
        if (!aspects.isEmpty()) {
            report(aspects, old, now, showsText ? old.allLines() : List.of(), showsText ? now.allLines() : List.of());
        }
    }

    /** One edited character can change the detected charset, so a new charset counts only if the text is the same. */
    private static boolean isRecoded(ComparedFile before, ComparedFile after) {
        FileFormat old = before.format();
        FileFormat now = after.format();
        return old.byteOrderMark() != now.byteOrderMark()
                || (!old.charset().equals(now.charset()) && CommitFragmentMapping.haveSameText(before, after));
    }

    private static void addTextAspect(String oldText, String newText, Set<FragmentDifferenceKind> aspects) {
        if (!oldText.equals(newText)) {
            boolean onlySpace = ReformattingDetector.differOnlyInWhitespace(oldText, newText);
            aspects.add(onlySpace ? FragmentDifferenceKind.REFORMATTED : FragmentDifferenceKind.EDITED);
        }
    }

    private static String renamed(String text, String oldName, String newName) {
        return text.replaceAll(
                "(?<!\\p{javaJavaIdentifierPart})" + Pattern.quote(oldName) + "(?!\\p{javaJavaIdentifierPart})",
                Matcher.quoteReplacement(newName));
    }

    private static String folderOf(ComparedFile file) {
        return file.path().substring(0, file.path().lastIndexOf('/') + 1);
    }

    private static String nameOf(ComparedFile file) {
        return file.path().substring(folderOf(file).length());
    }

    private void report(
            Set<FragmentDifferenceKind> aspects,
            @Nullable ComparedFragment old,
            @Nullable ComparedFragment now,
            List<NumberedLine> oldLines,
            List<NumberedLine> newLines) {
        found.add(new FragmentDifference(Collections.unmodifiableSet(aspects), old, now, oldLines, newLines));
        if (old != null) {
            explained.add(old.file());
        }
        if (now != null) {
            explained.add(now.file());
        }
    }
}
