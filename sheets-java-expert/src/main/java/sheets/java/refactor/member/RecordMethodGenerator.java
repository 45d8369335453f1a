package sheets.java.refactor.member;

import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import javax.lang.model.element.ElementKind;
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
        List<String> components = type.getRecordComponents().stream()
                .map(it -> it.getSimpleName().toString())
                .toList();
        return switch (signature) {
            case "toString()" ->
                method(
                        "String toString()",
                        components.stream()
                                .map(it -> it + "=\" + " + it + " + \"")
                                .collect(Collectors.joining(", ", "\"" + type.getSimpleName() + "[", "]\"")));
            case "hashCode()" ->
                method(
                        "int hashCode()",
                        components.stream()
                                .map(it -> objects(importer) + ".hashCode(" + it + ")")
                                .reduce((sum, next) -> "31 * (" + sum + ") + " + next)
                                .orElse("0"));
            case "equals(Object)" ->
                method(
                        "boolean equals(Object object)",
                        "object instanceof " + type.getSimpleName() + " other"
                                + components.stream()
                                        .map(it -> "\n\t\t\t&& " + objects(importer) + ".equals(this." + it + ", other."
                                                + it + ")")
                                        .collect(Collectors.joining()));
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
