package sheets.core.project;

import java.util.List;
import sheets.core.document.Document;
import sheets.core.document.Documents;
import sheets.core.document.LinkAssistant;
import sheets.core.document.StaleDocs;
import sheets.core.expert.Assistant;
import sheets.core.language.CoreFeatures;
import sheets.core.language.Experts;
import sheets.core.model.AttributeType;
import sheets.core.model.Fragment;
import sheets.core.model.Snapshot;
import sheets.core.query.Query;
import sheets.core.query.Search;
import sheets.core.term.Term;
import sheets.core.term.TermDeclaration;

/** Supplies core's own attributes, query terms and commands. It loads each only when asked. */
final class Features implements CoreFeatures {
    @Override
    public List<AttributeType> attributes() {
        return CoreAttributes.ALL;
    }

    @Override
    public List<String> termKeys(Experts experts) {
        return Query.terms(experts).stream().map(TermDeclaration::key).toList();
    }

    @Override
    public List<Fragment> query(Snapshot snapshot, Experts experts, String query) {
        Search search = Query.parse(query, experts).on(snapshot);
        List<Fragment> results = search.results();
        search.caveats().forEach(snapshot.site()::tell);
        return results;
    }

    @Override
    public Assistant documentAssistant() {
        return new LinkAssistant();
    }

    @Override
    public Fragment sheetNamed(Snapshot snapshot, String name) {
        return Documents.sheet(snapshot, name);
    }

    @Override
    public List<Fragment> shownBy(Snapshot snapshot, Fragment document) {
        return new Document(snapshot, document)
                .entries().stream().map(Document.Entry::shown).toList();
    }

    @Override
    public Term stale(TermDeclaration.Argument value) {
        return StaleDocs.term(value);
    }
}
