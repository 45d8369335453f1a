package sheets.java.verify;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import sheets.core.expert.Part;
import sheets.java.bind.Program;
import sheets.java.bind.Unit;
import sheets.java.lex.JavaLexer;
import sheets.java.lex.Tokens;
import sheets.java.split.JavaKinds;

/** The program after a change, and how each part of the changed files relates to an old one. */
public final class ProgramChange implements Version {
    private final Program before;
    private final Program after;
    private final Map<String, TracedText> texts;
    private final Intent intent;
    private final Map<String, Unit> oldUnits = new HashMap<>();
    private final Map<PartRef, PartRef> origins = new HashMap<>();
    private final List<PartChange> changes = new ArrayList<>();
    private final Set<String> respelled = new HashSet<>();

    /**
     * A part that was added, removed or changed.
     *
     * @param before null if it is new
     * @param after null if it is gone
     * @param changesInterface whether code elsewhere could now bind differently
     * @param changesContainer whether it is in another class, or at the top of another file
     * @param changesParameters whether a parameter was added, dropped, moved or given another type
     */
    public record PartChange(
            @Nullable Member before,
            @Nullable Member after,
            boolean changesInterface,
            boolean changesContainer,
            boolean changesParameters) {
        /** Whether it has another name or other parameter types, or its parameters are in another order. */
        public boolean changesSignature() {
            return before != null
                    && after != null
                    && (!before.part().names().equals(after.part().names()) || changesParameters);
        }

        public Stream<Member> versions() {
            return Stream.concat(Stream.ofNullable(before), Stream.ofNullable(after));
        }
    }

    /** @param texts the new texts of Java files, by their present paths */
    public ProgramChange(Program before, Map<String, TracedText> texts, Intent intent) {
        this.before = before;
        this.texts = new TreeMap<>(texts);
        this.intent = intent;
        after = before.with(texts.entrySet().stream()
                .collect(Collectors.toMap(Map.Entry::getKey, it -> it.getValue().text())));
        this.texts.keySet().forEach(path -> membersOf(newUnit(path)).forEach(this::pair));
        Set<PartRef> kept = new HashSet<>(origins.values());
        this.texts
                .keySet()
                .forEach(path -> membersOf(oldUnit(path))
                        .filter(old -> !kept.contains(old.ref()))
                        .forEach(old -> changes.add(new PartChange(old, null, true, false, false))));
    }

    public Program before() {
        return before;
    }

    @Override
    public Program program() {
        return after;
    }

    public List<PartChange> changes() {
        return changes;
    }

    public Intent intent() {
        return intent;
    }

    Set<String> paths() {
        return texts.keySet();
    }

    /** The old names of the tokens that were renamed. */
    Set<String> respelledNames() {
        return respelled;
    }

    @Override
    public @Nullable Position originOf(String path, int offset) {
        TracedText text = texts.get(path);
        return text == null ? new Position(path, offset) : text.originOf(offset);
    }

    @Override
    public @Nullable PartRef originOf(PartRef part) {
        return texts.containsKey(part.path()) ? origins.get(part) : part;
    }

    @Override
    public Position placeOf(String path, int offset) {
        TracedText text = texts.get(path);
        return text == null
                ? new Position(path, offset)
                : text.originNear(offset).orElse(new Position(path, 0));
    }

    @Override
    public String oldNameOf(String derivedName) {
        return intent.derivedNames().entrySet().stream()
                .filter(names -> names.getValue().equals(derivedName))
                .map(Map.Entry::getKey)
                .findFirst()
                .orElse(derivedName);
    }

    Unit oldUnit(String path) {
        return texts.containsKey(path)
                ? oldUnits.computeIfAbsent(
                        path, any -> before.unit(before.file(path).orElseThrow()))
                : before.unit(before.file(path).orElseThrow());
    }

    Unit newUnit(String path) {
        return after.unit(after.file(path).orElseThrow());
    }

    PartRef oldPartAt(Position position) {
        return new PartRef(position.path(), oldUnit(position.path()).partAt(position.offset()));
    }

    Member oldMember(PartRef part) {
        return new Member(oldUnit(part.path()), part.index());
    }

    /** The parts that contain code, except the file header. */
    static Stream<Member> membersOf(Unit unit) {
        return IntStream.range(0, unit.parts().size())
                .mapToObj(index -> new Member(unit, index))
                .filter(member -> !member.is(JavaKinds.HEADER) && !member.is(JavaKinds.COMMENT));
    }

    /** Pairs a member with its old version. Its container comes first, and so is already paired. */
    private void pair(Member now) {
        Member old = IntStream.range(now.declaration().afterAnnotations(), now.headEnd())
                .takeWhile(token -> !now.unit().tokens().is(token, "("))
                .mapToObj(token -> originOf(now.ref().path(), now.offsetOf(token)))
                .filter(Objects::nonNull)
                .map(origin -> new Member(
                        oldUnit(origin.path()), oldUnit(origin.path()).partAt(origin.offset())))
                .filter(other ->
                        other.index() != Part.TOP && other.is(now.part().kind()))
                .findFirst()
                .orElse(null);
        if (old == null) {
            changes.add(new PartChange(null, now, true, false, false));
            return;
        }
        origins.put(now.ref(), old.ref());
        boolean sameFile = old.ref().path().equals(now.ref().path());
        boolean moved = old.container().isEmpty()
                ? !sameFile || now.container().isPresent()
                : !old.container().map(Member::ref).equals(now.container().map(it -> origins.get(it.ref())));
        boolean sameCode = hasSameCode(old, now);
        if (moved || !sameFile || !sameCode || isInitializedLater(old, now)) {
            boolean sameHead = sameOrigins(old, old.headEnd(), now, now.headEnd())
                    && old.part().names().equals(now.part().names());
            changes.add(new PartChange(
                    old, now, moved || !sameHead, moved, !moved && !sameHead && changesParameters(old, now)));
            noteRespelledNames(now);
        }
    }

    /** Whether a field or an initializer now follows one that used to follow it. */
    private boolean isInitializedLater(Member old, Member now) {
        return now.initializes()
                && now.container().stream()
                        .flatMap(Member::members)
                        .filter(sibling -> sibling.index() < now.index() && sibling.initializes())
                        .map(sibling -> origins.get(sibling.ref()))
                        .anyMatch(was -> was != null && was.index() > old.index());
    }

    private void noteRespelledNames(Member now) {
        Tokens tokens = now.unit().tokens();
        for (int token = now.declaration().firstToken(); token < now.unit().ownEndToken(now.index()); token++) {
            Position origin = originOf(now.ref().path(), now.offsetOf(token));
            if (origin != null && tokens.type(token) == JavaLexer.IDENTIFIER) {
                Tokens old = oldUnit(origin.path()).tokens();
                String word = old.word(old.tokenFrom(origin.offset()));
                if (!word.equals(tokens.word(token))) {
                    respelled.add(word);
                }
            }
        }
    }

    private boolean sameOrigins(Member old, int oldEnd, Member now, int newEnd) {
        int oldFirst = old.declaration().firstToken();
        int newFirst = now.declaration().firstToken();
        return oldEnd - oldFirst == newEnd - newFirst
                && IntStream.range(0, newEnd - newFirst)
                        .allMatch(step -> new Position(old.ref().path(), old.offsetOf(oldFirst + step))
                                .equals(originOf(now.ref().path(), now.offsetOf(newFirst + step))));
    }

    private boolean hasSameCode(Member old, Member now) {
        int oldEnd = old.unit().ownEndToken(old.index());
        int newEnd = now.unit().ownEndToken(now.index());
        return sameOrigins(old, oldEnd, now, newEnd) && words(old, oldEnd).equals(words(now, newEnd));
    }

    private static List<String> words(Member member, int end) {
        return IntStream.range(member.declaration().firstToken(), end)
                .mapToObj(member.unit().tokens()::word)
                .toList();
    }

    /** A type that is only qualified, or is renamed along with its class, is the same type. */
    private boolean changesParameters(Member old, Member now) {
        List<Position> was = old.parameterTokens()
                .mapToObj(token -> new Position(old.ref().path(), old.offsetOf(token)))
                .toList();
        return !was.equals(now.parameterTokens()
                .mapToObj(token -> originOf(now.ref().path(), now.offsetOf(token)))
                .toList());
    }
}
