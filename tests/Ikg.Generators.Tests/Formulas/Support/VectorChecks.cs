using Ikg.Vectors;

namespace Ikg.Generators.Tests.Formulas;

/// <summary>The checks of <see cref="VectorFunctionTests"/> at one width.</summary>
internal interface IVectorChecks
{
    void Exp();

    void Log();

    void SinAndCos();

    void Pow();

    void MinAndMax();

    void Approximation(string name);

    void ExactOperations();

    void PartialAccess();
}

internal sealed class VectorChecks<T> : IVectorChecks
    where T : struct, IDoubleVector<T>
{
    private const int Draws = 300_000, FewerDraws = 20_000;

    private readonly Random _random = new(9);

    private readonly double[] _special =
    [
        0, -0.0, 1, -1, 2, -2, 0.5, -0.5, 3, -3, double.NaN, double.PositiveInfinity, double.NegativeInfinity, double.Epsilon,
        -double.Epsilon, 2.2250738585072014e-308, double.MaxValue, double.MinValue, 709.782712893384, 709.7827128933841,
        -708.3964185322641, -745.1332191019411, -745.1332191019412, 1e-17, -1e-17, 1e300, -1e300,
    ];

    public void Exp() =>
        AssertClose(
            (x, _) => T.Exp(x),
            (x, _) => Math.Exp(x),
            () => (_random.Next(3) switch { 0 => Between(-750, 715), 1 => Between(-2, 2), _ => AnyBits() }, 0));

    public void Log() =>
        AssertClose(
            (x, _) => Logarithm.Of(x), (x, _) => Math.Log(x), () => (_random.Next(2) == 0 ? Between(0, 3) : AnyBits(), 0));

    public void SinAndCos()
    {
        AssertClose((x, _) => T.Sin(x), (x, _) => Math.Sin(x), Angle);
        AssertClose((x, _) => T.Cos(x), (x, _) => Math.Cos(x), Angle);

        (double, double) Angle() => _random.Next(4) switch
        {
            0 => (Between(-8, 8), 0),
            1 => (Between(-1e6, 1e6), 0),
            2 => (_random.Next(-99, 99) * Math.PI / 2, 0),
            _ => (AnyBits(), 0),
        };
    }

    public void Pow() => AssertClose(Power.Of, Math.Pow, () => _random.Next(4) switch
    {
        0 => (Between(0, 4), Between(-17, 17)),
        1 => (Math.Abs(AnyBits()), Between(-2, 2)),
        2 => (Between(-50, 50), _random.Next(-20, 20)),
        _ => (AnyBits(), AnyBits()),
    });

    public void MinAndMax()
    {
        AssertClose(T.Min, Math.Min, () => (AnyBits(), AnyBits()));
        AssertClose(T.Max, Math.Max, () => (AnyBits(), AnyBits()));
    }

    public void Approximation(string name)
    {
        (Func<T, T, T> Vector, Func<double, double, double> Scalar) pair = name switch
        {
            "Tan" => Of(Trigonometry.Tan, Math.Tan),
            "SinPi" => Of(Trigonometry.SinPi, double.SinPi),
            "CosPi" => Of(Trigonometry.CosPi, double.CosPi),
            "Asin" => Of(InverseTrigonometry.Asin, Math.Asin),
            "Acos" => Of(InverseTrigonometry.Acos, Math.Acos),
            "Atan" => Of(InverseTrigonometry.Atan, Math.Atan),
            "Atan2" => (InverseTrigonometry.Atan2, Math.Atan2),
            "Sinh" => Of(Hyperbolic.Sinh, Math.Sinh),
            "Cosh" => Of(Hyperbolic.Cosh, Math.Cosh),
            "Tanh" => Of(Hyperbolic.Tanh, Math.Tanh),
            "Asinh" => Of(Hyperbolic.Asinh, Math.Asinh),
            "Atanh" => Of(Hyperbolic.Atanh, Math.Atanh),
            "Log2" => Of(Logarithm.Base2, Math.Log2),
            "Log10" => Of(Logarithm.Base10, Math.Log10),
            "Exp2" => Of(Power.OfTwo, double.Exp2),
            "Exp10" => Of(Power.OfTen, double.Exp10),
            "Cbrt" => Of(Power.Cbrt, Math.Cbrt),
            "Hypot" => (Power.Hypot, double.Hypot),
            _ => ((x, _) => Power.Of(x, 5.0), (x, _) => Math.Pow(x, 5)),
        };
        AssertClose(pair.Vector, pair.Scalar, () => (AnySize(), AnySize()), ulp: 4, FewerDraws);
    }

    public void ExactOperations()
    {
        (Func<T, T, T> Vector, Func<double, double, double> Scalar)[] pairs =
        [
            Of(T.Floor, Math.Floor), Of(Exact.Ceiling, Math.Ceiling), Of(T.Truncate, Math.Truncate), Of(T.Round, Math.Round),
            Of(Exact.Sign, x => double.IsNaN(x) ? 0 : Math.Sign(x)), Of(Exact.ToInteger, x => (int)x),
            (Exact.CopySign, Math.CopySign), (Exact.Remainder, (x, y) => x % y),
            ((x, y) => Exact.Wrap(Exact.ToInteger(x) - Exact.ToInteger(y)), (x, y) => (int)x - (int)y),
            ((x, y) => Exact.Multiply(Exact.ToInteger(x), Exact.ToInteger(y)), (x, y) => (int)x * (int)y),
            ((x, y) => Exact.Divide(Exact.ToInteger(x), Divisor(y)), (x, y) => (int)((long)(int)x / ((int)y == 0 ? 7 : (int)y))),
            ((x, y) => Exact.IntegerRemainder(Exact.ToInteger(x), Divisor(y)),
                (x, y) => (long)(int)x % ((int)y == 0 ? 7 : (int)y)),
        ];
        Assert.All(pairs, pair => AssertClose(pair.Vector, pair.Scalar, () => (AnySize(), AnySize()), ulp: 0, FewerDraws));
        foreach (int length in (int[])[0, 1, 8, 9, 16, 17, 64, 65])
        {
            double[] table = [.. Enumerable.Range(1, length).Select(i => 1.0 / i)];
            foreach (Func<T, T> gather in (Func<T, T>[])[i => T.Gather(table, i), i => Tables.Gather(table.AsReadOnly(), i)])
            {
                AssertClose(
                    (x, _) => gather(Exact.ToInteger(x)),
                    (x, _) => table.ElementAtOrDefault((int)x),
                    () => (_random.Next(-5, length + 5), 0),
                    ulp: 0,
                    draws: 500);
            }
        }

        static T Divisor(T y) => T.Select(T.Equal(Exact.ToInteger(y), default), T.Create(7), Exact.ToInteger(y));
    }

    public void PartialAccess()
    {
        double[] source = [1, 2, 3, 4, 5, 6, 7, 8];
        for (int count = 0; count <= T.Count; count++)
        {
            double[] loaded = new double[T.Count], stored = new double[T.Count];
            T.StoreUnsafe(T.LoadFirst(in source[0], count, T.Create(-1)), ref loaded[0], 0);
            T.StoreFirst(T.LoadUnsafe(in source[0], 0), ref stored[0], count);
            Assert.Equal([.. source[..count], .. Enumerable.Repeat(-1.0, T.Count - count)], loaded);
            Assert.Equal([.. source[..count], .. new double[T.Count - count]], stored);
        }
    }

    private double Between(double min, double max) => min + ((max - min) * _random.NextDouble());

    private static (Func<T, T, T>, Func<double, double, double>) Of(Func<T, T> vector, Func<double, double> scalar) =>
        ((x, _) => vector(x), (x, _) => scalar(x));

    private double AnySize() => _random.Next(6) switch
    {
        0 or 1 => Between(-1.1, 1.1),
        2 => Between(-30, 30),
        3 => _random.Next(-99, 99) / 4.0,
        4 => Between(-1, 1) * Math.Pow(10, Between(-12, 12)),
        _ => AnyBits(),
    };

    private double AnyBits() => BitConverter.Int64BitsToDouble(_random.NextInt64(long.MinValue, long.MaxValue));

    /// <summary>Each pair fills a vector once alone and once among others, since a special lane may change the route.</summary>
    private void AssertClose(
        Func<T, T, T> vector, Func<double, double, double> scalar, Func<(double, double)> draw, int ulp = 2, int draws = Draws)
    {
        T xs = T.Create(1), ys = T.Create(1);
        int lane = 0;
        foreach (var (x, y) in _special.SelectMany(x => _special.Select(y => (x, y)))
            .Concat(Enumerable.Range(0, draws).Select(_ => draw())))
        {
            lane = (lane + 1) % T.Count;
            (Lanes.At(ref xs, lane), Lanes.At(ref ys, lane)) = (x, y);
            double expected = scalar(x, y), alone = Lanes.Get(vector(T.Create(x), T.Create(y)), 0),
            among = Lanes.Get(vector(xs, ys), lane);
            if (!IsClose(expected, alone, ulp) || !IsClose(expected, among, ulp))
            {
                Assert.Fail($"At ({x:R}, {y:R}) the vector gives {alone:R} and {among:R}, not {expected:R}.");
            }
        }
    }

    private static bool IsClose(double expected, double actual, int ulp) => double.IsFinite(expected)
        ? double.IsFinite(actual)
            && Int128.Abs((Int128)BitConverter.DoubleToInt64Bits(expected) - BitConverter.DoubleToInt64Bits(actual)) <= ulp
        : expected.Equals(actual);
}
