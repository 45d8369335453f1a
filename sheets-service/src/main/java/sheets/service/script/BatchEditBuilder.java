package sheets.service.script;

import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import sheets.core.change.Change;
import sheets.core.document.DocumentFinder;
import sheets.core.model.Edition;
import sheets.core.model.Fragment;
import sheets.core.model.FragmentId;
import sheets.core.model.Kind;
import sheets.core.model.Refusal;
import sheets.core.model.Snapshot;
import sheets.core.text.LineIndex;

/** Collects and validates new texts for many fragments, optionally restricted to those on one sheet. */
public final class BatchEditBuilder {
    private final Snapshot snapshot;
    private final Optional<Fragment> sheet;
    private final Set<FragmentId> allowed = new HashSet<>();
    private final Map<FragmentId, String> before = new LinkedHashMap<>();
    private final Set<FragmentId> holders = new HashSet<>();
    private final PendingChanges pending = new PendingChanges();

    /** Starts an empty batch. If a sheet is given, only fragments on it or on its nested sheets may be edited. */
    public BatchEditBuilder(Snapshot snapshot, Optional<Fragment> sheet) {
        this.snapshot = snapshot;
        this.sheet = sheet;
        sheet.ifPresent(this::allow);
    }

    /** The text that {@code show} printed, without the final newline that it added. */
    public static String asStored(String given, Fragment target) {
        String text = LineIndex.withLf(given);
        boolean added = text.endsWith("\n")
                && !target.text().isEmpty()
                && !target.text().endsWith("\n");
        return added ? text.substring(0, text.length() - 1) : text;
    }

    /** Adds an edit. One that changes nothing is skipped after its edition has been checked. */
    public void add(String where, String address, Optional<String> ifEdition, String given) {
        try {
            Fragment target = resolve(address);
            String text = asStored(given, target);
            Edition expected = ifEdition.map(Edition::fromUser).orElse(target.edition());
            if (!expected.equals(target.edition())) {
                throw new Refusal(target.address() + " has changed: it is at edition " + target.edition() + ", not "
                        + expected + ". Read it again.");
            }
            if (!text.equals(target.text())) {
                checkAndRecord(target);
                pending.add(new Change.Replace(target.id(), text, expected, false), where);
            }
        } catch (Refusal refusal) {
            throw new Refusal(where + ": " + refusal.getMessage() + "\nNothing was changed.", refusal);
        }
    }

    public PendingChanges pending() {
        return pending;
    }

    /** The texts that the edits replace. */
    public Map<FragmentId, String> before() {
        return Collections.unmodifiableMap(before);
    }

    /** Also finds removed code that the sheet lists, because a script may pass such a record back unchanged. */
    private Fragment resolve(String address) {
        try {
            return snapshot.resolve(address);
        } catch (Refusal notInTheProgram) {
            if (notInTheProgram.reason() != Refusal.Reason.NO_SUCH_ADDRESS || sheet.isEmpty()) {
                throw notInTheProgram;
            }
            return snapshot.resolveAmong(List.copyOf(allowed), address);
        }
    }

    private void checkAndRecord(Fragment target) {
        List<FragmentId> around = Stream.iterate(
                        target.owner(), Optional::isPresent, owner -> owner.flatMap(Fragment::owner))
                .flatMap(Optional::stream)
                .filter(owner -> !owner.kind().is(Kind.SHEET))
                .map(Fragment::id)
                .toList();
        if (sheet.isPresent()
                && !allowed.contains(target.id())
                && around.stream().noneMatch(allowed::contains)) {
            throw new Refusal(target.address() + " is not on the sheet \""
                    + sheet.get().name() + "\". Add it to the sheet, or leave that edit out.");
        }
        if (holders.contains(target.id())
                || before.containsKey(target.id())
                || around.stream().anyMatch(before::containsKey)) {
            throw new Refusal(target.address() + " overlaps an earlier edit. Give each piece of code one new text.");
        }
        holders.addAll(around);
        before.put(target.id(), target.text());
    }

    private void allow(Fragment listing) {
        for (Fragment shown : DocumentFinder.entriesOf(snapshot, listing)) {
            if (allowed.add(shown.id()) && shown.kind().is(Kind.SHEET)) {
                allow(shown);
            }
        }
    }
}
