package sheets.java.agent;

import java.util.function.Predicate;
import org.junit.runner.Description;
import org.junit.runner.manipulation.Filter;

/** Keeps the tests that pass a condition, and the suites that have such a test. */
final class Junit4Filter extends Filter {
    private final Predicate<Description> condition;

    Junit4Filter(Predicate<Description> condition) {
        this.condition = condition;
    }

    @Override
    public boolean shouldRun(Description node) {
        return node.isTest()
                ? condition.test(node)
                : node.getChildren().stream().anyMatch(this::shouldRun);
    }

    @Override
    public String describe() {
        return "the tests that Sheets selected";
    }
}
