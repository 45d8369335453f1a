package sheets.java.build;

import java.io.StringReader;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;

/**
 * An element of a pom.
 *
 * @param appends whether its children are added to those that it inherits, instead of replacing them
 */
record PomXmlElement(String name, String text, List<PomXmlElement> children, boolean appends) {
    static final PomXmlElement NOTHING = new PomXmlElement("", "", List.of(), false);

    private static final int DEEPEST = 100;

    /** The top element. Malformed text reads as {@link #NOTHING}. */
    static PomXmlElement read(String xml) {
        XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
        factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
        factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
        // Poms use HTML entities in their authors' names, which Maven accepts and XML does not define.
        factory.setProperty(XMLInputFactory.IS_REPLACING_ENTITY_REFERENCES, false);
        try {
            List<PomXmlElement> top = contents(factory.createXMLStreamReader(new StringReader(xml)), "", 0).children;
            return top.isEmpty() ? NOTHING : top.get(0);
        } catch (XMLStreamException malformed) {
            return NOTHING;
        }
    }

    /** The elements at a path such as {@code build/plugins/*}, in order. */
    List<PomXmlElement> all(String path) {
        int slash = path.indexOf('/');
        String step = slash < 0 ? path : path.substring(0, slash);
        List<PomXmlElement> found = new ArrayList<>();
        for (PomXmlElement child : children) {
            if (step.equals("*") || step.equals(child.name)) {
                found.addAll(slash < 0 ? List.of(child) : child.all(path.substring(slash + 1)));
            }
        }
        return found;
    }

    /** The elements at a path below each of several others, in order. */
    static List<PomXmlElement> allIn(List<PomXmlElement> parents, String path) {
        return parents.stream().flatMap(parent -> parent.all(path).stream()).toList();
    }

    boolean has(String path) {
        return !all(path).isEmpty();
    }

    boolean has(String path, String value) {
        return get(path).equals(value);
    }

    /** The text of the first element at a path. */
    Optional<String> find(String path) {
        return all(path).stream().findFirst().map(PomXmlElement::text);
    }

    /** Like {@link #find}, but empty text where there is none. */
    String get(String path) {
        return find(path).orElse("");
    }

    private static PomXmlElement contents(XMLStreamReader reader, String name, int depth) throws XMLStreamException {
        if (depth > DEEPEST) {
            throw new XMLStreamException("nested too deeply to be a pom");
        }
        boolean appends = depth > 0 && "append".equals(reader.getAttributeValue(null, "combine.children"));
        var text = new StringBuilder();
        List<PomXmlElement> children = new ArrayList<>(0);
        while (reader.hasNext() && reader.next() != XMLStreamConstants.END_ELEMENT) {
            switch (reader.getEventType()) {
                case XMLStreamConstants.START_ELEMENT ->
                    children.add(contents(reader, reader.getLocalName(), depth + 1));
                case XMLStreamConstants.CHARACTERS, XMLStreamConstants.CDATA -> text.append(reader.getText());
                case XMLStreamConstants.ENTITY_REFERENCE -> text.append('&').append(reader.getLocalName());
                default -> {}
            }
        }
        return new PomXmlElement(name, text.toString().strip(), children, appends);
    }
}
