package sheets.core.project;

import java.util.List;
import sheets.core.document.DocumentFinder;
import sheets.core.git.review.FragmentBlame;
import sheets.core.model.AttributeType;
import sheets.core.model.AttributeType.Shape;
import sheets.core.model.AttributeValue;
import sheets.core.model.Fragment;
import sheets.core.model.Kind;

/** The attributes that need no expert. */
final class CoreAttributes {

    static final List<AttributeType> ALL = List.of(
            AttributeType.writable("on-sheets", Shape.UNORDERED_LIST, "The sheets that list it")
                    .derivedBy((fragment, project) -> AttributeValue.of(project.sheetsShowing(fragment.id()))),
            AttributeType.writable("in-documents", Shape.UNORDERED_LIST, "The paragraphs of documents that link to it")
                    .onlyOn(fragment -> fragment.place().isPresent())
                    .derivedBy((fragment, project) ->
                            AttributeValue.of(DocumentFinder.linkingTo(project, fragment).stream()
                                    .map(Fragment::id)
                                    .toList())),
            AttributeType.writable("editions", Shape.SCALAR, "How many texts it has had")
                    .onlyOn(fragment ->
                            !fragment.kind().is(Kind.SHEET) && !fragment.kind().is(Kind.FOLDER))
                    .derivedBy((fragment, project) -> AttributeValue.of(
                            Integer.toString(project.editions(fragment.id()).size()))),
            AttributeType.writable("last-commit", Shape.SCALAR, "The latest commit that wrote any of its lines")
                    .onlyOn(fragment -> fragment.place().isPresent())
                    .derivedBy((AttributeType.SlowDerivation) (fragment, project, cancelled) ->
                            AttributeValue.of(FragmentBlame.of(fragment, project, text -> text, cancelled)
                                    .map(FragmentBlame::summary)
                                    .orElse(""))),
            AttributeType.writable("purpose", Shape.SCALAR, "What the sheet is for")
                    .onlyOn(fragment -> fragment.kind().is(Kind.SHEET))
                    .askedForOnCreation(),
            AttributeType.writable("see-also", Shape.ORDERED_LIST, "Other fragments to read with it")
                    .constrainedTo((owner, other) -> !owner.id().equals(other.id())));

    private CoreAttributes() {}
}
