using System.Numerics.Tensors;

namespace Ikg.Fitting;

/// <summary>A −log likelihood to second order in some effects.</summary>
internal sealed class Score(int count)
{
    public double Loss { get; set; }

    public double[] Gradient { get; } = new double[count];

    /// <summary>A positive semidefinite estimate of the Hessian, by rows. Only its lower triangle counts.</summary>
    public double[] Information { get; } = new double[count * count];

    /// <summary>For each cell, the squared error of its differences when they are predicted from all the other cells.</summary>
    public List<double> Errors { get; } = [];

    public void Scale(double factor)
    {
        Loss *= factor;
        TensorPrimitives.Multiply(Gradient, factor, Gradient);
        TensorPrimitives.Multiply(Information, factor, Information);
    }

    public void Add(Score other)
    {
        Loss += other.Loss;
        Errors.AddRange(other.Errors);
        TensorPrimitives.Add(Gradient, other.Gradient, Gradient);
        TensorPrimitives.Add(Information, other.Information, Information);
    }
}
