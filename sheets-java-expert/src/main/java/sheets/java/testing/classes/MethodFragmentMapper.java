package sheets.java.testing.classes;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.LineNumberNode;
import org.objectweb.asm.tree.MethodNode;
import sheets.core.model.Fragment;
import sheets.core.model.FragmentId;
import sheets.core.model.Kind;
import sheets.core.model.Place;
import sheets.java.split.JavaFragmentKinds;

/** Finds the fragments that the methods of one class file were compiled from. */
final class MethodFragmentMapper {
    private final List<Fragment> all;
    private final Optional<Fragment> declared;
    private final ClassNode type;

    /** @param all the fragments of the class's source file */
    MethodFragmentMapper(List<Fragment> all, ClassNode type) {
        this.all = all;
        this.type = type;
        String name = type.name.substring(type.name.lastIndexOf('/') + 1);
        declared = all.stream()
                .filter(it ->
                        it.kind().is(JavaFragmentKinds.TYPE) && nestedNameOf(it).equals(name))
                .findFirst()
                // The methods of a compact source file are members of the file.
                .or(() -> name.contains("$") ? Optional.empty() : Optional.of(all.get(0)));
    }

    private static String nestedNameOf(Fragment type) {
        return type.owner()
                        .filter(owner -> owner.kind().is(JavaFragmentKinds.TYPE))
                        .map(owner -> nestedNameOf(owner) + "$")
                        .orElse("")
                + type.name();
    }

    /** The class's own fragment. For a local or an anonymous class, the fragment that it is written in. */
    Fragment typeFragment() {
        return declared.or(() -> type.methods.stream()
                        .flatMap(method -> around(linesOf(method)).stream())
                        .findFirst())
                .orElse(all.get(0));
    }

    /** The method or constructor that is written in the source. Empty for a lambda and for generated code. */
    Optional<Fragment> declarationOf(MethodNode method) {
        if ((method.access & Opcodes.ACC_SYNTHETIC) != 0 || declared.isEmpty()) {
            return Optional.empty();
        }
        List<Integer> lines = linesOf(method);
        boolean isConstructor = method.name.equals("<init>");
        List<Fragment> named = members()
                .filter(it -> isConstructor
                        ? it.kind().is(JavaFragmentKinds.CONSTRUCTOR)
                        : it.kind().is(JavaFragmentKinds.METHOD) && it.name().equals(method.name))
                .filter(it -> lines.isEmpty() || lines.stream().anyMatch(line -> covers(it, line)))
                .toList();
        // Overloads may share a line. The compiler adds parameters only at the front.
        String parameters = Stream.of(Type.getArgumentTypes(method.desc))
                .map(it -> it.getClassName().replaceFirst(".*[.$]", ""))
                .collect(Collectors.joining(",", ",", ")"));
        return named.stream().max(Comparator.comparingInt(it -> {
            String written = it.address().replaceFirst(".*\\(", "").replace("...", "[]");
            return parameters.equals("," + written)
                    ? 3
                    : parameters.endsWith("," + written) && written.length() > 1
                            ? 2
                            : parameters.split(",", -1).length - 1 == written.split(",", -1).length ? 1 : 0;
        }));
    }

    List<FragmentVersion> fragmentsOf(MethodNode method, Optional<Fragment> declaration) {
        List<Integer> lines = linesOf(method);
        Stream<Fragment> own = declaration.stream();
        if (method.name.startsWith("<") && declared.isPresent()) {
            Stream<Fragment> initializers = members()
                    .filter(it ->
                            it.kind().role() == Kind.Role.DATA || it.kind().is(JavaFragmentKinds.INITIALIZER))
                    .filter(it -> lines.stream().anyMatch(line -> covers(it, line)));
            own = Stream.concat(own, initializers);
        } else if (declaration.isEmpty()) {
            own = around(lines).stream();
        }
        return own.map(FragmentVersion::of).toList();
    }

    private Stream<Fragment> members() {
        FragmentId owner = declared.orElseThrow().id();
        return all.stream().skip(1).filter(it -> it.owner().orElseThrow().id().equals(owner));
    }

    /** The innermost fragment with the first of these lines. */
    private Optional<Fragment> around(List<Integer> lines) {
        return lines.stream()
                .findFirst()
                .flatMap(line -> all.stream()
                        .skip(1)
                        .filter(it -> covers(it, line) && it.kind().role() != Kind.Role.PROSE)
                        .reduce((outer, inner) -> inner));
    }

    private static boolean covers(Fragment fragment, int line) {
        Place place = fragment.place().orElseThrow();
        return place.line() <= line && line <= place.endLine();
    }

    static List<Integer> linesOf(MethodNode method) {
        return Stream.of(method.instructions.toArray())
                .filter(LineNumberNode.class::isInstance)
                .map(it -> ((LineNumberNode) it).line)
                .toList();
    }
}
