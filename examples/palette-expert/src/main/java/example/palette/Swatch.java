package example.palette;

import java.awt.Color;
import java.awt.FlowLayout;
import java.util.function.Consumer;
import javax.swing.JButton;
import javax.swing.JComponent;
import javax.swing.JPanel;
import sheets.ui.viewer.ViewerProvider;

/** Shows a colour as a filled panel, with a button that inverts it. */
public final class Swatch implements ViewerProvider {
    @Override
    public String kind() {
        return Colours.KIND.name();
    }

    @Override
    public int height(String text) {
        return Colours.rgbOf(text).isPresent() ? 36 : 0;
    }

    @Override
    public JComponent viewer(String text, Consumer<String> edit) {
        var invert = new JButton("Invert");
        invert.setFocusable(false);
        invert.addActionListener(event -> edit.accept(Colours.inverted(text)));
        var swatch = new JPanel(new FlowLayout(FlowLayout.RIGHT));
        swatch.setBackground(new Color(Colours.rgbOf(text).orElseThrow()));
        swatch.add(invert);
        return swatch;
    }
}
