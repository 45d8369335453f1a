package sheets.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.TimeUnit;

/** Real processes, by way of bash, with settings and a cache of their own. */
record BashRunner(Path folder, Path home, Path commands) {
    CliSandbox.Outcome attempt(String script) throws IOException, InterruptedException {
        Path errors = Files.createDirectories(home).resolve("errors");
        var builder = new ProcessBuilder("bash", "-o", "pipefail", "-c", script)
                .directory(folder.toFile())
                .redirectError(errors.toFile());
        builder.environment().put("XDG_CONFIG_HOME", home.toString());
        builder.environment().put("XDG_CACHE_HOME", home.toString());
        builder.environment().put("XDG_STATE_HOME", home.toString());
        builder.environment().merge("PATH", commands.toString(), (usual, own) -> own + File.pathSeparator + usual);
        Process process = builder.start();
        process.getOutputStream().close();
        // A command that hangs fails its test, and leaves nothing running.
        process.onExit().orTimeout(5, TimeUnit.MINUTES).exceptionally(late -> {
            process.descendants().forEach(ProcessHandle::destroyForcibly);
            return process.destroyForcibly();
        });
        String output = new String(process.getInputStream().readAllBytes(), UTF_8);
        return new CliSandbox.Outcome(process.waitFor(), output, Files.readString(errors));
    }

    String run(String script) throws IOException, InterruptedException {
        CliSandbox.Outcome outcome = attempt(script);
        assertThat(outcome.status()).as("%s: %s", script, outcome).isZero();
        return outcome.out();
    }
}
