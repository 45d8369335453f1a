package sheets.core.archive;

import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.SortedMap;
import java.util.TreeMap;
import sheets.core.archive.ascii.ArchiveRecord;
import sheets.core.model.AttributeValue;
import sheets.core.model.Draft;
import sheets.core.model.Edition;
import sheets.core.model.ExpertRecord;
import sheets.core.model.FragmentId;
import sheets.core.model.View;
import sheets.core.storage.tables.StoredNote;
import sheets.core.storage.tables.StoredSheet;
import sheets.core.storage.tables.StoredSheetEntry;

/** Converts sheets, entries, notes, attributes, drafts and the experts' records to and from archive records. */
final class UserDataArchiveCodec {

    private UserDataArchiveCodec() {}

    static ArchiveRecord ofSheet(long id, StoredSheet sheet, long changed) {
        StoredSheet.Constraint constraint = sheet.constraint();
        return new ArchiveRecord("sheet")
                .withId("id", id)
                .with("title", sheet.title())
                .withFlag("deleted", !sheet.kept())
                .withFlag("frozen", sheet.frozen())
                .withIfNotEmpty("query", constraint.query())
                .withIds("targets", constraint.targets())
                .withIds("excluded", constraint.excluded())
                .withFlag("hand-ordered", constraint.handOrdered())
                .withTime("changed", changed);
    }

    static StoredSheet toSheet(ArchiveRecord record) {
        var constraint = new StoredSheet.Constraint(
                record.optional("query"), record.ids("targets"), record.ids("excluded"), record.flag("hand-ordered"));
        return new StoredSheet(record.required("title"), !record.flag("deleted"), record.flag("frozen"), constraint);
    }

    static ArchiveRecord ofEntry(StoredSheetEntry entry) {
        if (entry.fragment() < 0) {
            return new ArchiveRecord("separator");
        }
        return new ArchiveRecord("entry")
                .withId("of", entry.fragment())
                .with("view", entry.view().toString())
                .withFlag("owned", entry.owned())
                .withFlag("matches", entry.required())
                .withFlag("unpinned", !entry.pinned())
                .withIfNotEmpty("edition", Objects.toString(entry.edition(), ""))
                .withFlag("absent", entry.frozenAbsent());
    }

    static StoredSheetEntry toEntry(ArchiveRecord record) {
        long fragment = record.id("of");
        View view = record.parsed("view", name -> View.valueOf(name.toUpperCase(Locale.ROOT)));
        Edition edition = record.fields().containsKey("edition") ? CodeArchiveCodec.editionOf(record, "edition") : null;
        boolean pinned = !record.flag("unpinned");
        return new StoredSheetEntry(
                fragment, record.flag("owned"), view, pinned, record.flag("matches"), edition, record.flag("absent"));
    }

    static ArchiveRecord ofNote(long id, StoredNote note, long changed) {
        return new ArchiveRecord("note")
                .withId("id", id)
                .withId("on", note.owner())
                .withTime("changed", changed)
                .withText(note.text());
    }

    static ArchiveRecord ofAttribute(long fragment, String key, AttributeValue value) {
        List<Long> listed = value.fragments().stream().map(FragmentId::value).toList();
        return new ArchiveRecord("attribute")
                .withId("of", fragment)
                .with("key", key)
                .withIfNotEmpty("value", value.text())
                .withIds("list", listed);
    }

    static AttributeValue toValue(ArchiveRecord record) {
        List<FragmentId> listed =
                record.ids("list").stream().map(FragmentId::new).toList();
        return listed.isEmpty() ? AttributeValue.of(record.required("value")) : AttributeValue.of(listed);
    }

    static ArchiveRecord ofDraft(Draft draft) {
        return new ArchiveRecord("draft")
                .withId("of", draft.fragment().value())
                .with("base", draft.base().toString())
                .withIfNotEmpty("branch", draft.branch())
                .withText(draft.text());
    }

    static Draft toDraft(ArchiveRecord record) {
        var fragment = new FragmentId(record.id("of"));
        Edition base = CodeArchiveCodec.editionOf(record, "base");
        return new Draft(fragment, base, record.text(), record.optional("branch"));
    }

    /** A key that core made up for a record without one is not written back. */
    static ArchiveRecord ofExperts(ExpertRecord own) {
        var record =
                new ArchiveRecord(own.type()).withIfNotEmpty("key", own.key().startsWith("\0") ? "" : own.key());
        own.fields().forEach(record::with);
        return own.text().isEmpty() ? record : record.withText(own.text());
    }

    static ExpertRecord toExperts(ArchiveRecord record) {
        SortedMap<String, String> fields = new TreeMap<>(record.fields());
        String key = fields.remove("key");
        return new ExpertRecord(
                record.type(), key != null ? key : "\0" + Edition.of(fields + record.text()), fields, record.text());
    }
}
