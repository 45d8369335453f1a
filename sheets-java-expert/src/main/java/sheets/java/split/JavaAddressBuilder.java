package sheets.java.split;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.StringJoiner;
import sheets.core.expert.Part;
import sheets.core.model.Kind;

/** Gives a file's declarations their addresses, as Javadoc writes them. */
final class JavaAddressBuilder {
    private final List<JavaDeclaration> declarations;
    private final JavaFileHeader header;
    private final String[] addresses;
    private final Set<String> shared = new HashSet<>();
    private final Set<String> ofMethods = new HashSet<>();
    private final Map<String, String> imported = new HashMap<>();

    JavaAddressBuilder(String path, JavaFileHeader header, List<JavaDeclaration> declarations) {
        this.declarations = declarations;
        this.header = header;
        addresses = new String[declarations.size()];
        String packagePrefix = header.packageName().isEmpty() ? "" : header.packageName() + ".";
        String implicitClass = packagePrefix + stem(path);
        String topPrefix = isCompactSource() ? implicitClass + "." : packagePrefix;
        Set<String> routines = new HashSet<>();
        for (int i = 0; i < addresses.length; i++) {
            JavaDeclaration declaration = declarations.get(i);
            boolean top = declaration.container == Part.TOP;
            String owner = top ? implicitClass : addresses[declaration.container];
            if (declaration.names.isEmpty()) {
                addresses[i] = "";
            } else if (declaration.kind.is(JavaFragmentKinds.TYPE)) {
                addresses[i] = (top ? topPrefix : owner + ".") + declaration.names.get(0);
            } else {
                addresses[i] = member(owner, declaration);
                if (declaration.kind.role() == Kind.Role.ROUTINE && !routines.add(addresses[i])) {
                    shared.add(addresses[i]);
                }
            }
        }
        if (!shared.isEmpty()) {
            for (int i = 0; i < addresses.length; i++) {
                if (declarations.get(i).kind.is(JavaFragmentKinds.METHOD)) {
                    ofMethods.add(addresses[i]);
                }
            }
            header.imports().forEach(name -> imported.put(name.substring(name.lastIndexOf('.') + 1), name));
        }
    }

    String of(int part) {
        return addresses[part];
    }

    /** For overloads with the same address, qualifies and erases the parameter types, using only this file. */
    String longOf(int part) {
        String address = addresses[part];
        if (shared.isEmpty() || !shared.contains(address)) {
            return address;
        }
        JavaDeclaration routine = declarations.get(part);
        // A method may have its class's name. The constructor is then called <init>, as in class files.
        boolean yieldsName = routine.kind.is(JavaFragmentKinds.CONSTRUCTOR) && ofMethods.contains(address);
        String name = yieldsName ? "<init>" : routine.names.get(0);
        var result = new StringJoiner(",", address.substring(0, address.lastIndexOf('#') + 1) + name + "(", ")");
        for (WrittenTypeName parameter : routine.parameters) {
            WrittenTypeName type = boundOf(parameter, routine);
            String written = type.qualifier() + type.simpleName();
            int firstEnd = written.contains(".") ? written.indexOf('.') : written.length();
            String first = written.substring(0, firstEnd);
            result.add(imported.getOrDefault(first, first) + written.substring(firstEnd) + parameter.suffix());
        }
        return result.toString();
    }

    private static WrittenTypeName boundOf(WrittenTypeName type, JavaDeclaration routine) {
        return type.qualifier().isEmpty() ? routine.typeVariableBounds.getOrDefault(type.simpleName(), type) : type;
    }

    private static String member(String owner, JavaDeclaration member) {
        StringBuilder address =
                new StringBuilder(owner.length() + 48).append(owner).append('#').append(member.names.get(0));
        if (member.kind.role() == Kind.Role.ROUTINE) {
            address.append('(');
            for (int i = 0; i < member.parameters.size(); i++) {
                address.append(i == 0 ? "" : ",")
                        .append(member.parameters.get(i).inAddress());
            }
            address.append(')');
        }
        return address.toString();
    }

    private boolean isCompactSource() {
        if (header.declaresUnit()) {
            return false;
        }
        for (JavaDeclaration declaration : declarations) {
            if (declaration.container == Part.TOP && declaration.kind.is(JavaFragmentKinds.METHOD)) {
                return true;
            }
        }
        return false;
    }

    private static String stem(String path) {
        String name = path.substring(path.lastIndexOf('/') + 1);
        return name.endsWith(".java") ? name.substring(0, name.length() - ".java".length()) : name;
    }
}
