package sheets.java.edit;

import java.util.List;
import sheets.core.expert.Layout;
import sheets.core.expert.Part;
import sheets.core.model.Splice;
import sheets.java.lex.FastJavaScanner;
import sheets.java.lex.JavaTokenList;
import sheets.java.split.JavaFragmentKinds;
import sheets.java.split.JavaOutline;

/** Lays out inserted text as {@link Layout} does, and keeps its comments separate from its neighbours' comments. */
final class MemberInsertionLayout {

    private MemberInsertionLayout() {}

    static Splice insert(JavaOutline outline, int container, int after, String text) {
        int anchor = after == Layout.AT_END ? beforeLoneDocs(outline, container) : after;
        Splice splice = Layout.insert(outline, container, anchor, text);
        return arranged(outline, container, splice, text);
    }

    static Splice insertAt(JavaOutline outline, int container, int offset, boolean blankLine, String text) {
        return arranged(
                outline, container, Layout.insertAt(outline.source().text(), offset, blankLine, text, ""), text);
    }

    /** Inserts above any doc comments at the end of a body, because they would attach to a member placed below them. */
    private static int beforeLoneDocs(JavaOutline outline, int container) {
        boolean passedOne = false;
        for (int i = outline.parts().size() - 1; i > container; i--) {
            Part part = outline.parts().get(i);
            if (part.container() != container) {
                continue;
            }
            if (!part.kind().is(JavaFragmentKinds.COMMENT) || !endsInDoc(outline, part)) {
                return passedOne ? i : Layout.AT_END;
            }
            passedOne = true;
        }
        return Layout.AT_END;
    }

    private static boolean endsInDoc(JavaOutline outline, Part comment) {
        JavaTokenList tokens = FastJavaScanner.scan(outline.source().text().substring(comment.start(), comment.end()));
        return tokens.isDoc(tokens.comments().count() - 1);
    }

    private static Splice arranged(JavaOutline outline, int container, Splice splice, String text) {
        String source = outline.source().text();
        if (splice.start() == 0) {
            return splice;
        }
        JavaTokenList added = FastJavaScanner.scan(text);
        String lead = added.count() == 0 || splice.text().startsWith("\n\n" + text) ? "\n\n" : "\n";
        int next = splice.end();
        while (next < source.length() && Character.isWhitespace(source.charAt(next))) {
            next++;
        }
        List<Part> parts = outline.parts();
        int closer =
                container == Part.TOP ? source.length() : parts.get(container).membersEnd();
        boolean isLast = next >= closer;
        boolean pushesRestDown = next == splice.end() && next < source.length();
        boolean blankBelow = source.substring(splice.end(), next).split("\\R", -1).length > 2;
        boolean wantsBlankBelow = !isLast && !blankBelow && endsInFreeComment(added);
        String tail = wantsBlankBelow ? "\n" : "";
        if (pushesRestDown) {
            boolean closes = isLast && container != Part.TOP;
            tail += "\n"
                    + (closes ? Layout.indentAt(source, parts.get(container).start()) : Layout.indentAt(text, 0));
        }
        return new Splice(splice.start(), splice.end(), lead + text + tail);
    }

    /** Whether the text ends in a comment on its own line, which would attach to the code on the next line. */
    private static boolean endsInFreeComment(JavaTokenList added) {
        int comment = added.comments().count() - 1;
        if (comment < 0 || added.count() == 0) {
            return comment >= 0;
        }
        return added.lineBreaks(added.end(added.count() - 1), added.comments().start(comment)) > 0;
    }
}
