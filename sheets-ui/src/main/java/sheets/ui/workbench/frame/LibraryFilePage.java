package sheets.ui.workbench.frame;

import static sheets.ui.look.Widgets.px;

import java.awt.BorderLayout;
import java.util.Optional;
import javax.swing.JButton;
import javax.swing.JLabel;
import javax.swing.JPanel;
import sheets.core.model.Fragment;
import sheets.core.model.FragmentId;
import sheets.core.model.LibraryPlace;
import sheets.ui.background.AsyncProjectAccess;
import sheets.ui.editor.model.SheetEntryViewModel;
import sheets.ui.editor.view.SheetView;
import sheets.ui.look.ThemeColor;
import sheets.ui.look.Widgets;
import sheets.ui.workbench.action.ActionRegistry;

/** The tab of a library's file, with a bar that names the library and offers to download its sources. */
final class LibraryFilePage extends JPanel {
    private static final long serialVersionUID = 1L;
    private static final String DOWNLOAD = "download-sources";

    private final transient AsyncProjectAccess backend;
    private final transient FragmentId file;
    private final JLabel label = Widgets.label("", ThemeColor.MUTED);
    private final JButton download;

    LibraryFilePage(FragmentId file, SheetView view, AsyncProjectAccess backend, ActionRegistry actions) {
        super(new BorderLayout());
        this.backend = backend;
        this.file = file;
        download = Widgets.button("Download Sources", () -> actions.run(DOWNLOAD));
        download.setVisible(false);
        JPanel bar = Widgets.panel(new BorderLayout(px(14), 0), ThemeColor.PAPER);
        bar.setBorder(Widgets.ruleBelow(6, 19, 6, 15));
        bar.add(label, BorderLayout.CENTER);
        bar.add(download, BorderLayout.EAST);
        add(bar, BorderLayout.NORTH);
        add(view, BorderLayout.CENTER);
        refresh();
    }

    void refresh() {
        backend.read(snapshot -> snapshot.find(file).flatMap(Fragment::libraryPlace), this::show);
    }

    private void show(Optional<LibraryPlace> place) {
        label.setText(place.map(SheetEntryViewModel::describe).orElse("In no library now"));
        // A build tool has the sources of jars, and not those of the JDK.
        download.setVisible(place.filter(it -> it.decompiled() && it.library().endsWith(".jar"))
                .isPresent());
    }
}
