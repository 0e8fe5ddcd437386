using Ikg.Composition;
using Ikg.Likelihoods;
using Ikg.Priors;

namespace Ikg.Fitting;

/// <summary>A model apart from the values of its parameters.</summary>
/// <param name="Form">The problem under one of its kernels.</param>
/// <param name="Likelihood">How the results depend on the latent means.</param>
/// <param name="Elaborations">How it departs from the simplest model.</param>
internal sealed record Structure(ModelForm Form, ILikelihood Likelihood, Elaborations Elaborations)
{
    public bool IsIndependent => Has(Elaborations.Independence);

    public static Structure Of(ModelParameters parameters) =>
        new(parameters.Form, parameters.Likelihood, parameters.Elaborations);

    public static Structure Simplest(FitData data) => new Structure(data.Form, data.Likelihoods[0], Elaborations.None).Pruned();

    /// <summary>The candidates: each changes one thing about a structure. They are tried in this order.</summary>
    public static IEnumerable<Func<Structure, Structure>> Changes(FitData data) =>
    [
        .. Likelihoods(data),
        .. Enum.GetValues<Elaborations>()
            .Select(each => Change(model => model with { Elaborations = model.Elaborations ^ each })),

        // Counts look overdispersed until the mean fits, so the likelihoods get a second turn.
        .. Likelihoods(data),
        .. data.Form.Candidates.Select(form => Change(model => model with { Form = form })),
    ];

    public bool Has(Elaborations elaboration) => Elaborations.HasFlag(elaboration);

    /// <summary>
    /// The same without elaborations that the problem forbids or that would change nothing, and with any it requires.
    /// </summary>
    public Structure Pruned() => this with
    {
        Elaborations = Enum.GetValues<Elaborations>().Where(each => Has(each) && Admits(each))
            .Aggregate(Form.MayShare ? Elaborations.None : Elaborations.Independence, (all, each) => all | each),
    };

    private static IEnumerable<Func<Structure, Structure>> Likelihoods(FitData data) =>
        data.Likelihoods.Select(likelihood => Change(model => model with { Likelihood = likelihood }));

    private static Func<Structure, Structure> Change(Func<Structure, Structure> change) => model => change(model).Pruned();

    private bool Admits(Elaborations elaboration) => elaboration switch
    {
        // A stated mean or length, or a kernel's own formula, is in the covariates' units.
        Elaborations.Ranks => !Form.KeepsToPaper && Form.Problem.Prior is { Mean: null, LengthScales: null }
            && AutoKernel.CandidatesOf(Form.Problem.Prior)[Form.Place].IsRadial,
        Elaborations.OwnNoise => Likelihood.IsGaussian && Form.Noise.Parameters.Count > 0,
        Elaborations.VaryingNoise => Likelihood.IsGaussian && Form.Problem.Noise is null,
        Elaborations.VaryingAmplitude => Form.MayShare && !IsIndependent,
        _ => Form.Problem.Prior.Fit,
    };
}
