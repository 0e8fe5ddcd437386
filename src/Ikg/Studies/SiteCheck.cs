using Ikg.Priors;
using Ikg.Problems;
using Ikg.Trials;

namespace Ikg.Studies;

/// <summary>Checks the sites that one batch of outcomes brings and that no policy chose.</summary>
internal sealed class SiteCheck(ModelForm form, TrialHistory history)
{
    private readonly Hyperparameters _stated = form.StatedParameters();
    private readonly HashSet<Site> _newSites = [];
    private readonly int[] _newLocations = new int[form.Alternatives];
    private int _outside;
    private string? _firstOutside;

    public string? Warning => _outside == 0
        ? null
        : $"{_outside} result(s) lie outside the covariates' ranges, the first at {_firstOutside}. They are still used.";

    /// <exception cref="IkgInputException">The model could not use a result there.</exception>
    public void Admit(Site site)
    {
        ReadOnlySpan<double> x = site.X.AsSpan();
        ProblemCheck.Point(form.Problem.Covariates, x);
        if (!history.HasResultAt(site) && _newSites.Add(site))
        {
            ObservationCheck.Room(
                form.Problem, site.Alternative, history.LocationsOf(site.Alternative) + ++_newLocations[site.Alternative]);
            form.Noise.At(_stated, site.Alternative, x);
            form.Mean.At(_stated, site.Alternative, x);
        }

        if (site.X.Where((value, j) => form.Space[j].Snap(value) != value).Any())
        {
            _firstOutside ??= form.Space.Describe(x);
            _outside++;
        }
    }

    /// <summary>A trial as it would be had it been asked for at another site: with that site's row and stated cost.</summary>
    public Trial Move(Trial trial, Site site)
    {
        Admit(site);
        bool isPriced = !trial.IsOldData && form.Problem.Cost is not null && trial.Result?.Cost is null;
        return trial with
        {
            Alternative = site.Alternative,
            X = site.X,
            Cost = isPriced ? form.Cost.At(_stated, site.Alternative, site.X.AsSpan()) : trial.Cost,
            Row = trial.Row is null || site.X.SequenceEqual(trial.X)
                ? trial.Row
                : form.Space.Rows?.At(site.X.AsSpan()).Select(index => (int?)index + 1).FirstOrDefault(),
        };
    }
}
