package sheets.java.refactor.verify;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.regex.Pattern;
import javax.lang.model.element.Element;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.Name;
import javax.lang.model.element.TypeElement;
import javax.lang.model.type.ArrayType;
import javax.lang.model.type.DeclaredType;
import javax.lang.model.type.TypeKind;
import javax.lang.model.type.TypeMirror;
import org.jspecify.annotations.Nullable;
import sheets.java.refactor.verify.SideEffects.Location;
import sheets.java.refactor.verify.SideEffects.Sort;
import sheets.java.refactor.verify.SideEffects.Trait;

/** The side effects of common JDK methods, from their documented contracts. Any other method may do anything. */
final class JdkMethodSideEffects {
    private static final Pattern IMMUTABLE = Pattern.compile(
            "java\\.lang\\.(String|Boolean|Byte|Short|Character|Integer|Long|Float|Double|Math|StrictMath|Enum|Class)"
                    + "|java\\.math\\.\\w+|java\\.util\\.(Locale|UUID|Optional\\w*|regex\\.Pattern|concurrent\\.TimeUnit)"
                    + "|java\\.nio\\.charset\\.Charset"
                    + "|java\\.time\\.(Duration|Instant|Period|Local\\w+|Offset\\w+|Zone\\w+|Year\\w*|Month\\w*|DayOfWeek)");

    /** Methods of those classes that read a clock or a setting, run other code, or fill an array. */
    private static final Pattern NOT_FUNCTIONS = Pattern.compile(
            "random\\w*|now|(get|set|system)Default\\w*|defaultCharset|get(Integer|Long|Boolean)|forName|newInstance|sleep"
                    + "|timed\\w+|getChars|getResource\\w*|probablePrime");

    private static final Pattern NEVER_THROWS = Pattern.compile(
            "length|size|is[A-Z]\\w*|nonNull|trim|strip\\w*|to(Lower|Upper)Case|toString|toCharArray|hashCode|equals\\w*|name"
                    + "|ordinal|getClass|get(Simple)?Name|[a-z]+Value|min|max|abs|compare|signum|empty\\w*|orElse|ofNullable");

    private static final Pattern COLLECTION = Pattern.compile(
            "java\\.util\\.(Collection|\\w*List|\\w*Set|\\w*Map|\\w*Queue|\\w*Deque|Map\\.Entry|Vector|Stack)");
    private static final Pattern COLLECTION_QUERY = Pattern.compile(
            "size|isEmpty|get(First|Last|Key|Value|OrDefault)?|contains(Key|Value|All)?|(lastI|i)ndexOf|peek\\w*");
    private static final Pattern COLLECTION_CHANGE =
            Pattern.compile("(add|put|remove|retain|offer|poll)(All|First|Last|IfAbsent)?|set|clear|push|pop");
    private static final Pattern ARRAY_QUERY = Pattern.compile(
            "java\\.util\\.(Arrays#(equals|hashCode|toString|binarySearch|compare|mismatch)|Objects#(equals|hash|hashCode|toString))");
    private static final Pattern NEW_ARRAY =
            Pattern.compile("java\\.(util\\.Arrays#copyOf(Range)?|lang\\.String#(toCharArray|getBytes|split))");
    private static final Pattern FUNCTION = Pattern.compile(
            "java\\.(lang\\.Runnable|util\\.(function\\.\\w+|Comparator|stream\\.Collector|concurrent\\.Callable))");
    private static final Pattern TEXT_QUERY =
            Pattern.compile("length|isEmpty|charAt|codePoint\\w+|toString|sub(string|Sequence)|(lastI|i)ndexOf");
    private static final Pattern FACTORY = Pattern.compile(
            "java\\.util\\.((List|Optional)#of\\w*|Optional#empty|Arrays#asList|Collections#(empty|singleton|unmodifiable)\\w*)|java\\.lang\\.ThreadLocal#withInitial");
    private static final Pattern SETTING = Pattern.compile(
            ".*\\.(Locale#getDefault|Charset#defaultCharset|ZoneId#systemDefault|TimeZone#getDefault|System#(lineSeparator|getProperty|getenv))");
    private static final Pattern PLAIN_CONSTRUCTOR = Pattern.compile(
            "java\\.lang\\.(Object|Record|StringBu\\w+|\\w*Exception|\\w*Error)|java\\.io\\.(File|String\\w+|ByteArray\\w+|\\w*Exception)"
                    + "|java\\.util\\.(concurrent\\.)?(atomic\\.Atomic\\w+|locks\\.Reentrant\\w+|\\w*(List|Set|Map|Deque|Queue))");

    /** Methods that change at most their receiver and their arguments, and run the functions that they are given. */
    private static final Pattern SELF_CONTAINED = Pattern.compile(
            "java\\.(util\\.(regex\\.|stream\\.|concurrent\\.(atomic\\.|locks\\.|(?=Concurrent|CopyOn)))?"
                    + "(?!Timer|ServiceLoader|Observable|Scanner|ResourceBundle|Comparator#compare$)\\w+(\\.Entry)?"
                    + "|(text|math|time|nio\\.charset)\\.[\\w.]+|nio\\.\\w+Buffer|io\\.(ByteArray\\w+|String(Reader|Writer))"
                    + "|lang\\.(Number|Enum|String\\w*|Class|reflect\\.(Array|Modifier)))"
                    + "#(?!forName|newInstance|setDefault|now).*"
                    + "|java\\.lang\\.(ThreadLocal#(?!get).*|Object#clone|Iterable#forEach)|.*#getLogger");

    private JdkMethodSideEffects() {}

    static boolean isImmutable(TypeMirror type) {
        return type.getKind().isPrimitive()
                || type.getKind() == TypeKind.NULL
                || (type.getKind() == TypeKind.DECLARED
                        && ((DeclaredType) type).asElement() instanceof TypeElement element
                        // An Optional's text and hash code are those of what it holds.
                        && (!element.getSimpleName().contentEquals("Optional")
                                || ((DeclaredType) type)
                                        .getTypeArguments().stream().anyMatch(JdkMethodSideEffects::isImmutable))
                        && (element.getKind() == ElementKind.ENUM || is(IMMUTABLE, element.getQualifiedName())));
    }

    static boolean isCollection(@Nullable TypeMirror type) {
        return type instanceof DeclaredType declared
                && is(COLLECTION, ((TypeElement) declared.asElement()).getQualifiedName());
    }

    static boolean isFunction(TypeMirror type) {
        return type instanceof DeclaredType declared
                && (is(FUNCTION, ((TypeElement) declared.asElement()).getQualifiedName())
                        || ((TypeElement) declared.asElement())
                                .getInterfaces().stream().anyMatch(JdkMethodSideEffects::isFunction)
                        || isFunction(((TypeElement) declared.asElement()).getSuperclass()));
    }

    /** The compiler declares an array's members in a class of this name. */
    static boolean isArrayClone(ExecutableElement method) {
        return nameOf(method).equals("Array#clone");
    }

    static boolean returnsANewArray(ExecutableElement method) {
        return isArrayClone(method) || is(NEW_ARRAY, nameOf(method));
    }

    static boolean returnsItsReceiver(ExecutableElement method) {
        return nameOf(method).matches("java\\.lang\\.StringBu\\w+#(append\\w*|insert|reverse)");
    }

    /** The index of the array that a static method changes, or -1. */
    static int changedArgumentOf(@Nullable Element called) {
        return switch (called instanceof ExecutableElement method ? nameOf(method) : "") {
            case "java.util.Arrays#fill" -> 0;
            case "java.lang.System#arraycopy" -> 2;
            default -> -1;
        };
    }

    /** Whether it may call {@code equals}, {@code hashCode} or {@code compareTo} on an argument. */
    static boolean comparesArguments(ExecutableElement method) {
        return nameOf(method)
                .matches(
                        "java\\.util\\.([\\w.]*(Set|Map)#.*|Objects#(equals|hash\\w*)|\\w+#(contains|remove|(lastI|i)ndexOf))");
    }

    /** Whether its effects are taken to be known, though a class in the project can override it. */
    static boolean isOftenOverridden(ExecutableElement method) {
        String owner = ownerOf(method);
        Name name = method.getSimpleName();
        return ((is(COLLECTION, owner) || owner.matches("java\\.util\\.(List)?Iterator"))
                        && MethodOverrideFinder.isVirtual(method))
                || nameOf(method).matches("java\\.lang\\.(Iterable#forEach|Throwable#get(Message|Cause))")
                || (owner.equals("java.lang.CharSequence") && is(TEXT_QUERY, name))
                || (owner.equals("java.lang.Enum") && name.contentEquals("toString"));
    }

    /** Whether it only reads the strings and boxes that it is given, though it may return one of them. */
    static boolean keepsNoObject(ExecutableElement method) {
        return ownerOf(method).matches("java\\.(lang\\.(String\\w*|Integer|Long|Double|Character)|io\\.PrintStream)")
                && !method.getSimpleName().toString().matches("intern|split|lines|transform|\\w+Constable");
    }

    /** The methods that change the setting which a method reads, if it reads one. */
    static List<String> settersOfWhatIsReadBy(ExecutableElement routine) {
        String signature = ownerOf(routine) + "#" + routine;
        if (signature.matches(
                "java\\.(lang\\.String#(to\\w+Case|format(ted)?)|util\\.Locale#getD\\w+)\\((?!java\\.util\\.Locale\\b[,)]).*")) {
            return List.of("Locale.setDefault");
        } else if (signature.startsWith("java.lang.System#getProperty(")) {
            return List.of(
                    "System.setProperty", "System.clearProperty", "System.setProperties", "System.getProperties");
        }
        return signature.matches(".*\\.(TimeZone#get|ZoneId#system)Default\\(\\)")
                ? List.of("TimeZone.setDefault")
                : List.of();
    }

    private static String nameOf(ExecutableElement routine) {
        return ownerOf(routine) + "#" + routine.getSimpleName();
    }

    private static String ownerOf(ExecutableElement routine) {
        return ((TypeElement) requireNonNull(routine.getEnclosingElement()))
                .getQualifiedName()
                .toString();
    }

    /**
     * Does not include the exception for a null receiver.
     *
     * @param arguments the argument types in the call
     * @param isOnAJdkCollection whether the receiver is known to be an object of one of the JDK's collection classes
     */
    static SideEffects of(ExecutableElement routine, List<TypeMirror> arguments, boolean isOnAJdkCollection) {
        if (isOnAJdkCollection && is(COLLECTION_CHANGE, routine.getSimpleName())) {
            return (routine.getSimpleName().toString().endsWith("All")
                            ? readingArguments(SideEffects.NONE)
                            : SideEffects.NONE)
                    .reading(Location.all(Sort.HEAP))
                    .writing(Location.all(Sort.HEAP))
                    .with(Trait.THROWS);
        }
        SideEffects effects = ofContract(routine, arguments);
        boolean isSelfContained = is(SELF_CONTAINED, nameOf(routine))
                && !routine.toString().matches(".*[(,]java\\.(io|nio\\.(file|channels))\\..*");
        if (!isSelfContained || !effects.has(Trait.UNKNOWN)) {
            return effects;
        }
        boolean takesFunction = routine.getParameters().stream().anyMatch(it -> isFunction(it.asType()));
        return (takesFunction ? effects.with(Trait.RUNS_FUNCTIONS) : effects).without(Trait.REACHES_OUTSIDE);
    }

    private static SideEffects readingArguments(SideEffects effects) {
        return effects.reading(Location.all(Sort.HEAP))
                .reading(Location.all(Sort.STRING_BUILDERS))
                .with(Trait.READS_ARGUMENTS);
    }

    private static SideEffects ofContract(ExecutableElement routine, List<TypeMirror> arguments) {
        String owner = ownerOf(routine);
        String name = routine.getSimpleName().toString();
        boolean boxes = name.matches("valueOf|decode") && owner.matches("java\\.lang\\.(?!Enum)\\w+");
        boolean isTotal =
                is(NEVER_THROWS, name) || (boxes && arguments.get(0).getKind().isPrimitive());
        boolean makesString =
                routine.getReturnType().toString().equals("java.lang.String") && !name.matches("name|get\\w*");
        SideEffects base = SideEffects.NONE.throwingIf(!isTotal);
        base = makesString || boxes ? base.with(Trait.ALLOCATES) : base;
        boolean plainArguments = arguments.stream().allMatch(JdkMethodSideEffects::isImmutable);
        SideEffects readsArguments = plainArguments ? base : readingArguments(base);
        boolean dataArguments = arguments.stream().allMatch(JdkMethodSideEffects::isData);
        if (routine.getKind() == ElementKind.CONSTRUCTOR) {
            boolean isPlain = is(PLAIN_CONSTRUCTOR, owner) || is(IMMUTABLE, owner);
            return isPlain && dataArguments
                    ? (arguments.isEmpty() ? SideEffects.NONE : readsArguments).with(Trait.ALLOCATES)
                    : unknown(routine, plainArguments);
        } else if (owner.equals("java.util.Optional") && name.matches("toString|hashCode|equals")) {
            return SideEffects.UNKNOWN;
        } else if (is(SETTING, owner + "#" + name)) {
            return owner.endsWith("TimeZone")
                    ? SideEffects.NONE.with(Trait.ALLOCATES)
                    : SideEffects.NONE.throwingIf(!arguments.isEmpty());
        } else if (changedArgumentOf(routine) >= 0) {
            return (name.equals("fill") ? base : readingArguments(base)).writing(Location.all(Sort.ARRAY_ELEMENTS));
        } else if (owner.equals("java.util.Arrays") && returnsANewArray(routine)) {
            return readingArguments(base).with(Trait.ALLOCATES);
        } else if (dataArguments && is(ARRAY_QUERY, owner + "#" + name)) {
            return readsArguments;
        } else if (is(FACTORY, owner + "#" + name)
                || (plainArguments && (owner + "#" + name).matches("java\\.util\\.(Set|Map)#of"))) {
            return name.startsWith("empty") ? base : base.with(Trait.ALLOCATES);
        } else if (isIndependentOfState(owner, name)) {
            return base;
        } else if (is(IMMUTABLE, owner)
                && !is(NOT_FUNCTIONS, name)
                && !(name.matches("getBytes|toChars") && arguments.size() > 1)) {
            // String.equals looks only at strings, and so calls nothing of its argument.
            return dataArguments || name.equals("equals")
                    ? isImmutable(routine.getReturnType()) ? readsArguments : readsArguments.with(Trait.ALLOCATES)
                    : SideEffects.UNKNOWN;
        } else if (owner.equals("java.lang.Throwable") && name.matches("getMessage|getCause")) {
            return SideEffects.NONE.reading(Location.all(Sort.HEAP));
        } else if (is(COLLECTION, owner) && is(COLLECTION_QUERY, name)) {
            return (name.equals("containsAll") ? readsArguments : base).reading(Location.all(Sort.HEAP));
        } else if (owner.matches("java\\.lang\\.(CharSequence|(Abstract)?StringBu\\w+)")) {
            SideEffects reads = readsArguments.reading(Location.all(Sort.STRING_BUILDERS));
            if (is(TEXT_QUERY, name)) {
                return owner.endsWith("CharSequence") ? reads.reading(Location.all(Sort.HEAP)) : reads;
            }
            return dataArguments && !name.equals("getChars")
                    ? reads.writing(Location.all(Sort.STRING_BUILDERS))
                    : SideEffects.UNKNOWN;
        } else if (owner.equals("java.io.PrintStream") && name.startsWith("print")) {
            return (dataArguments ? readsArguments : SideEffects.UNKNOWN).writing(Location.all(Sort.OUTSIDE));
        } else if (name.equals("setDefault")
                || (owner.equals("java.lang.System") && name.matches("(set|clear|load)\\w*"))) {
            return unknown(routine, plainArguments).writing(Location.all(Sort.OUTSIDE));
        }
        return unknown(routine, plainArguments);
    }

    private static boolean isIndependentOfState(String owner, String name) {
        return switch (owner) {
            case "java.lang.Object" -> name.equals("getClass");
            case "java.util.Objects" -> name.matches("isNull|nonNull|requireNonNull");
            case "java.util.Comparator" -> name.matches("(natural|reverse)Order");
            case "java.util.function.Function", "java.util.function.UnaryOperator" -> name.equals("identity");
            case "java.time.Clock" -> name.equals("systemUTC");
            case "java.lang.Class" -> name.matches("isInstance|cast");
            case "java.lang.reflect.Array" -> name.equals("getLength");
            default -> false;
        };
    }

    /** Whether a method that is given such a value can only read it, and not run the project's code through it. */
    private static boolean isData(TypeMirror type) {
        return isImmutable(type)
                || (type instanceof ArrayType array && isImmutable(array.getComponentType()))
                || type.toString().matches("java\\.lang\\.(CharSequence|StringBu\\w+)");
    }

    /** A library's static method or constructor that receives no object cannot call the project's code. */
    private static SideEffects unknown(ExecutableElement routine, boolean plainArguments) {
        boolean hasReceiver = routine.getKind() == ElementKind.METHOD
                && !routine.getModifiers().contains(Modifier.STATIC);
        return plainArguments && !hasReceiver ? SideEffects.UNKNOWN.without(Trait.CALLS_PROJECT) : SideEffects.UNKNOWN;
    }

    private static boolean is(Pattern pattern, CharSequence name) {
        return pattern.matcher(name).matches();
    }
}
