namespace Ikg.CommandLine.Tables;

/// <summary>What a cell's text stands for.</summary>
internal enum CellKind : byte
{
    /// <summary>The file does not say, as in CSV.</summary>
    Untyped,
    Text,

    /// <summary>A number, with a decimal point and nothing grouped.</summary>
    Number,

    /// <summary>A date, with or without a time of day, in ISO 8601.</summary>
    Date,

    /// <summary><c>TRUE</c> or <c>FALSE</c>.</summary>
    Truth,
}
