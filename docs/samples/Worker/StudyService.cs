using Ikg;

namespace Staffing;

/// <summary>Runs the study to its budget, saves the rule, and stops the host.</summary>
internal sealed class StudyService(
    StudyFactory studies,
    [FromKeyedServices("shift-cost")] IOracle oracle,
    IConfiguration settings,
    IHostApplicationLifetime lifetime) : BackgroundService
{
    protected override async Task ExecuteAsync(CancellationToken stoppingToken)
    {
        // The host logs a failure here but would still exit with 0.
        Environment.ExitCode = 1;

        using var store = SqliteStudyStore.OpenOrCreate(settings["study"] ?? "staffing.ikg");
        Study study = studies.Create(ShiftCost.Problem, studies.Options with { Store = store });
        RunResult result = await study.RunAsync(oracle, settings.GetValue("budget", 200.0), stoppingToken);
        result.Rule.Save(settings["rule"] ?? "staffing.json");

        Environment.ExitCode = 0;
        lifetime.StopApplication();
    }
}
