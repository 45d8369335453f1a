package sheets.ui.inspect;

import java.util.List;
import java.util.stream.Stream;
import javax.swing.Icon;
import org.jspecify.annotations.Nullable;
import sheets.ui.frame.Offer;
import sheets.ui.text.Caption;

/**
 * One row of a side panel.
 *
 * @param detail shown fainter, on the right
 * @param help the tooltip, or empty
 * @param offers the row's actions; Enter runs the first
 * @param removal the action that Delete runs
 */
record Line(
        Rank rank,
        @Nullable Icon icon,
        String text,
        String detail,
        String help,
        List<Offer> offers,
        @Nullable Offer removal) {

    /** The style of a row. */
    enum Rank {
        HEADING,
        PLAIN,
        NESTED,
        ALARM,
        FAINT
    }

    static Line of(Rank rank, String text, String detail) {
        return new Line(rank, null, text, detail, "", List.of(), null);
    }

    static Line of(Rank rank, Caption caption) {
        return new Line(rank, caption.icon(), caption.qualifiedName(), "", "", List.of(), null);
    }

    Line explained(String newHelp) {
        return new Line(rank, icon, text, detail, newHelp, offers, removal);
    }

    Line offering(String title, Runnable action) {
        List<Offer> more = Stream.concat(offers.stream(), Stream.of(new Offer(title, action)))
                .toList();
        return new Line(rank, icon, text, detail, help, more, removal);
    }

    Line removedBy(String title, Runnable action) {
        return new Line(rank, icon, text, detail, help, offers, new Offer(title, action));
    }

    List<Offer> allOffers() {
        return Stream.concat(offers.stream(), Stream.ofNullable(removal)).toList();
    }

    /** Used to find a row by its first letters. */
    @Override
    public String toString() {
        return text;
    }
}
