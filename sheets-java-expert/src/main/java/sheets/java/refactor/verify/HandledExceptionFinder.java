package sheets.java.refactor.verify;

import com.sun.source.tree.CatchTree;
import com.sun.source.tree.LambdaExpressionTree;
import com.sun.source.tree.MethodTree;
import com.sun.source.tree.Tree;
import com.sun.source.tree.TryTree;
import com.sun.source.tree.UnionTypeTree;
import com.sun.source.util.TreePath;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.type.TypeKind;
import javax.lang.model.type.TypeMirror;
import sheets.java.bind.javac.AnalyzedSourceFile;
import sheets.java.bind.javac.CheckedExceptionAnalyzer;

/** Finds the exceptions that code at some place may throw, because something around it catches or declares them. */
public record HandledExceptionFinder(AnalyzedSourceFile code) {
    /** The handled exceptions that are checked or unresolved, from the innermost {@code catch} outwards. */
    public List<TypeMirror> around(TreePath place) {
        List<TypeMirror> handled = new ArrayList<>();
        for (TreePath inner = place; inner.getParentPath() != null; inner = inner.getParentPath()) {
            TreePath outer = inner.getParentPath();
            if (outer.getLeaf() instanceof TryTree attempt && code.end(inner) <= code.end(attempt.getBlock())) {
                for (CatchTree handler : attempt.getCatches()) {
                    Tree type = handler.getParameter().getType();
                    (type instanceof UnionTypeTree union ? union.getTypeAlternatives() : List.of(type))
                            .forEach(it -> handled.add(code.javac().trees().getTypeMirror(new TreePath(outer, it))));
                }
            } else if (outer.getLeaf() instanceof MethodTree && code.elementOf(outer) instanceof ExecutableElement it) {
                handled.addAll(it.getThrownTypes());
            } else if (outer.getLeaf() instanceof LambdaExpressionTree) {
                code.functionAt(outer).ifPresent(signature -> handled.addAll(signature.getThrownTypes()));
            }
            if (AnalyzedSourceFile.isDeferred(outer.getLeaf())) {
                break;
            }
        }
        return handled.stream()
                .filter(Objects::nonNull)
                .filter(type -> type.getKind() == TypeKind.ERROR || new CheckedExceptionAnalyzer(code).isChecked(type))
                .toList();
    }
}
