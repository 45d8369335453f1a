package sheets.java.search;

import java.util.Collections;
import java.util.List;
import java.util.Set;
import sheets.core.expert.Part;
import sheets.java.split.JavaDeclaration;
import sheets.java.split.JavaFragmentKinds;
import sheets.java.split.JavaModifier;
import sheets.java.split.JavaOutline;
import sheets.java.split.TypeDeclarationKind;

/** Computes a declaration's modifiers, both written and implicit. */
final class EffectiveModifiers {

    private EffectiveModifiers() {}

    static Set<JavaModifier> of(JavaOutline outline, int part) {
        JavaDeclaration declaration = outline.declaration(part);
        Set<JavaModifier> modifiers = declaration.modifiers();
        if (declaration.names().isEmpty()) {
            return modifiers;
        }
        var kind = declaration.kind();
        TypeDeclarationKind container =
                outline.flavorOf(outline.parts().get(part).container());
        if (kind.is(JavaFragmentKinds.CONSTANT) || (kind.is(JavaFragmentKinds.FIELD) && container.isInterface())) {
            Collections.addAll(modifiers, JavaModifier.PUBLIC, JavaModifier.STATIC, JavaModifier.FINAL);
        } else if (kind.is(JavaFragmentKinds.CONSTRUCTOR) && container == TypeDeclarationKind.ENUM) {
            modifiers.add(JavaModifier.PRIVATE);
        } else if (kind.is(JavaFragmentKinds.METHOD) && container.isInterface()) {
            if (declaration.bodyToken() == JavaDeclaration.ABSENT) {
                modifiers.add(JavaModifier.ABSTRACT);
            }
        } else if (kind.is(JavaFragmentKinds.TYPE)) {
            addThoseOfType(outline, part, container, modifiers);
        }
        if (!modifiers.contains(JavaModifier.PUBLIC)
                && !modifiers.contains(JavaModifier.PROTECTED)
                && !modifiers.contains(JavaModifier.PRIVATE)) {
            modifiers.add(container.isInterface() ? JavaModifier.PUBLIC : JavaModifier.PACKAGE_PRIVATE);
        }
        return modifiers;
    }

    private static void addThoseOfType(
            JavaOutline outline, int type, TypeDeclarationKind container, Set<JavaModifier> modifiers) {
        TypeDeclarationKind flavor = outline.flavorOf(type);
        if (container.isInterface() || (container != TypeDeclarationKind.NONE && flavor != TypeDeclarationKind.CLASS)) {
            modifiers.add(JavaModifier.STATIC);
        }
        if (flavor.isInterface()) {
            modifiers.add(JavaModifier.ABSTRACT);
        } else if (flavor == TypeDeclarationKind.RECORD) {
            modifiers.add(JavaModifier.FINAL);
        } else if (flavor == TypeDeclarationKind.ENUM) {
            modifiers.add(hasConstantWithBody(outline, type) ? JavaModifier.SEALED : JavaModifier.FINAL);
        }
    }

    private static boolean hasConstantWithBody(JavaOutline outline, int type) {
        List<Part> parts = outline.parts();
        for (int part = type + 1; part < parts.size() && parts.get(part).container() == type; part++) {
            if (parts.get(part).kind().is(JavaFragmentKinds.CONSTANT)
                    && outline.declaration(part).bodyToken() != JavaDeclaration.ABSENT) {
                return true;
            }
        }
        return false;
    }
}
