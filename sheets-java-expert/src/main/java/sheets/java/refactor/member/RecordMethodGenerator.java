package sheets.java.refactor.member;

import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.lang.model.element.Element;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.Name;
import javax.lang.model.element.TypeElement;
import sheets.java.refactor.imports.RequiredImportCollector;

/** Generates explicit versions of a record's implicit methods, which have no {@code super} method to call. */
final class RecordMethodGenerator {
    private RecordMethodGenerator() {}

    /** The method's source, indented with tabs. Empty if it is not an implicit method of a record. */
    static Optional<String> writtenOut(TypeElement type, String signature, RequiredImportCollector importer) {
        if (type.getKind() != ElementKind.RECORD) {
            return Optional.empty();
        }
        Stream<Name> components = type.getRecordComponents().stream().map(Element::getSimpleName);
        return switch (signature) {
            case "toString()" -> {
                Stream<String> items = components.map(it -> it + "=\" + " + it + " + \"");
                String text = items.collect(Collectors.joining(", ", "\"" + type.getSimpleName() + "[", "]\""));
                yield method("String toString()", text);
            }
            case "hashCode()" -> {
                Stream<String> hashes = components.map(it -> objects(importer) + ".hashCode(" + it + ")");
                String sum = hashes.reduce((all, next) -> "31 * (" + all + ") + " + next)
                        .orElse("0");
                yield method("int hashCode()", sum);
            }
            case "equals(Object)" -> {
                String tests = components
                        .map(it -> "\n\t\t\t&& " + objects(importer) + ".equals(this." + it + ", other." + it + ")")
                        .collect(Collectors.joining());
                String test = "object instanceof " + type.getSimpleName() + " other";
                yield method("boolean equals(Object object)", test + tests);
            }
            default -> Optional.empty();
        };
    }

    private static String objects(RequiredImportCollector importer) {
        return importer.nameFor("java.util.Objects");
    }

    private static Optional<String> method(String head, String result) {
        return Optional.of("@Override\npublic " + head + " {\n\treturn " + result + ";\n}");
    }
}
