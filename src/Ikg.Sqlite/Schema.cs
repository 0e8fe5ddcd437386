using Microsoft.Data.Sqlite;

namespace Ikg.Sqlite;

/// <summary>The study file's format, described in docs/storage.md. Every later release must go on reading each one.</summary>
internal static class Schema
{
    public const int Version = 2;

    /// <summary>"IkgS" in ASCII.</summary>
    public const int ApplicationId = 0x496B6753;

    /// <summary>The log's columns that format 1 lacks. All are integers.</summary>
    public static readonly string[] AddedColumns = ["population_row", "case_trial"];

    private const string AmendmentTable =
        "CREATE TABLE IF NOT EXISTS amendment (position INTEGER PRIMARY KEY, spec TEXT NOT NULL) STRICT";

    public static void Create(SqliteConnection connection) => connection.Execute($"""
        PRAGMA application_id = {ApplicationId};
        PRAGMA user_version = {Version};
        CREATE TABLE study (
            spec TEXT NOT NULL,
            seed INTEGER NOT NULL
        ) STRICT;
        CREATE TABLE log (
            position INTEGER PRIMARY KEY,
            trial INTEGER NOT NULL,
            alternative INTEGER NOT NULL,
            x TEXT NOT NULL,
            seed INTEGER NOT NULL,
            charge REAL NOT NULL,
            value REAL,
            variance REAL,
            cost REAL,
            error TEXT,
            key TEXT,
            population_row INTEGER,
            case_trial INTEGER
        ) STRICT;
        CREATE TABLE checkpoint (
            id INTEGER PRIMARY KEY,
            data BLOB NOT NULL
        ) STRICT;
        {AmendmentTable};
        """);

    /// <summary>
    /// Brings a file to this format, in the transaction that first adds to it. Trials may now share a seed, and a release that
    /// took their noise for independent would be too sure.
    /// </summary>
    public static void Upgrade(SqliteConnection connection)
    {
        if (connection.Number("PRAGMA user_version") < Version)
        {
            connection.Execute($"PRAGMA user_version = {Version}");
        }

        foreach (string column in AddedColumns.Except(LogColumns(connection)))
        {
            connection.Execute($"ALTER TABLE log ADD COLUMN {column} INTEGER; {AmendmentTable}");
        }
    }

    public static List<string> LogColumns(SqliteConnection connection) =>
        connection.Texts("SELECT name FROM pragma_table_info('log')");

    public static bool HasAmendments(SqliteConnection connection) =>
        connection.Number("SELECT count(*) FROM sqlite_schema WHERE name = 'amendment'") > 0;

    /// <summary>False for a blank database. Each transaction asks, since a later release may upgrade a file in use.</summary>
    public static bool IsPresent(SqliteConnection connection, string path)
    {
        long applicationId = connection.Number("PRAGMA application_id");
        if (applicationId == 0 && connection.Number("SELECT count(*) FROM sqlite_schema") == 0)
        {
            return false;
        }

        Require(new FileSignature(true, applicationId, connection.Number("PRAGMA user_version")), path);
        return true;
    }

    public static void Require(FileSignature signature, string path)
    {
        string? fault = signature switch
        {
            { IsDatabase: false } => "is not an Ikg study",
            { ApplicationId: not ApplicationId } or { Version: < 1 } => "is an SQLite database, but not an Ikg study",
            { Version: > Version } =>
                $"is a study of format {signature.Version}, and this release reads up to format {Version}. Upgrade Ikg",
            _ => null,
        };
        if (fault is not null)
        {
            throw new IkgInputException($"'{path}' {fault}. The file was left as it is.");
        }
    }
}
