using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;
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

    public static TheoryData<string> Approximations =>
        [.. "Tan SinPi CosPi Asin Acos Atan Atan2 Sinh Cosh Tanh Asinh Atanh Log2 Log10 Exp2 Exp10 Cbrt Hypot WholePower"
            .Split(' ')];

    [Theory]
    [MemberData(nameof(Approximations))]
    public void Other_functions_are_within_four_ulp_over_their_whole_range(string name) =>
        Assert.All((int[])[128, 256, 512], bits => At(bits).Approximation(name));

    [Theory]
    [MemberData(nameof(Widths))]
    public void Steps_integers_and_gathers_have_every_bit_of_scalar_code(int bits) => At(bits).ExactOperations();

    [Theory]
    [MemberData(nameof(Widths))]
    public void Min_and_max_treat_special_values_as_scalar_code_does(int bits) => At(bits).MinAndMax();

    [Theory]
    [MemberData(nameof(Widths))]
    public void A_partial_load_or_store_touches_only_its_lanes(int bits) => At(bits).PartialAccess();

    /// <summary>The runtime renames such switches now and then, and a run that set the old name would test nothing new.</summary>
    [Fact]
    public void A_run_that_switches_instructions_off_does_not_have_them()
    {
        Assert.False(Environment.GetEnvironmentVariable("DOTNET_EnableAVX512") == "0" && Avx512F.IsSupported);
        Assert.False(Environment.GetEnvironmentVariable("DOTNET_EnableHWIntrinsic") == "0" && Vector128.IsHardwareAccelerated);
    }

    /// <summary>The vector types are internal, so a public test class cannot be generic in them.</summary>
    private static IVectorChecks At(int bits) => bits switch
    {
        128 => new VectorChecks<Double128>(),
        256 => new VectorChecks<Double256>(),
        _ => new VectorChecks<Double512>(),
    };
}
