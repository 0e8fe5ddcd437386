using Ikg.CommandLine.Tables;
using Ikg.Numerics;

namespace Ikg.CommandLine.Decisions;

/// <summary>Some rows on their way through a rule. Its buffers are used again for the next rows.</summary>
internal sealed class DecisionBatch
{
    private const int Rows = 2048, Characters = 1 << 20;

    private readonly DecisionRule _rule;
    private readonly TableDraft _output;
    private readonly PointList _points;
    private readonly double[] _means, _deviations, _probabilities;
    private readonly int[] _best = new int[Rows];
    private readonly List<bool> _isComplete = new(Rows);

    public DecisionBatch(DecisionRule rule, TableDraft output)
    {
        (_rule, _output, _points) = (rule, output, new PointList(rule.Covariates.Count));
        int length = rule.Alternatives.Count * Rows;
        (_means, _deviations, _probabilities) = (new double[length], new double[length], new double[length]);
    }

    /// <summary>Takes the cells that are to be repeated before a decision, equally many for each row.</summary>
    public CellList Input { get; } = new();

    public bool IsFull => _isComplete.Count == Rows || Input.Size > Characters;

    /// <summary>Ends a row. One that is not complete gets no decision.</summary>
    public void EndRow(ReadOnlySpan<double> x, bool isComplete)
    {
        _isComplete.Add(isComplete);
        if (isComplete)
        {
            _points.Add(x);
        }
    }

    public DecisionBatch Decide()
    {
        _rule.Assess(_points.Block, _means, _deviations, _probabilities, _best);
        for (int row = 0, point = 0; row < _isComplete.Count; row++)
        {
            int width = Input.Count / _isComplete.Count;
            Input.WriteTo(_output.Rows, row * width, width);
            if (_isComplete[row])
            {
                WriteDecision(point++);
            }
            else
            {
                _output.Rows.Texts(Enumerable.Repeat("", 2 + (2 * _rule.Alternatives.Count)));
            }

            _output.Rows.EndRow();
        }

        _points.Resize(0);
        _isComplete.Clear();
        Input.Clear();
        return this;
    }

    /// <summary>Moves the decided rows to the table.</summary>
    public void Commit() => _output.Commit();

    private void WriteDecision(int point)
    {
        int alternatives = _rule.Alternatives.Count;
        Range row = (point * alternatives)..((point + 1) * alternatives);
        int best = _best[point];
        _output.Rows.Text(best < 0 ? "" : _rule.Alternatives[best]).Number(best < 0 ? null : _probabilities.AsSpan(row)[best]);
        for (int figure = 0; figure < 2 * alternatives; figure++)
        {
            _output.Rows.Number((figure < alternatives ? _means : _deviations).AsSpan(row)[figure % alternatives]);
        }
    }
}
