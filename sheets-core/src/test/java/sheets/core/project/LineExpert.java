package sheets.core.project;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import sheets.core.expert.LanguageExpert;
import sheets.core.expert.Outline;
import sheets.core.expert.Part;
import sheets.core.expert.Source;
import sheets.core.model.Kind;

/** A language for tests: each line of a {@code .lines} file is a fragment, named by its first word. */
final class LineExpert implements LanguageExpert {
    private static final Kind LINE = new Kind("line", Kind.Role.DATA);

    final AtomicInteger splits = new AtomicInteger();
    int version = 1;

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
}
