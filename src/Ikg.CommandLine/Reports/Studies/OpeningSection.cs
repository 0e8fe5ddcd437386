using Ikg.CommandLine.Summaries;
using Ikg.Explanations;
using static Ikg.Explanations.ResultWords;

namespace Ikg.CommandLine.Reports.Studies;

/// <summary>What a manager needs: the rule in words, what it gains, whether to trust it, and whether to go on.</summary>
internal static class OpeningSection
{
    /// <summary>What is left to gain is little, or hardly anything, below these shares of what has been gained.</summary>
    private const double Little = 0.1, Hardly = 0.02;

    public static void Add(HtmlPage page, Findings findings, RuleTree tree)
    {
        var words = new ResultWords(findings.Rule);
        string[] warnings = [.. findings.Rule.Warnings, .. tree.Warnings];
        page.Heading("What to do");
        AddRule(page, tree);
        page.Cards(Gain(tree, words), Trust(findings, tree, warnings.Length), MoreSamples(findings, tree, words));
        page.Paragraph(
            $"The table is a short form of the full rule. {words.LossOf(tree)}"
            + (Answers.OfLimits(tree) is { } limits ? $" {limits}" : ""));
        if (warnings.Length > 0)
        {
            page.Subheading("Warnings").List(warnings);
        }
    }

    private static void AddRule(HtmlPage page, RuleTree tree)
    {
        Problem problem = tree.Problem;
        (Leaf Leaf, (Split Split, bool)[] Path)[] leaves = [.. tree.Root.Leaves()];
        string Choice(int alternative) => alternative < 0 ? $"({Answers.NoChoice(tree)})" : problem.Alternatives[alternative];

        // Only one row can apply, so the choice that would take most rows takes just the last.
        var groups = leaves.GroupBy(each => each.Leaf.Alternative)
            .OrderBy(group => (group.Count(), group.Sum(each => each.Leaf.Share))).ToArray();
        bool folds = groups[^1].Count() > 1 && groups[^1].Key >= 0;
        IEnumerable<(int Choice, string When, double Share)> rows = leaves.Where(each => !folds || !groups[^1].Contains(each))
            .Select(each => (each.Leaf.Alternative, Answers.InWords(problem, each.Path), each.Leaf.Share))
            .Concat(folds ? [(groups[^1].Key, "in all other cases", groups[^1].Sum(each => each.Leaf.Share))] : []);
        page.Table(["Choose", "When", "Cases"], rows.Select(row => new[] { Choice(row.Choice), row.When, Share(row.Share) }), 2);
        string[] notes =
        [
            .. leaves.Where(each => each.Leaf.Alternative >= 0).Select(each => Choice(each.Leaf.Alternative))
                .Select(name => (Name: name, Note: problem.AlternativeDescriptions?.GetValueOrDefault(name)))
                .Concat(leaves.SelectMany(each => each.Path).Select(step => problem.Covariates[step.Split.Covariate])
                    .Select(covariate => (covariate.Name, Note: covariate.Description)))
                .Where(each => each.Note is not null).Distinct().Select(each => $"{each.Name}: {each.Note}"),
        ];
        if (notes.Length > 0)
        {
            page.List(notes);
        }
    }

    private static Card Gain(RuleTree tree, ResultWords words) => new(
        "What does it gain?",
        tree.Gain switch
        {
            null => "Nothing to compare",
            { Mean: <= 0 } => "One choice does as well",
            var gain => $"{words.Gain(gain.Mean, gain)} {(tree.Rule.Form.Sign > 0 ? "higher" : "lower")} {words.Measure}",
        },
        words.GainOf(tree),
        IsCaution: tree.Gain is { Mean: > 0, Low: <= 0 });

    private static Card Trust(Findings findings, RuleTree tree, int warnings)
    {
        const string Question = "Can it be trusted?";
        double[][] cases = [.. findings.Population.Points.Where(x => tree.Root.LeafAt(x).Alternative >= 0)];
        string results = Wording.Count(findings.Status.Samples, "result");
        if (warnings > 0 || cases is [])
        {
            string reason = warnings > 0 ? $"See the warning{(warnings > 1 ? "s" : "")} below." : "It makes no choice.";
            return new(Question, "Only with care", $"{reason} It rests on {results}.", IsCaution: true);
        }

        if (!findings.CanBeChecked)
        {
            return new(Question, "Too early to say", $"It rests on {results}, at too few points to check the fit.", true);
        }

        var forecast = new Forecast(findings.Rule, cases);
        double right = cases.Select((x, i) => forecast.ChanceOfBest(tree.Root.LeafAt(x).Alternative, i)).Average();
        return new(
            Question,
            "No sign of trouble",
            $"The model predicts its {results} about as well as it expects to, or better. By its account, the table names the "
            + $"truly best alternative for {(right > 0.99 ? "over 99%" : Labels.Percent(right))} of cases.");
    }

    /// <summary>Only the user knows what a sample is worth, so what is left is held against what has been gained.</summary>
    private static Card MoreSamples(Findings findings, RuleTree tree, ResultWords words)
    {
        (double gained, string rival) = tree.Gain is { Mean: > 0 } gain
            ? (gain.Mean + tree.Loss, "the best single alternative")
            : (tree.Score.LossOfChance, "choosing at random");
        double left = findings.OpportunityCost, share = left > 0 ? left / gained : 0;
        bool doubted = findings.Rule.Warnings.Count > 0 || !findings.CanBeChecked;
        return new(
            "Would more samples pay?",
            share >= Little ? "Probably" : doubted ? "Perhaps" : share >= Hardly ? "A little" : "Hardly",
            $"Perfect knowledge is expected to improve the {words.Measure} by a further {words.Gain(left, 2)}"
            + (share is > 0 and < 1 ? $", which is {Share(share)} of what the full rule gains over {rival}." : ".")
            + (doubted ? " That estimate is no surer than the fit." : ""));
    }
}
