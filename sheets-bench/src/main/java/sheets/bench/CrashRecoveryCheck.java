package sheets.bench;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;

/** Kills real processes in the middle of edits that span many files, and checks what each leaves. */
public final class CrashRecoveryCheck {
    private static final int FILES = 30;
    private static final int LATEST_MILLIS = 120;

    private CrashRecoveryCheck() {}

    /** Arguments: the launcher, and optionally the number of kills. The default is 500. */
    public static void main(String[] args) throws IOException, InterruptedException {
        var launcher = new SheetsProcessLauncher(args[0]);
        int wanted = args.length > 1 ? Integer.parseInt(args[1]) : 500;
        try (TempSourceTree corpus = TempSourceTree.empty()) {
            Path root = corpus.root();
            for (int file = 0; file < FILES; file++) {
                Files.writeString(root.resolve("f" + file + ".txt"), "round 0\n");
            }
            launcher.sheets(root, "sync");
            launcher.sheets(root, "sheet", "new", "Work");
            launcher.sheets(root, "sheet", "add", "Work", "f0.txt");
            var random = new Random(1);
            int[] outcomes = new int[3];
            String standing = "round 0\n";
            for (int round = 1; outcomes[0] + outcomes[1] < wanted; round++) {
                int status = killOneEdit(launcher, root, round, random);
                List<String> shown = launcher.sheets(root, "sheet", "show", "Work");
                Set<String> texts = new HashSet<>();
                for (Path file : TempSourceTree.filesIn(root)) {
                    if (!file.startsWith(root.resolve(".sheets"))) {
                        texts.add(Files.readString(file));
                    }
                }
                String newer = "round " + round + "\n";
                boolean isNew = texts.equals(Set.of(newer));
                if ((!isNew && (status == 0 || !texts.equals(Set.of(standing))))
                        || !shown.contains((isNew ? newer : standing).strip())) {
                    throw new IllegalStateException(
                            "Round " + round + ", status " + status + ", left " + texts + " and " + shown);
                }
                standing = isNew ? newer : standing;
                outcomes[status == 0 ? 2 : isNew ? 1 : 0]++;
            }
            launcher.sheets(root, "check");
            if (TempSourceTree.filesIn(root).stream()
                    .anyMatch(file -> file.toString().contains(".damaged"))) {
                throw new IllegalStateException("A kill damaged the store");
            }
            System.out.println(wanted + " kills: " + outcomes[0] + " left all old, " + outcomes[1]
                    + " all new, and none a mixture. " + outcomes[2] + " edits ended first, and all were kept.");
        }
    }

    /** Waits for the write to begin before it kills the process, because an earlier kill proves little. */
    private static int killOneEdit(SheetsProcessLauncher launcher, Path root, int round, Random random)
            throws IOException, InterruptedException {
        Process edit = new ProcessBuilder(launcher.command(root, "apply"))
                .redirectErrorStream(true)
                .redirectOutput(ProcessBuilder.Redirect.DISCARD)
                .start();
        try (OutputStream in = edit.getOutputStream()) {
            for (int file = 0; file < FILES; file++) {
                in.write(("{\"address\":\"f" + file + ".txt\",\"text\":\"round " + round + "\\n\"}\n").getBytes(UTF_8));
            }
        }
        while (edit.isAlive() && !Files.exists(root.resolve(".sheets/intent"))) {
            LockSupport.parkNanos(200_000);
        }
        LockSupport.parkNanos(random.nextLong(TimeUnit.MILLISECONDS.toNanos(LATEST_MILLIS)));
        return edit.destroyForcibly().waitFor();
    }
}
