package sheets.java.testing;

import java.util.ArrayDeque;
import java.util.Collection;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;
import sheets.core.model.FragmentId;
import sheets.java.testing.classes.CompiledClass;
import sheets.java.testing.history.RuntimeClasses;
import sheets.java.testing.history.TestDependencies;
import sheets.java.testing.history.TestKey;

/**
 * Turns a request into the classes to give to JUnit, each with the methods to keep.
 *
 * <p>A selection maps a class's binary name to its {@link TestKey#filter filters}. An empty set means the whole class.
 */
final class TestSelector {
    private final RuntimeClasses classes;
    private final TestClassFilter filter;

    TestSelector(RuntimeClasses classes, TestClassFilter filter) {
        this.classes = classes;
        this.filter = filter;
    }

    Map<String, Set<String>> all() {
        Map<String, Set<String>> selection = new TreeMap<>();
        classes.own().stream().filter(filter::accepts).forEach(type -> selection.put(type.binaryName(), Set.of()));
        return selection;
    }

    /**
     * The tests among some fragments, in every class that runs them. A class that the build leaves out runs only if
     * nothing else would, as when the user asks for just that class.
     */
    Map<String, Set<String>> within(Set<FragmentId> fragments) {
        Map<String, Set<String>> selection = new TreeMap<>();
        for (CompiledClass type : classes.own()) {
            if (!type.canBeSelected()) {
                continue;
            }
            Set<String> filters = new TreeSet<>();
            boolean isWhole = fragments.contains(type.origin().type());
            for (CompiledClass runIn : isWhole ? List.<CompiledClass>of() : withInnerClasses(type)) {
                classes.withSupertypes(runIn)
                        .flatMap(it -> it.methods().stream())
                        .filter(method -> method.isDeclared() && !method.name().startsWith("<"))
                        .filter(method ->
                                fragments.contains(method.fragments().get(0).id())
                                        || fragments.contains(runIn.origin().type()))
                        .forEach(method -> filters.add(runIn.binaryName() + "#" + method.name()));
            }
            if (isWhole || !filters.isEmpty()) {
                selection.put(type.binaryName(), filters);
            }
        }
        Set<String> usual = all().keySet();
        if (selection.keySet().stream().anyMatch(usual::contains)) {
            selection.keySet().retainAll(usual);
        }
        return selection;
    }

    /** A class, and the inner classes that it declares or inherits, where {@code @Nested} tests are. */
    private Collection<CompiledClass> withInnerClasses(CompiledClass type) {
        Map<String, CompiledClass> found = new LinkedHashMap<>(Map.of(type.name(), type));
        for (Deque<CompiledClass> open = new ArrayDeque<>(List.of(type)); !open.isEmpty(); ) {
            classes.withSupertypes(open.pop())
                    .forEach(outer -> outer.mentions().stream()
                            .filter(name -> name.startsWith(outer.name() + "$"))
                            .flatMap(name -> classes.named(name).stream())
                            .filter(inner -> !inner.canBeSelected() && found.putIfAbsent(inner.name(), inner) == null)
                            .forEach(open::push));
        }
        return found.values();
    }

    /** Leaves out the tests that have passed with the present code. */
    static Map<String, Set<String>> affected(Map<String, Set<String>> selection, TestDependencies dependencies) {
        Map<String, Set<String>> affected = new TreeMap<>();
        selection.forEach((type, filters) -> dependencies
                .affectedIn(type)
                .ifPresentOrElse(
                        tests -> {
                            Set<String> left = tests.stream()
                                    .map(TestKey::filter)
                                    .filter(it -> filters.isEmpty() || filters.contains(it))
                                    .collect(Collectors.toCollection(TreeSet::new));
                            if (!left.isEmpty()) {
                                affected.put(type, left);
                            }
                        },
                        () -> {
                            // Some of its tests may have passed one by one, before the whole class ever ran.
                            Set<String> left = new TreeSet<>(filters);
                            left.removeAll(dependencies.settledIn(type));
                            if (filters.isEmpty() || !left.isEmpty()) {
                                affected.put(type, left);
                            }
                        }));
        return affected;
    }
}
