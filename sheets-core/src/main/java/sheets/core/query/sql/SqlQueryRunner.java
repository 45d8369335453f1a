package sheets.core.query.sql;

import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.UUID;
import java.util.concurrent.CancellationException;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import sheets.core.model.Refusal;
import sheets.core.model.Snapshot;
import sheets.core.project.language.ExpertRegistry;

/** Runs one SELECT statement over a snapshot. */
public final class SqlQueryRunner {
    private static final String SETTINGS = ";DATABASE_TO_UPPER=FALSE;CASE_INSENSITIVE_IDENTIFIERS=TRUE";
    private static final String NON_KEYWORDS = "SET NON_KEYWORDS KEY,VALUE";
    private static final int NOT_ALLOWED = 90_096;
    private static final int NOT_AN_ADMINISTRATOR = 90_040;

    /**
     * What a query found.
     *
     * @param rows a cell is a text, a number, a truth value or null
     */
    public record Result(List<String> columns, List<List<@Nullable Object>> rows) {}

    private SqlQueryRunner() {}

    /** Each table with its columns, for the help. */
    public static List<String> schema() {
        return Stream.of(SqlTableDefinition.values())
                .map(table -> table + "(" + String.join(", ", table.columnNames()) + ")")
                .toList();
    }

    /**
     * Fills the tables that the statement reads, and runs it.
     *
     * @throws Refusal for anything but one well-formed query
     */
    public static Result select(String statement, Snapshot snapshot, ExpertRegistry experts) {
        String url = "jdbc:h2:mem:" + UUID.randomUUID() + SETTINGS;
        try (Connection owner = DriverManager.getConnection(url)) {
            create(owner);
            try (Connection reader = DriverManager.getConnection(url, "reader", "")) {
                execute(reader, NON_KEYWORDS);
                String plan = planOf(statement, reader);
                boolean withText = plan.toLowerCase(Locale.ROOT).contains("\"text\"");
                for (SqlTableDefinition table : SqlTableDefinition.values()) {
                    if (plan.contains("\"PUBLIC\".\"" + table + '"')) {
                        fill(table, owner, snapshot, experts, withText);
                        // Indexing a full table is quicker than updating the index for each row.
                        for (String column : table.indexedColumns()) {
                            execute(owner, "CREATE INDEX ON " + table + "(" + column + ")");
                        }
                    }
                }
                return run(statement, reader, snapshot);
            }
        } catch (SQLException failure) {
            if (snapshot.isAbandoned()) {
                throw new CancellationException();
            }
            throw new Refusal(explain(failure), failure);
        }
    }

    private static void create(Connection owner) throws SQLException {
        execute(owner, NON_KEYWORDS);
        execute(owner, "CREATE USER reader PASSWORD ''");
        for (SqlTableDefinition table : SqlTableDefinition.values()) {
            execute(owner, "CREATE TABLE " + table.definition());
            execute(owner, "GRANT SELECT ON " + table + " TO reader");
        }
    }

    /** H2 writes each table that it reads into the plan by its full name. */
    private static String planOf(String statement, Connection reader) throws SQLException {
        try (PreparedStatement parsed = reader.prepareStatement(statement)) {
            if (parsed.getMetaData() == null
                    || statement.matches("(?is)\\s*SCRIPT\\b.*")
                    || withoutQuotedText(statement).matches("(?s).*;\\s*[^;\\s].*")) {
                throw new Refusal(
                        "Give one SELECT. The tables can only be read; `sheets apply` and `sheets run` change code.");
            }
        }
        String query = statement.replaceFirst("(?i)^\\s*EXPLAIN(\\s+ANALYZE)?\\s", "");
        if (query.matches("(?is)\\s*(SHOW|CALL|HELP)\\s.*")) {
            return "";
        }
        try (Statement explain = reader.createStatement();
                ResultSet plan = explain.executeQuery("EXPLAIN " + query)) {
            return plan.next() ? plan.getString(1) : "";
        }
    }

    private static String withoutQuotedText(String statement) {
        return statement.replaceAll("'[^']*+'|\"[^\"]*+\"|--.*+|(?s:/\\*.*?\\*/)", " ");
    }

    private static void fill(
            SqlTableDefinition table, Connection owner, Snapshot snapshot, ExpertRegistry experts, boolean withText)
            throws SQLException {
        List<String> columns = table.columnNames();
        try (PreparedStatement insert = owner.prepareStatement("INSERT INTO " + table + "(" + String.join(", ", columns)
                + ") VALUES (" + String.join(", ", Collections.nCopies(columns.size(), "?")) + ")")) {
            table.fill(snapshot, experts, withText, cells -> {
                try {
                    for (int i = 0; i < cells.length; i++) {
                        insert.setObject(i + 1, cells[i] instanceof Instant ? cells[i] : plain(cells[i]));
                    }
                    insert.executeUpdate();
                } catch (SQLException impossible) {
                    throw new IllegalStateException(impossible);
                }
            });
        }
    }

    @SuppressWarnings("FutureReturnValueIgnored") // Shutting the executor down ends it.
    private static Result run(String statement, Connection reader, Snapshot snapshot) throws SQLException {
        ScheduledExecutorService watch = Executors.newSingleThreadScheduledExecutor();
        try (PreparedStatement query = reader.prepareStatement(statement)) {
            watch.scheduleWithFixedDelay(() -> cancelIfAbandoned(query, snapshot), 300, 300, TimeUnit.MILLISECONDS);
            try (ResultSet found = query.executeQuery()) {
                List<String> columns = new ArrayList<>();
                for (int i = 1; i <= found.getMetaData().getColumnCount(); i++) {
                    columns.add(found.getMetaData().getColumnLabel(i));
                }
                List<List<@Nullable Object>> rows = new ArrayList<>();
                while (found.next()) {
                    List<@Nullable Object> row = new ArrayList<>();
                    for (int i = 1; i <= columns.size(); i++) {
                        row.add(cellOf(found, i));
                    }
                    rows.add(row);
                }
                return new Result(columns, rows);
            }
        } finally {
            watch.shutdown();
        }
    }

    private static @Nullable Object cellOf(ResultSet row, int column) throws SQLException {
        Object cell = row.getObject(column);
        if (cell instanceof OffsetDateTime time) {
            return time.toInstant().toString();
        }
        return cell instanceof Number || cell instanceof Boolean ? cell : row.getString(column);
    }

    private static void cancelIfAbandoned(Statement query, Snapshot snapshot) {
        try {
            if (snapshot.isAbandoned()) {
                query.cancel();
            }
        } catch (SQLException over) {
            // It has ended by itself.
        }
    }

    private static @Nullable Object plain(@Nullable Object cell) {
        return cell == null || cell instanceof Number || cell instanceof Boolean ? cell : cell.toString();
    }

    private static void execute(Connection connection, String command) throws SQLException {
        try (Statement statement = connection.createStatement()) {
            statement.execute(command);
        }
    }

    private static String explain(SQLException failure) {
        if (failure.getErrorCode() == NOT_ALLOWED || failure.getErrorCode() == NOT_AN_ADMINISTRATOR) {
            return "That would do more than read the tables, which is all that `sheets sql` may. Give one SELECT.";
        }
        String message =
                String.valueOf(failure.getMessage()).replaceFirst("(?s); SQL statement:.*|\\s*\\[\\d+-\\d+]$", "");
        return message + ".\n`sheets sql --help` lists the tables and their columns.";
    }
}
