package sheets.java.assist;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import sheets.core.expert.Assistant;
import sheets.core.expert.Part;
import sheets.core.model.Splice;
import sheets.java.bind.source.FragmentBindings;
import sheets.java.bind.source.SplitJavaFile;
import sheets.java.lex.JavaTokenList;

/** Offers to insert a missing semicolon, bracket or return type. */
record SyntaxQuickFixes(QuickFixContext context) {
    private static final Pattern EXPECTED = Pattern.compile("'([;)\\]])'.* expected");

    Stream<Assistant.Fix> of(String code, FragmentBindings.CompilerProblem error) {
        JavaTokenList tokens = context.unit().tokens();
        int next = tokens.tokenFrom(error.start());
        if (code.startsWith("invalid.meth.decl.ret.type.req")) {
            return withoutReturnType(next);
        }
        Matcher expected = EXPECTED.matcher(error.message());
        if (!expected.find() || next == 0) {
            return Stream.of();
        }
        // The compiler points at the end of the last token that it could read, or at that token's last character.
        int last = next < tokens.count()
                        && tokens.originalEnd(next) == error.start() + 1
                        && tokens.startsLine(next + 1)
                        && !tokens.is(next, ";")
                ? next
                : next - 1;
        return Stream.of(context.fix(
                "Insert " + expected.group(1), QuickFixContext.inserting(tokens.originalEnd(last), expected.group(1))));
    }

    private Stream<Assistant.Fix> withoutReturnType(int name) {
        SplitJavaFile unit = context.unit();
        int start = unit.tokens().originalStart(name);
        int owner = unit.part(unit.partAt(start)).container();
        Stream<Assistant.Fix> asConstructor = Stream.of(owner)
                .filter(it -> it != Part.TOP)
                .flatMap(it -> unit.part(it).names().stream())
                .map(type -> context.fix(
                        "Make it a constructor of " + type,
                        new Splice(start, unit.tokens().originalEnd(name), type)));
        Stream<Assistant.Fix> asMethod =
                Stream.of(context.fix("Add the return type void", QuickFixContext.inserting(start, "void ")));
        return Character.isUpperCase(unit.text().charAt(start)) ? Stream.concat(asConstructor, asMethod) : asMethod;
    }
}
