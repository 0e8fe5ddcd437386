using System.Text.Json.Nodes;
using Ikg.Plugins.Standard;
using Microsoft.Extensions.DependencyInjection;

namespace Ikg.Tests.Storage;

public sealed class StoredStudyTests
{
    private readonly InMemoryStudyStore _store = new();

    public static TheoryData<string, Func<Problem, Problem>> Changes => new()
    {
        { "$.goal is \"maximize\" there and \"minimize\" here", p => p with { Goal = Goal.Minimize } },
        { "$.alternatives has 3 entries there and 2 here", p => p with { Alternatives = ["a", "b"] } },
        { "$.alternatives[1] is \"b\" there and \"c\" here", p => p with { Alternatives = ["a", "c", "b"] } },
        { "$.covariates[1].max is 1", p => p with { Covariates = [p.Covariates[0], Covariate.Continuous("v", 0, 2)] } },
        { "$.noise is 0.01 there and \"unknown\" here", p => p with { Noise = null } },
        { "$.prior.variance is left out there and 4 here", p => p with { Prior = p.Prior with { Variance = 4 } } },
        { "$.prior.kernel.plugin", p => p with { Prior = p.Prior with { Kernel = new Matern32() } } },
        { "$.population is left out there", p => p with { Population = [[0.1, 0.2]] } },
    };

    [Theory]
    [MemberData(nameof(Changes), DisableDiscoveryEnumeration = true)]
    public void Another_problem_is_refused_with_the_difference(string difference, Func<Problem, Problem> change)
    {
        Start(Toy.Fixed);
        Assert.Contains(difference, Assert.Throws<IkgInputException>(() => Start(change(Toy.Fixed))).Message);
    }

    [Fact]
    public void A_missing_seed_is_the_stored_one_and_another_is_refused()
    {
        Start(Toy.Fixed, seed: 42);
        Assert.Equal(42, Start(Toy.Fixed).Seed);
        Assert.Equal(42, Study.Open(_store).Seed);
        Assert.Contains("seed 42, not 1", Assert.Throws<IkgInputException>(() => Start(Toy.Fixed, seed: 1)).Message);
        Assert.Throws<IkgInputException>(() => Study.Open(_store, options: new StudyOptions { Seed = 1 }));
    }

    [Fact]
    public void The_default_kernel_is_stored_by_name()
    {
        Start(Toy.Problem);
        Assert.Equal(
            ["matern52", "squared-exponential", "matern12", "wave"],
            JsonNode.Parse(_store.ReadHeader()!.Spec)!["prior"]!["kernel"]!["kernels"]!.AsArray().Select(
                each => $"{each!["plugin"]}"));
        Start(Toy.Problem with { Prior = new Prior { Kernel = Kernels.Auto() } });
    }

    [Fact]
    public void Another_oracle_is_refused_but_none_is_accepted_and_opening_makes_none()
    {
        static PluginReference Oracle(int size) => new("not-registered", new JsonObject { ["size"] = size });
        Start(Toy.Fixed, oracle: Oracle(1)).Ask();
        Assert.Contains(
            "$.oracle.size is 1 there and 2",
            Assert.Throws<IkgInputException>(() => Start(Toy.Fixed, oracle: Oracle(2))).Message);
        Assert.Equal(1, Start(Toy.Fixed).GetStatus().Pending);
        Assert.Equal(1, Study.Open(_store).GetStatus().Pending);
    }

    [Fact]
    public void A_plugin_may_have_gained_a_setting_since_the_study_was_stored()
    {
        Problem problem = Toy.Fixed with { Prior = new Prior { Kernel = new Matern52() }, Cost = new RampCost { Start = 2 } };
        JsonNode spec = JsonNode.Parse(new ProblemSpec(problem).ToJson())!;
        Assert.True(spec["cost"]!.AsObject().Remove("slope"));
        _store.TryCreate(new StudyHeader(spec.ToJsonString(), 3));

        Assert.Equal(3, Start(problem).Seed);
        Assert.Throws<IkgInputException>(() => Start(problem with { Cost = new RampCost { Start = 3 } }));
    }

    [Fact]
    public void An_unregistered_plugin_works_when_restated_and_is_named_when_not()
    {
        Problem problem = Toy.Problem with { Prior = new Prior { Kernel = new GrowingKernel() } };
        Trial asked = Start(problem).Ask();
        Assert.Equal([asked], Start(problem).GetTrials());
        Assert.Contains("'growing'", Assert.Throws<IkgInputException>(() => Study.Open(_store)).Message);
        Assert.Equal([asked], Study.Open(_store, StandardPlugins.With(services => services.AddIkgTestsPlugins())).GetTrials());
    }

    private Study Start(Problem problem, int? seed = null, PluginReference? oracle = null) =>
        new(problem, new StudyOptions { Store = _store, Seed = seed, Oracle = oracle });
}
