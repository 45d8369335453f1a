package sheets.java.assist;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.StringWriter;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.lang.model.element.Element;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.PackageElement;
import javax.lang.model.element.TypeElement;
import sheets.core.expert.Part;
import sheets.core.expert.Source;
import sheets.core.model.Kind;
import sheets.core.text.LineIndex;
import sheets.java.bind.javac.JavacSession;
import sheets.java.bind.source.JavaSymbol;
import sheets.java.lex.JavaLexer;
import sheets.java.library.JavaLibraries;
import sheets.java.split.JavaDeclaration;
import sheets.java.split.JavaOutline;

/** Reads documentation and parameter names from source outside the project. It never decompiles, so it is quick. */
final class LibrarySourceFinder {
    private static final int FILES_KEPT = 12;

    private final Map<String, Optional<JavaOutline>> recent = new LinkedHashMap<>(FILES_KEPT, 0.75f, true);

    /** The parameter names of a library file's methods, by address. Completion asks for hundreds at each key. */
    private final Map<String, Map<String, List<String>>> parameters = new ConcurrentHashMap<>();

    private int seenDownloads;

    /** A declaration, as a part of a source file. */
    record Found(JavaOutline outline, int part) {
        String text() {
            Part own = outline.parts().get(part);
            return outline.source().text().substring(own.start(), own.end());
        }
    }

    /** The declaration of a library's type or member, if its source is available. */
    static Optional<Found> sourceOf(JavacSession javac, Element element) {
        var finder = at(javac);
        return javac.symbols()
                .of(element)
                .filter(symbol -> symbol.file().isEmpty())
                .flatMap(symbol ->
                        finder.outlineOf(javac, outermost(element)).flatMap(outline -> find(outline, symbol)));
    }

    /** Generates signatures from what the compiler knows, for a type that has neither a source nor a library. */
    static Optional<Found> signaturesOf(JavacSession javac, Element element) {
        TypeElement top = outermost(element);
        StringWriter text =
                new StringWriter().append("// No source was found for this class, so only its signatures are shown.\n");
        javac.elements().printElements(text, top);
        var outline = JavaOutline.of(new Source(pathOf(top), LineIndex.withLf(text.toString())));
        return javac.symbols().of(element).flatMap(symbol -> find(outline, symbol));
    }

    /** Drops what was read, and what was found missing, once a library has gained its sources. */
    private synchronized void forgetIfOutdated(JavacSession javac) {
        int downloads =
                JavaLibraries.downloads(javac.program().snapshot().site()).get();
        if (downloads != seenDownloads) {
            seenDownloads = downloads;
            recent.clear();
            parameters.clear();
        }
    }

    private static LibrarySourceFinder at(JavacSession javac) {
        var finder =
                javac.program().snapshot().site().service(LibrarySourceFinder.class, any -> new LibrarySourceFinder());
        finder.forgetIfOutdated(javac);
        return finder;
    }

    /** The parameter names from the class file or the source, or {@code arg0} and so on if neither has them. */
    static List<String> parameterNames(JavacSession javac, ExecutableElement routine) {
        List<String> own = routine.getParameters().stream()
                .map(it -> it.getSimpleName().toString())
                .toList();
        return Optional.of(routine)
                .filter(any -> own.contains("arg0"))
                .flatMap(javac.symbols()::of)
                .map(symbol -> at(javac).parametersIn(javac, outermost(routine)).get(symbol.address()))
                .filter(names -> names.size() == own.size())
                .orElse(own);
    }

    private Map<String, List<String>> parametersIn(JavacSession javac, TypeElement top) {
        return parameters.computeIfAbsent(javac.set().classPath().hashCode() + pathOf(top), any -> {
            Map<String, List<String>> names = new HashMap<>();
            outlineOf(javac, top)
                    .ifPresent(outline -> IntStream.range(0, outline.parts().size())
                            .filter(part -> outline.parts().get(part).kind().role() == Kind.Role.ROUTINE)
                            .forEach(part ->
                                    names.put(outline.parts().get(part).address(), namesIn(new Found(outline, part)))));
            return names;
        });
    }

    private static List<String> namesIn(Found found) {
        var tokens = found.outline().tokens();
        JavaDeclaration declaration = found.outline().declaration(found.part());
        int end = declaration.bodyToken() == JavaDeclaration.ABSENT ? declaration.endToken() : declaration.bodyToken();
        List<String> names = new ArrayList<>();
        int depth = 0;
        for (int token = declaration.afterAnnotations(); token < end; token++) {
            int type = tokens.type(token);
            if (depth == 1 && (type == JavaLexer.COMMA || type == JavaLexer.RPAREN) && tokens.isIdentifier(token - 1)) {
                names.add(tokens.word(token - 1));
            }
            depth += type == JavaLexer.LPAREN || (depth > 0 && type == JavaLexer.LESS) ? 1 : 0;
            depth -= type == JavaLexer.RPAREN || (depth > 1 && type == JavaLexer.GREATER) ? 1 : 0;
        }
        return names;
    }

    /** Finds the exact address, or else another member with that name, or else the class. */
    private static Optional<Found> find(JavaOutline outline, JavaSymbol symbol) {
        List<Part> parts = outline.parts();
        Stream<Predicate<Part>> tests = Stream.of(
                part -> part.address().equals(symbol.address()),
                part -> part.address().startsWith(symbol.typeAddress() + "#")
                        && part.names().contains(symbol.name()),
                part -> part.address().equals(symbol.typeAddress()));
        return tests.flatMap(test -> IntStream.range(0, parts.size())
                        .filter(part -> test.test(parts.get(part)))
                        .boxed())
                .findFirst()
                .map(part -> new Found(outline, part));
    }

    private synchronized Optional<JavaOutline> outlineOf(JavacSession javac, TypeElement top) {
        String path = pathOf(top);
        var generated = javac.trees().getPath(top);
        if (generated != null) {
            try {
                CharSequence text =
                        generated.getCompilationUnit().getSourceFile().getCharContent(true);
                return Optional.of(split(path, text.toString()));
            } catch (IOException unreadable) {
                return Optional.empty();
            }
        }
        Optional<JavaOutline> outline = recent.computeIfAbsent(
                javac.set().classPath().hashCode() + path,
                any -> JavaLibraries.sourceSeenBy(
                                javac.program().snapshot(),
                                javac.set(),
                                top.getQualifiedName().toString())
                        .map(text -> split(path, text)));
        if (recent.size() > FILES_KEPT) {
            recent.remove(recent.keySet().iterator().next());
        }
        return outline;
    }

    private static JavaOutline split(String path, String text) {
        return JavaOutline.of(new Source(path, LineIndex.withLf(text)));
    }

    private static String pathOf(TypeElement top) {
        return top.getQualifiedName().toString().replace('.', '/') + ".java";
    }

    static TypeElement outermost(Element element) {
        Element outer = requireNonNull(element.getEnclosingElement());
        return outer instanceof PackageElement ? (TypeElement) element : outermost(outer);
    }
}
