package sheets.java.testing.classes;

import java.nio.ByteBuffer;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassTooLargeException;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.MethodTooLargeException;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.commons.GeneratorAdapter;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.FrameNode;
import org.objectweb.asm.tree.InsnList;
import org.objectweb.asm.tree.InsnNode;
import org.objectweb.asm.tree.LabelNode;
import org.objectweb.asm.tree.LineNumberNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;
import org.objectweb.asm.tree.TryCatchBlockNode;

/** Makes the copy of a class file that the agent loads in its place. It adds no member, so reflection sees no change. */
public enum ClassInstrumenter {
    /** Notes which methods run. */
    PROBES,

    /** Also notes which lines run. */
    LINES,

    /** Records each call of a declared method, with its values. */
    CALLS;

    private static final String PROBES_CLASS = "sheets/java/agent/Probes";
    private static final String RECORDER_CLASS = "sheets/java/agent/CallRecorder";

    /** The file for the agent: the original's checksum, the range of its probes, and the copy if one could be made. */
    byte[] copyOf(byte[] original, CompiledClass compiled) {
        var type = new ClassNode();
        var reader = new ClassReader(original);
        reader.accept(type, 0);
        int lastLine = type.methods.stream()
                .flatMap(it -> MethodFragmentMapper.linesOf(it).stream())
                .reduce(0, Math::max);
        Set<MethodNode> sharing = SharedStateDetector.methodsOf(type);
        for (int index = 0; index < type.methods.size(); index++) {
            MethodNode method = type.methods.get(index);
            int probe = compiled.firstProbe() + 1 + index;
            if (method.instructions.size() > 0 && this != CALLS) {
                if (this == LINES) {
                    addLineProbes(method, compiled.firstProbe(), lastLine);
                }
                addProbe(type, method, probe, sharing.contains(method));
            } else if (method.instructions.size() > 0
                    && compiled.methods().get(index).isDeclared()) {
                addRecording(type, method, probe);
            }
            if (this == CALLS && method.name.equals("<clinit>")) {
                Consumer<GeneratorAdapter> leave = code -> call(code, RECORDER_CLASS, "leaveInitializer", "()V");
                wrap(type, method, leave, leave);
                method.instructions.insert(code(method, code -> call(code, RECORDER_CLASS, "enterInitializer", "()V")));
            }
        }
        byte[] copy;
        try {
            var writer = new ClassWriter(reader, ClassWriter.COMPUTE_MAXS);
            type.accept(writer);
            copy = writer.toByteArray();
        } catch (MethodTooLargeException | ClassTooLargeException atTheLimit) {
            // The agent then assumes that every method of the class runs.
            copy = new byte[0];
        }
        return ByteBuffer.allocate(16 + copy.length)
                .putLong(compiled.checksum())
                .putInt(compiled.firstProbe())
                .putInt(1 + type.methods.size())
                .put(copy)
                .array();
    }

    private static void addProbe(ClassNode type, MethodNode method, int probe, boolean leavesSharedState) {
        InsnList entry = code(method, code -> {
            code.push(probe);
            call(code, PROBES_CLASS, "hit", "(I)V");
        });
        if (leavesSharedState) {
            Consumer<GeneratorAdapter> leave = code -> call(code, PROBES_CLASS, "leaveShared", "()V");
            AbstractInsnNode start = wrap(type, method, leave, leave);
            InsnList enter = code(method, code -> call(code, PROBES_CLASS, "enterShared", "()V"));
            if (method.name.equals("<init>")) {
                method.instructions.insertBefore(start, enter);
            } else {
                entry.insert(enter);
            }
        }
        method.instructions.insert(entry);
    }

    private static void addLineProbes(MethodNode method, int classProbe, int lastLine) {
        int line = 0;
        for (AbstractInsnNode instruction : method.instructions.toArray()) {
            if (instruction instanceof LineNumberNode number) {
                line = number.line;
            } else if (line > 0 && instruction.getOpcode() >= 0 && instruction.getOpcode() != Opcodes.NEW) {
                // A frame may refer to a NEW by the label before it, so nothing may come between those two.
                int reached = line;
                method.instructions.insertBefore(instruction, code(method, code -> {
                    IntStream.of(classProbe, reached, lastLine).forEach(code::push);
                    call(code, PROBES_CLASS, "line", "(III)V");
                }));
                line = 0;
            }
        }
    }

    private static void addRecording(ClassNode type, MethodNode method, int probe) {
        Type result = Type.getReturnType(method.desc);
        for (LabelNode handler :
                method.tryCatchBlocks.stream().map(it -> it.handler).distinct().toList()) {
            AbstractInsnNode first = handler;
            while (first.getOpcode() < 0) {
                first = first.getNext();
            }
            // javac starts each handler by storing the exception.
            if (first.getOpcode() == Opcodes.ASTORE) {
                method.instructions.insertBefore(first, code(method, code -> {
                    code.dup();
                    call(code, RECORDER_CLASS, "caught", "(Ljava/lang/Throwable;)V");
                }));
            }
        }
        AbstractInsnNode start = wrap(
                type,
                method,
                code -> {
                    if (result.getSize() > 0) {
                        code.visitInsn(result.getSize() == 2 ? Opcodes.DUP2 : Opcodes.DUP);
                        code.valueOf(result);
                    }
                    code.push(probe);
                    call(
                            code,
                            RECORDER_CLASS,
                            result.getSize() > 0 ? "returned" : "returnedNothing",
                            result.getSize() > 0 ? "(Ljava/lang/Object;I)V" : "(I)V");
                },
                code -> {
                    code.dup();
                    code.push(probe);
                    call(code, RECORDER_CLASS, "thrown", "(Ljava/lang/Throwable;I)V");
                });
        if (method.name.equals("<init>")) {
            method.instructions.insertBefore(
                    start, code(method, code -> call(code, RECORDER_CLASS, "afterSuper", "()V")));
            method.instructions.insert(code(method, code -> call(code, RECORDER_CLASS, "beforeSuper", "()V")));
        }
        method.instructions.insert(code(method, code -> {
            code.push(probe);
            code.loadArgArray();
            call(code, RECORDER_CLASS, "enter", "(I[Ljava/lang/Object;)V");
        }));
    }

    /**
     * Adds code before each return, and for each exception that leaves the method. In a constructor, no handler may cover
     * the call of {@code super()}, so it starts after that.
     *
     * @return where the handler's range starts
     */
    private static AbstractInsnNode wrap(
            ClassNode type,
            MethodNode method,
            Consumer<GeneratorAdapter> onReturn,
            Consumer<GeneratorAdapter> onThrow) {
        var start = new LabelNode();
        var handler = new LabelNode();
        Optional<AbstractInsnNode> superCall = method.name.equals("<init>") ? superCallOf(method) : Optional.empty();
        superCall.ifPresentOrElse(
                call -> method.instructions.insert(call, start), () -> method.instructions.insert(start));
        for (AbstractInsnNode instruction : method.instructions.toArray()) {
            if (instruction.getOpcode() >= Opcodes.IRETURN && instruction.getOpcode() <= Opcodes.RETURN) {
                method.instructions.insertBefore(instruction, code(method, onReturn));
            }
        }
        method.instructions.add(handler);
        if ((type.version & 0xFFFF) >= Opcodes.V1_6) {
            method.instructions.add(
                    new FrameNode(Opcodes.F_FULL, 0, new Object[0], 1, new Object[] {"java/lang/Throwable"}));
        }
        method.instructions.add(code(method, onThrow));
        method.instructions.add(new InsnNode(Opcodes.ATHROW));
        method.tryCatchBlocks.add(new TryCatchBlockNode(start, handler, handler, null));
        return start;
    }

    private static Optional<AbstractInsnNode> superCallOf(MethodNode constructor) {
        int unfinished = 0;
        for (AbstractInsnNode instruction : constructor.instructions) {
            if (instruction.getOpcode() == Opcodes.NEW) {
                unfinished++;
            } else if (instruction instanceof MethodInsnNode call && call.name.equals("<init>") && unfinished-- == 0) {
                return Optional.of(call);
            }
        }
        return Optional.empty();
    }

    private static InsnList code(MethodNode method, Consumer<GeneratorAdapter> write) {
        var scratch = new MethodNode();
        write.accept(new GeneratorAdapter(scratch, method.access, method.name, method.desc));
        return scratch.instructions;
    }

    private static void call(GeneratorAdapter code, String owner, String name, String descriptor) {
        code.visitMethodInsn(Opcodes.INVOKESTATIC, owner, name, descriptor, false);
    }

    /** The folder of its copies, beside that of the originals. */
    public String folderName() {
        return name().toLowerCase(Locale.ROOT);
    }
}
