// Serves any saved rule, on loopback unless --urls says otherwise. It needs neither the study nor the simulator.
//     dotnet run -- --rule staffing.json
//     curl 'http://localhost:5000/decide?callsPerMinute=2'
using System.Globalization;
using Ikg;

WebApplication app = WebApplication.CreateSlimBuilder(args).Build();

// A rule never changes, so every request shares this one without a lock.
DecisionRule rule = DecisionRule.Load(app.Configuration["rule"] ?? "staffing.json");

app.MapGet("/decide", (HttpRequest request) =>
{
    try
    {
        Decision decision = rule.Decide([.. rule.Covariates.Select(covariate => Read(covariate, request.Query[covariate.Name]))]);
        return Results.Ok(new
        {
            Best = rule.Alternatives[decision.Best],
            Probability = decision.Probabilities[decision.Best],
            Means = rule.Alternatives.Zip(decision.Means).ToDictionary(),
        });
    }
    catch (IkgInputException error)
    {
        return Results.Problem(error.Message, statusCode: StatusCodes.Status400BadRequest);
    }
});

app.Run();

static double Read(Covariate covariate, string? text)
{
    if (covariate.Kind == CovariateKind.Categorical)
    {
        int level = covariate.Levels.ToList().IndexOf(text ?? "");
        return level >= 0
            ? level
            : throw new IkgInputException($"Give {covariate.Name} as one of {string.Join(", ", covariate.Levels)}.");
    }

    // A rule answers outside its ranges too, but has little to go on there.
    return double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double value)
        && value >= covariate.Min && value <= covariate.Max
        ? value
        : throw new IkgInputException(
            FormattableString.Invariant($"Give {covariate.Name} as a number from {covariate.Min} to {covariate.Max}."));
}
