package sheets.java.debug;

import com.sun.jdi.AbsentInformationException;
import com.sun.jdi.IncompatibleThreadStateException;
import com.sun.jdi.LocalVariable;
import com.sun.jdi.Location;
import com.sun.jdi.ObjectReference;
import com.sun.jdi.StackFrame;
import com.sun.jdi.ThreadReference;
import com.sun.jdi.VMDisconnectedException;
import com.sun.jdi.Value;
import com.sun.jdi.event.BreakpointEvent;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import sheets.core.model.Fragment;
import sheets.core.model.FragmentId;
import sheets.core.model.Refusal;
import sheets.core.tool.DebugSession;

/** A thread at a breakpoint. Each call in the JVM makes its frames invalid, so they are fetched anew each time. */
final class JdiStop implements DebugSession.Stop {
    private static final int MOST_FRAMES = 1_000;

    private final ThreadReference thread;
    private final Location place;
    private final SourceLocator locator;
    private final RemoteInvoker invoker;
    private final ExpressionCompiler compiler;

    /** A question about the stopped thread. */
    private interface Question<T> {
        T ask() throws IncompatibleThreadStateException;
    }

    JdiStop(BreakpointEvent event, SourceLocator locator, RemoteInvoker invoker, ExpressionCompiler compiler) {
        thread = event.thread();
        place = event.location();
        this.locator = locator;
        this.invoker = invoker;
        this.compiler = compiler;
    }

    @Override
    public FragmentId fragment() {
        return asking(() -> locator.fragmentOf(place)
                .map(Fragment::id)
                .orElseGet(() ->
                        locator.fileOf(place.declaringType()).orElseThrow().id()));
    }

    @Override
    public int line() {
        return asking(place::lineNumber);
    }

    @Override
    public String thread() {
        return asking(thread::name);
    }

    /** The classes that the JVM makes for lambdas and method handles are left out, as in a stack trace. */
    @Override
    public List<String> stack() {
        return asking(() -> thread.frames(0, Math.min(thread.frameCount(), MOST_FRAMES)).stream()
                .map(StackFrame::location)
                .filter(it ->
                        !it.declaringType().name().contains("/") && !it.method().isBridge())
                .map(locator::addressOf)
                .toList());
    }

    @Override
    public Map<String, String> variables() {
        return asking(() -> {
            Map<String, String> shown = new LinkedHashMap<>();
            values().forEach((name, value) -> shown.put(name, invoker.format(thread, value)));
            return shown;
        });
    }

    @Override
    public String evaluate(String expression, Duration limit) {
        return asking(() -> {
            Map<String, @Nullable Value> values = values();
            if (values.containsKey(expression.strip())) {
                return invoker.format(thread, values.get(expression.strip()));
            }
            var where = new ExpressionCompiler.Context(
                    locator.fileOf(place.declaringType()).orElseThrow(),
                    place.lineNumber(),
                    place.method().name(),
                    place.method().returnTypeName().equals("void"),
                    Set.copyOf(values.keySet()));
            ExpressionClasses compiled = compiler.compile(expression, where);
            List<@Nullable Value> arguments = new ArrayList<>();
            for (String name : compiled.parameters()) {
                if (!values.containsKey(name)) {
                    throw new Refusal(name + " is not available here, since the running code does not use it.");
                }
                arguments.add(values.get(name));
            }
            Value result = invoker.evaluate(thread, place.declaringType().classLoader(), compiled, arguments, limit);
            return compiled.isVoid() ? "" : invoker.format(thread, result);
        });
    }

    /** The innermost frame's variables, and {@code this}. */
    private Map<String, @Nullable Value> values() throws IncompatibleThreadStateException {
        StackFrame frame = thread.frame(0);
        Map<String, @Nullable Value> values = new LinkedHashMap<>();
        // Before super() has run, no code may touch the object.
        ObjectReference self = place.method().isConstructor() && place.codeIndex() == 0 ? null : frame.thisObject();
        if (self != null) {
            values.put("this", self);
        }
        try {
            List<LocalVariable> visible =
                    frame.visibleVariables().stream().sorted().toList();
            Map<LocalVariable, Value> found = frame.getValues(visible);
            visible.forEach(variable -> values.put(variable.name(), found.get(variable)));
        } catch (AbsentInformationException noNames) {
            List<Value> arguments = frame.getArgumentValues();
            IntStream.range(0, arguments.size()).forEach(index -> values.put("arg" + index, arguments.get(index)));
        }
        return values;
    }

    private static <T> T asking(Question<T> question) {
        try {
            return question.ask();
        } catch (VMDisconnectedException ended) {
            throw new Refusal("The program ended while it was stopped.", ended);
        } catch (IncompatibleThreadStateException running) {
            throw new Refusal("The thread is still running an expression that could not be stopped.", running);
        }
    }
}
