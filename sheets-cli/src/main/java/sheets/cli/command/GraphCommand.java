package sheets.cli.command;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import sheets.cli.console.CliConsole;
import sheets.core.document.diagram.DiagramColorPalette;
import sheets.core.files.disk.ExportFileWriter;
import sheets.core.model.Fragment;
import sheets.core.model.FragmentId;
import sheets.core.model.Refusal;
import sheets.core.project.language.ExpertRegistry;
import sheets.core.query.Query;
import sheets.core.query.QueryResult;
import sheets.core.query.graph.CodeGraph;
import sheets.core.query.graph.GraphRequest;
import sheets.core.query.graph.GraphTextExporter;
import sheets.core.text.EnglishPhrases;
import sheets.ui.diagram.picture.DiagramImageExporter;
import sheets.ui.diagram.picture.GraphToDiagramConverter;

@Command(name = "graph", description = "Draw how a query's results are related. It needs no display.", footer = """

            Examples:
              sheets graph 'callers*:Cart#total' -o ../callers.svg
              sheets graph kind:type --relation packages -o ../packages.mmd""")
final class GraphCommand extends ProjectCliAction {
    @Parameters(
            arity = "1..*",
            paramLabel = "QUERY",
            description = "What to draw. The targets of its terms are drawn too.")
    List<String> words = new ArrayList<>();

    @Option(
            names = "--relation",
            paramLabel = "NAME",
            description =
                    "calls, types, overrides or packages. Default: the one that the query asks about, or else calls.")
    String relation = "";

    @Option(
            names = {"-o", "--output"},
            required = true,
            paramLabel = "FILE",
            description = "Ends in .svg, .png, .dot (Graphviz) or .mmd (Mermaid).")
    String file = "";

    @Option(names = "--headers", description = "Label a picture's nodes with their headers.")
    boolean headers;

    @Option(
            names = "--unfold",
            description = "Show every node, also in a picture of more than " + CodeGraph.MOST_UNFOLDED + ".")
    boolean unfold;

    @Option(names = "--dark", description = "Use the dark theme's colours.")
    boolean dark;

    @Override
    void prepare(CliConsole console, ExpertRegistry experts) {
        if (!List.of(".svg", ".png", ".dot", ".mmd").contains(ending())) {
            throw usage("-o takes a name that ends in .svg, .png, .dot or .mmd, not " + file + ".");
        }
        Query.parse(String.join(" ", words), experts);
        try {
            new GraphRequest("", List.of(), "", relation).relationAmong(experts);
        } catch (Refusal unknown) {
            throw usage(String.valueOf(unknown.getMessage()));
        }
    }

    @Override
    boolean readsSheets() {
        return true;
    }

    @Override
    int run(CliCommandContext context) {
        String query = String.join(" ", words);
        ExpertRegistry experts = context.experts();
        QueryResult result = Query.parse(query, experts).run(context.snapshot());
        result.caveats().forEach(context::warn);
        List<FragmentId> found = result.fragments().stream().map(Fragment::id).toList();
        CodeGraph graph = new GraphRequest(query, found, query, relation).graphIn(context.snapshot(), experts);
        if (graph.nodes().isEmpty()) {
            throw new Refusal("The query finds nothing that the relation "
                    + graph.relation().name()
                    + " applies to, so nothing was written. Try another query or --relation.");
        }
        Path target = context.console().fileAt(file);
        if (ending().equals(".dot") || ending().equals(".mmd")) {
            var text = new GraphTextExporter(graph);
            ExportFileWriter.write(
                    target, (ending().equals(".dot") ? text.dot() : text.mermaid()).getBytes(UTF_8), ending());
        } else {
            Set<String> folded = unfold ? Set.of() : graph.foldedAtFirst();
            if (!folded.isEmpty()) {
                context.warn("The picture shows only the " + folded.size() + " groups. --unfold shows every node.");
            }
            GraphToDiagramConverter picture = GraphToDiagramConverter.of(
                    graph.folding(folded), headers, Optional.empty(), context.console()::isAbandoned);
            DiagramImageExporter.write(
                    target, picture.drawn(Map.of()), dark ? DiagramColorPalette.DARK : DiagramColorPalette.LIGHT, true);
        }
        context.println(EnglishPhrases.count(graph.nodes().size(), "node") + " and "
                + EnglishPhrases.count(graph.edges().size(), "edge") + " in " + file);
        return DONE;
    }

    private String ending() {
        return file.substring(Math.max(0, file.length() - 4)).toLowerCase(Locale.ROOT);
    }
}
