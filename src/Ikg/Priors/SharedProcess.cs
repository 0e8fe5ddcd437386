namespace Ikg.Priors;

/// <summary>
/// A process that ties the alternatives. It adds Between[a, b] × k(x, y) to the covariance of θ(a, x) and θ(b, y).
/// </summary>
/// <param name="Between">A symmetric matrix over the alternatives, by rows.</param>
/// <param name="Kernel">The parameters of k.</param>
internal sealed record SharedProcess(double[] Between, double[] Kernel);
