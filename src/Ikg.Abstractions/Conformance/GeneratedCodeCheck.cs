using System.Runtime.ExceptionServices;
using Ikg.Generated;
using static Ikg.Checks.TestRegion;

namespace Ikg.Checks;

/// <summary>
/// Compares a plugin's generated code with its scalar method at a problem's own points. A difference is a fault of Ikg. Whatever
/// the scalar method does wrong is left for other checks, and so is a plugin that was not generated.
/// </summary>
internal sealed class GeneratedCodeCheck
{
    /// <summary>The scalar method keeps its scratch space on the stack, as generated code does not.</summary>
    private const int StackSize = 64 << 20;

    private const int Nudges = 8;

    private readonly double[] _parameters;
    private readonly KeptPoints _points;
    private readonly double[] _widths;

    private GeneratedCodeCheck(ReadOnlySpan<double> parameters, PointBlock points)
    {
        (_parameters, _points, _widths) = (parameters.ToArray(), new KeptPoints(points), new double[points.Dimension]);
        for (int j = 0; j < _widths.Length; j++)
        {
            double[] column = points.Column(j).ToArray();
            _widths[j] = column.Length > 0 && column.Max() - column.Min() is > 0 and var width ? width : 1;
        }
    }

    /// <summary>Tries a kernel on every pair of the points, each with itself included. Null if all is well.</summary>
    public static (string Message, IKernel StandIn)? Run(IKernel kernel, ReadOnlySpan<double> parameters, PointBlock points)
    {
        var check = new GeneratedCodeCheck(parameters, points);
        var standIn = new KernelStandIn(kernel, check._widths);
        return Message(kernel, () => check.Compare(kernel, standIn)) is { } message ? (message, standIn) : null;
    }

    /// <summary>Tries a cost, a variance or a prior mean at the points, for each alternative. Null if all is well.</summary>
    public static (string Message, TFunction StandIn)? Run<TFunction>(
        TFunction function, ReadOnlySpan<double> parameters, int alternatives, PointBlock points)
        where TFunction : class, ICovariateFunction
    {
        var check = new GeneratedCodeCheck(parameters, points);
        ICovariateFunction standIn = FunctionStandIn.For(function, check._widths);
        string? message = Message(function, () => Enumerable.Range(0, alternatives)
            .Select(alternative => check.Compare(function, standIn, alternative)).FirstOrDefault(found => found is not null));
        return message is null ? null : (message, (TFunction)standIn);
    }

    private static string? Message(IFormula formula, Func<string?> compare) =>
        formula is IGeneratedFormula && OnLargeStack(compare) is { } difference
            ? $"The code that Ikg generated for '{formula.Describe().Name}' {difference}. This is a fault of Ikg, not of the "
                + "plugin; please report it. The plugin's scalar method is used instead, which is slower."
            : null;

    private static string? OnLargeStack(Func<string?> work)
    {
        (string? result, ExceptionDispatchInfo? fault) = (null, null);
        var thread = new Thread(Work, StackSize);
        thread.Start();
        thread.Join();
        fault?.Throw();
        return result;

        void Work()
        {
            try
            {
                result = work();
            }
            catch (Exception thrown)
            {
                fault = ExceptionDispatchInfo.Capture(thrown);
            }
        }
    }

    /// <summary>Each way through the library's loops: a whole block, single rows, the diagonal, and sums of rows.</summary>
    private string? Compare(IKernel kernel, IKernel standIn)
    {
        int n = _points.Count;
        double[] ones = [.. Enumerable.Repeat(1.0, n)];
        return Difference(n * n, Pair, (k, points, values) => k.Evaluate(_parameters, points.Block, points.Block, values, n))
            ?? Difference(n * n, Pair, ByRows)
            ?? Difference(n, j => Pair(j * (n + 1)), (k, points, values) => k.EvaluateDiagonal(_parameters, points.Block, values))
            ?? Difference(n, j => $"y = {Show(_points[j])}, summed over x", (k, points, values) =>
                k.AddWeightedRows(_parameters, points.Block, ones, points.Block, values));

        string? Difference(int count, Func<int, string> place, Action<IKernel, KeptPoints, double[]> fill) =>
            Compare(kernel, standIn, count, place, fill);

        string Pair(int entry) => $"x = {Show(_points[entry / n])}, y = {Show(_points[entry % n])}";

        void ByRows(IKernel k, KeptPoints points, double[] values)
        {
            for (int i = 0; i < n; i++)
            {
                k.Evaluate(_parameters, points.Block.Slice(i, 1), points.Block, values.AsSpan(i * n), n);
            }
        }
    }

    private string? Compare(ICovariateFunction function, ICovariateFunction standIn, int alternative) => Compare(
        function, standIn, _points.Count, j => FormattableString.Invariant($"alternative {alternative}, x = {Show(_points[j])}"),
        (f, points, values) => f.Evaluate(_parameters, alternative, points.Block, values));

    private string? Compare<TFormula>(
        TFormula formula, TFormula standIn, int count, Func<int, string> place, Action<TFormula, KeptPoints, double[]> fill)
    {
        double[] expected = new double[count], actual = new double[count], nearby = new double[count];
        if (Thrown(() => fill(standIn, _points, expected)) is not null)
        {
            return null;
        }

        if (Thrown(() => fill(formula, _points, actual)) is { } complaint)
        {
            return $"throws where the scalar method does not: {complaint.TrimEnd('.')}";
        }

        double scale = Expect.Scale(expected);
        int[] differing =
            [.. Enumerable.Range(0, count).Where(i => !Expect.Agree(actual[i], expected[i], scale) || IsBelowZero(i))];

        // Where the author's own formula magnifies the rounding of its arguments, generated code may do the same.
        var random = new SeededRandom(1);
        for (int attempt = 0; attempt < Nudges && differing.Length > 0; attempt++)
        {
            if (Thrown(() => fill(standIn, Nudged(random), nearby)) is null)
            {
                differing = [.. differing.Where(i =>
                    IsBelowZero(i) || !(Math.Abs(actual[i] - expected[i]) <= 16 * Math.Abs(nearby[i] - expected[i])))];
            }
        }

        return differing is [int first, ..]
            ? FormattableString.Invariant(
                $"gives {actual[first]} where the scalar method gives {expected[first]}, at {place(first)}")
            : null;

        bool IsBelowZero(int i) => formula is IVariance && actual[i] < 0 && expected[i] >= 0;
    }

    /// <summary>The points moved by a few ulp. A whole number may be a level, so it stays.</summary>
    private KeptPoints Nudged(Random random)
    {
        double[] values =
            [.. _points.Block.Values.ToArray().Select(v => double.IsInteger(v) ? v : v * (1 + (random.Next(-4, 5) * 2.3e-16)))];
        return new KeptPoints(new PointBlock(values, _points.Count, _points.Dimension, _points.Count));
    }

    private static string? Thrown(Action action)
    {
        try
        {
            action();
            return null;
        }
        catch (Exception fault) when (fault is not OutOfMemoryException)
        {
            return fault.Message;
        }
    }
}
