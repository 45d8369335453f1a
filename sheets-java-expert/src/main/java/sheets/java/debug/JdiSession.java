package sheets.java.debug;

import com.sun.jdi.ThreadReference;
import com.sun.jdi.VMDisconnectedException;
import com.sun.jdi.VirtualMachine;
import com.sun.jdi.event.BreakpointEvent;
import com.sun.jdi.event.ClassPrepareEvent;
import com.sun.jdi.event.Event;
import com.sun.jdi.event.EventSet;
import java.util.Optional;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CancellationException;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import sheets.core.concurrent.DaemonThreads;
import sheets.core.model.Fragment;
import sheets.core.model.Kind;
import sheets.core.model.Place;
import sheets.core.model.Snapshot;
import sheets.core.tool.DebugSession;
import sheets.core.tool.DebugSession.Breakpoint;
import sheets.core.tool.TestListener;
import sheets.java.project.JavaFileInfo;
import sheets.java.split.JavaFragmentKinds;
import sheets.java.testing.DebuggeeLauncher;

/**
 * A JVM under the debugger. A thread of its own reads the JVM's events. It sets breakpoints as classes load, and queues
 * each stop for {@link #resume}. A breakpoint stops only its own thread.
 */
final class JdiSession implements DebugSession {
    private static final long POLL_MILLIS = 50;

    private final Snapshot snapshot;
    private final VirtualMachine vm;
    private final DebuggeeLauncher launcher;
    private final SourceLocator locator;
    private final BreakpointInstaller breakpoints;
    private final RemoteInvoker invoker;
    private final ExpressionCompiler compiler;

    /** Empty marks the end. */
    private final BlockingQueue<Optional<BreakpointEvent>> stops = new LinkedBlockingQueue<>();

    private @Nullable ThreadReference stopped;
    private boolean isReading;

    JdiSession(Snapshot snapshot, VirtualMachine vm, DebuggeeLauncher launcher, TestListener listener) {
        this.snapshot = snapshot;
        this.vm = vm;
        this.launcher = launcher;
        locator = new SourceLocator(launcher.program());
        breakpoints = new BreakpointInstaller(vm, locator, listener::notice);
        invoker = new RemoteInvoker(vm, snapshot::isAbandoned);
        compiler = new ExpressionCompiler(launcher);
    }

    @Override
    public boolean add(Breakpoint breakpoint) {
        Fragment code = snapshot.get(breakpoint.fragment());
        JavaFileInfo file = code.place()
                .flatMap(place -> launcher.program().file(place.file()))
                .orElse(null);
        if (file == null || (breakpoint.line().isEmpty() && code.contents().size() > 0)) {
            return false;
        }
        Place place = code.place().orElseThrow();
        String method = breakpoint.line().isPresent() || code.kind().role() != Kind.Role.ROUTINE
                ? ""
                : code.kind().is(JavaFragmentKinds.CONSTRUCTOR)
                        ? "<init>"
                        : code.kind().is(JavaFragmentKinds.METHOD) ? code.name() : "";
        var wanted = new BreakpointInstaller.Wanted(
                breakpoint.line().orElse(place.line()), breakpoint.line().orElse(place.endLine()), method);
        boolean hasCode = !launcher.isStarted()
                || launcher.classesFor(file).get(0).classes().stream()
                        .filter(type -> type.origin().path().equals(file.path()))
                        .flatMap(type -> type.methods().stream().flatMap(it -> it.lines().stream()))
                        .anyMatch(line -> wanted.firstLine() <= line && line <= wanted.lastLine());
        if (hasCode) {
            breakpoints.add(file, wanted);
        }
        return hasCode;
    }

    @Override
    public Optional<Stop> resume() {
        try {
            if (stopped != null) {
                invoker.release();
                stopped.resume();
            }
        } catch (VMDisconnectedException ended) {
            // The reader of events reports that.
        }
        stopped = null;
        if (!isReading) {
            isReading = true;
            DaemonThreads.start("sheets-debugger-events", this::readEvents);
        }
        Optional<BreakpointEvent> next = awaitStop();
        if (next.isEmpty()) {
            stops.add(next);
            return Optional.empty();
        }
        stopped = next.get().thread();
        return Optional.of(new JdiStop(next.get(), locator, invoker, compiler));
    }

    @Override
    public boolean succeeded() {
        return launcher.succeeded();
    }

    @Override
    public void close() {
        try {
            if (!launcher.isStarted()) {
                // This removes the breakpoints, and resumes the threads.
                vm.dispose();
            }
        } catch (VMDisconnectedException ended) {
            // There is nothing to detach from.
        } finally {
            launcher.close();
        }
    }

    private Optional<BreakpointEvent> awaitStop() {
        try {
            while (true) {
                snapshot.throwIfAbandoned();
                Optional<BreakpointEvent> next = stops.poll(POLL_MILLIS, TimeUnit.MILLISECONDS);
                if (next != null) {
                    return next;
                }
            }
        } catch (InterruptedException interrupted) {
            Thread.currentThread().interrupt();
            throw new CancellationException();
        }
    }

    private void readEvents() {
        try {
            while (true) {
                EventSet events = vm.eventQueue().remove();
                boolean stays = false;
                for (Event event : events) {
                    if (event instanceof ClassPrepareEvent prepared) {
                        breakpoints.install(prepared.referenceType());
                    } else if (event instanceof BreakpointEvent hit && !stays && !invoker.isRunningOn(hit.thread())) {
                        stays = stops.add(Optional.of(hit));
                    }
                }
                if (!stays) {
                    events.resume();
                }
            }
        } catch (VMDisconnectedException | InterruptedException ended) {
            // The program has ended, or the session has left it.
        } finally {
            stops.add(Optional.empty());
        }
    }
}
