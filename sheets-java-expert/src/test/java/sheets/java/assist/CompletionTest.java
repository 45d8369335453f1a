package sheets.java.assist;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import sheets.core.expert.Assistant;
import sheets.core.model.FragmentId;
import sheets.core.model.Snapshot;
import sheets.core.model.Splice;
import sheets.core.project.Project;
import sheets.core.text.CamelCaseMatcher;
import sheets.core.text.WordSplitter;
import sheets.java.JavaSandbox;

/** Each picture is a member that is being typed in {@code Checkout}, with {@code |} for the caret. */
class CompletionTest {
    @TempDir
    static Path root;

    private static Project project;
    private static Snapshot snapshot;

    private final Assistant assistant = project.experts().assistantFor("A.java");
    private final Map<FragmentId, String> drafts = new HashMap<>();
    private final Assistant.Editing editing = new Assistant.Editing(snapshot, drafts, true);
    private final FragmentId file = snapshot.fileVersion("src/main/java/shop/Checkout.java")
            .orElseThrow()
            .id();
    private int caret;

    @BeforeAll
    static void openTheShop() {
        var shop = new JavaSandbox(root);
        shop.copy("testdata/shop");
        shop.write("src/main/java/shop/Pen.java", """
                package shop;

                import static java.lang.Math.floorMod;

                import java.sql.Date;

                class Pen {
                    Date sold = new Date(floorMod(1, 2));
                }

                class Dep {}
                """);
        project = shop.synced();
        snapshot = project.snapshot();
    }

    @AfterAll
    static void close() {
        snapshot.close();
        project.close();
    }

    /** In the result, angle quotes enclose the selection, and {@code ~} is a line break with the member's indentation. */
    @ParameterizedTest
    @CsvSource(delimiter = '#', quoteCharacter = '`', textBlock = """
            @Dep| void a() {}                               # @Deprecated| void
            @Supp|                                          # @SuppressWarnings(|)
            @Deprecated(sin|                                # @Deprecated(since = |
            @Deprecated(since = "1", |) int a;              # , forRemoval = |)
            @java.lang.annotation.Retention(RUN|) int a;    # (RetentionPolicy.RUNTIME|)
            Discount a = new Pe|                            # new Percent(|)
            Discount a = new |                              # new Percent(|)
            Discount a = new Dis|                           # new Discount() {~    |~}
            Cart a = new Car|                               # new Cart()|
            Cart a = new Car|();                            # new Cart|();
            List<Item> a = new Ar|                          # new ArrayList<>(|)
            Item[] a = new It|                              # new Item[|]
            Object a = new Cart.Li|                         # new Cart.Line(|)
            boolean a(Cart c) { return c.| }                # c.isUntouched()| }
            void a(int other, Item one) { new Cart().add(o|); } # add(one|)
            void a(int price, int pad) { new Item("", p|); } # ("", price|)
            void a(Item i) { requireNonN| }                 # import static java.util.Objects.requireNonNull;
            void a() { floo|(1, 2); }                         # floorMod|(1, 2)
            void a() { Dat| }                               # import java.sql.Date;
            void a() { throw new IllegalS| }                # new IllegalStateException(|)
            void a() throws IO| {}                          # throws IOException| {
            void a() { try {} catch (Interr|) {} }          # (InterruptedException|)
            void a() { try {} catch (Exception |) {} }      # (Exception e|)
            void a() { try {} c| }                          # catch| }
            void a() thr| {}                                # throws| {
            void a(Ite|)                                    # a(Item|)
            void a(List<Item> i|) {}                        # List<Item> items|)
            void a() { Object o = int.c| }                  # int.class|
            void a(Thread.State s) { switch (s) { case NEW, N| } } # ``
            void a(Thread.State s) { switch (s) { case NEW, R| } } # NEW, RUNNABLE| }
            class A implements Dis| {}                      # implements Discount| {
            toS|                                            # @Override~public String toString() {~    «return super.toString();»~}
            public int hash|                                # ~@Override~public int hashCode() {
            Discount d = new Discount() { app| };           # public int apply(int cents) {
            int size; setS|                                 # public void setSize(int size) {~    this.size = size;~}|
            void a(Cart c) { c.total().var| }               # { int «total» = c.total(); }
            void a(Cart c) { c.isUntouched().if| }          # { if (c.isUntouched()) {~    |~} }
            void a(int n) { n > 2 * n.if| }                 # { if (n > 2 * n) {
            void a(Cart c) { c.nn| }                        # { if (c != null) {
            Cart a(Cart c) { c.return| }                    # { return c;| }
            void a(List<? extends Item> items) { items.for| } # { for (Item item : items) {
            void a(int[] all, int i) { all.fori| }          # for (int j = 0; j < all.length; j++) {
            void a(Cart c) { c.toString().lines().toList().var| } # List<String> «strings» =
            void a(Item[] sold) { iter| }                   # { for (Item item : sold) {
            void a() { sout| }                              # System.out.println(|);
            """)
    void theFirstOfferFitsThePosition(String picture, String expected) {
        List<Assistant.Completion> offers = offers(picture);
        if (expected.isEmpty()) {
            assertThat(offers).isEmpty();
        } else {
            assertThat(taken(offers.get(0))).contains(expected.replace("~", "\n    "));
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "// ca|",
                "/** Ca| */",
                "String a = \"ca|\";",
                "long a = 1L|;",
                "double a = 1.|",
                "class Ca|",
                "int ca|",
                "void ca|() {}",
                "enum A { ONE, Ca| }",
                "<C|> void a() {}",
                "void a() { int one, ca| }",
                "void a() { var ca| }",
                "void a(List<Item> all) { all.forEach(c| -> {}); }",
                "void a() { while (true) break ca|; }"
            })
    void nothingIsOfferedInProseOrForANewName(String picture) {
        assertThat(offers(picture)).extracting(Assistant.Completion::name).isEmpty();
    }

    @Test
    void documentationIsLookedUpLater() {
        String symbol = offers("void a(Cart c) { c.tot| }").get(0).symbol();

        assertThat(assistant.documentation(editing, file, symbol)).isEqualTo("The price of everything, in cents.");
    }

    private List<Assistant.Completion> offers(String picture) {
        String saved = snapshot.get(file).text().stripTrailing();
        String text = saved.substring(0, saved.length() - 1) + "\n    " + picture + "\n}\n";
        caret = text.lastIndexOf('|');
        drafts.put(file, text.substring(0, caret) + text.substring(caret + 1));
        String word = text.substring(WordSplitter.wordAt(text, caret).start(), caret);
        return assistant.completions(editing, new Assistant.Caret(file, caret)).items().stream()
                .filter(it -> CamelCaseMatcher.fit(word, it.name()) != CamelCaseMatcher.NO_FIT)
                .sorted(Comparator.comparingInt(it -> CamelCaseMatcher.fit(word, it.name())))
                .toList();
    }

    private String taken(Assistant.Completion completion) {
        String marked = new StringBuilder(completion.text())
                .insert(completion.caret() + completion.selected(), completion.selected() == 0 ? "" : "»")
                .insert(completion.caret(), completion.selected() == 0 ? "|" : "«")
                .toString();
        String text = editing.textOf(file);
        List<Splice> splices = new ArrayList<>();
        completion.alongside().forEach(edit -> splices.add(new Splice(edit.start(), edit.end(), edit.text())));
        splices.add(new Splice(WordSplitter.wordAt(text, caret).start() - completion.replacedBefore(), caret, marked));
        return Splice.applyAll(text, splices);
    }
}
