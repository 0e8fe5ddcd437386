namespace Ikg.Studies;

/// <summary>Puts back, last and as retired, the alternatives and levels that a problem leaves out but a study needs.</summary>
internal static class Retirement
{
    /// <summary>A problem as an amendment completed it, so that the spec that amended a study also resumes it.</summary>
    public static Problem AsStored(Problem problem, StoredSpecs? stored)
    {
        if (stored is not { IsAmended: true })
        {
            return problem;
        }

        SpecOutline outline = SpecOutline.Of(stored.Current);
        return With(
            problem, outline.Alternatives.Where(option => option.IsRetired), outline.Covariates, (axis, _) => axis.RetiredLevels);
    }

    /// <summary>A problem with whatever the entries of a log use.</summary>
    /// <param name="problem">The problem that is wanted.</param>
    /// <param name="outline">The spec that is in force.</param>
    /// <param name="entries">The trials in every state that they have had, in that spec's indices.</param>
    public static Problem Covering(Problem problem, SpecOutline outline, Trial[] entries)
    {
        HashSet<int> used = [.. entries.Select(entry => entry.Alternative)];
        return With(problem, outline.Alternatives.Where((_, a) => used.Contains(a)), outline.Covariates, (axis, j) =>
        {
            HashSet<double> met = [.. entries.Select(entry => entry.X[j])];
            return axis.Levels.Where((_, level) => met.Contains(level));
        });
    }

    private static Problem With(
        Problem problem,
        IEnumerable<SpecOutline.Option> alternatives,
        SpecOutline.Axis[] axes,
        Func<SpecOutline.Axis, int, IEnumerable<string>> levelsOf)
    {
        ArgumentNullException.ThrowIfNull(problem);
        SpecOutline.Option[] absent = [.. alternatives.Where(each => SpecOutline.IndexOf(each.Name, problem.Alternatives) < 0)];
        return problem with
        {
            Alternatives = [.. problem.Alternatives, .. absent.Select(option => option.Name)],
            Retired = [.. problem.Retired, .. absent.Select(option => option.Name)],
            Attributes = Joined(problem.Attributes, option => option.Attributes),
            AlternativeDescriptions = Joined(problem.AlternativeDescriptions, option => option.Description),
            Covariates = [.. problem.Covariates.Select(WithLevels)],
        };

        Dictionary<string, T> Joined<T>(IReadOnlyDictionary<string, T>? given, Func<SpecOutline.Option, T?> of)
            where T : class
        {
            Dictionary<string, T> all = given?.ToDictionary() ?? [];
            foreach (SpecOutline.Option option in absent.Where(option => of(option) is not null))
            {
                all.TryAdd(option.Name, of(option)!);
            }

            return all;
        }

        Covariate WithLevels(Covariate covariate) =>
            covariate.Levels.Count > 0 && SpecOutline.IndexOf(covariate.Name, axes.Select(axis => axis.Name)) is >= 0 and int j
                ? covariate.WithRetiredLevels(
                    [.. levelsOf(axes[j], j).Where(level => SpecOutline.IndexOf(level, covariate.Levels) < 0)])
                : covariate;
    }
}
