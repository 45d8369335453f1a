package sheets.ui.frame;

import static sheets.ui.look.Widgets.px;

import java.awt.BorderLayout;
import java.awt.Dimension;
import java.awt.GridBagConstraints;
import java.awt.GridBagLayout;
import java.awt.Insets;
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
import sheets.ui.action.Actions;
import sheets.ui.action.Menus;
import sheets.ui.action.WindowCommands;
import sheets.ui.dock.Docks;
import sheets.ui.look.Glyph;
import sheets.ui.look.Ink;
import sheets.ui.look.Widgets;

/** The toolbar: Back, Forward, Go To, the commands for the active part, and the perspective switcher. */
final class Toolbar extends JPanel {
    private static final long serialVersionUID = 1L;
    private static final int PAUSE_MILLIS = 120;

    private final transient Actions actions;
    private final transient Docks docks;
    private final transient Perspectives perspectives;
    private final transient Map<JButton, String> commands = new HashMap<>();
    private final JPanel forPart = new JPanel(new GridBagLayout());
    private final JLabel goToKey = Widgets.label("", Ink.MUTED);
    private final JButton perspective;
    private final Timer pause = new Timer(PAUSE_MILLIS, event -> update());
    private String shownFor = "none";

    Toolbar(Actions actions, Docks docks, Perspectives perspectives) {
        this.actions = actions;
        this.docks = docks;
        this.perspectives = perspectives;
        pause.setRepeats(false);
        perspective = Widgets.button("", () -> actions.run(WindowCommands.SWITCH_PERSPECTIVE));
        perspective.setToolTipText(actions.titleOf(WindowCommands.SWITCH_PERSPECTIVE));
        Widgets.styled(perspective, "buttonType: toolBarButton; margin: 3,8,3,8; foreground: " + Ink.MUTED.reference());
        forPart.setPreferredSize(new Dimension(px(150), px(24)));
        forPart.setMaximumSize(forPart.getPreferredSize());
        setLayout(new BoxLayout(this, BoxLayout.X_AXIS));
        setBorder(Widgets.padding(0, 8, 0, 8));
        List.of(
                        Box.createHorizontalGlue(),
                        button(WindowCommands.BACK, Glyph.BACK),
                        button(WindowCommands.FORWARD, Glyph.FORWARD),
                        Box.createHorizontalStrut(px(6)),
                        goToBox(),
                        Box.createHorizontalGlue(),
                        forPart,
                        perspective)
                .forEach(this::add);
        update();
    }

    /** Updates the buttons after a short delay, so that typing is not slowed down. */
    void follow() {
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
            Menus.toolsFor(part).forEach((command, glyph) -> forPart.add(button(command, glyph)));
            forPart.revalidate();
            forPart.repaint();
        }
        commands.forEach((button, command) -> {
            button.setEnabled(actions.isPossible(command));
            button.setToolTipText(actions.titleOf(command)
                    + actions.keyOf(command).map(key -> " (" + key + ")").orElse(""));
        });
        goToKey.setText(actions.keyOf(WindowCommands.GO_TO).orElse(""));
        perspective.setText(Widgets.plain(perspectives.current()));
    }

    private JButton button(String command, Glyph glyph) {
        JButton button = glyph.button(actions.titleOf(command), () -> actions.run(command));
        button.setMargin(new Insets(px(4), px(4), px(4), px(4)));
        commands.put(button, command);
        return button;
    }

    private JComponent goToBox() {
        JButton box = Widgets.button("Go to a fragment, sheet or file", () -> actions.run(WindowCommands.GO_TO));
        Widgets.styled(
                box,
                "foreground: " + Ink.MUTED.reference() + "; background: " + Ink.PAPER.reference() + "; borderColor: "
                        + Ink.RULE.reference() + "; margin: 0,10,0,10");
        box.setHorizontalAlignment(JButton.LEADING);
        box.setLayout(new BorderLayout());
        box.add(goToKey, BorderLayout.EAST);
        box.setPreferredSize(new Dimension(px(340), px(24)));
        box.setMaximumSize(box.getPreferredSize());
        box.setMinimumSize(new Dimension(px(280), px(24)));
        return box;
    }
}
