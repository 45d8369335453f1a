package sheets.java.search;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class JavaQueryTermsTest {
    private final JavaTermsFixture search = new JavaTermsFixture("""
            package shop.deals;
            import java.util.List;
            @java.lang.Deprecated public class Cart extends Base {
                private int \\u0074otal; // Base
                protected List<String> names(String... all) throws java.io.IOException { return of("total"); }
                public @Deprecated int sizes(@Nullable String one[], Map.Entry<K, V> e)[] { return subtotal; }
                static { total = 0; }
                interface Rule { int MAX = 1; void apply(); private void help() {} class Plain {} }
                enum Size { BIG {}; Size() {} }
                record Line(Item item) { Line {} }
            }""");

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            uses:total                       | total initializer
            uses:Base                        | Cart
            uses:List                        | header names
            uses:*total                      | total sizes initializer
            package:shop                     | ''
            annotated:Deprecated             | Cart sizes
            annotated:@Deprecated            | Cart sizes
            annotated:java.lang.Deprecated   | Cart sizes
            annotated:Nullable               | ''
            modifier:public                  | Cart sizes MAX apply Plain BIG
            modifier:private                 | total help Size
            modifier:package-private         | Rule Size Line Line
            modifier:static                  | initializer Rule MAX Plain Size BIG Line
            modifier:abstract                | Rule apply
            modifier:final                   | MAX BIG Line
            modifier:sealed                  | Size
            returns:java.util.List<a.B<C>>   | names
            returns:int[]                    | sizes
            returns:int                      | ''
            returns:void                     | apply help
            param:String...                  | names sizes
            param:java.lang.String[]         | names sizes
            param:Map.Entry                  | sizes
            param:Item                       | Line Line
            throws:IOException               | names
            throws:*Exception                | names
            """)
    void findsWhatItsHelpSays(String query, String found) {
        assertThat(search.find(query)).isEqualTo(found);
    }

    @Test
    void aPackageHoldsEveryPartOfItsFiles() {
        JavaTermsFixture small = new JavaTermsFixture("package shop.deals; class A { int b; }");
        assertThat(small.find("package:shop.deals")).isEqualTo("header A b");
        assertThat(small.find("package:shop.*")).isEqualTo("header A b");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            modifier:pubic    | unknown modifier "pubic" [public, protected
            uses:synchronized | is a keyword
            uses:a.b          | takes one identifier
            returns:<T>       | expected the name of a type
            package:a/b       | expected the name of a package
            """)
    void aValueThatCanFindNothingIsAMistake(String query, String message) {
        assertThatThrownBy(() -> search.bind(query)).hasMessageContaining(message);
    }
}
