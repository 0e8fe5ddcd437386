using System.Text.Json.Nodes;
using Ikg.Checks;
using Ikg.Numerics;

namespace Ikg.Composition;

/// <summary>A kernel that sees only some covariates. It knows them by name until a problem gives their places.</summary>
internal sealed class OnKernel : IKernel, IComposite
{
    private readonly IKernel _inner;
    private readonly string[] _names;
    private readonly int[]? _places;

    public OnKernel(IKernel inner, string[] names, int[]? places = null)
    {
        if (names.Length == 0 || names.Distinct(StringComparer.OrdinalIgnoreCase).Count() < names.Length)
        {
            throw new IkgInputException("The kernel 'on' needs the names of one or more covariates, each given once.");
        }

        (_inner, _names, _places) = (inner, names, places);
    }

    public bool IsRadial => false;

    private int[] Places => _places ?? throw new IkgInputException(
        $"The kernel on {string.Join(", ", _names)} has not met a problem's covariates. Pass it through Kernels.Bind first.");

    /// <summary>Finds the names among the covariates; <paramref name="bindInner"/> is given those that were found.</summary>
    public OnKernel Bind(IReadOnlyList<Covariate> covariates, Func<IKernel, IReadOnlyList<Covariate>, IKernel> bindInner)
    {
        string[] known = [.. covariates.Select(covariate => covariate.Name)];
        int[] places =
        [
            .. _names.Select(name => NameSuggestion.Resolve("covariate", name, known, "in the kernel 'on'"))
                .Select(name => Array.IndexOf(known, name)),
        ];
        return new OnKernel(bindInner(_inner, [.. places.Select(j => covariates[j])]), _names, places);
    }

    public IEnumerable<(IKernel Kernel, int[] Covariates)> PartsIn(int dimension) => [(_inner, Places)];

    public PluginReference Describe() => new("on", new JsonObject
    {
        ["covariates"] = new JsonArray([.. _names.Select(name => JsonValue.Create(name))]),
        ["kernel"] = _inner.Describe().ToJson(),
    });

    /// <summary>Settings can be checked before the names are found; the parameters then count covariates among those.</summary>
    public IReadOnlyList<FormulaParameter> GetParameters(int dimension) =>
    [
        .. _inner.GetParameters(_names.Length).Select(parameter => parameter with
        {
            Name = $"kernel.{parameter.Name}",
            LengthScaleOf = PlaceOf(parameter.LengthScaleOf),
            LengthOf = PlaceOf(parameter.LengthOf),
            RateOf = PlaceOf(parameter.RateOf),
        }),
    ];

    public double EvaluateAsWritten(ReadOnlySpan<double> parameters, ReadOnlySpan<double> x, ReadOnlySpan<double> y)
    {
        using var seen = new Projected(Places, new PointBlock(x), new PointBlock(y));
        return _inner.EvaluateAsWritten(parameters, seen.Rows.Values, seen.Columns.Values);
    }

    public void Evaluate(ReadOnlySpan<double> parameters, PointBlock rows, PointBlock columns, Span<double> result, int stride)
    {
        using var seen = new Projected(Places, rows, columns);
        _inner.Evaluate(parameters, seen.Rows, seen.Columns, result, stride);
    }

    public void EvaluateDiagonal(ReadOnlySpan<double> parameters, PointBlock points, Span<double> result)
    {
        using var seen = new Projected(Places, points, points.Slice(0, 0));
        _inner.EvaluateDiagonal(parameters, seen.Rows, result);
    }

    public void AddWeightedRows(
        ReadOnlySpan<double> parameters, PointBlock rows, ReadOnlySpan<double> weights, PointBlock columns, Span<double> result)
    {
        using var seen = new Projected(Places, rows, columns);
        _inner.AddWeightedRows(parameters, seen.Rows, weights, seen.Columns, result);
    }

    public void AddGradient(
        ReadOnlySpan<double> parameters,
        ReadOnlySpan<double> x,
        PointBlock points,
        ReadOnlySpan<double> weights,
        Span<double> gradient)
    {
        int[] places = Places;
        using var seen = new Projected(places, new PointBlock(x), points);
        using var slopes = new Scratch(places.Length);
        slopes.Span.Clear();
        _inner.AddGradient(parameters, seen.Rows.Values, seen.Columns, weights, slopes.Span);
        for (int j = 0; j < places.Length; j++)
        {
            gradient[places[j]] += slopes.Span[j];
        }
    }

    public void AddParameterGradient(
        ReadOnlySpan<double> parameters,
        PointBlock rows,
        PointBlock columns,
        ReadOnlySpan<double> weights,
        int stride,
        Span<double> gradient)
    {
        using var seen = new Projected(Places, rows, columns);
        _inner.AddParameterGradient(parameters, seen.Rows, seen.Columns, weights, stride, gradient);
    }

    private int? PlaceOf(int? inner) => inner is int j ? _places?[j] ?? j : null;

    /// <summary>One call's points, with only the chosen covariates.</summary>
    private readonly ref struct Projected
    {
        private readonly Scratch _scratch;

        public Projected(int[] places, PointBlock rows, PointBlock columns)
        {
            _scratch = new Scratch(places.Length * (rows.Count + columns.Count));
            Rows = Copy(places, rows, _scratch.Span[..(places.Length * rows.Count)]);
            Columns = Copy(places, columns, _scratch.Span[(places.Length * rows.Count)..]);
        }

        public PointBlock Rows { get; }

        public PointBlock Columns { get; }

        public void Dispose() => _scratch.Dispose();

        private static PointBlock Copy(int[] places, PointBlock points, Span<double> target)
        {
            for (int j = 0; j < places.Length; j++)
            {
                points.Column(places[j]).CopyTo(target[(j * points.Count)..]);
            }

            return new PointBlock(target, points.Count, places.Length, points.Count);
        }
    }
}
