package sheets.java.testing.history;

import static java.util.Objects.requireNonNull;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.objectweb.asm.Type;
import sheets.core.model.FragmentId;
import sheets.java.testing.classes.CompiledClass;
import sheets.java.testing.classes.CompiledMethod;
import sheets.java.testing.classes.CompiledSet;

/** The project's classes on the class path of one run, looked up by name and by probe. */
public final class RuntimeClasses {
    private final List<CompiledClass> own;
    private final List<CompiledClass> all = new ArrayList<>();
    private final Map<String, Integer> indexOfName = new HashMap<>();
    private final NavigableMap<Integer, Integer> indexOfProbe = new TreeMap<>();
    private final Map<Integer, BitSet> closures = new HashMap<>();

    /** A method, and the class that declares it. */
    public record MethodInClass(CompiledClass type, CompiledMethod method) {}

    /** @param sets the set that is run, and then the others */
    public RuntimeClasses(List<CompiledSet> sets) {
        own = List.copyOf(sets.get(0).classes());
        for (CompiledSet set : sets) {
            for (CompiledClass type : set.classes()) {
                indexOfName.putIfAbsent(type.name(), all.size());
                indexOfProbe.put(type.firstProbe(), all.size());
                all.add(type);
            }
        }
    }

    /** Those of the set that is run. */
    public List<CompiledClass> own() {
        return own;
    }

    public List<CompiledClass> all() {
        return all;
    }

    public Optional<CompiledClass> named(String binaryName) {
        return Optional.ofNullable(indexOfName.get(binaryName.replace('.', '/')))
                .map(all::get);
    }

    /** The index in {@link #all} of the class that has a probe. */
    int indexOf(int probe) {
        return requireNonNull(indexOfProbe.floorEntry(probe)).getValue();
    }

    /** Empty for a class's own probe. */
    public Optional<MethodInClass> methodOf(int probe) {
        CompiledClass type = all.get(indexOf(probe));
        return probe == type.firstProbe()
                ? Optional.empty()
                : Optional.of(new MethodInClass(type, type.methods().get(probe - type.firstProbe() - 1)));
    }

    /** A class and its supertypes in the project, the nearest first. */
    public Stream<CompiledClass> withSupertypes(CompiledClass type) {
        return Stream.concat(
                Stream.of(type),
                type.supertypes().stream().flatMap(name -> named(name).stream()).flatMap(this::withSupertypes));
    }

    public Optional<CompiledMethod> methodOf(TestKey test) {
        List<CompiledMethod> named = named(test.runIn()).stream()
                .flatMap(this::withSupertypes)
                .flatMap(type -> type.methods().stream())
                .filter(method -> method.name().equals(test.method()) && method.isDeclared())
                .toList();
        return named.stream()
                .filter(method -> parametersOf(method).equals(test.parameters()))
                .findFirst()
                // A build tool's report has only the simple names of the types.
                .or(() -> named.stream()
                        .filter(method ->
                                parametersOf(method).replaceAll("[^ ]*[.$]", "").equals(test.parameters()))
                        .findFirst())
                .or(() -> named.stream().findFirst());
    }

    /** A test's method. For one that has none in the project, its class. */
    public Optional<FragmentId> fragmentOf(TestKey test) {
        return methodOf(test)
                .map(method -> method.fragments().get(0).id())
                .or(() -> Stream.of(test.runIn(), test.selected())
                        .flatMap(name -> named(name).stream())
                        .flatMap(type -> type.origin().fragment().stream())
                        .findFirst());
    }

    private static String parametersOf(CompiledMethod method) {
        return Stream.of(Type.getArgumentTypes(method.descriptor()))
                .map(type ->
                        type.getSort() == Type.ARRAY ? type.getDescriptor().replace('/', '.') : type.getClassName())
                .collect(Collectors.joining(", "));
    }

    /** The indexes of a class and of all that its shape leads to. Reflection can reach those without running their code. */
    BitSet reachableFrom(int index) {
        BitSet reached = closures.get(index);
        if (reached == null) {
            reached = new BitSet();
            reached.set(index);
            for (Deque<Integer> open = new ArrayDeque<>(List.of(index)); !open.isEmpty(); ) {
                CompiledClass type = all.get(open.pop());
                String packageInfo = type.name().substring(0, type.name().lastIndexOf('/') + 1) + "package-info";
                for (int next : indexesOf(Stream.concat(type.mentions().stream(), Stream.of(packageInfo)))
                        .toArray()) {
                    if (!reached.get(next)) {
                        reached.set(next);
                        open.push(next);
                    }
                }
            }
            closures.put(index, reached);
        }
        return reached;
    }

    IntStream indexesOf(Stream<String> internalNames) {
        return internalNames
                .mapToInt(name -> indexOfName.getOrDefault(name, -1))
                .filter(index -> index >= 0);
    }
}
