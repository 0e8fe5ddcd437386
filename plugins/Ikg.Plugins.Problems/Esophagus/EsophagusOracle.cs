namespace Ikg.Plugins.Problems;

/// <summary>
/// The mean quality-adjusted life years of simulated patients with Barrett's esophagus, on no drug, aspirin or statin.
/// Covariates: age, yearly cancer risk, and each drug's effect on that risk. A test problem, not medical advice.
/// </summary>
[Oracle("esophagus")]
public sealed partial class EsophagusOracle
{
    /// <summary>The patients in one sample.</summary>
    public int Patients
    {
        get;
        init => field = value >= 1 ? value : throw new ArgumentException("Patients must be at least 1.");
    } = 200;

    private double Sample(int alternative, ReadOnlySpan<double> x, Random random)
    {
        var patient = Patient.Of(alternative, x);
        double total = 0;
        for (int i = 0; i < Patients; i++)
        {
            // A drug changes how many numbers a life uses, which must not change who the next patient is.
            total += SimulatedLife.DrawQalys(patient, random.Fork());
        }

        return total / Patients;
    }

    private static double Truth(int alternative, ReadOnlySpan<double> x) => ExactQalys.Of(Patient.Of(alternative, x));
}
