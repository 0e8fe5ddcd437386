namespace Ikg.CommandLine.Tables;

/// <summary>Rows that wait to join a table.</summary>
/// <param name="Rows">Takes them, on any one thread.</param>
/// <param name="Commit">Moves them to the table, on the thread that writes it.</param>
internal sealed record TableDraft(TableWriter Rows, Action Commit);
