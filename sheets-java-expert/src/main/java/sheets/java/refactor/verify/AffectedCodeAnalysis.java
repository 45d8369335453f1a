package sheets.java.refactor.verify;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import sheets.java.project.SourceSet;

/** The compiler's analysis of the affected parts of one program version. It stays valid after the compilation. */
final class AffectedCodeAnalysis {
    final List<AnalyzedExpression> expressions = new ArrayList<>();
    final List<CompilerError> errors = new ArrayList<>();

    /** The overrides, by the keys of the overriding and the overridden method. */
    final Map<List<String>, Overriding> overrides = new LinkedHashMap<>();

    /** By key, the instance methods of classes that have a supertype which was not found. */
    final Map<String, OpenMethod> openMethods = new LinkedHashMap<>();

    /** For each constructor's key, the constructor that it calls first, explicitly or implicitly. */
    final Map<String, ConstructorCall> constructorCalls = new LinkedHashMap<>();

    /** The steps of each changed part, by the part's position before the change. */
    final Map<MemberIndexInFile, List<EvaluationStep>> steps = new LinkedHashMap<>();

    /** The names in code that does not parse, or that the compiler was not given. */
    final Map<FileOffsetPosition, String> unreadNames = new LinkedHashMap<>();

    /** The affected files that the compiler cannot be given, or did not finish. */
    final List<String> unreadFiles = new ArrayList<>();

    /**
     * An error, whether or not a missing library explains it.
     *
     * @param word the token at the error
     * @param set the source set of its file
     */
    record CompilerError(
            @Nullable FileOffsetPosition origin,
            FileOffsetPosition place,
            String code,
            String message,
            String word,
            SourceSet set) {
        boolean isMissingName() {
            return code.contains("cant.resolve")
                    || code.contains("doesnt.exist")
                    || code.contains("static.imp")
                    || code.contains("import.static");
        }
    }

    /**
     * @param owner the key of the overriding method's class
     * @param displaces whether it takes the place of a default method that only a subclass inherits
     */
    record Overriding(
            FileOffsetPosition place,
            String lower,
            String owner,
            String upper,
            boolean upperIsAbstract,
            boolean displaces) {}

    /** @param signature its name, its parameters and the key of its class */
    record OpenMethod(FileOffsetPosition place, String label, String signature) {}

    record ConstructorCall(FileOffsetPosition place, String key, String label) {}

    void addAll(AffectedCodeAnalysis other) {
        expressions.addAll(other.expressions);
        errors.addAll(other.errors);
        other.overrides.forEach(
                (keys, it) -> overrides.merge(keys, it, (known, more) -> more.displaces() ? more : known));
        openMethods.putAll(other.openMethods);
        constructorCalls.putAll(other.constructorCalls);
        steps.putAll(other.steps);
        unreadNames.putAll(other.unreadNames);
    }
}
