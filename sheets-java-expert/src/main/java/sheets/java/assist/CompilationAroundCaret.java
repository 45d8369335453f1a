package sheets.java.assist;

import com.sun.source.tree.ErroneousTree;
import com.sun.source.tree.IdentifierTree;
import com.sun.source.tree.MemberReferenceTree;
import com.sun.source.tree.MemberSelectTree;
import com.sun.source.tree.Tree;
import com.sun.source.util.TreePath;
import com.sun.source.util.TreePathScanner;
import com.sun.source.util.Trees;
import java.util.BitSet;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import javax.lang.model.element.Element;
import javax.lang.model.type.TypeMirror;
import org.jspecify.annotations.Nullable;
import sheets.core.expert.Part;
import sheets.java.bind.javac.AnalyzedSourceFile;
import sheets.java.bind.javac.ImportableTypeIndex;
import sheets.java.bind.javac.JavacSession;
import sheets.java.bind.source.JavaProgramSnapshot;
import sheets.java.bind.source.SplitJavaFile;
import sheets.java.bind.source.StubbedSourceFile;
import sheets.java.lex.JavaLexer;
import sheets.java.split.JavaFragmentKinds;

/** A compilation of the one part that contains an offset. Valid only during the callback that receives it. */
record CompilationAroundCaret(JavacSession javac, StubbedSourceFile stubbed, int offset) {

    /** Resolves the names in the part. Empty where the offset is in no part. */
    static <T> Optional<T> on(
            JavaProgramSnapshot program,
            DraftOverlay.FileOffset spot,
            Function<CompilationAroundCaret, Optional<T>> reader) {
        return compile(program, spot, false, reader);
    }

    /** Like {@link #on}, but also finds the part's errors. */
    static <T> Optional<T> withErrors(
            JavaProgramSnapshot program,
            DraftOverlay.FileOffset spot,
            Function<CompilationAroundCaret, Optional<T>> reader) {
        return compile(program, spot, true, reader);
    }

    private static <T> Optional<T> compile(
            JavaProgramSnapshot program,
            DraftOverlay.FileOffset spot,
            boolean checks,
            Function<CompilationAroundCaret, Optional<T>> reader) {
        int part = spot.unit().partAt(spot.offset());
        if (part == Part.TOP) {
            return Optional.empty();
        }
        BitSet wanted = new BitSet();
        wanted.set(part);
        wanted.set(0, wanted.get(0) || (checks && spot.unit().is(0, JavaFragmentKinds.HEADER)));
        // The code being typed may need any of the imports.
        var stubbed = StubbedSourceFile.withAllImports(spot.unit(), wanted);
        try {
            Function<JavacSession, Optional<T>> read =
                    it -> reader.apply(new CompilationAroundCaret(it, stubbed, spot.offset()));
            return checks
                    ? JavacSession.checkEdited(program, stubbed, read)
                    : JavacSession.resolveEdited(program, stubbed, spot.offset(), read);
        } catch (JavacSession.Crash halfTyped) {
            return Optional.empty();
        }
    }

    /** Like {@link #on}, for incomplete code. Replaces a range by a word, and closes a statement that ends there. */
    static <T> Optional<T> onUnfinished(
            JavaProgramSnapshot program,
            DraftOverlay.FileOffset from,
            int to,
            String word,
            int offset,
            Function<CompilationAroundCaret, Optional<T>> reader) {
        SplitJavaFile unit = from.unit();
        String text = unit.text();
        String rest = text.substring(to, (text + "\n").indexOf('\n', to));
        String closers = ")".repeat(openBrackets(from));
        int end = to + (rest.matches("\\)+\\s*") ? rest.stripTrailing().length() : 0);
        boolean lineEnds = end > to || rest.isBlank() || rest.strip().startsWith("}");
        boolean goesOn = text.substring(end).stripLeading().matches("(?s)[.)?:+&|,{].*");
        String tail = text.substring(to, end) + closers + (lineEnds && !goesOn ? ";" : "");
        return onText(
                program, unit, text.substring(0, from.offset()) + word + tail + text.substring(end), offset, reader);
    }

    /** Like {@link #on}, with another text for the file. */
    static <T> Optional<T> onText(
            JavaProgramSnapshot program,
            SplitJavaFile unit,
            String text,
            int offset,
            Function<CompilationAroundCaret, Optional<T>> reader) {
        String path = unit.file().path();
        JavaProgramSnapshot repaired = program.with(Map.of(path, text));
        return on(
                repaired,
                new DraftOverlay.FileOffset(repaired.unit(repaired.file(path).orElseThrow()), offset),
                reader);
    }

    /** The number of unclosed parentheses in the part. */
    private static int openBrackets(DraftOverlay.FileOffset spot) {
        SplitJavaFile unit = spot.unit();
        int part = unit.partAt(spot.offset());
        if (part == Part.TOP) {
            return 0;
        }
        int open = 0;
        for (int token = unit.declaration(part).firstToken(); token < unit.ownEndToken(part); token++) {
            int type = unit.tokens().type(token);
            open += type == JavaLexer.LPAREN ? 1 : type == JavaLexer.RPAREN ? -1 : 0;
        }
        return Math.max(0, open);
    }

    SplitJavaFile unit() {
        return stubbed.unit();
    }

    Trees trees() {
        return javac.trees();
    }

    /** The innermost tree at the offset, even inside code that did not parse. */
    TreePath path() {
        return pathAt(offset);
    }

    TreePath pathAt(int offsetInFile) {
        var unit = javac.treeOf(stubbed);
        int at = stubbed.inStubbedText(offsetInFile);
        var positions = trees().getSourcePositions();
        var finder = new TreePathScanner<@Nullable Void, @Nullable Void>() {
            TreePath found = new TreePath(unit);
            long shortest = Long.MAX_VALUE;

            @Override
            public @Nullable Void scan(@Nullable Tree tree, @Nullable Void unused) {
                if (tree != null) {
                    long start = positions.getStartPosition(unit, tree);
                    long end = positions.getEndPosition(unit, tree);
                    if (start >= 0 && start <= at && at < end && end - start <= shortest) {
                        found = new TreePath(getCurrentPath(), tree);
                        shortest = end - start;
                    }
                }
                return super.scan(tree, null);
            }

            @Override
            public @Nullable Void visitErroneous(ErroneousTree tree, @Nullable Void unused) {
                return scan(tree.getErrorTrees(), null);
            }
        };
        finder.scan(new TreePath(unit), null);
        return finder.found;
    }

    AnalyzedSourceFile code() {
        return new AnalyzedSourceFile(javac, stubbed);
    }

    Stream<ImportableTypeIndex.Entry> importableTypes() {
        return ImportableTypeIndex.of(javac.program(), javac.set()).stream();
    }

    /** Looks up a JDK type, which must exist. */
    TypeMirror typeNamed(String name) {
        return Objects.requireNonNull(javac.typeNamed(name)).asType();
    }

    boolean isInOwnPackage(Element element) {
        return javac.packageOf(element).equals(unit().header().packageName());
    }

    /** The name that a tree ends in, or {@code ""}. */
    static String nameOf(Tree tree) {
        if (tree instanceof MemberSelectTree select) {
            return select.getIdentifier().toString();
        } else if (tree instanceof MemberReferenceTree reference) {
            return reference.getName().toString();
        }
        return tree instanceof IdentifierTree identifier ? identifier.getName().toString() : "";
    }
}
