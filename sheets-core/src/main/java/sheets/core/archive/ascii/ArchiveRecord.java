package sheets.core.archive.ascii;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.time.Instant;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import sheets.core.model.FragmentId;
import sheets.core.model.Refusal;

/** One record of an archive: a type, named fields, and an optional text that may hold any bytes. */
public final class ArchiveRecord {
    private final String type;
    private final int line;
    private final Map<String, String> fields = new LinkedHashMap<>();
    private byte @Nullable [] text;

    public ArchiveRecord(String type) {
        this(type, 0);
    }

    ArchiveRecord(String type, int line) {
        this.type = type;
        this.line = line;
    }

    public String type() {
        return type;
    }

    /** Where it starts in the archive that it was read from. */
    public int line() {
        return line;
    }

    public Map<String, String> fields() {
        return fields;
    }

    public ArchiveRecord with(String name, String value) {
        fields.put(name, value);
        return this;
    }

    /** Leaves an empty value out. */
    public ArchiveRecord withIfNotEmpty(String name, String value) {
        return value.isEmpty() ? this : with(name, value);
    }

    public ArchiveRecord withFlag(String name, boolean set) {
        return set ? with(name, "yes") : this;
    }

    public ArchiveRecord withId(String name, long id) {
        return withIds(name, id == 0 ? List.of() : List.of(id));
    }

    public ArchiveRecord withIds(String name, Collection<Long> ids) {
        return withIfNotEmpty(name, ids.stream().map(Long::toHexString).collect(Collectors.joining(",")));
    }

    public ArchiveRecord withTime(String name, long millis) {
        return millis == 0 ? this : with(name, Instant.ofEpochMilli(millis).toString());
    }

    public ArchiveRecord withBytes(byte[] bytes) {
        text = bytes;
        return this;
    }

    public ArchiveRecord withText(String value) {
        return withBytes(value.getBytes(UTF_8));
    }

    public String required(String name) {
        String value = fields.get(name);
        if (value == null) {
            throw fault("this " + type + " has no " + name);
        }
        return value;
    }

    public String optional(String name) {
        return fields.getOrDefault(name, "");
    }

    public boolean flag(String name) {
        return optional(name).equals("yes");
    }

    /** Reads a field with a parser that throws on invalid input. */
    public <T> T parsed(String name, Function<String, T> parser) {
        String value = required(name);
        try {
            return parser.apply(value);
        } catch (RuntimeException nonsense) {
            throw fault("\"" + value + "\" cannot be the " + name + " of a " + type);
        }
    }

    public long id(String name) {
        return parsed(name, ArchiveRecord::parseId);
    }

    /** Zero if the field is missing. */
    public long optionalId(String name) {
        return fields.containsKey(name) ? id(name) : 0;
    }

    public List<Long> ids(String name) {
        return fields.containsKey(name) ? parsed(name, ArchiveRecord::parseIds) : List.of();
    }

    /** In milliseconds; zero if the field is missing. */
    public long time(String name) {
        return fields.containsKey(name)
                ? parsed(name, time -> Instant.parse(time).toEpochMilli())
                : 0;
    }

    public boolean hasText() {
        return text != null;
    }

    public byte[] bytes() {
        return text == null ? new byte[0] : text;
    }

    public String text() {
        return new String(bytes(), UTF_8);
    }

    /** Throw this to refuse the archive because of this record. */
    public Refusal fault(String cause) {
        return ArchiveRecordReader.fault(line, cause);
    }

    private static List<Long> parseIds(String text) {
        return Stream.of(text.split(",", -1)).map(ArchiveRecord::parseId).toList();
    }

    private static long parseId(String digits) {
        long id = Long.parseLong(digits, 16);
        if (id <= 0 || (digits.length() > 12 && !new FragmentId(id).isOfLibrary())) {
            throw new NumberFormatException();
        }
        return id;
    }
}
