package sheets.java.testing.classes;

import java.util.List;

/**
 * One method of a class file.
 *
 * @param hash of its class's name, its own name and its instructions
 * @param uses the internal names of the classes that its instructions refer to, without the JDK's
 * @param mayRunAnyCode whether it may use code that no probe sees: it starts a process, makes a class loader, or lists
 *     a folder, perhaps of sources
 * @param findsClassesByName whether it may use any declaration, through {@code Class.forName} or the like
 * @param fragments the fragments that it was compiled from. A constructor also has those of the initializers.
 * @param isDeclared whether the first of those is this very method, and not just the code around it
 * @param lines the lines of its source file that it has instructions for
 */
public record CompiledMethod(
        String name,
        String descriptor,
        long hash,
        List<String> uses,
        boolean mayRunAnyCode,
        boolean findsClassesByName,
        boolean isDisabled,
        List<FragmentVersion> fragments,
        boolean isDeclared,
        List<Integer> lines) {}
