package sheets.core.project.language;

import java.util.List;
import sheets.core.expert.Assistant;
import sheets.core.model.AttributeType;
import sheets.core.model.Fragment;
import sheets.core.model.Snapshot;
import sheets.core.term.Term;
import sheets.core.term.TermDeclaration;

/** What core adds to every project, as an expert would: attributes, terms and documents. Queries and snapshots use it through this. */
public interface CoreFeatureProvider {
    List<AttributeType> attributes();

    List<String> termKeys(ExpertRegistry experts);

    /** Runs a query, and tells the user what it could not check. */
    List<Fragment> query(Snapshot snapshot, ExpertRegistry experts, String query);

    /** The assistant for every language that has a {@code Markup}. */
    Assistant documentAssistant();

    /** The user's sheet of this name, or else the document with this path or title. */
    Fragment sheetNamed(Snapshot snapshot, String name);

    /** What a document shows now, in order. */
    List<Fragment> shownBy(Snapshot snapshot, Fragment document);

    /** The term {@code stale:}. */
    Term stale(TermDeclaration.Argument value);
}
