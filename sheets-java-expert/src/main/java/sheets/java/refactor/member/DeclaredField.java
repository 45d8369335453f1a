package sheets.java.refactor.member;

import java.util.ArrayList;
import java.util.List;
import sheets.java.refactor.plan.EditedJavaFile;
import sheets.java.split.JavaFragmentKinds;
import sheets.java.split.JavaModifier;
import sheets.java.split.JavaOutline;

/**
 * One variable of a field's declaration.
 *
 * @param type as it is written, with any brackets that follow the name
 */
record DeclaredField(String name, String type, boolean isStatic, boolean isFinal, boolean hasValue) {
    static List<DeclaredField> allIn(EditedJavaFile file, int type) {
        return file.membersOf(type).stream()
                .filter(member -> file.part(member).kind().is(JavaFragmentKinds.FIELD))
                .flatMap(member -> declaredBy(file.outline, member).stream())
                .toList();
    }

    private static List<DeclaredField> declaredBy(JavaOutline outline, int part) {
        var declaration = outline.declaration(part);
        var tokens = outline.tokens();
        boolean isConstant =
                outline.flavorOf(outline.parts().get(part).container()).isInterface();
        List<DeclaredField> fields = new ArrayList<>();
        int typeStart = declaration.afterAnnotations();
        String type = "";
        List<String> names = declaration.names();
        for (int token = typeStart; token < declaration.codeEndToken() && fields.size() < names.size(); token++) {
            String name = names.get(fields.size());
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
                fields.add(new DeclaredField(
                        name,
                        type.replaceAll("\\s+", " ") + "[]".repeat(dimensions),
                        isConstant || declaration.modifiers().contains(JavaModifier.STATIC),
                        isConstant || declaration.modifiers().contains(JavaModifier.FINAL),
                        tokens.is(token + 1 + 2 * dimensions, "=")));
            }
        }
        return fields;
    }

    String getter() {
        boolean isFlag = type.equals("boolean");
        return isFlag && name.matches("is\\p{Lu}.*")
                ? name
                : (isFlag ? "is" : "get") + GenerateMembersRefactoring.capitalised(name);
    }

    String setter() {
        return "set" + GenerateMembersRefactoring.capitalised(getter().equals(name) ? name.substring(2) : name);
    }
}
