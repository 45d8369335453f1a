package sheets.javac;

import com.sun.tools.javac.util.Context;
import com.sun.tools.javac.util.Log;
import javax.tools.JavaFileObject;

/** javac's log, which can forget what it has reported. */
final class ReusableJavacLog extends Log {

    private ReusableJavacLog(Context context) {
        super(context);
    }

    static void register(Context context) {
        context.put(logKey, (Context.Factory<Log>) ReusableJavacLog::new);
    }

    static ReusableJavacLog of(Context context) {
        return (ReusableJavacLog) Log.instance(context);
    }

    void forgetDiagnostics() {
        recorded.clear();
        recordedSourceLevelErrors.clear();
        nerrors = 0;
        nwarnings = 0;
    }

    /** The log keeps each file's table of end positions, and through it the whole syntax tree. */
    void forgetSource(JavaFileObject file) {
        sourceMap.remove(file);
    }
}
