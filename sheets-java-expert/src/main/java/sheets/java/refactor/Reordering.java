package sheets.java.refactor;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** From some parameters to others. Each is known by its name. */
record Reordering(List<Parameter> old, List<Parameter> fresh) {
    /** Where a parameter was, or -1 for a new one. */
    int originOf(Parameter parameter) {
        return old.stream().map(Parameter::name).toList().indexOf(parameter.name());
    }

    /** Where the item at an index goes, or -1 if it is dropped. */
    int placeOf(int index) {
        return fresh.stream().map(this::originOf).toList().indexOf(Math.min(index, old.size() - 1));
    }

    /** Whether a call would drop an argument that acts, or evaluate two in another order. */
    boolean disturbs(ItemList call) {
        List<ItemList.Item> items = call.items();
        return IntStream.range(0, items.size())
                .anyMatch(one -> placeOf(one) < 0
                        ? items.get(one).effect() == Effect.ACTS
                        : IntStream.range(one + 1, items.size())
                                .filter(other -> 0 <= placeOf(other) && placeOf(other) < placeOf(one))
                                .anyMatch(other -> items.get(other)
                                        .effect()
                                        .clashesWith(items.get(one).effect())));
    }

    /** Whether a body names a parameter that it is to lose. */
    boolean starves(ItemList declaration) {
        return IntStream.range(0, declaration.items().size())
                .anyMatch(index ->
                        placeOf(index) < 0 && declaration.items().get(index).isUsed());
    }

    /** A new parameter that would take over a name in a body. */
    Optional<String> hiderIn(ItemList declaration) {
        return fresh.stream()
                .filter(it -> originOf(it) < 0)
                .map(Parameter::name)
                .filter(declaration.outerNames()::contains)
                .findFirst();
    }
}
