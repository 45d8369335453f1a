package sheets.javac;

import com.sun.source.util.JavacTask;
import com.sun.tools.javac.api.JavacTool;
import com.sun.tools.javac.comp.AttrContext;
import com.sun.tools.javac.comp.Env;
import com.sun.tools.javac.comp.Todo;
import com.sun.tools.javac.util.Context;
import java.io.Writer;
import java.util.List;
import java.util.function.Predicate;
import javax.tools.DiagnosticListener;
import javax.tools.JavaFileManager;
import javax.tools.JavaFileObject;

/**
 * Creates javac tasks that read only the files that the compiled code needs.
 *
 * <p>When javac loads a class from source, it loads every class that the imports and signatures mention, and so on. For
 * one method, that is most of a project. In a <i>lazy</i> file, an import or a member is resolved only when something
 * looks up its name. A lazy file is never checked for errors.
 */
public final class LazyJavacTaskFactory {

    private LazyJavacTaskFactory() {}

    /**
     * Like {@code JavaCompiler.getTask}.
     *
     * @param isLazy asked each time that a file is entered
     */
    public static JavacTask newTask(
            Writer out,
            JavaFileManager fileManager,
            DiagnosticListener<JavaFileObject> diagnostics,
            List<String> options,
            List<JavaFileObject> files,
            Predicate<JavaFileObject> isLazy) {
        var context = new Context();
        ReusableJavacLog.register(context);
        LazyJavacEnterPhase.register(context, isLazy);
        LazyJavacMemberEnterPhase.register(context);
        EagerClassQueue.register(context);
        return JavacTool.create().getTask(out, fileManager, diagnostics, options, null, files, context);
    }

    /** javac's queue of classes to check, without those of lazy files. */
    private static final class EagerClassQueue extends Todo {

        private final Context context;

        private EagerClassQueue(Context context) {
            super(context);
            this.context = context;
        }

        static void register(Context context) {
            context.put(todoKey, (Context.Factory<Todo>) EagerClassQueue::new);
        }

        @Override
        public void append(Env<AttrContext> env) {
            if (!LazyJavacEnterPhase.of(context).isLazy(env.toplevel)) {
                super.append(env);
            }
        }
    }
}
