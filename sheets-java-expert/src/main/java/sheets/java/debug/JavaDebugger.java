package sheets.java.debug;

import static java.util.Objects.requireNonNull;

import com.sun.jdi.Bootstrap;
import com.sun.jdi.VirtualMachine;
import com.sun.jdi.connect.AttachingConnector;
import com.sun.jdi.connect.Connector;
import com.sun.jdi.connect.IllegalConnectorArgumentsException;
import com.sun.jdi.connect.ListeningConnector;
import com.sun.jdi.connect.TransportTimeoutException;
import java.io.IOException;
import java.util.Map;
import java.util.Optional;
import sheets.core.model.Fragment;
import sheets.core.model.Refusal;
import sheets.core.model.Snapshot;
import sheets.core.tool.DebugSession;
import sheets.core.tool.Debugger;
import sheets.core.tool.TestListener;
import sheets.java.project.JavaFileInfo;
import sheets.java.testing.DebuggeeLauncher;

/** Connects to a JVM: one that it starts for a test or a program, or one that is running. */
public final class JavaDebugger implements Debugger {
    private static final String LOOPBACK = "127.0.0.1";
    private static final String POLL_MILLIS = "200";
    private static final String ATTACH_MILLIS = "10000";

    @Override
    public Optional<DebugSession> launch(
            Snapshot snapshot, Fragment start, Map<String, String> environment, TestListener listener) {
        if (!JavaFileInfo.holds(start)) {
            return Optional.empty();
        }
        ListeningConnector connector = Bootstrap.virtualMachineManager().listeningConnectors().stream()
                .filter(it -> it.name().equals("com.sun.jdi.SocketListen"))
                .findFirst()
                .orElseThrow();
        Map<String, Connector.Argument> arguments = connector.defaultArguments();
        Map.of("localAddress", LOOPBACK, "port", "0", "timeout", POLL_MILLIS)
                .forEach((name, value) -> requireNonNull(arguments.get(name)).setValue(value));
        var run = new DebuggeeLauncher(snapshot, environment, listener);
        try {
            run.compileFor(start);
            String address = connector.startListening(arguments);
            try {
                run.start(
                        start,
                        "-agentlib:jdwp=transport=dt_socket,server=n,suspend=y,address=" + LOOPBACK
                                + address.substring(address.lastIndexOf(':')));
                return Optional.of(new JdiSession(snapshot, accept(connector, arguments, run), run, listener));
            } finally {
                connector.stopListening(arguments);
            }
        } catch (IOException | IllegalConnectorArgumentsException failure) {
            run.close();
            throw new Refusal("The debugger cannot connect to the program: " + failure.getMessage(), failure);
        } catch (RuntimeException failure) {
            run.close();
            throw failure;
        }
    }

    private static VirtualMachine accept(
            ListeningConnector connector, Map<String, Connector.Argument> arguments, DebuggeeLauncher run)
            throws IOException, IllegalConnectorArgumentsException {
        while (true) {
            try {
                return connector.accept(arguments);
            } catch (TransportTimeoutException notYet) {
                if (run.hasEnded()) {
                    run.succeeded();
                    throw new Refusal("The JVM ended before the debugger could connect. Its output says why.", notYet);
                }
            }
        }
    }

    @Override
    public DebugSession attach(
            Snapshot snapshot, String host, int port, Map<String, String> environment, TestListener listener) {
        AttachingConnector connector = Bootstrap.virtualMachineManager().attachingConnectors().stream()
                .filter(it -> it.name().equals("com.sun.jdi.SocketAttach"))
                .findFirst()
                .orElseThrow();
        Map<String, Connector.Argument> arguments = connector.defaultArguments();
        Map.of("hostname", host, "port", String.valueOf(port), "timeout", ATTACH_MILLIS)
                .forEach((name, value) -> requireNonNull(arguments.get(name)).setValue(value));
        try {
            return new JdiSession(
                    snapshot,
                    connector.attach(arguments),
                    new DebuggeeLauncher(snapshot, environment, listener),
                    listener);
        } catch (IOException | IllegalConnectorArgumentsException failure) {
            throw new Refusal(
                    "No JVM at " + host + ":" + port + " accepts a debugger (" + failure.getMessage()
                            + "). Start the program with" + " -agentlib:jdwp=transport=dt_socket,server=y,address="
                            + LOOPBACK + ":" + port + ".",
                    failure);
        }
    }
}
