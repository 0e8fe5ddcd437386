namespace Ikg.CommandLine.Hosting;

/// <summary>The argument of commands that need only a rule.</summary>
internal static class RuleSource
{
    public static Argument<string> Argument() => new("STUDY|RULE.json") { Description = "A study, or a rule exported from one" };

    public static DecisionRule Load(string path, CommandContext context, StudyOptions options)
    {
        if (!StudyFile.IsAt(path))
        {
            return DecisionRule.Load(path, context.Catalog);
        }

        using var file = new StudyFile(path, context, options);
        return SlowFit.RuleOf(file.Study, context);
    }
}
