package sheets.java.assist;

import java.util.Optional;
import java.util.stream.Stream;
import javax.lang.model.element.Element;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.TypeElement;
import sheets.java.bind.javac.JavacSession;
import sheets.java.bind.source.JavaProgramSnapshot;
import sheets.java.bind.source.SplitJavaFile;
import sheets.java.bind.source.StubbedSourceFile;
import sheets.java.view.CommentTextExtractor;

/** Finds the Javadoc of a class or a member, in the project or in a library's sources. */
record DocumentationFinder(JavacSession javac) {

    /** A name by which another compilation can find a class or a member. Empty for a local variable. */
    static String symbolOf(Element element) {
        if (element instanceof TypeElement type) {
            return type.getQualifiedName().toString();
        }
        return element.getEnclosingElement() instanceof TypeElement owner
                ? owner.getQualifiedName() + "#" + element
                : "";
    }

    /** @param symbol from {@link #symbolOf} */
    static String of(JavaProgramSnapshot program, SplitJavaFile from, String symbol) {
        return JavacSession.checkEdited(
                program,
                StubbedSourceFile.of(from, 0),
                javac -> Stream.ofNullable(javac.typeNamed(symbol.split("#", 2)[0]))
                        .<Element>flatMap(type -> Stream.concat(Stream.of(type), type.getEnclosedElements().stream()))
                        .filter(element -> symbolOf(element).equals(symbol))
                        .findFirst()
                        .map(new DocumentationFinder(javac)::of)
                        .orElse(""));
    }

    /** A method without documentation inherits that of the method that it overrides. */
    String of(Element element) {
        Stream<ExecutableElement> overridden =
                element instanceof ExecutableElement method && method.getEnclosingElement() instanceof TypeElement owner
                        ? javac.symbols().overriddenBy(method, owner).stream()
                        : Stream.empty();
        return Stream.<Element>concat(Stream.of(element), overridden)
                .filter(it -> !javac.symbols().isImplicit(it))
                .flatMap(it -> sourceOf(it).stream())
                .map(found -> CommentTextExtractor.documentationOf(found.text()))
                .filter(text -> !text.isEmpty())
                .findFirst()
                .orElse("");
    }

    private Optional<LibrarySourceFinder.Found> sourceOf(Element element) {
        JavaProgramSnapshot program = javac.program();
        return javac.symbols()
                .of(element)
                .flatMap(program::pieceOf)
                .map(it -> new LibrarySourceFinder.Found(program.unit(it.file()).outline(), it.part()))
                .or(() -> LibrarySourceFinder.sourceOf(javac, element));
    }
}
