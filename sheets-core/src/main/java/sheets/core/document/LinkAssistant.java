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
import sheets.core.snapshot.ProjectSnapshot;
import sheets.core.text.Lines;

/** Editor support for a document's links to code: navigation, errors for broken links, and quick fixes. */
public final class LinkAssistant implements Assistant {
    @Override
    public Map<FragmentId, List<Finding>> findings(Editing editing, Collection<FragmentId> fragments) {
        Links links = Links.thorough(editing.snapshot());
        Map<FragmentId, List<Finding>> found = new HashMap<>();
        for (FragmentId id : fragments) {
            found.put(
                    id,
                    referencesIn(editing, id).stream()
                            .flatMap(reference ->
                                    DocumentCheck.faultOf(editing.snapshot(), reference, links.follow(reference))
                                            .map(fault -> new Finding(reference.start(), reference.end(), true, fault))
                                            .stream())
                            .toList());
        }
        return found;
    }

    @Override
    public Optional<Meaning> meaning(Editing editing, Caret caret) {
        Links links = Links.thorough(editing.snapshot());
        return referencesIn(editing, caret.fragment()).stream()
                .filter(it -> it.start() <= caret.offset() && caret.offset() <= it.end())
                .findFirst()
                .flatMap(reference -> links.follow(reference).present())
                .or(() -> fileAt(editing, caret))
                .map(code -> {
                    Excerpt header = code.view(View.HEADER);
                    int offset = new Lines(code.text()).start(header.linesSkipped());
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
        Links links = Links.thorough(editing.snapshot());
        List<Fix> fixes = new ArrayList<>();
        for (Reference reference : referencesIn(editing, caret.fragment())) {
            Links.Followed followed = links.follow(reference);
            followed.fragment()
                    .filter(any -> followed.state() == Links.State.MOVED)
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
        return Documents.markupOf(project, document).links(editing.textOf(caret.fragment())).stream()
                .filter(link -> link.isRelative() && link.start() <= caret.offset() && caret.offset() <= link.end())
                .flatMap(link -> {
                    String path = link.path().isEmpty() ? document : LinkPaths.resolve(document, link.path());
                    return project.file(path).stream()
                            .flatMap(file -> Stream.concat(
                                    project.fitting(path + link.target().replaceFirst("^[^#]*", "")).stream(),
                                    Stream.of(file.fragment(0))));
                })
                .findFirst();
    }

    private static List<Reference> referencesIn(Editing editing, FragmentId id) {
        return editing.snapshot()
                .find(id)
                .filter(it -> it.place().isPresent())
                .map(holder -> Reference.in(
                        holder,
                        holder.contents().size() > 0 ? holder.ownText().get(0) : editing.textOf(id),
                        Documents.expertsOf(editing.snapshot())))
                .orElse(List.of());
    }
}
