package sheets.java.testing.classes;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;

/**
 * Finds the methods of a class that may compute something once and keep it for later tests. Those tests use the result
 * without running the code that made it. A method that is found wrongly only makes more tests run.
 */
final class SharedStateDetector {
    private static final Pattern CONTAINER = Pattern.compile(
            "Ljava/util/(?!regex/|logging/).*|.*(Map|List|Set|Table|Cache|Local|Reference|ClassValue|Lazy|Supplier|Builder|Buffer);");
    private static final Pattern FILLS =
            Pattern.compile("(put|compute|add|offer|push|set|merge|load|append|compareAndSet|update|getAnd).*");
    private static final Pattern FILLS_WHEN_READ = Pattern.compile(".*(Cache|ThreadLocal|ClassValue|Lazy|Supplier);");

    private SharedStateDetector() {}

    /** Call it before the class is instrumented. */
    static Set<MethodNode> methodsOf(ClassNode type) {
        boolean isSingleton = type.fields.stream()
                .anyMatch(it -> (it.access & Opcodes.ACC_STATIC) != 0 && it.desc.equals("L" + type.name + ";"));
        Set<MethodNode> found = new HashSet<>();
        type.methods.stream()
                .filter(it -> it.name.equals("<clinit>") || storesStatically(it) || (isSingleton && setsLazily(it)))
                .forEach(found::add);
        // A method may compute the value, and hand it to a helper that stores it.
        List<MethodNode> helpers =
                found.stream().filter(it -> !it.desc.startsWith("()")).toList();
        type.methods.stream()
                .filter(method -> has(
                        method,
                        it -> it instanceof MethodInsnNode call
                                && call.owner.equals(type.name)
                                && helpers.stream()
                                        .anyMatch(helper ->
                                                helper.name.equals(call.name) && helper.desc.equals(call.desc))))
                .forEach(found::add);
        return found;
    }

    private static boolean storesStatically(MethodNode method) {
        List<String> read = fields(method, Opcodes.GETSTATIC)
                .filter(it -> !it.name.startsWith("$"))
                .map(it -> it.desc)
                .toList();
        return has(method, it -> it.getOpcode() == Opcodes.PUTSTATIC)
                || read.stream().anyMatch(FILLS_WHEN_READ.asMatchPredicate())
                || (read.stream().anyMatch(CONTAINER.asMatchPredicate())
                        && has(method, it -> it instanceof MethodInsnNode call && fills(call, read)))
                || (read.stream().anyMatch(it -> it.startsWith("["))
                        && has(method, it -> it.getOpcode() >= Opcodes.IASTORE && it.getOpcode() <= Opcodes.SASTORE));
    }

    /** Whether it both reads and sets some field, outside a constructor. */
    private static boolean setsLazily(MethodNode method) {
        return !method.name.equals("<init>")
                && fields(method, Opcodes.PUTFIELD)
                        .anyMatch(set -> fields(method, Opcodes.GETFIELD).anyMatch(got -> got.name.equals(set.name)));
    }

    private static Stream<FieldInsnNode> fields(MethodNode method, int opcode) {
        return Stream.of(method.instructions.toArray())
                .filter(it -> it.getOpcode() == opcode)
                .map(FieldInsnNode.class::cast);
    }

    private static boolean has(MethodNode method, Predicate<AbstractInsnNode> wanted) {
        return Stream.of(method.instructions.toArray()).anyMatch(wanted);
    }

    /** Many methods append to a builder of their own, so that counts only if a static one was read. */
    private static boolean fills(MethodInsnNode call, List<String> staticTypes) {
        String owner = "L" + call.owner + ";";
        return FILLS.matcher(call.name).matches()
                && CONTAINER.matcher(owner).matches()
                && (!call.name.equals("append") || staticTypes.contains(owner));
    }
}
