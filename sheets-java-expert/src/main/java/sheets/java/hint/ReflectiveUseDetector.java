package sheets.java.hint;

import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import sheets.core.model.FragmentId;
import sheets.core.model.Snapshot;
import sheets.java.bind.source.JavaProgramSnapshot;
import sheets.java.bind.source.SplitJavaFile;
import sheets.java.lex.JavaLexer;
import sheets.java.lex.JavaTokenList;
import sheets.java.search.JavaWordIndexSentinel;
import sheets.java.split.JavaFragmentKinds;
import sheets.java.split.JavaModifier;

/** Tells whether a private member may be used without being named in code: by reflection, a framework or a generator. */
record ReflectiveUseDetector(JavaProgramSnapshot program, SplitJavaFile unit) {
    private static final Set<String> FOR_SERIALIZATION = Set.of(
            "serialVersionUID",
            "serialPersistentFields",
            "readObject",
            "readObjectNoData",
            "readResolve",
            "writeObject",
            "writeReplace");

    /** Annotations that make nothing use the member that has them, or the private members of the class that has them. */
    private static final Pattern INERT = Pattern.compile(
            "SuppressWarnings|SafeVarargs|Deprecated|Nullable|No[nt][nN]ull|NullMarked|GuardedBy"
                    + "|Service|Component|Repository|(Rest)?Controller|RequestMapping|Transactional|Configuration|\\w+Test|Slf4j|\\w+ArgsConstructor");

    private static final Pattern READS_ALL_FIELDS =
            Pattern.compile("reflection[A-Z]|getDeclaredFields|(toJson|writeValue)\\w*\\(this");

    private static final List<String> LOOKS_UP_BY_NAME = List.of(
            "getDeclaredField",
            "getDeclaredMethod",
            "getField",
            "setField",
            "readField",
            "readDeclaredField",
            "writeField",
            "invokeMethod",
            "findVirtual",
            "findStatic",
            "findVarHandle");

    boolean mayUse(String name, int part) {
        int owner = unit.part(part).container();
        return FOR_SERIALIZATION.contains(name)
                || isAnnotated(part)
                || isAnnotated(owner)
                || isNamedInText(name)
                || (unit.is(part, JavaFragmentKinds.FIELD) && isData(part, owner))
                || isLookedUpElsewhere(name, owner);
    }

    private boolean isAnnotated(int part) {
        return unit.declaration(part).annotations().stream()
                .anyMatch(it -> !INERT.matcher(it).matches());
    }

    /** In a string, or in a Javadoc reference. JUnit's {@code @MethodSource} names a method by leaving the name out. */
    private boolean isNamedInText(String name) {
        return Pattern.compile("[\"#]" + Pattern.quote(name) + "(?![\\w ])|#" + Pattern.quote(name)
                        + " |@MethodSource\\b(?!\\()")
                .matcher(unit.text())
                .find();
    }

    /**
     * Whether a field may be read by code that goes through all the fields of its object, such as a serializer. That is likely
     * in a class without methods, and in a class that a test declares as its data.
     */
    private boolean isData(int field, int owner) {
        JavaTokenList tokens = unit.tokens();
        if (IntStream.range(0, tokens.count()).anyMatch(token -> tokens.type(token) == JavaLexer.NATIVE)) {
            return true;
        } else if (unit.declaration(field).modifiers().contains(JavaModifier.STATIC)) {
            return false;
        }
        List<Integer> methods = IntStream.range(0, unit.parts().size())
                .filter(part -> unit.is(part, JavaFragmentKinds.METHOD))
                .boxed()
                .toList();
        List<Integer> own = methods.stream()
                .filter(part -> unit.part(part).container() == owner)
                .toList();
        return own.isEmpty()
                || (methods.stream().anyMatch(this::isTest) && own.stream().noneMatch(this::isTest))
                || IntStream.range(unit.declaration(owner).firstToken(), unit.ownEndToken(owner))
                        .anyMatch(token -> tokens.is(token, "Serializable"))
                || READS_ALL_FIELDS.matcher(unit.text()).find();
    }

    private boolean isTest(int method) {
        return unit.declaration(method).annotations().stream().anyMatch(it -> it.endsWith("Test"));
    }

    /** Whether another file names the class, uses reflection, and has the member's name as a string. */
    private boolean isLookedUpElsewhere(String name, int owner) {
        Snapshot snapshot = program.snapshot();
        Set<FragmentId> users = JavaWordIndexSentinel.uses(
                        snapshot, Set.copyOf(unit.part(owner).names()))
                .files();
        return LOOKS_UP_BY_NAME.stream()
                .flatMap(method -> JavaWordIndexSentinel.uses(snapshot, Set.of(method)).files().stream())
                .distinct()
                .filter(users::contains)
                .anyMatch(file -> snapshot.get(file).text().contains('"' + name + '"'));
    }
}
