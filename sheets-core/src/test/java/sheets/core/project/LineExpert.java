package sheets.core.project;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import sheets.core.expert.ArchiveType;
import sheets.core.expert.LanguageExpert;
import sheets.core.expert.Outline;
import sheets.core.expert.Part;
import sheets.core.expert.Sentinel;
import sheets.core.expert.Source;
import sheets.core.model.Fragment;
import sheets.core.model.Kind;
import sheets.core.model.Snapshot;
import sheets.core.term.Term;
import sheets.core.term.TermDeclaration;

/** A language for tests: each line of a {@code .lines} file is a fragment, named by its first word. */
final class LineExpert implements LanguageExpert {
    private static final Kind LINE = new Kind("line", Kind.Role.DATA);

    final AtomicInteger splits = new AtomicInteger();
    /** The names of the fragments that the term {@code counted:} has been asked about. */
    final List<String> tested = new ArrayList<>();

    int version = 1;
    Consumer<Snapshot> indexer = snapshot -> {};
    List<Sentinel> watchers = List.of();

    @Override
    public String name() {
        return "lines";
    }

    @Override
    public int version() {
        return version;
    }

    @Override
    public boolean claims(String path) {
        return path.endsWith(".lines");
    }

    @Override
    public List<Kind> kinds() {
        return List.of(LINE);
    }

    @Override
    public List<TermDeclaration> terms() {
        Term counted = new Term() {
            @Override
            public String describe() {
                return "are counted";
            }

            @Override
            public boolean fitsQuery(Fragment fragment) {
                return tested.add(fragment.name());
            }
        };
        return List.of(
                new TermDeclaration(
                        "counted", "X", "all", TermDeclaration.Dependency.THE_FRAGMENT_ALONE, value -> counted),
                new TermDeclaration(
                        "length",
                        "N",
                        "in a file of that length",
                        TermDeclaration.Dependency.OTHER_FRAGMENTS,
                        LineExpert::length));
    }

    /** Reads the facts of the sentinel "lengths". */
    private static Term length(TermDeclaration.Argument value) {
        return new Term() {
            @Override
            public String describe() {
                return "are in a file of that length";
            }

            @Override
            public boolean fitsQuery(Fragment fragment) {
                return fragment.lastFile()
                        .flatMap(file -> value.snapshot().facts("lengths").get("length", file))
                        .filter(value.text()::equals)
                        .isPresent();
            }
        };
    }

    @Override
    public List<Sentinel> watchers() {
        return watchers;
    }

    @Override
    public List<ArchiveType> archiveTypes() {
        return List.of(new ArchiveType(
                "flag",
                Set.of("on"),
                record -> record.fields().containsKey("on")
                        ? Optional.empty()
                        : Optional.of("a flag must be on something")));
    }

    @Override
    public Outline split(Source source) {
        splits.incrementAndGet();
        List<Part> parts = new ArrayList<>();
        for (Matcher line = Pattern.compile("(\\S+).*").matcher(source.text()); line.find(); ) {
            String name = line.group(1);
            if (name.equals("throw")) {
                throw new IllegalStateException("a bug");
            }
            int end = name.equals("overrun") ? Integer.MAX_VALUE : line.end();
            parts.add(new Part(LINE, "", List.of(name), "L#" + name, "L#" + name, Part.TOP, line.start(), end, end));
        }
        return Outline.of(source, parts);
    }

    @Override
    public void index(Snapshot snapshot) {
        indexer.accept(snapshot);
    }
}
