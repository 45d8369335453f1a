package sheets.ui;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static sheets.ui.WindowDriver.onSwing;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import sheets.core.model.Snapshot;

class SwingThreadIoGuardTest {
    @Test
    void itCatchesAFileAndTheStoreOnSwingsThreadAndNothingElsewhere(@TempDir Path root) throws Exception {
        var watchdog = new SwingThreadIoGuard();
        watchdog.beforeAll(null);
        try (WindowDriver user = new WindowDriver(root)) {
            user.file(WindowDriver.PERCENT);
            onSwing(() -> user.file(WindowDriver.CART));
            assertThatThrownBy(() -> onSwing(() -> user.read(Snapshot::fragmentCount)))
                    .hasMessageContaining("Swing's thread must not");
        }
        assertThat(watchdog.finish()).singleElement().asString().endsWith("Cart.java");
    }
}
