package sheets.java.edit;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import sheets.core.expert.Layout;
import sheets.core.expert.Part;
import sheets.core.expert.Source;
import sheets.core.model.Splice;
import sheets.java.lex.JavaLexer;
import sheets.java.lex.JavaTokenList;
import sheets.java.split.JavaDeclaration;
import sheets.java.split.JavaFragmentKinds;
import sheets.java.split.JavaOutline;
import sheets.java.split.TokenizedSnippet;

/** Keeps an enum's constants first, with commas between them and a semicolon before any other member. */
final class EnumEditPlanner {
    private static final int NONE = -1;
    private static final String STAND_IN = "enum E {\n";

    private final JavaOutline outline;
    private final JavaTokenList tokens;
    private final int type;
    private final List<Integer> members = new ArrayList<>();
    private final List<Integer> constants = new ArrayList<>();
    private final int lastConstant;
    /** The semicolon token after the constants, or {@link #NONE}. */
    private final int semicolon;

    EnumEditPlanner(JavaOutline outline, int type) {
        this.outline = outline;
        this.tokens = outline.tokens();
        this.type = type;
        for (int i = type + 1; i < outline.parts().size(); i++) {
            if (part(i).container() == type) {
                members.add(i);
                if (part(i).kind().is(JavaFragmentKinds.CONSTANT)) {
                    constants.add(i);
                }
            }
        }
        lastConstant = constants.isEmpty() ? NONE : constants.get(constants.size() - 1);
        int token = lastConstant == NONE
                ? outline.declaration(type).bodyToken() + 1
                : outline.declaration(lastConstant).codeEndToken();
        token += tokens.type(token) == JavaLexer.COMMA ? 1 : 0;
        semicolon = tokens.type(token) == JavaLexer.SEMICOLON ? token : NONE;
    }

    List<Splice> insert(int after, String text) {
        if (outline.declaration(type).bodyToken() == JavaDeclaration.ABSENT) {
            return List.of(MemberInsertionLayout.insert(outline, type, after, text));
        }
        return TokenizedSnippet.of(text).beginsWithConstantOf(part(type).names().get(0))
                ? insertConstants(after, text)
                : insertMembers(after, text);
    }

    List<Splice> removeConstant(int constant) {
        Splice removal = Layout.remove(outline, constant);
        if (constant != lastConstant) {
            return List.of(removal);
        }
        List<Splice> splices = new ArrayList<>();
        if (constants.size() > 1) {
            splices.addAll(punctuate(constants.get(constants.size() - 2), punctuation(constant)));
        } else if (punctuation(constant).contains(";") && hasOtherMembers()) {
            return List.of(new Splice(part(constant).start(), part(constant).end(), ";"));
        }
        splices.add(removal);
        return splices;
    }

    private List<Splice> insertConstants(int after, String text) {
        var added = new EnumEditPlanner(JavaOutline.of(new Source("", STAND_IN + text + "\n}")), 0);
        boolean bringsMembers = added.hasOtherMembers();
        boolean staysPut = after != Layout.AT_END && (bringsMembers ? after == lastConstant : isAmongConstants(after));
        int anchor = staysPut ? after : lastConstant;
        List<Splice> splices = new ArrayList<>();
        String ending = anchor < lastConstant ? "," : "";
        if (lastConstant != NONE && anchor >= lastConstant) {
            ending = punctuation(lastConstant);
            splices.addAll(punctuate(lastConstant, ","));
        }
        int afterBrace = outline.declaration(type).bodyToken() + 1;
        String punctuated = bringsMembers ? text : added.textEndingIn(ending);
        splices.add(
                anchor == NONE
                        ? MemberInsertionLayout.insertAt(outline, type, endOfHead(), false, punctuated)
                        : MemberInsertionLayout.insert(outline, type, anchor, punctuated));
        if (tokens.type(afterBrace) == JavaLexer.COMMA) {
            // An enum with no constants may still contain a lone comma.
            splices.add(replacing(afterBrace, ""));
            splices.sort(Comparator.comparingInt(Splice::start));
        }
        return splices;
    }

    private List<Splice> insertMembers(int after, String text) {
        if (semicolon == NONE && lastConstant == NONE) {
            return List.of(
                    MemberInsertionLayout.insert(outline, type, after, Layout.indentAt(text, 0) + ";\n\n" + text));
        }
        List<Splice> splices = new ArrayList<>(semicolon == NONE ? punctuate(lastConstant, ";") : List.of());
        int boundary = Math.max(
                lastConstant == NONE ? 0 : part(lastConstant).end(),
                semicolon == NONE ? 0 : tokens.originalEnd(semicolon));
        Splice asAsked = MemberInsertionLayout.insert(outline, type, after, text);
        boolean followsConstants = asAsked.start() >= boundary && (after == Layout.AT_END || after != lastConstant);
        splices.add(followsConstants ? asAsked : MemberInsertionLayout.insertAt(outline, type, boundary, true, text));
        return splices;
    }

    /** The inserted text that this temporary enum wraps, with the given punctuation after its last constant. */
    private String textEndingIn(String ending) {
        var text = new StringBuilder(outline.source().text());
        List<Splice> splices = new ArrayList<>(punctuate(lastConstant, ending));
        if (semicolon >= outline.declaration(lastConstant).endToken()) {
            splices.add(replacing(semicolon, ""));
        }
        Collections.reverse(splices);
        splices.forEach(splice -> text.replace(splice.start(), splice.end(), splice.text()));
        return text.substring(STAND_IN.length(), text.length() - "}".length()).stripTrailing();
    }

    /** The comma, semicolon or both at the end of a constant's text, or {@code ""}. */
    private String punctuation(int constant) {
        JavaDeclaration declaration = outline.declaration(constant);
        if (declaration.endToken() == declaration.codeEndToken()) {
            return "";
        }
        return (tokens.type(declaration.codeEndToken()) == JavaLexer.COMMA ? "," : "")
                + (tokens.type(declaration.endToken() - 1) == JavaLexer.SEMICOLON ? ";" : "");
    }

    /** Changes the punctuation after a constant token by token, to keep any comments between the tokens. */
    private List<Splice> punctuate(int constant, String wanted) {
        if (punctuation(constant).equals(wanted)) {
            return List.of();
        }
        JavaDeclaration declaration = outline.declaration(constant);
        if (declaration.endToken() == declaration.codeEndToken()) {
            int end = tokens.originalEnd(declaration.endToken() - 1);
            return List.of(new Splice(end, end, wanted));
        }
        List<Splice> splices = new ArrayList<>();
        for (int token = declaration.codeEndToken(); token < declaration.endToken(); token++) {
            splices.add(replacing(token, splices.isEmpty() ? wanted : ""));
        }
        return splices;
    }

    private Splice replacing(int token, String text) {
        return new Splice(tokens.originalStart(token), tokens.originalEnd(token), text);
    }

    private boolean isAmongConstants(int member) {
        return member <= lastConstant
                || (part(member).kind().is(JavaFragmentKinds.COMMENT)
                        && (semicolon == NONE || outline.declaration(member).firstToken() <= semicolon));
    }

    private boolean hasOtherMembers() {
        return members.stream()
                .map(member -> part(member).kind())
                .anyMatch(kind -> !kind.is(JavaFragmentKinds.CONSTANT) && !kind.is(JavaFragmentKinds.COMMENT));
    }

    /** In an enum without constants, the offset after the opening brace and its trailing comment. */
    private int endOfHead() {
        int next = outline.declaration(type).bodyToken() + 1;
        int end = next < outline.declaration(type).codeEndToken()
                ? tokens.originalStart(next)
                : part(type).end();
        end = members.isEmpty() ? end : Math.min(end, part(members.get(0)).start());
        return outline.source().text().substring(0, end).stripTrailing().length();
    }

    private Part part(int index) {
        return outline.parts().get(index);
    }
}
