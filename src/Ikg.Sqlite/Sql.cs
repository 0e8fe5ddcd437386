using Microsoft.Data.Sqlite;

namespace Ikg.Sqlite;

/// <summary>Short forms of a command. Values go in as the parameters <c>$0</c>, <c>$1</c> and so on, never as text.</summary>
internal static class Sql
{
    public static SqliteCommand Command(this SqliteConnection connection, string sql, params ReadOnlySpan<object?> values)
    {
        SqliteCommand command = connection.CreateCommand();
        command.CommandText = sql;
        command.Bind(values);
        return command;
    }

    public static void Bind(this SqliteCommand command, params ReadOnlySpan<object?> values)
    {
        for (int i = 0; i < values.Length; i++)
        {
            SqliteParameter parameter = i < command.Parameters.Count
                ? command.Parameters[i]
                : command.Parameters.AddWithValue($"${i}", null);
            parameter.Value = values[i] ?? DBNull.Value;
        }
    }

    public static void Execute(this SqliteConnection connection, string sql, params ReadOnlySpan<object?> values)
    {
        using SqliteCommand command = connection.Command(sql, values);
        command.ExecuteNonQuery();
    }

    public static List<string> Texts(this SqliteConnection connection, string sql)
    {
        using SqliteCommand command = connection.Command(sql);
        using SqliteDataReader row = command.ExecuteReader();
        List<string> texts = [];
        while (row.Read())
        {
            texts.Add(row.GetString(0));
        }

        return texts;
    }

    public static long Number(this SqliteConnection connection, string sql)
    {
        using SqliteCommand command = connection.Command(sql);
        return (long)command.ExecuteScalar()!;
    }
}
