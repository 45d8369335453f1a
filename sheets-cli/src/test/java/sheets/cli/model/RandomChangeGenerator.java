package sheets.cli.model;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import sheets.core.change.Change;
import sheets.core.model.AttributeValue;
import sheets.core.model.Entry;
import sheets.core.model.Fragment;
import sheets.core.model.FragmentId;
import sheets.core.model.Kind;
import sheets.core.model.Snapshot;
import sheets.core.model.View;

/** Makes up changes to a project. Many are refused, which must change nothing. */
final class RandomChangeGenerator {
    private static final List<String> QUERIES = List.of(
            "text:TODO",
            "kind:method lines:>2",
            "uses:total or name:m1*",
            "kind:field in:(kind:type attr:owner)",
            "attr:owner=a",
            "plane:hanging-out",
            "not plane:in-the-program kind:method",
            "kind:note text:TODO or kind:sheet name:S1*",
            "modifier:static not file:Cart.java",
            "in:TARGET",
            "sheet:SHEET not kind:field");

    private final Random random;
    private int serial;

    RandomChangeGenerator(Random random) {
        this.random = random;
    }

    Change next(Snapshot project) {
        List<Fragment> code = project.files().stream()
                .flatMap(file -> project.fragmentsOf(file).stream())
                .toList();
        return random.nextInt(5) < 2 && !code.isEmpty() ? onCode(project, code) : onSheets(project, code);
    }

    /** Changes the text of a file as another editor might. */
    String mangle(String text) {
        List<String> lines = new ArrayList<>(List.of(text.split("\n", -1)));
        int at = random.nextInt(lines.size());
        switch (random.nextInt(4)) {
            case 0 -> lines.remove(at);
            case 1 -> lines.add(at, member());
            case 2 -> lines.set(at, lines.get(at) + " // TODO");
            default -> Collections.swap(lines, at, random.nextInt(lines.size()));
        }
        return String.join("\n", lines);
    }

    <T> T oneOf(List<T> items) {
        return items.get(random.nextInt(items.size()));
    }

    private Change onCode(Snapshot project, List<Fragment> code) {
        Fragment target = oneOf(code);
        FragmentId id = target.id();
        String text = target.text();
        return switch (random.nextInt(11)) {
            case 0 -> new Change.Replace(id, text + " // TODO é", null, false);
            case 1 -> new Change.Replace(id, text.replace(target.name(), "m" + serial++), null, false);
            case 2 -> new Change.Replace(id, member() + "\n\n" + text + "\n" + member(), null, false);
            case 3 -> new Change.Replace(id, text.replaceAll("(?m)^", "// "), null, false);
            case 4 -> new Change.Replace(id, text.replaceFirst("[{}]", ""), null, random.nextInt(4) == 0);
            case 5, 6 -> new Change.AddAfter(id, member(), false);
            case 7 -> new Change.AddInto(target.owner().orElseThrow().id(), member(), false);
            case 8 ->
                target.contents().size() == 0 || random.nextInt(8) == 0
                        ? new Change.Destroy(id)
                        : new Change.AddInto(id, member(), false);
            default -> {
                FragmentId old = anything(project, code);
                yield new Change.Restore(old, oneOf(project.editions(old)).edition());
            }
        };
    }

    private Change onSheets(Snapshot project, List<Fragment> code) {
        List<Fragment> sheets = project.sheets();
        if (sheets.isEmpty() || (sheets.size() < 8 && random.nextInt(6) == 0)) {
            return new Change.NewSheet(
                    "S" + serial++, List.of(), random.nextBoolean() ? "" : query(project, code), Map.of());
        }
        Fragment chosen = oneOf(sheets);
        FragmentId sheet = chosen.id();
        List<Entry> entries = chosen.contents().all();
        FragmentId entry = entries.isEmpty() ? sheet : oneOf(entries).fragment();
        FragmentId other = anything(project, code);
        int index = random.nextInt(4) > 0 ? Change.END : random.nextInt(entries.size() + 1);
        return switch (random.nextInt(18)) {
            case 0, 1, 2 -> new Change.AddEntries(sheet, index, List.of(other, anything(project, code)));
            case 3, 4 -> new Change.RemoveEntries(sheet, List.of(entry));
            case 5 -> new Change.MoveEntry(sheet, entry, random.nextInt(entries.size() + 1));
            case 6 -> new Change.AddNote(sheet, index, oneOf(List.of("TODO", "Größe\n\t{{x}}")));
            case 7 -> new Change.AddSeparator(sheet, index);
            case 8 -> new Change.DeleteSheet(sheet);
            case 9 -> new Change.SetQuery(sheet, random.nextInt(3) == 0 ? "" : query(project, code));
            case 10 -> new Change.SetFrozen(sheet, random.nextInt(3) == 0);
            case 11 -> new Change.SetFrozen(sheet, false);
            case 12 -> new Change.LeaveToQuery(sheet, random.nextBoolean() ? List.of() : List.of(entry));
            case 13 -> new Change.SetAttribute(other, "owner", AttributeValue.of(oneOf(List.of("a", "b", ""))));
            case 14 ->
                new Change.SetAttribute(
                        entry, "see-also", AttributeValue.of(random.nextBoolean() ? List.of() : List.of(other)));
            case 15 -> new Change.Destroy(project.get(entry).kind().is(Kind.NOTE) ? entry : sheet);
            case 16 ->
                new Change.Replace(
                        project.get(entry).kind().is(Kind.NOTE) ? entry : sheet, "S" + serial++, null, false);
            default -> new Change.SetView(sheet, List.of(entry), oneOf(List.of(View.values())));
        };
    }

    private String query(Snapshot project, List<Fragment> code) {
        List<Fragment> sheets = project.sheets();
        return oneOf(QUERIES)
                .replace("TARGET", "@" + anything(project, code))
                .replace("SHEET", sheets.isEmpty() ? "none" : oneOf(sheets).name());
    }

    private FragmentId anything(Snapshot project, List<Fragment> code) {
        List<Fragment> pool = switch (random.nextInt(8)) {
            case 0 -> project.sheets();
            case 1, 2 -> project.unowned();
            default -> code;
        };
        return pool.isEmpty() ? project.root().id() : oneOf(pool).id();
    }

    private String member() {
        String name = "m" + serial++;
        return oneOf(List.of(
                "    static int " + name + ";",
                "    int " + name + "() {\n        return total(); // TODO\n    }",
                "    // about " + name,
                "    class " + name + " { int n; }",
                "    " + name + ","));
    }
}
