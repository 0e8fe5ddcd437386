namespace Ikg.Benchmarks.Reporting;

/// <summary>Benchmarks and peers that are timed one after the other, and the rows of the table made from their times.</summary>
/// <param name="Name">What selects it on the command line.</param>
/// <param name="Time">Measures the product, and gives seconds by key.</param>
/// <param name="PeerScripts">Files in the peers folder, each of which prints a JSON object of seconds by key.</param>
/// <param name="Rows">The rows.</param>
internal sealed record Suite(
    string Name, Func<IEnumerable<KeyValuePair<string, double>>> Time, string[] PeerScripts, IEnumerable<Row> Rows);
