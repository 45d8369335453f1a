package sheets.java.build;

import java.io.StringReader;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;

/** The little of a {@code pom.xml} that bears on encodings. Profiles are left out, since none is known to be active. */
final class Pom {
    private static final String PROPERTIES = "/project/properties/";
    private static final String PLUGIN = "/project/build/plugins/plugin";
    private static final String MANAGED_PLUGIN = "/project/build/pluginManagement/plugins/plugin";
    private static final int MOST_EXPANSIONS = 20;
    private static final int LONGEST_PATH = 1_000;

    /** The text of elements by their path. A plugin's path holds the compiler plugin's encoding. */
    private final Map<String, String> values = new HashMap<>();

    private Pom() {}

    /** A malformed pom reads as one that says nothing. */
    static Pom read(String xml) {
        XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
        factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
        factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
        // Poms spell their authors' names with HTML's entities, which Maven knows and XML does not.
        factory.setProperty(XMLInputFactory.IS_REPLACING_ENTITY_REFERENCES, false);
        Pom pom = new Pom();
        try {
            pom.collect(factory.createXMLStreamReader(new StringReader(xml)));
            return pom;
        } catch (XMLStreamException malformed) {
            return new Pom();
        }
    }

    /** The encoding of the first pom's sources, given it and its ancestors. */
    static Optional<String> encoding(List<Pom> lineage) {
        Optional<String> value = inherited(lineage, PLUGIN)
                .or(() -> inherited(lineage, MANAGED_PLUGIN))
                .or(() -> inherited(lineage, PROPERTIES + "project.build.sourceEncoding"));
        for (int step = 0; step < MOST_EXPANSIONS && value.isPresent(); step++) {
            String text = value.get();
            int open = text.indexOf("${");
            int close = text.indexOf('}', open);
            if (open < 0 || close < 0) {
                return value;
            }
            value = inherited(lineage, PROPERTIES + text.substring(open + 2, close))
                    .map(property -> text.substring(0, open) + property + text.substring(close + 1));
        }
        return Optional.empty();
    }

    Optional<String> parentPath() {
        String path = values.getOrDefault("/project/parent/relativePath", "../pom.xml");
        return values.containsKey("/project/parent") && !path.isEmpty() ? Optional.of(path) : Optional.empty();
    }

    boolean isChildOf(Pom other) {
        return Objects.equals(values.get("/project/parent/artifactId"), other.values.get("/project/artifactId"));
    }

    private static Optional<String> inherited(List<Pom> lineage, String path) {
        return lineage.stream()
                .map(pom -> pom.values.get(path))
                .filter(Objects::nonNull)
                .findFirst();
    }

    private void collect(XMLStreamReader reader) throws XMLStreamException {
        String path = "";
        StringBuilder text = new StringBuilder();
        while (reader.hasNext()) {
            switch (reader.next()) {
                case XMLStreamConstants.START_ELEMENT -> {
                    path += "/" + reader.getLocalName();
                    text.setLength(0);
                    if (path.length() > LONGEST_PATH) {
                        throw new XMLStreamException("nested too deeply to be a pom");
                    }
                }
                case XMLStreamConstants.CHARACTERS, XMLStreamConstants.CDATA -> text.append(reader.getText());
                case XMLStreamConstants.ENTITY_REFERENCE -> text.append('&').append(reader.getLocalName());
                case XMLStreamConstants.END_ELEMENT -> {
                    if (path.equals(PLUGIN) || path.equals(MANAGED_PLUGIN)) {
                        endPlugin(path);
                    } else {
                        values.put(path, text.toString().strip());
                    }
                    path = path.substring(0, path.lastIndexOf('/'));
                }
                default -> {}
            }
        }
    }

    private void endPlugin(String path) {
        String general = values.remove(path + "/configuration/encoding");
        String ofExecution = values.remove(path + "/executions/execution/configuration/encoding");
        String encoding = general != null ? general : ofExecution;
        if ("maven-compiler-plugin".equals(values.remove(path + "/artifactId")) && encoding != null) {
            values.put(path, encoding);
        }
    }
}
