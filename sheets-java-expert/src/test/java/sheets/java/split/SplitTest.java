package sheets.java.split;

import static org.assertj.core.api.Assertions.assertThat;
import static sheets.java.split.SplitAssertions.check;

import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import sheets.core.expert.Outline;
import sheets.core.expert.Part;
import sheets.core.expert.Source;
import sheets.java.JavaSampleTexts;
import sheets.java.JavacParseResult;

class SplitTest {

    @Test
    void aMemberOwnsTheCommentsAboveAndBesideIt() {
        check("""
                «type:class Diary { // the class's own
                    «field:int day; // trails
                             // and goes on»
                    «field:// above
                    int week; /* trails */ /* again */»

                    «comment:// free
                    // as one»

                    «method:/** Doc, then a blank line. */

                    // reminder
                    @Deprecated
                    void erase() {}» «field:/* leads */ int month;»

                    «comment:/// Belongs to nothing.»

                    «field:/// Belongs to the field.
                    int oil;»
                    «comment:// last»
                } // after»
                «comment:/* end */»
                """);
    }

    @Test
    void theHeaderIsAllBeforeTheFirstType() {
        check("""
                «header:// Licence

                package a;
                import module java.base;
                import static b.C.*;

                // loose»

                «type:/** Doc. */
                @D class E {}»
                """);
        check("«header:/* Licence */»\n\n«type:class A {}»");
        check("«header:/** Doc. */\n@A({1}) package a;\n// end»\n");
        check("«header:import a.B;\n@C open module a.b { requires c; }»\n");
    }

    @Test
    void aConstantHasItsPunctuation() {
        check("""
                «type:enum Tide {
                    «constant:FLOOD(1, 2) { int pull() { return 1; } }, // up»
                    «constant:@Deprecated EBB /* down */ ,» «constant:SLACK; // still»
                    «constructor:Tide(int... marks) {}»
                    «type:enum None { ; «field:int n;» }»
                    «type:enum Comma { , }»
                }»""");
    }

    @Test
    void straySemicolonsAreNotUnknown() {
        check("«header:;»\n«type:class A {;;\n «method:void f() {};»\n ;\n «initializer:static {};»\n};\n;»\n");
    }

    @Test
    void contextualKeywordsMayBeNames() {
        check("«type:sealed interface A permits B { «type:non-sealed class B { «field:int record, sealed;»"
                + " «method:module record(open to) {}» }» «type:record R<T>(T t) { «constructor:R {}» }» }»");
    }

    @Test
    void layoutDoesNotMatterInValidCode() {
        check(
                "«type:class A {\n    «method:int\nf\n(\n)\n[]\nthrows\nE\n{\n}»\n«field:int\na\n,\nb\n=\nint\n.class\n.x\n;»\n"
                        + "«field:boolean c = d instanceof\nint e;» «field:boolean f = g instanceof final H h;»\n"
                        + "«field:boolean i = j instanceof @K\nfinal int l;» «method:int m()\n@N [] default\n1;»\n}»");
    }

    @Test
    void addressesAreAsInJavadoc() {
        assertThat(JavaSampleTexts.split("""
                        package shop;
                        class Cart<E> {
                            List<Item> items, spare;
                            Cart() {}
                            static {}
                            <T> void add(@A(x = {1, 2}) Cart<E> this, final java.util.Map.@B Entry<T, int[]> e, int a[]) {}
                            void all(String @C [] @D ... rows) {}
                            class Inner { Inner(Cart<E> Cart.this, int \\u0061) {} }
                            record Line(Item item, int... counts) { Line {} }
                            enum Size { BIG }
                            int ze\u200Bro;
                        }""").parts())
                .extracting(Part::address)
                .containsExactly(
                        "",
                        "shop.Cart",
                        "shop.Cart#items",
                        "shop.Cart#Cart()",
                        "",
                        "shop.Cart#add(Entry,int[])",
                        "shop.Cart#all(String[]...)",
                        "shop.Cart.Inner",
                        "shop.Cart.Inner#Inner(int)",
                        "shop.Cart.Line",
                        "shop.Cart.Line#Line(Item,int...)",
                        "shop.Cart.Size",
                        "shop.Cart.Size#BIG",
                        "shop.Cart#zero");
    }

    @Test
    void twinsAreToldApartByTheirErasure() {
        assertThat(JavaSampleTexts.split("""
                        import java.util.Date;
                        class A {
                            void at(Date d) {}
                            void at(java.sql.Date d) {}
                            <T extends Map<?, ?>> void check(T t) {}
                            <T extends CharSequence & B> void check(T t) {}
                        }""").parts())
                .extracting(Part::longAddress)
                .endsWith("A#at(java.util.Date)", "A#at(java.sql.Date)", "A#check(Map)", "A#check(CharSequence)");
    }

    @Test
    void aMethodNamedLikeItsClassIsNoConstructor() {
        assertThat(JavaSampleTexts.split("class A { A() {} void A() {} }").parts())
                .extracting(Part::longAddress)
                .containsExactly("A", "A#<init>()", "A#A()");
    }

    @Test
    void aCompactSourceFileIsNamedAfterItself() {
        assertThat(JavaOutline.of(JavaSampleTexts.read("inputs/compact-source-file/Errand.java"))
                        .parts())
                .extracting(Part::address)
                .containsExactly("Errand#stops", "Errand.Leg", "Errand#first()", "Errand#main()");
    }

    @Test
    void commasInTypeArgumentsDeclareNothing() {
        assertThat(JavaSampleTexts.split(
                                "class A { B a = new C<D, E, F>(), b[], c = x < G.<H, I, J>k(), d = y > z, e; }")
                        .parts()
                        .get(1)
                        .names())
                .containsExactly("a", "b", "c", "d", "e");
    }

    @Test
    void typesHaveFlavorsAndAClosingBrace() {
        Outline outline =
                JavaSampleTexts.split("class A {} interface B {} enum C {} record D() {} @interface E {\\u007d // e");
        assertThat(outline.parts())
                .extracting(part -> part.flavor() + outline.source().text().substring(part.membersEnd(), part.end()))
                .containsExactly("class}", "interface}", "enum}", "record}", "annotation\\u007d // e");
    }

    @Test
    void theSamplesDeclareWhatJavacSees() {
        int compared = 0;
        for (Source source : JavaSampleTexts.all()) {
            JavacParseResult javac = JavacParseResult.parse(source.text());
            // An older JDK cannot read every sample, and a newer one invents a class for a compact source file.
            if (javac.errors().isEmpty() && !source.path().contains("compact-source")) {
                assertThat(JavaOutline.of(source).parts().stream()
                                .flatMap(part -> part.kind().is(JavaFragmentKinds.INITIALIZER)
                                        ? Stream.of("{}")
                                        : part.names().stream()))
                        .as(source.path())
                        .containsExactlyElementsOf(javac.names());
                compared++;
            }
        }
        assertThat(compared).isGreaterThan(35);
    }
}
