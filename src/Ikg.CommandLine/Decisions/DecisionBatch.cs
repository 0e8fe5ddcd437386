using System.Diagnostics.CodeAnalysis;
using System.Globalization;
using System.Text;
using Ikg.CommandLine.Tables;
using Ikg.Numerics;
using Ikg.Rules;

namespace Ikg.CommandLine.Decisions;

/// <summary>Some rows on their way through a rule. Its buffers are used again for the next rows.</summary>
[SuppressMessage("Design", "CA1001", Justification = "A StringWriter holds nothing to release.")]
internal sealed class DecisionBatch
{
    private const int Rows = 2048, Characters = 1 << 20;

    private readonly DecisionRule _rule;
    private readonly PointList _points;
    private readonly double[] _means, _variances;
    private readonly int[] _rowEnds = new int[Rows];
    private readonly StringWriter _input = new(CultureInfo.InvariantCulture), _output = new(CultureInfo.InvariantCulture);
    private char[] _inputText = [];

    public DecisionBatch(DecisionRule rule)
    {
        (_rule, _points, Input) = (rule, new PointList(rule.Covariates.Count), new CsvWriter(_input));
        (_means, _variances) = (new double[rule.Alternatives.Count * Rows], new double[rule.Alternatives.Count * Rows]);
    }

    /// <summary>Takes the cells of a row that are to be repeated before its decision.</summary>
    public CsvWriter Input { get; }

    public bool IsFull => _points.Count == Rows || _input.GetStringBuilder().Length > Characters;

    public void EndRow(ReadOnlySpan<double> x)
    {
        Input.EndRow();
        _rowEnds[_points.Count] = _input.GetStringBuilder().Length;
        _points.Add(x);
    }

    public DecisionBatch Decide()
    {
        int alternatives = _rule.Alternatives.Count, count = _points.Count;
        for (int a = 0; a < alternatives && count > 0; a++)
        {
            _rule.Posteriors[a].Predict(_points.Block, _means.AsSpan(a * Rows, count), _variances.AsSpan(a * Rows, count));
        }

        ReadOnlySpan<char> input = TakeInput();
        var csv = new CsvWriter(_output);
        Span<double> figures = stackalloc double[2 * alternatives], probabilities = stackalloc double[alternatives];
        Span<double> means = figures[..alternatives], deviations = figures[alternatives..];
        for (int i = 0, start = 0; i < count; start = _rowEnds[i++])
        {
            for (int a = 0; a < alternatives; a++)
            {
                (means[a], deviations[a]) = (_means[(a * Rows) + i], Math.Sqrt(_variances[(a * Rows) + i]));
            }

            int best = _rule.Best(means);
            Contest.Resolve(means, deviations, best, _rule.Form.Sign, probabilities);
            csv.Written(input[start..(_rowEnds[i] - 1)]).Text(_rule.Alternatives[best]).Number(probabilities[best]);
            foreach (double figure in figures)
            {
                csv.Number(figure);
            }

            csv.EndRow();
        }

        _points.Resize(0);
        return this;
    }

    public void MoveTo(TextWriter output)
    {
        output.Write(_output.GetStringBuilder());
        _output.GetStringBuilder().Clear();
    }

    private ReadOnlySpan<char> TakeInput()
    {
        StringBuilder text = _input.GetStringBuilder();
        int length = text.Length;
        _inputText = _inputText.Length < length ? new char[2 * length] : _inputText;
        text.CopyTo(0, _inputText, length);
        text.Clear();
        return _inputText.AsSpan(0, length);
    }
}
