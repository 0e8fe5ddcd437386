namespace Ikg.CommandLine.Tables;

/// <summary>A column that a reader knows.</summary>
/// <param name="Name">Its title.</param>
/// <param name="HoldsNumbers">Whether its cells are numbers.</param>
/// <param name="Alias">Another title that it may have.</param>
internal sealed record TableColumn(string Name, bool HoldsNumbers, string? Alias = null);
