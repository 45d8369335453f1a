package sheets.java.bind.source;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import sheets.java.project.SourceSet;

/** Predicts which files that use Lombok a compilation will read. */
public final class LombokFileFinder {
    private LombokFileFinder() {}

    /** The paths of the Lombok files reachable from the requested parts, following names from stub to stub. */
    public static Set<String> reachableFrom(
            List<StubbedSourceFile> wanted, JavaProgramSnapshot program, SourceSet set) {
        Map<String, List<String>> unvisited = new HashMap<>();
        for (Map<String, String> types : program.typesFor(set).values()) {
            types.forEach((name, file) ->
                    unvisited.computeIfAbsent(name, any -> new ArrayList<>()).add(file));
        }
        Set<String> found = new HashSet<>();
        for (Deque<StubbedSourceFile> waiting = new ArrayDeque<>(wanted); !waiting.isEmpty(); ) {
            String text = waiting.remove().text();
            for (int start = 0, end; start < text.length(); start = end + 1) {
                end = start;
                while (end < text.length() && Character.isJavaIdentifierPart(text.charAt(end))) {
                    end++;
                }
                List<String> files = end == start ? null : unvisited.remove(text.substring(start, end));
                for (String path : files == null ? List.<String>of() : files) {
                    StubbedSourceFile stub =
                            program.interfaceOf(program.file(path).orElseThrow());
                    waiting.add(stub);
                    if (stub.usesLombok()) {
                        found.add(path);
                    }
                }
            }
        }
        return found;
    }
}
