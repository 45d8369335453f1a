package sheets.core.storage.writer;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import sheets.core.files.identity.FileTextWithOutline;
import sheets.core.files.identity.SameFileFragmentMatcher;
import sheets.core.files.text.DecodedFile;
import sheets.core.project.language.ExpertRegistry;
import sheets.core.storage.tables.FileOutline;
import sheets.core.storage.tables.FormerAddressIndex;
import sheets.core.storage.tables.FragmentFileIndex;
import sheets.core.storage.tables.ProjectTables;
import sheets.core.storage.tables.StoredFileMetadata;
import sheets.db.WriteBatch;

/** Gives existing fragments different ids, by storing their files again. No text changes. */
public final class FragmentIdReassigner {

    private FragmentIdReassigner() {}

    /**
     * Reassigns ids. The current ids become removed fragments, and any code that has a wanted id gets a new one.
     *
     * @param wanted for each current id, the id that its code should have
     */
    public static void apply(TransactionChangeLog changeLog, ExpertRegistry experts, Map<Long, Long> wanted) {
        WriteBatch batch = changeLog.batch();
        Set<Long> leaving = new HashSet<>(wanted.keySet());
        leaving.addAll(wanted.values());
        Set<Long> files = new LinkedHashSet<>();
        leaving.stream()
                .filter(id -> !batch.contains(ProjectTables.DEPARTED, id))
                .forEach(id -> FragmentFileIndex.of(batch, id).ifPresent(files::add));

        var revisions = new MatchedFileChangeWriter(changeLog);
        revisions.reserveIds(leaving);
        List<Runnable> installs = new ArrayList<>();
        for (long fileId : files) {
            FileOutline file = batch.get(ProjectTables.OUTLINES, fileId).orElseThrow();
            StoredFileMetadata row = batch.get(ProjectTables.FILES, file.path()).orElseThrow();
            DecodedFile text = file.readText(batch);
            FileReadyToStore image = FileReadyToStore.of(file.path(), text, experts.forPath(file.path()));
            var old = new FileTextWithOutline(text.text(), file.nodes());
            var now = new FileTextWithOutline(text.text(), image.nodes());
            // A file's rows are keyed by its id, so changing that id means removing and adding the whole file.
            boolean whole = leaving.contains(fileId);
            var matcher = new SameFileFragmentMatcher(old, now);
            Map<Integer, Long> claims = new HashMap<>();
            for (int node = 0; node < Math.min(old.size(), now.size()); node++) {
                long id = file.id(node);
                if (wanted.containsKey(id)) {
                    claims.put(node, wanted.get(id));
                } else if (whole && !leaving.contains(id)) {
                    claims.put(node, id);
                } else if (!leaving.contains(id)) {
                    matcher.pair(node, node);
                }
            }
            MatchedFileChange out = whole
                    ? MatchedFileChange.removed(file, text.text())
                    : MatchedFileChange.changed(file, old, image, now, matcher);
            revisions.release(out);
            revisions.reserveIds(claims.values());
            MatchedFileChange in = (whole ? MatchedFileChange.added(image) : out.withoutTexts()).claiming(claims);
            installs.add(() -> readdress(batch, file, revisions.install(in, row.stamp(), row.declaredCharset())));
        }
        installs.forEach(Runnable::run);
    }

    /** Records the new ids for these addresses. Otherwise the code would later get its old ids back. */
    private static void readdress(WriteBatch batch, FileOutline before, FileOutline after) {
        for (int node = 0; node < Math.min(before.nodes().size(), after.nodes().size()); node++) {
            if (before.id(node) != after.id(node)) {
                FormerAddressIndex.remember(batch, after.nodes().get(node).address(), after.path(), after.id(node));
            }
        }
    }
}
