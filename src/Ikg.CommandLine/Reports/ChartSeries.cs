namespace Ikg.CommandLine.Reports;

/// <summary>One line of a chart, or one set of dots.</summary>
/// <param name="Name">Its name in the legend; any text.</param>
/// <param name="X">Its points' positions.</param>
/// <param name="Y">Their values.</param>
internal sealed record ChartSeries(string Name, IReadOnlyList<double> X, IReadOnlyList<double> Y)
{
    /// <summary>Half the height of a band around each value.</summary>
    public IReadOnlyList<double>? Margin { get; init; }

    /// <summary>The ends of a band that is not even around each value, in place of <see cref="Margin"/>.</summary>
    public IReadOnlyList<(double Low, double High)>? Band { get; init; }

    /// <summary>Its index in the <see cref="Palette"/>; its place in the chart when null.</summary>
    public int? Style { get; init; }

    /// <summary>Whether to draw unjoined dots.</summary>
    public bool Scatter { get; init; }
}
