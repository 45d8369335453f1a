package sheets.java.hint.body;

import com.sun.source.tree.ClassTree;
import com.sun.source.util.TreePath;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import sheets.java.bind.javac.AnalyzedSourceFile;
import sheets.java.bind.source.CodeHint;
import sheets.java.bind.source.FragmentBindings;

/** Finds the hints in the fields, methods and initializers of a compiled file. */
public final class BodyHintFinder {
    private final AnalyzedSourceFile code;
    private final Map<Integer, List<FragmentBindings.CompilerProblem>> problems;
    private final Map<Integer, List<CodeHint>> hints = new HashMap<>();

    private BodyHintFinder(AnalyzedSourceFile code, Map<Integer, List<FragmentBindings.CompilerProblem>> problems) {
        this.code = code;
        this.problems = problems;
    }

    /**
     * The hints by part. A part with a syntax error has none, since the compiler skipped some of its code.
     *
     * @param problems those of each part that was compiled
     */
    public static Map<Integer, List<CodeHint>> in(
            AnalyzedSourceFile code, Map<Integer, List<FragmentBindings.CompilerProblem>> problems) {
        var finder = new BodyHintFinder(code, problems);
        var file = new TreePath(code.javac().treeOf(code.stubbed()));
        file.getCompilationUnit().getTypeDecls().forEach(type -> finder.visit(new TreePath(file, type)));
        return finder.hints;
    }

    /** The bindings of the compiled parts, each with its hints. */
    public static Map<Integer, FragmentBindings> bindingsWithHints(AnalyzedSourceFile code) {
        Map<Integer, FragmentBindings> bindings = new TreeMap<>(code.javac().bindingsOf(code.stubbed()));
        Map<Integer, List<FragmentBindings.CompilerProblem>> problems = new HashMap<>();
        bindings.forEach((part, binding) -> problems.put(part, binding.problems()));
        in(code, problems)
                .forEach((part, hints) ->
                        bindings.computeIfPresent(part, (any, it) -> it.withHints(List.copyOf(hints))));
        return bindings;
    }

    private void visit(TreePath path) {
        if (path.getLeaf() instanceof ClassTree type) {
            type.getMembers().forEach(member -> visit(new TreePath(path, member)));
            return;
        }
        long start =
                code.javac().trees().getSourcePositions().getStartPosition(path.getCompilationUnit(), path.getLeaf());
        int part = code.stubbed().partAt(start);
        List<FragmentBindings.CompilerProblem> own = problems.get(part);
        if (own == null
                || own.stream().anyMatch(FragmentBindings.CompilerProblem::isSyntaxError)
                || !code.isWritten(path.getLeaf())) {
            return;
        }
        var member = new InspectedMember(
                code,
                path,
                code.stubbed().unit().part(part).start(),
                hints.computeIfAbsent(part, any -> new ArrayList<>()));
        UnusedLocalHint.find(member);
        NullDereferenceHint.find(member);
        StringIdentityHint.find(member);
        IgnoredResultHint.find(member);
        UnclosedResourceHint.find(member);
    }
}
