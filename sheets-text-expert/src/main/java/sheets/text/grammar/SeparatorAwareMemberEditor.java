package sheets.text.grammar;

import java.util.List;
import java.util.stream.IntStream;
import sheets.core.expert.Layout;
import sheets.core.expert.Outline;
import sheets.core.expert.Part;
import sheets.core.model.Splice;

/** Adds and removes members so that each but the last keeps its separator, such as JSON's comma. */
record SeparatorAwareMemberEditor(GrammarExpert expert, Outline outline) {
    List<Splice> insert(int container, int after, String text) {
        int previous =
                after == Layout.AT_END ? lastMember(container, outline.parts().size()) : after;
        String separator = previous < 0
                ? ""
                : expert.separatorOf(outline.parts().get(previous).kind());
        if (separator.isEmpty()) {
            return List.of(Layout.insert(outline, container, after, text));
        }
        int end = expert.endOfCode(text);
        boolean follows = isSeparated(previous, separator);
        String bare = text.substring(
                0, text.startsWith(separator, end - separator.length()) ? end - separator.length() : end);
        String member = bare + (follows ? separator : "") + text.substring(end);
        int at = outline.parts().get(previous).end();
        Splice added = Layout.insertAt(outline.source().text(), at, false, member, "");
        int joint = endOfCode(previous);
        return follows ? List.of(added) : List.of(new Splice(joint, joint, separator), added);
    }

    List<Splice> remove(int index) {
        Part part = outline.parts().get(index);
        String separator = expert.separatorOf(part.kind());
        int previous = lastMember(part.container(), index);
        Splice removal = Layout.remove(outline, index);
        if (separator.isEmpty() || previous < 0 || isSeparated(index, separator) || !isSeparated(previous, separator)) {
            return List.of(removal);
        }
        return List.of(new Splice(endOfCode(previous) - separator.length(), endOfCode(previous), ""), removal);
    }

    private int lastMember(int container, int before) {
        return IntStream.range(0, before)
                .filter(index -> outline.parts().get(index).container() == container)
                .max()
                .orElse(-1);
    }

    private boolean isSeparated(int index, String separator) {
        return outline.source().text().startsWith(separator, endOfCode(index) - separator.length());
    }

    private int endOfCode(int index) {
        Part part = outline.parts().get(index);
        return part.start() + expert.endOfCode(outline.source().text().substring(part.start(), part.end()));
    }
}
