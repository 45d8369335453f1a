package sheets.core.files.text;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.CharRange;
import net.jqwik.api.constraints.StringLength;

class LineDiffTest {

    @Property(seed = "1")
    void theHunksTurnTheOldLinesIntoTheNew(
            @ForAll @CharRange(from = 'a', to = 'd') @StringLength(max = 20) String from,
            @ForAll @CharRange(from = 'a', to = 'd') @StringLength(max = 20) String to) {
        StringBuilder patched = new StringBuilder();
        int copied = 0;
        for (LineDiff.Hunk hunk : LineDiff.hunks(lettersOf(from), lettersOf(to))) {
            patched.append(from, copied, hunk.oldStart());
            assertThat(patched.length()).isEqualTo(hunk.newStart());
            patched.append(to, hunk.newStart(), hunk.newEnd());
            copied = hunk.oldEnd();
        }
        assertThat(patched + from.substring(copied)).isEqualTo(to);
    }

    private static List<String> lettersOf(String text) {
        return text.chars().mapToObj(Character::toString).toList();
    }
}
