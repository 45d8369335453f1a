package sheets.java.relation;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import sheets.core.expert.Relator;
import sheets.core.model.FragmentId;
import sheets.core.model.Kind;
import sheets.core.model.Match;
import sheets.java.bind.cache.CachingNameBinder;
import sheets.java.bind.source.FragmentBindings;
import sheets.java.bind.source.JavaMemberInFile;
import sheets.java.bind.source.JavaProgramSnapshot;
import sheets.java.bind.source.JavaSymbol;
import sheets.java.project.JavaFileInfo;

/** Lists all the calls of a project in one pass over its bindings. The ends are those of {@link RelationGraphBuilder#calls}. */
final class ProjectCallLister {
    private final JavaProgramSnapshot program;

    /** For each file's path, the ids of its parts. Null for a part that is no node of the call graph. */
    private final Map<String, List<@Nullable FragmentId>> nodes = new HashMap<>();

    private final Map<String, List<FragmentId>> routinesByName = new HashMap<>();
    private final Map<JavaSymbol, Optional<FragmentId>> declarations = new HashMap<>();

    ProjectCallLister(JavaProgramSnapshot program) {
        this.program = program;
        for (JavaFileInfo file : program.files()) {
            List<@Nullable FragmentId> ids = new ArrayList<>();
            program.snapshot().fragmentsOf(file.id()).stream().skip(1).forEach(fragment -> {
                Kind.Role role = fragment.kind().role();
                if (role == Kind.Role.ROUTINE) {
                    routinesByName
                            .computeIfAbsent(fragment.name(), any -> new ArrayList<>())
                            .add(fragment.id());
                }
                boolean isNode = role == Kind.Role.ROUTINE || role == Kind.Role.DATA || role == Kind.Role.CONTAINER;
                ids.add(isNode ? fragment.id() : null);
            });
            nodes.put(file.path(), ids);
        }
    }

    void forEachCall(Relator.PairSink pairs) {
        CachingNameBinder.at(program.snapshot().site())
                .bindFiles(
                        program,
                        program.files(),
                        (piece, binding) -> nodeOf(piece)
                                .ifPresent(caller -> calleesIn(binding)
                                        .forEach((callee, match) -> pairs.add(caller, callee, match))));
    }

    private Map<FragmentId, Match> calleesIn(FragmentBindings binding) {
        Map<FragmentId, Match> callees = new LinkedHashMap<>();
        Set<String> unbound = new HashSet<>();
        for (FragmentBindings.Reference call : binding.references()) {
            JavaSymbol symbol = call.symbol();
            if (call.role() != FragmentBindings.Role.CALL) {
                continue;
            }
            if (symbol != null) {
                declarations
                        .computeIfAbsent(symbol, any -> program.pieceOf(symbol).flatMap(this::nodeOf))
                        .ifPresent(callee -> callees.put(callee, Match.EXACT));
            } else if (unbound.add(call.name())) {
                routinesByName
                        .getOrDefault(call.name(), List.of())
                        .forEach(callee -> callees.putIfAbsent(callee, Match.NAME));
            }
        }
        return callees;
    }

    private Optional<FragmentId> nodeOf(JavaMemberInFile piece) {
        List<@Nullable FragmentId> ids = nodes.getOrDefault(piece.file().path(), List.of());
        return piece.part() < ids.size() ? Optional.ofNullable(ids.get(piece.part())) : Optional.empty();
    }
}
