using Microsoft.Data.Sqlite;

namespace Ikg.Sqlite;

/// <summary>The header, its amendments and the checkpoint. They lie apart, so that no ask rewrites a large spec.</summary>
internal static class StudyTable
{
    public static void Create(SqliteConnection connection, StudyHeader header) =>
        connection.Execute("INSERT INTO study (spec, seed) VALUES ($0, $1)", header.Spec, header.Seed);

    public static StudyHeader? ReadHeader(SqliteConnection connection)
    {
        using SqliteCommand command = connection.Command("SELECT spec, seed FROM study");
        using SqliteDataReader row = command.ExecuteReader();
        return row.Read()
            ? new StudyHeader(row.GetString(0), row.GetInt32(1))
            : throw new InvalidDataException("its problem is missing");
    }

    public static IReadOnlyList<string> ReadAmendments(SqliteConnection connection) =>
        Schema.HasAmendments(connection) ? connection.Texts("SELECT spec FROM amendment ORDER BY position") : [];

    public static void Amend(SqliteConnection connection, int position, string spec) =>
        connection.Execute("INSERT INTO amendment (position, spec) VALUES ($0, $1)", position, spec);

    public static byte[] ReadCheckpoint(SqliteConnection connection)
    {
        using SqliteCommand command = connection.Command("SELECT data FROM checkpoint");
        return command.ExecuteScalar() as byte[] ?? [];
    }

    public static void WriteCheckpoint(SqliteConnection connection, ReadOnlyMemory<byte> checkpoint) =>
        connection.Execute("INSERT OR REPLACE INTO checkpoint (id, data) VALUES (1, $0)", checkpoint.ToArray());
}
