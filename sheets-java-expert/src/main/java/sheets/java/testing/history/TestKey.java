package sheets.java.testing.history;

/**
 * A test method, as JUnit runs it. All the runs of a parameterized method have one key.
 *
 * @param selected the binary name of the class that was given to JUnit, which may be an outer class or a suite
 * @param runIn the class whose instance runs it, which may inherit the method
 * @param method empty for a failure of the class as a whole
 * @param parameters their types as the JUnit Platform writes them, or empty if unknown
 */
public record TestKey(String selected, String runIn, String method, String parameters) {
    /** Reads what {@link #toString} or the agent wrote. */
    public static TestKey parse(String text) {
        String[] parts = text.split("\\|", -1);
        return new TestKey(parts[0], parts[1], parts[2], parts[3]);
    }

    /** How the agent is told to run it. Overloads run together. */
    public String filter() {
        return runIn + "#" + method;
    }

    @Override
    public String toString() {
        return String.join("|", selected, runIn, method, parameters);
    }
}
