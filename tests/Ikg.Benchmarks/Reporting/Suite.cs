namespace Ikg.Benchmarks.Reporting;

/// <summary>Benchmarks and peers that are timed one after the other, and the rows of the table made from their times.</summary>
/// <param name="Name">What selects it on the command line.</param>
/// <param name="Time">Measures the product, and gives seconds by key.</param>
/// <param name="PeerScripts">Files in the peers folder, each of which prints a JSON object of seconds by key.</param>
/// <param name="Rows">The rows.</param>
internal sealed record Suite(
    string Name, Func<IEnumerable<KeyValuePair<string, double>>> Time, string[] PeerScripts, IEnumerable<Row> Rows)
{
    /// <summary>How often the product and its peers take turns. A busy machine can be slow for seconds on end.</summary>
    public int Rounds { get; init; } = 1;

    /// <summary>The fewest seconds of any round, by key.</summary>
    public Dictionary<string, double> Measure() => Enumerable.Range(0, Rounds)
        .SelectMany(_ => Time().Concat(PeerScripts.SelectMany(PeerScript.Time)))
        .GroupBy(time => time.Key, time => time.Value)
        .ToDictionary(times => times.Key, times => times.Min());
}
