package sheets.java.split;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import sheets.core.expert.Layout;
import sheets.core.expert.Outline;
import sheets.core.expert.Part;
import sheets.core.expert.Source;
import sheets.java.lex.ConflictMarkerSkippingScanner;
import sheets.java.lex.JavaTokenList;

/** A split file, with the tokens and declarations that its parts came from. */
public final class JavaOutline implements Outline {
    private final Source source;
    private final JavaTokenList tokens;
    private final JavaFileHeader header;
    private final List<JavaDeclaration> declarations;
    private final List<Part> parts;

    private JavaOutline(Source source) {
        this.source = source;
        tokens = ConflictMarkerSkippingScanner.scanFirstSide(source.text());
        BracketPairs brackets = MissingBraceRepair.repair(tokens);
        header = JavaFileHeader.read(new TokenCursor(tokens, brackets, 0, tokens.count()));
        declarations = new JavaFileSplitter(tokens, brackets).split(header);
        var addresses = new JavaAddressBuilder(source.path(), header, declarations);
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

    public JavaTokenList tokens() {
        return tokens;
    }

    public JavaFileHeader header() {
        return header;
    }

    public JavaDeclaration declaration(int part) {
        return declarations.get(part);
    }

    /** The flavor of a part, or {@link TypeDeclarationKind#NONE} for {@link Part#TOP}. */
    public TypeDeclarationKind flavorOf(int container) {
        return container == Part.TOP ? TypeDeclarationKind.NONE : declarations.get(container).flavor;
    }

    /** The innermost part around an offset, or {@link Part#TOP}. */
    public int partAt(int offset, boolean countsEnd) {
        int found = Part.TOP;
        for (int part = 0; part < parts.size() && parts.get(part).start() <= offset; part++) {
            found = offset < parts.get(part).end() + (countsEnd ? 1 : 0) ? part : found;
        }
        return found;
    }

    private Part part(JavaDeclaration declaration, String address, String longAddress) {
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
                tokens.originalOffset(declaration.membersEnd == JavaDeclaration.ABSENT ? end : declaration.membersEnd));
    }

    /** One level of indentation inside a container: its first member's, or else the file's, if any member is indented. */
    public Optional<String> stepIn(int container) {
        return Stream.concat(parts().stream().filter(part -> part.container() == container), parts().stream())
                .filter(part -> part.container() != Part.TOP)
                .map(part -> indentOf(part).replaceFirst("^" + indentOf(parts().get(part.container())), ""))
                .filter(step -> !step.isEmpty())
                .findFirst();
    }

    private String indentOf(Part part) {
        return Layout.indentAt(source().text(), part.start());
    }
}
