package sheets.ui.workbench.dock;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

class DockAreaLayoutTest {
    private static final String START =
            "row 250 900 column 400 400 [ *a b ] [ *c ] row 700 200 column 500 200 [ *sheets ] [ *d e ] [ *f ]";

    @Test
    void partsReturnToTheirPlacesInWhateverOrderTheyLeaveAndComeBack() {
        var random = new Random(7);
        for (int round = 0; round < 200; round++) {
            DockAreaLayout zone = DockLayoutCodec.read(START).orElseThrow();
            List<String> parts = new ArrayList<>(List.of("a", "b", "c", "d", "e", "f"));
            Collections.shuffle(parts, random);
            for (String part : parts.subList(0, 1 + random.nextInt(6))) {
                zone.close(part);
                zone.updateFrom(zone.docked(), List.of());
                zone = DockLayoutCodec.read(DockLayoutCodec.write(zone)).orElseThrow();
            }
            parts.forEach(zone::open);
            assertThat(DockLayoutCodec.write(zone).replace("*", ""))
                    .as("%s", parts)
                    .isEqualTo(START.replace("*", ""));
        }
    }

    @Test
    void aDamagedTextIsNoLayout() {
        for (String text : List.of(
                "",
                "[ ]",
                "[ a a ]",
                "row 1 [ a ] [ b ]",
                "row 0 0 [ a ] [ b ]",
                "[ a ] float 0 0 9 9 [ b ]",
                "[ a sheets ]",
                "[ -sheets ]",
                "row 1 1 ".repeat(9_000),
                START.substring(0, 40))) {
            assertThat(DockLayoutCodec.read(text)).as(text).isEmpty();
        }
    }
}
