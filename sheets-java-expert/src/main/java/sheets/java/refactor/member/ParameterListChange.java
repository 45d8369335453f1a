package sheets.java.refactor.member;

import java.util.List;

/** The old and new parameters of a method, matched by name. */
record ParameterListChange(List<UserEnteredParameter> old, List<UserEnteredParameter> fresh) {
    /** Where a parameter was, or -1 for a new one. */
    int originOf(UserEnteredParameter parameter) {
        return old.stream().map(UserEnteredParameter::name).toList().indexOf(parameter.name());
    }

    /** Where the item at an index goes, or -1 if it is dropped. */
    int placeOf(int index) {
        return fresh.stream().map(this::originOf).toList().indexOf(Math.min(index, old.size() - 1));
    }

    /** Whether the same names come in the same order, and variable arguments are neither gained nor lost. */
    boolean keepsPlaces() {
        return placesOf(old).equals(placesOf(fresh));
    }

    private static List<String> placesOf(List<UserEnteredParameter> parameters) {
        return parameters.stream()
                .map(it -> it.name() + (it.takesTheRest() ? "..." : ""))
                .toList();
    }
}
