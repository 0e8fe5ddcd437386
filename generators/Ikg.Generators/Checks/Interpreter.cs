using Ikg.Generators.Graph;
using Ikg.Generators.Lowering;

namespace Ikg.Generators.Checks;

/// <summary>Evaluates a formula during the build. The author's code is never run.</summary>
internal sealed class Interpreter(LoweredFormula formula, CancellationToken cancellation)
{
    /// <summary>All evaluations of a formula share this, so that a long loop cannot hold up the editor.</summary>
    private const long MostSteps = 1_000_000;

    private readonly double[] _values = new double[formula.Value.Graph.Count];
    private readonly long[] _computedAt = new long[formula.Value.Graph.Count];
    private readonly List<Dictionary<double, double>> _arrays = [[]];
    private double[] _x = [];
    private double[] _y = [];
    private double _squaredDistance;
    private long _step;
    private long _started;

    /// <summary>Whether every value so far could be found. If not, nothing may be concluded from them.</summary>
    public bool IsReliable { get; private set; } = true;

    /// <summary>Whether the value jumps somewhere as a point moves, as it does in a kernel over levels.</summary>
    public bool HasSteps => GraphWalk.Varying(formula.Value)
        .Any(node => node.Op is Op.Less or Op.LessOrEqual or Op.Equal || node.Function?.Needs == Precision.Exact);

    /// <summary>The correlation, or null if the method would throw.</summary>
    public double? Correlation(double r)
    {
        _squaredDistance = r * r;
        return Run();
    }

    /// <summary>The covariance, or null if the method would throw.</summary>
    public double? Covariance(double[] x, double[] y)
    {
        (_x, _y) = (x, y);
        return Run();
    }

    private double? Run()
    {
        cancellation.ThrowIfCancellationRequested();
        _started = ++_step;
        return Evaluate(formula.Failure) == 0 ? Evaluate(formula.Value) : null;
    }

    private double Evaluate(Node node)
    {
        if (node.IsConstant)
        {
            return node.Number;
        }

        if (node.Op is not (Op.Counter or Op.State) && !IsFresh(node))
        {
            Store(node, Compute(node));
        }

        return _values[node.Id];
    }

    private bool IsFresh(Node node)
    {
        long time = _computedAt[node.Id];
        for (int i = 0; i < node.Loops.Count; i++)
        {
            if (time < _computedAt[node.Loops[i].Counter.Id])
            {
                return false;
            }
        }

        return time > _started;
    }

    private void Store(Node node, double value)
    {
        (_values[node.Id], _computedAt[node.Id]) = (value, ++_step);
        IsReliable &= _step < MostSteps;
    }

    private double Compute(Node node)
    {
        System.Runtime.CompilerServices.RuntimeHelpers.EnsureSufficientExecutionStack();
        switch (node.Op)
        {
            case Op.Input:
                return node.Kind == ValueKind.Real ? _squaredDistance : _x.Length;
            case Op.Coordinate:
                return (node.Text == "x" ? _x : _y)[(int)Evaluate(node[0])];
            case Op.Parameter:
                // Only lengths and rates are left as parameters, and the checks try ranges of many sizes.
                return 1;
            case Op.Select:
                return Evaluate(node[Evaluate(node[0]) != 0 ? 1 : 2]);
            case Op.Allocate:
                return 0;
            case Op.After:
                return Evaluate(node[0]);
            case Op.Read:
                return _arrays[(int)Evaluate(node[0])].TryGetValue(Evaluate(node[1]), out double item) ? item : 0;
            case Op.Write:
                var written = new Dictionary<double, double>(_arrays[(int)Evaluate(node[0])]);
                written[Evaluate(node[1])] = Evaluate(node[2]);
                _step += written.Count;
                _arrays.Add(written);
                return _arrays.Count - 1;
            case Op.Result:
                RunLoop(node.Loop!);
                return _values[node.Id];
            case Op.Guarded when Evaluate(node[node.Arguments.Count - 1]) == 0:
                return 0;
            case Op.Function when node.Function!.Evaluate is { } evaluate:
                return evaluate([.. node.Arguments.Select(Evaluate)]);
            case Op.Function or Op.Guarded:
                IsReliable = false;
                return 1;
            default:
                return Operators.Evaluate(node.Op, node.Kind, Evaluate(node[0]), Evaluate(node[node.Arguments.Count - 1]));
        }
    }

    private void RunLoop(Loop loop)
    {
        double count = Evaluate(loop.Count);
        double[] values = [.. loop.Variables.Select(variable => Evaluate(variable.Initial))];
        for (int i = 0; i < count && IsReliable; i++)
        {
            Store(loop.Counter, i);
            for (int k = 0; k < values.Length; k++)
            {
                Store(loop.Variables[k].State, values[k]);
            }

            for (int k = 0; k < values.Length; k++)
            {
                values[k] = Evaluate(loop.Variables[k].Next);
            }
        }

        for (int k = 0; k < values.Length; k++)
        {
            if (loop.Variables[k].Result.Variable == loop.Variables[k])
            {
                Store(loop.Variables[k].Result, values[k]);
            }
        }
    }
}
