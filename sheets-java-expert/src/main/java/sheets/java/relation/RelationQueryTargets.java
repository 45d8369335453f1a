package sheets.java.relation;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import sheets.core.model.Fragment;
import sheets.core.model.Kind;
import sheets.core.model.Plane;
import sheets.java.bind.javac.JavacSymbolResolver;
import sheets.java.bind.source.JavaMemberInFile;
import sheets.java.bind.source.JavaProgramSnapshot;
import sheets.java.bind.source.JavaSymbol;

/** The targets of a relation query: fragments of the project, and symbols outside it or without a fragment. */
public final class RelationQueryTargets {
    final List<JavaMemberInFile> pieces = new ArrayList<>();
    final Set<JavaSymbol> symbols = new LinkedHashSet<>();
    private final Set<String> keys = new HashSet<>();
    private final Set<String> typeKeys = new HashSet<>();
    private final JavaProgramSnapshot program;

    public RelationQueryTargets(JavaProgramSnapshot program) {
        this.program = program;
    }

    public RelationQueryTargets add(JavaMemberInFile piece) {
        pieces.add(piece);
        var part = program.interfaceOf(piece.file()).slots().get(piece.part()).part();
        JavaSymbol.Sort sort = JavacSymbolResolver.sortOf(part);
        for (String name : sort == null ? List.<String>of() : part.names()) {
            add(new JavaSymbol(
                    requireNonNull(sort), name, part.address(), piece.file().path(), part.longAddress(), false));
        }
        return this;
    }

    /** Adds fragments of the project or of its libraries. Those that are not Java code are left out. */
    public RelationQueryTargets addAll(List<Fragment> fragments) {
        List<String> outside = new ArrayList<>();
        for (Fragment fragment : fragments) {
            String address = fragment.address();
            if (fragment.plane() != Plane.IN_A_LIBRARY) {
                program.pieceOf(fragment).ifPresent(this::add);
            } else if (fragment.kind().role() == Kind.Role.DATA) {
                fragment.names().forEach(name -> outside.add(address.substring(0, address.indexOf('#') + 1) + name));
            } else if (fragment.kind().role() != Kind.Role.PLACE
                    && !fragment.name().isEmpty()) {
                outside.add(address);
            }
        }
        ExternalSymbolResolver.findDeclared(program, outside).forEach(this::add);
        return this;
    }

    public RelationQueryTargets add(JavaSymbol symbol) {
        symbols.add(symbol);
        keys.add(symbol.key());
        if (symbol.sort() == JavaSymbol.Sort.TYPE) {
            typeKeys.add(JavaSymbol.keyOf(symbol.file(), symbol.address()));
        }
        return this;
    }

    public boolean has(@Nullable JavaSymbol symbol) {
        return symbol != null && keys.contains(symbol.key());
    }

    /** Whether the symbol is a constructor or an implicit member of a target type. */
    boolean hasOwnerOf(JavaSymbol symbol) {
        return (symbol.sort() == JavaSymbol.Sort.CONSTRUCTOR || symbol.implicit())
                && typeKeys.contains(JavaSymbol.keyOf(symbol.file(), symbol.typeAddress()));
    }

    Set<String> names(JavaSymbol.Sort... sorts) {
        return symbols.stream()
                .filter(symbol -> List.of(sorts).contains(symbol.sort()))
                .map(JavaSymbol::name)
                .collect(Collectors.toCollection(HashSet::new));
    }

    boolean isEmpty() {
        return symbols.isEmpty() && pieces.isEmpty();
    }
}
