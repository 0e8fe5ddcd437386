namespace Ikg.Plugins.Problems;

/// <summary>One patient's life. It draws how long each state lasts, which spares a random number for every month.</summary>
internal struct SimulatedLife
{
    private readonly Random _random;
    private readonly int _lifespan;
    private int _month;
    private double _ability = 1, _weightedMonths;

    private SimulatedLife(int age, Random random) => (_random, _lifespan) = (random, LifeTable.DrawMonths(age, random));

    public static double DrawQalys(in Patient patient, Random random)
    {
        var life = new SimulatedLife(patient.Age, random);
        if (life.ReachesCancer(patient))
        {
            life.TreatCancer(patient.Age);
        }

        return life._weightedMonths / 12;
    }

    private bool ReachesCancer(in Patient patient)
    {
        double leaves = patient.CancerOnDrug + patient.Complication;
        Spend(MonthsUntil(leaves), 1);
        if (_random.NextDouble() * leaves < patient.Complication)
        {
            Spend(1, 1);
            if (_random.NextDouble() >= patient.Cure)
            {
                return false;
            }

            _ability = _random.NextDouble() < patient.Disability ? Patient.DisabledWeight : 1;
            Spend(MonthsUntil(patient.Cancer), 1);
        }

        return _month < _lifespan;
    }

    private void TreatCancer(int startingAge)
    {
        bool operated = _random.NextDouble() < Patient.Surgery(startingAge + (_month / 12));
        Spend(operated ? 2 : 1, Patient.IllWeight);
        double outcome = operated ? _random.NextDouble() : 0;
        if (outcome < Patient.Resected)
        {
            Spend(_lifespan, Patient.PostSurgeryWeight);
        }
        else if (outcome < Patient.Resected + Patient.Inoperable)
        {
            Spend(MonthsUntil(Patient.InoperableDeath), Patient.IllWeight);
        }
    }

    /// <summary>The geometric stay in a state that is left with this chance each month.</summary>
    private readonly double MonthsUntil(double chance) =>
        chance > 1e-15 ? 1 + Math.Floor(Math.Log(1 - _random.NextDouble()) / Math.Log(1 - chance)) : _lifespan;

    private void Spend(double months, double weight)
    {
        int lived = (int)Math.Min(months, _lifespan - _month);
        _month += lived;
        _weightedMonths += lived * weight * _ability;
    }
}
