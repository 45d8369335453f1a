package sheets.java.bind;

import java.util.List;
import java.util.Locale;
import javax.tools.Diagnostic;

/** All of javac's errors in a file, also those that {@link Faults} hides because a library is missing. */
public final class CompilerErrors {
    private CompilerErrors() {}

    /** Offsets count from the start of the file. */
    public static List<Binding.Fault> in(Code code) {
        return code.compilation().diagnosticsOf(code.skeleton()).stream()
                .filter(it ->
                        it.getKind() == Diagnostic.Kind.ERROR && !it.getCode().contains(".proc."))
                .map(it -> {
                    int at = code.skeleton().inFile(it.getPosition());
                    return new Binding.Fault(at, at + 1, true, it.getCode(), Faults.phrase(it.getMessage(Locale.ROOT)));
                })
                .toList();
    }

    public static boolean isSyntaxError(Binding.Fault error) {
        return Faults.isOfSyntax(error);
    }
}
