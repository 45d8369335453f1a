package sheets.ui.diagram.graph;

import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.swing.SwingUtilities;
import sheets.core.expert.Assistant;
import sheets.core.model.Fragment;
import sheets.core.model.FragmentId;
import sheets.core.model.Snapshot;
import sheets.ui.background.AsyncProjectAccess;
import sheets.ui.editor.model.CaretDestination;
import sheets.ui.editor.model.SheetEntryList;
import sheets.ui.editor.view.SheetView;
import sheets.ui.workbench.frame.EditorTabManager;

/** Shows the code of a graph's selection in a tab beside it, where it is edited like any other. */
public record SelectedNodeCodeTab(AsyncProjectAccess backend, EditorTabManager tabs) {
    private static final String TITLE = "Selected";

    /**
     * Shows the fragments.
     *
     * @param site a position whose name is highlighted
     * @param enters whether to move the caret there
     */
    void show(List<FragmentId> fragments, Optional<Assistant.Caret> site, boolean enters, Runnable then) {
        backend.read(snapshot -> read(snapshot, fragments, site), found -> {
            SheetView view = tabs.showBeside(TITLE, found.listing());
            SwingUtilities.invokeLater(then);
            if (enters) {
                tabs.show(view);
                backend.typeAhead().holdWhileOpening();
                backend.afterReads(() -> found.spot().ifPresent(view::reveal));
            }
        });
    }

    private record Found(SheetEntryList listing, Optional<CaretDestination> spot) {}

    private static Found read(Snapshot snapshot, List<FragmentId> ids, Optional<Assistant.Caret> site) {
        List<Fragment> found = snapshot.findAll(ids).toList();
        Optional<Fragment> first = found.stream().findFirst();
        int offset = site.map(Assistant.Caret::offset).orElse(0);
        Optional<Pattern> marked = first.filter(any -> offset > 0).flatMap(it -> nameAt(it.text(), offset));
        return new Found(
                SheetEntryList.of("", found, marked.stream().toList()),
                first.map(it ->
                        offset > 0 && offset < it.text().length() && it.place().isPresent()
                                ? CaretDestination.of(it, it.text(), offset)
                                : CaretDestination.of(it)));
    }

    private static Optional<Pattern> nameAt(String text, int offset) {
        Matcher name = Pattern.compile("[\\p{L}\\p{N}_$]+")
                .matcher(text)
                .region(Math.min(offset, text.length()), text.length());
        return name.lookingAt()
                ? Optional.of(Pattern.compile("\\b" + Pattern.quote(name.group()) + "\\b"))
                : Optional.empty();
    }
}
