package sheets.java.testing.classes;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassVisitor;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Label;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.commons.ClassRemapper;
import org.objectweb.asm.commons.Remapper;
import org.objectweb.asm.tree.AnnotationNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;
import sheets.core.model.Edition;

/** Hashes the shape and the methods of a class file, and lists the classes that each refers to. */
final class ClassFileAnalyzer {
    private static final int CLASS_ENTRY = 7;
    private static final Pattern RUNS_UNSEEN_CODE = Pattern.compile(
            "java/lang/(ProcessBuilder\\.start.*|Runtime\\.exec)|java/net/URLClassLoader\\..*|.*\\.defineClass|org/apache/commons/exec/.*"
                    + "|java/nio/file/Files\\.(walk.*|list|find|newDirectoryStream)|java/io/File\\.list.*");

    private static final Pattern FINDS_CLASSES = Pattern.compile(
            "java/lang/Class\\.forName|.*\\.loadClass|java/util/ServiceLoader\\.load.*|.*\\$Lookup\\.findClass");

    private final ClassNode type;

    /** A hash, and the classes that the hashed part refers to. */
    record Digest(long hash, List<String> classes) {}

    ClassFileAnalyzer(ClassNode type) {
        this.type = type;
    }

    Digest shape() {
        return digest(visitor -> type.accept(new ClassVisitor(Opcodes.ASM9, visitor) {
            @Override
            public void visitNestMember(String member) {}

            @Override
            public void visitInnerClass(String name, @Nullable String outer, @Nullable String simple, int access) {
                // The others are listed only because some method's body uses them.
                if (name.equals(type.name) || type.name.equals(outer)) {
                    super.visitInnerClass(name, outer, simple, access);
                }
            }

            @Override
            public @Nullable MethodVisitor visitMethod(
                    int access,
                    String name,
                    String descriptor,
                    @Nullable String signature,
                    String @Nullable [] thrown) {
                if ((access & Opcodes.ACC_SYNTHETIC) == 0) {
                    MethodNode head = new MethodNode(access, name, descriptor, signature, thrown);
                    MethodNode whole = methodNamed(name, descriptor);
                    head.parameters = whole.parameters;
                    head.annotationDefault = whole.annotationDefault;
                    head.visibleAnnotations = whole.visibleAnnotations;
                    head.invisibleAnnotations = whole.invisibleAnnotations;
                    head.visibleParameterAnnotations = whole.visibleParameterAnnotations;
                    head.visibleTypeAnnotations = whole.visibleTypeAnnotations;
                    head.accept(visitor);
                }
                return null;
            }
        }));
    }

    Digest body(MethodNode method) {
        return digest(visitor -> {
            visitor.visit(Opcodes.V17, 0, type.name, null, "java/lang/Object", null);
            method.accept(
                    new MethodVisitor(
                            Opcodes.ASM9, visitor.visitMethod(method.access, method.name, method.desc, null, null)) {
                        @Override
                        public void visitLineNumber(int line, Label start) {}

                        @Override
                        public void visitLocalVariable(
                                String name,
                                String descriptor,
                                @Nullable String signature,
                                Label start,
                                Label end,
                                int index) {}

                        @Override
                        public void visitFrame(
                                int sort,
                                int localCount,
                                Object @Nullable [] locals,
                                int stackCount,
                                Object @Nullable [] stack) {}
                    });
        });
    }

    static boolean mayRunAnyCode(MethodNode method) {
        return calls(method, RUNS_UNSEEN_CODE);
    }

    static boolean findsClassesByName(MethodNode method) {
        return calls(method, FINDS_CLASSES);
    }

    /** The classes whose constants the compiler has copied in. It lists each in the constant pool, and no code refers to it. */
    List<String> ownersOfConstants(ClassReader reader, List<CompiledMethod> methods) {
        char[] buffer = new char[reader.getMaxStringLength()];
        Set<String> listed = new LinkedHashSet<>();
        for (int index = 1; index < reader.getItemCount(); index++) {
            int offset = reader.getItem(index);
            if (offset > 0 && reader.readByte(offset - 1) == CLASS_ENTRY) {
                listed.add(reader.readUTF8(offset, buffer));
            }
        }
        methods.forEach(method -> method.uses().forEach(listed::remove));
        listed.removeIf(name -> name.startsWith("java/") || name.startsWith("[") || name.startsWith(type.name + "$"));
        return List.copyOf(listed);
    }

    private static boolean calls(MethodNode method, Pattern callees) {
        return Stream.of(method.instructions.toArray())
                .anyMatch(it -> it instanceof MethodInsnNode call
                        && callees.matcher(call.owner + "." + call.name).matches());
    }

    boolean isDisabled(MethodNode method) {
        return Stream.of(type.visibleAnnotations, method.visibleAnnotations)
                .flatMap(annotations -> annotations == null ? Stream.<AnnotationNode>empty() : annotations.stream())
                .anyMatch(it ->
                        it.desc.equals("Lorg/junit/jupiter/api/Disabled;") || it.desc.equals("Lorg/junit/Ignore;"));
    }

    /** Whether a build tool would hand it to JUnit: it is concrete, and needs no instance of another class. */
    boolean canBeSelected() {
        return (type.access & (Opcodes.ACC_ABSTRACT | Opcodes.ACC_SYNTHETIC | Opcodes.ACC_MODULE)) == 0
                && type.innerClasses.stream()
                        .filter(it -> it.name.equals(type.name))
                        .allMatch(it -> it.outerName != null && (it.access & Opcodes.ACC_STATIC) != 0);
    }

    private MethodNode methodNamed(String name, String descriptor) {
        return type.methods.stream()
                .filter(it -> it.name.equals(name) && it.desc.equals(descriptor))
                .findFirst()
                .orElseThrow();
    }

    /** Writes a part into a class file of its own, so that its bytes do not depend on the rest of the constant pool. */
    private static Digest digest(Consumer<ClassVisitor> part) {
        var writer = new ClassWriter(0);
        Set<String> classes = new LinkedHashSet<>();
        part.accept(new ClassRemapper(writer, new Remapper(Opcodes.ASM9) {
            @Override
            public String map(String name) {
                if (!name.startsWith("java/")) {
                    classes.add(name);
                }
                return name;
            }
        }));
        return new Digest(
                Edition.of(new String(writer.toByteArray(), ISO_8859_1)).hash(), List.copyOf(classes));
    }
}
