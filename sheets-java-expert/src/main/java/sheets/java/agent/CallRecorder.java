package sheets.java.agent;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Records the calls of one thread, with their arguments and results. Instrumented methods call its static methods. */
public final class CallRecorder {
    /** One class initializer that loads a table could otherwise fill the whole recording. */
    private static final int MOST_CALLS_OF_INITIALIZER = 100;

    private static final ThreadLocal<CallRecorder> OF_THREAD = ThreadLocal.withInitial(CallRecorder::new);
    private static @Nullable EventLog log;
    private static int mostCalls;
    private static int calls;

    /** For each call that has not ended: its method's probe, its number (-1 past the cap), and 1 until {@code super()} returns. */
    private final List<int[]> stack = new ArrayList<>();

    private @Nullable Throwable lastThrown;
    private int initializerDepth;
    private int initializerCalls;

    private CallRecorder() {}

    static void start(EventLog events, int most) {
        log = events;
        mostCalls = most;
        Runtime.getRuntime().addShutdownHook(new Thread(events::flush));
    }

    public static void enter(int probe, Object[] arguments) {
        CallRecorder thread = OF_THREAD.get();
        boolean isLeftOut = thread.initializerDepth > 0 && ++thread.initializerCalls > MOST_CALLS_OF_INITIALIZER;
        if (isLeftOut && thread.initializerCalls == MOST_CALLS_OF_INITIALIZER + 1) {
            write("SHORTENED", MOST_CALLS_OF_INITIALIZER);
        }
        int number = isLeftOut || calls > mostCalls ? -1 : writeCall(probe, thread.stack.size(), arguments);
        thread.stack.add(new int[] {probe, number, 0});
    }

    public static void enterInitializer() {
        CallRecorder thread = OF_THREAD.get();
        if (thread.initializerDepth++ == 0) {
            thread.initializerCalls = 0;
        }
    }

    public static void leaveInitializer() {
        OF_THREAD.get().initializerDepth--;
    }

    public static void returned(@Nullable Object value, int probe) {
        int number = OF_THREAD.get().pop(probe);
        if (number >= 0) {
            write("RETURNED", number, ValueFormatter.format(value));
        }
    }

    public static void returnedNothing(int probe) {
        int number = OF_THREAD.get().pop(probe);
        if (number >= 0) {
            write("RETURNED", number);
        }
    }

    /** No handler may cover a constructor's call of {@code super()}, so its callee or its caller reports an exception there. */
    public static void beforeSuper() {
        List<int[]> stack = OF_THREAD.get().stack;
        stack.get(stack.size() - 1)[2] = 1;
    }

    public static void afterSuper() {
        List<int[]> stack = OF_THREAD.get().stack;
        if (!stack.isEmpty()) {
            stack.get(stack.size() - 1)[2] = 0;
        }
    }

    public static void caught(Throwable failure) {
        OF_THREAD.get().endConstructors(failure);
    }

    public static void thrown(Throwable failure, int probe) {
        CallRecorder thread = OF_THREAD.get();
        thread.endConstructors(failure);
        thread.writeThrown(thread.pop(probe), failure);
        thread.endConstructors(failure);
    }

    private void endConstructors(Throwable failure) {
        while (!stack.isEmpty() && stack.get(stack.size() - 1)[2] == 1) {
            writeThrown(stack.remove(stack.size() - 1)[1], failure);
        }
    }

    @SuppressWarnings("ReferenceEquality") // An exception's own equals would be the project's code.
    private void writeThrown(int number, Throwable failure) {
        if (number >= 0) {
            write("THROWN", number, ValueFormatter.format(failure), failure != lastThrown);
        }
        lastThrown = failure;
    }

    /** A constructor is still above it if a library both threw from {@code super()} and caught that. */
    private int pop(int probe) {
        while (!stack.isEmpty()) {
            int[] call = stack.remove(stack.size() - 1);
            if (call[0] == probe) {
                return call[1];
            }
        }
        return -1;
    }

    private static int writeCall(int probe, int depth, Object[] arguments) {
        Object[] fields = new Object[4 + arguments.length];
        fields[0] = "CALL";
        fields[1] = probe;
        fields[2] = depth;
        fields[3] = Thread.currentThread().getName();
        for (int index = 0; index < arguments.length; index++) {
            fields[4 + index] = ValueFormatter.format(arguments[index]);
        }
        synchronized (CallRecorder.class) {
            if (calls < mostCalls) {
                write(fields);
                return calls++;
            } else if (calls++ == mostCalls) {
                write("CAPPED");
            }
            return -1;
        }
    }

    private static void write(Object... fields) {
        if (log != null) {
            log.write(fields);
        }
    }
}
