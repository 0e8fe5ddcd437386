using System.Text.Json.Nodes;
using Ikg.Checks;

namespace Ikg.Composition;

/// <summary>A kernel whose parameter vector starts with those of its parts, one after another.</summary>
internal abstract class CompositeKernel(string name, IKernel[] parts) : IComposite
{
    private Layout? _layout;

    protected IKernel[] Parts { get; } =
        parts.Length > 0 ? parts : throw new IkgInputException($"A {name} of kernels needs at least one kernel.");

    /// <summary>The same combination of other parts.</summary>
    public abstract IKernel WithParts(Func<IKernel, IKernel> replace);

    public IEnumerable<(IKernel Kernel, int[] Covariates)> PartsIn(int dimension) =>
        Parts.Select(part => (part, Enumerable.Range(0, dimension).ToArray()));

    public static JsonArray ToJson(IEnumerable<IKernel> kernels) => new([.. kernels.Select(each => each.Describe().ToJson())]);

    public virtual PluginReference Describe() => new(name, new JsonObject { ["kernels"] = ToJson(Parts) });

    public virtual IReadOnlyList<FormulaParameter> GetParameters(int dimension) =>
    [
        .. Parts.SelectMany((part, index) =>
            part.GetParameters(dimension).Select(parameter => parameter with { Name = $"kernels[{index}].{parameter.Name}" })),
    ];

    /// <summary>Where each part's parameters lie.</summary>
    protected Range[] Ranges(int dimension)
    {
        Layout? layout = _layout;
        if (layout?.Dimension != dimension)
        {
            var ranges = new Range[Parts.Length];
            for (int i = 0, start = 0; i < ranges.Length; i++)
            {
                ranges[i] = start..(start += Parts[i].GetParameters(dimension).Count);
            }

            _layout = layout = new Layout(dimension, ranges);
        }

        return layout.Ranges;
    }

    private sealed record Layout(int Dimension, Range[] Ranges);
}
