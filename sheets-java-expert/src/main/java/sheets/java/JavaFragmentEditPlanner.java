package sheets.java;

import java.util.List;
import java.util.Optional;
import sheets.core.command.Plan;
import sheets.core.expert.EditingSupport;
import sheets.core.expert.Outline;
import sheets.core.expert.Part;
import sheets.core.expert.Source;
import sheets.core.expert.TextRules;
import sheets.core.model.Fragment;
import sheets.core.model.Kind;
import sheets.core.model.Problem;
import sheets.core.model.Snapshot;
import sheets.core.model.Splice;
import sheets.java.edit.JavaCommentQuoteAndTemplateRules;
import sheets.java.edit.MemberEditPlanner;
import sheets.java.edit.NewTypeFileTemplate;
import sheets.java.refactor.imports.PastedMemberImporter;
import sheets.java.split.JavaFragmentKinds;
import sheets.java.split.JavaOutline;
import sheets.java.syntax.JavaSyntaxChecker;

/** Checks, adds and removes Java code. */
final class JavaFragmentEditPlanner implements EditingSupport {
    @Override
    public Optional<Problem> checkSyntax(Outline outline, int container, String text) {
        return JavaSyntaxChecker.check(JavaOutline.from(outline), container, text);
    }

    /** An enum's constants need their commas, and imports must come before types. */
    @Override
    public boolean membersDependOnEachOther(Outline outline, int container) {
        return container == Part.TOP || outline.parts().get(container).flavor().equals("enum");
    }

    @Override
    public List<Splice> insert(Outline outline, int container, int after, String text) {
        return MemberEditPlanner.insert(JavaOutline.from(outline), container, after, text);
    }

    @Override
    public List<Splice> remove(Outline outline, int part) {
        return MemberEditPlanner.remove(JavaOutline.from(outline), part);
    }

    @Override
    public TextRules textRules() {
        return JavaCommentQuoteAndTemplateRules.RULES;
    }

    @Override
    public String separator(Kind kind, String text, String added) {
        return kind.is(JavaFragmentKinds.CONSTANT) && !text.stripTrailing().endsWith(",")
                ? ",\n"
                : EditingSupport.super.separator(kind, text, added);
    }

    @Override
    public Optional<Source> newContainer(Snapshot snapshot, String folder, String wanted) {
        return Optional.of(NewTypeFileTemplate.in(snapshot, folder, wanted));
    }

    @Override
    public Plan.Ready importsFor(Snapshot snapshot, List<Fragment> members, Fragment place, boolean moves) {
        return PastedMemberImporter.of(snapshot, members, place, moves);
    }
}
