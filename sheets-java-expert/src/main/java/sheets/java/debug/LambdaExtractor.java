package sheets.java.debug;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.stream.Stream;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Handle;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.commons.ClassRemapper;
import org.objectweb.asm.commons.GeneratorAdapter;
import org.objectweb.asm.commons.SimpleRemapper;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.InsnNode;
import org.objectweb.asm.tree.InvokeDynamicInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;
import org.objectweb.asm.tree.TypeInsnNode;
import sheets.core.model.Refusal;

/**
 * Moves a lambda into a new class of the same package, with the lambdas and classes that are written inside it. That class is
 * no nestmate of the running ones, so each use of a private or protected member becomes a call that uses reflection.
 */
final class LambdaExtractor {
    private static final String ACCESS = "sheets/java/agent/ReflectiveAccess";

    private final Map<String, ClassNode> compiled;
    private final ClassNode host;
    private final ClassNode target = new ClassNode();
    private final Map<String, Handle> moved = new HashMap<>();
    private final Map<String, String> renamed = new LinkedHashMap<>();
    private final List<ClassNode> copies = new ArrayList<>();

    /** @param compiled all the classes of the source file, by their internal names */
    LambdaExtractor(Map<String, ClassNode> compiled, ClassNode host) {
        this.compiled = compiled;
        this.host = host;
        String name = host.name.substring(0, host.name.lastIndexOf('/') + 1) + "SheetsExpression"
                + UUID.randomUUID().toString().replace("-", "");
        // Version 8 runs on every JVM that can be debugged. Newer instructions would fail only when they are reached.
        target.visit(Opcodes.V1_8, Opcodes.ACC_SUPER, name, null, "java/lang/Object", null);
    }

    String name() {
        return target.name;
    }

    /** The class files, by their binary names. */
    Map<String, byte[]> extract(MethodNode lambda) {
        move(host, lambda, ExpressionClasses.ENTRY);
        renamed.put(ACCESS, target.name + "Access");
        Map<String, byte[]> classes = new LinkedHashMap<>();
        classes.put(
                (target.name + "Access").replace('/', '.'),
                ExpressionClasses.renamedCopyOf(ACCESS, target.name + "Access"));
        copies.add(target);
        for (ClassNode type : copies) {
            var writer = new ClassWriter(ClassWriter.COMPUTE_MAXS);
            type.accept(new ClassRemapper(writer, new SimpleRemapper(Opcodes.ASM9, renamed)));
            classes.put(renamed.getOrDefault(type.name, type.name).replace('/', '.'), writer.toByteArray());
        }
        return classes;
    }

    /** An instance method becomes static, with its object as the first parameter. Its variables keep their numbers. */
    private Handle move(ClassNode owner, MethodNode method, String name) {
        String descriptor = (method.access & Opcodes.ACC_STATIC) != 0
                ? method.desc
                : "(L" + owner.name + ";" + method.desc.substring(1);
        var handle = new Handle(Opcodes.H_INVOKESTATIC, target.name, name, descriptor, false);
        moved.put(owner.name + "." + method.name + method.desc, handle);
        var copy = new MethodNode(Opcodes.ACC_STATIC, name, descriptor, null, null);
        copy.instructions = method.instructions;
        copy.tryCatchBlocks = method.tryCatchBlocks;
        target.methods.add(copy);
        for (ClassNode inner : compiled.values()) {
            boolean isMadeHere = inner.outerClass != null
                    && inner.outerMethod != null
                    && Stream.of(copy.instructions.toArray())
                            .anyMatch(it -> it instanceof TypeInsnNode made
                                    && made.getOpcode() == Opcodes.NEW
                                    && made.desc.equals(inner.name));
            if (isMadeHere && inner.name.matches(".*\\$\\d+")) {
                copy(inner);
            }
        }
        rewrite(copy);
        return handle;
    }

    private void copy(ClassNode type) {
        if (renamed.putIfAbsent(type.name, target.name + "Part" + renamed.size()) == null) {
            type.version = Opcodes.V1_8;
            type.nestHostClass = null;
            type.outerClass = null;
            type.innerClasses.clear();
            copies.add(type);
            List.copyOf(type.methods).forEach(this::rewrite);
        }
    }

    private void rewrite(MethodNode method) {
        for (AbstractInsnNode instruction : method.instructions.toArray()) {
            if (instruction instanceof InvokeDynamicInsnNode dynamic) {
                for (int index = 0; index < dynamic.bsmArgs.length; index++) {
                    dynamic.bsmArgs[index] = dynamic.bsmArgs[index] instanceof Handle handle
                            ? redirected(handle).orElse(handle)
                            : dynamic.bsmArgs[index];
                }
            } else if (instruction instanceof FieldInsnNode field) {
                if (field.name.startsWith("$SwitchMap$")) {
                    copy(requireNonNull(compiled.get(field.owner)));
                }
                int tag = List.of(Opcodes.GETFIELD, Opcodes.GETSTATIC, Opcodes.PUTFIELD, Opcodes.PUTSTATIC)
                                .indexOf(field.getOpcode())
                        + Opcodes.H_GETFIELD;
                redirected(new Handle(tag, field.owner, field.name, field.desc, false))
                        .ifPresent(it -> method.instructions.set(field, callOf(it)));
            } else if (instruction instanceof MethodInsnNode call) {
                rewriteCall(method, call);
            }
        }
    }

    private void rewriteCall(MethodNode method, MethodInsnNode call) {
        if (call.getOpcode() == Opcodes.INVOKESPECIAL
                && !call.name.equals("<init>")
                && target.methods.contains(method)) {
            throw new Refusal("An expression cannot call a method through super.");
        }
        boolean makesObject = call.name.equals("<init>");
        int tag = makesObject
                ? Opcodes.H_NEWINVOKESPECIAL
                : call.getOpcode() == Opcodes.INVOKESTATIC ? Opcodes.H_INVOKESTATIC : Opcodes.H_INVOKEVIRTUAL;
        redirected(new Handle(tag, call.owner, call.name, call.desc, call.itf)).ifPresent(accessor -> {
            MethodInsnNode replacement = callOf(accessor);
            method.instructions.set(call, replacement);
            // The two references that NEW and DUP left are below the result, and are dropped.
            for (int opcode : makesObject ? List.of(Opcodes.POP2, Opcodes.POP, Opcodes.DUP_X2) : List.<Integer>of()) {
                method.instructions.insert(replacement, new InsnNode(opcode));
            }
        });
    }

    private static MethodInsnNode callOf(Handle method) {
        return new MethodInsnNode(Opcodes.INVOKESTATIC, method.getOwner(), method.getName(), method.getDesc(), false);
    }

    /** The static method that takes a member's place, if the new class cannot use it directly. */
    private Optional<Handle> redirected(Handle member) {
        String key = member.getOwner() + "." + member.getName() + member.getDesc();
        ClassNode owner = compiled.get(member.getOwner());
        if (owner == null || renamed.containsKey(owner.name)) {
            return Optional.empty();
        }
        boolean isField = member.getTag() <= Opcodes.H_PUTSTATIC;
        Optional<MethodNode> method = owner.methods.stream()
                .filter(it -> it.name.equals(member.getName()) && it.desc.equals(member.getDesc()))
                .findFirst();
        if (method.filter(it -> (it.access & Opcodes.ACC_SYNTHETIC) != 0).isPresent()) {
            Handle known = moved.get(key);
            return Optional.of(known != null ? known : move(owner, method.get(), "lambda" + moved.size()));
        }
        // A member that the class does not declare is inherited, and may be protected in another package.
        int access = (isField
                        ? owner.fields.stream()
                                .filter(it -> it.name.equals(member.getName()))
                                .map(it -> it.access)
                                .findFirst()
                        : method.map(it -> it.access))
                .orElse(Opcodes.ACC_PRIVATE);
        return Optional.of(member)
                .filter(any -> (access & Opcodes.ACC_PRIVATE) != 0)
                .map(this::accessorFor);
    }

    private Handle accessorFor(Handle member) {
        int tag = member.getTag();
        Type owner = Type.getObjectType(member.getOwner());
        boolean isField = tag <= Opcodes.H_PUTSTATIC;
        boolean hasObject = tag != Opcodes.H_GETSTATIC
                && tag != Opcodes.H_PUTSTATIC
                && tag != Opcodes.H_INVOKESTATIC
                && tag != Opcodes.H_NEWINVOKESPECIAL;
        boolean reads = tag <= Opcodes.H_GETSTATIC;
        List<Type> own = !isField
                ? List.of(Type.getArgumentTypes(member.getDesc()))
                : reads ? List.of() : List.of(Type.getType(member.getDesc()));
        Type result = tag == Opcodes.H_NEWINVOKESPECIAL
                ? owner
                : !isField
                        ? Type.getReturnType(member.getDesc())
                        : reads ? Type.getType(member.getDesc()) : Type.VOID_TYPE;
        String descriptor = Type.getMethodDescriptor(
                result,
                Stream.concat(Stream.of(owner).filter(any -> hasObject), own.stream())
                        .toArray(Type[]::new));
        var accessor = new MethodNode(Opcodes.ACC_STATIC, "access" + target.methods.size(), descriptor, null, null);
        var code = new GeneratorAdapter(accessor, accessor.access, accessor.name, descriptor);
        code.push(owner);
        code.push(member.getName());
        code.push(isField ? "" : member.getDesc());
        code.push(hasObject);
        code.loadArgArray();
        code.visitMethodInsn(
                Opcodes.INVOKESTATIC,
                ACCESS,
                "use",
                "(Ljava/lang/Class;Ljava/lang/String;Ljava/lang/String;Z[Ljava/lang/Object;)Ljava/lang/Object;",
                false);
        code.unbox(result);
        code.returnValue();
        target.methods.add(accessor);
        return new Handle(Opcodes.H_INVOKESTATIC, target.name, accessor.name, descriptor, false);
    }
}
