package sheets.java.debug;

import com.sun.jdi.AbsentInformationException;
import com.sun.jdi.Location;
import com.sun.jdi.Method;
import com.sun.jdi.ReferenceType;
import com.sun.jdi.VirtualMachine;
import com.sun.jdi.request.BreakpointRequest;
import com.sun.jdi.request.ClassPrepareRequest;
import com.sun.jdi.request.EventRequest;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;
import sheets.java.project.JavaFileInfo;

/** Sets breakpoints in the classes that are loaded, and in the others as they are. Thread-safe. */
final class BreakpointInstaller {
    private final VirtualMachine vm;
    private final SourceLocator locator;
    private final Consumer<String> notices;
    private final Map<JavaFileInfo, List<Wanted>> byFile = new HashMap<>();
    private final Set<Location> installed = new HashSet<>();
    private final Set<String> watchedNames = new HashSet<>();
    private final Set<String> reported = new HashSet<>();

    /**
     * Some lines of a file.
     *
     * @param method the name of the method whose first instruction is wanted, or empty for the first line that has code
     */
    record Wanted(int firstLine, int lastLine, String method) {}

    BreakpointInstaller(VirtualMachine vm, SourceLocator locator, Consumer<String> notices) {
        this.vm = vm;
        this.locator = locator;
        this.notices = notices;
    }

    synchronized void add(JavaFileInfo file, Wanted wanted) {
        byFile.computeIfAbsent(file, any -> new ArrayList<>()).add(wanted);
        for (String name : SourceLocator.topLevelNamesOf(file)) {
            // A filter in the JVM keeps all other classes from stopping it.
            for (String pattern : watchedNames.add(name) ? List.of(name, name + "$*") : List.<String>of()) {
                ClassPrepareRequest request = vm.eventRequestManager().createClassPrepareRequest();
                request.addClassFilter(pattern);
                request.setSuspendPolicy(EventRequest.SUSPEND_EVENT_THREAD);
                request.enable();
            }
            vm.allClasses().stream()
                    .filter(type -> (type.name() + "$").startsWith(name + "$") && type.isPrepared())
                    .forEach(this::install);
        }
    }

    synchronized void install(ReferenceType type) {
        Optional<JavaFileInfo> file = locator.fileOf(type);
        boolean hasLines = true;
        for (Method method : type.methods()) {
            try {
                List<Location> lines = method.isBridge() ? List.of() : method.allLineLocations();
                file.map(byFile::get)
                        .orElse(List.of())
                        .forEach(wanted -> placeIn(method, lines, wanted).ifPresent(this::install));
            } catch (AbsentInformationException none) {
                hasLines &= method.isSynthetic();
            }
        }
        if (!hasLines && !type.name().contains("$") && reported.add(type.name())) {
            notices.accept(type.name()
                    + " was compiled without line numbers, so it can have no breakpoint. Compile it with -g.");
        }
    }

    /** A line such as a loop's head has several runs of instructions. Only the first counts, or it would stop twice. */
    private static Optional<Location> placeIn(Method method, List<Location> lines, Wanted wanted) {
        Stream<Location> inRange = lines.stream()
                .filter(it -> wanted.firstLine() <= it.lineNumber() && it.lineNumber() <= wanted.lastLine());
        if (wanted.method().isEmpty()) {
            return inRange.findFirst().filter(any -> wanted.firstLine() == wanted.lastLine() || !method.isSynthetic());
        }
        // A method of an anonymous class inside it may have the same name.
        boolean isDeclared = method.name().equals(wanted.method())
                && !method.declaringType().name().matches(".*\\$\\d.*");
        return inRange.findFirst().filter(any -> isDeclared).map(any -> method.location());
    }

    private void install(Location place) {
        if (installed.add(place)) {
            BreakpointRequest request = vm.eventRequestManager().createBreakpointRequest(place);
            request.setSuspendPolicy(EventRequest.SUSPEND_EVENT_THREAD);
            request.enable();
        }
    }
}
