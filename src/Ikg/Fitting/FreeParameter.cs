namespace Ikg.Fitting;

/// <summary>Maps one bounded parameter onto the whole line, in units of order 1, with its first guess at 0.</summary>
internal sealed class FreeParameter
{
    // Data with no variation pull a logarithm toward −∞; this stops it long before a value could underflow.
    private const double Reach = 30;

    private readonly double _centre, _unit, _min, _max;
    private readonly bool _logarithmic;

    public FreeParameter(double guess, Bounds bounds)
    {
        (double min, double max, _unit) = bounds;
        (Min, Max) = (min, max);
        _logarithmic = min > 0 && double.IsFinite(max);
        (_min, _max) = _logarithmic ? (Math.Log(min), Math.Log(max)) : (min, max);
        _centre = Unbounded(guess, margin: 0.02);
    }

    private double Min { get; }

    private double Max { get; }

    public double ToFree(double value) => Math.Clamp(Unbounded(value, margin: 1e-9) - _centre, -Reach, Reach);

    /// <summary>The parameter's value, and its derivative in the free variable.</summary>
    public (double Value, double Slope) FromFree(double free)
    {
        double z = _centre + Math.Clamp(free, -Reach, Reach), growth = Math.Exp(z), share = 1 / (1 + (1 / growth));
        (double value, double slope) = (double.IsFinite(_min), double.IsFinite(_max)) switch
        {
            (true, true) => (_min + ((_max - _min) * share), (_max - _min) * share * (1 - share)),
            (true, false) => (_min + growth, growth),
            (false, true) => (_max - growth, -growth),
            _ => (z * _unit, _unit),
        };
        (value, slope) = _logarithmic ? (Math.Exp(value), Math.Exp(value) * slope) : (value, slope);
        return (Math.Clamp(value, Min, Max), Math.Abs(free) <= Reach ? slope : 0);
    }

    /// <summary>A value on a bound would map to infinity, so it counts as <paramref name="margin"/> inside.</summary>
    private double Unbounded(double value, double margin)
    {
        value = _logarithmic ? Math.Log(value) : value;
        double share = Math.Clamp((value - _min) / (_max - _min), margin, 1 - margin);
        return (double.IsFinite(_min), double.IsFinite(_max)) switch
        {
            (true, true) => Math.Log(share / (1 - share)),
            (true, false) => Math.Log(value > _min ? value - _min : margin),
            (false, true) => Math.Log(value < _max ? _max - value : margin),
            _ => value / _unit,
        };
    }
}
