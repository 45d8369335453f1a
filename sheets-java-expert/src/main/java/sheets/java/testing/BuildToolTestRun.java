package sheets.java.testing;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.parsers.ParserConfigurationException;
import org.w3c.dom.Element;
import org.w3c.dom.NodeList;
import org.xml.sax.SAXException;
import sheets.core.model.FragmentId;
import sheets.core.model.Refusal;
import sheets.core.model.Snapshot;
import sheets.core.tool.TestListener;
import sheets.core.tool.TestResult;
import sheets.core.tool.TestResult.Outcome;
import sheets.java.build.SourceSetBuildInfo;
import sheets.java.build.SourceSetBuildInfo.Fact;
import sheets.java.run.BuildToolCommandLines;
import sheets.java.testing.history.RuntimeClasses;
import sheets.java.testing.history.TestDependencies;
import sheets.java.testing.history.TestKey;

/** Has Maven or Gradle run one set's tests, and reads the results from its XML reports. Nothing is known of what they ran. */
record BuildToolTestRun(
        Snapshot snapshot,
        SourceSetBuildInfo set,
        RuntimeClasses classes,
        TestDependencies dependencies,
        TestListener listener) {
    private static final Pattern PARAMETERS = Pattern.compile("\\p{javaJavaIdentifierPart}+[({]([^)}]*)[)}]");

    /** @param isAll whether the tool is to choose the tests itself */
    void run(Map<String, Set<String>> selection, boolean isAll, Map<String, String> environment) throws IOException {
        Map<String, Set<String>> methods = new TreeMap<>();
        selection.forEach((type, filters) -> {
            if (filters.isEmpty()) {
                methods.put(type, new TreeSet<>());
            }
            filters.stream()
                    .map(it -> it.split("#", 2))
                    .forEach(it -> methods.computeIfAbsent(it[0], any -> new TreeSet<>())
                            .add(it[1]));
        });
        Map<Path, Long> before = reports();
        OptionalInt status = new BuildToolCommandLines(snapshot)
                .test(set, isAll ? Map.of() : methods)
                .run(environment, false, snapshot::isAbandoned, listener::output);
        snapshot.throwIfAbandoned();
        Map<TestKey, Outcome> outcomes = new HashMap<>();
        for (Map.Entry<Path, Long> report : reports().entrySet()) {
            if (!report.getValue().equals(before.get(report.getKey()))) {
                read(report.getKey(), outcomes);
            }
        }
        var nothing = new TestDependencies.Footprint();
        outcomes.forEach((test, outcome) ->
                dependencies.add(test, outcome, nothing, nothing, TestDependencies.Reach.ALL_CODE, false));
        if (status.orElse(1) != 0 && !outcomes.containsValue(Outcome.FAILED)) {
            throw new Refusal("The build tool failed with status " + status.orElse(1)
                    + ", and reported no failed test. Its output says why.");
        }
    }

    /** Each report in the module's build folder, with the time at which it was written. */
    private Map<Path, Long> reports() throws IOException {
        Path module = set.paths(Fact.MODULE).get(0);
        Path output = set.paths(Fact.OUTPUT).get(0);
        Path build = output.startsWith(module)
                ? module.resolve(module.relativize(output).getName(0))
                : requireNonNull(output.getParent());
        if (!Files.isDirectory(build)) {
            return Map.of();
        }
        try (Stream<Path> all = Files.walk(build, 3)) {
            return all.filter(file -> String.valueOf(file.getFileName()).matches("TEST-.*\\.xml"))
                    .collect(
                            Collectors.toMap(file -> file, file -> file.toFile().lastModified()));
        }
    }

    private void read(Path report, Map<TestKey, Outcome> outcomes) throws IOException {
        NodeList cases;
        try {
            DocumentBuilderFactory factory = DocumentBuilderFactory.newDefaultInstance();
            factory.setFeature("http://apache.org/xml/features/disallow-doctype-decl", true);
            cases = factory.newDocumentBuilder().parse(report.toFile()).getElementsByTagName("testcase");
        } catch (ParserConfigurationException | SAXException malformed) {
            throw new Refusal("The test report " + report + " cannot be read: " + malformed.getMessage(), malformed);
        }
        for (int index = 0; index < cases.getLength(); index++) {
            var each = (Element) cases.item(index);
            String type = each.getAttribute("classname");
            String name = each.getAttribute("name");
            var test = new TestKey(
                    type.replaceFirst("\\$.*", ""),
                    type,
                    name.replaceFirst("(?s)\\P{javaJavaIdentifierPart}.*", ""),
                    parametersIn(name));
            Optional<Element> problem = Stream.of("failure", "error", "skipped")
                    .flatMap(tag -> Stream.ofNullable(
                            (Element) each.getElementsByTagName(tag).item(0)))
                    .findFirst();
            Outcome outcome = problem.map(it -> it.getTagName().equals("skipped") ? Outcome.SKIPPED : Outcome.FAILED)
                    .orElse(Outcome.PASSED);
            outcomes.merge(test, outcome, Outcome::and);
            String time = each.getAttribute("time").replace(",", "");
            long millis = time.matches("\\d+(\\.\\d+)?") ? Math.round(Double.parseDouble(time) * 1_000) : 0;
            String message = problem.map(it -> it.getAttribute(it.hasAttribute("message") ? "message" : "type"))
                    .orElse("");
            Optional<FragmentId> fragment = classes.fragmentOf(test);
            if (fragment.isEmpty() && outcome == Outcome.FAILED) {
                throw new Refusal("A test failed that is in no source file of the project: " + type + " " + name + ": "
                        + message);
            }
            fragment.ifPresent(id -> listener.finished(new TestResult(
                    id,
                    name,
                    outcome,
                    millis,
                    message,
                    problem.map(Element::getTextContent).orElse(""),
                    Optional.empty())));
        }
    }

    /** A report names a method that has parameters as in {@code sums(int, TestInfo)[1]}. */
    private static String parametersIn(String name) {
        Matcher list = PARAMETERS.matcher(name);
        return list.lookingAt() ? list.group(1) : "";
    }
}
