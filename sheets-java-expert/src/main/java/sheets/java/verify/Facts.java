package sheets.java.verify;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import sheets.java.project.SourceSet;

/** What the compiler makes of the affected parts of one version of the program, in a form that outlives the compiler. */
final class Facts {
    final List<ExpressionFact> expressions = new ArrayList<>();
    final List<CompilerError> errors = new ArrayList<>();

    /** By the keys of the lower and the upper method. */
    final Map<List<String>, Overriding> overrides = new LinkedHashMap<>();

    /** By key, the instance methods of classes that have a supertype which was not found. */
    final Map<String, OpenMethod> openMethods = new LinkedHashMap<>();

    /** By the key of a constructor, the one that it calls first, be that written or implied. */
    final Map<String, ConstructorCall> constructorCalls = new LinkedHashMap<>();

    /** By the part as it was before the change. Only parts that changed have any. */
    final Map<PartRef, List<Step>> steps = new LinkedHashMap<>();

    /** The names in code that does not parse, or that the compiler was not given. */
    final Map<Position, String> unreadNames = new LinkedHashMap<>();

    /** The changed files that the compiler cannot be given. */
    final List<String> unreadFiles = new ArrayList<>();

    /**
     * An error, whether or not a missing library explains it.
     *
     * @param word the token that it is at
     * @param set the source set of its file
     */
    record CompilerError(
            @Nullable Position origin, Position place, String code, String message, String word, SourceSet set) {
        boolean isMissingName() {
            return code.contains("cant.resolve")
                    || code.contains("doesnt.exist")
                    || code.contains("static.imp")
                    || code.contains("import.static");
        }
    }

    /** @param owner the key of the lower method's class */
    record Overriding(Position place, String lower, String owner, String upper, boolean upperIsAbstract) {}

    /** @param signature its name, its parameters and the key of its class */
    record OpenMethod(Position place, String label, String signature) {}

    record ConstructorCall(Position place, String key, String label) {}

    void addAll(Facts other) {
        expressions.addAll(other.expressions);
        errors.addAll(other.errors);
        other.overrides.forEach(overrides::putIfAbsent);
        openMethods.putAll(other.openMethods);
        constructorCalls.putAll(other.constructorCalls);
        steps.putAll(other.steps);
        unreadNames.putAll(other.unreadNames);
    }
}
