package sheets.service.git;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.io.UncheckedIOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;

/**
 * Brings the questions of git and ssh, such as for a password, to the user. They run a script, which puts the question
 * in a private folder and waits for the answer on a named pipe. So no answer is ever written to a disk.
 */
final class AskPassBridge implements AutoCloseable {
    private static final String QUESTION = ".question";
    private static final String SCRIPT = """
            #!/bin/sh
            pipe="${0%/*}/$$"
            mkfifo "$pipe" && exec 3<>"$pipe" || exit 1
            printf %s "$1" >"$pipe.part" && mv "$pipe.part" "$pipe.question" || exit 1
            IFS= read -r answer <&3
            case $answer in +*) printf '%s\\n' "${answer#+}" ;; *) exit 1 ;; esac
            """;

    private final Path folder;
    private final Function<String, CompletableFuture<Optional<String>>> ask;
    private final Map<Path, CompletableFuture<Optional<String>>> open = new HashMap<>();

    /** @param folder an empty folder that only this user can read */
    AskPassBridge(Path folder, Function<String, CompletableFuture<Optional<String>>> ask) throws IOException {
        this.folder = folder;
        this.ask = ask;
        Files.writeString(script(), SCRIPT).toFile().setExecutable(true);
    }

    Path script() {
        return folder.resolve("askpass");
    }

    /** Passes on the new questions and answers. It never waits. */
    void poll() {
        try (DirectoryStream<Path> questions = Files.newDirectoryStream(folder, '*' + QUESTION)) {
            for (Path question : questions) {
                String name = String.valueOf(question.getFileName());
                String text = new String(Files.readAllBytes(question), UTF_8);
                Files.delete(question);
                open.put(folder.resolve(name.substring(0, name.length() - QUESTION.length())), ask.apply(text.strip()));
            }
            for (Map.Entry<Path, CompletableFuture<Optional<String>>> asked :
                    Map.copyOf(open).entrySet()) {
                if (asked.getValue().isDone()) {
                    open.remove(asked.getKey());
                    // Opened for reading too, so that this cannot block if the script has ended.
                    try (var pipe = new RandomAccessFile(asked.getKey().toFile(), "rw")) {
                        pipe.write((asked.getValue()
                                                .join()
                                                .map(answer -> '+' + answer)
                                                .orElse("-")
                                        + '\n')
                                .getBytes(UTF_8));
                    }
                }
            }
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }

    /** Withdraws the questions that have no answer yet. */
    @Override
    public void close() {
        open.values().forEach(answer -> answer.complete(Optional.empty()));
    }
}
