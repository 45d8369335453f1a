package sheets.cli.relay;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Messages are written with single quotes. */
class LspRelayProtocolTest implements RelayedProtocol.Peers {
    private static final String INITIALIZE = "{'id':0,'method':'initialize','params':{'rootUri':'file:///my%20shop'}}";
    private static final String READY = "{'id':0,'result':{}}";
    private static final String HOVER = "{'id':'h','method':'textDocument/hover'}";

    private final LspRelayProtocol relay = new LspRelayProtocol();
    private final List<String> client = new ArrayList<>();
    private final List<String> server = new ArrayList<>();

    @Test
    void aNewSessionGetsTheLastTextOfEachOpenDocumentAndTheUnansweredRequests() {
        start();
        send("{'method':'initialized'}", edit("didOpen", "a", 1), edit("didOpen", "b", 1), edit("didChange", "a", 2));
        send(edit("didChange", "a", 3), edit("didClose", "b", 1), "{'id':1,'method':'answered'}", HOVER);
        answer("{'id':1,'result':null}");

        loseTheSession();
        send("{'id':2,'method':'meanwhile'}");
        reconnect();

        assertThat(server)
                .containsExactly(
                        INITIALIZE,
                        "{'method':'initialized'}",
                        edit("didOpen", "a", 1),
                        edit("didChange", "a", 3),
                        HOVER,
                        "{'id':2,'method':'meanwhile'}");
        assertThat(client).isEmpty();
        assertThat(relay.clientRoot()).contains(Path.of("/my shop"));
    }

    @Test
    void aRequestThatWasCancelledOrIsAboutOlderTextIsAnsweredAndNotSentAgain() {
        start();
        send(edit("didOpen", "a", 1), HOVER, edit("didChange", "a", 2));
        send("{'id':7,'method':'slow'}", "{'method':'$/cancelRequest','params':{'id':7}}");

        loseTheSession();
        reconnect();

        assertThat(server).containsExactly(INITIALIZE, edit("didOpen", "a", 1), edit("didChange", "a", 2));
        assertThat(client)
                .satisfiesExactly(
                        first -> assertThat(first).contains("'id':'h'", "-32801"),
                        second -> assertThat(second).contains("'id':7", "-32800"));
    }

    @Test
    void aRequestThatEndsEverySessionFailsInTheEnd() {
        start();
        send(HOVER);
        for (int i = 0; i < 4; i++) {
            loseTheSession();
            reconnect();
        }
        assertThat(server).containsExactly(INITIALIZE);
        assertThat(client).singleElement().asString().contains("'id':'h'", "-32803");
    }

    @Test
    void whatALostSessionAskedOrBeganDoesNotReachTheNextOne() {
        start();
        answer("{'id':1,'method':'ask'}");
        answer("{'method':'$/progress','params':{'token':'t','value':{'kind':'begin'}}}");

        loseTheSession();
        reconnect();
        assertThat(client).singleElement().asString().contains("'token':'t'", "'kind':'end'");
        answer("{'id':1,'method':'ask'}");
        send("{'id':1,'result':'old'}", "{'id':1,'result':'new'}");

        assertThat(server).containsExactly(INITIALIZE, "{'id':1,'result':'new'}");
    }

    @Test
    void malformedAndEarlyMessagesGetErrorsAndEndNothing() throws IOException {
        var in = new ByteArrayInputStream(
                "Bad: 1\r\n\r\ncontent-length: 5\r\n\r\n{\"a\":junkContent-Length: 2\r\n\r\n[]".getBytes(UTF_8));
        for (int i = 0; i < 3; i++) {
            relay.fromClient(relay.read(in).orElseThrow(), this);
        }
        assertThat(relay.read(in)).isEmpty();
        assertThat(client).hasSize(3).allMatch(error -> error.contains("'id':null") && error.contains("-32700"));

        send(HOVER);
        assertThat(client).last().asString().contains("'id':'h'", "-32002");
        assertThat(relay.needsServer()).isFalse();
        send(INITIALIZE);
        assertThat(relay.needsServer()).isTrue();
    }

    @Test
    void aSessionThatIsLostBeforeItAnswersInitializeIsReplacedToo() {
        send(INITIALIZE);
        relay.connected(this);
        loseTheSession();
        reconnect();
        assertThat(client).containsExactly(READY);
    }

    private static String edit(String method, String uri, int version) {
        return "{'method':'textDocument/%s','params':{'textDocument':{'uri':'%s','version':%d}}}"
                .formatted(method, uri, version);
    }

    private void start() {
        send(INITIALIZE);
        reconnect();
    }

    private void loseTheSession() {
        client.clear();
        server.clear();
        relay.disconnected(this);
    }

    private void reconnect() {
        relay.connected(this);
        answer(READY);
    }

    private void send(String... messages) {
        for (String message : messages) {
            relay.fromClient(message.replace('\'', '"').getBytes(UTF_8), this);
        }
    }

    private void answer(String message) {
        relay.fromServer(message.replace('\'', '"').getBytes(UTF_8), this);
    }

    @Override
    public void toClient(byte[] message) {
        client.add(new String(message, UTF_8).replace('"', '\''));
    }

    @Override
    public void toServer(byte[] message) {
        server.add(new String(message, UTF_8).replace('"', '\''));
    }
}
