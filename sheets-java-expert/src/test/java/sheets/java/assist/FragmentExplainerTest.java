package sheets.java.assist;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import sheets.core.expert.Assistant;
import sheets.core.model.Fragment;
import sheets.core.model.FragmentId;
import sheets.core.model.Snapshot;
import sheets.core.model.Splice;
import sheets.core.model.TextRange;
import sheets.core.project.Project;
import sheets.java.JavaSandbox;

class FragmentExplainerTest {
    @TempDir
    static Path root;

    private static Project project;
    private static Snapshot snapshot;

    private final Assistant assistant = project.experts().assistantFor("A.java");
    private final Map<FragmentId, String> drafts = new HashMap<>();
    private final Assistant.Editing editing = new Assistant.Editing(snapshot, drafts);
    private final FragmentId label = idOf("Checkout#label");

    @BeforeAll
    static void openTheShop() {
        var shop = new JavaSandbox(root);
        shop.copy("testdata/shop");
        shop.write("src/main/java/other/Sale.java", """
                package other;

                import static java.lang.Math.*;

                import java.sql.*;

                class Sale {}
                """);
        project = shop.synced();
        snapshot = project.snapshot();
    }

    @AfterAll
    static void close() {
        snapshot.close();
        project.close();
    }

    @Test
    void namesAreInEachDraftAndComparableAcrossFiles() {
        FragmentId total = idOf("Cart#total");
        drafts.put(
                label,
                "    String label(Cart cart) { int spare = cart.total(); return \"\" + new java.util.Date().getYear(); }");

        Map<FragmentId, Assistant.Explanation> all = assistant.explanations(editing, List.of(label, total));

        assertThat(name(all, label, "total").symbol())
                .isEqualTo(name(all, total, "total").symbol());
        assertThat(name(all, label, "getYear").traits()).containsExactly(Assistant.NameTrait.DEPRECATED);
        assertThat(name(all, label, "spare").traits()).contains(Assistant.NameTrait.UNUSED);
        assertThat(name(all, label, "cart").traits()).containsExactly(Assistant.NameTrait.DECLARATION);
    }

    @Test
    void anUnfinishedMemberGetsNoNamesOfTheNext() {
        FragmentId lines = idOf("Cart#lines");
        drafts.put(lines, "    private final List<Line> lines = List.of(");

        assertThat(assistant.explanations(editing, List.of(lines)).get(lines).names())
                .isNotEmpty()
                .allMatch(name -> name.end() <= editing.textOf(lines).length());
    }

    @Test
    void literalArgumentsGetHintsUnlessTheyAreObvious() {
        drafts.put(
                label,
                "    void label(Cart c, int n) { c.add(new Item(\"pen\", n), -2); new Percent(5); \"\".concat(\"a\"); }");

        assertThat(assistant.explanations(editing, List.of(label)).get(label).parameterHints())
                .extracting(hint -> hint.name() + ":" + editing.textOf(label).charAt(hint.offset()))
                .containsExactly("name:\"", "count:-", "off:5");
    }

    @Test
    void marksLeadUpAndDownTheHierarchy() {
        drafts.put(label, "    Object label() { return new Runnable() { public void run() {} }; }");

        assertThat(marks("Percent#apply"))
                .containsExactly("apply: Implements apply in Discount [shop.Discount#apply(int)]");
        assertThat(marks("Discount#apply"))
                .singleElement()
                .asString()
                .startsWith("apply: Has implementations")
                .contains("shop.Percent#apply(int)");
        assertThat(marks("shop.Discount"))
                .singleElement()
                .asString()
                .startsWith("Discount: Has implementations")
                .contains("shop.Percent");
        assertThat(marks("Checkout#label"))
                .containsExactly("run: Implements run in Runnable [java.lang.Runnable#run()]");
        assertThat(marks("Cart#total")).isEmpty();
    }

    @Test
    void pastedTextGetsTheImportsThatAreCertain() {
        assertThat(importsAfterPasting("Map.Entry<UUID, Date> a; Set<Nothing> b;", Optional.empty()))
                .containsExactly("java.util.List", "java.util.Map", "java.util.Set", "java.util.UUID");
        assertThat(importsAfterPasting("Object a = new Date(abs(1));", Optional.of(idOf("other.Sale"))))
                .containsExactly("static java.lang.Math.abs", "java.sql.Date", "java.util.List");
    }

    private List<String> importsAfterPasting(String pasted, Optional<FragmentId> origin) {
        drafts.put(label, "    void label() { Pattern before; " + pasted + " }");
        int start = editing.textOf(label).indexOf(pasted);
        Assistant.Edit edit = assistant
                .importsForPaste(editing, label, new TextRange(start, start + pasted.length()), origin)
                .get(0);
        return Splice.applyAll(
                        editing.textOf(edit.fragment()), List.of(new Splice(edit.start(), edit.end(), edit.text())))
                .lines()
                .filter(line -> line.startsWith("import"))
                .map(line -> line.replaceAll("^import |;$", ""))
                .toList();
    }

    private List<String> marks(String address) {
        FragmentId id = idOf(address);
        return assistant.inheritanceMarks(editing, List.of(id)).get(id).stream()
                .map(mark ->
                        editing.textOf(id).substring(mark.offset()).split("\\W", 2)[0] + ": " + mark.description() + " "
                                + (mark.query().isEmpty()
                                        ? List.of()
                                        : snapshot.query(mark.query()).stream()
                                                .map(Fragment::address)
                                                .toList()))
                .toList();
    }

    private Assistant.Name name(Map<FragmentId, Assistant.Explanation> all, FragmentId id, String word) {
        return all.get(id).names().stream()
                .filter(it -> editing.textOf(id).substring(it.start(), it.end()).equals(word))
                .findFirst()
                .orElseThrow();
    }

    private static FragmentId idOf(String address) {
        return snapshot.resolve(address).id();
    }
}
