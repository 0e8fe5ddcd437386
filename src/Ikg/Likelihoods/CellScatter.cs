using Ikg.Numerics;

namespace Ikg.Likelihoods;

/// <summary>What a cell's replicates and reports say of the noise, beyond what their means do.</summary>
internal sealed class CellScatter
{
    private readonly CholeskyFactor _factor = new();

    /// <summary>Returns −log likelihood, up to a constant, and adds its gradient.</summary>
    /// <param name="cell">The results.</param>
    /// <param name="block">The covariance of their means.</param>
    /// <param name="variances">λ for each member.</param>
    /// <param name="unit">A variance of the size of the results'.</param>
    /// <param name="pulls">Receives the gradient in each log λ.</param>
    /// <param name="slopes">Receives the gradient in the logarithm of each of the block's entries.</param>
    public double Loss(
        Cell cell, ErrorBlock block, ReadOnlySpan<double> variances, double unit, Span<double> pulls, double[] slopes)
    {
        double loss = 0;
        bool reported = false;
        for (int m = 0; m < cell.Size; m++)
        {
            if (cell.Members[m] is { VarianceOfMean: not null } member)
            {
                double shape = SurfaceEvidence.ReportShape * member.Count, floor = CholeskyFactor.PivotFloor * unit;
                (double part, double slope) = SurfaceEvidence.Gamma(member.SampleVariance, shape, variances[m], floor);
                (loss, reported) = (loss + part, true);
                pulls[m] += slope * variances[m];
            }
        }

        return reported || cell.Scatter is null ? loss : Wishart(cell, block, unit, slopes);
    }

    /// <summary>With S the scatter of n cases, and Σ one case's covariance: ½ ((n − 1) log |Σ| + tr Σ⁻¹ S).</summary>
    private double Wishart(Cell cell, ErrorBlock block, double unit, double[] slopes)
    {
        (int size, int cases) = (cell.Size, cell.Cases.Count);
        double[] covariance = [.. block.Covariance.Select(entry => entry * cases / unit)];
        double[] scatter = [.. cell.Scatter!.Select(entry => entry / unit)];
        _factor.Truncate(0);
        for (int m = 0; m < size; m++)
        {
            // The floors keep replicates that are all equal from ruling the fit.
            scatter[m * (size + 1)] += (cases - 1) * CholeskyFactor.PivotFloor;
            double diagonal = covariance[m * (size + 1)] + CholeskyFactor.PivotFloor;
            if (!_factor.TryAppend(covariance.AsSpan(m * size).ToArray(), diagonal, out double _))
            {
                return double.PositiveInfinity;
            }
        }

        double[][] inverse = [.. Enumerable.Range(0, size).Select(InverseRow)];
        double[] mixed = new double[size];
        double trace = 0;
        for (int m = 0; m < size; m++)
        {
            for (int k = 0; k < size; k++)
            {
                mixed[k] = Dense.Dot(scatter.AsSpan(k * size, size), inverse[m]);
            }

            trace += mixed[m];
            for (int k = 0; k < size; k++)
            {
                slopes[(m * size) + k] +=
                    0.5 * (((cases - 1) * inverse[m][k]) - Dense.Dot(mixed, inverse[k])) * covariance[(m * size) + k];
            }
        }

        return 0.5 * (((cases - 1) * _factor.LogDeterminant()) + trace);
    }

    private double[] InverseRow(int index)
    {
        double[] row = new double[_factor.PaddedCount];
        row[index] = 1;
        _factor.SolveLower(row);
        _factor.SolveUpper(row);
        return row;
    }
}
