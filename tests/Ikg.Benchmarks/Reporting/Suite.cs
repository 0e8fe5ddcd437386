namespace Ikg.Benchmarks.Reporting;

/// <summary>Benchmarks and peers that are timed one after the other, and the rows of the table made from their times.</summary>
/// <param name="Name">What selects it on the command line.</param>
/// <param name="Benchmarks">
/// A BenchmarkDotNet class. A time's key is the method and its parameters, as in "Generated matern52 3".
/// </param>
/// <param name="PeerScripts">Files in the peers folder, each of which prints a JSON object of seconds by key.</param>
/// <param name="Rows">The rows.</param>
internal sealed record Suite(string Name, Type Benchmarks, string[] PeerScripts, IEnumerable<Row> Rows);
