package sheets.java.split;

import static org.assertj.core.api.Assertions.assertThat;
import static sheets.java.split.SplitAssertions.check;

import java.util.List;
import org.junit.jupiter.api.Test;
import sheets.core.expert.Outline;
import sheets.core.expert.Part;
import sheets.core.expert.Source;
import sheets.java.JavaSampleTexts;

class BrokenFileTest {

    @Test
    void aConflictInsideAMethodStaysThere() {
        check("""
                «type:class A {
                    «method:int total() {
                <<<<<<< HEAD
                        for (Line line : lines) {
                =======
                        for (var line : lines) {
                >>>>>>> topic (don't merge
                        }
                    }»

                    «field:int next;»
                }»""");
    }

    @Test
    void theOtherSidesGoWithTheMemberThatTheyAreVersionsOf() {
        check("""
                «header:<<<<<<< HEAD
                import a.B;
                =======
                import a.C;
                >>>>>>> topic»

                «type:enum A {
                «constant:<<<<<<< HEAD
                    ONE,
                ||||||| base
                    ZERO,
                =======
                    TWO,
                >>>>>>> topic»
                    «constant:THREE»
                }»""");
    }

    @Test
    void whatOnlyTheOtherSideHasIsAFragmentOfItsOwn() {
        check("""
                «type:class A {
                    «field:int a;»
                «unknown:<<<<<<< HEAD
                =======
                    void theirs() {
                    }
                >>>>>>> topic»
                    «field:int b;»
                }»""");
    }

    @Test
    void aConflictAcrossMembersCommentsAndAHeadKeepsTheFirstSidesMembers() {
        check("""
                «type:<<<<<<< HEAD
                class A {
                =======
                class A implements B {
                >>>>>>> topic
                    «method:void f() {
                <<<<<<< HEAD
                    }»

                    «method:/**
                     * Mine.
                =======
                        g(); }
                    /**
                     * Theirs.
                >>>>>>> topic
                <<<<<<< HEAD
                     */
                    void g(int a) {
                ||||||| base
                     */
                    void g() {
                =======
                     */
                    void g(long a) {
                >>>>>>> topic
                    }»

                    «field:int next;»
                }»""");
    }

    @Test
    void markersInATextBlockAreJustText() {
        check(
                "«type:class A {\n«field:String a = \"\"\"\n=======\n\"\"\";»\n«field:String b = \"\"\"\n>>>>>>>\n\"\"\";»\n}»");
    }

    @Test
    void aHeadWithNoOpeningBraceKeepsItsBody() {
        check("""
                «type:class A
                        extends B
                    «field:int a;»
                    «method:void f()
                        int local = 1;
                    }»
                }»""");
    }

    @Test
    void aClassWithABraceTooManyKeepsItsMembers() {
        check("«type:class A {«unknown:{»\n    «field:int a;»\n}»");
        check("«type:class A {\n    «field:int[] a = { 1,\n            2 };»\n«unknown:}»\n    «field:int b;»\n}»");
    }

    @Test
    void aMethodWithNoClosingBraceEndsBeforeTheNext() {
        check("""
                «type:class A {
                    «method:void open(int a,
                              int b) {
                        run();»

                    «method:/** Next. */
                    void sloppy() {
                outer:
                        run();
                    }»
                }»""");
    }

    @Test
    void aClassWithNoClosingBraceKeepsItsMembers() {
        check("«type:class A {\n  «type:class B {\n    «field:int b; // b»»\n\n  «field:/** A. */\n  int a;»\n}»");
        check("«type:class A {\n«field:int a;»\n«method:void f() {\n}»»\n");
    }

    @Test
    void halfTypedMembersLeaveTheirNeighboursAlone() {
        check("""
                «type:class A {
                    «field:int a = f(1;»
                    «field:String b = "open;»
                    «field:List<String> c»
                    «unknown:publ»
                    «method:String d() {}»
                    «method:void e(int»
                    «field:int f = 1»
                    «field:private int g;»
                }»""");
    }

    @Test
    void oddLayoutElsewhereIsNotMistakenForTheDamage() {
        check("""
                «type:interface A
                    extends B {
                    «field:String TABLE =
                    "a" +
                    "b";»
                    «method:void open(int a;»
                    «method:default void extra() {
                    }»«unknown:}»
                    «method:void last() {
                     }»
                }»""");
        check("«type:class A {\n    «method:void f() {\n        g(;\n}»\n    «field:int a;»\n}»");
    }

    @Test
    void anyOneBracketMoreOrLessDamagesOneMember() {
        Source source = JavaSampleTexts.read("shop/src/main/java/shop/Cart.java");
        Outline intact = JavaOutline.of(source);
        String text = source.text();
        int tried = 0;
        for (Part member : intact.parts()) {
            for (int at = member.start(); member.container() != Part.TOP && at < member.end(); at++) {
                if ("(){}".indexOf(text.charAt(at)) < 0) {
                    continue;
                }
                for (String instead : List.of("", text.substring(at, at + 1).repeat(2))) {
                    String broken = text.substring(0, at) + instead + text.substring(at + 1);
                    assertThat(members(JavaSampleTexts.split(broken), null))
                            .as(broken)
                            .containsAll(members(intact, member));
                    tried++;
                }
            }
        }
        assertThat(tried).isGreaterThan(80);
    }

    private static List<String> members(Outline outline, Part except) {
        return outline.parts().stream()
                .filter(part -> part.container() != Part.TOP && !part.equals(except))
                .map(part -> part.address() + JavaSampleTexts.textOf(outline, part))
                .toList();
    }
}
