package sheets.service.documents;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import sheets.core.expert.StyledToken;
import sheets.core.model.Entry;
import sheets.core.model.Fragment;
import sheets.core.model.FragmentId;
import sheets.core.model.Place;
import sheets.core.model.Snapshot;
import sheets.core.text.LineIndex;
import sheets.service.names.NameIndex;

/** The declarations and the foldable lines of documents, in any language that an expert splits. */
public record DocumentSymbolFinder(ProjectWithOpenDocuments view) {
    /** Finding a name's exact place means decompressing its file, so a search does that only for the best results. */
    private static final int MOST_FILES_READ = 8;

    /** A declaration and those directly inside it. */
    public record Node(Declaration declaration, List<Node> members) {}

    /** Lines that can be hidden behind the first. They are counted from 1, and both are included. */
    public record Fold(int line, int endLine, boolean isComment) {}

    public List<Node> outline(Document document) {
        return membersOf(fragmentsOf(document).get(0));
    }

    private List<Node> membersOf(Fragment container) {
        List<Node> nodes = new ArrayList<>();
        for (Entry entry : container.contents().all()) {
            Fragment member = view.overlay().get(entry);
            if (member.name().isBlank()) {
                nodes.addAll(membersOf(member));
            } else {
                nodes.add(new Node(Declaration.of(member, view), membersOf(member)));
            }
        }
        return nodes;
    }

    /** The project's declarations whose names best match some letters, the best first. */
    public List<SymbolSearchResult> search(String typed) {
        Snapshot snapshot = view.overlay();
        List<SymbolSearchResult> found = new ArrayList<>();
        Set<String> read = new HashSet<>();
        for (FragmentId id : NameIndex.at(snapshot.site()).searchDeclarations(snapshot, typed)) {
            snapshot.find(id).ifPresent(fragment -> {
                String path = fragment.lastFile().orElseThrow();
                if (read.size() < MOST_FILES_READ) {
                    read.add(path);
                }
                found.add(
                        read.contains(path)
                                ? SymbolSearchResult.atNameOf(fragment, view)
                                : SymbolSearchResult.atStartOf(fragment));
            });
        }
        return found;
    }

    /** Fragments, comments and brackets that span several lines. At most one fold starts on each line. */
    public List<Fold> folds(Document document) {
        LineIndex lines = document.lines();
        Map<Integer, Fold> folds = new TreeMap<>();
        List<Fragment> fragments = fragmentsOf(document);
        for (Fragment fragment : fragments.subList(1, fragments.size())) {
            Place place = fragment.place().orElseThrow();
            if (place.endLine() > place.line()) {
                int line = lines.lineAt(Declaration.of(fragment, view).name().start());
                add(new Fold(line, place.endLine(), fragment.kind().name().equals("comment")), folds);
            }
        }
        Deque<Integer> opened = new ArrayDeque<>();
        for (StyledToken token : view.experts().highlight(document.path(), document.text())) {
            int line = lines.lineAt(token.start());
            if (token.style() == StyledToken.Style.COMMENT || token.style() == StyledToken.Style.DOC_COMMENT) {
                var comment = new Fold(line, lines.lineAt(token.end() - 1), true);
                if (comment.endLine() > line) {
                    // A nameless fragment that starts with a comment folds from the line after it.
                    Optional.ofNullable(folds.put(line, comment))
                            .filter(outer -> !outer.isComment())
                            .ifPresent(outer -> add(new Fold(comment.endLine() + 1, outer.endLine(), false), folds));
                }
            } else if (token.style() == StyledToken.Style.BRACKET
                    && document.text().startsWith("{", token.start())) {
                opened.push(line);
            } else if (token.style() == StyledToken.Style.BRACKET
                    && document.text().startsWith("}", token.start())
                    && !opened.isEmpty()) {
                // The closing line stays visible, since another block may start on it.
                add(new Fold(opened.pop(), line - 1, false), folds);
            }
        }
        return List.copyOf(folds.values());
    }

    private static void add(Fold fold, Map<Integer, Fold> folds) {
        if (fold.endLine() > fold.line()) {
            folds.putIfAbsent(fold.line(), fold);
        }
    }

    private List<Fragment> fragmentsOf(Document document) {
        return view.overlay().fragmentsOf(view.askByMember(document).file());
    }
}
