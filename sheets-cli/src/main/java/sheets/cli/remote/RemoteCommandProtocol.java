package sheets.cli.remote;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import sheets.cli.console.CliInvocation;

/**
 * The protocol on the socket. The server sends its version and its store's folder. The client sends the kind of its
 * request, and a command line. For a command, the server replies with frames of standard output and standard error,
 * asks for each block of input that the command reads, and finally sends the exit status. For a session, the rest of
 * the connection belongs to the session's own protocol.
 */
final class RemoteCommandProtocol {
    static final int VERSION = 3;

    /** A command that the client has parsed, and knows to need the store. */
    static final int COMMAND = 1;
    /** A command that the client has not parsed. The server may decline it. */
    static final int OFFER = 2;

    static final int SESSION = 3;

    static final int OUTPUT = 1;
    static final int ERRORS = 2;
    static final int STATUS = 3;
    static final int INPUT_WANTED = 4;

    static final String FOLDER_PREFIX = "sheets-";
    static final int INPUT_BLOCK = 1 << 16;
    private static final String SOCKET = "socket";

    private RemoteCommandProtocol() {}

    static Path ownerFile(Path storeFolder) {
        return storeFolder.resolve("owner");
    }

    static Path socketIn(Path folder) {
        return folder.resolve(SOCKET);
    }

    /** The socket that the owner file names, if the path looks like one that Sheets created. */
    static Optional<Path> namedSocket(Path storeFolder) {
        try {
            Path folder = Path.of(Files.readString(ownerFile(storeFolder)));
            return isSocketFolder(String.valueOf(folder.getFileName()))
                    ? Optional.of(socketIn(folder))
                    : Optional.empty();
        } catch (IOException | InvalidPathException noOwner) {
            return Optional.empty();
        }
    }

    /** It uses no regular expression, whose first use takes a tenth of a forwarded command's time. */
    private static boolean isSocketFolder(String name) {
        boolean fits = name.startsWith(FOLDER_PREFIX) && name.length() > FOLDER_PREFIX.length();
        for (int index = FOLDER_PREFIX.length(); index < name.length(); index++) {
            fits &= Character.isDigit(name.charAt(index));
        }
        return fits;
    }

    static void writeArguments(DataOutputStream out, int kind, List<String> args) throws IOException {
        out.writeByte(kind);
        out.writeInt(args.size());
        for (String arg : args) {
            writeBlock(out, arg.getBytes(UTF_8));
        }
    }

    static void writeRequest(DataOutputStream out, int kind, CliInvocation invocation) throws IOException {
        writeArguments(out, kind, invocation.args());
        writeBlock(out, invocation.folder().toString().getBytes(UTF_8));
        out.writeBoolean(invocation.colour());
        out.writeBoolean(invocation.progress());
        var environment = new StringBuilder();
        for (Map.Entry<String, String> variable : invocation.environment().entrySet()) {
            environment
                    .append(variable.getKey())
                    .append('\0')
                    .append(variable.getValue())
                    .append('\0');
        }
        writeBlock(out, environment.toString().getBytes(UTF_8));
        out.flush();
    }

    static List<String> readArguments(DataInputStream in) throws IOException {
        List<String> args = new ArrayList<>();
        for (int left = in.readInt(); left > 0; left--) {
            args.add(new String(readBlock(in), UTF_8));
        }
        return args;
    }

    static CliInvocation readRequest(DataInputStream in, DataOutputStream reply) throws IOException {
        List<String> args = readArguments(in);
        Path folder;
        try {
            folder = Path.of(new String(readBlock(in), UTF_8));
        } catch (InvalidPathException malformed) {
            throw new IOException(malformed);
        }
        OutputStream out = framed(reply, OUTPUT);
        OutputStream err = framed(reply, ERRORS);
        boolean colour = in.readBoolean();
        boolean progress = in.readBoolean();
        String[] pairs = new String(readBlock(in), UTF_8).split("\0", -1);
        Map<String, String> environment = new HashMap<>();
        for (int index = 0; index + 1 < pairs.length; index += 2) {
            environment.put(pairs[index], pairs[index + 1]);
        }
        return new CliInvocation(args, folder, blocksOf(in, reply), out, err, colour, progress, environment);
    }

    static byte[] readBlock(DataInputStream in) throws IOException {
        int length = in.readInt();
        byte[] bytes = in.readNBytes(Math.max(0, length));
        if (bytes.length != length) {
            throw new EOFException();
        }
        return bytes;
    }

    /** Reads input up to the final empty block. Fails if the client is killed, so partial input is never used. */
    private static InputStream blocksOf(DataInputStream in, DataOutputStream reply) {
        return new InputStream() {
            private InputStream block = InputStream.nullInputStream();
            private boolean ended;

            @Override
            public int read() throws IOException {
                return current().read();
            }

            @Override
            public int read(byte[] bytes, int from, int length) throws IOException {
                return current().read(bytes, from, length);
            }

            private InputStream current() throws IOException {
                if (block.available() == 0 && !ended) {
                    synchronized (reply) {
                        reply.writeByte(INPUT_WANTED);
                        reply.flush();
                    }
                    block = new ByteArrayInputStream(readBlock(in));
                    ended = block.available() == 0;
                }
                return block;
            }
        };
    }

    static void writeBlock(DataOutputStream out, byte[] bytes) throws IOException {
        out.writeInt(bytes.length);
        out.write(bytes);
    }

    private static OutputStream framed(DataOutputStream reply, int stream) {
        return new OutputStream() {
            @Override
            public void write(int value) throws IOException {
                write(new byte[] {(byte) value}, 0, 1);
            }

            @Override
            public void write(byte[] bytes, int from, int length) throws IOException {
                synchronized (reply) {
                    reply.writeByte(stream);
                    reply.writeInt(length);
                    reply.write(bytes, from, length);
                    reply.flush();
                }
            }
        };
    }
}
