package sheets.ui;

import static org.assertj.core.api.Assertions.assertThat;
import static sheets.ui.WindowDriver.onSwing;

import java.awt.AWTEvent;
import java.awt.Toolkit;
import java.awt.event.AWTEventListener;
import java.util.concurrent.atomic.AtomicBoolean;
import javax.swing.JLabel;
import org.junit.jupiter.api.Test;

class LoadingTest extends WindowTestBase {
    @Test
    void aTabSaysThatItIsLoadingUntilItsTextIsThere() {
        var said = new AtomicBoolean();
        AWTEventListener watcher = event -> {
            if (event.getSource() instanceof JLabel label && label.isShowing() && "Loading…".equals(label.getText())) {
                said.set(true);
            }
        };
        Toolkit.getDefaultToolkit().addAWTEventListener(watcher, AWTEvent.HIERARCHY_EVENT_MASK);
        try {
            user.openAt(WindowDriver.CART + ":26");
        } finally {
            Toolkit.getDefaultToolkit().removeAWTEventListener(watcher);
        }
        assertThat(said).isTrue();
        assertThat(onSwing(user::texts)).doesNotContain("Loading…");
    }
}
