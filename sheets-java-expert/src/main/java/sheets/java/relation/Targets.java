package sheets.java.relation;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import sheets.core.expert.Part;
import sheets.java.bind.Program;
import sheets.java.bind.Symbol;
import sheets.java.bind.Symbols;

/** The targets of a relation query: fragments of the project, and symbols that have no fragment. */
public final class Targets {
    final List<Program.Piece> pieces = new ArrayList<>();
    final Set<Symbol> symbols = new LinkedHashSet<>();
    private final Set<String> keys = new HashSet<>();
    private final Set<String> typeKeys = new HashSet<>();
    private final Program program;

    public Targets(Program program) {
        this.program = program;
    }

    public Targets add(Program.Piece piece) {
        pieces.add(piece);
        Part part = program.interfaceOf(piece.file()).slots().get(piece.part()).part();
        Symbol.Sort sort = Symbols.sortOf(part);
        for (String name : sort == null ? List.<String>of() : part.names()) {
            add(new Symbol(
                    requireNonNull(sort), name, part.address(), piece.file().path(), part.longAddress(), false));
        }
        return this;
    }

    public Targets add(Symbol symbol) {
        symbols.add(symbol);
        keys.add(symbol.key());
        if (symbol.sort() == Symbol.Sort.TYPE) {
            typeKeys.add(Symbol.keyOf(symbol.file(), symbol.address()));
        }
        return this;
    }

    public boolean has(@Nullable Symbol symbol) {
        return symbol != null && keys.contains(symbol.key());
    }

    /** Whether the symbol is a constructor or an implicit member of a target type. */
    boolean hasOwnerOf(Symbol symbol) {
        return (symbol.sort() == Symbol.Sort.CONSTRUCTOR || symbol.implicit())
                && typeKeys.contains(Symbol.keyOf(symbol.file(), symbol.typeAddress()));
    }

    Set<String> names(Symbol.Sort... sorts) {
        return symbols.stream()
                .filter(symbol -> List.of(sorts).contains(symbol.sort()))
                .map(Symbol::name)
                .collect(Collectors.toCollection(HashSet::new));
    }

    boolean isEmpty() {
        return symbols.isEmpty() && pieces.isEmpty();
    }
}
