package sheets.java.bind.javac;

import java.util.List;
import java.util.Locale;
import javax.tools.Diagnostic;
import sheets.java.bind.source.FragmentBindings;

/** All of javac's errors in a file, also those that {@link DiagnosticsByFragment} hides because a library is missing. */
public final class UnfilteredCompilerErrors {
    private UnfilteredCompilerErrors() {}

    /** Offsets count from the start of the file. */
    public static List<FragmentBindings.CompilerProblem> in(AnalyzedSourceFile code) {
        return code.javac().diagnosticsOf(code.stubbed()).stream()
                .filter(it ->
                        it.getKind() == Diagnostic.Kind.ERROR && !it.getCode().contains(".proc."))
                .map(it -> {
                    int at = code.stubbed().inFile(it.getPosition());
                    return new FragmentBindings.CompilerProblem(
                            at, at + 1, true, it.getCode(), DiagnosticsByFragment.phrase(it.getMessage(Locale.ROOT)));
                })
                .toList();
    }

    public static boolean isSyntaxError(FragmentBindings.CompilerProblem error) {
        return error.isSyntaxError();
    }
}
