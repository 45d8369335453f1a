package sheets.ui.look;

import java.awt.BasicStroke;
import java.awt.Component;
import java.awt.Graphics;
import java.awt.Graphics2D;
import java.awt.geom.Path2D;
import java.util.stream.Stream;
import javax.swing.JButton;

/** The small line drawings on buttons. Each is a few strokes on a grid of 16, in the button's own colour. */
public enum ButtonIcon implements SquareIcon {
    BACK("13,8 3,8|7,4 3,8 7,12"),
    FORWARD("3,8 13,8|9,4 13,8 9,12"),
    MINIMIZE("4,8 12,8"),
    MAXIMIZE("4,4 12,4 12,12 4,12 4,4"),
    RESTORE("3,6 10,6 10,13 3,13 3,6|6,6 6,3 13,3 13,10 10,10"),
    FLOAT("7,4 4,4 4,12 12,12 12,9|8,8 12,4|9.5,4 12,4 12,6.5"),
    DOCK("7,4 4,4 4,12 12,12 12,9|12,4 8,8|8,5.5 8,8 10.5,8"),
    CLOSE("4.5,4.5 11.5,11.5|11.5,4.5 4.5,11.5"),
    MORE("8,3.7 8,4.3|8,7.7 8,8.3|8,11.7 8,12.3"),
    CHECK("3,8.5 6.5,12 13,4.5"),
    RUN("5,3 13,8 5,13 5,3"),
    STOP("4,4 12,4 12,12 4,12 4,4"),
    BUILD("3,13 9,7|6,4 8,2 14,8 12,10 6,4"),
    AGAIN("12.5,6 11,4 8,3 5,4 3,8 5,12 8,13 11,12 12.5,10|13,2.5 13,6 9.5,6"),
    AIM("8,2 8,5|8,11 8,14|2,8 5,8|11,8 14,8|4,4 12,4 12,12 4,12 4,4"),
    PLUS("8,3 8,13|3,8 13,8"),
    FIT("3,6 3,3 6,3|10,3 13,3 13,6|13,10 13,13 10,13|6,13 3,13 3,10"),
    GRAPH("1.5,6 5.5,6 5.5,10 1.5,10 1.5,6|10.5,2 14.5,2 14.5,6 10.5,6 10.5,2|10.5,10 14.5,10 14.5,14 10.5,14"
            + " 10.5,10|10.5,4 5.5,8 10.5,12"),
    POINTER("4,2 4,13 7,10.5 9,14.5 10.5,13.7 8.7,10 12.5,9.7 4,2"),
    CONNECTOR("2,2 5,2 5,5 2,5 2,2|11,11 14,11 14,14 11,14 11,11|5,3.5 8,3.5 8,12.5 11,12.5"),
    FREEHAND("2,11 3,7 5,4.5 6.5,5 6.5,9 8,11.5 10,10.5 11,7 12.5,6 14,7"),
    TEXT("3,5 3,3 13,3 13,5|8,3 8,13|6,13 10,13"),
    IMAGE("2,3 14,3 14,13 2,13 2,3|2,11 6,7 10,11 12,9 14,11|10.7,6 11.3,6"),
    CODE("5.5,4 2,8 5.5,12|10.5,4 14,8 10.5,12"),
    TABLE("2,3 14,3 14,13 2,13 2,3|2,7 14,7|7,3 7,13"),
    LINES("3,4 13,4|3,8 13,8|3,12 9,12"),
    SPLIT("2,3 14,3 14,13 2,13 2,3|8,3 8,13");

    private final String strokes;

    ButtonIcon(String strokes) {
        this.strokes = strokes;
    }

    /** Creates a flat button with this icon. It does not take the focus. */
    public JButton button(String name, Runnable action) {
        JButton button = Widgets.button("", action);
        button.setIcon(this);
        button.setDisabledIcon(this);
        button.setToolTipText(Widgets.plain(name));
        button.getAccessibleContext().setAccessibleName(name);
        return Widgets.styled(
                button,
                "buttonType: toolBarButton; margin: 2,2,2,2; arc: 6; foreground: " + ThemeColor.MUTED.reference());
    }

    @Override
    public void paintIcon(Component owner, Graphics graphics, int x, int y) {
        var path = new Path2D.Double();
        for (String stroke : strokes.split("\\|", -1)) {
            double[] at = Stream.of(stroke.split("[ ,]", -1))
                    .mapToDouble(Double::parseDouble)
                    .toArray();
            path.moveTo(at[0], at[1]);
            for (int i = 2; i < at.length; i += 2) {
                path.lineTo(at[i], at[i + 1]);
            }
        }
        Graphics2D g = Widgets.smooth(graphics);
        g.translate(x, y);
        g.scale(getIconWidth() / (double) SIZE, getIconHeight() / (double) SIZE);
        g.setColor((owner.isEnabled() ? ThemeColor.MUTED : ThemeColor.BAR).color());
        g.setStroke(new BasicStroke(this == MORE ? 1.8f : 1.25f, BasicStroke.CAP_ROUND, BasicStroke.JOIN_ROUND));
        g.draw(path);
        g.dispose();
    }
}
