package sheets.java.refactor.plan;

import java.util.regex.Pattern;
import java.util.stream.IntStream;
import sheets.java.lex.JavaTokenList;
import sheets.java.refactor.plan.ChangedDeclaration.ChangeKind;
import sheets.java.refactor.plan.ChangedDeclaration.Sort;
import sheets.java.split.JavaDeclaration;
import sheets.java.split.JavaModifier;

/**
 * Finds code that lists all members of a class by reflection, as {@code Foo.class.getDeclaredFields()} and JSON mappers
 * do. Such code names no member, but its behaviour changes when one is renamed or moved.
 */
record ReflectiveListingDetector(JavaTokenList tokens, ChangedDeclaration changed) {
    private static final Pattern LISTS_FIELDS = Pattern.compile("get(Declared)?Fields|getRecordComponents");
    private static final Pattern LISTS_METHODS = Pattern.compile("get(Declared)?Methods|getBeanInfo");
    private static final Pattern MAPS_DATA = Pattern.compile(
            "fromJson|getAdapter|readValues?|readerFor|convertValue|treeToValue|unmarshal|loadAs|getForObject|bodyToMono");
    private static final Pattern ACCESSOR = Pattern.compile("(get|set|is)[A-Z].*");

    /** These fix the name that a mapper uses, or leave the member out. */
    private static final Pattern NAMES_ITSELF =
            Pattern.compile("SerializedName|JsonProperty|JsonbProperty|JsonIgnore|XmlTransient");

    static boolean canNotice(ChangedDeclaration changed) {
        return (changed.sort() == Sort.FIELD || changed.sort() == Sort.METHOD)
                && changed.how() != ChangeKind.OTHER_PARAMETERS;
    }

    /** Whether the class literal that ends at this token, the word {@code class}, may be used to list the member. */
    boolean listsAt(int token) {
        if (tokens.is(token + 1, ".")) {
            return lists(token + 2);
        }
        // Data flow is not tracked, so any reflective listing in the same file counts.
        return (MAPS_DATA.matcher(EnclosingCall.of(tokens, token).name()).matches() && isMapped())
                || IntStream.range(0, tokens.count()).anyMatch(at -> lists(at) && !tokens.is(at - 2, "class"));
    }

    private boolean lists(int token) {
        return (changed.sort() == Sort.FIELD ? LISTS_FIELDS : LISTS_METHODS)
                .matcher(tokens.word(token))
                .matches();
    }

    private boolean isMapped() {
        JavaDeclaration member = changed.before().declaration();
        return (changed.sort() == Sort.FIELD || ACCESSOR.matcher(changed.name()).matches())
                && !member.modifiers().contains(JavaModifier.STATIC)
                && !member.modifiers().contains(JavaModifier.TRANSIENT)
                && member.annotations().stream().noneMatch(NAMES_ITSELF.asMatchPredicate());
    }
}
