package sheets.ui.diagram.graph;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.swing.SwingUtilities;
import sheets.core.expert.Assistant;
import sheets.core.model.Fragment;
import sheets.core.model.FragmentId;
import sheets.ui.editor.buffer.CommonIndent;
import sheets.ui.editor.buffer.LoadedFragment;
import sheets.ui.editor.model.CaretTarget;
import sheets.ui.editor.model.SheetEntryList;
import sheets.ui.editor.view.SheetView;
import sheets.ui.workbench.frame.WindowContext;

/** Shows the code of a graph's selection in a tab beside it, where it is edited like any other. */
record GraphCodePreview(WindowContext workspace) {
    private static final String TITLE = "Selected";

    /**
     * Shows the fragments.
     *
     * @param site a position whose name is highlighted
     * @param enters whether to move the caret there
     */
    void show(List<FragmentId> fragments, Optional<Assistant.Caret> site, boolean enters, Runnable then) {
        workspace
                .backend()
                .read(
                        snapshot -> {
                            List<Fragment> found = fragments.stream()
                                    .flatMap(id -> snapshot.find(id).stream())
                                    .toList();
                            Optional<CaretTarget> spot = found.stream()
                                    .findFirst()
                                    .map(first -> site.filter(it -> it.offset() > 0
                                                    && it.offset()
                                                            < first.text().length()
                                                    && first.place().isPresent())
                                            .map(it -> spotOf(first, it.offset()))
                                            .orElse(CaretTarget.of(first)));
                            List<Pattern> marked = site
                                    .filter(it -> it.offset() > 0)
                                    .flatMap(it -> found.stream()
                                            .findFirst()
                                            .flatMap(first -> nameAt(first.text(), it.offset())))
                                    .stream()
                                    .toList();
                            return Map.entry(SheetEntryList.of("", found, marked), spot);
                        },
                        read -> {
                            SheetView view = workspace.tabs().showBeside(TITLE, read.getKey());
                            SwingUtilities.invokeLater(then);
                            if (enters) {
                                workspace.tabs().show(view);
                                workspace.backend().typeAhead().hold();
                                workspace
                                        .backend()
                                        .afterReads(() -> read.getValue().ifPresent(view::reveal));
                            }
                        });
    }

    private static CaretTarget spotOf(Fragment fragment, int offset) {
        String before = fragment.text().substring(0, offset);
        int column = offset
                - before.lastIndexOf('\n')
                - 1
                - CommonIndent.of(fragment.text()).indent().length();
        return CaretTarget.of(fragment)
                .at(fragment.place().orElseThrow().line() + LoadedFragment.lineEnds(before), Math.max(0, column));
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
