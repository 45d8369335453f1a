package sheets.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.w3c.dom.NodeList;
import sheets.core.document.diagram.DiagramColorPalette;
import sheets.core.document.diagram.DiagramSvgCodec;
import sheets.core.document.diagram.DiagramTextCodec;
import sheets.core.document.diagram.FigureProperty;

class GraphCommandTest extends GitRepositoryTestBase {
    private static final String DIAGRAM = "sheets-diagram 1 title=\"<html>Plan\"\n"
            + "code key=a box=\"0,0 90,40\" code=\"shop.Cart#total()\"\n"
            + "text key=b box=\"0,60 400,40\" label=\"List<String> & ]]></metadata>\"";

    @TempDir
    Path out;

    @Test
    void callsAreExactOrByNameAndTheTargetIsANode() throws IOException {
        shop.write(
                "src/main/java/shop/Loose.java",
                "package shop;\nclass Loose { int guess(Missing it) { return it.total(); } }\n");
        assertThat(edges("callers:Cart#total"))
                .containsExactly("pay(Cart, Discount) --> total()", "guess(Missing) -.-> total()");
    }

    @Test
    void aClassThatIsFoundForAnImplicitMemberBringsNoOtherMembers() throws IOException {
        shop.write("src/main/java/shop/Start.java", """
            package shop;
            class Start { int main(Size size) { return new Tool().used() + size.width(); } }
            class Base { Base() {} }
            class Tool extends Base { int used() { return 1; } int unused() { return used(); } }
            record Size(int width) { int area() { return new Tool().used(); } }
            """);
        assertThat(edges("callees*:Start#main"))
                .containsExactlyInAnyOrder(
                        "main(Size) --> Tool", "main(Size) --> used()", "main(Size) --> Size", "Tool --> Base()");
        assertThat(edges("callers:Base#Base()")).containsExactly("Tool --> Base()");
        assertThat(edges("name:Tool")).containsExactly("unused() --> used()");
    }

    @Test
    void aTypeLeadsToItsNearestAncestorsAlsoInALibrary() throws IOException {
        shop.write(
                "src/main/java/shop/Jobs.java",
                "package shop;\n"
                        + "interface A extends Runnable {}\n"
                        + "interface B extends A {}\n"
                        + "class C implements B, A { public void run() {} }\n"
                        + "class D extends C { public void run() {} }\n");
        assertThat(edges("subtypes:java.lang.Runnable"))
                .containsExactly("A --> java.lang.Runnable", "B --> A", "C --> B", "D --> C");
        assertThat(edges("name:apply", "--relation", "overrides")).containsExactly("apply(int) --> apply(int)");
    }

    @Test
    void onlyThePackagesOfACycleAreMarked() throws IOException {
        shop.write("src/main/java/a/A.java", "package a;\npublic class A { b.B b; }\n");
        shop.write("src/main/java/b/B.java", "package b;\npublic class B { a.A a; shop.Cart cart; }\n");
        assertThat(written("g.dot", "kind:type", "--relation", "packages"))
                .contains("n0 -> n1 [color=red];", "n1 -> n0 [color=red];", "n1 -> n2;");
    }

    @Test
    void picturesAreWrittenWithLabelsAsText() throws Exception {
        assertThat(textsOf(written("g.svg", "in:Checkout", "--headers")))
                .contains("Cart fill(List<Item> items)", "Checkout");
        shop.run("graph", "in:Checkout", "--dark", "-o", out.resolve("g.png").toString());
        assertThat(ImageIO.read(out.resolve("g.png").toFile()).getRGB(0, 0)).isEqualTo(0xff1e1f22);
        assertThat(shop.fails(2, "", "graph", "in:Cart", "-o", "g.jpg")).contains(".mmd");
        assertThat(shop.fails(2, "", "graph", "in:Cart", "--relation", "uses", "-o", "g.svg"))
                .contains("calls, types");
        assertThat(shop.fails(1, "", "graph", "name:nothing", "-o", "g.svg")).contains("nothing was written");
    }

    @Test
    void aDiagramIsArchivedAsTextAndSharedAsAnSvgThatHoldsIt() throws Exception {
        shop.sheet("Work", "Cart#total");
        shop.run("sheet", "note", "Work", DIAGRAM);
        assertThat(shop.column("name", "query", "kind:diagram")).containsExactly("<html>Plan");
        assertThat(shop.fails(1, "", "sheet", "note", "Work", DIAGRAM + "\nblob key=c"))
                .contains("Line 4", "blob");
        shop.run("dump", out.resolve("all.sheets").toString());
        assertThat(Files.readString(out.resolve("all.sheets"))).contains("code key=a box=");
        shop.run("rename", "Cart#total", "sum");

        shop.run("sheet", "share", "Work", "docs/work.md");
        assertThat(shop.read("docs/work.md")).contains("](work-html-plan.svg)");
        String svg = shop.read("docs/work-html-plan.svg");
        assertThat(textsOf(svg)).containsExactly("Cart.sum()", "List<String> & ]]></metadata>");
        assertThat(DiagramTextCodec.parse(DiagramSvgCodec.diagramIn(svg).orElseThrow())
                        .find("b")
                        .orElseThrow()
                        .get(FigureProperty.LABEL))
                .isEqualTo("List<String> & ]]></metadata>");
        assertThat(shop.run("sheet", "export", "docs/work.md", "-")).contains("data:image/svg+xml");
    }

    private String written(String name, String... arguments) throws IOException {
        shop.run(Stream.concat(Stream.of("graph", "-o", out.resolve(name).toString()), Stream.of(arguments))
                .toArray(String[]::new));
        return Files.readString(out.resolve(name));
    }

    private List<String> edges(String... arguments) throws IOException {
        String mermaid = written("g.mmd", arguments);
        Map<String, String> labels = Pattern.compile("(n\\d+)\\[\"(.*)\"]")
                .matcher(mermaid)
                .results()
                .collect(Collectors.toMap(it -> it.group(1), it -> it.group(2)));
        return Pattern.compile("(n\\d+)( \\S+> )(n\\d+)")
                .matcher(mermaid)
                .results()
                .map(it -> labels.get(it.group(1)) + it.group(2) + labels.get(it.group(3)))
                .toList();
    }

    private static List<String> textsOf(String svg) throws Exception {
        NodeList texts = DocumentBuilderFactory.newInstance()
                .newDocumentBuilder()
                .parse(new ByteArrayInputStream(svg.getBytes(UTF_8)))
                .getElementsByTagName("text");
        return IntStream.range(0, texts.getLength())
                .mapToObj(index -> texts.item(index).getTextContent())
                .toList();
    }

    @Test
    void classesOfOneNameAreTwoGroupsAndADrawnDiagramIsNotOverwritten() throws IOException {
        shop.write("src/main/java/a/Cart.java", "package a;\nclass Cart { int total() { return 0; } }\n");
        assertThat(written("g.dot", "name:total kind:method")).contains("label=\"a.Cart\"", "label=\"shop.Cart\"");
        shop.write("drawn.svg", DiagramSvgCodec.of(DiagramTextCodec.parse(DIAGRAM), DiagramColorPalette.LIGHT));
        assertThat(shop.fails(1, "", "graph", "in:Checkout", "-o", "drawn.svg")).contains("not overwritten");
    }
}
