package sheets.java.bind.javac;

import static sheets.java.split.JavaFragmentKinds.UNKNOWN;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.tools.Diagnostic;
import javax.tools.JavaFileObject;
import sheets.core.expert.Part;
import sheets.java.bind.source.FragmentBindings;
import sheets.java.bind.source.FragmentBindings.CompilerProblem;
import sheets.java.bind.source.SplitJavaFile;
import sheets.java.bind.source.StubbedSourceFile;

/** Assigns each compiler error and warning of one file to the part that contains it. */
final class DiagnosticsByFragment {
    private static final String OWN_SYNTAX = "sheets.err.expected";

    private static final Pattern STATIC_IMPORT = Pattern.compile("import\\s+static\\s+([^\\s;]+)\\.([^\\s;.]+)\\s*;");
    private static final Pattern PACKAGE_PREFIX = Pattern.compile("(?<![\\w.])(?:[a-z_][a-z0-9_]*\\.)+(?=[A-Z])");

    private final JavacSession javac;
    private final StubbedSourceFile stubbed;
    private final Map<Integer, List<CompilerProblem>> problems = new HashMap<>();
    private final BitSet partlyChecked = new BitSet();

    DiagnosticsByFragment(JavacSession javac, StubbedSourceFile stubbed) {
        this.javac = javac;
        this.stubbed = stubbed;
        List<Diagnostic<? extends JavaFileObject>> diagnostics =
                javac.diagnosticsOf(stubbed).stream().filter(this::counts).toList();
        if (javac.lacksLibraries()
                && (diagnostics.stream().anyMatch(it -> it.getKind() == Diagnostic.Kind.ERROR)
                        || UnknownArgumentCallChecker.hasUnknownTypes(javac, stubbed))) {
            addWithoutLibraries(diagnostics);
        } else {
            diagnostics.forEach(this::add);
        }
    }

    List<CompilerProblem> of(int part) {
        return Stream.concat(problems.getOrDefault(part, List.of()).stream(), structuralProblem(part).stream())
                .distinct()
                .sorted(Comparator.comparingInt(CompilerProblem::start).thenComparing(CompilerProblem::code))
                .toList();
    }

    FragmentBindings.Checked howChecked(int part) {
        return partlyChecked.get(part) ? FragmentBindings.Checked.PARTLY : FragmentBindings.Checked.FULLY;
    }

    /** Ignores notes and processor messages. A processor sees only stubs, and may complain about what they omit. */
    private boolean counts(Diagnostic<? extends JavaFileObject> diagnostic) {
        return diagnostic.getKind() != Diagnostic.Kind.NOTE
                && !String.valueOf(diagnostic.getCode()).contains(".proc.")
                && !importsWhatWasAddedLater(diagnostic);
    }

    private void addWithoutLibraries(List<Diagnostic<? extends JavaFileObject>> diagnostics) {
        var missing = new MissingLibraryErrorFilter(javac, stubbed);
        NavigableSet<Long> shown = new TreeSet<>();
        for (Diagnostic<? extends JavaFileObject> diagnostic : diagnostics) {
            if (!CompilerProblem.isOfSyntax(String.valueOf(diagnostic.getCode())) && missing.mayExplain(diagnostic)) {
                partlyChecked.set(stubbed.partAt(diagnostic.getPosition()));
                continue;
            }
            add(diagnostic);
            if (diagnostic.getKind() == Diagnostic.Kind.ERROR) {
                shown.add(diagnostic.getPosition());
            }
        }
        UnknownArgumentCallChecker skipped = missing.skippedChecks();
        BitSet untyped = skipped.partsWithUnknownTypes();
        // A real error also leaves code without a type, which does not mean that the part was only partly checked.
        untyped.stream()
                .filter(part -> of(part).stream().noneMatch(CompilerProblem::isError))
                .forEach(partlyChecked::set);
        for (UnknownArgumentCallChecker.WrongCall call : skipped.wrongCalls(untyped)) {
            int part = stubbed.partAt(call.at());
            if (shown.subSet(call.start(), call.end()).isEmpty()
                    && of(part).stream().noneMatch(CompilerProblem::isSyntaxError)) {
                add(part, call.at(), endOfWord(call.at()), true, call.code(), call.message());
            }
        }
    }

    /** Imports are checked before Lombok runs. The real build has no such error if the class is in another module. */
    private boolean importsWhatWasAddedLater(Diagnostic<? extends JavaFileObject> diagnostic) {
        String text = stubbed.text();
        int start = (int) Math.max(0, diagnostic.getStartPosition());
        Matcher imported = STATIC_IMPORT.matcher(text).region(start, text.length());
        if (!javac.ranProcessors() || !imported.lookingAt()) {
            return false;
        }
        var owner = javac.typeNamed(imported.group(1));
        return owner != null
                && javac.elements().getAllMembers(owner).stream()
                        .anyMatch(member -> member.getSimpleName().contentEquals(imported.group(2)));
    }

    /** Reports broken syntax that was repaired or removed before the compiler saw the text. */
    private Optional<CompilerProblem> structuralProblem(int part) {
        SplitJavaFile unit = stubbed.unit();
        Part own = unit.part(part);
        String text = unit.text().substring(own.start(), endOf(part));
        int firstLine = (text + "\n").indexOf('\n');
        int marker = ("\n" + text).indexOf("\n<<<<<<< ");
        if (marker >= 0) {
            return Optional.of(
                    new CompilerProblem(marker, marker + 7, true, OWN_SYNTAX, "a merge conflict is not resolved"));
        } else if (unit.is(part, UNKNOWN)) {
            return Optional.of(new CompilerProblem(0, firstLine, true, OWN_SYNTAX, "this is not a declaration"));
        }
        int at = Math.max(0, text.stripTrailing().length() - 1);
        return Optional.of(new CompilerProblem(at, at + 1, true, OWN_SYNTAX, "a closing brace is missing"))
                .filter(any -> stubbed.slots().get(part).unclosed());
    }

    private void add(Diagnostic<? extends JavaFileObject> diagnostic) {
        long at = diagnostic.getPosition();
        long start = diagnostic.getStartPosition();
        long end = diagnostic.getEndPosition();
        String text = stubbed.text();
        String code = String.valueOf(diagnostic.getCode());
        // For a whole declaration, a long expression or a qualified name, mark only the word at the error's position.
        if (start < 0
                || end <= start
                || code.contains("cant.resolve")
                || code.contains("cant.apply")
                || text.lastIndexOf('\n', (int) end - 1) >= start
                || text.lastIndexOf('{', (int) end - 1) >= start) {
            start = text.startsWith(".", (int) at) ? at + 1 : at;
            end = endOfWord(start);
            if (start > 0 && start < text.length() && Character.isWhitespace(text.charAt((int) start))) {
                end = start--;
            }
        }
        boolean isError = diagnostic.getKind() == Diagnostic.Kind.ERROR;
        add(stubbed.partAt(at), start, end, isError, code, phrase(diagnostic.getMessage(Locale.ROOT)));
    }

    private long endOfWord(long start) {
        String text = stubbed.text();
        long end = start + 1;
        while (end < text.length()
                && Character.isJavaIdentifierPart(text.charAt((int) end))
                && Character.isJavaIdentifierPart(text.charAt((int) start))) {
            end++;
        }
        return end;
    }

    private void add(int part, long start, long end, boolean isError, String code, String message) {
        int origin = stubbed.slots().get(part).part().start();
        int last = endOf(part) - origin;
        int from = Math.max(0, Math.min(stubbed.inFile(start) - origin, last - 1));
        int to = Math.max(from + 1, Math.min(stubbed.endInFile(end) - origin, last));
        problems.computeIfAbsent(part, any -> new ArrayList<>())
                .add(new CompilerProblem(from, to, isError, code, message));
    }

    /** A container's errors are limited to its head, because its end moves whenever a member changes. */
    private int endOf(int part) {
        List<Part> parts = stubbed.unit().parts();
        return part + 1 < parts.size() && parts.get(part + 1).container() == part
                ? parts.get(part + 1).start()
                : parts.get(part).end();
    }

    /** Shortens a compiler message to one line, with simple class names. */
    static String phrase(String message) {
        String line = message.lines()
                .map(each -> each.strip().replaceAll(" +", " "))
                .limit(4)
                .collect(Collectors.joining("; "))
                .replaceFirst("^cannot find symbol; symbol: ", "cannot find ")
                .replace("; location: ", " in ")
                .replace(";;", ";");
        // The numbers of captures depend on what else was compiled.
        return PACKAGE_PREFIX.matcher(line).replaceAll("").replaceAll("capture#\\d+", "capture");
    }
}
