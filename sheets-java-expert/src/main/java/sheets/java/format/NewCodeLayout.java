package sheets.java.format;

import java.util.List;
import sheets.core.expert.Source;
import sheets.core.model.Refusal;
import sheets.core.model.Snapshot;
import sheets.core.model.Splice;
import sheets.core.model.TextRange;
import sheets.java.build.DeclaredFormatterFinder;
import sheets.java.split.JavaOutline;

/** Lays out the code that Sheets writes in the style of its project. */
public final class NewCodeLayout {

    private NewCodeLayout() {}

    /** One level of indentation inside a container. A file with no indented member gets that of its project. */
    public static String stepIn(Snapshot snapshot, JavaOutline outline, int container) {
        return outline.stepIn(container)
                .orElseGet(() -> new JavaCodeFormatter()
                        .styleOf(snapshot, outline.source())
                        .indent());
    }

    /**
     * Formats members that are about to be added to a type, if its style takes more than their indentation.
     *
     * @param members indented for their place, with no line end after the last
     */
    public static String ofMembers(Snapshot snapshot, JavaOutline outline, int type, String members) {
        var formatter = new JavaCodeFormatter();
        Source source = outline.source();
        if (DeclaredFormatterFinder.forFile(snapshot, source.path()).isEmpty()
                && !formatter.styleOf(snapshot, source).bracesOnOwnLine()) {
            return members;
        }
        int end = outline.parts().get(type).membersEnd();
        String before = source.text().substring(0, end) + "\n";
        String after = "\n" + source.text().substring(end);
        String text = before + members + after;
        try {
            var range = new TextRange(before.length(), before.length() + members.length());
            String result = Splice.applyAll(
                    text, formatter.format(snapshot, new Source(source.path(), text), List.of(range), source));
            return result.substring(before.length(), result.length() - after.length());
        } catch (Refusal restOfFileIsBroken) {
            return members;
        }
    }
}
