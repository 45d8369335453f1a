package sheets.core.compare;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import sheets.core.git.Blob;
import sheets.core.model.FileFormat;

/** Classifies each fragment as added, deleted, moved and so on, once the two sides are matched. Use it once. */
final class Verdicts {
    private final Kinship kinship;
    private final List<Difference> found = new ArrayList<>();

    /** The files, on either side, whose change is already explained by a difference between fragments. */
    private final Set<Version> explained = new HashSet<>();

    Verdicts(Kinship kinship) {
        this.kinship = kinship;
    }

    List<Difference> of(List<Version> olds, List<Version> news) {
        for (Version file : news) {
            for (int node = 0; file.hasText() && node < file.split().size(); node++) {
                if (node > 0) {
                    judgeFragment(new Piece(file, node));
                }
                judgeOrder(new Piece(file, node));
            }
        }
        olds.forEach(file -> judgeLoss(file.whole()));
        news.forEach(file -> judgeFile(file.whole()));
        found.sort(Comparator.<Difference, String>comparing(
                        it -> it.subject().file().path())
                .thenComparing(it -> it.after() == null)
                .thenComparing(it -> it.subject().index()));
        return List.copyOf(found);
    }

    private void judgeFragment(Piece now) {
        Piece old = kinship.originOf(now);
        if (old == null) {
            report(EnumSet.of(Aspect.ADDED), null, now, List.of(), now.ownLines());
            return;
        }
        Set<Aspect> aspects = EnumSet.noneOf(Aspect.class);
        if (old.index() == 0 || !now.container().equals(kinship.heirOf(old.container()))) {
            aspects.add(Aspect.MOVED);
        }
        String oldText = old.ownText();
        String newText = now.ownText();
        if (!oldText.equals(newText)) {
            List<String> oldNames = old.node().names();
            List<String> newNames = now.node().names();
            if (!oldNames.isEmpty() && !newNames.isEmpty() && Collections.disjoint(oldNames, newNames)) {
                aspects.add(Aspect.RENAMED);
                oldText = renamed(oldText, oldNames.get(0), newNames.get(0));
                newText = renamed(newText, oldNames.get(0), newNames.get(0));
            }
            addTextAspect(oldText, newText, aspects);
        }
        if (!aspects.isEmpty()) {
            report(aspects, old, now, old.ownLines(), now.ownLines());
        }
    }

    /** Nameless members count only while their text stays, since they may have been paired by position. */
    private void judgeOrder(Piece now) {
        Piece old = kinship.originOf(now);
        if (old == null) {
            return;
        }
        List<Piece> stayed = new ArrayList<>();
        List<Line> newOrder = new ArrayList<>();
        for (Piece member : now.members()) {
            Piece origin = kinship.originOf(member);
            if (origin != null
                    && origin.index() > 0
                    && origin.container().equals(old)
                    && (!member.node().isNameless() || origin.text().equals(member.text()))) {
                stayed.add(origin);
                newOrder.add(new Line(newOrder.size() + 1, member.address()));
            }
        }
        List<Line> sorted = new ArrayList<>(newOrder);
        sorted.sort(Comparator.comparing(line -> stayed.get(line.number() - 1).index()));
        if (!sorted.equals(newOrder)) {
            List<Line> oldOrder = new ArrayList<>();
            sorted.forEach(line -> oldOrder.add(new Line(oldOrder.size() + 1, line.text())));
            report(EnumSet.of(Aspect.REORDERED), old, now, oldOrder, newOrder);
        }
    }

    /** A container that was deleted with all its members is reported as one deletion. */
    private void judgeLoss(Piece old) {
        if (isWhollyLost(old)) {
            report(EnumSet.of(Aspect.DELETED), old, null, old.allLines(), List.of());
        } else if (old.file().hasText()) {
            if (kinship.heirOf(old) == null) {
                report(EnumSet.of(Aspect.DELETED), old, null, old.index() == 0 ? List.of() : old.ownLines(), List.of());
            }
            old.members().forEach(this::judgeLoss);
        }
    }

    private boolean isWhollyLost(Piece old) {
        return kinship.heirOf(old) == null
                && (!old.file().hasText() || old.members().stream().allMatch(this::isWhollyLost));
    }

    /** A file that is split into fragments is reported only for changes that its fragments do not show. */
    private void judgeFile(Piece now) {
        Piece old = kinship.originOf(now);
        if (old == null) {
            if (!explained.contains(now.file())) {
                report(EnumSet.of(Aspect.ADDED), null, now, List.of(), now.allLines());
            }
            return;
        }
        Version before = old.file();
        Version after = now.file();
        Set<Aspect> aspects = EnumSet.noneOf(Aspect.class);
        if (!folderOf(before).equals(folderOf(after))) {
            aspects.add(Aspect.MOVED);
        }
        if (!nameOf(before).equals(nameOf(after))) {
            aspects.add(Aspect.RENAMED);
        }
        if ((before.blob().mode() == Blob.Mode.EXECUTABLE) != (after.blob().mode() == Blob.Mode.EXECUTABLE)) {
            aspects.add(Aspect.MODE);
        }
        boolean showsText = after.hasText() && !explained.contains(before) && !explained.contains(after);
        if (!after.hasText()) {
            if (!before.blob().id().equals(after.blob().id()) || !old.kind().equals(now.kind())) {
                aspects.add(Aspect.EDITED);
            }
        } else if (showsText) {
            addTextAspect(old.text(), now.text(), aspects);
        }
        if (after.hasText() && isRecoded(before, after)) {
            aspects.add(Aspect.RECODED);
        }
        if (!aspects.isEmpty()) {
            report(aspects, old, now, showsText ? old.allLines() : List.of(), showsText ? now.allLines() : List.of());
        }
    }

    /** One edited character can change the detected charset, so a new charset counts only if the text is the same. */
    private static boolean isRecoded(Version before, Version after) {
        FileFormat old = before.format();
        FileFormat now = after.format();
        return old.byteOrderMark() != now.byteOrderMark()
                || (!old.charset().equals(now.charset()) && Kinship.haveSameText(before, after));
    }

    private static void addTextAspect(String oldText, String newText, Set<Aspect> aspects) {
        if (!oldText.equals(newText)) {
            aspects.add(Spacing.aloneDiffers(oldText, newText) ? Aspect.REFORMATTED : Aspect.EDITED);
        }
    }

    private static String renamed(String text, String oldName, String newName) {
        return text.replaceAll(
                "(?<!\\p{javaJavaIdentifierPart})" + Pattern.quote(oldName) + "(?!\\p{javaJavaIdentifierPart})",
                Matcher.quoteReplacement(newName));
    }

    private static String folderOf(Version file) {
        return file.path().substring(0, file.path().lastIndexOf('/') + 1);
    }

    private static String nameOf(Version file) {
        return file.path().substring(folderOf(file).length());
    }

    private void report(
            Set<Aspect> aspects, @Nullable Piece old, @Nullable Piece now, List<Line> oldLines, List<Line> newLines) {
        found.add(new Difference(Collections.unmodifiableSet(aspects), old, now, oldLines, newLines));
        if (old != null) {
            explained.add(old.file());
        }
        if (now != null) {
            explained.add(now.file());
        }
    }
}
