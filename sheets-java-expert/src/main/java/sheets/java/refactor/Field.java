package sheets.java.refactor;

import java.util.ArrayList;
import java.util.List;
import sheets.java.lex.Tokens;
import sheets.java.split.Declaration;
import sheets.java.split.JavaKinds;
import sheets.java.split.JavaOutline;
import sheets.java.split.Modifier;

/**
 * One variable of a field's declaration.
 *
 * @param type as it is written, with any brackets that follow the name
 */
record Field(String name, String type, boolean isStatic, boolean isFinal, boolean hasValue) {
    static List<Field> allIn(SourceFile file, int type) {
        return file.membersOf(type).stream()
                .filter(member -> file.part(member).kind().is(JavaKinds.FIELD))
                .flatMap(member -> declaredBy(file.outline, member).stream())
                .toList();
    }

    private static List<Field> declaredBy(JavaOutline outline, int part) {
        Declaration declaration = outline.declaration(part);
        Tokens tokens = outline.tokens();
        boolean isConstant =
                outline.flavorOf(outline.parts().get(part).container()).isInterface();
        List<Field> fields = new ArrayList<>();
        int typeStart = declaration.afterAnnotations();
        String type = "";
        for (int token = typeStart;
                token < declaration.codeEndToken()
                        && fields.size() < declaration.names().size();
                token++) {
            String name = declaration.names().get(fields.size());
            typeStart = tokens.isModifier(token) ? token + 1 : typeStart;
            boolean isName = token > typeStart
                    && tokens.word(token).equals(name)
                    && (fields.isEmpty() || tokens.is(token - 1, ","))
                    && "=,;[".contains(tokens.word(Math.min(token + 1, tokens.count() - 1)));
            if (isName) {
                type = fields.isEmpty()
                        ? tokens.text().substring(tokens.start(typeStart), tokens.end(token - 1))
                        : type;
                int dimensions = 0;
                while (tokens.is(token + 1 + 2 * dimensions, "[")) {
                    dimensions++;
                }
                fields.add(new Field(
                        name,
                        type.replaceAll("\\s+", " ") + "[]".repeat(dimensions),
                        isConstant || declaration.modifiers().contains(Modifier.STATIC),
                        isConstant || declaration.modifiers().contains(Modifier.FINAL),
                        tokens.is(token + 1 + 2 * dimensions, "=")));
            }
        }
        return fields;
    }

    String getter() {
        boolean isFlag = type.equals("boolean");
        return isFlag && name.matches("is\\p{Lu}.*") ? name : (isFlag ? "is" : "get") + Generate.capitalised(name);
    }

    String setter() {
        return "set" + Generate.capitalised(getter().equals(name) ? name.substring(2) : name);
    }
}
