package sheets.ui;

import java.awt.AWTException;
import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;

/** Gives each test its own project, and closes its window. */
@ExtendWith(SwingThreadIoGuard.class)
abstract class WindowTestBase {
    WindowDriver user;
    String cart;
    String percent;

    @BeforeEach
    void copyTheShop(@TempDir Path root) throws IOException, AWTException {
        user = new WindowDriver(root.resolve("shop"));
        cart = user.file(WindowDriver.CART);
        percent = user.file(WindowDriver.PERCENT);
    }

    @AfterEach
    void closeTheWindow() {
        if (user != null) {
            user.close();
        }
    }
}
