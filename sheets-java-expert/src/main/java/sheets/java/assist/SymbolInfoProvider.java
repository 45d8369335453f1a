package sheets.java.assist;

import static java.util.Objects.requireNonNull;

import com.sun.source.tree.ArrayTypeTree;
import com.sun.source.tree.NewClassTree;
import com.sun.source.tree.ParameterizedTypeTree;
import com.sun.source.tree.Tree;
import com.sun.source.tree.VariableTree;
import com.sun.source.util.TreePath;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.lang.model.element.Element;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.PackageElement;
import javax.lang.model.element.TypeElement;
import javax.lang.model.element.VariableElement;
import javax.lang.model.type.ExecutableType;
import org.jspecify.annotations.Nullable;
import sheets.core.expert.Assistant;
import sheets.core.expert.Source;
import sheets.java.bind.javac.AnalyzedSourceFile;
import sheets.java.bind.javac.JavacSession;
import sheets.java.bind.javac.JavacSymbolResolver;
import sheets.java.bind.javac.TypeSourceFormatter;
import sheets.java.bind.source.JavaMemberInFile;
import sheets.java.bind.source.JavaSymbol;
import sheets.java.bind.source.SplitJavaFile;
import sheets.java.lex.JavaTokenList;
import sheets.java.library.JavaLibraries;
import sheets.java.split.JavaDeclaration;
import sheets.java.split.JavaFragmentKinds;

/** Looks up the signature, documentation and declaration of the name at the caret. */
record SymbolInfoProvider(DraftOverlay overlay, CompilationAroundCaret atCaret) {

    static Optional<Assistant.Meaning> at(DraftOverlay overlay, DraftOverlay.FileOffset caret) {
        var word = new DraftOverlay.FileOffset(caret.unit(), caret.wordStart());
        String name = caret.unit().text().substring(word.offset(), caret.wordEnd());
        return name.isEmpty() || caret.isInCommentOrLiteral()
                ? Optional.empty()
                : CompilationAroundCaret.on(
                        overlay.program(), word, atCaret -> new SymbolInfoProvider(overlay, atCaret).explain(name));
    }

    private Optional<Assistant.Meaning> explain(String name) {
        Element element = elementAt(atCaret.path(), name);
        if (element == null || !JavacSymbolResolver.isBound(element) || element instanceof PackageElement) {
            return Optional.empty();
        }
        Optional<JavaSymbol> symbol = atCaret.javac().symbols().of(element);
        if (symbol.isEmpty()) {
            return local(element);
        }
        String owner = requireNonNull(element.getEnclosingElement()).toString();
        String documentation = new DocumentationFinder(atCaret.javac()).of(element);
        Optional<JavaMemberInFile> piece = overlay.program().pieceOf(symbol.get());
        if (piece.isPresent()) {
            String path = piece.get().file().path();
            var outline = overlay.unit(path).outline();
            var found = new LibrarySourceFinder.Found(outline, piece.get().part());
            Assistant.Caret caret = overlay.drafted(path)
                    .caretAt(offsetOfName(found, symbol.get().name()));
            String address = overlay.program().snapshot().get(caret.fragment()).address();
            String query =
                    "usages:" + (symbol.get().implicit() ? '"' + symbol.get().address() + '"' : quoted(address));

            return Optional.of(new Assistant.Meaning(
                    signatureOf(element), owner, documentation, new Assistant.InFragment(caret), query));
        }
        String query = "usages:\"" + symbol.get().address() + '"';
        return definitionOutside(element, symbol.get())
                .map(it -> new Assistant.Meaning(signatureOf(element), owner, documentation, it, query));
    }

    /** A class that is in no library was generated in memory, or only an older JDK has it. */
    private Optional<Assistant.Definition> definitionOutside(Element element, JavaSymbol symbol) {
        JavacSession javac = atCaret.javac();
        String top = LibrarySourceFinder.outermost(element).getQualifiedName().toString();
        return JavaLibraries.pathSeenBy(javac.program().snapshot(), javac.set(), top)
                .<Assistant.Definition>map(path -> new Assistant.InLibraryFile(path, symbol.address()))
                .or(() -> LibrarySourceFinder.sourceOf(javac, element)
                        .or(() -> LibrarySourceFinder.signaturesOf(javac, element))
                        .map(found -> {
                            Source source = found.outline().source();
                            return new Assistant.InLibrary(
                                    source.path(), source.text(), offsetOfName(found, symbol.name()));
                        }));
    }

    static String quoted(String address) {
        return address.matches("[^\\s\"]+") ? address : '"' + address.replace("\"", "\\\"") + '"';
    }

    /** After {@code new}, a class's name means the constructor, if one is written. */
    private @Nullable Element elementAt(TreePath path, String name) {
        Element element = atCaret.trees().getElement(path);
        TreePath user = path.getParentPath();
        Tree type = path.getLeaf();
        if (user != null
                && user.getLeaf() instanceof ParameterizedTypeTree generic
                && generic.getType().equals(type)) {
            type = generic;
            user = user.getParentPath();
        }
        if (user != null
                && user.getLeaf() instanceof NewClassTree call
                && call.getIdentifier().equals(type)) {
            Element constructor = atCaret.trees().getElement(user);
            Optional<JavaSymbol> symbol = atCaret.javac().symbols().of(constructor);
            return symbol.isPresent() && !symbol.get().implicit() ? constructor : element;
        }
        if (name.equals("this") || name.equals("super")) {
            return element instanceof VariableElement ? atCaret.javac().types().asElement(element.asType()) : element;
        }
        return element != null && (TypeSourceFormatter.nameOf(element).equals(name) || name.equals("new"))
                ? element
                : null;
    }

    private Optional<Assistant.Meaning> local(Element element) {
        Tree tree = atCaret.trees().getTree(element);
        SplitJavaFile unit = atCaret.unit();
        if (tree == null) {
            return Optional.empty();
        }
        JavaTokenList tokens = unit.tokens();
        Tree type = tree instanceof VariableTree variable ? variable.getType() : null;
        AnalyzedSourceFile code = atCaret.code();
        boolean followsType = type != null && !(type instanceof ArrayTypeTree) && code.end(type) <= code.end(tree);
        int from = Math.max(code.start(tree), type != null && followsType ? code.end(type) : 0);
        int token = new DraftOverlay.FileOffset(unit, from).tokenBefore() + 1;
        while (token < tokens.count() - 1 && !tokens.is(token, TypeSourceFormatter.nameOf(element))) {
            token++;
        }
        Assistant.Caret caret = overlay.drafted(unit.file().path()).caretAt(tokens.originalStart(token));
        return Optional.of(new Assistant.Meaning(signatureOf(element), "", "", new Assistant.InFragment(caret), ""));
    }

    private String signatureOf(Element element) {
        TypeSourceFormatter text = TypeSourceFormatter.SIMPLE;
        String modifiers =
                element.getModifiers().stream().map(modifier -> modifier + " ").collect(Collectors.joining());
        if (element instanceof ExecutableElement routine) {
            var type = (ExecutableType) routine.asType();
            return modifiers
                    + text.signatureOf(routine, type, SignatureHelpProvider.named(atCaret.javac(), routine, type));
        } else if (element instanceof TypeElement type) {
            String sort = type.getKind() == ElementKind.ANNOTATION_TYPE
                    ? "@interface"
                    : type.getKind().name().toLowerCase(Locale.ROOT);
            String parent = type.getKind() == ElementKind.CLASS ? text.of(type.getSuperclass()) : "Object";
            boolean isInterface = type.getKind().isInterface();
            String interfaces = (isInterface ? " extends " : " implements ") + text.listOf(type.getInterfaces(), ", ");
            return (isInterface ? modifiers.replace("abstract ", "") : modifiers) + sort + " " + text.of(type.asType())
                    + (parent.equals("Object") ? "" : " extends " + parent)
                    + (type.getInterfaces().isEmpty() ? "" : interfaces);
        } else if (element instanceof VariableElement variable) {
            Object value = variable.getConstantValue();
            return modifiers + text.of(element.asType()) + " " + element.getSimpleName()
                    + (value == null ? "" : " = " + atCaret.javac().elements().getConstantExpression(value));
        }
        return element.getSimpleName().toString();
    }

    /** For an implicit member such as an accessor, the offset of its name in the class, or of the class's name. */
    private static int offsetOfName(LibrarySourceFinder.Found found, String name) {
        return offsetOfName(found.outline().tokens(), found.outline().declaration(found.part()), name);
    }

    static int offsetOfName(JavaTokenList tokens, JavaDeclaration declaration, String name) {
        int end = declaration.bodyToken() == JavaDeclaration.ABSENT
                        || declaration.kind().is(JavaFragmentKinds.FIELD)
                ? declaration.endToken()
                : declaration.bodyToken();
        int token = Stream.concat(Stream.of(name), declaration.names().stream())
                .flatMap(word -> IntStream.range(declaration.afterAnnotations(), end)
                        .filter(each -> tokens.is(each, word))
                        .boxed())
                .findFirst()
                .orElse(declaration.firstToken());
        return tokens.originalStart(token);
    }
}
