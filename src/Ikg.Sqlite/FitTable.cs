using Microsoft.Data.Sqlite;

namespace Ikg.Sqlite;

/// <summary>The latest fit, which only saves time. The table appears with the first, and may be dropped at any time.</summary>
internal static class FitTable
{
    public static byte[] Read(SqliteConnection connection)
    {
        if (connection.Number("SELECT count(*) FROM sqlite_schema WHERE name = 'fit'") == 0)
        {
            return [];
        }

        using SqliteCommand command = connection.Command("SELECT data FROM fit");
        return command.ExecuteScalar() as byte[] ?? [];
    }

    /// <summary>Looking at a study of an earlier format must leave it as it is.</summary>
    public static bool Write(SqliteConnection connection, byte[] fit)
    {
        bool isCurrent = connection.Number("PRAGMA user_version") == Schema.Version;
        if (isCurrent)
        {
            connection.Execute("CREATE TABLE IF NOT EXISTS fit (id INTEGER PRIMARY KEY, data BLOB NOT NULL) STRICT");
            connection.Execute("INSERT OR REPLACE INTO fit (id, data) VALUES (1, $0)", fit);
        }

        return isCurrent;
    }
}
