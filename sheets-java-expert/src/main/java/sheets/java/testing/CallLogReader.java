package sheets.java.testing;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import sheets.core.model.FragmentId;
import sheets.core.model.Snapshot;
import sheets.core.tool.Recording;
import sheets.core.tool.TestListener;
import sheets.java.bind.source.JavaMemberInFile;
import sheets.java.bind.source.JavaProgramSnapshot;
import sheets.java.bind.source.SplitJavaFile;
import sheets.java.lex.JavaTokenList;
import sheets.java.split.JavaDeclaration;
import sheets.java.testing.history.RuntimeClasses;

/** Reads the calls that the agent has recorded. */
final class CallLogReader {
    private final Snapshot snapshot;
    private final JavaProgramSnapshot program;
    private final RuntimeClasses classes;
    private final List<Recording.Call> calls = new ArrayList<>();
    private final Map<FragmentId, List<String>> parameterNames = new HashMap<>();
    private boolean isCut;
    private String mostCallsOfInitializer = "";

    private CallLogReader(JavaProgramSnapshot program, RuntimeClasses classes) {
        this.program = program;
        this.classes = classes;
        snapshot = program.snapshot();
    }

    /** Deletes the file afterwards, since its values may be secrets. */
    static Recording read(
            Path file, JavaProgramSnapshot program, RuntimeClasses classes, boolean succeeded, TestListener listener)
            throws IOException {
        var reader = new CallLogReader(program, classes);
        if (Files.exists(file)) {
            try (var tail = new EventTail(file, reader::accept)) {
                tail.readMore();
            }
            Files.delete(file);
        }
        if (!reader.mostCallsOfInitializer.isEmpty()) {
            listener.notice("Of a long class initializer, only the first " + reader.mostCallsOfInitializer
                    + " calls were recorded.");
        }
        return new Recording(List.copyOf(reader.calls), reader.isCut, succeeded);
    }

    private boolean accept(List<String> event) {
        if (event.get(0).equals("CAPPED")) {
            isCut = true;
        } else if (event.get(0).equals("SHORTENED")) {
            mostCallsOfInitializer = event.get(1);
        } else if (event.get(0).equals("CALL")) {
            FragmentId method = classes.methodOf(Integer.parseInt(event.get(1)))
                    .orElseThrow()
                    .method()
                    .fragments()
                    .get(0)
                    .id();
            List<String> names = parameterNames.computeIfAbsent(method, this::parametersOf);
            // The compiler may add parameters at the front, such as an enum constant's name.
            List<String> values = event.subList(Math.max(4, event.size() - names.size()), event.size());
            Map<String, String> arguments = new LinkedHashMap<>();
            IntStream.range(0, values.size()).forEach(index -> arguments.put(names.get(index), values.get(index)));
            calls.add(new Recording.Call(
                    method,
                    Integer.parseInt(event.get(2)),
                    event.get(3),
                    arguments,
                    Optional.empty(),
                    Optional.empty(),
                    false));
        } else {
            int number = Integer.parseInt(event.get(1));
            Recording.Call call = calls.get(number);
            Optional<String> value = event.stream().skip(2).findFirst();
            boolean threw = event.get(0).equals("THROWN");
            calls.set(
                    number,
                    new Recording.Call(
                            call.method(),
                            call.depth(),
                            call.thread(),
                            call.arguments(),
                            value.filter(any -> !threw),
                            value.filter(any -> threw),
                            threw && Boolean.parseBoolean(event.get(3))));
        }
        return true;
    }

    /** A compact constructor has the parameters of its record. */
    private List<String> parametersOf(FragmentId method) {
        JavaMemberInFile piece = program.pieceOf(snapshot.get(method)).orElseThrow();
        SplitJavaFile unit = program.unit(piece.file());
        JavaDeclaration own = unit.declaration(piece.part());
        JavaDeclaration head =
                own.isCompact() ? unit.declaration(unit.part(piece.part()).container()) : own;
        JavaTokenList tokens = unit.tokens();
        List<String> names = new ArrayList<>();
        int open = head.afterAnnotations();
        while (!tokens.is(open, "(") || tokens.is(open - 2, "@")) {
            open = tokens.is(open, "(") ? tokens.closingParenthesis(open) : open + 1;
        }
        String last = "";
        for (int token = open + 1, angles = 0, end = tokens.closingParenthesis(open); token <= end; token++) {
            angles += (int) tokens.word(token)
                    .chars()
                    .map(c -> c == '<' ? 1 : c == '>' ? -1 : 0)
                    .sum();
            if (tokens.is(token, "(")) {
                token = tokens.closingParenthesis(token);
            } else if (tokens.isIdentifier(token)) {
                last = tokens.word(token);
            } else if (angles == 0 && (token == end || tokens.is(token, ",")) && !last.isEmpty()) {
                names.add(last);
            }
        }
        return names;
    }
}
