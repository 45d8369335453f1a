package sheets.java.refactor;

import java.util.List;

/** The old and new parameters of a method, matched by name. */
record Reordering(List<Parameter> old, List<Parameter> fresh) {
    /** Where a parameter was, or -1 for a new one. */
    int originOf(Parameter parameter) {
        return old.stream().map(Parameter::name).toList().indexOf(parameter.name());
    }

    /** Where the item at an index goes, or -1 if it is dropped. */
    int placeOf(int index) {
        return fresh.stream().map(this::originOf).toList().indexOf(Math.min(index, old.size() - 1));
    }
}
