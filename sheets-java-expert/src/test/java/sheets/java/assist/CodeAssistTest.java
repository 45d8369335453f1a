package sheets.java.assist;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import sheets.core.expert.Assistant;
import sheets.core.model.Fragment;
import sheets.core.model.FragmentId;
import sheets.core.model.Snapshot;
import sheets.core.project.Project;
import sheets.java.JavaSandbox;

/** Each picture is a draft of {@code Checkout.label()}, with {@code <|>} for the caret. */
class CodeAssistTest {
    private static final String LABEL = "Checkout#label";

    @TempDir
    static Path root;

    private static Project project;
    private static Snapshot snapshot;

    private final Assistant assistant = project.experts().assistantFor("A.java");
    private final Map<FragmentId, String> drafts = new HashMap<>();
    private final Assistant.Editing editing = new Assistant.Editing(snapshot, drafts);

    @BeforeAll
    static void openTheShop() {
        var shop = new JavaSandbox(root);
        shop.copy("testdata/shop");
        project = shop.synced();
        snapshot = project.snapshot();
    }

    @AfterAll
    static void close() {
        snapshot.close();
        project.close();
    }

    @Test
    void errorsAreOfTheDraftAndSeeOtherDrafts() {
        Assistant.Caret caret = body("return \"\" + cart.gross(<|>);");
        assertThat(marked(caret.fragment()))
                .containsExactly("gross: cannot find method gross() in variable cart of type Cart");
        FragmentId total = snapshot.resolve("Cart#total").id();
        drafts.put(total, snapshot.get(total).text().replace("total", "gross"));
        assertThat(marked(caret.fragment())).isEmpty();
        assertThat(marked(snapshot.resolve("Checkout#pay").id()))
                .singleElement()
                .asString()
                .startsWith("total: ");
    }

    @Test
    void aMissingBraceOrReturnIsShown() {
        assertThat(marked(body("if (cart == null) {<|>\n        return null;").fragment()))
                .anyMatch(it -> it.contains("closing brace"));
        assertThat(marked(body("<|>").fragment())).containsExactly("}: missing return statement");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "cart.<|>",
                "cart.to<|>\n        int next = 1;",
                "int sum = cart.<|>",
                "String.valueOf(cart.<|>)",
                "String.valueOf(cart.<|>",
                "if (cart.<|>",
                "List.of(cart).forEach(it -> it.<|>)",
                "List.of(cart).stream()\n  .map(it -> it.<|>\n",
                "return new Cart().<|>"
            })
    void membersAreOfferedInUnfinishedCode(String picture) {
        assertThat(labels(picture))
                .contains("add(Item item)", "add(Item item, int count)", "isUntouched()", "total()")
                .doesNotContain("changes", "money(int cents)");
    }

    @Test
    void theLikeliestMemberComesFirst() {
        assertThat(labels("new Cart().<|>")).startsWith("add(Item item)", "add(Item item, int count)");
        assertThat(labels("if (new Cart().<|>) {}")).startsWith("isUntouched()");
        assertThat(labels("int sum = new Cart().<|>")).startsWith("total()");
        assertThat(labels("new Cart().a<|>(null, 2);")).startsWith("add(Item item, int count)");
        assertThat(labels("var text = new StringBuilder(); text.reverse(); text.<|>"))
                .startsWith("reverse()");
    }

    @Test
    void earlierStatementsStillDeclareTheirNames() {
        String earlier =
                "Object any = cart; if (!(any instanceof Cart sure)) return null; var inferred = sure; cart.total();\n";
        assertThat(labels(earlier + "sure.<|>")).contains("total()");
        assertThat(labels(earlier + "inferred.<|>")).contains("total()");
        assertThat(labels(earlier + "List.of(cart).stream().map(it -> { it.<|>; return 1; });"))
                .contains("total()");
    }

    @Test
    void whatIsOfferedDependsOnThePlace() {
        assertThat(labels("Cart.<|>"))
                .contains("money(int cents)", "Line", "class")
                .doesNotContain("total()");
        assertThat(labels("int early = 1;\n        <|>\n        int late;"))
                .contains("early", "cart", "pay(Cart cart, Discount discount)")
                .doesNotContain("late");
        assertThat(labels("List<Item> all = null; all.<|>")).anyMatch(it -> it.startsWith("add(Item"));
        assertThat(labels("switch (Thread.currentThread().getState()) { case <|> }"))
                .contains("RUNNABLE");
        assertThat(labels("java.util.<|>")).contains("concurrent", "ArrayList").doesNotContain("JumboEnumSet");
        assertThat(labels("// cart.<|>")).isEmpty();
        assertThat(labels("return \"cart.<|>\";")).isEmpty();
        assertThat(labels("Item it<|>")).containsExactly("item");
    }

    @Test
    void aTypeBringsItsImport() {
        Assistant.Completion best = assistant.completions(editing, body("var all = new ArrLi<|>")).items().stream()
                .filter(it -> it.name().startsWith("Arr"))
                .findFirst()
                .orElseThrow();
        assertThat(best.text()).isEqualTo("ArrayList<>()");
        assertThat(applied(best.alongside())).contains("import java.util.ArrayList;\nimport java.util.List;");
    }

    @Test
    void signaturesMarkTheArgumentThatIsBeingWritten() {
        assertThat(signatures("cart.add(null, <|>")).containsExactly("add(Item item, [int count])", "add(Item item)");
        assertThat(signatures("new Item(String.valueOf(1), <|>);")).containsExactly("Item(String name, [int price])");
        assertThat(signatures("pay(<|>)")).containsExactly("pay([Cart cart], Discount discount)");
        assertThat(signatures("pay(cart, null);<|>")).isEmpty();
    }

    @Test
    void aNameLeadsToItsDeclaration() {
        Assistant.Meaning total = meaning("return \"\" + cart.to<|>tal();");
        assertThat(total.signature()).isEqualTo("public int total()");
        assertThat(total.documentation()).isEqualTo("The price of everything, in cents.");
        assertThat(total.referencesQuery()).isEqualTo("usages:shop.Cart#total()");
        assertThat(textAt(total)).startsWith("total() {");
        assertThat(textAt(meaning("int[] sums = {}; return \"\" + sums<|>;"))).startsWith("sums = {}");
        assertThat(textAt(meaning("return new Cart.Line(null, 1).<|>count() + \"\";")))
                .startsWith("count) {}");
        Assistant.Meaning library = meaning("return List.of().<|>isEmpty() + \"\";");
        assertThat(textAt(library)).startsWith("isEmpty()");
        assertThat(library.owner()).isEqualTo("java.util.List");
    }

    @Test
    void aBareNameCanBeImportedStatically() {
        assertThat(fixed("return requireNon<|>Null(\"\");", "Import static java.util.Objects.requireNonNull"))
                .contains("import static java.util.Objects.requireNonNull;");
        assertThat(fixed("return UTF<|>_8.name();", "Import static java.nio.charset.StandardCharsets.UTF_8"))
                .contains("import static java.nio.charset.StandardCharsets.UTF_8;");
        assertThat(fixed("return mon<|>ey(1);", "Import static shop.Cart.money"))
                .contains("import static shop.Cart.money;");
    }

    @Test
    void fixesLeaveNoError() {
        assertThat(fixed("Set<Item> all<|> = null; return null;", "Import java.util.Set"))
                .contains("import java.util.List;\nimport java.util.Set;");
        assertThat(fixed("return na<|>me(cart, 2);", "Create name(Cart cart, int i) in Checkout"))
                .contains("    private String name(Cart cart, int i) {\n        throw new");
        assertThat(fixed(
                        "if (cart.ho<|>lds(List.of(\"\"))) {} return null;",
                        "Create holds(List<String> strings) in Cart"))
                .contains("    boolean holds(List<String> strings) {");
        assertThat(fixed("return \"\" + new Compar<|>able<Item>() {};", "Implement compareTo()"))
                .contains("public int compareTo(Item ");
        assertThat(fixed(
                        "class Deal<|> implements Discount, Iterable<Item> {}\n        return null;",
                        "Implement 2 methods"))
                .contains("import java.util.Iterator;", "public Iterator<Item> iterator() {");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '#', quoteCharacter = '`', textBlock = """
            CALL;                                                   # void
            var any = CALL;                                         # Object
            for (Item item : CALL) {}                               # Iterable<Item>
            for (int count : CALL) {}                               # int[]
            for (var any : CALL) {}                                 # Iterable<Object>
            if (cart == null) { throw CALL; }                       # RuntimeException
            assert cart != null : CALL;                             # String
            int sum = cart.total() + CALL;                          # int
            long twice = 2L * -CALL;                                # long
            var text = "in " + cart + CALL;                         # String
            if (CALL > 0.5) {}                                      # double
            if (cart != CALL) {}                                    # Cart
            if (CALL == null) {}                                    # Object
            if (CALL ^ true) {}                                     # boolean
            int one = CALL ? 1 : 0;                                 # boolean
            var either = cart == null ? CALL : "";                  # String
            String[] all = new String[CALL];                        # int
            String[] all = {"", CALL};                              # String
            String first = CALL[0];                                 # String[]
            cart.add(CALL, 2);                                      # Item
            new StringBuilder().insert(CALL, 'c');                  # int
            java.nio.file.Path.of("a", "b", CALL);                  # String
            new java.io.StringReader(CALL);                         # String
            List<Item> all = List.of(); all.add(0, CALL);           # Item
            java.util.Objects.requireNonNull(CALL);                 # Object
            Runnable later = () -> CALL;                            # void
            java.util.Comparator<Item> by = (a, b) -> { return CALL; }; # int
            List.of("").removeIf(each -> CALL);                     # boolean
            long n = switch (cart.total()) { default -> CALL; };    # long
            long n = switch (cart.total()) { default: yield CALL; }; # long
            Long n = CALL * 2;                                      # long
            int n = CALL << 2L;                                     # int
            var text = cart + CALL;                                 # String
            CALL[0]++;                                              # int[]
            CALL[0] += 2;                                           # int[]
            switch (CALL) { case "a": break; }                      # String
            try (var open = CALL) {} catch (Exception e) {}         # AutoCloseable
            System.out.println(CALL);                               # String
            System.out.println(-CALL);                              # int
            System.out.println(CALL & 1L);                          # long
            class All extends java.util.ArrayList<Item> { All() { super(CALL); } } # Collection<Item>
            Math.max(2L, CALL);                                     # long
            List<? super Cart> all = null; all.add(CALL);           # Cart
            List<? super Cart> all = null; all.add(CALL[0]);        # Cart[]
            List<String> all = List.of("a", CALL);                  # String
            List<Item> all = new java.util.ArrayList<>(CALL);       # Collection<Item>
            var all = new java.util.HashSet<Item>(CALL);            # Collection<Item>
            Item item = java.util.Objects.requireNonNull(CALL);     # Item
            ThreadLocal<String> one = ThreadLocal.withInitial(() -> CALL); # String
            class Local { <T> boolean has(T one) { return one != CALL; } } # Object
            record Point() {} Point one = null; if (one == CALL) {} # Object
            """)
    void aCreatedMethodGivesWhatItsPlaceNeeds(String line, String type) {
        assertThat(fixed(line.replace("CALL", "mis<|>sing()") + " return null;", "Create missing() in Checkout"))
                .contains("private " + type + " missing() {");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '#', textBlock = """
            Widget later; later = mis<|>sing();      # Widget
            Runnable half = () -> mis<|>sing()[0];   # Object[]
            mis<|>sing() = cart;                     # Cart
            Object any = mis<|>sing() & absent;      # int
            long mask = mis<|>sing() & absent;       # long
            """)
    void aMethodIsCreatedAmongOtherErrors(String line, String type) {
        assertThat(applied(assistant
                        .fixes(editing, body(line + " return null;"))
                        .get(0)
                        .edits()))
                .contains("private " + type + " missing() {");
    }

    @Test
    void aSlipOfTheFingerIsMended() {
        assertThat(fixed("return \"\" + cart.to<|>tl();", "Change to total")).contains("cart.total()");
        assertThat(fixed("return \"\" + ca<|>tr.total();", "Change to cart")).contains("cart.total()");
    }

    @Test
    void anUnhandledExceptionIsDeclaredOrCaught() {
        String line = "var first = new java.io.StringReader(\"\").re<|>ad();\n        return \"\" + first;";
        assertThat(fixed(line, "Add throws IOException"))
                .contains("import java.io.IOException;", "label(Cart cart) throws IOException {");

        List<Assistant.Fix> fixes = assistant.fixes(editing, body(line));
        assertThat(applied(fixes.get(1).edits()))
                .contains(
                        "int first;\n        try {\n            first = new java",
                        "throw new UncheckedIOException(e);");
        assertThat(drafts.keySet().stream().flatMap(id -> marked(id).stream())).isEmpty();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '#', textBlock = """
            Runtime.getRuntime().exec(new String[0]).wait<|>For(); # catch (IOException | InterruptedException e)
            new java.util.concurrent.FutureTask<>(() -> 1).g<|>et(); // both # get(); // both
            final int /* why */ n = System.in.re<|>ad();           # final int /* why */ n;
            java.util.Optional.of(1).orElse<|>Throw(java.io.IOException::new); # catch (IOException e)
            if (!((Object) System.in.re<|>ad() instanceof Integer n)) { cart = null; } # catch (IOException e)
            if (cart == null) { th<|>row new java.io.IOException() {}; } # catch (IOException e)
            interface G<E extends Exception> { void run() throws E; } G<?> g = null; g.r<|>un(); # catch (Exception e)
            int[] all = {System.in.re<|>ad()};                     # all = new int[] {
            java.util.function.IntSupplier s = () -> System.in.re<|>ad(); # return System.in.read();
            """)
    void aTryAndCatchLeavesNoError(String line, String expected) {
        List<Assistant.Fix> fixes = assistant.fixes(editing, body(line + "\n        return null;"));

        assertThat(applied(fixes.get(fixes.size() - 1).edits())).contains("try {", expected);
        assertThat(drafts.keySet().stream().flatMap(id -> marked(id).stream())).isEmpty();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '#', textBlock = """
            int a = 1, b = System.in.re<|>ad();                                           # Add throws IOException
            new Object() { public int hashCode() { return System.in.re<|>ad(); } };       # Surround with try and catch
            record R() { R { System.in.re<|>ad(); } }                                     # Surround with try and catch
            if (!((Object) System.in.re<|>ad() instanceof Integer n)) { return ""; } n++;  # Add throws IOException
            while (!((Object) System.in.re<|>ad() instanceof Integer n)) { } n++;         # Add throws IOException
            int value = val<|>eu + 1;                                                     # Create local variable valeu, Create field valeu in Checkout, Create parameter valeu
            """)
    void aFixThatCannotWorkIsNotOffered(String line, String only) {
        assertThat(assistant.fixes(editing, body(line + "\n        return null;")).stream()
                        .map(Assistant.Fix::title)
                        .collect(Collectors.joining(", ")))
                .isEqualTo(only);
    }

    private Assistant.Caret body(String picture) {
        drafts.clear();
        String text = "    String label(Cart cart) {\n        " + picture + "\n    }";
        drafts.put(snapshot.resolve(LABEL).id(), text.replace("<|>", ""));
        return new Assistant.Caret(snapshot.resolve(LABEL).id(), text.indexOf("<|>"));
    }

    private List<String> marked(FragmentId id) {
        return assistant.findings(editing, List.of(id)).get(id).stream()
                .filter(it -> it.severity().compareTo(Assistant.Severity.HINT) < 0)
                .map(it -> editing.textOf(id).substring(it.start(), it.end()) + ": " + it.message())
                .toList();
    }

    private List<String> labels(String picture) {
        return assistant.completions(editing, body(picture)).items().stream()
                .map(Assistant.Completion::label)
                .toList();
    }

    private List<String> signatures(String picture) {
        return assistant.signatures(editing, body(picture)).stream()
                .map(it -> it.start() == it.end()
                        ? it.text()
                        : new StringBuilder(it.text())
                                .insert(it.end(), ']')
                                .insert(it.start(), '[')
                                .toString())
                .toList();
    }

    private Assistant.Meaning meaning(String picture) {
        return assistant.meaning(editing, body(picture)).orElseThrow();
    }

    private String textAt(Assistant.Meaning meaning) {
        if (meaning.definition() instanceof Assistant.InLibraryFile library) {
            Fragment found = editing.snapshot().resolve(library.address());
            return found.text().substring(assistant.offsetOfName(found).orElseThrow());
        }
        Assistant.Caret caret = ((Assistant.InFragment) meaning.definition()).caret();
        return editing.textOf(caret.fragment()).substring(caret.offset());
    }

    @Test
    void bothSidesOfAConflictThatShareTheirEndsAreKeptWhole() {
        assertThat(keptBoth("@Deprecated\n", "int one() {\nreturn '}';\n", "int two() {\nreturn 2;\n", "}"))
                .contains("@Deprecated\nint one() {\nreturn '}';\n}\n\n@Deprecated\nint two() {\nreturn 2;\n}");
        assertThat(keptBoth("void run() {\n", "one();\n", "two();\n", "}")).contains("void run() {\none();\ntwo();\n}");
        assertThat(keptBoth("void run() {\n", "if (a) {\none();\n", "if (b) {\ntwo();\n", "}\nend();\n}"))
                .contains("void run() {\nif (a) {\none();\n}\nif (b) {\ntwo();\n}\nend();\n}");
        assertThat(keptBoth("", "class C implements A {\n", "class C implements B {\n", "}"))
                .isEmpty();
    }

    private Optional<String> keptBoth(String head, String ours, String theirs, String tail) {
        FragmentId label = snapshot.resolve(LABEL).id();
        drafts.put(label, head + "<<<<<<< a\n" + ours + "=======\n" + theirs + ">>>>>>> b\n" + tail);
        return assistant.fixes(editing, new Assistant.Caret(label, head.length())).stream()
                .filter(fix -> fix.title().equals("Keep both sides"))
                .findFirst()
                .map(fix -> applied(fix.edits()));
    }

    private String fixed(String picture, String title) {
        List<Assistant.Fix> fixes = assistant.fixes(editing, body(picture));
        assertThat(fixes).extracting(Assistant.Fix::title).startsWith(title);
        String all = applied(fixes.get(0).edits());
        assertThat(drafts.keySet().stream().flatMap(id -> marked(id).stream()))
                .as(all)
                .isEmpty();
        return all;
    }

    private String applied(List<Assistant.Edit> edits) {
        edits.stream()
                .sorted(Comparator.comparing(edit -> -edit.start()))
                .forEach(edit -> drafts.put(
                        edit.fragment(),
                        new StringBuilder(editing.textOf(edit.fragment()))
                                .replace(edit.start(), edit.end(), edit.text())
                                .toString()));
        return String.join("\n", drafts.values());
    }
}
