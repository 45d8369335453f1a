package sheets.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SqlCommandTest {
    @TempDir
    Path scratch;

    private CliSandbox shop;

    @BeforeEach
    void makeTheShop() {
        shop = CliSandbox.shop(scratch.resolve("shop"));
    }

    @Test
    void theTablesAgreeWithTheOtherCommands() {
        shop.sheet("Work", "Cart#total");
        shop.run("attr", "Cart#total", "owner", "=Ada, \"A\"");
        shop.edit("Cart#total", "int sum", "long sum");
        Map<String, String> row = new HashMap<>(
                shop.records("sql", "SELECT * FROM fragments WHERE name = 'total' AND file LIKE '%Cart.java'")
                        .get(0));
        row.remove("names");
        assertThat(row).isEqualTo(shop.records("query", "at:Cart#total").get(0));
        assertThat(shop.run("sql", "--csv", """
                SELECT s.name, key, value, (SELECT COUNT(*) FROM editions WHERE fragment = e.fragment) AS n
                FROM sheets s JOIN entries e ON e.sheet = s.id JOIN attributes a ON a.fragment = e.fragment;"""))
                .isEqualTo("name,key,value,n\r\nWork,owner,\"'=Ada, \"\"A\"\"\",2\r\n");
        assertThat(shop.column(
                        "address",
                        "sql",
                        "SELECT address FROM calls JOIN fragments ON id = caller WHERE callee = '"
                                + shop.field("Cart#total", "id") + "'"))
                .isEqualTo(shop.found("callers:Cart#total"));
        assertThat(shop.run("sql", "select PATH, lines from FILES where path like '%Item.java'"))
                .isEqualTo(
                        "path                          lines\n----------------------------  -----\nsrc/main/java/shop/Item.java     10\n");
        assertThat(
                        shop.column(
                                "name",
                                "sql",
                                "WITH m AS (SELECT name, text FROM fragments WHERE kind = 'method') SELECT name FROM m WHERE text LIKE '%TODO%'"))
                .containsExactly("apply");
    }

    @Test
    void theCallsTableHasWhatCalleesFinds() {
        shop.write(
                CliSandbox.SHOP + "Loose.java",
                "package shop;\nclass Loose { int sum(Missing it) { return it.total() + it.size() + new Cart().total(); } }\n");
        String[] sql = {
            "sql",
            "SELECT address, match FROM calls JOIN fragments ON id = callee WHERE caller = '"
                    + shop.field("Loose#sum", "id") + "' ORDER BY address"
        };
        assertThat(shop.column("address", sql)).isEqualTo(shop.found("callees:Loose#sum"));
        assertThat(shop.column("match", sql)).containsExactly("exact", "exact", "name");
    }

    @Test
    void itCanChangeNothingAndReadNoFile() {
        Path outside = scratch.resolve("out");
        for (String statement : List.of(
                "DELETE FROM fragments",
                "SELECT 1; DROP TABLE files",
                "SELECT * FROM OLD TABLE (DELETE FROM files)",
                "SELECT FILE_READ('" + shop.root.resolve("pom.xml") + "')",
                "CALL CSVWRITE('" + outside + "', 'SELECT 1')",
                "SCRIPT TO '" + outside + "'")) {
            assertThat(shop.fails(1, "", "sql", statement)).as(statement).contains("one SELECT");
        }
        assertThat(outside).doesNotExist();
        assertThat(shop.fails(1, "", "sql", "SELECT nome FROM fragments"))
                .contains("\"nome\" not found", "--help")
                .doesNotContain("SQL statement");
    }
}
