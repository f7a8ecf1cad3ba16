package dev.whittle.connectors.shape;

import java.nio.file.Path;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.sqlite.SQLiteConfig;
import org.sqlite.SQLiteOpenMode;
import org.sqlite.jdbc4.JDBC4Connection;

/** A temporary SQLite database that is filled in one transaction, and so needs no journal. */
final class SqliteFile implements AutoCloseable {
  private static final int VALUES_OF_A_STATEMENT = 500;
  private static final int PAGE_BYTES = 16_384;

  private final Connection connection;

  SqliteFile(Path file) throws SQLException {
    SQLiteConfig config = new SQLiteConfig();
    config.setPageSize(PAGE_BYTES);
    config.setOpenMode(SQLiteOpenMode.NOMUTEX);
    config.setJournalMode(SQLiteConfig.JournalMode.OFF);
    config.setSynchronous(SQLiteConfig.SynchronousMode.OFF);
    config.setGetGeneratedKeys(false);
    // A driver that registered itself would pin the job's classes in a session cluster.
    connection = new JDBC4Connection("jdbc:sqlite:" + file, file.toString(), config.toProperties());
    connection.setAutoCommit(false);
  }

  /** A name as SQL spells it, whatever its characters. */
  static String quote(String name) {
    return '"' + name.replace("\"", "\"\"") + '"';
  }

  /** Runs any number of statements. */
  void script(String sql) throws SQLException {
    try (Statement statement = connection.createStatement()) {
      statement.executeUpdate(sql);
    }
  }

  void execute(String sql, @Nullable Object... values) throws SQLException {
    try (PreparedStatement statement = connection.prepareStatement(sql)) {
      run(statement, Arrays.asList(values));
    }
  }

  void rename(String table, String name) throws SQLException {
    script("ALTER TABLE " + quote(table) + " RENAME TO " + quote(name));
  }

  int queryInt(String sql) throws SQLException {
    try (Statement statement = connection.createStatement();
        ResultSet row = statement.executeQuery(sql)) {
      row.next();
      return row.getInt(1);
    }
  }

  /** Starts to add rows to a table. The last of them are written by {@link Inserts#close}. */
  Inserts inserts(String table, int columns) {
    return new Inserts(table, columns);
  }

  void commit() throws SQLException {
    connection.commit();
  }

  @Override
  public void close() throws SQLException {
    connection.close();
  }

  private static void run(PreparedStatement statement, List<@Nullable Object> values)
      throws SQLException {
    for (int i = 0; i < values.size(); i++) {
      statement.setObject(i + 1, values.get(i));
    }
    statement.executeUpdate();
  }

  /** Rows for one table. Many go into one statement, which costs more to start than a row does. */
  final class Inserts implements AutoCloseable {
    private final String table;
    private final int columns;
    private final List<@Nullable Object> pending = new ArrayList<>();
    private @Nullable PreparedStatement full;

    private Inserts(String table, int columns) {
      this.table = table;
      this.columns = columns;
    }

    void add(@Nullable Object... values) throws SQLException {
      Collections.addAll(pending, values);
      if (pending.size() >= VALUES_OF_A_STATEMENT) {
        if (full == null) {
          full = connection.prepareStatement(sql());
        }
        run(full, pending);
        pending.clear();
      }
    }

    private String sql() {
      String row = "(?" + ", ?".repeat(columns - 1) + ")";
      return "INSERT INTO "
          + quote(table)
          + " VALUES "
          + row
          + (", " + row).repeat(pending.size() / columns - 1);
    }

    @Override
    public void close() throws SQLException {
      if (full != null) {
        full.close();
      }
      if (!pending.isEmpty()) {
        execute(sql(), pending.toArray());
      }
    }
  }
}
