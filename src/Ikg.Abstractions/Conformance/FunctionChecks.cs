using static Ikg.Checks.TestRegion;

namespace Ikg.Checks;

/// <summary>What a cost, variance or prior mean must satisfy, for one alternative in one region.</summary>
internal sealed class FunctionChecks(ICovariateFunction function, TestRegion region, int alternative)
{
    private readonly double[] _parameters = region.Parameters();

    public static IEnumerable<NamedCheck> Of(ICovariateFunction function, TestRegion region, int? alternatives)
    {
        double[] x = region.Points(1).Each[0];
        bool Accepts(int alternative) => new NamedCheck("", () => function.EvaluateAsWritten(alternative, x)).Run() is null;
        return Enumerable.Range(0, alternatives ?? 1 + Enumerable.Range(1, 2).TakeWhile(Accepts).Count())
            .SelectMany(alternative => new FunctionChecks(function, region, alternative).All());
    }

    private IEnumerable<NamedCheck> All() =>
    [
        new("possible values", PossibleValues),
        new("finite values", FiniteGradients),
        .. NamedCheck.AtEveryWidth("vector code", VectorCode),
        .. NamedCheck.AtEveryWidth("gradient in x", GradientInX),
        .. NamedCheck.AtEveryWidth("gradient in parameters", GradientInParameters),
        .. NamedCheck.AtEveryWidth("no allocation", NoAllocation),
    ];

    private double Scalar(double[] x) => function.EvaluateAsWritten(alternative, x);

    private string Place(double[] x) => $"alternative {alternative}, x = {Show(x)}";

    private double[] Block(double[] parameters, TestPoints points)
    {
        double[] values = Output(points.Count);
        function.Evaluate(parameters, alternative, points.Block, values);
        return values;
    }

    private void PossibleValues()
    {
        (double smallest, string rule) = function switch
        {
            ICost => (double.Epsilon, "A cost must be positive and finite"),
            IVariance => (0, "A variance must be finite and not negative"),
            _ => (double.MinValue, "A mean must be finite"),
        };
        TestPoints points = new([.. region.Points(64).Each, .. region.EndsAreMeant ? region.Ends().Each : []]);
        foreach ((string change, double[] parameters) in region.ParametersAtBounds().Prepend(("", _parameters)))
        {
            foreach ((double[] x, double value) in points.Each.Zip(Block(parameters, points)))
            {
                Expect.That(value >= smallest && double.IsFinite(value), $"{rule}, but is {value} at {Place(x)}{change}.");
            }
        }
    }

    private void FiniteGradients()
    {
        double[][] points = [.. region.Ends().Each, .. region.Points(16).Each];
        foreach ((string change, double[] parameters) in region.ParametersAtBounds().Prepend(("", _parameters)))
        {
            double[] inX = new double[region.Dimension], inParameters = new double[parameters.Length];
            foreach (double[] x in points.Where(
                x => Expect.IsDefined(() => function.EvaluateWithGradient(parameters, alternative, x, inX))))
            {
                function.AddParameterGradient(parameters, alternative, new PointBlock(x), [1], inParameters);
                Expect.That(inX.Concat(inParameters).All(double.IsFinite), $"A gradient is not finite at {Place(x)}{change}.");
            }
        }
    }

    private void VectorCode()
    {
        foreach (TestPoints points in BlockLengths.Select(region.Points))
        {
            Expect.SameValues(
                "Evaluate", Block(_parameters, points), [.. points.Each.Select(Scalar)], i => Place(points.Each[i]));
        }
    }

    private void GradientInX()
    {
        double[][] points = region.Points(8).Each;
        double scale = Expect.Scale(points.Select(Scalar));
        foreach (double[] x in points)
        {
            double[] gradient = [.. x.Select(_ => double.NaN)];
            double value = function.EvaluateWithGradient(_parameters, alternative, x, gradient);
            Expect.SameValues("EvaluateWithGradient", [value, Filler], [Scalar(x)], _ => Place(x), scale);
            region.ExpectGradientInX(gradient, x, moved => [Scalar(moved)]);
        }
    }

    private void GradientInParameters()
    {
        TestPoints points = region.Points(19);
        double[] weights = region.Weights(points.Count);
        region.ExpectGradientInParameters(
            (values, sum) => function.AddParameterGradient(values, alternative, points.Block, weights, sum),
            values => [.. Block(values, points).Zip(weights, (f, w) => f * w)]);
    }

    private void NoAllocation()
    {
        TestPoints points = region.Points(11);
        double[] weights = region.Weights(11), values = new double[11];
        double[] inX = new double[region.Dimension], inParameters = new double[_parameters.Length];
        Expect.NoAllocation(() =>
        {
            function.Evaluate(_parameters, alternative, points.Block, values);
            function.EvaluateWithGradient(_parameters, alternative, points.Each[0], inX);
            function.AddParameterGradient(_parameters, alternative, points.Block, weights, inParameters);
        });
    }
}
