using Microsoft.Data.Sqlite;

namespace Ikg.Sqlite;

/// <summary>Opens connections through the bundled native library, which loads on fewer systems than .NET runs on.</summary>
internal static class NativeSqlite
{
    /// <exception cref="IOException">The library cannot be loaded.</exception>
    public static SqliteConnection Open(SqliteConnectionStringBuilder settings, string setUp)
    {
        SqliteConnection? connection = null;
        try
        {
            settings.Pooling = false;
            connection = new SqliteConnection(settings.ConnectionString);
            connection.Open();
            connection.Execute(setUp);
            return connection;
        }
        catch (Exception error) when (error.GetBaseException() is DllNotFoundException or BadImageFormatException)
        {
            string need = OperatingSystem.IsLinux()
                ? " On Linux it needs musl, or glibc 2.34 or later (RHEL 9, Debian 12, Ubuntu 22.04). On an older system, use a "
                    + "container, or put your own build of SQLite 3.37 or later in the place of libe_sqlite3.so."
                : "";
            throw new IOException($"A study file needs the bundled SQLite library, which cannot be loaded here.{need}", error);
        }
        catch
        {
            connection?.Dispose();
            throw;
        }
    }
}
