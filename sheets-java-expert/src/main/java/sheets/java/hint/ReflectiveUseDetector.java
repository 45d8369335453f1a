package sheets.java.hint;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import sheets.core.model.Snapshot;
import sheets.java.bind.source.SplitJavaFile;
import sheets.java.lex.JavaLexer;
import sheets.java.lex.JavaTokenList;
import sheets.java.split.JavaFragmentKinds;
import sheets.java.split.JavaModifier;

/** Tells whether a private member may be used without being named in code: by reflection, a framework or a generator. */
final class ReflectiveUseDetector {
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

    private static final Pattern READS_ALL_FIELDS = Pattern.compile("reflection[A-Z].*|getDeclaredFields");

    private final Snapshot snapshot;
    private final SplitJavaFile unit;

    /** The names that are a whole string, or follow a {@code #} in a string or in Javadoc. */
    private final Set<String> namedInText = new HashSet<>();

    private boolean hasNativeCode;
    private boolean readsAllFields;

    /** JUnit's {@code @MethodSource} without a name means the test's namesake. */
    private boolean hasUnnamedMethodSource;

    ReflectiveUseDetector(Snapshot snapshot, SplitJavaFile unit) {
        this.snapshot = snapshot;
        this.unit = unit;
        JavaTokenList tokens = unit.tokens();
        for (int token = 0; token < tokens.count(); token++) {
            hasNativeCode |= tokens.type(token) == JavaLexer.NATIVE;
            hasUnnamedMethodSource |=
                    tokens.is(token, "MethodSource") && tokens.is(token - 1, "@") && !tokens.is(token + 1, "(");
            readsAllFields |= tokens.type(token + 1) == JavaLexer.LPAREN && goesThroughFields(tokens, token);
        }
        String text = unit.text();
        for (char sign : new char[] {'"', '#'}) {
            for (int at = text.indexOf(sign); at >= 0; at = text.indexOf(sign, at + 1)) {
                int end = at + 1;
                while (end < text.length() && Character.isJavaIdentifierPart(text.charAt(end))) {
                    end++;
                }
                if (sign == '#' || !text.startsWith(" ", end)) {
                    namedInText.add(text.substring(at + 1, end));
                }
            }
        }
    }

    private static boolean goesThroughFields(JavaTokenList tokens, int call) {
        String name = tokens.word(call);
        return READS_ALL_FIELDS.matcher(name).matches()
                || (tokens.is(call + 2, "this") && (name.startsWith("toJson") || name.startsWith("writeValue")));
    }

    boolean mayUse(String name, int part) {
        int owner = unit.part(part).container();
        return FOR_SERIALIZATION.contains(name)
                || isAnnotated(part)
                || isAnnotated(owner)
                || namedInText.contains(name)
                || (hasUnnamedMethodSource && unit.is(part, JavaFragmentKinds.METHOD))
                || (unit.is(part, JavaFragmentKinds.FIELD) && isData(part, owner))
                || unit.part(owner).names().stream()
                        .anyMatch(it ->
                                ReflectiveLookupCache.namesFor(snapshot, it).contains(name));
    }

    private boolean isAnnotated(int part) {
        return unit.declaration(part).annotations().stream()
                .anyMatch(it -> !INERT.matcher(it).matches());
    }

    /**
     * Whether a field may be read by code that goes through all the fields of its object, such as a serializer. That is likely
     * in a class without methods, and in a class that a test declares as its data.
     */
    private boolean isData(int field, int owner) {
        JavaTokenList tokens = unit.tokens();
        if (hasNativeCode) {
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
                || readsAllFields;
    }

    private boolean isTest(int method) {
        return unit.declaration(method).annotations().stream().anyMatch(it -> it.endsWith("Test"));
    }
}
