package sheets.ui.panel.table;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import sheets.core.files.text.CsvFormatter;
import sheets.core.model.Attribute;
import sheets.core.model.AttributeType;
import sheets.core.model.Fragment;
import sheets.core.model.FragmentId;
import sheets.core.model.Kind;
import sheets.core.model.Place;
import sheets.core.model.Snapshot;
import sheets.ui.editor.buffer.FragmentDisplayName;
import sheets.ui.editor.buffer.FragmentViewModel;
import sheets.ui.editor.host.AttributeCache;
import sheets.ui.editor.model.CaretDestination;

/** The fragments of a sheet, with a value for each column. */
record AttributeTableData(List<AttributeTableData.Column> columns, List<AttributeTableData.Line> lines) {
    private static final List<String> FIXED = List.of("name", "kind", "in", "line", "lines");

    /** @param type null for a built-in column, such as the name */
    record Column(String key, @Nullable AttributeType type, boolean isNumber) {}

    /** @param writable the keys of the attributes that the user can edit */
    record Line(FragmentDisplayName caption, CaretDestination spot, Map<String, String> values, Set<String> writable) {
        String valueOf(String key) {
            return values.getOrDefault(key, "");
        }
    }

    /**
     * Reads the snapshot. There is a column for each attribute that any fragment has a value for.
     *
     * @param members whether to list the fragments' members too
     * @param extra the keys of attributes that get a column even without values
     */
    static AttributeTableData of(
            Snapshot snapshot, List<FragmentId> ids, boolean members, Set<String> extra, List<AttributeType> declared) {
        Map<String, AttributeType> types = new TreeMap<>();
        extra.forEach(key -> types.put(
                key,
                declared.stream()
                        .filter(type -> type.key().equals(key))
                        .findFirst()
                        .orElse(AttributeType.writable(key, AttributeType.Shape.SCALAR, ""))));
        List<Fragment> fragments = ids.stream()
                .filter(id -> id.value() > 0)
                .flatMap(id -> snapshot.find(id).stream())
                .flatMap(fragment -> members
                        ? FragmentViewModel.withMembers(fragment, snapshot)
                                .filter(each -> !each.kind().is(Kind.FILE))
                        : Stream.of(fragment))
                .toList();
        List<Line> lines = fragments.stream()
                .map(fragment -> lineOf(fragment, snapshot, types))
                .toList();
        for (int index = 0; index < lines.size(); index++) {
            for (AttributeType type : types.values()) {
                if (type.isWritable()
                        && type.shape() == AttributeType.Shape.SCALAR
                        && type.appliesTo().test(fragments.get(index))) {
                    lines.get(index).writable().add(type.key());
                }
            }
        }
        List<Column> columns = new ArrayList<>();
        Stream.concat(FIXED.stream(), types.keySet().stream()).distinct().forEach(key -> {
            boolean isNumber = lines.stream().allMatch(line -> line.valueOf(key).matches("-?\\d{0,18}"));
            columns.add(new Column(key, FIXED.contains(key) ? null : types.get(key), isNumber));
        });
        return new AttributeTableData(columns, lines);
    }

    private static Line lineOf(Fragment fragment, Snapshot snapshot, Map<String, AttributeType> types) {
        snapshot.throwIfAbandoned();
        FragmentDisplayName caption = FragmentDisplayName.of(fragment);
        Map<String, String> values = new HashMap<>();
        for (Attribute attribute : snapshot.attributes(fragment.id())) {
            if (attribute.value().isSet()) {
                types.putIfAbsent(attribute.type().key(), attribute.type());
                values.put(attribute.type().key(), AttributeCache.inWords(attribute.value(), snapshot));
            }
        }
        values.put("name", caption.name());
        values.put("kind", fragment.kind().name());
        values.put("in", caption.memberOf().isEmpty() ? caption.fileName() : caption.container());
        Optional<Place> place = fragment.place();
        values.put("line", place.map(it -> String.valueOf(it.line())).orElse(""));
        long lines = place.map(it -> it.endLine() - it.line() + 1L)
                .orElseGet(() -> fragment.text().lines().count());
        values.put("lines", String.valueOf(lines));
        var spot = new CaretDestination(
                fragment.id(), FragmentViewModel.ownersOf(fragment), 0, CaretDestination.AFTER_INDENT);
        return new Line(caption, spot, values, new HashSet<>());
    }

    List<String> keys() {
        return columns.stream().map(Column::key).toList();
    }

    /** Formats rows as CSV (RFC 4180). A cell that a spreadsheet would run as a formula gets a leading apostrophe. */
    String csvOf(List<Line> chosen) {
        return chosen.stream()
                .map(line -> CsvFormatter.row(keys().stream().map(line::valueOf)))
                .collect(Collectors.joining("", CsvFormatter.row(keys().stream()), ""));
    }
}
