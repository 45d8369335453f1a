package sheets.java.pattern;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import sheets.core.model.Splice;
import sheets.java.split.JavaFragmentKinds;

class PatternTest {
    @ParameterizedTest
    @CsvSource(delimiter = '~', quoteCharacter = '`', textBlock = """
        $a.equals($b)     ~ eq($b, $a)    ~ f(x . y.equals( g(1,2) ));     ~ f(eq(g(1,2), x . y));
        $a.equals($b)     ~ $a == $b      ~ f(!a.equals(c ? d : e));       ~ f(!(a == (c ? d : e)));
        $a.equals($b)     ~ $a == $b      ~ f(a.equals(b.equals(c)));      ~ f(a == (b == c));
        $a.equals($b)     ~ $a == $b      ~ f("a.equals(b)", equals(b));   ~
        $a == $a          ~ true          ~ f(a.b == (a . b), a == b);     ~ f(true, a == b);
        sub($a, $b)       ~ $a - $b       ~ f(sub(a - b, c - d) * 2);      ~ f((a - b - (c - d)) * 2);
        sub($a, $b)       ~ $a-$b         ~ f(sub(a, -b));                 ~ f(a-(-b));
        all($a, $b)       ~ $a && $b      ~ f(all(a || b, c | d));         ~ f((a || b) && c | d);
        any($a, $b)       ~ $a || $b      ~ f(any(a && b, c) && d);        ~ f((a && b || c) && d);
        mask($a, $b)      ~ $a & $b       ~ f(mask(a ^ b, c << 1) == 0);   ~ f(((a ^ b) & c << 1) == 0);
        flip($a, $b)      ~ $a ^ $b       ~ f(flip(a | b, c & d));         ~ f((a | b) ^ c & d);
        half($a)          ~ $a >> 1       ~ f(half(a + b) + half(c & d));  ~ f((a + b >> 1) + ((c & d) >> 1));
        is($a)            ~ $a instanceof T ~ f(!is(c ? a : b));           ~ f(!((c ? a : b) instanceof T));
        neg($a)           ~ -$a           ~ f(neg(-a), (Long) neg(b));     ~ f(-(-a), (Long) (-b));
        id($a)            ~ $a            ~ f(id(a + b).c, id(id(d)));     ~ f((a + b).c, d);
        first($a)         ~ $a[0]         ~ f(first(new int[3]));          ~ f((new int[3])[0]);
        str($a)           ~ $a.toString() ~ f(str((Object) a));            ~ f(((Object) a).toString());
        !$a.isEmpty()     ~ $a.any()      ~ f(!(a.isEmpty()));             ~ f(a.any());
        new $T($a)        ~ $T.of($a)     ~ f(new a.B(1), new C());        ~ f(a.B.of(1), new C());
        $a.$m(null)       ~ $m($a)        ~ a.b(null);                     ~ b(a);
        log($f, $$r)      ~ at(1, $$r)    ~ log(a); log(a, b,c);           ~ at(1); at(1, b,c);
        g($$l, 0, $$r)    ~ h($$r, $$l)   ~ g(1, 2, 0); g(1);              ~ h(1, 2); g(1);
        $x -> $e          ~ ($x) -> $e    ~ f(a -> a + 1, b -> { g(); });  ~ f((a) -> a + 1, (b) -> { g(); });
        $a::go            ~ $a::run       ~ f(this::go, A::go);            ~ f(this::run, A::run);
        Vector<$T>        ~ List<$T>      ~ Vector<Vector<int[]>> v;       ~ List<List<int[]>> v;
        @Old($v)          ~ @New(is = $v) ~ @Old("a") int v;               ~ @New(is = "a") int v;
        drop($a);         ~ a($a); b($a); ~ if (c) drop(1); drop(2);       ~ if (c) { a(1); b(1); } a(2); b(2);
        drop($a);         ~ if ($a) g();  ~ if (c) drop(d); else h();      ~ if (c) { if (d) g(); } else h();
        if (true) $s;     ~ $s;           ~ if (true) return;              ~ return;
        do {$$s;} while (false); ~ $$s;   ~ do { a(); b(); } while (false); ~ a(); b();
        g($a)             ~ h($a)         ~ g(a /* kept */ + b);           ~ h(a /* kept */ + b);
        g($a)             ~ h($a)         ~ g(/* why */ a);                ~ a comment in it would be lost
        $a.equals($b)     ~ eq($a, $b)    ~ f(super.equals(b));            ~ $a is super, which is not a value
        $a.equals($b)     ~ $a == $b      ~ a.equals(b);                   ~ it is a statement, which the replacement cannot be
        """)
    void replaces(String pattern, String replacement, String body, String expected) {
        StringBuilder method = new StringBuilder("\tvoid m() {\n" + body + "\n}");
        ParsedSyntaxTree code = ParsedSyntaxTree.ofFragment(JavaFragmentKinds.METHOD, "class", method.toString());
        assertThat(code.isWhole()).isTrue();

        ReplacementTemplate.Outcome outcome =
                new ReplacementTemplate(StructuralPattern.of(pattern), replacement).applyTo(code);

        for (int i = outcome.splices().size() - 1; i >= 0; i--) {
            Splice splice = outcome.splices().get(i);
            method.replace(splice.start(), splice.end(), splice.text());
        }
        String result = outcome.leftAlone().values().stream()
                .findFirst()
                .orElse(method.toString().split("\n", -1)[1]);
        assertThat(result).isEqualTo(expected == null ? body : expected);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '~', textBlock = """
        $a        ~ b      ~ a variable alone
        $a.f(     ~ b      ~ one Java expression
        f($a) g() ~ b      ~ one Java expression
        f($a)     ~ g($b)  ~ $b is not in the pattern, which has $a
        f($a)     ~ g($a); ~ the same kind
        f($a);    ~ g($a)  ~ with their semicolons
        """)
    void refuses(String pattern, String replacement, String reason) {
        assertThatThrownBy(() -> new ReplacementTemplate(StructuralPattern.of(pattern), replacement))
                .hasMessageContaining(reason);
    }
}
