package sheets.ui;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static sheets.ui.Driver.onSwing;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import sheets.core.model.Snapshot;

class WatchdogTest {
    @Test
    void itCatchesAFileAndTheStoreOnSwingsThreadAndNothingElsewhere(@TempDir Path root) throws Exception {
        var watchdog = new Watchdog();
        watchdog.beforeAll(null);
        try (Driver user = new Driver(root)) {
            user.file(Driver.PERCENT);
            onSwing(() -> user.file(Driver.CART));
            assertThatThrownBy(() -> onSwing(() -> user.read(Snapshot::fragmentCount)))
                    .hasMessageContaining("Swing's thread must not");
        }
        assertThat(watchdog.finish()).singleElement().asString().endsWith("Cart.java");
    }
}
