package sheets.core.git.stage;

import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import sheets.core.expert.StyledToken;
import sheets.core.git.compare.ComparedFragment;
import sheets.core.model.Kind;
import sheets.core.project.language.ExpertRegistry;

/**
 * The comma or semicolon that ends a member's text, as it does an enum constant's. It belongs to the member, but
 * depends on what follows, so a merge that changes the neighbours may have to replace it.
 *
 * @param slice empty if the member has none; comments may follow it
 */
record ListItemSeparator(TextSlice slice) {
    static ListItemSeparator of(ComparedFragment member, ExpertRegistry experts) {
        TextSlice whole = TextSlice.of(member);
        String text = whole.text();
        int end = text.stripTrailing().length();
        List<StyledToken> tokens = experts.highlight(member.file().path(), text);
        for (int index = tokens.size() - 1; index >= 0; index--) {
            StyledToken token = tokens.get(index);
            if (token.end() >= end
                    && (token.style() == StyledToken.Style.COMMENT || token.style() == StyledToken.Style.DOC_COMMENT)) {
                end = text.substring(0, token.start()).stripTrailing().length();
            }
        }
        int start = end > 0 && (text.charAt(end - 1) == ',' || text.charAt(end - 1) == ';') ? end - 1 : end;
        return new ListItemSeparator(whole.between(whole.start() + start, whole.start() + end));
    }

    /** Whether some member of this one's kind ends with a comma, on either side of its container. */
    static boolean isListItem(MergedFragment member, MergedFragment container, ExpertRegistry experts) {
        ComparedFragment side = member.side();
        return side.node().kind().role() == Kind.Role.DATA
                && side.members().isEmpty()
                && Stream.of(container.base, container.source)
                        .filter(Objects::nonNull)
                        .flatMap(it -> it.members().stream())
                        .anyMatch(it -> it.kind().equals(side.kind())
                                && of(it, experts).slice().text().equals(","));
    }
}
