package sheets.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Random;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import sheets.core.git.stage.StageState;
import sheets.core.git.stage.UncommittedChanges;

/** Stages and unstages random sets of changed methods, and compares git's index with a model. */
class StagingRandomTest extends StagingTestBase {
    private static final int CLASSES = 3;

    private final long seed = Long.getLong("sheets.seed", 1L);
    private final List<Slot> slots = new ArrayList<>();
    private final Set<String> staged = new HashSet<>();

    /** A place in a class, with its text in HEAD and in the working tree, and the address of the change to it. */
    private record Slot(int type, String head, String working, String address) {}

    @ParameterizedTest
    @CsvSource({"false, true, true", "true, false, true", "input, false, true", "true, true, true"})
    void theIndexHoldsExactlyWhatWasChosen(String autocrlf, boolean crlfInGit, boolean crlfOnDisk) throws IOException {
        var random = new Random(seed * 31 + Objects.hash(autocrlf, crlfInGit));
        open("");
        makeChanges(random);
        IntStream.range(0, CLASSES).forEach(type -> write(pathOf(type), textOf(type, any -> false, crlfInGit)));
        commit();
        git("config", "core.autocrlf", autocrlf);
        IntStream.range(0, CLASSES).forEach(type -> write(pathOf(type), textOf(type, any -> true, crlfOnDisk)));
        List<String> addresses = slots.stream()
                .map(Slot::address)
                .filter(it -> !it.isEmpty())
                .distinct()
                .toList();

        for (int step = 0; step < Integer.getInteger("sheets.steps", 3); step++) {
            List<String> chosen =
                    addresses.stream().filter(any -> random.nextInt(5) < 2).toList();
            if (step % 3 == 2) {
                unstage(chosen.toArray(String[]::new));
                chosen.forEach(staged::remove);
            } else {
                stage(chosen.toArray(String[]::new));
                staged.addAll(chosen);
            }
            String replay = "step " + step + ", " + chosen + "; replay with -Dsheets.seed=" + seed;
            for (int type = 0; type < CLASSES; type++) {
                assertThat(staged(pathOf(type))).as(replay).isEqualTo(textOf(type, staged::contains, crlfInGit));
            }
            assertThat(withChanges(UncommittedChanges::changes))
                    .as(replay)
                    .hasSameSizeAs(addresses)
                    .allSatisfy(change -> assertThat(change.state())
                            .isEqualTo(
                                    staged.contains(change.item().subject().address())
                                            ? StageState.STAGED
                                            : StageState.UNSTAGED));
        }

        List<String> undone =
                addresses.stream().filter(any -> random.nextBoolean()).toList();
        rollBack(undone.toArray(String[]::new));
        for (int type = 0; type < CLASSES; type++) {
            assertThat(read(pathOf(type)))
                    .as("rolled back %s; replay with -Dsheets.seed=%s", undone, seed)
                    .isEqualTo(textOf(type, address -> !undone.contains(address), crlfOnDisk));
        }
    }

    /** Additions and removals are kept apart, since their order would be open if only one of them were staged. */
    private void makeChanges(Random random) {
        for (int number = 0; number < 24; number++) {
            int type = random.nextInt(CLASSES);
            String name = "m" + number;
            String body = bodyFrom(random);
            String method = method(name, body);
            String address = "p.C" + type + "#" + name + "()";
            switch (random.nextInt(6)) {
                case 0 -> addApart(new Slot(type, "", method, address), random);
                case 1 -> addApart(new Slot(type, method, "", address), random);
                case 2 -> slots.add(new Slot(type, method, method(name + "b", body), address.replace("(", "b(")));
                case 3 -> {
                    int other = (type + 1) % CLASSES;
                    String moved = "p.C" + other + "#" + name + "()";
                    addApart(new Slot(type, method, "", moved), random);
                    addApart(new Slot(other, "", method, moved), random);
                }
                default -> slots.add(new Slot(type, method, method(name, body + "        done();\n"), address));
            }
        }
    }

    private void addApart(Slot slot, Random random) {
        String unchanged = method("same" + slots.size(), bodyFrom(random));
        slots.add(slot);
        slots.add(new Slot(slot.type(), unchanged, unchanged, ""));
    }

    private static String bodyFrom(Random random) {
        return random.ints(4, 0, 1 << 30)
                .mapToObj(it -> "        call" + it + "(\"caf\u00e9 " + it + "\");\n")
                .collect(Collectors.joining());
    }

    private static String method(String name, String body) {
        return "    void " + name + "() {\n" + body + "    }\n";
    }

    private static String pathOf(int type) {
        return "p/C" + type + ".java";
    }

    private String textOf(int type, Predicate<String> isChanged, boolean crlf) {
        String text = slots.stream()
                .filter(slot -> slot.type() == type)
                .map(slot -> isChanged.test(slot.address()) ? slot.working() : slot.head())
                .filter(it -> !it.isEmpty())
                .collect(Collectors.joining("\n", "package p;\n\nclass C" + type + " {\n", "}\n"));
        return crlf ? text.replace("\n", "\r\n") : text;
    }
}
