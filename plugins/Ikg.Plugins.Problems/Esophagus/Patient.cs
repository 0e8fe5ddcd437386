namespace Ikg.Plugins.Problems;

/// <summary>The monthly Markov chain of one patient on one drug. Every chance is per month.</summary>
/// <param name="Age">The age at the start.</param>
/// <param name="Cancer">The chance of cancer once the drug is stopped.</param>
/// <param name="CancerOnDrug">The chance of cancer while the drug is taken.</param>
/// <param name="Complication">The chance of a complication while the drug is taken.</param>
/// <param name="Cure">The chance of surviving a complication.</param>
/// <param name="Disability">The chance that a survivor is disabled.</param>
internal readonly record struct Patient(
    int Age, double Cancer, double CancerOnDrug, double Complication, double Cure, double Disability)
{
    /// <summary>The worth of a month, where full health is 1.</summary>
    public const double IllWeight = 0.5, PostSurgeryWeight = 0.97, DisabledWeight = 0.61;

    /// <summary>The outcomes of surgery, other than death.</summary>
    public const double Resected = 0.80, Inoperable = 0.16;

    public static readonly double InoperableDeath = Monthly(0.29);

    /// <param name="alternative">None, aspirin or statin.</param>
    /// <param name="x">Age, yearly cancer risk, and the effects of aspirin and statin on that risk.</param>
    public static Patient Of(int alternative, ReadOnlySpan<double> x)
    {
        Require.That(alternative is >= 0 and <= 2, "esophagus", "at most three alternatives: none, aspirin and statin");
        Require.That(
            x is [>= LifeTable.FirstAge and <= LifeTable.LastAge, >= 0 and <= 0.99, >= 0 and <= 1, >= 0 and <= 1],
            "esophagus",
            "four covariates: an age from 55 to 100, a risk from 0 to 0.99, and two effects from 0 to 1");

        // Taking no drug is taking one that has no effects.
        (double effect, double complication, double cure, double disability) = alternative switch
        {
            0 => (0, 0, 1, 0),
            1 => (x[2], 0.0024, 0.9576, 0.058),
            _ => (x[3], 0.001, 0.998, 0.0),
        };
        double risk = x[1] * (1 - effect), either = risk + complication;
        double scale = either > 0 ? Monthly(either) / either : 0;
        return new Patient((int)Math.Round(x[0]), Monthly(x[1]), scale * risk, scale * complication, cure, disability);
    }

    /// <summary>The chance that a cancer goes to surgery; otherwise it goes straight to the state after surgery.</summary>
    public static double Surgery(int age) => 1.1035 - (0.0023 * age);

    private static double Monthly(double yearly) => 1 - Math.Pow(1 - yearly, 1.0 / 12);
}
