using Ikg.Checks;

namespace Ikg;

/// <summary>Tests that a plugin keeps its contract, for your own tests and for <c>ikg check</c>.</summary>
public static class Conformance
{
    private const int MostCovariatesTried = 64;

    /// <summary>
    /// Checks any plugin but an oracle, with its present settings: vector code against the scalar
    /// method at every vector width, gradients against differences, symmetry, positive semi-definiteness, finite values and
    /// allocation, as far as each applies. A plugin that throws fails the check that it was in.
    /// </summary>
    /// <exception cref="IkgInputException">The options are invalid, or a kernel names covariates that it has not met.</exception>
    public static ConformanceReport Check(IPlugin plugin, ConformanceOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(plugin);
        options ??= new ConformanceOptions();
        options.Validate();
        IEnumerable<NamedCheck> checks = plugin switch
        {
            IFormula formula => FormulaChecks(formula, options),
            IDensity density => DensityChecks.Of(density, options.Ranges),
            IEligibility eligibility => EligibilityChecks.Of(eligibility, options),
            _ => throw new ArgumentException("Only a formula, a density or an eligibility can be checked.", nameof(plugin)),
        };
        return new ConformanceReport(plugin.Describe().Name, [.. checks.GroupBy(check => check.Name).Select(FirstFailure)]);
    }

    private static ConformanceResult FirstFailure(IGrouping<string, NamedCheck> cases)
    {
        return new(cases.Key, First(advice: false)) { Warning = First(advice: true) };

        string? First(bool advice) => cases.Where(check => check.IsAdvice == advice)
            .Select(check => check.Run()).FirstOrDefault(fault => fault is not null);
    }

    private static IEnumerable<NamedCheck> FormulaChecks(IFormula formula, ConformanceOptions options)
    {
        IReadOnlyList<CovariateRange>[] boxes = options.Ranges is { } given ? [given] : DefaultBoxes(formula);
        foreach (IReadOnlyList<CovariateRange> box in boxes)
        {
            NamedCheck accepted = Accepts(formula, box.Count);
            yield return accepted;
            if (accepted.Run() is not null)
            {
                continue;
            }

            var region = new TestRegion(box, formula.GetParameters(box.Count), options.Seed)
            {
                EndsAreMeant = options is { Ranges: not null, EndsAreMeant: true },
            };
            PlainFormula[] parts = [.. PlainFormula.In(formula, box)];
            IEnumerable<NamedCheck> checks = formula is IKernel kernel
                ? new KernelChecks(kernel, region).All()
                : FunctionChecks.Of((ICovariateFunction)formula, region, options.Alternatives);
            foreach (NamedCheck check in checks.Concat(parts.SelectMany(part => PartChecks(part, options))))
            {
                // What a declared function allocates is its author's choice.
                yield return check.Name == "no allocation" && parts.Any(part => part.CallsDeclaredFunctions)
                    ? check with { IsAdvice = true }
                    : check;
            }
        }
    }

    private static IEnumerable<NamedCheck> PartChecks(PlainFormula part, ConformanceOptions options)
    {
        var remakes = new RemakeChecks(part, options.Catalog, options.Seed);
        return
        [
            new("fitted values", remakes.FittedValuesReachIt),
            new("stored settings", remakes.SettingsAreAllItsState) { IsAdvice = true },
            new("optimisation", () => Expect.That(part.SlowBuild is null, $"{part.SlowBuild}")) { IsAdvice = true },
        ];
    }

    /// <summary>Unit boxes in the three lowest dimensions that the formula accepts.</summary>
    private static IReadOnlyList<CovariateRange>[] DefaultBoxes(IFormula formula) =>
    [
        .. Enumerable.Range(1, MostCovariatesTried)
            .Where(dimension => Accepts(formula, dimension).Run() is null)
            .Take(3)
            .DefaultIfEmpty(1)
            .Select(dimension => Enumerable.Repeat(new CovariateRange(0, 1, IsDiscrete: false), dimension).ToArray()),
    ];

    private static NamedCheck Accepts(IFormula formula, int dimension) => new("settings", () => formula.GetParameters(dimension));
}
