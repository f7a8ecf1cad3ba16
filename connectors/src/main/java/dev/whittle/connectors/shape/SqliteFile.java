package dev.whittle.connectors.shape;

import java.nio.file.Path;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import org.jspecify.annotations.Nullable;
import org.sqlite.SQLiteConfig;
import org.sqlite.jdbc4.JDBC4Connection;

/** A temporary SQLite database that is filled in one transaction, and so needs no journal. */
final class SqliteFile implements AutoCloseable {
  private final Connection connection;

  SqliteFile(Path file) throws SQLException {
    SQLiteConfig config = new SQLiteConfig();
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
    try (Inserts once = new Inserts(sql)) {
      once.add(values);
    }
  }

  int queryInt(String sql) throws SQLException {
    try (Statement statement = connection.createStatement();
        ResultSet row = statement.executeQuery(sql)) {
      row.next();
      return row.getInt(1);
    }
  }

  Inserts inserts(String table, int columns) throws SQLException {
    return new Inserts(
        "INSERT OR REPLACE INTO " + quote(table) + " VALUES (?" + ", ?".repeat(columns - 1) + ")");
  }

  void commit() throws SQLException {
    connection.commit();
  }

  @Override
  public void close() throws SQLException {
    connection.close();
  }

  /** One statement, for many rows. */
  final class Inserts implements AutoCloseable {
    private final PreparedStatement statement;

    private Inserts(String sql) throws SQLException {
      statement = connection.prepareStatement(sql);
    }

    void add(@Nullable Object... values) throws SQLException {
      for (int i = 0; i < values.length; i++) {
        statement.setObject(i + 1, values[i]);
      }
      statement.addBatch();
      statement.executeBatch();
    }

    @Override
    public void close() throws SQLException {
      statement.close();
    }
  }
}
