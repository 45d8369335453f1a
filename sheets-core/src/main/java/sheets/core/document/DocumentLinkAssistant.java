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
import sheets.core.model.View;
import sheets.core.storage.snapshot.ProjectSnapshot;
import sheets.core.text.LineIndex;

/** Editor support for a document's links to code: navigation, errors for broken links, and quick fixes. */
public final class DocumentLinkAssistant implements Assistant {
    @Override
    public Map<FragmentId, List<Finding>> findings(Editing editing, Collection<FragmentId> fragments) {
        CodeLinkResolver links = CodeLinkResolver.withGitHistory(editing.snapshot());
        Map<FragmentId, List<Finding>> found = new HashMap<>();
        for (FragmentId id : fragments) {
            found.put(
                    id,
                    referencesIn(editing, id).stream()
                            .flatMap(reference ->
                                    DocumentCheckReport.faultOf(editing.snapshot(), reference, links.resolve(reference))
                                            .map(fault -> new Finding(reference.start(), reference.end(), true, fault))
                                            .stream())
                            .toList());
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
                    return new Meaning(
                            header.text().strip(),
                            code.lastFile().orElse(""),
                            "",
                            new InFragment(new Caret(code.id(), offset)),
                            "");
                });
    }

    @Override
    public List<Fix> fixes(Editing editing, Caret caret) {
        CodeLinkResolver links = CodeLinkResolver.withGitHistory(editing.snapshot());
        List<Fix> fixes = new ArrayList<>();
        for (CodeLink reference : referencesIn(editing, caret.fragment())) {
            CodeLinkResolver.Resolution followed = links.resolve(reference);
            followed.fragment()
                    .filter(any -> followed.state() == CodeLinkResolver.LinkState.MOVED)
                    .ifPresent(code -> fixes.add(new Fix(
                            "Link to " + code.address(),
                            List.of(new Edit(
                                    caret.fragment(),
                                    reference.start(),
                                    reference.end(),
                                    links.rewritten(reference, code))))));
        }
        return fixes;
    }

    /** Where an ordinary link to one of the project's files, or to a section, leads. */
    private static Optional<Fragment> fileAt(Editing editing, Caret caret) {
        ProjectSnapshot project = ProjectSnapshot.of(editing.snapshot());
        String document = project.get(caret.fragment()).lastFile().orElseThrow();
        return DocumentFinder.markupOf(project, document).links(editing.textOf(caret.fragment())).stream()
                .filter(link -> link.isRelative() && link.start() <= caret.offset() && caret.offset() <= link.end())
                .flatMap(link -> {
                    String path = link.path().isEmpty() ? document : LinkPaths.resolve(document, link.path());
                    return project.file(path).stream()
                            .flatMap(file -> Stream.concat(
                                    project.bestMatches(path + link.target().replaceFirst("^[^#]*", "")).stream(),
                                    Stream.of(file.fragment(0))));
                })
                .findFirst();
    }

    private static List<CodeLink> referencesIn(Editing editing, FragmentId id) {
        return editing.snapshot()
                .find(id)
                .filter(it -> it.place().isPresent())
                .map(holder -> CodeLink.in(
                        holder,
                        holder.contents().size() > 0 ? holder.ownText().get(0) : editing.textOf(id),
                        DocumentFinder.expertsOf(editing.snapshot())))
                .orElse(List.of());
    }
}
