using System.Collections.Immutable;
using System.Globalization;
using Microsoft.Data.Sqlite;

namespace Ikg.Sqlite;

/// <summary>The log: a row for each new state of a trial, at positions that count from 0.</summary>
internal static class LogTable
{
    private const string Columns = "position, trial, alternative, x, seed, charge, value, variance, cost, error, key";

    public static long Count(SqliteConnection connection) => connection.Number("SELECT coalesce(max(position) + 1, 0) FROM log");

    public static List<Trial> Read(SqliteConnection connection, int position)
    {
        if (Count(connection) <= position)
        {
            return [];
        }

        List<string> present = Schema.LogColumns(connection);
        string added = string.Join(", ", Schema.AddedColumns.Select(column => present.Contains(column) ? column : "NULL"));
        using SqliteCommand command =
            connection.Command($"SELECT {Columns}, {added} FROM log WHERE position >= $0 ORDER BY position", position);
        using SqliteDataReader row = command.ExecuteReader();
        List<Trial> entries = [];
        for (; row.Read(); position++)
        {
            entries.Add(row.GetInt64(0) == position
                ? ToTrial(row)
                : throw new InvalidDataException($"log entry {position} is missing"));
        }

        return entries;
    }

    public static void Append(SqliteConnection connection, int position, IReadOnlyList<Trial> entries)
    {
        using SqliteCommand insert = connection.Command(
            $"INSERT INTO log ({Columns}, {string.Join(", ", Schema.AddedColumns)}) "
            + "VALUES ($0, $1, $2, $3, $4, $5, $6, $7, $8, $9, $10, $11, $12)");
        foreach (Trial entry in entries)
        {
            string x = $"[{string.Join(',', entry.X.Select(value => value.ToString("R", CultureInfo.InvariantCulture)))}]";
            SampleResult? result = entry.Result;
            insert.Bind(
                position++, entry.Number, entry.Alternative, x, entry.Seed, entry.Cost,
                result?.Value, result?.Variance, result?.Cost, entry.Error, entry.Key, entry.Row, entry.Case);
            insert.ExecuteNonQuery();
        }
    }

    private static Trial ToTrial(SqliteDataReader row)
    {
        double? Number(int column) => row.IsDBNull(column) ? null : Finite(row.GetDouble(column));
        string? Text(int column) => row.IsDBNull(column) ? null : row.GetString(column);
        try
        {
            return new Trial
            {
                Number = row.GetInt32(1),
                Alternative = row.GetInt32(2),
                X = ParsePoint(row.GetString(3)),
                Seed = row.GetInt32(4),
                Cost = Finite(row.GetDouble(5)),
                Result = Number(6) is double value ? new SampleResult(value, Number(7), Number(8)) : null,
                Error = Text(9),
                Key = Text(10),
                Row = row.IsDBNull(11) ? null : row.GetInt32(11),
                Case = row.IsDBNull(12) ? null : row.GetInt32(12),
            };
        }
        catch (Exception error) when (error is FormatException or OverflowException or InvalidOperationException)
        {
            throw new InvalidDataException($"log entry {row.GetInt64(0)} holds an impossible value", error);
        }
    }

    private static ImmutableArray<double> ParsePoint(string json) =>
        [.. json.Trim('[', ']').Split(',').Select(text => Finite(double.Parse(text, CultureInfo.InvariantCulture)))];

    private static double Finite(double value) => double.IsFinite(value) ? value : throw new FormatException();
}
