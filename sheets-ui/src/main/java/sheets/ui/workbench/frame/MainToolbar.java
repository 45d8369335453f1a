package sheets.ui.workbench.frame;

import static sheets.ui.look.Widgets.px;

import java.awt.BorderLayout;
import java.awt.Dimension;
import java.awt.GridBagConstraints;
import java.awt.GridBagLayout;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import javax.swing.Box;
import javax.swing.BoxLayout;
import javax.swing.JButton;
import javax.swing.JComponent;
import javax.swing.JLabel;
import javax.swing.JPanel;
import javax.swing.Timer;
import sheets.ui.look.ButtonIcon;
import sheets.ui.look.ThemeColor;
import sheets.ui.look.Widgets;
import sheets.ui.workbench.action.ActionRegistry;
import sheets.ui.workbench.action.MenuBuilder;
import sheets.ui.workbench.action.WindowCommandIds;
import sheets.ui.workbench.dock.DockManager;

/** The toolbar: Back, Forward, Go To, the commands for the active part, and the perspective switcher. */
public final class MainToolbar extends JPanel {
    private static final long serialVersionUID = 1L;
    private static final int PAUSE_MILLIS = 120;

    private final transient ActionRegistry actions;
    private final transient DockManager docks;
    private final transient PerspectiveManager perspectives;
    private final transient Map<JButton, String> commands = new HashMap<>();
    private final JPanel forPart = new JPanel(new GridBagLayout());
    private final JLabel goToKey = Widgets.label("", ThemeColor.MUTED);
    private final JButton perspective;
    private final Timer pause = Widgets.delayed(PAUSE_MILLIS, this::update);
    private String shownFor = "none";

    public MainToolbar(ActionRegistry actions, DockManager docks, PerspectiveManager perspectives) {
        this.actions = actions;
        this.docks = docks;
        this.perspectives = perspectives;
        perspective = Widgets.button("", () -> actions.run(WindowCommandIds.SWITCH_PERSPECTIVE));
        perspective.setToolTipText(actions.titleOf(WindowCommandIds.SWITCH_PERSPECTIVE));
        Widgets.styled(
                perspective, "buttonType: toolBarButton; margin: 3,8,3,8; foreground: " + ThemeColor.MUTED.reference());
        forPart.setPreferredSize(new Dimension(px(150), px(24)));
        forPart.setMaximumSize(forPart.getPreferredSize());
        setLayout(new BoxLayout(this, BoxLayout.X_AXIS));
        setBorder(Widgets.padding(0, 8, 0, 8));
        add(Box.createHorizontalGlue());
        add(button(WindowCommandIds.BACK, ButtonIcon.BACK));
        add(button(WindowCommandIds.FORWARD, ButtonIcon.FORWARD));
        add(Box.createHorizontalStrut(px(6)));
        List.of(goToBox(), Box.createHorizontalGlue(), forPart, perspective).forEach(this::add);
        update();
    }

    /** Updates the buttons after a short delay, so that typing is not slowed down. */
    public void updateSoon() {
        pause.restart();
    }

    private void update() {
        String part = docks.active().map(it -> it.isSheet() ? "sheet" : it.id()).orElse("");
        if (!part.equals(shownFor)) {
            shownFor = part;
            commands.keySet().removeIf(forPart::isAncestorOf);
            forPart.removeAll();
            var pushRight = new GridBagConstraints();
            pushRight.weightx = 1;
            forPart.add(Box.createHorizontalGlue(), pushRight);
            MenuBuilder.toolsFor(part).forEach((command, icon) -> forPart.add(button(command, icon)));
            forPart.revalidate();
            forPart.repaint();
        }
        commands.forEach((button, command) -> {
            button.setEnabled(actions.isEnabled(command));
            button.setToolTipText(actions.tooltipOf(command));
        });
        goToKey.setText(actions.keyOf(WindowCommandIds.GO_TO).orElse(""));
        perspective.setText(Widgets.plain(perspectives.current()));
    }

    private JButton button(String command, ButtonIcon icon) {
        JButton button = icon.button(actions.titleOf(command), () -> actions.run(command));
        button.setMargin(Widgets.insets(4, 4, 4, 4));
        commands.put(button, command);
        return button;
    }

    private JComponent goToBox() {
        JButton box = Widgets.button("Go to a fragment, sheet or file", () -> actions.run(WindowCommandIds.GO_TO));
        Widgets.styled(
                box,
                "foreground: " + ThemeColor.MUTED.reference() + "; background: " + ThemeColor.PAPER.reference()
                        + "; borderColor: " + ThemeColor.RULE.reference() + "; margin: 0,10,0,10");
        box.setHorizontalAlignment(JButton.LEADING);
        box.setLayout(new BorderLayout());
        box.add(goToKey, BorderLayout.EAST);
        box.setPreferredSize(new Dimension(px(340), px(24)));
        box.setMaximumSize(box.getPreferredSize());
        box.setMinimumSize(new Dimension(px(280), px(24)));
        return box;
    }
}
