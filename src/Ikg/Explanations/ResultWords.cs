using System.Globalization;

namespace Ikg.Explanations;

/// <summary>Differences between mean results, in the result's own name and unit.</summary>
internal sealed class ResultWords(DecisionRule rule)
{
    private readonly ResultDefinition _result = rule.Form.Problem.Result;

    /// <summary>Such as <c>mean run time</c>.</summary>
    public string Measure => IsLog ? $"geometric mean {Name}" : IsRate && _result.Name is null ? "rate" : $"mean {Name}";

    public bool IsLog => _result.Scale == Scale.Log;

    public bool IsRate => rule.View.IsRate;

    private string Name => OneLine(_result.Name ?? "result");

    /// <summary>A user's text with nothing that would break a line or drive a terminal.</summary>
    public static string OneLine(string text) =>
        string.Concat(text.Select(c => char.IsControl(c) || c is '\u2028' or '\u2029' ? ' ' : c));

    /// <summary>Never 0% or 100% unless it is exactly so.</summary>
    public static string Share(double share) => share switch
    {
        > 0 and < 0.001 => "under 0.1%",
        > 0.999 and < 1 => "over 99.9%",
        _ => share.ToString(share is < 0.01 or > 0.99 ? "0.#%" : "0%", CultureInfo.InvariantCulture),
    };

    /// <summary>The size of an improvement, such as <c>1.2 s</c>, or a per cent for a log result.</summary>
    public string Gain(double gain, int digits) => Amount(IsLog ? Ratio(gain, rule.Form.Sign) : gain, digits);

    /// <summary>The same, with enough digits to tell the ends of an interval apart.</summary>
    public string Gain(double gain, TreeGain interval) =>
        Gain(gain, Enumerable.Range(3, 3).FirstOrDefault(digits => Gain(interval.Low, digits) != Gain(interval.High, digits), 3));

    /// <summary>The same for a worsening.</summary>
    public string Loss(double loss, int digits = 2) => Amount(IsLog ? Ratio(loss, -rule.Form.Sign) : loss, digits);

    /// <summary>What a tree gains over the best single alternative.</summary>
    public string GainOf(RuleTree tree)
    {
        if (tree.Gain is not { } gain)
        {
            return tree.Baseline is [] ? "Nothing is allowed in any case." : "It makes no choice that can serve a case.";
        }

        string[] names = [.. tree.Baseline.Select(a => OneLine(rule.Alternatives[a]))];
        string rival = names is [var single]
            ? $"always choosing {single} (the best single alternative{(rule.Availability.IsEverywhere ? "" : " for every case")})"
            : $"choosing {names[0]} wherever it can serve (and else {string.Join(", then ", names[1..])})";
        return gain is { Mean: 0, High: 0 }
            ? $"It gains nothing over {rival}."
            : $"Against {rival}, it {(rule.Goal == Goal.Maximize ? "raises" : "lowers")} the {Measure} by "
                + $"{Gain(gain.Mean, gain)} (95% interval: {Gain(gain.Low, gain)} to {Gain(gain.High, gain)})."
                + (gain.Low <= 0 ? " So it may be no better." : "");
    }

    /// <summary>What a tree loses against the full rule.</summary>
    public string LossOf(RuleTree tree) => tree.Score.Agreement == 1
        ? "It chooses as the full rule does in every case that was tried."
        : $"It chooses as the full rule does for {Share(tree.Score.Agreement)} of cases, and loses {Loss(tree.Loss)} against it."
            + (tree.Gain is { Mean: > 0 and var gain } ? $" So it keeps {Share(gain / (gain + tree.Loss))} of the gain." : "");

    private static double Ratio(double logarithm, double direction) =>
        direction * (Math.Exp(Math.Min(direction * logarithm, 700)) - 1);

    private string Amount(double value, int digits)
    {
        string rounded = (IsLog || IsRate ? 100 * value : value).ToString($"G{digits}", CultureInfo.InvariantCulture);
        string figure = (double.Parse(rounded, CultureInfo.InvariantCulture) + 0.0).ToString(CultureInfo.InvariantCulture);
        return IsLog ? $"{figure}%"
            : IsRate ? $"{figure} percentage points"
            : _result.Unit is { } unit ? $"{figure} {OneLine(unit)}"
            : figure;
    }
}
