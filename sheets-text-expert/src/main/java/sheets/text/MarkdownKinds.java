package sheets.text;

import java.util.List;
import sheets.core.model.Kind;
import sheets.core.model.Kind.Role;

final class MarkdownKinds {
    static final Kind SECTION = new Kind("section", Role.CONTAINER);
    static final Kind PARAGRAPH = new Kind("paragraph", Role.PROSE);
    static final Kind LIST = new Kind("list", Role.PROSE);
    static final Kind TABLE = new Kind("table", Role.OTHER);
    static final Kind CODE_BLOCK = new Kind("code-block", Role.OTHER);
    static final Kind FRONT_MATTER = new Kind("front-matter", Role.OTHER);
    /** A quotation, a rule, HTML, or the definition of a link. Its flavor says which. */
    static final Kind BLOCK = new Kind("block", Role.OTHER);

    static final List<Kind> ALL = List.of(SECTION, PARAGRAPH, LIST, TABLE, CODE_BLOCK, FRONT_MATTER, BLOCK);

    private MarkdownKinds() {}
}
