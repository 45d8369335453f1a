package sheets.java.refactor.plan;

import static sheets.java.lex.JavaLexer.QUOTED;
import static sheets.java.refactor.plan.RenamedOrMovedDeclaration.fullNameOf;

import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import sheets.core.expert.Part;
import sheets.java.bind.source.JavaProgramSnapshot;
import sheets.java.bind.source.SplitJavaFile;
import sheets.java.refactor.plan.RenamedOrMovedDeclaration.ChangeKind;
import sheets.java.refactor.plan.RenamedOrMovedDeclaration.Sort;
import sheets.java.refactor.verify.DeclaredMember;
import sheets.java.split.JavaFragmentKinds;

/** Finds references by name to a class or member in the strings and annotations of one Java file. */
record StringLiteralReferenceFinder(
        JavaProgramSnapshot program,
        SplitJavaFile unit,
        RenamedOrMovedDeclaration changed,
        NonCodeReferenceUpdater.Found found) {
    private static final Pattern LOADS = Pattern.compile("forName|loadClass");
    private static final Pattern ARRAY_NAME = Pattern.compile("\\[+L(.*);");
    private static final Pattern METHOD_LOOKUP = Pattern.compile("get(Declared)?Method|find(Virtual|Static|Special)");
    private static final Pattern FIELD_LOOKUP =
            Pattern.compile("get(Declared)?Field|newUpdater|find(Static)?(Getter|Setter|VarHandle)");
    private static final Pattern MAY_LOOK_UP = Pattern.compile("(?i).*(field|method|property|invoke|internalstate).*");
    private static final Pattern MAY_NAME_A_MEMBER =
            Pattern.compile("(?i).*(method|field).*|mappedBy|dataProvider|source|target");

    /** Frameworks make objects of these classes with the constructor that has no parameters. */
    private static final Pattern INSTANTIATED = Pattern.compile(
            "Entity|Embeddable|MappedSuperclass|XmlRootElement|XmlType|Web(Servlet|Filter|Listener)|Mojo|AutoService"
                    + "|Component|Service|Repository|(Rest)?Controller|Configuration");

    /** Frameworks call these methods, and choose their arguments. */
    private static final Pattern CALLED_BY_FRAMEWORK = Pattern.compile(
            "\\w*Test|Test(Factory|Template)|(Before|After)\\w*|Parameters|DataProvider|PostConstruct|PreDestroy|Scheduled"
                    + "|\\w*Listener|Subscribe|Bean|Provides|Inject|Autowired|\\w+Mapping|ExceptionHandler|Json\\w+|Benchmark|Setup"
                    + "|Select|Insert|Update|Delete|Query");

    /** A quick text test that avoids splitting most files. */
    static boolean mayBeIn(String text, RenamedOrMovedDeclaration changed) {
        return text.contains(changed.name())
                || (changed.name().equals("provider") && text.contains("provides"))
                || (ReflectiveMemberAccessDetector.canNotice(changed)
                        && text.contains(changed.owner().name() + ".class"))
                || (changed.sort() != Sort.TYPE && text.contains("Source") && text.contains(changed.newName()))
                || (changed.sort() == Sort.CONSTANT && text.contains("valueOf"));
    }

    void find() {
        var tokens = unit.tokens();
        for (int token = 0; token < tokens.count(); token++) {
            if (tokens.type(token) == QUOTED && tokens.word(token).contains(changed.name())) {
                inString(token);
            } else if (changed.sort() == Sort.CONSTANT && tokens.is(token, "valueOf")) {
                inValueOf(token);
            } else if (tokens.is(token, "class") && tokens.is(token - 1, ".") && isOwner(tokens.word(token - 2))) {
                inClassLiteral(token);
            }
        }
        new JunitReferenceFinder(unit, changed, found).findImplied();
    }

    /** Why a framework that finds the declaration by its annotations would no longer run it as before. */
    static Optional<String> frameworkConflict(RenamedOrMovedDeclaration changed, boolean usesMaven) {
        if (changed.sort() == Sort.TYPE) {
            return Optional.of(
                            "Maven picks test classes by their names, and would no longer run " + changed.label() + ".")
                    .filter(any -> usesMaven
                            && isRunByMaven(changed.before())
                            && !isRunByMaven(changed.after())
                            && changed.before().members().anyMatch(JunitReferenceFinder::isTest));
        }
        boolean isCalled = (changed.isDefaultConstructor() && isInstantiatedWithoutArguments(changed))
                || (!changed.before().is(JavaFragmentKinds.TYPE)
                        && changed.before().declaration().annotations().stream()
                                .anyMatch(CALLED_BY_FRAMEWORK.asMatchPredicate()));
        return Optional.of("A framework calls " + changed.label()
                        + (changed.how() == ChangeKind.MOVED
                                ? ", and looks for it in that class."
                                : ", and its call cannot be changed."))
                .filter(any -> isCalled && changed.how() != ChangeKind.RENAMED);
    }

    private static boolean isRunByMaven(DeclaredMember type) {
        return type.container().isEmpty() && type.name().matches("(Test|IT).*|.*(Tests?|IT|TestCase|ITCase)");
    }

    private static boolean isInstantiatedWithoutArguments(RenamedOrMovedDeclaration changed) {
        return changed.owner().declaration().annotations().stream().anyMatch(INSTANTIATED.asMatchPredicate())
                || changed.owner().members().anyMatch(JunitReferenceFinder::isTest);
    }

    private void inClassLiteral(int token) {
        var tokens = unit.tokens();
        if (changed.isDefaultConstructor()
                && tokens.is(token + 1, ".")
                && tokens.word(token + 2).matches("get(Declared)?Constructor|newInstance")) {
            found.conflict(unit.tokens().originalStart(token), changed.mayBeNamedHere());
        } else if (ReflectiveMemberAccessDetector.canNotice(changed)
                && new ReflectiveMemberAccessDetector(program, changed).listsAt(unit, token)) {
            found.conflict(
                    unit.tokens().originalStart(token),
                    "This may read the members of " + changed.owner().name()
                            + " by reflection, and would no longer find " + changed.name() + ".");
        }
    }

    private void inString(int token) {
        int start = unit.tokens().originalStart(token) + 1;
        String value = unit.text().substring(start, unit.tokens().originalEnd(token) - 1);
        var call = EnclosingCall.of(unit.tokens(), token);
        var owner = fullNameOf(changed.owner()).matcher(value);
        if (changed.sort() == Sort.TYPE) {
            ofType(start, value, call);
        } else if (changed.sort() == Sort.CONSTRUCTOR) {
            if (owner.matches() && LOADS.matcher(call.name()).matches()) {
                found.conflict(start, changed.mayBeNamedHere());
            }
        } else if (owner.find() && isMemberAfter(value, owner.end())) {
            ofQualifiedMember(start, owner);
        } else if (JunitReferenceFinder.namesAMember(call)
                && value.matches(Pattern.quote(changed.name()) + "(\\(.*\\))?")) {
            new JunitReferenceFinder(unit, changed, found).inString(start);
        } else if (value.equals(changed.name()) && !isJoinedToMore(token) && !asksForAnotherOverload(token, call)) {
            ofMember(start, call);
        }
    }

    private boolean isMemberAfter(String value, int end) {
        return value.substring(end).matches("(?s)[.#]" + Pattern.quote(changed.name()) + "(?![\\w$]).*");
    }

    private void ofType(int start, String value, EnclosingCall call) {
        boolean loads = LOADS.matcher(call.name()).matches() || JunitReferenceFinder.namesAMember(call);
        var array = ARRAY_NAME.matcher(value);
        if (array.matches()) {
            ofType(start + array.start(1), array.group(1), call);
            return;
        }
        // A name that is kept in a variable, or put together, may be what such a call is given.
        boolean mayLoad = computesArgumentOf(LOADS);
        List<MatchResult> names =
                fullNameOf(changed.owner()).matcher(value).results().toList();
        for (MatchResult name : names) {
            String rest = value.substring(name.end());
            boolean isWhole = name.start() == 0 && rest.matches("([.$#][\\w$.#]+(\\(.*\\))?)?");
            if (isWhole && (loads || changed.isInAPackage())) {
                boolean isBinary = loads || mayLoad || rest.startsWith("$");
                found.rewrite(start, start + name.end(), changed.newFullName(name.group(), isBinary));
            } else if (changed.isInAPackage() || (isWhole && mayLoad)) {
                found.conflict(start + name.start(), changed.mayBeNamedHere());
            }
        }
        if (names.isEmpty() && mayLoad && value.matches("([.$][\\w.$]*)?(?<!\\w)" + Pattern.quote(changed.name()))) {
            found.conflict(start, changed.mayBeNamedHere());
        }
        String internalName =
                RenamedOrMovedDeclaration.binaryNameOf(changed.owner()).replace('.', '/');
        if (changed.isInAPackage()
                && value.matches(".*(?<![a-z])" + Pattern.quote(internalName) + "(\\.class|[;$].*)?")) {
            found.conflict(start, changed.mayBeNamedHere());
        }
    }

    private void ofQualifiedMember(int start, MatchResult owner) {
        int name = start + owner.end() + 1;
        if (changed.how() == ChangeKind.OTHER_PARAMETERS
                || owner.start() > 0
                || changed.isOverloaded(it -> !JunitReferenceFinder.isTest(it))) {
            found.conflict(name, changed.mayBeNamedHere());
        } else if (changed.how() == ChangeKind.MOVED) {
            found.rewrite(start, name - 1, RenamedOrMovedDeclaration.binaryNameOf(changed.newOwner()));
        } else {
            found.rewrite(name, name + changed.name().length(), changed.newName());
        }
    }

    /** Handles a string that is exactly the member's name. */
    private void ofMember(int start, EnclosingCall call) {
        boolean namesOwner = call.classes().stream().anyMatch(this::isOwner);
        boolean looksUp = changed.sort() == Sort.METHOD
                ? METHOD_LOOKUP.matcher(call.name()).matches()
                : FIELD_LOOKUP.matcher(call.name()).matches();
        boolean picksConstant = changed.sort() == Sort.CONSTANT
                && (call.name().equals("valueOf")
                        ? isOwnValueOf(call.receiver(), start) || namesOwner
                        : call.isAnnotation() && namesOwner);
        boolean isCertain = picksConstant
                || (looksUp
                        && !call.classes().isEmpty()
                        && isOwner(call.classes().get(0)));
        if (isCertain && changed.how() == ChangeKind.RENAMED && !changed.isOverloaded(any -> true)) {
            found.rewrite(start, start + changed.name().length(), changed.newName());
        } else if (!looksUp
                && changed.before().is(JavaFragmentKinds.TYPE)
                && Stream.of(METHOD_LOOKUP, FIELD_LOOKUP)
                        .anyMatch(it -> it.matcher(call.name()).matches())) {
            // A record's component comes here both as a field and as a method, and the other one deals with this call.
            return;
        } else if (isCertain
                || (looksUp ? mayReachOwner(call) : namesOwner || mayNameIt(call) || mayBeLookedUpInThisFile())) {
            found.conflict(start, changed.mayBeNamedHere());
        } else if (!looksUp) {
            found.mention(start);
        }
    }

    /** A string can reach a lookup through a variable, and a proxy tells its methods apart by their names. */
    private boolean mayBeLookedUpInThisFile() {
        boolean isMethod = changed.sort() == Sort.METHOD;
        return computesArgumentOf(isMethod ? METHOD_LOOKUP : FIELD_LOOKUP)
                || (isMethod
                        && (unit.text().contains("InvocationHandler")
                                || unit.text().contains("newProxyInstance")));
    }

    /** Whether the file has such a call, with no argument that is only a string. */
    private boolean computesArgumentOf(Pattern method) {
        var tokens = unit.tokens();
        return IntStream.range(0, tokens.count())
                .filter(token -> tokens.is(token - 1, ".")
                        && tokens.is(token + 1, "(")
                        && method.matcher(tokens.word(token)).matches())
                .anyMatch(token -> IntStream.range(token + 2, tokens.closingParenthesis(token + 1))
                        .noneMatch(
                                at -> tokens.type(at) == QUOTED && !tokens.is(at - 1, "+") && !tokens.is(at + 1, "+")));
    }

    /** A look-up on another class can find the member only if that class is in the project and may inherit it. */
    private boolean mayReachOwner(EnclosingCall call) {
        boolean hasClassFirst = !call.classes().isEmpty()
                && (call.receiver().equals("class") || !call.name().startsWith("get"));
        return !hasClassFirst
                || (!call.name().contains("Declared")
                        && program.files().stream()
                                .anyMatch(file ->
                                        file.types().contains(call.classes().get(0))));
    }

    private boolean mayNameIt(EnclosingCall call) {
        boolean suggestsReflection = call.isAnnotation()
                ? MAY_NAME_A_MEMBER.matcher(call.attribute()).matches()
                : MAY_LOOK_UP.matcher(call.name()).matches();
        return (suggestsReflection || changed.sort() == Sort.CONSTANT) && mentionsOwner();
    }

    /** Text from anywhere, such as a file or a database, may have the constant's old name. */
    private void inValueOf(int token) {
        var tokens = unit.tokens();
        boolean isReference = tokens.is(token - 1, ":");
        if (!isReference && !tokens.is(token + 1, "(")) {
            return;
        }
        String receiver =
                isReference ? tokens.word(token - 3) : tokens.is(token - 1, ".") ? tokens.word(token - 2) : "";
        int last = isReference ? token : tokens.closingParenthesis(token + 1) - 1;
        boolean isOwners = isOwnValueOf(receiver, unit.tokens().originalStart(token))
                || (receiver.equals("Enum") && tokens.is(last - 2, "class") && isOwner(tokens.word(last - 4)));
        boolean isLiteral = tokens.type(last) == QUOTED && (tokens.is(last - 1, "(") || tokens.is(last - 1, ","));
        boolean isDeclaration = receiver.isEmpty() && tokens.isIdentifier(token - 1);
        if (isOwners && !isLiteral && !isDeclaration) {
            String message = "This looks up a constant by a name that is only known at run time, which may be ";
            found.conflict(tokens.originalStart(token), message + changed.name() + ".");
        }
    }

    private boolean isOwnValueOf(String receiver, int offset) {
        String owner = changed.owner().address();
        return receiver.isEmpty()
                ? isInOwner(unit, changed, offset)
                        || !Collections.disjoint(unit.header().imports(), List.of(owner + ".valueOf", owner + ".*"))
                : isOwner(receiver);
    }

    static boolean isInOwner(SplitJavaFile unit, RenamedOrMovedDeclaration changed, int offset) {
        return unit.parts().stream()
                .anyMatch(part -> part.start() <= offset
                        && offset < part.end()
                        && part.address().equals(changed.owner().address()));
    }

    /** Whether a simple name means the member's class here. */
    private boolean isOwner(String simpleName) {
        if (!simpleName.equals(changed.owner().name())) {
            return false;
        }
        String address = changed.owner().address();
        Optional<String> meant = Stream.concat(
                        unit.parts().stream()
                                .filter(part -> part.kind().is(JavaFragmentKinds.TYPE))
                                .map(Part::address),
                        unit.header().imports().stream())
                .filter(name -> ("." + name).endsWith("." + simpleName))
                .findFirst();
        String packageName = changed.owner().unit().header().packageName();
        return meant.map(address::equals)
                .orElseGet(() -> unit.header().packageName().equals(packageName)
                        || unit.text().contains(packageName + "."));
    }

    private boolean mentionsOwner() {
        String owner = changed.owner().name();
        return isOwner(owner)
                && IntStream.range(0, unit.tokens().count())
                        .anyMatch(token -> unit.tokens().is(token, owner));
    }

    /** As in {@code "add" + kind}, which is the start of another name. */
    private boolean isJoinedToMore(int token) {
        var tokens = unit.tokens();
        return tokens.is(token + 1, "+") && !tokens.word(token + 2).equals("\"\"");
    }

    /** As in {@code getMethod("clone")}, which finds only a method without parameters. */
    private boolean asksForAnotherOverload(int token, EnclosingCall call) {
        return call.name().matches("get(Declared)?Method")
                && unit.tokens().is(token - 1, "(")
                && unit.tokens().is(token + 1, ")")
                && changed.sort() == Sort.METHOD
                && Stream.of(changed.before(), changed.after())
                        .allMatch(it -> it.parameterTokens().findAny().isPresent());
    }
}
