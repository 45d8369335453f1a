package sheets.java.assist;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.BiConsumer;
import sheets.core.expert.Assistant;
import sheets.core.model.Fragment;
import sheets.core.model.FragmentId;
import sheets.core.model.Plane;
import sheets.java.bind.Binder;
import sheets.java.bind.Binding;
import sheets.java.bind.Compilation;
import sheets.java.bind.Program;
import sheets.java.bind.Skeleton;
import sheets.java.bind.Unit;
import sheets.java.project.JavaFile;
import sheets.java.relation.Aftermath;
import sheets.java.split.Snippet;

/** Answers the editor's questions about Java. */
public final class JavaAssistant implements Assistant {

    @Override
    public Map<FragmentId, List<Finding>> findings(Editing editing, Collection<FragmentId> fragments) {
        Desk desk = new Desk(editing);
        Map<Program.Piece, FragmentId> owners = new LinkedHashMap<>();
        Map<FragmentId, List<Finding>> findings = new HashMap<>();
        for (FragmentId id : fragments) {
            desk.pathOf(id).ifPresent(path -> {
                Unit unit = desk.unit(path);
                findings.put(id, new ArrayList<>());
                desk.drafted(path).partsOf(id, unit).stream()
                        .forEach(part -> owners.put(new Program.Piece(unit.file(), part), id));
            });
        }
        BiConsumer<Program.Piece, Binding> note = (piece, binding) -> {
            FragmentId id = requireNonNull(owners.get(piece));
            for (Binding.Fault fault : binding.faults()) {
                int origin =
                        desk.unit(piece.file().path()).parts().get(piece.part()).start();
                int start = desk.drafted(piece.file().path()).within(id, origin + fault.start());
                requireNonNull(findings.get(id))
                        .add(new Finding(start, start + fault.end() - fault.start(), fault.isError(), fault.message()));
            }
        };
        if (desk.hasDrafts()) {
            bindAfresh(desk.program(), owners.keySet(), note);
        } else {
            Binder.at(editing.snapshot().site()).bind(desk.program(), owners.keySet(), note);
        }
        return findings;
    }

    private static void bindAfresh(
            Program program, Set<Program.Piece> pieces, BiConsumer<Program.Piece, Binding> each) {
        Map<JavaFile, BitSet> byFile = new LinkedHashMap<>();
        pieces.forEach(piece ->
                byFile.computeIfAbsent(piece.file(), any -> new BitSet()).set(piece.part()));
        Map<String, List<Skeleton>> bySet = new LinkedHashMap<>();
        byFile.forEach(
                (file, parts) -> bySet.computeIfAbsent(program.setOf(file).name(), any -> new ArrayList<>())
                        .add(Skeleton.of(program.unit(file), parts)));
        for (List<Skeleton> skeletons : bySet.values()) {
            try {
                Compilation.run(program, skeletons, compilation -> {
                            Map<Program.Piece, Binding> found = new LinkedHashMap<>();
                            skeletons.forEach(skeleton -> compilation
                                    .bindingsOf(skeleton)
                                    .forEach((part, binding) ->
                                            found.put(new Program.Piece(skeleton.file(), part), binding)));
                            return found;
                        })
                        .forEach(each);
            } catch (Compilation.Crash halfTyped) {
                // Incomplete code can crash the compiler. Show no errors until the next keystroke.
            }
        }
    }

    @Override
    public Completions completions(Editing editing, Caret caret) {
        Desk desk = new Desk(editing);
        return desk.spotOf(caret)
                .filter(spot -> !spot.isInCommentOrLiteral())
                .map(spot -> new Completer(desk, spot).complete())
                .orElse(Completions.NONE);
    }

    @Override
    public List<Signature> signatures(Editing editing, Caret caret) {
        Desk desk = new Desk(editing);
        return desk.spotOf(caret).map(spot -> Signatures.at(desk, spot)).orElse(List.of());
    }

    @Override
    public Optional<Meaning> meaning(Editing editing, Caret caret) {
        Desk desk = new Desk(editing);
        return desk.spotOf(caret).flatMap(spot -> Explainer.at(desk, spot));
    }

    @Override
    public OptionalInt offsetOfName(Fragment fragment) {
        Snippet snippet = Snippet.of(fragment.text());
        return snippet
                .declaration(fragment.kind())
                .filter(any -> !fragment.name().isEmpty())
                .stream()
                .mapToInt(declaration -> Explainer.offsetOfName(snippet.tokens(), declaration, fragment.name()))
                .findFirst();
    }

    @Override
    public List<Fix> fixes(Editing editing, Caret caret) {
        List<Fix> sides = ConflictFixes.at(editing.textOf(caret.fragment()), caret);
        if (!sides.isEmpty()) {
            return sides;
        }
        Desk desk = new Desk(editing);
        return desk.spotOf(caret).map(spot -> Fixes.at(desk, spot)).orElse(List.of());
    }

    @Override
    public Optional<String> affectedBy(String before, Fragment after) {
        String now = after.plane() == Plane.IN_THE_PROGRAM ? after.text() : "";
        return Aftermath.changesInterface(after.kind(), before, now)
                ? Optional.of("affected-by:@" + after.id())
                : Optional.empty();
    }
}
