using System.Runtime.CompilerServices;

namespace Ikg.Plugins.Problems;

/// <summary>A patient's mean QALYs, from pushing the state probabilities forward month by month.</summary>
internal static class ExactQalys
{
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static double Of(in Patient patient)
    {
        // Disability scales every later weight alike, so it is carried as lost probability rather than as states of its own.
        double recovers = patient.Cure * (1 - (patient.Disability * (1 - Patient.DisabledWeight)));
        double staysOnDrug = 1 - patient.CancerOnDrug - patient.Complication;
        double staysOffDrug = 1 - patient.Cancer, staysInoperable = 1 - Patient.InoperableDeath;
        double onDrug = 1, complication = 0, offDrug = 0, cancer = 0, surgery = 0, postSurgery = 0, inoperable = 0;

        // Other causes take the same share from every state, so they too are one factor.
        double alive = 1, months = 0;
        for (int age = patient.Age; age <= LifeTable.LastAge; age++)
        {
            double operated = Patient.Surgery(age);
            for (int month = 1; month <= 12; month++)
            {
                double well = onDrug + complication + offDrug, ill = cancer + surgery + inoperable;
                months += alive * (well + (Patient.IllWeight * ill) + (Patient.PostSurgeryWeight * postSurgery));

                // Later states first, so that each line reads last month's values.
                inoperable = (inoperable * staysInoperable) + (surgery * Patient.Inoperable);
                postSurgery += (surgery * Patient.Resected) + (cancer * (1 - operated));
                surgery = cancer * operated;
                cancer = (onDrug * patient.CancerOnDrug) + (offDrug * patient.Cancer);
                offDrug = (offDrug * staysOffDrug) + (complication * recovers);
                complication = onDrug * patient.Complication;
                onDrug *= staysOnDrug;
                alive *= month == LifeTable.MonthsBeforeDeath ? LifeTable.Survival(age) : 1;
            }
        }

        return months / 12;
    }
}
