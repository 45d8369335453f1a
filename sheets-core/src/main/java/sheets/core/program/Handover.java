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

/** Gives fragments that are in the program other ids. No text changes: their files are just stored again. */
public final class Handover {

    private Handover() {}

    /**
     * The present ids leave the program. Whatever holds one of the wanted ids now gets a new one.
     *
     * @param wanted for each present id, the id that its code is to have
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
            // A file's rows are kept under its id, so all of it has to go for that to change.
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

    /** The ids that left must not be remembered at these addresses, or the code would go back to them. */
    private static void readdress(Batch batch, FileOutline before, FileOutline after) {
        for (int node = 0; node < Math.min(before.nodes().size(), after.nodes().size()); node++) {
            if (before.id(node) != after.id(node)) {
                FormerAddresses.remember(batch, after.nodes().get(node).address(), after.path(), after.id(node));
            }
        }
    }
}
