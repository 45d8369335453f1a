package sheets.cli.remote;

import java.io.ByteArrayInputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.OutputStream;

/** Lets the fuzzer at the socket's messages. */
public final class RequestFuzzTarget {
    private RequestFuzzTarget() {}

    public static void read(byte[] message) throws IOException {
        RemoteCommandProtocol.readRequest(
                        new DataInputStream(new ByteArrayInputStream(message)),
                        new DataOutputStream(OutputStream.nullOutputStream()))
                .in()
                .readAllBytes();
    }
}
