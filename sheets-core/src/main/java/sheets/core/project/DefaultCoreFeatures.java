package sheets.core.project;

import java.util.List;
import sheets.core.document.DocumentFinder;
import sheets.core.document.DocumentLinkEditorSupport;
import sheets.core.document.LinkedDocument;
import sheets.core.document.StaleDocsTerm;
import sheets.core.expert.Assistant;
import sheets.core.model.AttributeType;
import sheets.core.model.Fragment;
import sheets.core.model.Snapshot;
import sheets.core.project.language.CoreFeatureProvider;
import sheets.core.project.language.ExpertRegistry;
import sheets.core.query.Query;
import sheets.core.query.QueryOnSnapshot;
import sheets.core.term.Term;
import sheets.core.term.TermDeclaration;

/** Supplies core's own attributes, query terms and commands. It loads each only when asked. */
final class DefaultCoreFeatures implements CoreFeatureProvider {
    @Override
    public List<AttributeType> attributes() {
        return CoreAttributes.ALL;
    }

    @Override
    public List<String> termKeys(ExpertRegistry experts) {
        return Query.terms(experts).stream().map(TermDeclaration::key).toList();
    }

    @Override
    public List<Fragment> query(Snapshot snapshot, ExpertRegistry experts, String query) {
        QueryOnSnapshot search = Query.parse(query, experts).on(snapshot);
        List<Fragment> results = search.results();
        search.caveats().forEach(snapshot.site()::tell);
        return results;
    }

    @Override
    public Assistant documentAssistant() {
        return new DocumentLinkEditorSupport();
    }

    @Override
    public Fragment sheetNamed(Snapshot snapshot, String name) {
        return DocumentFinder.sheet(snapshot, name);
    }

    @Override
    public List<Fragment> shownBy(Snapshot snapshot, Fragment document) {
        return new LinkedDocument(snapshot, document)
                .entries().stream().map(LinkedDocument.DocumentEntry::shown).toList();
    }

    @Override
    public Term stale(TermDeclaration.Argument value) {
        return StaleDocsTerm.term(value);
    }
}
