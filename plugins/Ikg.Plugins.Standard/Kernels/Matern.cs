namespace Ikg.Plugins.Standard;

/// <summary>The Matérn kernel of any smoothness ν. For 1/2, 3/2 and 5/2, the closed forms are much faster.</summary>
[Kernel("matern")]
public sealed partial class Matern
{
    /// <summary>ν. The mean has as many derivatives as there are positive whole numbers below it.</summary>
    public double Nu { get; init => field = Require.Positive(value); } = 2;

    private double Correlation(double r) => MaternFunction.Value(Nu, r);
}
