package sheets.core.program;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import sheets.core.identity.Ancestry;
import sheets.core.identity.SplitText;
import sheets.core.language.Experts;
import sheets.core.store.FileOutline;
import sheets.core.store.FileRow;
import sheets.core.store.FormerAddresses;
import sheets.core.store.Homes;
import sheets.core.store.Tables;
import sheets.core.text.FileText;
import sheets.db.Batch;

/** Gives existing fragments different ids, by storing their files again. No text changes. */
public final class Handover {

    private Handover() {}

    /**
     * Reassigns ids. The current ids become removed fragments, and any code that has a wanted id gets a new one.
     *
     * @param wanted for each current id, the id that its code should have
     */
    public static void apply(Ledger ledger, Experts experts, Map<Long, Long> wanted) {
        Batch batch = ledger.batch();
        Set<Long> leaving = new HashSet<>(wanted.keySet());
        leaving.addAll(wanted.values());
        Set<Long> files = new LinkedHashSet<>();
        leaving.stream()
                .filter(id -> !batch.contains(Tables.DEPARTED, id))
                .forEach(id -> Homes.of(batch, id).ifPresent(files::add));

        ProgramWriter program = new ProgramWriter(ledger);
        program.withhold(leaving);
        List<Runnable> installs = new ArrayList<>();
        for (long fileId : files) {
            FileOutline file = batch.get(Tables.OUTLINES, fileId).orElseThrow();
            FileRow row = batch.get(Tables.FILES, file.path()).orElseThrow();
            FileText text = file.readText(batch);
            FileImage image = FileImage.of(file.path(), text, experts.forPath(file.path()));
            SplitText old = new SplitText(text.text(), file.nodes());
            SplitText now = new SplitText(text.text(), image.nodes());
            // A file's rows are keyed by its id, so changing that id means removing and adding the
            // whole file.
            boolean whole = leaving.contains(fileId);
            Ancestry ancestry = new Ancestry(old, now);
            Map<Integer, Long> claims = new HashMap<>();
            for (int node = 0; node < Math.min(old.size(), now.size()); node++) {
                long id = file.id(node);
                if (wanted.containsKey(id)) {
                    claims.put(node, wanted.get(id));
                } else if (whole && !leaving.contains(id)) {
                    claims.put(node, id);
                } else if (!leaving.contains(id)) {
                    ancestry.pair(node, node);
                }
            }
            Revision out =
                    whole ? Revision.removed(file, text.text()) : Revision.changed(file, old, image, now, ancestry);
            program.release(out);
            program.withhold(claims.values());
            Revision in = (whole ? Revision.added(image) : out.withoutTexts()).claiming(claims);
            installs.add(() -> readdress(batch, file, program.install(in, row.stamp(), row.declaredCharset())));
        }
        installs.forEach(Runnable::run);
    }

    /** Records the new ids for these addresses. Otherwise the code would later get its old ids back. */
    private static void readdress(Batch batch, FileOutline before, FileOutline after) {
        for (int node = 0; node < Math.min(before.nodes().size(), after.nodes().size()); node++) {
            if (before.id(node) != after.id(node)) {
                FormerAddresses.remember(batch, after.nodes().get(node).address(), after.path(), after.id(node));
            }
        }
    }
}
