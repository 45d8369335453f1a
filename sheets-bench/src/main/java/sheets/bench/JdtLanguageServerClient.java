package sheets.bench;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.TimeUnit;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** A client for Eclipse JDT LS, in its fastest setup: a plain Eclipse project, with no build import and no building. */
final class JdtLanguageServerClient implements AutoCloseable {
    private final Process process;
    private final InputStream in;
    private int lastId;
    private int version;

    /** Starts the server and waits until it is ready. The project's Java source must be in {@code src}. */
    JdtLanguageServerClient(Path project, Path data) throws IOException {
        Files.writeString(
                project.resolve(".project"),
                "<projectDescription><name>peer</name><natures><nature>org.eclipse.jdt.core.javanature</nature></natures></projectDescription>");
        Files.writeString(
                project.resolve(".classpath"),
                "<classpath><classpathentry kind='src' path='src' excluding='module-info.java'/><classpathentry"
                        + " kind='con' path='org.eclipse.jdt.launching.JRE_CONTAINER'/><classpathentry kind='output'"
                        + " path='bin'/></classpath>");
        process = new ProcessBuilder("jdtls", "-data", data.toString())
                .redirectError(ProcessBuilder.Redirect.DISCARD)
                .start();
        in = new BufferedInputStream(process.getInputStream());
        sendRequest(
                "initialize",
                "{'processId':null,'rootUri':'" + project.toUri()
                        + "','capabilities':{},'initializationOptions':{'settings':{'java':{'autobuild':{'enabled':false},'import':{'maven':{'enabled':false},'gradle':{'enabled':false}}}}}}");
        sendNotification("initialized", "{}");
        await(message -> message.contains("ServiceReady"));
    }

    /** Counts the references to the name at an offset. */
    long references(Path file, int offset) throws IOException {
        String parameters =
                "{'context':{'includeDeclaration':false}," + place(file, Files.readString(file), offset) + "}";
        String reply = sendRequest("textDocument/references", parameters);
        return Pattern.compile("\"uri\"").matcher(reply).results().count();
    }

    void open(Path file) throws IOException {
        String text = Files.readString(file)
                .chars()
                .mapToObj(c ->
                        c < ' ' || c > '~' || "\"'\\".indexOf(c) >= 0 ? "\\u%04x".formatted(c) : Character.toString(c))
                .collect(Collectors.joining());
        String document = "{'uri':'" + file.toUri() + "','languageId':'java','version':0,'text':'" + text + "'}";
        sendNotification("textDocument/didOpen", "{'textDocument':" + document + "}");
    }

    /** Replaces some characters of one line. */
    void type(Path file, String text, int offset, int length, String typed) throws IOException {
        String document = "{'uri':'" + file.toUri() + "','version':" + ++version + "}";
        String range = "{'start':" + position(text, offset) + ",'end':" + position(text, offset + length) + "}";
        String change = "{'range':" + range + ",'text':'" + typed + "'}";
        sendNotification(
                "textDocument/didChange", "{'textDocument':" + document + ",'contentChanges':[" + change + "]}");
    }

    String complete(Path file, String text, int offset) throws IOException {
        return sendRequest("textDocument/completion", "{" + place(file, text, offset) + "}");
    }

    void awaitErrorAbout(String word) throws IOException {
        await(message -> message.contains("publishDiagnostics") && message.contains(word));
    }

    double megabytes() {
        return CommandTimer.peakOf(process);
    }

    /** Shuts the server down cleanly, so that it saves its indexes. */
    @Override
    public void close() throws IOException {
        try {
            sendRequest("shutdown", "null");
            sendNotification("exit", "null");
            process.onExit().completeOnTimeout(process, 20, TimeUnit.SECONDS).join();
        } finally {
            process.destroyForcibly();
        }
    }

    private static String place(Path file, String text, int offset) {
        return "'textDocument':{'uri':'" + file.toUri() + "'},'position':" + position(text, offset);
    }

    private static String position(String text, int offset) {
        return "{'line':" + text.chars().limit(offset).filter(c -> c == '\n').count() + ",'character':"
                + (offset - text.lastIndexOf('\n', offset - 1) - 1) + "}";
    }

    private String sendRequest(String method, String parameters) throws IOException {
        String id = "\"id\":\"q" + ++lastId + '"';
        send("{'jsonrpc':'2.0'," + id + ",'method':'" + method + "','params':" + parameters + "}");
        return await(message -> message.contains(id));
    }

    private void sendNotification(String method, String parameters) throws IOException {
        send("{'jsonrpc':'2.0','method':'" + method + "','params':" + parameters + "}");
    }

    /** Sends a JSON message, after replacing its single quotes with double quotes. */
    private void send(String message) throws IOException {
        byte[] body = message.replace('\'', '"').getBytes(UTF_8);
        process.getOutputStream().write(("Content-Length: " + body.length + "\r\n\r\n").getBytes(UTF_8));
        process.getOutputStream().write(body);
        process.getOutputStream().flush();
    }

    private String await(Predicate<String> wanted) throws IOException {
        while (true) {
            var head = new StringBuilder();
            while (head.indexOf("\r\n\r\n") < 0) {
                int next = in.read();
                if (next < 0) {
                    throw new IOException("jdtls stopped");
                }
                head.append((char) next);
            }
            int length = Integer.parseInt(head.toString().replaceFirst("(?s).*Content-Length: (\\d+).*", "$1"));
            var message = new String(in.readNBytes(length), UTF_8);
            if (wanted.test(message)) {
                return message;
            }
        }
    }
}
