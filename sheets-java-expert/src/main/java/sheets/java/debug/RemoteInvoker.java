package sheets.java.debug;

import static java.util.Objects.requireNonNull;

import com.sun.jdi.ArrayReference;
import com.sun.jdi.ArrayType;
import com.sun.jdi.CharValue;
import com.sun.jdi.ClassLoaderReference;
import com.sun.jdi.ClassNotLoadedException;
import com.sun.jdi.ClassObjectReference;
import com.sun.jdi.ClassType;
import com.sun.jdi.IncompatibleThreadStateException;
import com.sun.jdi.InvalidTypeException;
import com.sun.jdi.InvocationException;
import com.sun.jdi.Method;
import com.sun.jdi.ObjectReference;
import com.sun.jdi.PrimitiveValue;
import com.sun.jdi.StringReference;
import com.sun.jdi.ThreadReference;
import com.sun.jdi.Value;
import com.sun.jdi.VirtualMachine;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import sheets.core.concurrent.DaemonThreads;
import sheets.core.model.Refusal;
import sheets.core.text.EnglishPhrases;

/** Defines classes in the debugged JVM, and calls their methods on a stopped thread. */
final class RemoteInvoker {
    private static final String FORMATTER = "sheets.java.agent.ValueFormatter";
    private static final Duration LIMIT_OF_OWN_CALLS = Duration.ofSeconds(30);
    private static final long POLL_MILLIS = 50;
    private static final long SECONDS_TO_STOP = 2;

    private final VirtualMachine vm;
    private final BooleanSupplier cancelled;
    private final Map<List<Object>, ClassType> defined = new HashMap<>();
    private final List<ObjectReference> kept = new ArrayList<>();
    private volatile @Nullable ThreadReference running;
    private @Nullable ClassType formatter;

    /** A call in the JVM. */
    private interface Call {
        @Nullable
        Value run()
                throws InvalidTypeException, ClassNotLoadedException, IncompatibleThreadStateException,
                        InvocationException;
    }

    RemoteInvoker(VirtualMachine vm, BooleanSupplier cancelled) {
        this.vm = vm;
        this.cancelled = cancelled;
    }

    /** Whether a thread is running one of these calls, and so must not stop at a breakpoint. */
    boolean isRunningOn(ThreadReference thread) {
        return thread.equals(running);
    }

    /** A value as text. The agent's formatter makes that, so it is the same as in a recording. */
    String format(ThreadReference thread, @Nullable Value value) {
        if (value == null || (value instanceof PrimitiveValue && !(value instanceof CharValue))) {
            return String.valueOf(value);
        }
        Value object = value instanceof CharValue
                ? callStatic(thread, loaded("java.lang.Character"), "valueOf", "(C)", List.of(value))
                : value;
        if (formatter == null) {
            var system = (ClassLoaderReference)
                    callStatic(thread, loaded("java.lang.ClassLoader"), "getSystemClassLoader", "()", List.of());
            // An earlier session may have defined it, and a launched JVM has it in the agent's jar.
            String name = FORMATTER + UUID.randomUUID().toString().replace("-", "");
            formatter = define(thread, system, Map.of(name, ExpressionClasses.renamedCopyOf(FORMATTER, name)), name);
        }
        return ((StringReference) callStatic(thread, formatter, "format", "(", List.of(object))).value();
    }

    /**
     * Runs a compiled expression.
     *
     * @throws Refusal if it throws, or does not end in time
     */
    @Nullable
    Value evaluate(
            ThreadReference thread,
            @Nullable ClassLoaderReference loader,
            ExpressionClasses compiled,
            List<@Nullable Value> arguments,
            Duration limit) {
        if (loader == null) {
            throw new Refusal("Expressions cannot be evaluated in a class of the boot class path.");
        }
        ClassType type = defined.computeIfAbsent(
                List.of(compiled.name(), loader), any -> define(thread, loader, compiled.classes(), compiled.name()));
        Method entry = type.methodsByName(ExpressionClasses.ENTRY).get(0);
        for (String parameter : entry.argumentTypeNames()) {
            // JDI checks each argument against its parameter's class, which this loader may not have been asked for
            // yet.
            if (parameter.contains(".") || Character.isUpperCase(parameter.charAt(0)) || parameter.endsWith("]")) {
                forName(thread, loader, nameForLoading(parameter), false);
            }
        }
        return call(
                thread,
                () -> type.invokeMethod(thread, entry, arguments, ObjectReference.INVOKE_SINGLE_THREADED),
                limit);
    }

    private static String nameForLoading(String type) {
        String element = type.replace("[]", "");
        String dimensions = "[".repeat((type.length() - element.length()) / 2);
        int primitive = List.of("boolean", "byte", "char", "short", "int", "long", "float", "double")
                .indexOf(element);
        return dimensions.isEmpty()
                ? type
                : dimensions + (primitive < 0 ? "L" + element + ";" : String.valueOf("ZBCSIJFD".charAt(primitive)));
    }

    private ClassType define(
            ThreadReference thread, ClassLoaderReference loader, Map<String, byte[]> classes, String main) {
        Method defineClass = loaded("java.lang.ClassLoader")
                .concreteMethodByName("defineClass", "(Ljava/lang/String;[BII)Ljava/lang/Class;");
        classes.forEach((name, bytes) -> call(
                thread,
                () -> {
                    ArrayReference array =
                            keep(((ArrayType) vm.classesByName("byte[]").get(0)).newInstance(bytes.length));
                    array.setValues(IntStream.range(0, bytes.length)
                            .mapToObj(index -> vm.mirrorOf(bytes[index]))
                            .toList());
                    return loader.invokeMethod(
                            thread,
                            defineClass,
                            List.of(keep(vm.mirrorOf(name)), array, vm.mirrorOf(0), vm.mirrorOf(bytes.length)),
                            ObjectReference.INVOKE_SINGLE_THREADED);
                },
                LIMIT_OF_OWN_CALLS));
        return (ClassType) forName(thread, loader, main, true).reflectedType();
    }

    private ClassObjectReference forName(
            ThreadReference thread, ClassLoaderReference loader, String name, boolean initializes) {
        return (ClassObjectReference) callStatic(
                thread,
                loaded("java.lang.Class"),
                "forName",
                "(Ljava/lang/String;ZLjava/lang/ClassLoader;)",
                List.of(keep(vm.mirrorOf(name)), vm.mirrorOf(initializes), loader));
    }

    private ClassType loaded(String name) {
        return (ClassType) vm.classesByName(name).get(0);
    }

    /** @param signature the start of the method's descriptor */
    private Value callStatic(
            ThreadReference thread, ClassType type, String name, String signature, List<? extends Value> arguments) {
        Method method = type.methodsByName(name).stream()
                .filter(it -> it.signature().startsWith(signature))
                .findFirst()
                .orElseThrow();
        return requireNonNull(call(
                thread,
                () -> type.invokeMethod(thread, method, arguments, ObjectReference.INVOKE_SINGLE_THREADED),
                LIMIT_OF_OWN_CALLS));
    }

    /** JDI waits for a call without any limit, so it is made on another thread. */
    private @Nullable Value call(ThreadReference thread, Call call, Duration limit) {
        running = thread;
        var result = new FutureTask<>(call::run);
        DaemonThreads.start("sheets-debugger-call", result);
        try {
            for (long start = System.nanoTime();
                    System.nanoTime() - start < limit.toNanos() && !cancelled.getAsBoolean(); ) {
                try {
                    Value value = result.get(POLL_MILLIS, TimeUnit.MILLISECONDS);
                    return value instanceof ObjectReference object ? keep(object) : value;
                } catch (TimeoutException notYet) {
                    // Look at the time again.
                }
            }
            stop(thread, result);
            throw new Refusal("It had not ended after " + EnglishPhrases.count(limit.toSeconds(), "second")
                    + ", and was stopped.");
        } catch (ExecutionException failure) {
            if (failure.getCause() instanceof InvocationException thrown) {
                throw new Refusal(
                        "It threw "
                                + (formatter == null && limit.equals(LIMIT_OF_OWN_CALLS)
                                        ? thrown.exception().referenceType().name()
                                        : format(thread, keep(thrown.exception()))),
                        failure);
            }
            throw failure.getCause() instanceof RuntimeException cause
                    ? cause
                    : new Refusal("The JVM refused the call: " + failure.getCause(), failure);
        } catch (InterruptedException interrupted) {
            Thread.currentThread().interrupt();
            throw new CancellationException();
        } finally {
            running = result.isDone() ? null : thread;
        }
    }

    /** Throws an error in the thread. The JVM keeps some ready for when it has no memory, so none has to be made. */
    private void stop(ThreadReference thread, Future<?> call) throws InterruptedException {
        try {
            List<ObjectReference> errors = loaded("java.lang.OutOfMemoryError").instances(1);
            thread.stop(errors.get(0));
            call.get(SECONDS_TO_STOP, TimeUnit.SECONDS);
        } catch (ExecutionException stopped) {
            // That is the error, as intended.
        } catch (TimeoutException
                | InvalidTypeException
                | UnsupportedOperationException
                | IllegalThreadStateException stillRunning) {
            throw new Refusal("The expression does not end, and its thread cannot be stopped.", stillRunning);
        }
    }

    /** The other threads run meanwhile, so the collector might take an object that only the debugger knows of. */
    private <T extends ObjectReference> T keep(T object) {
        object.disableCollection();
        synchronized (kept) {
            kept.add(object);
        }
        return object;
    }

    /** Lets go of the objects that earlier calls made. */
    void release() {
        synchronized (kept) {
            kept.forEach(ObjectReference::enableCollection);
            kept.clear();
        }
    }
}
