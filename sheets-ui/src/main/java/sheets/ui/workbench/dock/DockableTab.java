package sheets.ui.workbench.dock;

import static sheets.ui.look.Widgets.px;

import bibliothek.gui.dock.common.DefaultSingleCDockable;
import java.awt.BorderLayout;
import java.awt.Component;
import java.awt.Container;
import java.awt.Dimension;
import java.util.Optional;
import java.util.function.Supplier;
import javax.swing.JComponent;
import javax.swing.JPanel;
import javax.swing.SwingUtilities;
import org.jspecify.annotations.Nullable;
import sheets.ui.look.Widgets;

/** A dockable sheet or panel, with a tab. Its content is built when it is first shown. */
public final class DockableTab {
    private static final int LONGEST_TITLE = 39;

    private final String id;
    private final boolean isSheet;
    private final Supplier<Content> build;
    private final JPanel holder = new JPanel(new BorderLayout());
    private final DefaultSingleCDockable dockable;
    private @Nullable Content content;
    private String title = "";
    private Runnable retitled = () -> {};
    private boolean temporary;

    /**
     * A part's component.
     *
     * @param focus gives it the keyboard focus
     */
    public record Content(JComponent component, Runnable focus) {}

    /**
     * Creates the part without building its content.
     *
     * @param id lower-case letters, digits, dots and hyphens
     */
    public DockableTab(String id, String title, boolean isSheet, Supplier<Content> build) {
        this.id = id;
        this.isSheet = isSheet;
        this.build = build;
        holder.putClientProperty(DockableTab.class, this);
        holder.setMinimumSize(new Dimension(px(120), px(60)));
        holder.addHierarchyListener(event -> {
            if (content == null && holder.isShowing()) {
                // Check again later, because a stack that is being filled shows each of its tabs for a moment.
                SwingUtilities.invokeLater(() -> {
                    if (holder.isShowing()) {
                        content();
                    }
                });
            }
        });
        dockable = new DefaultSingleCDockable(id, holder);
        dockable.setTitleShown(false);
        dockable.setSingleTabShown(true);
        dockable.setMinimizable(false);
        dockable.setMaximizable(false);
        setTitle(title);
    }

    public String id() {
        return id;
    }

    public boolean isSheet() {
        return isSheet;
    }

    public String title() {
        return title;
    }

    public void setTitle(String newTitle) {
        if (!newTitle.equals(title)) {
            title = newTitle;
            holder.getAccessibleContext().setAccessibleName(title);
            dockable.setTitleText(Widgets.plain(shortened(title)));
            dockable.setTitleToolTip(Widgets.plain(title));
            retitled.run();
        }
    }

    /** The tab of a temporary part is set in italics. */
    public void setTemporary(boolean newTemporary) {
        temporary = newTemporary;
        tabs().ifPresent(DockTabbedPane::restyleTabs);
    }

    public boolean isTemporary() {
        return temporary;
    }

    public boolean isShowing() {
        return holder.isShowing();
    }

    /** Moves a bar, such as the find bar, to the bottom of this part. */
    public void attachBar(JComponent bar) {
        if (!holder.equals(bar.getParent())) {
            Optional.ofNullable(bar.getParent()).ifPresent(Container::revalidate);
            holder.add(bar, BorderLayout.SOUTH);
            holder.revalidate();
        }
    }

    static Optional<DockableTab> around(@Nullable Component component) {
        for (Component at = component; at != null; at = at.getParent()) {
            if (at instanceof JComponent panel
                    && panel.getClientProperty(DockableTab.class) instanceof DockableTab part) {
                return Optional.of(part);
            }
        }
        return Optional.empty();
    }

    /** Cuts the middle out of a long title, because its end names the subject. The tooltip shows all of it. */
    private static String shortened(String title) {
        return title.length() <= LONGEST_TITLE
                ? title
                : title.replaceFirst("(?<=\\w)\\([^()]{2,}\\)(?=[ •]*$)", "(…)")
                        .replaceFirst("(?s)^(.{12}).{4,}(.{24})$", "$1…$2");
    }

    void onRetitle(Runnable listener) {
        retitled = listener;
    }

    Content content() {
        if (content == null) {
            content = build.get();
            holder.add(content.component(), BorderLayout.CENTER);
            holder.validate();
        }
        return content;
    }

    JComponent holder() {
        return holder;
    }

    DefaultSingleCDockable dockable() {
        return dockable;
    }

    Optional<DockTabbedPane> tabs() {
        return Optional.ofNullable((DockTabbedPane) SwingUtilities.getAncestorOfClass(DockTabbedPane.class, holder));
    }
}
