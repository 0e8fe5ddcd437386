namespace Ikg.Generators.Tests.Pipeline;

/// <summary>One plugin of each sort, as a user would write it.</summary>
internal static class Examples
{
    public const string Kernel = """
        namespace MyApp;

        /// <summary>Heavier tails than <c>exp</c>.</summary>
        [Kernel("my-quadratic")]
        public sealed partial class MyQuadratic
        {
            /// <summary>The α of <see cref="Correlation"/>.</summary>
            [Hyperparameter(0.1, 100)] public double Shape { get; init; } = 2;

            double Correlation(double r) => Math.Pow(1 + r * r / (2 * Shape), -Shape);
        }
        """;

    public const string Oracle = """
        public interface ISimulator { Task<double> RunAsync(int alternative, int calls, CancellationToken cancellation); }

        public static partial class Simulations
        {
            [Oracle("call-centre")]
            private sealed partial class CallCentre(ISimulator simulator, int calls = 100)
            {
                public required string Site { get; init; }

                Task<double> SampleAsync(int alternative, ReadOnlyMemory<double> x, Random random, CancellationToken token) =>
                    simulator.RunAsync(alternative, calls, token);

                static double Truth(int alternative, ReadOnlySpan<double> x) => x[0];
            }
        }
        """;

    public const string Density = """
        [Density("power")]
        public sealed partial record Power(double Exponent = 2)
        {
            double Quantile(double p, CovariateRange range) => range.Lower + Math.Pow(p, Exponent) * (range.Upper - range.Lower);
        }
        """;
}
