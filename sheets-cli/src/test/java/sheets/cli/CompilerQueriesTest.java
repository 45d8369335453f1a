package sheets.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import sheets.core.model.Progress;
import sheets.core.model.Snapshot;
import sheets.core.project.Project;
import sheets.core.query.Query;
import sheets.java.bind.cache.CachingNameBinder;

class CompilerQueriesTest {
    private static final String PAY = "shop.Checkout#pay(Cart,Discount)";
    private static final String ADD_MANY = "shop.Cart#add(Item,int)";

    @TempDir
    Path root;

    private CliSandbox shop;

    @BeforeEach
    void openTheShop() {
        shop = CliSandbox.shop(root);
    }

    @Test
    void namesAreBoundAndNotSpelled() {
        assertThat(shop.found("callers:Cart#add(Item)")).containsExactly("shop.Checkout#fill(List)");
        assertThat(shop.found("writers:Cart#changes")).containsExactly(ADD_MANY);
        assertThat(shop.found("readers:Cart#changes")).containsExactly(ADD_MANY, "shop.Cart#isUntouched()");
        assertThat(shop.found("callers:(overridden:Percent#apply)")).containsExactly(PAY);
        assertThat(shop.found("callees:Checkout#pay")).containsExactly("shop.Cart#total()", "shop.Discount#apply(int)");
        assertThat(shop.found("callers*:Cart#add(Item,int)")).contains("shop.Checkout#fill(List)");
        assertThat(shop.found("callees*:Checkout#fill")).contains(ADD_MANY, "shop.Cart.Line");
        assertThat(shop.found("supertypes:Percent")).containsExactly("shop.Discount");
        assertThat(shop.found("references:Wishlist")).containsExactly("shop.Checkout#remember(Wishlist,Item)");
    }

    @Test
    void aLibrarysMemberCanBeTheTarget() {
        assertThat(shop.found("callers:java.util.List#add")).containsExactly(ADD_MANY);
        assertThat(shop.found("callers:Set#add(Object)")).containsExactly("shop.Wishlist#add(Item)");
        shop.write(
                CliSandbox.SHOP + "Job.java",
                "package shop;\n"
                        + "class Job extends Thread {\n"
                        + "    public void run() {}\n"
                        + "    void start(Runnable it) { it.run(); }\n"
                        + "}\n");
        assertThat(shop.found("subtypes:Runnable")).containsExactly("shop.Job");
        assertThat(shop.found("overriders:Runnable#run")).containsExactly("shop.Job#run()");
        assertThat(shop.found("callers:(overridden:Job#run)")).containsExactly("shop.Job#start(Runnable)");
        shop.run("sheet", "new", "Adds", "--query", "callers:java.util.List#add");
        assertThat(shop.listed("Adds")).containsExactly(ADD_MANY);
        assertThat(shop.fails(1, "", "query", "callers:java.util.List#ad")).contains("has no member", "add(E)");
        assertThat(shop.fails(1, "", "query", "callers:Cart#totl")).contains("shop.Cart#total()");
    }

    @Test
    void liveSheetsOnTheCompilerOutliveAnArchiveAndALostStore(@TempDir Path elsewhere) throws IOException {
        shop.run("sheet", "new", "Calls", "--query", "callers:java.util.List#add or callers:Cart#total");
        CliSandbox copy = new CliSandbox(elsewhere);
        copy.pipe(shop.run("dump", "-"), "undump", "-");
        Files.delete(root.resolve(".sheets/store.mv.db"));
        for (CliSandbox each : List.of(copy, shop)) {
            assertThat(each.listed("Calls")).containsExactly(ADD_MANY, PAY);
            each.run("sheet", "freeze", "Calls");
            each.edit(PAY, "cart.total()", "0");
            each.run("sheet", "thaw", "Calls");
            assertThat(each.listed("Calls")).containsExactly(ADD_MANY);
            each.run("check");
        }
    }

    @Test
    void callsThatAreNotWrittenCount() {
        shop.write(CliSandbox.SHOP + "Kin.java", """
            package shop;
            class Parent { Parent() {} }
            class Silent extends Parent {}
            class Child extends Parent {
                Child() { this(1); }
                Child(int age) {}
                Object twin() { return new Parent() {}; }
            }
            enum Size { SMALL, LARGE { }; Size() {} }
            """);
        assertThat(shop.found("callers:Parent#Parent"))
                .containsExactly("shop.Silent", "shop.Child#Child(int)", "shop.Child#twin()");
        assertThat(shop.found("callers:Child#Child(int)")).containsExactly("shop.Child#Child()");
        assertThat(shop.found("callers:Size#Size")).containsExactly("shop.Size#SMALL", "shop.Size#LARGE");
        assertThat(shop.found("subtypes:Size")).containsExactly("shop.Size#LARGE");
        assertThat(shop.found("callers:Line#count")).containsExactly("shop.Cart#total()");
        assertThat(shop.found("callers:Cart.Line")).containsExactly(ADD_MANY, "shop.Cart#total()");
        assertThat(shop.found("callers:shop.Cart#Cart")).containsExactly("shop.Checkout#fill(List)");
    }

    @Test
    void localClassesAndInheritedMethodsOverride() {
        shop.write(CliSandbox.SHOP + "Deals.java", """
            package shop;
            class Plain { public int apply(int cents) { return cents; } }
            class Adopted extends Plain implements Discount {}
            class Deals {
                Discount free() { return new Adopted() { public int apply(int cents) { return 0; } }; }
                Discount lambda() { return cents -> 1; }
            }
            """);
        assertThat(shop.found("overriders:Discount#apply"))
                .containsExactly("shop.Plain#apply(int)", "shop.Deals#free()", "shop.Percent#apply(int)");
        assertThat(shop.found("subtypes:Discount"))
                .containsExactly("shop.Adopted", "shop.Deals#free()", "shop.Percent");
    }

    @Test
    void aBrokenMemberHasTheErrorAndStillMatchesByName() {
        shop.replace(
                CliSandbox.SHOP + "Checkout.java",
                "discount.apply(cart.total());\n    }",
                "discount.apply(cart. . total(;");
        assertThat(shop.found("problem:error")).containsExactly(PAY);
        assertThat(shop.column("match", "query", "callers:Cart#total")).containsExactly("name");
        shop.run("sheet", "new", "Calls", "--query", "callers:Cart#total");
        assertThat(shop.run("sheet", "show", "Calls")).contains(PAY + " (by name only)");
        assertThat(shop.column("match", "query", "callers:Cart#add(Item)")).containsExactly("exact");
    }

    @Test
    void anOverloadThatWasOnlyGuessedMatchesByName() {
        shop.write("G.java", """
            class G {
                G(int x) {}
                G(String x) {}
                void f(int x) {}
                void f(String x) {}
                void only(int x) {}
                void use(missing.Thing it) { f(it.name()); new G(it.name()); only(it.name()); }
            }
            """);
        for (String target : List.of("f(int)", "f(String)", "G(int)", "G(String)")) {
            assertThat(shop.column("match", "query", "callers:G#" + target))
                    .as(target)
                    .containsExactly("name");
        }
        assertThat(shop.column("match", "query", "callers:G#only")).containsExactly("exact");
    }

    @Test
    void anImpliedValueAndAnInheritedImplementationOfALibrarysMethodCount() {
        shop.write("T.java", """
            @interface Tag { String value(); }
            class Base { @Tag("fast") public void run() {} }
            class Sub extends Base implements Runnable { void go(Runnable it) { it.run(); } }
            """);
        assertThat(shop.found("references:Tag#value")).containsExactly("Base#run()");
        assertThat(shop.found("overriders:Runnable#run")).containsExactly("Base#run()");
        assertThat(shop.found("callers:(overridden:Base#run)")).containsExactly("Sub#go(Runnable)");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "Mode#OFF  | OFF                 | OFF, IDLE               | Use#rank()",
                "Oops      | RuntimeException    | Exception               | Use#fail()",
                "Res#close | close()             | close() throws Exception | Use#hold()",
                "Res       | , Iterable<String>  | ''                      | Use#each()",
                "Pair      | int left            | int first               | Use#left()"
            })
    void whatAChangeAffectsNeedNotNameIt(String address, String from, String to, String broken) {
        shop.write("Use.java", """
            enum Mode {
                ON,
                OFF
            }
            class Oops extends RuntimeException {}
            record Pair(int left) {}
            abstract class Res implements AutoCloseable, Iterable<String> {
                public void close() {}
            }
            abstract class Source { abstract Mode mode(); abstract Oops oops(); abstract Res open(); abstract Pair pair(); }
            class Use {
                Source source;
                int rank() { return switch (source.mode()) { case ON -> 1; case OFF -> 0; }; }
                void fail() { throw source.oops(); }
                void hold() { try (var it = source.open()) {} }
                void each() { for (var it : source.open()) {} }
                int left() { return source.pair().left(); }
                int unrelated() { return ""; }
            }
            """);
        String id = shop.id(address);
        shop.edit(address, from, to);
        assertThat(shop.found("affected-by:" + id)).containsExactly(broken);
    }

    @Test
    void aCallerThatDoesNotCompileIsAConflictOfARename() {
        shop.edit("Cart#total", "total()", "total(int tip)");
        CliSandbox.Outcome outcome = shop.attempt(new byte[0], "rename", "Cart#total", "gross");
        assertThat(outcome.status()).isOne();
        assertThat(outcome.err()).contains("Checkout.java:21", "cart.total()");
        shop.run("rename", "Cart#total", "gross", "--force");
        assertThat(shop.found("name:gross")).containsExactly("shop.Cart#gross(int)");
    }

    @Test
    void anErrorIsPrintedWithItsPlace() {
        shop.edit("Cart#total", "return sum", "return sun");
        assertThat(shop.run("query", "problem:error")).contains("30:16: cannot find variable sun in class Cart");
        assertThat(shop.found("problem:warning")).isEmpty();
        shop.append(CliSandbox.SHOP + "Checkout.java", "    int wishes(Wishlist list) { return list.size(); }");
        assertThat(shop.found("problem:warning")).containsExactly("shop.Checkout#wishes(Wishlist)");
    }

    @Test
    void aLibraryThatIsNotKnownMakesNoErrorsButHidesNoOthers() throws IOException {
        Files.delete(root.resolve("pom.xml"));
        shop.write(CliSandbox.SHOP + "Web.java", """
            package shop;
            import static org.check.Checks.verify;
            import org.web.Page;
            import org.web.Route;
            class Web extends Page {
                @Override void render() { send(title()); }
            }
            class Routes {
                @Route int fine(Web web) { verify(web); return web.status(); }
                @Route int wrong(Cart cart) { return cart.totl(); }
                org.web.Link link;
            }
            """);
        assertThat(shop.found("problem:error")).containsExactly("shop.Routes#wrong(Cart)");
    }

    @Test
    void classesThatAreYetToBeGeneratedMakeNoErrors() {
        shop.write("pom.xml", """
            <project><artifactId>shop</artifactId><build><plugins><plugin>
            <groupId>org.antlr</groupId><artifactId>antlr4-maven-plugin</artifactId>
            <executions><execution><goals><goal>antlr4</goal></goals></execution></executions>
            </plugin></plugins></build></project>
            """);
        shop.write("src/main/antlr4/shop/Order.g4", "grammar Order;");
        shop.write(CliSandbox.SHOP + "Reader.java", """
            package shop;
            import static shop.OrderLexer.COMMA;
            class Reader extends OrderBaseListener {
                @Override void enter(OrderParser.LineContext line) { skip(OrderLexer.SPACE, COMMA); }
            }
            class Other {
                int wrong(Cart cart) { return cart.totl(); }
                Object unimported() { return Arrays.asList(1); }
                @Test void unknownAnnotation() {}
            }
            """);
        assertThat(shop.found("problem:error"))
                .containsExactly("shop.Other#wrong(Cart)", "shop.Other#unimported()", "shop.Other#unknownAnnotation()");
    }

    @Test
    void aMethodReferenceThatReturnsAnUnknownTypeMakesNoError() {
        shop.write("Step.java", "import far.Plugin;\nclass Step {\n    Plugin plugin() { return null; }\n}\n");
        shop.write("Plan.java", """
    import java.util.List;
    class Plan {
        long sound(List<Step> all) { return all.stream().map(Step::plugin).filter(p -> p.isOld()).count(); }
        long wrong(List<Step> all) { return all.stream().map(Step::toString).filter(p -> p.isOld()).count(); }
    }
    """);
        shop.write(
                "pom.xml",
                "<project><artifactId>shop</artifactId><build><sourceDirectory>.</sourceDirectory></build><dependencies><dependency><groupId>far</groupId><artifactId>far</artifactId><version>1</version></dependency></dependencies></project>");
        assertThat(shop.found("problem:error")).containsExactly("Plan#wrong(List)");
    }

    @Test
    void whatAChangeAffectsEmptiesAsItIsMended() {
        shop.edit("Discount#apply", "apply(", "reduce(");
        shop.run("sheet", "new", "Mend", "--query", "affected-by:Discount#reduce");
        assertThat(shop.listed("Mend")).containsExactly(PAY, "shop.Percent", "shop.Percent#apply(int)");
        shop.edit("Percent#apply", "apply(", "reduce(");
        assertThat(shop.listed("Mend")).containsExactly(PAY);
        shop.edit(PAY, "apply(", "reduce(");
        assertThat(shop.listed("Mend")).isEmpty();
        shop.run("check");
    }

    @Test
    void onlyWhatChangedIsCompiledAgainAlsoInAnotherProcess() {
        // Both processes must find the same libraries.
        shop.environment.putAll(System.getenv());
        assertThat(partsCompiledFor("callers:Cart#total")).isEqualTo(2);
        shop.found("problem:error");
        assertThat(partsCompiledFor("problem:error")).isZero();
        shop.edit("Cart#total", "sum = 0", "sum = 1");
        assertThat(partsCompiledFor("problem:error")).isOne();
        shop.edit("Cart#money", "int cents", "long cents");
        assertThat(partsCompiledFor("problem:error file:Checkout.java not name:Checkout not name:fill"))
                .isLessThan(3);
    }

    @Test
    void aDamagedCacheIsWorkedOutAgain() throws IOException {
        shop.found("callers:Cart#total");
        try (Stream<Path> files = Files.list(root.resolve(".sheets/cache/java/bindings"))) {
            for (Path file : files.toList()) {
                Files.write(file, Arrays.copyOf(Files.readAllBytes(file), 40));
            }
        }
        assertThat(shop.found("callers:Cart#total")).containsExactly(PAY);
    }

    private long partsCompiledFor(String query) {
        try (Project project = Project.open(root, warning -> {})) {
            project.catchUp(Progress.UNSEEN);
            try (Snapshot snapshot = project.snapshot()) {
                Query.parse(query, project.experts()).run(snapshot);
                return CachingNameBinder.at(snapshot.site()).partsCompiled();
            }
        }
    }

    @Test
    void aWrongCountOfArgumentsShowsThoughALibraryIsMissingAndANamesakeIsNotAffected() {
        shop.write(
                CliSandbox.SHOP + "Far.java",
                "package shop;\n"
                        + "import org.absent.Thing;\n"
                        + "class Far { int use(Cart cart, Thing thing) { return cart.total(); } }\n");
        shop.write(
                CliSandbox.SHOP + "Near.java",
                "package shop;\n"
                        + "class Near { int total() { return 0; }\n"
                        + " int use(Cart cart) { return total() + unknown; } }\n");
        shop.edit("Cart#total", "total()", "total(int tip)");
        assertThat(shop.found("affected-by:Cart#total"))
                .containsExactly("shop.Checkout#pay(Cart,Discount)", "shop.Far#use(Cart,Thing)");
    }

    @Test
    void aMissingLibrarysClassIsNotTakenForItsNamesakeInThePackage() throws IOException {
        Files.delete(root.resolve("pom.xml"));
        shop.write(
                CliSandbox.SHOP + "Far.java",
                "package shop;\nimport org.absent.Cart;\nclass Far { Object make() { return new Cart(1, 2); } }\n");

        assertThat(shop.found("name:make not problem:error")).containsExactly("shop.Far#make()");
    }

    @Test
    void aPrivateMethodAffectsOnlyItsOwnFile() {
        shop.write("A.java", "class A {\n    private void mock() {}\n    void use() { mock(); }\n}\n");
        shop.write("B.java", "class B { void use() { mock(); } }\n");
        shop.edit("A#mock", "mock()", "mock(int times)");
        assertThat(shop.found("affected-by:A#mock")).containsExactly("A#use()");
    }

    @Test
    void anUnknownTypeInAnotherFilesSignatureMakesNoErrors() throws IOException {
        Files.delete(root.resolve("pom.xml"));
        shop.write("Store.java", """
                import java.util.*;
                import org.absent.Thing;
                class Store {
                    static Store from(Thing thing) { return null; }
                    static Store from(org.absent.Other other) { return null; }
                    Map<String, Thing> things() { return null; }
                }
                """);
        shop.write("User.java", """
                import java.util.*;
                import java.util.stream.*;
                class User {
                    Store open(String name) { return Store.from(name); }
                    List<String> names(Store store) {
                        return store.things().entrySet().stream().map(e -> e.getKey()).toList();
                    }
                    int wrong(Store store) { store.things(); return "text"; }
                    List<String> misfit() { return new ArrayList<>(List.of(1)); }
                }
                """);
        assertThat(shop.found("problem:error")).containsExactly("User#wrong(Store)", "User#misfit()");
    }

    @Test
    void anErrorBehindALambdaIsAffectedOnlyIfTheLambdaCanBe() {
        shop.write("Job.java", "interface Job {\n    int run();\n    default int cost() { return 0; }\n}\n");
        shop.write("Pool.java", "class Pool {\n    static void take(Job job) {}\n}\n");
        shop.write("User.java", """
        class User {
            void brokenAlready() { Pool.take(() -> 1); int wrong = ""; }
            void sound() { Pool.take(() -> 1); }
        }
        """);
        shop.edit("Job#cost", "cost()", "cost(int day)");
        assertThat(shop.run("query", "affected-by:Job#cost", "--count")).isEqualTo("0\n");
        shop.edit("Job#run", "run()", "run(int day)");
        assertThat(shop.found("affected-by:Job#run")).contains("User#sound()");
    }

    @Test
    void aRootWhoseOnlyFileIsExcludedIsNotTakenForGeneratedSources() {
        shop.write("api/pom.xml", """
        <project><groupId>g</groupId><artifactId>api</artifactId><version>1</version><build><plugins>
          <plugin><artifactId>modello-maven-plugin</artifactId>
              <executions><execution><goals><goal>java</goal></goals></execution></executions></plugin>
          <plugin><artifactId>maven-compiler-plugin</artifactId>
            <configuration><excludes><exclude>**/package-info.java</exclude></excludes></configuration></plugin>
        </plugins></build></project>
        """);
        shop.write("api/src/main/java/api/package-info.java", "package api;\n");
        shop.write(
                "api/src/test/java/api/Use.java",
                "package api;\nclass Use {\n    Settings made;\n    int wrong = \"\";\n}\n");
        assertThat(shop.found("problem:error")).containsExactly("api.Use#wrong");
    }

    @Test
    void aDefaultMethodThatStopsOverridingAffectsLambdas() {
        shop.write("Job.java", "interface Job {\n    int run();\n    int cost();\n}\n");
        shop.write("Easy.java", "interface Easy extends Job {\n    default int cost() { return 0; }\n}\n");
        shop.write("Pool.java", "class Pool {\n    static void take(Easy job) {}\n}\n");
        shop.write("User.java", "class User {\n    void sound() { Pool.take(() -> 1); }\n}\n");
        shop.edit("Easy#cost", "cost()", "cost(int day)");
        assertThat(shop.found("affected-by:Easy#cost")).containsExactly("User#sound()");
    }
}
