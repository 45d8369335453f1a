package sheets.java.assist;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;
import sheets.core.expert.Assistant.Reference;
import sheets.core.expert.Part;
import sheets.core.model.Match;
import sheets.core.model.TextRange;
import sheets.core.text.WordSplitter;
import sheets.java.bind.cache.CachingNameBinder;
import sheets.java.bind.javac.JavacSymbolResolver;
import sheets.java.bind.source.FragmentBindings;
import sheets.java.bind.source.JavaMemberInFile;
import sheets.java.bind.source.JavaProgramSnapshot;
import sheets.java.bind.source.JavaSymbol;
import sheets.java.bind.source.SplitJavaFile;
import sheets.java.project.JavaFileInfo;
import sheets.java.refactor.usage.NameOccurrence;
import sheets.java.refactor.usage.OccurrenceResolver;
import sheets.java.refactor.usage.ResolvedDeclaration;
import sheets.java.refactor.verify.MembersToCompile;
import sheets.java.relation.CodeRelationFinder;
import sheets.java.relation.CodeRelationKind;
import sheets.java.relation.RelationQueryTargets;

/** Finds the range of each reference to the symbol at the caret. Offsets in the result refer to whole files. */
record ReferenceRangeFinder(JavaProgramSnapshot program) {
    List<Reference> at(DraftOverlay.FileOffset caret) {
        int start = caret.wordStart();
        String name = caret.unit().text().substring(start, caret.wordEnd());
        int part = caret.unit().partAt(start);
        if (name.isEmpty() || part == Part.TOP) {
            return List.of();
        }
        // Cached bindings have neither local declarations nor the link between a record component and its accessor.
        return declaredAt(caret.unit(), part, start, name)
                .or(() -> usedAt(new JavaMemberInFile(caret.unit().file(), part), start))
                .filter(symbol -> !symbol.implicit())
                .map(this::fromBindings)
                .orElseGet(() -> resolvingName(caret.unit().file(), start, name));
    }

    private static Optional<JavaSymbol> declaredAt(SplitJavaFile unit, int index, int start, String name) {
        Part part = unit.part(index);
        return Optional.ofNullable(JavacSymbolResolver.sortOf(part))
                .filter(any -> part.names().contains(name) && offsetOfName(unit, index, name) == start)
                .map(sort ->
                        new JavaSymbol(sort, name, part.address(), unit.file().path(), part.longAddress(), false));
    }

    /** After {@code new}, a class's name means the constructor, if the project declares one. */
    private Optional<JavaSymbol> usedAt(JavaMemberInFile piece, int start) {
        List<JavaSymbol> symbols = new ArrayList<>();
        bind(
                List.of(piece),
                (member, bindings) -> bindings.references().stream()
                        .filter(it -> it.end() > it.start() || isWrittenConstructor(it.symbol()))
                        .filter(it -> rangeOf(it, member, bindings).start() == start)
                        .forEach(it -> Optional.ofNullable(it.symbol()).ifPresent(symbols::add)));
        return symbols.stream()
                .filter(ReferenceRangeFinder::isWrittenConstructor)
                .findFirst()
                .or(() -> symbols.stream().findFirst());
    }

    private static boolean isWrittenConstructor(@Nullable JavaSymbol symbol) {
        return symbol != null && symbol.sort() == JavaSymbol.Sort.CONSTRUCTOR && symbol.hasFragment();
    }

    private List<Reference> fromBindings(JavaSymbol symbol) {
        List<Reference> found = new ArrayList<>();
        program.pieceOf(symbol).ifPresent(piece -> {
            int start = offsetOfName(program.unit(piece.file()), piece.part(), symbol.name());
            found.add(new Reference(
                    piece.file().id(), start, start + symbol.name().length(), Match.EXACT, true));
        });
        RelationQueryTargets targets = new RelationQueryTargets(program).add(symbol);
        var users = new CodeRelationFinder(program)
                .find(CodeRelationKind.REFERENCES, targets)
                .pieces()
                .keySet();
        bind(users, (piece, bindings) -> {
            for (FragmentBindings.Reference use : bindings.references()) {
                if (use.name().equals(symbol.name())
                        && (use.symbol() == null ? mayMean(use, symbol) : targets.has(use.symbol()))) {
                    TextRange range = rangeOf(use, piece, bindings);
                    Match match = use.symbol() == null ? Match.NAME : Match.EXACT;
                    found.add(new Reference(piece.file().id(), range.start(), range.end(), match, false));
                }
            }
        });
        return found;
    }

    private static boolean mayMean(FragmentBindings.Reference unresolved, JavaSymbol symbol) {
        boolean isCall = unresolved.role() == FragmentBindings.Role.CALL;
        return switch (symbol.sort()) {
            case METHOD -> isCall || unresolved.role() == FragmentBindings.Role.MENTION;
            case CONSTRUCTOR -> isCall;
            case TYPE, FIELD -> !isCall;
        };
    }

    /** A call that does not spell its name gets the class's name after {@code new}, or else the word where it is. */
    private TextRange rangeOf(FragmentBindings.Reference use, JavaMemberInFile piece, FragmentBindings bindings) {
        int origin = program.interfaceOf(piece.file())
                .slots()
                .get(piece.part())
                .part()
                .start();
        if (use.end() > use.start()) {
            return new TextRange(origin + use.start(), origin + use.end());
        }
        String text = program.unit(piece.file()).text();
        TextRange word = WordSplitter.wordAt(text, origin + use.start());
        boolean isNew = text.substring(word.start(), word.end()).equals("new");
        return bindings.references().stream()
                .filter(it -> isNew
                        && it.start() > use.start()
                        && it.end() > it.start()
                        && it.name().equals(use.name()))
                .findFirst()
                .map(it -> new TextRange(origin + it.start(), origin + it.end()))
                .orElse(word);
    }

    private List<Reference> resolvingName(JavaFileInfo home, int start, String name) {
        var parts = new MembersToCompile(program);
        parts.addUsing(home, Set.of(name));
        List<NameOccurrence> occurrences = OccurrenceResolver.of(program, parts.chosen(), name::equals).occurrences;
        ResolvedDeclaration target = occurrences.stream()
                .filter(it -> it.start() == start && it.end() > start)
                .flatMap(it -> it.meanings().stream())
                .findFirst()
                .orElse(null);
        if (target == null) {
            return List.of();
        } else if (!target.isLocal()) {
            parts.addUsing(Set.of(name));
            occurrences = OccurrenceResolver.of(program, parts.chosen(), name::equals).occurrences;
        }
        return occurrences.stream()
                .filter(it -> it.meansAny(Set.of(target.key())))
                .map(it -> new Reference(
                        program.file(it.path()).orElseThrow().id(),
                        it.start(),
                        it.end(),
                        Match.EXACT,
                        it.use() == NameOccurrence.Use.DECLARATION))
                .toList();
    }

    private void bind(Collection<JavaMemberInFile> pieces, BiConsumer<JavaMemberInFile, FragmentBindings> each) {
        CachingNameBinder.at(program.snapshot().site()).bind(program, pieces, each);
    }

    private static int offsetOfName(SplitJavaFile unit, int part, String name) {
        return SymbolInfoProvider.offsetOfName(unit.tokens(), unit.declaration(part), name);
    }
}
