package sheets.core.storage.snapshot;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import sheets.core.files.text.UnifiedDiff;
import sheets.core.model.AttributeValue;
import sheets.core.model.Edition;
import sheets.core.model.FileFormat;
import sheets.core.model.Fragment;
import sheets.core.model.FragmentId;
import sheets.core.model.Kind;
import sheets.core.model.Snapshot;
import sheets.core.storage.tables.StoredNote;
import sheets.core.storage.tables.StoredSheet;
import sheets.core.storage.tables.StoredSheetEntry;
import sheets.core.storage.tables.UndoableEffect;
import sheets.core.text.LineIndex;

/**
 * Renders an undo step as a diff. It uses only the step's effects, so later changes do not matter.
 *
 * @param reversed true for an undone step, whose stored effects are those of the undo
 */
record UndoStepDiff(Snapshot project, boolean reversed) {
    String of(List<UndoableEffect> effects) {
        List<String> told = new ArrayList<>(
                effects.stream().map(this::of).filter(text -> !text.isEmpty()).toList());
        if (reversed) {
            Collections.reverse(told);
        }
        return String.join("\n", told);
    }

    private String of(UndoableEffect effect) {
        if (effect instanceof UndoableEffect.Bytes it) {
            long subject = it.subjects().stream().findFirst().orElse(it.anchor());
            return diff(nameOf(subject), textOf(it.before(), it.anchor()), textOf(it.after(), it.anchor()));
        } else if (effect instanceof UndoableEffect.Patched it) {
            return it.files().stream().map(this::of).collect(Collectors.joining("\n"));
        } else if (effect instanceof UndoableEffect.FileDeleted it) {
            return diff(it.path(), textOf(it.bytes(), it.ids().get(0)), "");
        } else if (effect instanceof UndoableEffect.FileCreated it) {
            Optional<String> text = project.textOf(new FragmentId(it.file()), it.edition());
            return diff(nameOf(it.file()), "", text.orElse("…"));
        } else if (effect instanceof UndoableEffect.Entries it) {
            return diff("the entries of " + nameOf(it.sheet()), linesOf(it.before()), linesOf(it.after()));
        } else if (effect instanceof UndoableEffect.Note it) {
            return diff("a note", textOf(it.before()), textOf(it.after()));
        } else if (effect instanceof UndoableEffect.AttributeSet it) {
            return diff(it.key() + " of " + nameOf(it.fragment()), linesOf(it.before()), linesOf(it.after()));
        } else if (effect instanceof UndoableEffect.Sheet it) {
            return diff("the sheet " + nameOf(it.id()), linesOf(it.before()), linesOf(it.after()));
        } else if (effect instanceof UndoableEffect.RecordPut it) {
            return "Changed a " + it.type() + " record.\n";
        }
        return "Rebound " + nameOf(effect.subjects().get(0)) + ".\n";
    }

    private String of(UndoableEffect.PatchedFile file) {
        Map<Long, List<UndoableEffect.Hunk>> byAnchor = file.hunks().stream()
                .collect(Collectors.groupingBy(UndoableEffect.Hunk::anchor, LinkedHashMap::new, Collectors.toList()));
        String renamed =
                file.oldPath().equals(file.newPath()) ? "" : diff("the name of a file", file.oldPath(), file.newPath());
        return renamed
                + byAnchor.values().stream()
                        .map(hunks -> inContext(file, hunks).orElseGet(() -> withoutContext(file, hunks)))
                        .collect(Collectors.joining());
    }

    private String withoutContext(UndoableEffect.PatchedFile file, List<UndoableEffect.Hunk> hunks) {
        return hunks.stream()
                .map(hunk -> hunksOf(textOf(hunk.before(), file.file()), textOf(hunk.after(), file.file())))
                .collect(Collectors.joining("", headOf(file.newPath()), ""));
    }

    /** Shows the hunks within the text of the fragment that contains them all, if that text is known. */
    private Optional<String> inContext(UndoableEffect.PatchedFile file, List<UndoableEffect.Hunk> hunks) {
        var id = new FragmentId(hunks.get(0).anchor());
        Optional<String> after = file.written().stream()
                .filter(written -> written.first() == id.value())
                .findFirst()
                .flatMap(written -> project.textOf(id, new Edition(written.second())))
                .or(() -> project.find(id).map(Fragment::text));
        FileFormat format = project.formatOf(id).orElse(null);
        if (after.isEmpty() || format == null) {
            return Optional.empty();
        }
        byte[] bytes = after.get().replace("\n", format.lineEnd()).getBytes(format.charset());
        var before = new ByteArrayOutputStream();
        int copied = 0;
        for (UndoableEffect.Hunk hunk : hunks) {
            int length = hunk.after().remaining();
            if (hunk.fromEnd()
                    || hunk.distance() < copied
                    || hunk.distance() + length > bytes.length
                    || !ByteBuffer.wrap(bytes, hunk.distance(), length).equals(hunk.after())) {
                return Optional.empty();
            }
            byte[] old = new byte[hunk.before().remaining()];
            hunk.before().duplicate().get(old);
            before.write(bytes, copied, hunk.distance() - copied);
            before.writeBytes(old);
            copied = hunk.distance() + length;
        }
        before.write(bytes, copied, bytes.length - copied);
        return Optional.of(diff(nameOf(id.value()), LineIndex.withLf(before.toString(format.charset())), after.get()));
    }

    private String diff(String name, String before, String after) {
        return before.equals(after) ? "" : headOf(name) + hunksOf(before, after);
    }

    private static String headOf(String name) {
        return "=== " + name + "\n";
    }

    /** A diff without line numbers, since effects do not record them. */
    private String hunksOf(String before, String after) {
        return UnifiedDiff.of("a", asLines(reversed ? after : before), "b", asLines(reversed ? before : after))
                .lines()
                .skip(3)
                .map(line -> (line.startsWith("@@") ? "…" : line) + "\n")
                .collect(Collectors.joining());
    }

    private static String asLines(String text) {
        return text.isBlank() ? "" : LineIndex.withoutBlankEnds(text) + "\n";
    }

    private String textOf(ByteBuffer bytes, long in) {
        Charset charset =
                project.formatOf(new FragmentId(in)).map(FileFormat::charset).orElse(UTF_8);
        return LineIndex.withLf(charset.decode(bytes.duplicate()).toString());
    }

    private static String textOf(StoredNote note) {
        return note.owner() == 0 ? "" : note.text();
    }

    private String linesOf(List<StoredSheetEntry> entries) {
        return entries.stream()
                .map(entry -> nameOf(entry.fragment()) + " (" + entry.view() + ")")
                .collect(Collectors.joining("\n"));
    }

    private String linesOf(AttributeValue value) {
        return value.text()
                + value.fragments().stream().map(id -> nameOf(id.value())).collect(Collectors.joining("\n"));
    }

    private static String linesOf(StoredSheet sheet) {
        String title = sheet.title() + (sheet.frozen() ? ", frozen" : "");
        return sheet.kept() ? title + "\n" + sheet.constraint().query() : "";
    }

    private String nameOf(long id) {
        return project.find(new FragmentId(id))
                .map(it -> it.kind().is(Kind.SHEET)
                        ? it.text()
                        : it.kind().belongsToASheet() || it.kind().is(Kind.SEPARATOR) ? "a " + it.kind() : it.address())
                .orElse("something that is gone");
    }
}
