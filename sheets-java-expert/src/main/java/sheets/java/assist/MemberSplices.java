package sheets.java.assist;

import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import sheets.core.expert.Layout;
import sheets.core.expert.Part;
import sheets.core.model.Kind;
import sheets.core.model.Snapshot;
import sheets.core.model.Splice;
import sheets.java.bind.source.SplitJavaFile;
import sheets.java.format.NewCodeLayout;
import sheets.java.lex.JavaLexer;
import sheets.java.split.JavaDeclaration;
import sheets.java.split.JavaFragmentKinds;
import sheets.java.split.TypeDeclarationKind;

/** The edits that put new members into a class. Their texts are not indented. */
record MemberSplices(Snapshot snapshot) {
    /** Inserts a field or a constructor after the last member that should come before it, or else first. */
    Splice afterLast(SplitJavaFile unit, int type, String text, Kind... earlier) {
        List<Integer> members = membersOf(unit, type);
        Optional<Integer> last = members.stream()
                .filter(part -> Stream.of(earlier).anyMatch(kind -> unit.is(part, kind)))
                .reduce((first, next) -> next);
        if (last.isPresent()) {
            Part previous = unit.part(last.get());
            boolean staysClose =
                    Layout.staysClose(previous.kind(), unit.text().substring(previous.start(), previous.end()), text);
            Splice splice = after(unit, last.get(), text);
            return staysClose
                    ? new Splice(splice.start(), splice.end(), splice.text().substring(1))
                    : splice;
        }
        return members.stream()
                .filter(part -> !unit.is(part, JavaFragmentKinds.CONSTANT))
                .findFirst()
                .map(first -> before(unit, first, text))
                .orElseGet(() -> atEndOf(unit, type, text));
    }

    Splice before(SplitJavaFile unit, int member, String text) {
        int start = unit.part(member).start();
        String indent = Layout.indentAt(unit.text(), start);
        return new Splice(start, start, indented(text, indent).stripLeading() + "\n\n" + indent);
    }

    /** Adds a constant after an enum's last one. */
    Splice constant(SplitJavaFile unit, int type, String text) {
        var tokens = unit.tokens();
        return membersOf(unit, type).stream()
                .filter(part -> unit.is(part, JavaFragmentKinds.CONSTANT))
                .reduce((first, next) -> next)
                .map(last -> {
                    JavaDeclaration previous = unit.declaration(last);
                    int end = tokens.originalEnd(previous.codeEndToken() - 1);
                    String gap = tokens.startsLine(previous.firstToken())
                            ? "\n"
                                    + Layout.indentAt(
                                            unit.text(), unit.part(last).start())
                            : " ";
                    return new Splice(end, end, "," + gap + text);
                })
                .orElseGet(() -> {
                    int brace = unit.declaration(type).bodyToken();
                    int end = tokens.originalEnd(brace);
                    return tokens.is(brace + 1, "}")
                            ? beforeBrace(unit, tokens.originalStart(brace + 1), text)
                            : new Splice(end, end, " " + text);
                });
    }

    static List<Integer> membersOf(SplitJavaFile unit, int type) {
        return IntStream.range(0, unit.parts().size())
                .filter(part -> unit.part(part).container() == type)
                .boxed()
                .toList();
    }

    /** Inserts after the last member. The text becomes part of that member's draft, and is split off on saving. */
    Splice atEndOf(SplitJavaFile unit, int type, String members) {
        int last = IntStream.range(0, unit.parts().size())
                .filter(part -> unit.part(part).container() == type)
                .max()
                .orElse(Part.TOP);
        if (last == Part.TOP) {
            String semicolon = unit.outline().flavorOf(type) == TypeDeclarationKind.ENUM ? ";\n\n" : "";
            return beforeBrace(unit, unit.part(type).membersEnd(), semicolon + members);
        }
        Splice splice = after(unit, last, members);
        boolean needsSemicolon = unit.is(last, JavaFragmentKinds.CONSTANT)
                && unit.tokens().type(unit.declaration(last).endToken() - 1) != JavaLexer.SEMICOLON;
        String semicolon = needsSemicolon
                ? "\n" + Layout.indentAt(unit.text(), unit.part(last).start()) + ";"
                : "";
        return new Splice(splice.start(), splice.end(), semicolon + splice.text());
    }

    Splice after(SplitJavaFile unit, int member, String text) {
        Part part = unit.part(member);
        return new Splice(part.end(), part.end(), "\n\n" + indented(text, Layout.indentAt(unit.text(), part.start())));
    }

    Splice beforeBrace(SplitJavaFile unit, int brace, String text) {
        return beforeBrace(unit, brace, text, "\n\n");
    }

    /** @param separator what goes between the text and any code before it */
    Splice beforeBrace(SplitJavaFile unit, int brace, String text, String separator) {
        int start = unit.text().substring(0, brace).stripTrailing().length();
        String indent = Layout.indentAt(unit.text(), brace);
        String gap = unit.text().charAt(start - 1) == '{' ? "\n" : separator;
        return new Splice(start, brace, gap + indented(text, indent + stepIn(unit)) + "\n" + indent);
    }

    private static String indented(String text, String indent) {
        return text.lines().map(line -> line.isEmpty() ? line : indent + line).collect(Collectors.joining("\n"));
    }

    /** One level of indentation. */
    String stepIn(SplitJavaFile unit) {
        return NewCodeLayout.stepIn(snapshot, unit.outline(), Part.TOP);
    }
}
