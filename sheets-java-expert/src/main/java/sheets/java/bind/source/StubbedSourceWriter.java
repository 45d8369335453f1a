package sheets.java.bind.source;

import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import sheets.java.lex.JavaLexer;
import sheets.java.lex.JavaTokenList;
import sheets.java.split.JavaDeclaration;
import sheets.java.split.JavaFragmentKinds;
import sheets.java.split.TypeDeclarationKind;

/** Writes the text of a {@link StubbedSourceFile} from a file's tokens. */
final class StubbedSourceWriter {
    private final SplitJavaFile unit;
    private final JavaTokenList tokens;
    private final BitSet wanted;
    private final boolean keepsConstruction;
    private final boolean keepsImports;
    private final StringBuilder text = new StringBuilder();
    private final StubbedSourceFile.PartRange[] slots;
    private final IntStream.Builder copies = IntStream.builder();
    private final IntStream.Builder origins = IntStream.builder();
    private int lastCopied = -2;

    StubbedSourceWriter(SplitJavaFile unit, BitSet wanted, boolean keepsImports) {
        this.keepsImports = keepsImports;
        this.unit = unit;
        this.wanted = wanted;
        tokens = unit.tokens();
        slots = new StubbedSourceFile.PartRange[unit.parts().size()];
        keepsConstruction = wanted.stream().anyMatch(unit::dependsOnConstruction);
    }

    StubbedSourceFile write() {
        for (int part = 0; part < slots.length; ) {
            part = write(part);
        }
        var runs = new StubbedSourceFile.Runs(
                copies.build().toArray(), origins.build().toArray());
        return new StubbedSourceFile(unit, wanted, text.toString(), List.of(slots), runs);
    }

    /** Writes a part with its members, and returns the part after them. */
    private int write(int part) {
        JavaDeclaration declaration = unit.declaration(part);
        int from = text.length();
        int next = part + 1;
        boolean unclosed = false;
        if (unit.isDeprecatedByComment(part)) {
            insert("/** @deprecated */");
        }
        if (unit.is(part, JavaFragmentKinds.TYPE)) {
            int own = declaration.firstToken();
            int depth = 0;
            while (next < slots.length && unit.part(next).container() == part) {
                JavaDeclaration member = unit.declaration(next);
                depth += copy(own, member.firstToken());
                own = Math.max(own, member.endToken());
                next = write(next);
            }
            unclosed = close(depth + copy(own, declaration.endToken()));
        } else if (unit.is(part, JavaFragmentKinds.HEADER) && !wanted.get(part)) {
            if (keepsImports) {
                copy(declaration.firstToken(), declaration.endToken());
            } else {
                writeNeededImports(declaration);
            }
        } else if (!unit.is(part, JavaFragmentKinds.UNKNOWN)) {
            int cut = cutOf(part);
            unclosed = close(copy(declaration.firstToken(), cut));
            if (cut < declaration.endToken()) {
                writeStandIn(part, declaration);
            }
        }
        insert("\n");
        slots[part] = new StubbedSourceFile.PartRange(unit.part(part), from, text.length(), unclosed);
        return next;
    }

    /** The token before which the text of a part is cut off. */
    private int cutOf(int part) {
        JavaDeclaration declaration = unit.declaration(part);
        int body = declaration.bodyToken();
        if (wanted.get(part) || (keepsConstruction && unit.takesPartInConstruction(part))) {
            return declaration.endToken();
        } else if (unit.is(part, JavaFragmentKinds.TYPE)) {
            return unit.ownEndToken(part);
        } else if (unit.is(part, JavaFragmentKinds.INITIALIZER) || unit.is(part, JavaFragmentKinds.UNKNOWN)) {
            return declaration.firstToken();
        } else if (unit.is(part, JavaFragmentKinds.CONSTANT)) {
            return declaration.afterAnnotations() + 1;
        } else if (body == JavaDeclaration.ABSENT) {
            return declaration.endToken();
        } else if (unit.is(part, JavaFragmentKinds.FIELD)) {
            return declaration.names().size() > 1 || unit.mayBeConstant(part) ? declaration.endToken() : body;
        }
        boolean isDefaultValue = unit.outline().flavorOf(unit.part(part).container()) == TypeDeclarationKind.ANNOTATION;
        return isDefaultValue ? declaration.endToken() : body;
    }

    private void writeStandIn(int part, JavaDeclaration declaration) {
        if (unit.is(part, JavaFragmentKinds.CONSTANT)) {
            insert(tokens.type(declaration.codeEndToken() - 1) == JavaLexer.RBRACE ? "{}" : "");
            copy(declaration.codeEndToken(), declaration.endToken());
        } else if (unit.is(part, JavaFragmentKinds.FIELD)) {
            insert("=null;");
        } else if (!unit.is(part, JavaFragmentKinds.INITIALIZER)) {
            insert("{throw null;}");
        }
    }

    /** Copies only the imports in use. Each makes the compiler read another file, and most serve only bodies. */
    private void writeNeededImports(JavaDeclaration header) {
        Set<String> used = new HashSet<>();
        for (int part = 0; part < slots.length; part++) {
            int end = unit.is(part, JavaFragmentKinds.HEADER) ? 0 : Math.min(cutOf(part), unit.ownEndToken(part));
            for (int token = unit.declaration(part).firstToken(); token < end; token++) {
                if (tokens.isIdentifier(token)) {
                    used.add(tokens.word(token));
                }
            }
        }
        for (int start = header.firstToken(), end; start < header.endToken(); start = end) {
            end = start + 1;
            while (end < header.endToken() && tokens.type(end - 1) != JavaLexer.SEMICOLON) {
                end++;
            }
            boolean isSingleImport = tokens.type(start) == JavaLexer.IMPORT
                    && tokens.type(end - 1) == JavaLexer.SEMICOLON
                    && tokens.isIdentifier(end - 2)
                    && !tokens.is(start + 1, "module")
                    && tokens.lineBreaks(tokens.start(start), tokens.start(end - 1)) == 0;
            if (!isSingleImport || used.contains(tokens.word(end - 2))) {
                copy(start, end);
            }
        }
    }

    /** Copies tokens, and returns how many more braces they open than close. */
    private int copy(int from, int to) {
        int depth = 0;
        String source = tokens.text();
        for (int token = from; token < to; token++) {
            int type = tokens.type(token);
            depth += type == JavaLexer.LBRACE ? 1 : type == JavaLexer.RBRACE ? -1 : 0;
            int start = tokens.start(token);
            if (lastCopied == token - 1 && start - tokens.end(token - 1) <= 1) {
                start = tokens.end(token - 1);
            } else {
                // A literal that is not closed must still end with its line.
                text.append('\n');
                copies.add(text.length());
                origins.add(start);
            }
            text.append(source, start, tokens.end(token));
            lastCopied = token;
        }
        return depth;
    }

    private boolean close(int depth) {
        insert("\n}".repeat(Math.max(0, depth)));
        return depth > 0;
    }

    private void insert(String made) {
        if (!made.isEmpty()) {
            text.append(made);
            lastCopied = -2;
        }
    }
}
