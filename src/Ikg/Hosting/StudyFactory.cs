using System.Diagnostics.Metrics;
using Ikg.Hosting;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Logging;
using Microsoft.Extensions.Options;

namespace Ikg;

/// <summary>Makes studies that log and measure through the container. <c>AddIkg()</c> registers it.</summary>
public sealed class StudyFactory
{
    internal StudyFactory(IServiceProvider services)
    {
        IkgOptions configured = services.GetRequiredService<IOptions<IkgOptions>>().Value;
        Options = new StudyOptions
        {
            Policy = PolicyLookup.Find(services, configured.Policy),
            Seed = configured.Seed,
            Threads = configured.Threads,
            Logger = services.GetService<ILogger<Study>>(),
            MeterFactory = services.GetService<IMeterFactory>(),
        };
    }

    /// <summary>The configured options. Vary them for one study with <c>factory.Options with { … }</c>.</summary>
    public StudyOptions Options { get; }

    /// <summary>Starts a study, or resumes the one in the options' store.</summary>
    /// <param name="problem">What to study.</param>
    /// <param name="options">
    /// Used in place of <see cref="Options"/>, with the container's logger and meters if it has none.
    /// </param>
    /// <exception cref="IkgInputException">The problem or the options are invalid.</exception>
    public Study Create(Problem problem, StudyOptions? options = null) => new(
        problem,
        (options ?? Options) with
        {
            Logger = options?.Logger ?? Options.Logger,
            MeterFactory = options?.MeterFactory ?? Options.MeterFactory,
        });
}
