package example.palette;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import sheets.core.change.Change;
import sheets.core.change.Transaction;
import sheets.core.command.Command;
import sheets.core.command.Plan;
import sheets.core.expert.ArchiveType;
import sheets.core.expert.IndexSentinel;
import sheets.core.expert.LanguageExpert;
import sheets.core.expert.Outline;
import sheets.core.expert.Part;
import sheets.core.expert.Source;
import sheets.core.expert.StyledToken;
import sheets.core.model.AttributeType;
import sheets.core.model.AttributeValue;
import sheets.core.model.ExpertRecord;
import sheets.core.model.Fragment;
import sheets.core.model.Kind;
import sheets.core.term.TermDeclaration;

/** Splits a palette file into colours, and declares the language's query term, attribute and commands. */
public final class PaletteExpert implements LanguageExpert {
    private static final String APPROVAL = "colour-approval";

    @Override
    public String name() {
        return "palette";
    }

    @Override
    public boolean claims(String path) {
        return path.endsWith(".palette");
    }

    @Override
    public List<Kind> kinds() {
        return List.of(Colours.KIND);
    }

    @Override
    public Outline split(Source source) {
        List<Part> parts = new ArrayList<>();
        Colours.LINE.matcher(source.text()).results().forEach(line -> {
            String address = source.path() + '#' + line.group(1);
            parts.add(new Part(
                    Colours.KIND,
                    "",
                    List.of(line.group(1)),
                    address,
                    address,
                    Part.TOP,
                    line.start(1),
                    line.end(2),
                    line.end(2)));
        });
        return Outline.of(source, parts);
    }

    @Override
    public List<StyledToken> highlight(String text) {
        return Colours.LINE
                .matcher(text)
                .results()
                .map(line -> new StyledToken(line.start(2), line.end(2), StyledToken.Style.NUMBER))
                .toList();
    }

    @Override
    public List<IndexSentinel> sentinels() {
        return List.of(new HexIndex());
    }

    @Override
    public List<TermDeclaration> terms() {
        return List.of(new TermDeclaration(
                "hex", "#RRGGBB", "colours with this value", TermDeclaration.Dependency.THE_FRAGMENT_ALONE, value -> {
                    if (!value.text().matches("#\\p{XDigit}{6}")) {
                        throw value.mistake("a colour is written like #2f6feb", List.of());
                    }
                    return HexIndex.term(value.snapshot(), value.text().toLowerCase(Locale.ROOT));
                }));
    }

    @Override
    public List<AttributeType> attributes() {
        return List.of(AttributeType.writable(
                        "approved", AttributeType.Shape.SCALAR, "Whether this value has been approved")
                .onlyOn(fragment -> fragment.kind().is(Colours.KIND))
                .derivedBy((colour, project) -> AttributeValue.of(
                        project.records(APPROVAL).stream()
                                        .anyMatch(it -> it.key().equals(hexOf(colour)))
                                ? "yes"
                                : "no")));
    }

    /** An approval cannot be rebuilt from the files, so it is stored as a record, which archives include. */
    @Override
    public List<ArchiveType> archiveTypes() {
        return List.of(new ArchiveType(
                APPROVAL,
                Set.of(),
                record -> record.key().matches("#[0-9a-f]{6}") ? Optional.empty() : Optional.of("its key is invalid")));
    }

    @Override
    public List<Command> commands() {
        return List.of(
                onColours(
                        "invert-colour",
                        "Invert Colour",
                        colour -> new Change.Replace(
                                colour.id(), Colours.inverted(colour.text()), colour.edition(), false)),
                onColours(
                        "approve-colour",
                        "Approve Colour",
                        colour -> new Change.PutRecord(new ExpertRecord(
                                APPROVAL, hexOf(colour), new TreeMap<>(Map.of("name", colour.name())), ""))));
    }

    private static Command onColours(String name, String title, Function<Fragment, Change> change) {
        return new Command(name, title, (project, request) -> {
            List<Change> changes = request.fragments().stream()
                    .map(project::get)
                    .filter(it -> it.kind().is(Colours.KIND))
                    .map(change)
                    .toList();
            return changes.isEmpty()
                    ? new Plan.Refused("Put the caret in a colour first.")
                    : new Plan.Ready(new Transaction(title, changes));
        });
    }

    private static String hexOf(Fragment colour) {
        return Colours.rgbOf(colour.text()).map(Colours::hexOf).orElse("");
    }
}
