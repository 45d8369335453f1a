package sheets.cli;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import sheets.cli.console.CliInvocation;

/** A copy of a project on disk, and the command line as a user has it there. Each command opens the store afresh. */
final class CliSandbox {
    static final Path CHECKOUT = Path.of(System.getProperty("sheets.checkout"));
    static final String SHOP = "src/main/java/shop/";
    static final String CART = SHOP + "Cart.java";
    static final String TOTAL = "shop.Cart#total()";

    final Path root;
    final Map<String, String> environment = new HashMap<>();

    record Outcome(int status, String out, String err) {}

    CliSandbox(Path root) {
        this.root = root;
    }

    static CliSandbox shop(Path root) {
        return copyOf(CHECKOUT.resolve("testdata/shop"), root);
    }

    static CliSandbox copyOf(Path tree, Path root) {
        CliSandbox sandbox = new CliSandbox(root);
        new CliSandbox(tree).files().forEach((path, text) -> sandbox.write(path, text.getBytes(ISO_8859_1)));
        // Otherwise a stray store in any folder above would be taken for the project.
        io(() -> Files.createDirectories(root.resolve(".sheets")));
        sandbox.run("sync");
        return sandbox;
    }

    Outcome attempt(byte[] input, String... args) {
        var out = new ByteArrayOutputStream();
        var err = new ByteArrayOutputStream();
        var invocation =
                new CliInvocation(List.of(args), root, new ByteArrayInputStream(input), out, err, false, false);
        int status = CliFastStartup.run(invocation, environment);
        return new Outcome(status, out.toString(UTF_8), err.toString(UTF_8));
    }

    String run(String... args) {
        return pipe("", args);
    }

    String pipe(String input, String... args) {
        Outcome outcome = attempt(input.getBytes(UTF_8), args);
        assertThat(outcome.status()).as("%s: %s", List.of(args), outcome.err()).isZero();
        return outcome.out();
    }

    /** Runs a command that must exit with this status and change no file, and returns its message. */
    String fails(int status, String input, String... args) {
        Map<String, String> before = files();
        Outcome outcome = attempt(input.getBytes(UTF_8), args);
        assertThat(outcome.status()).as("%s: %s", List.of(args), outcome).isEqualTo(status);
        assertThat(files()).isEqualTo(before);
        return outcome.err();
    }

    List<Map<String, String>> records(String... args) {
        return run(Stream.concat(Stream.of(args), Stream.of("--json")).toArray(String[]::new))
                .lines()
                .map(CliSandbox::parse)
                .toList();
    }

    String field(String address, String name) {
        return records("show", address).get(0).get(name);
    }

    String id(String address) {
        return "@" + field(address, "id");
    }

    List<String> found(String query) {
        return column("address", "query", query);
    }

    List<String> listed(String sheet) {
        return column("address", "sheet", "show", sheet);
    }

    List<String> column(String name, String... args) {
        return records(args).stream().map(record -> record.get(name)).toList();
    }

    void sheet(String name, String... addresses) {
        run("sheet", "new", name);
        for (String address : addresses) {
            run("sheet", "add", name, address);
        }
    }

    String edit(String address, String old, String replacement) {
        String text = run("show", address);
        assertThat(text).contains(old);
        return pipe(text.replace(old, replacement), "edit", address);
    }

    /** An edit made in another tool. */
    void replace(String path, String old, String replacement) {
        assertThat(read(path)).contains(old);
        write(path, read(path).replace(old, replacement));
    }

    /** Takes a member out of its file, as another editor would, and returns its text. */
    String cut(String path, String address) {
        String text = run("show", address);
        replace(path, text, "");
        return text;
    }

    /** Adds a member at the end of a file's last class. */
    void append(String path, String member) {
        String file = read(path);
        int end = file.lastIndexOf('}');
        write(path, file.substring(0, end) + "\n" + member + file.substring(end));
    }

    String read(String path) {
        return new String(io(() -> Files.readAllBytes(root.resolve(path))), UTF_8);
    }

    void write(String path, String text) {
        write(path, text.getBytes(UTF_8));
    }

    void write(String path, byte[] bytes) {
        io(() -> Files.createDirectories(root.resolve(path).getParent()));
        io(() -> Files.write(root.resolve(path), bytes));
    }

    void delete(String path) {
        io(() -> Files.deleteIfExists(root.resolve(path)));
    }

    /** Every file's bytes, as Latin-1 so that they compare. */
    Map<String, String> files() {
        Map<String, String> files = new TreeMap<>();
        try (Stream<Path> all = io(() -> Files.walk(root))) {
            all.filter(path -> !path.startsWith(root.resolve(".sheets")) && Files.isRegularFile(path))
                    .forEach(path ->
                            files.put(root.relativize(path).toString(), io(() -> Files.readString(path, ISO_8859_1))));
        }
        return files;
    }

    private static Map<String, String> parse(String line) {
        return io(() -> {
            Map<String, String> fields = new LinkedHashMap<>();
            try (JsonParser json = new JsonFactory().createParser(line)) {
                while (json.nextToken() != null) {
                    if (json.currentToken().isScalarValue()) {
                        String name = json.getParsingContext().inArray()
                                ? json.getParsingContext().getParent().getCurrentName()
                                : json.currentName();
                        String value = json.currentToken() == JsonToken.VALUE_NULL ? "null" : json.getText();
                        fields.merge(name, value, (first, next) -> first + "," + next);
                    }
                }
            }
            return fields;
        });
    }

    private static <T> T io(Callable<T> action) {
        try {
            return action.call();
        } catch (Exception failure) {
            throw new AssertionError(failure);
        }
    }
}
