package sheets.core.storage.tables;

import java.util.Collection;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import sheets.db.RowCodec;
import sheets.db.RowReader;
import sheets.db.RowWriter;

/**
 * One of the user's sheets, or the root. Its entries are a list of the same id.
 *
 * @param kept false once it has been deleted
 */
public record StoredSheet(String title, boolean kept, boolean frozen, Constraint constraint) {

    public static final RowCodec<StoredSheet> CODEC = RowCodec.of(
            (out, it) -> it.constraint.write(out.string(it.title).flag(it.kept).flag(it.frozen)),
            in -> new StoredSheet(in.string(), in.flag(), in.flag(), Constraint.read(in)));

    /**
     * What makes a sheet live.
     *
     * @param targets the ids that the query names
     */
    public record Constraint(String query, List<Long> targets, List<Long> excluded, boolean handOrdered) {
        public static final Constraint NONE = new Constraint("", List.of(), List.of(), false);

        private static Constraint read(RowReader in) {
            return new Constraint(in.string(), in.list(RowReader::number), in.list(RowReader::number), in.flag());
        }

        private void write(RowWriter out) {
            out.string(query).list(targets, RowWriter::number);
            out.list(excluded, RowWriter::number).flag(handOrdered);
        }

        public Constraint excluding(Collection<Long> ids) {
            return new Constraint(query, targets, List.copyOf(new TreeSet<>(ids)), handOrdered);
        }

        /** No longer excludes these ids. */
        public Constraint readmitting(Set<Long> ids) {
            return excluding(excluded.stream().filter(id -> !ids.contains(id)).toList());
        }

        public Constraint orderedByHand(boolean byHand) {
            return new Constraint(query, targets, excluded, byHand);
        }
    }

    public static StoredSheet named(String title) {
        return new StoredSheet(title, true, false, Constraint.NONE);
    }

    public boolean isLive() {
        return !constraint.query.isEmpty();
    }

    public StoredSheet withTitle(String newTitle) {
        return new StoredSheet(newTitle, kept, frozen, constraint);
    }

    public StoredSheet withKept(boolean newKept) {
        return new StoredSheet(title, newKept, frozen, constraint);
    }

    public StoredSheet withFrozen(boolean newFrozen) {
        return new StoredSheet(title, kept, newFrozen, constraint);
    }

    public StoredSheet with(Constraint newConstraint) {
        return new StoredSheet(title, kept, frozen, newConstraint);
    }
}
