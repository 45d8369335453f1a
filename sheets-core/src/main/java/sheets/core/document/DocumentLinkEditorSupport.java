package sheets.core.document;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import javax.swing.text.Caret;
import sheets.core.expert.Assistant;
import sheets.core.model.Excerpt;
import sheets.core.model.Fragment;
import sheets.core.model.FragmentId;
import sheets.core.model.Snapshot;
import sheets.core.model.View;
import sheets.core.text.LineIndex;

/** Editor support for a document's links to code: navigation, errors for broken links, and quick fixes. */
public final class DocumentLinkEditorSupport implements Assistant {
    @Override
    public Map<FragmentId, List<Finding>> findings(Editing editing, Collection<FragmentId> fragments) {
        CodeLinkResolver links = CodeLinkResolver.withGitHistory(editing.snapshot());
        Map<FragmentId, List<Finding>> found = new HashMap<>();
        for (FragmentId id : fragments) {
            List<Finding> faults = new ArrayList<>();
            for (DocumentToCodeLink link : referencesIn(editing, id)) {
                DocumentCheckReport.faultOf(editing.snapshot(), link, links.resolve(link))
                        .ifPresent(fault -> faults.add(new Finding(link.start(), link.end(), true, fault)));
            }
            found.put(id, faults);
        }
        return found;
    }

    @Override
    public Optional<Meaning> meaning(Editing editing, Caret caret) {
        CodeLinkResolver links = CodeLinkResolver.withGitHistory(editing.snapshot());
        return referencesIn(editing, caret.fragment()).stream()
                .filter(it -> it.start() <= caret.offset() && caret.offset() <= it.end())
                .findFirst()
                .flatMap(reference -> links.resolve(reference).present())
                .or(() -> fileAt(editing, caret))
                .map(code -> {
                    Excerpt header = code.view(View.HEADER);
                    int offset = new LineIndex(code.text()).start(header.linesSkipped());
                    var target = new InFragment(new Caret(code.id(), offset));
                    return new Meaning(header.text().strip(), code.lastFile().orElse(""), "", target, "");
                });
    }

    @Override
    public List<Fix> fixes(Editing editing, Caret caret) {
        CodeLinkResolver links = CodeLinkResolver.withGitHistory(editing.snapshot());
        List<Fix> fixes = new ArrayList<>();
        for (DocumentToCodeLink link : referencesIn(editing, caret.fragment())) {
            links.resolve(link).moved().ifPresent(code -> {
                var edit = new Edit(caret.fragment(), link.start(), link.end(), links.rewritten(link, code));
                fixes.add(new Fix("Link to " + code.address(), List.of(edit)));
            });
        }
        return fixes;
    }

    /** Where an ordinary link to one of the project's files, or to a section, leads. */
    private static Optional<Fragment> fileAt(Editing editing, Caret caret) {
        Snapshot project = editing.snapshot();
        String document = project.get(caret.fragment()).lastFile().orElseThrow();
        return DocumentFinder.markupOf(DocumentFinder.expertsOf(project), document)
                .links(editing.textOf(caret.fragment()))
                .stream()
                .filter(link -> link.isRelative() && link.start() <= caret.offset() && caret.offset() <= link.end())
                .flatMap(link -> {
                    String path = link.path().isEmpty() ? document : LinkPaths.resolve(document, link.path());
                    String section = path + link.target().replaceFirst("^[^#]*", "");
                    return project.fileVersion(path).stream()
                            .flatMap(file -> Stream.concat(
                                    project.bestMatches(section).stream(), Stream.of(project.get(file.id()))));
                })
                .findFirst();
    }

    private static List<DocumentToCodeLink> referencesIn(Editing editing, FragmentId id) {
        Fragment holder = editing.snapshot().find(id).orElse(null);
        if (holder == null || holder.place().isEmpty()) {
            return List.of();
        }
        String text = holder.contents().size() > 0 ? holder.ownText().get(0) : editing.textOf(id);
        return DocumentToCodeLink.in(holder, text, DocumentFinder.expertsOf(editing.snapshot()));
    }
}
