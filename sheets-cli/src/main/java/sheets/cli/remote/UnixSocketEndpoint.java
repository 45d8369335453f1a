package sheets.cli.remote;

import java.io.IOException;
import java.net.StandardProtocolFamily;
import java.net.UnixDomainSocketAddress;
import java.nio.channels.ServerSocketChannel;
import java.nio.file.Files;
import java.nio.file.Path;

/** A listening socket, in a temporary folder that only its owner can enter. */
record UnixSocketEndpoint(Path folder, ServerSocketChannel listener) {

    /** Falls back to /tmp, because a socket path is limited to about 100 bytes, which java.io.tmpdir may exceed. */
    static UnixSocketEndpoint open() throws IOException {
        try {
            return openIn(Path.of(System.getProperty("java.io.tmpdir")));
        } catch (IOException unusable) {
            return openIn(Path.of("/tmp"));
        }
    }

    void close() throws IOException {
        listener.close();
        Files.deleteIfExists(RemoteCommandProtocol.socketIn(folder));
        Files.deleteIfExists(folder);
    }

    private static UnixSocketEndpoint openIn(Path parent) throws IOException {
        Path folder = Files.createTempDirectory(parent, RemoteCommandProtocol.FOLDER_PREFIX)
                .toAbsolutePath();
        var endpoint = new UnixSocketEndpoint(folder, ServerSocketChannel.open(StandardProtocolFamily.UNIX));
        try {
            endpoint.listener.bind(UnixDomainSocketAddress.of(RemoteCommandProtocol.socketIn(folder)));
            return endpoint;
        } catch (IOException failure) {
            endpoint.close();
            throw failure;
        }
    }
}
