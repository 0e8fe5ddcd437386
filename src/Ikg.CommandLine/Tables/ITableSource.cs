namespace Ikg.CommandLine.Tables;

/// <summary>A file in which a table's header has been found.</summary>
internal interface ITableSource
{
    /// <summary>What to call the table in a message.</summary>
    string Name { get; }

    TableHeader Header { get; }

    /// <summary>Says that the encoding is a guess, if the text so far has needed one.</summary>
    string? EncodingNotice { get; }

    /// <summary>The rows below the header. It moves the file's stream.</summary>
    IRows OpenRows();

    /// <summary>Names a row for a message.</summary>
    string Place(int line);

    /// <summary>Names a cell for a message.</summary>
    string Place(int line, int column);
}
