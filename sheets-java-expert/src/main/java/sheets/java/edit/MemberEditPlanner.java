package sheets.java.edit;

import java.util.ArrayList;
import java.util.List;
import sheets.core.expert.Layout;
import sheets.core.expert.Part;
import sheets.core.model.Splice;
import sheets.java.split.JavaFragmentKinds;
import sheets.java.split.JavaOutline;
import sheets.java.split.TokenizedSnippet;
import sheets.java.split.TypeDeclarationKind;

/** Plans the insertion or removal of a member. Enum members need punctuation, which {@link EnumEditPlanner} handles. */
public final class MemberEditPlanner {

    private MemberEditPlanner() {}

    public static List<Splice> insert(JavaOutline outline, int container, int after, String text) {
        if (outline.flavorOf(container) == TypeDeclarationKind.ENUM
                && TokenizedSnippet.of(text).tokens().count() > 0) {
            return joined(new EnumEditPlanner(outline, container).insert(after, text));
        }
        return List.of(MemberInsertionLayout.insert(outline, container, after, text));
    }

    public static List<Splice> remove(JavaOutline outline, int index) {
        Part part = outline.parts().get(index);
        if (part.kind().is(JavaFragmentKinds.CONSTANT)) {
            return joined(new EnumEditPlanner(outline, part.container()).removeConstant(index));
        }
        return List.of(Layout.remove(outline, index));
    }

    /** Merges adjacent splices, because the order of two splices at one offset would be ambiguous. */
    private static List<Splice> joined(List<Splice> splices) {
        List<Splice> result = new ArrayList<>();
        for (Splice splice : splices) {
            int last = result.size() - 1;
            if (last >= 0 && result.get(last).end() == splice.start()) {
                Splice previous = result.get(last);
                result.set(last, new Splice(previous.start(), splice.end(), previous.text() + splice.text()));
            } else {
                result.add(splice);
            }
        }
        return result;
    }
}
