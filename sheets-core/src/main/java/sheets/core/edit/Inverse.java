package sheets.core.edit;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import sheets.core.files.ChangedOnDisk;
import sheets.core.model.Edition;
import sheets.core.model.Fragment;
import sheets.core.model.FragmentId;
import sheets.core.model.Refusal;
import sheets.core.program.EntryList;
import sheets.core.program.Ledger;
import sheets.core.program.UserData;
import sheets.core.sentinel.SheetOrder;
import sheets.core.snapshot.CodeFragment;
import sheets.core.snapshot.ProjectSnapshot;
import sheets.core.store.Departed;
import sheets.core.store.Effect;
import sheets.core.store.ExpertRecords;
import sheets.core.store.StoredAttributes;
import sheets.core.store.StoredEntry;
import sheets.core.store.Tables;
import sheets.core.text.FileText;
import sheets.db.Batch;

/** Reverts one effect of a transaction, provided that its result has not been changed since. */
record Inverse(Ledger ledger, ProjectSnapshot project, FileEditor files, CodeEditor code) {

    void apply(Effect effect) {
        UserData data = new UserData(ledger);
        Batch batch = ledger.batch();
        if (effect instanceof Effect.Bytes it) {
            putBack(it);
        } else if (effect instanceof Effect.Patched it) {
            new Patcher(ledger, project, files, project.experts()).takeBack(it);
        } else if (effect instanceof Effect.FileDeleted it) {
            if (project.file(it.path()).isPresent() || files.isOccupied(it.path())) {
                throw new Refusal("there is a file " + it.path() + " again");
            }
            files.create(it);
        } else if (effect instanceof Effect.FileCreated it) {
            files.delete(unchanged(it.file(), it.edition()).file());
        } else if (effect instanceof Effect.Entries it) {
            putBack(it);
        } else if (effect instanceof Effect.Sheet it) {
            require(batch.get(Tables.SHEET.table(), it.id()).equals(Optional.of(it.after())), it.id());
            data.putSheet(it.id(), it.before());
        } else if (effect instanceof Effect.Note it) {
            require(batch.get(Tables.NOTE.table(), it.id()).equals(Optional.of(it.after())), it.id());
            data.putNote(it.id(), it.before());
        } else if (effect instanceof Effect.AttributeSet it) {
            require(StoredAttributes.of(batch, it.fragment()).get(it.key()).equals(it.after()), it.fragment());
            data.putAttribute(it.fragment(), it.key(), it.before());
        } else if (effect instanceof Effect.Rebound it) {
            new Rebinding(ledger, project).takeBack(it);
        } else if (effect instanceof Effect.RecordPut it) {
            String key = ExpertRecords.rowKey(it.type(), it.key());
            if (!batch.get(Tables.RECORDS, key).stream().toList().equals(it.after())) {
                throw new Refusal("the " + it.type() + " " + it.key() + " has changed since");
            }
            data.putRecord(it.type(), it.key(), it.before());
        }
    }

    /** Steps can be undone out of order, so this checks that the restored sheets do not conflict with later changes. */
    void settleSheets(List<Effect> undone) {
        Set<String> names = new HashSet<>();
        for (Fragment sheet : project.sheets()) {
            if (!names.add(sheet.name())) {
                throw new Refusal("there is another sheet named \"" + sheet.name() + "\" now");
            }
        }
        for (Effect effect : undone) {
            if (effect instanceof Effect.Sheet sheet) {
                SheetOrder.requireNoCircle(project, sheet.id());
            } else if (effect instanceof Effect.Entries list && !isWhollyFrozenOrNot(list.sheet())) {
                throw new Refusal(
                        Describe.of(project.get(new FragmentId(list.sheet()))) + " has been frozen or thawed since");
            }
        }
    }

    /** Whether the entries agree with the sheet's frozen state. Drops matches added while it was thawed. */
    private boolean isWhollyFrozenOrNot(long id) {
        boolean frozen = project.stateOf(new FragmentId(id)).orElseThrow().frozen();
        Predicate<StoredEntry> fits = entry -> entry.edition() == null
                ? !frozen || !SheetEditor.hasEditions(project.get(new FragmentId(entry.fragment())))
                : frozen;
        EntryList entries = EntryList.derived(ledger, id);
        entries.become(entries.all().stream()
                .filter(entry -> entry.holds() || fits.test(entry))
                .toList());
        return entries.all().stream().allMatch(fits);
    }

    /** If a destroyed fragment's neighbours have changed, reinserts its text instead of its exact bytes. */
    private void putBack(Effect.Bytes effect) {
        try {
            putBytesBack(effect);
        } catch (ChangedOnDisk changed) {
            throw changed;
        } catch (Refusal refusal) {
            if (!effect.written().isEmpty() || effect.seats().isEmpty() || !isBlank(effect.after())) {
                throw refusal;
            }
            FragmentId id = new FragmentId(effect.seats().get(0).id());
            Departed gone = project.view().get(Tables.DEPARTED, id.value()).orElseThrow(() -> refusal);
            new Restorer(files, code, project)
                    .bringBack(id, gone, project.get(id).text());
        }
    }

    private static boolean isBlank(ByteBuffer bytes) {
        return ISO_8859_1.decode(bytes.duplicate()).toString().isBlank();
    }

    private void putBytesBack(Effect.Bytes effect) {
        for (Effect.Seat seat : effect.written().isEmpty() ? effect.seats() : List.<Effect.Seat>of()) {
            if (project.code(new FragmentId(seat.id())).isPresent() && isBlank(effect.after())) {
                throw new Refusal(nameOf(seat.id()) + " is back already");
            }
        }
        effect.written().forEach(written -> unchanged(written.first(), new Edition(written.second())));
        CodeFragment anchor = present(effect.anchor());
        FileText file = anchor.file().content();
        int[] offsets = file.byteOffsets();
        long start =
                offsets[effect.fromEnd() ? anchor.node().end() : anchor.node().start()] + effect.offset();
        long end = start;
        for (ByteBuffer expected : List.of(effect.lead(), effect.after(), effect.tail())) {
            int length = expected.remaining();
            require(
                    end >= 0
                            && end + length <= file.bytes().length
                            && ByteBuffer.wrap(file.bytes(), (int) end, length).equals(expected),
                    effect.anchor());
            end += length;
        }
        int from = (int) start + effect.lead().remaining();
        files.putBack(anchor.file(), from, from + effect.after().remaining(), effect);
    }

    /** Reverts a change of entries. Entries added to the range since then stay, and removed ones stay removed. */
    private void putBack(Effect.Entries effect) {
        EntryList entries = EntryList.byHand(ledger, effect.sheet());
        Map<Long, StoredEntry> made = byFragment(effect.after());
        Map<Long, StoredEntry> present = byFragment(entries.all());
        List<StoredEntry> restored = new ArrayList<>();
        for (StoredEntry old : effect.before()) {
            StoredEntry now = present.get(old.fragment());
            boolean leftAlone = old.equals(made.get(old.fragment()));
            if (now != null) {
                restored.add(leftAlone ? now : old.withView(now.view()));
            } else if (!leftAlone
                    && project.find(new FragmentId(old.fragment())).isPresent()) {
                restored.add(old);
            }
        }
        Set<Long> concerned = new HashSet<>(made.keySet());
        effect.before().forEach(old -> concerned.add(old.fragment()));
        List<Long> order = List.copyOf(present.keySet());
        int first = IntStream.range(0, order.size())
                .filter(index -> concerned.contains(order.get(index)))
                .findFirst()
                .orElseGet(() -> order.contains(effect.previous())
                        ? order.indexOf(effect.previous()) + 1
                        : Math.min(effect.index(), order.size()));
        present.keySet().removeAll(concerned);
        List<StoredEntry> wanted = new ArrayList<>(present.values());
        wanted.addAll(first, restored);
        entries.become(wanted);
        ledger.sheetsToRerun().add(effect.sheet());
    }

    private static Map<Long, StoredEntry> byFragment(List<StoredEntry> entries) {
        Map<Long, StoredEntry> map = new LinkedHashMap<>();
        entries.forEach(entry -> map.put(entry.fragment(), entry));
        return map;
    }

    private CodeFragment unchanged(long id, Edition edition) {
        CodeFragment fragment = present(id);
        require(fragment.edition().equals(edition), id);
        return fragment;
    }

    private CodeFragment present(long id) {
        CodeFragment fragment = project.code(new FragmentId(id))
                .orElseThrow(() -> new Refusal(nameOf(id) + " is no longer in this working tree"));
        files.open(fragment.file());
        return fragment;
    }

    private void require(boolean unchanged, long id) {
        if (!unchanged) {
            throw new Refusal(nameOf(id) + " has changed since");
        }
    }

    private String nameOf(long id) {
        return project.find(new FragmentId(id)).map(Describe::of).orElse("the code beside it");
    }
}
