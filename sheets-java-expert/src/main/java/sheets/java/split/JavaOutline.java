package sheets.java.split;

import java.util.List;
import sheets.core.expert.Outline;
import sheets.core.expert.Part;
import sheets.core.expert.Source;
import sheets.java.lex.Conflicts;
import sheets.java.lex.Tokens;

/** A split file, with the tokens and declarations that its parts came from. */
public final class JavaOutline implements Outline {
    private final Source source;
    private final Tokens tokens;
    private final Header header;
    private final List<Declaration> declarations;
    private final List<Part> parts;

    private JavaOutline(Source source) {
        this.source = source;
        tokens = Conflicts.scanFirstSide(source.text());
        Brackets brackets = BraceRepair.mend(tokens);
        header = Header.read(new Cursor(tokens, brackets, 0, tokens.count()));
        declarations = new Splitter(tokens, brackets).split(header);
        Addresses addresses = new Addresses(source.path(), header, declarations);
        Part[] made = new Part[declarations.size()];
        for (int i = 0; i < made.length; i++) {
            made[i] = part(declarations.get(i), addresses.of(i), addresses.longOf(i));
        }
        parts = List.of(made);
    }

    public static JavaOutline of(Source source) {
        return new JavaOutline(source);
    }

    /** Returns the outline itself if it is a Java outline, and otherwise splits its source. */
    public static JavaOutline from(Outline outline) {
        return outline instanceof JavaOutline own ? own : of(outline.source());
    }

    @Override
    public Source source() {
        return source;
    }

    @Override
    public List<Part> parts() {
        return parts;
    }

    public Tokens tokens() {
        return tokens;
    }

    public Header header() {
        return header;
    }

    public Declaration declaration(int part) {
        return declarations.get(part);
    }

    /** The flavor of a part, or {@link Flavor#NONE} for {@link Part#TOP}. */
    public Flavor flavorOf(int container) {
        return container == Part.TOP ? Flavor.NONE : declarations.get(container).flavor;
    }

    private Part part(Declaration declaration, String address, String longAddress) {
        int end = declaration.end;
        // An unclosed comment or literal can end in white space.
        while (end > declaration.start + 1 && " \t\f\r\n".indexOf(tokens.text().charAt(end - 1)) >= 0) {
            end--;
        }
        return new Part(
                declaration.kind,
                declaration.flavor.word(),
                List.copyOf(declaration.names),
                address,
                longAddress,
                declaration.container,
                tokens.originalOffset(declaration.start),
                tokens.originalOffset(end),
                tokens.originalOffset(declaration.membersEnd == Declaration.ABSENT ? end : declaration.membersEnd));
    }
}
