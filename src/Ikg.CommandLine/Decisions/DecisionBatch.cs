using System.Diagnostics.CodeAnalysis;
using System.Globalization;
using System.Text;
using Ikg.CommandLine.Tables;
using Ikg.Numerics;

namespace Ikg.CommandLine.Decisions;

/// <summary>Some rows on their way through a rule. Its buffers are used again for the next rows.</summary>
[SuppressMessage("Design", "CA1001", Justification = "A StringWriter holds nothing to release.")]
internal sealed class DecisionBatch
{
    private const int Rows = 2048, Characters = 1 << 20;

    private readonly DecisionRule _rule;
    private readonly PointList _points;
    private readonly double[] _means, _deviations, _probabilities;
    private readonly int[] _rowEnds = new int[Rows];
    private readonly StringWriter _input = new(CultureInfo.InvariantCulture), _output = new(CultureInfo.InvariantCulture);
    private char[] _inputText = [];

    public DecisionBatch(DecisionRule rule)
    {
        (_rule, _points, Input) = (rule, new PointList(rule.Covariates.Count), new CsvWriter(_input));
        int length = rule.Alternatives.Count * Rows;
        (_means, _deviations, _probabilities) = (new double[length], new double[length], new double[length]);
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
        _rule.Assess(_points.Block, _means, _deviations, _probabilities);
        ReadOnlySpan<char> input = TakeInput();
        var csv = new CsvWriter(_output);
        for (int i = 0, start = 0; i < count; start = _rowEnds[i++])
        {
            Range row = (i * alternatives)..((i + 1) * alternatives);
            int best = _rule.Best(_means.AsSpan(row));
            csv.Written(input[start..(_rowEnds[i] - 1)]).Text(_rule.Alternatives[best]).Number(_probabilities.AsSpan(row)[best]);
            for (int figure = 0; figure < 2 * alternatives; figure++)
            {
                csv.Number((figure < alternatives ? _means : _deviations).AsSpan(row)[figure % alternatives]);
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
