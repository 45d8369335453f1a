package sheets.java.assist;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import javax.lang.model.element.Element;
import sheets.core.expert.Assistant;
import sheets.java.bind.javac.JavacSession;
import sheets.java.bind.javac.TypeSourceFormatter;
import sheets.java.bind.source.JavaProgramSnapshot;
import sheets.java.project.JavaFileInfo;
import sheets.java.split.JavaOutline;

/** Finds the declarations of libraries' types and members by their addresses. */
final class LibraryDefinitionFinder {
    private LibraryDefinitionFinder() {}

    static Map<String, Assistant.InLibrary> of(JavaProgramSnapshot program, JavaFileInfo from, List<String> addresses) {
        return JavacSession.probe(program, program.setOf(from), javac -> {
            Map<String, Assistant.InLibrary> found = new LinkedHashMap<>();
            addresses.forEach(address -> find(javac, address).ifPresent(it -> found.put(address, it)));
            return found;
        });
    }

    private static Optional<Assistant.InLibrary> find(JavacSession javac, String address) {
        return Stream.ofNullable(javac.typeNamed(address.replaceFirst("#.*", "")))
                .<Element>flatMap(type -> Stream.concat(Stream.of(type), type.getEnclosedElements().stream()))
                .filter(element -> javac.symbols()
                        .of(element)
                        .filter(it -> it.address().equals(address))
                        .isPresent())
                .findFirst()
                .flatMap(element -> declarationOf(javac, element));
    }

    private static Optional<Assistant.InLibrary> declarationOf(JavacSession javac, Element element) {
        return LibrarySourceFinder.sourceOf(javac, element)
                .or(() -> LibrarySourceFinder.signaturesOf(javac, element))
                .map(found -> {
                    JavaOutline outline = found.outline();
                    int offset = SymbolInfoProvider.offsetOfName(
                            outline.tokens(), outline.declaration(found.part()), TypeSourceFormatter.nameOf(element));
                    return new Assistant.InLibrary(
                            outline.source().path(), outline.source().text(), offset);
                });
    }
}
