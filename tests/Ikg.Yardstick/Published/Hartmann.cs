namespace Ikg.Yardstick.Published;

/// <summary>Hartmann's function on 20 alternatives and 20 contexts, from Cakmak, Zhou and Gao, arXiv 2201.07782.</summary>
internal sealed class Hartmann() : NoisyFunction(3)
{
    public override string Name => "hartmann";

    public override Problem Problem => new()
    {
        Alternatives = Numbers(Enumerable.Range(0, 20)),
        Covariates = UnitRanges("c1", "c2"),
        Population =
        [
            [0.109735, 0.523752], [0.178606, 0.351108], [0.195888, 0.152726], [0.210366, 0.676739], [0.22602, 0.558243],
            [0.355267, 0.621905], [0.407282, 0.205439], [0.452869, 0.1768], [0.459383, 0.920748], [0.481507, 0.917506],
            [0.481848, 0.4408], [0.57204, 0.480829], [0.581341, 0.288236], [0.587529, 0.681946], [0.645024, 0.791148],
            [0.665038, 0.784874], [0.745376, 0.227656], [0.796059, 0.36797], [0.809892, 0.63059], [0.970053, 0.70782],
        ],
    };

    public override double Budget => 1120;

    public override double Truth(int alternative, ReadOnlySpan<double> x)
    {
        (double u, double v, double w) = (alternative / 19.0, x[0], x[1]);
        double Peak(double rateU, double rateW, double atU, double atV, double atW) =>
            Math.Exp(-(rateU * Math.Pow(u - atU, 2)) - (10 * Math.Pow(v - atV, 2)) - (rateW * Math.Pow(w - atW, 2)));
        return 26.20166 * (Peak(3, 30, 0.3689, 0.1170, 0.2673) + (1.2 * Peak(0.1, 35, 0.4699, 0.4387, 0.7470))
            + (3 * Peak(3, 30, 0.1091, 0.8732, 0.5547)) + (3.2 * Peak(0.1, 35, 0.0381, 0.5743, 0.8828)));
    }
}
