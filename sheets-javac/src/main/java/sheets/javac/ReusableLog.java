package sheets.javac;

import com.sun.tools.javac.util.Context;
import com.sun.tools.javac.util.Log;
import javax.tools.JavaFileObject;

/** javac's log, which can forget what it has reported. */
final class ReusableLog extends Log {

    private ReusableLog(Context context) {
        super(context);
    }

    static void register(Context context) {
        context.put(logKey, (Context.Factory<Log>) ReusableLog::new);
    }

    static ReusableLog of(Context context) {
        return (ReusableLog) Log.instance(context);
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
