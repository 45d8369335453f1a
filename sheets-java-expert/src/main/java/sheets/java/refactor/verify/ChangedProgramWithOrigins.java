package sheets.java.refactor.verify;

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
import sheets.java.bind.source.JavaProgramSnapshot;
import sheets.java.bind.source.SplitJavaFile;
import sheets.java.project.JavaFileInfo;
import sheets.java.split.JavaFragmentKinds;

/** The program after a change, and how each part of the changed files relates to an old one. */
public final class ChangedProgramWithOrigins implements ProgramBeforeOrAfterChange {
    private final JavaProgramSnapshot before;
    private final JavaProgramSnapshot after;
    private final Map<String, OriginTrackedText> texts;
    private final RefactoringGuarantee intent;
    private final Map<String, SplitJavaFile> oldUnits = new HashMap<>();
    private final Map<MemberIndexInFile, MemberIndexInFile> origins = new HashMap<>();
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
            @Nullable DeclaredMember before,
            @Nullable DeclaredMember after,
            boolean changesInterface,
            boolean changesContainer,
            boolean changesParameters) {
        /** Whether it has another name or other parameter types, or its parameters are in another order. */
        public boolean changesSignature() {
            return before != null
                    && after != null
                    && (!before.part().names().equals(after.part().names()) || changesParameters);
        }

        public Stream<DeclaredMember> versions() {
            return Stream.concat(Stream.ofNullable(before), Stream.ofNullable(after));
        }
    }

    /** @param texts the new texts of Java files, by their present paths */
    public ChangedProgramWithOrigins(
            JavaProgramSnapshot before, Map<String, OriginTrackedText> texts, RefactoringGuarantee intent) {
        this.before = before;
        this.texts = new TreeMap<>(texts);
        this.intent = intent;
        after = before.with(texts.entrySet().stream()
                .collect(Collectors.toMap(Map.Entry::getKey, it -> it.getValue().text())));
        this.texts.keySet().forEach(path -> membersOf(newUnit(path)).forEach(this::pair));
        Set<MemberIndexInFile> kept = new HashSet<>(origins.values());
        paths().stream()
                .flatMap(path -> membersOf(oldUnit(path)))
                .filter(old -> !kept.contains(old.ref()))
                .forEach(old -> changes.add(new PartChange(old, null, true, false, false)));
    }

    public JavaProgramSnapshot before() {
        return before;
    }

    @Override
    public JavaProgramSnapshot program() {
        return after;
    }

    public List<PartChange> changes() {
        return changes;
    }

    public RefactoringGuarantee intent() {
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
    public @Nullable FileOffsetPosition originOf(String path, int offset) {
        OriginTrackedText text = texts.get(path);
        return text == null ? new FileOffsetPosition(path, offset) : text.originOf(offset);
    }

    @Override
    public @Nullable MemberIndexInFile originOf(MemberIndexInFile part) {
        return texts.containsKey(part.path()) ? origins.get(part) : part;
    }

    @Override
    public FileOffsetPosition placeOf(String path, int offset) {
        OriginTrackedText text = texts.get(path);
        return text == null
                ? new FileOffsetPosition(path, offset)
                : text.originNear(offset).orElse(new FileOffsetPosition(path, 0));
    }

    @Override
    public String oldNameOf(String derivedName) {
        return intent.derivedNames().entrySet().stream()
                .filter(names -> names.getValue().equals(derivedName))
                .map(Map.Entry::getKey)
                .findFirst()
                .orElse(derivedName);
    }

    SplitJavaFile oldUnit(String path) {
        JavaFileInfo file = before.file(path).orElseThrow();
        return texts.containsKey(path) ? oldUnits.computeIfAbsent(path, any -> before.unit(file)) : before.unit(file);
    }

    SplitJavaFile newUnit(String path) {
        return after.unit(after.file(path).orElseThrow());
    }

    MemberIndexInFile oldPartAt(FileOffsetPosition position) {
        return new MemberIndexInFile(position.path(), oldUnit(position.path()).partAt(position.offset()));
    }

    DeclaredMember oldMember(MemberIndexInFile part) {
        return new DeclaredMember(oldUnit(part.path()), part.index());
    }

    /** The parts that contain code, except the file header. */
    static Stream<DeclaredMember> membersOf(SplitJavaFile unit) {
        return IntStream.range(0, unit.parts().size())
                .mapToObj(index -> new DeclaredMember(unit, index))
                .filter(member -> !member.is(JavaFragmentKinds.HEADER) && !member.is(JavaFragmentKinds.COMMENT));
    }

    /** Pairs a member with its old version. Its container comes first, and so is already paired. */
    private void pair(DeclaredMember now) {
        DeclaredMember old = IntStream.range(now.declaration().afterAnnotations(), now.headEnd())
                .takeWhile(token -> !now.unit().tokens().is(token, "("))
                .mapToObj(token -> originOf(now.ref().path(), now.offsetOf(token)))
                .filter(Objects::nonNull)
                .map(origin -> oldMember(oldPartAt(origin)))
                .filter(it -> it.index() != Part.TOP && it.is(now.part().kind()))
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
                : !old.container()
                        .map(DeclaredMember::ref)
                        .equals(now.container().map(it -> origins.get(it.ref())));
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
    private boolean isInitializedLater(DeclaredMember old, DeclaredMember now) {
        return now.initializes()
                && now.container().stream()
                        .flatMap(DeclaredMember::members)
                        .filter(sibling -> sibling.index() < now.index() && sibling.initializes())
                        .map(sibling -> origins.get(sibling.ref()))
                        .anyMatch(was -> was != null && was.index() > old.index());
    }

    private void noteRespelledNames(DeclaredMember now) {
        var tokens = now.unit().tokens();
        for (int token = now.declaration().firstToken(); token < now.unit().ownEndToken(now.index()); token++) {
            FileOffsetPosition origin = originOf(now.ref().path(), now.offsetOf(token));
            if (origin != null && tokens.isIdentifier(token)) {
                var old = oldUnit(origin.path()).tokens();
                String word = old.word(old.tokenFrom(origin.offset()));
                if (!word.equals(tokens.word(token))) {
                    respelled.add(word);
                }
            }
        }
    }

    private boolean sameOrigins(DeclaredMember old, int oldEnd, DeclaredMember now, int newEnd) {
        int oldFirst = old.declaration().firstToken();
        int newFirst = now.declaration().firstToken();
        return oldEnd - oldFirst == newEnd - newFirst
                && IntStream.range(0, newEnd - newFirst)
                        .allMatch(step -> new FileOffsetPosition(old.ref().path(), old.offsetOf(oldFirst + step))
                                .equals(originOf(now.ref().path(), now.offsetOf(newFirst + step))));
    }

    private boolean hasSameCode(DeclaredMember old, DeclaredMember now) {
        int oldEnd = old.unit().ownEndToken(old.index());
        int newEnd = now.unit().ownEndToken(now.index());
        return sameOrigins(old, oldEnd, now, newEnd) && words(old, oldEnd).equals(words(now, newEnd));
    }

    private static List<String> words(DeclaredMember member, int end) {
        return IntStream.range(member.declaration().firstToken(), end)
                .mapToObj(member.unit().tokens()::word)
                .toList();
    }

    /** A type that is only qualified, or is renamed along with its class, is the same type. */
    private boolean changesParameters(DeclaredMember old, DeclaredMember now) {
        List<FileOffsetPosition> was = old.parameterTokens()
                .mapToObj(token -> new FileOffsetPosition(old.ref().path(), old.offsetOf(token)))
                .toList();
        return !was.equals(now.parameterTokens()
                .mapToObj(token -> originOf(now.ref().path(), now.offsetOf(token)))
                .toList());
    }
}
