package sheets.java;

import com.sun.source.tree.BlockTree;
import com.sun.source.tree.ClassTree;
import com.sun.source.tree.CompilationUnitTree;
import com.sun.source.tree.MethodTree;
import com.sun.source.tree.Tree;
import com.sun.source.tree.VariableTree;
import com.sun.source.util.JavacTask;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import javax.tools.Diagnostic;
import javax.tools.JavaFileObject;
import javax.tools.SimpleJavaFileObject;
import javax.tools.ToolProvider;

/** What the running JDK's parser sees in a file: the names that it declares, in order, and its errors. */
public record JavacParseResult(List<String> names, List<String> errors) {

    public static JavacParseResult parse(String text) {
        JavacParseResult seen = new JavacParseResult(new ArrayList<>(), new ArrayList<>());
        JavaFileObject file = new SimpleJavaFileObject(URI.create("text:///Sample.java"), JavaFileObject.Kind.SOURCE) {
            @Override
            public CharSequence getCharContent(boolean ignoreEncodingErrors) {
                return text;
            }
        };
        JavacTask task = (JavacTask) ToolProvider.getSystemJavaCompiler()
                .getTask(null, null, seen::note, List.of("-proc:none"), null, List.of(file));
        try {
            for (CompilationUnitTree unit : task.parse()) {
                unit.getTypeDecls().forEach(type -> seen.collect(type, null));
            }
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
        return seen;
    }

    private void note(Diagnostic<?> diagnostic) {
        if (diagnostic.getKind() == Diagnostic.Kind.ERROR) {
            errors.add(diagnostic.getMessage(Locale.ROOT));
        }
    }

    private void collect(Tree tree, ClassTree owner) {
        if (tree instanceof ClassTree type) {
            names.add(type.getSimpleName().toString());
            type.getMembers().forEach(member -> collect(member, type));
        } else if (tree instanceof MethodTree method) {
            names.add((method.getReturnType() == null ? owner.getSimpleName() : method.getName()).toString());
        } else if (tree instanceof VariableTree field) {
            boolean isStatic = field.getModifiers().getFlags().contains(javax.lang.model.element.Modifier.STATIC);
            if (isStatic || owner.getKind() != Tree.Kind.RECORD) {
                names.add(field.getName().toString());
            }
        } else if (tree instanceof BlockTree) {
            names.add("{}");
        }
    }
}
