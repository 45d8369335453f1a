package sheets.ui.panel.query;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import sheets.core.files.text.FindReplacePattern;
import sheets.core.project.ExpertRegistryFactory;
import sheets.core.query.Query;
import sheets.core.term.TermDeclaration;

class SearchRequestTest {
    private static final List<TermDeclaration> TERMS = Query.terms(ExpertRegistryFactory.load(warning -> {}));

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            total              | regex:"(?iu)total"
            not found          | regex:"(?iu)not found"
            a.b(               | regex:"(?iu)a\\.b\\("
            Cart::total        | regex:"(?iu)Cart::total"
            http://example.org | regex:"(?iu)http://example\\.org"
            error: none        | regex:"(?iu)error: none"
            "jam"              | regex:"(?iu)\\"jam\\""
            "name:total"       | regex:"(?iu)name:total"
            name:total         | name:total
            nam:total          | nam:total
            add (kind:method)  | add (kind:method)
            """)
    void textWithoutATermIsSearchedForAsItIs(String typed, String query) {
        assertThat(query(typed, SearchRequest.Scope.ALL, SearchRequest.Access.ANY))
                .isEqualTo(query);
    }

    @Test
    void filtersBecomeTerms() {
        assertThat(query("usages:Cart#changes", SearchRequest.Scope.TEST, SearchRequest.Access.WRITE))
                .isEqualTo("writers:Cart#changes scope:test");
        assertThat(query("usages:Cart#total()", SearchRequest.Scope.ALL, SearchRequest.Access.WRITE))
                .isEqualTo("usages:Cart#total()");
        assertThat(query("text:a or text:b", SearchRequest.Scope.PRODUCTION, SearchRequest.Access.ANY))
                .isEqualTo("(text:a or text:b) scope:production");
    }

    private static String query(String typed, SearchRequest.Scope scope, SearchRequest.Access access) {
        return new SearchRequest(new FindReplacePattern(typed, false, false, false), scope, access, ResultGrouping.NONE)
                .query(TERMS);
    }
}
