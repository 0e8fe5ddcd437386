namespace Ikg.CommandLine.Tables;

/// <summary>What a kind of table holds.</summary>
/// <param name="Columns">The columns that mean something; others are allowed.</param>
/// <param name="Required">The columns that must be present, given a test for those that are.</param>
/// <param name="Advice">Tells a user which columns are needed.</param>
internal sealed record TableLayout(
    IReadOnlyList<TableColumn> Columns, Func<Func<TableColumn, bool>, IEnumerable<TableColumn>> Required, string Advice)
{
    /// <summary>Another layout, for a table that has no header of this one.</summary>
    public TableLayout? Otherwise { get; init; }
}
