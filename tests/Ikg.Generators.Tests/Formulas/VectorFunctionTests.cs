using Ikg.Vectors;

namespace Ikg.Generators.Tests.Formulas;

public sealed class VectorFunctionTests
{
    public static TheoryData<int> Widths => [128, 256, 512];

    [Theory]
    [MemberData(nameof(Widths))]
    public void Exp_is_within_two_ulp_over_its_whole_range(int bits) => At(bits).Exp();

    [Theory]
    [MemberData(nameof(Widths))]
    public void Log_is_within_two_ulp_over_its_whole_range(int bits) => At(bits).Log();

    [Theory]
    [MemberData(nameof(Widths))]
    public void Sin_and_cos_are_within_two_ulp_over_their_whole_range(int bits) => At(bits).SinAndCos();

    [Theory]
    [MemberData(nameof(Widths))]
    public void Pow_is_within_two_ulp_over_its_whole_range(int bits) => At(bits).Pow();

    [Theory]
    [MemberData(nameof(Widths))]
    public void Min_and_max_treat_special_values_as_scalar_code_does(int bits) => At(bits).MinAndMax();

    [Theory]
    [MemberData(nameof(Widths))]
    public void A_partial_load_or_store_touches_only_its_lanes(int bits) => At(bits).PartialAccess();

    /// <summary>The vector types are internal, so a public test class cannot be generic in them.</summary>
    private static IVectorChecks At(int bits) => bits switch
    {
        128 => new VectorChecks<Double128>(),
        256 => new VectorChecks<Double256>(),
        _ => new VectorChecks<Double512>(),
    };
}
