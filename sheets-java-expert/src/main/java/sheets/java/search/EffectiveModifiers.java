package sheets.java.search;

import java.util.Collections;
import java.util.List;
import java.util.Set;
import sheets.core.expert.Part;
import sheets.core.model.Kind;
import sheets.java.split.Declaration;
import sheets.java.split.Flavor;
import sheets.java.split.JavaKinds;
import sheets.java.split.JavaOutline;
import sheets.java.split.Modifier;

/** Computes a declaration's modifiers, both written and implicit. */
final class EffectiveModifiers {

    private EffectiveModifiers() {}

    static Set<Modifier> of(JavaOutline outline, int part) {
        Declaration declaration = outline.declaration(part);
        Set<Modifier> modifiers = declaration.modifiers();
        if (declaration.names().isEmpty()) {
            return modifiers;
        }
        Kind kind = declaration.kind();
        Flavor container = outline.flavorOf(outline.parts().get(part).container());
        if (kind.is(JavaKinds.CONSTANT) || (kind.is(JavaKinds.FIELD) && container.isInterface())) {
            Collections.addAll(modifiers, Modifier.PUBLIC, Modifier.STATIC, Modifier.FINAL);
        } else if (kind.is(JavaKinds.CONSTRUCTOR) && container == Flavor.ENUM) {
            modifiers.add(Modifier.PRIVATE);
        } else if (kind.is(JavaKinds.METHOD) && container.isInterface()) {
            if (declaration.bodyToken() == Declaration.ABSENT) {
                modifiers.add(Modifier.ABSTRACT);
            }
        } else if (kind.is(JavaKinds.TYPE)) {
            addThoseOfType(outline, part, container, modifiers);
        }
        if (!modifiers.contains(Modifier.PUBLIC)
                && !modifiers.contains(Modifier.PROTECTED)
                && !modifiers.contains(Modifier.PRIVATE)) {
            modifiers.add(container.isInterface() ? Modifier.PUBLIC : Modifier.PACKAGE_PRIVATE);
        }
        return modifiers;
    }

    private static void addThoseOfType(JavaOutline outline, int type, Flavor container, Set<Modifier> modifiers) {
        Flavor flavor = outline.flavorOf(type);
        if (container.isInterface() || (container != Flavor.NONE && flavor != Flavor.CLASS)) {
            modifiers.add(Modifier.STATIC);
        }
        if (flavor.isInterface()) {
            modifiers.add(Modifier.ABSTRACT);
        } else if (flavor == Flavor.RECORD) {
            modifiers.add(Modifier.FINAL);
        } else if (flavor == Flavor.ENUM) {
            modifiers.add(hasConstantWithBody(outline, type) ? Modifier.SEALED : Modifier.FINAL);
        }
    }

    private static boolean hasConstantWithBody(JavaOutline outline, int type) {
        List<Part> parts = outline.parts();
        for (int part = type + 1; part < parts.size() && parts.get(part).container() == type; part++) {
            if (parts.get(part).kind().is(JavaKinds.CONSTANT)
                    && outline.declaration(part).bodyToken() != Declaration.ABSENT) {
                return true;
            }
        }
        return false;
    }
}
