package sheets.java.debug;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.commons.ClassRemapper;
import org.objectweb.asm.commons.SimpleRemapper;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.MethodNode;
import sheets.core.model.Refusal;

/**
 * A compiled expression, as classes that can be defined beside the running ones.
 *
 * @param name the binary name of the class with the static method {@link #ENTRY}
 * @param classes by their binary names: that class, and any that the expression needs besides
 * @param parameters the variables that the method takes, which may start with {@code this}
 */
record ExpressionClasses(String name, Map<String, byte[]> classes, List<String> parameters, boolean isVoid) {
    static final String ENTRY = "evaluate";

    /** A local variable by which the expression's lambda is known. */
    static final String MARKER = "sheets$marker";

    /** Takes the expression's lambda out of the classes of the file that it was compiled in. */
    static ExpressionClasses of(Map<String, byte[]> compiled, boolean isVoid) {
        Map<String, ClassNode> all = new LinkedHashMap<>();
        for (byte[] bytes : compiled.values()) {
            var type = new ClassNode();
            new ClassReader(bytes).accept(type, ClassReader.EXPAND_FRAMES);
            all.put(type.name, type);
        }
        for (ClassNode host : all.values()) {
            for (MethodNode method : host.methods) {
                if (method.localVariables != null
                        && method.localVariables.stream().anyMatch(it -> it.name.equals(MARKER))) {
                    List<String> parameters = parametersOf(method);
                    var extractor = new LambdaExtractor(all, host);
                    return new ExpressionClasses(
                            extractor.name().replace('/', '.'), extractor.extract(method), parameters, isVoid);
                }
            }
        }
        throw new Refusal("The expression is in code that the compiler leaves out, since it can never run.");
    }

    /** The bytes of one of Sheets' own classes, under another name. */
    static byte[] renamedCopyOf(String original, String name) {
        String path = original.replace('.', '/');
        try (InputStream in = requireNonNull(ExpressionClasses.class.getResourceAsStream("/" + path + ".class"))) {
            var writer = new ClassWriter(0);
            new ClassReader(in)
                    .accept(
                            new ClassRemapper(writer, new SimpleRemapper(Opcodes.ASM9, path, name.replace('.', '/'))),
                            0);
            return writer.toByteArray();
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }

    private static List<String> parametersOf(MethodNode lambda) {
        int count = Type.getArgumentTypes(lambda.desc).length + ((lambda.access & Opcodes.ACC_STATIC) == 0 ? 1 : 0);
        return lambda.localVariables.stream()
                .sorted(Comparator.comparingInt(it -> it.index))
                .limit(count)
                .map(it -> it.name.replace(ExpressionCompiler.COPY, ""))
                .toList();
    }
}
